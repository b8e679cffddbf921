"""What programs construct from straight lines, which must not change."""

import math
from random import Random

import numpy as np
from scipy.spatial import KDTree
from shapely.geometry import MultiPoint, Polygon
from shapely.ops import unary_union

from .case import MEASURED, Drawing
from .maps import cells
from .outline import Array, Polyline, log_uniform, pairs, placement, polyline_text, rings
from .polygons import Elements, around, chamfered, floor_plan, gem, house, single


def constructed(rng: Random, index: int) -> Drawing | None:
    designs = (hull, gear, territories, tracks, wireframe, plotted, tour, fractal, hull, streets, scattered, ridge, rosette,
               section, pleats)
    elements = designs[index % len(designs)](rng)
    everything = [each for lines in elements for each in lines]
    if not everything or len(elements) > 200:
        return None
    size = log_uniform(rng, 30, 600)
    move = placement(rng, everything, 0.3, size)
    grid = 2.0 ** round(math.log2(size * log_uniform(rng, 3e-4, 3e-3))) if rng.random() < 0.25 else 1e-9
    form = ".6f" if grid > 1e-9 else rng.choice([".1f", ".2f", ".2f", ".3f", ".3f", ".4f", ".6f"])
    return Drawing(tuple(polyline_text((Polyline((move(each.points) / grid).round() * grid, each.closed) for each in lines),
                                       form) for lines in elements))


def cloud(rng: Random, count: int) -> Array:
    draw = rng.choice([lambda: rng.gauss(0, 0.5), lambda: rng.uniform(-1, 1)])
    return np.array([complex(draw(), draw()) for _ in range(count)])


def hull(rng: Random) -> Elements:
    return [rings(MultiPoint(pairs(cloud(rng, round(log_uniform(rng, 6, 150))) + 3 * i)).convex_hull)
            for i in range(rng.choice([1, 1, 1, 3]))]


def gear(rng: Random) -> Elements:
    """Also ratchets, sprockets and saws."""
    teeth = round(log_uniform(rng, 6, 60))
    depth = rng.uniform(1.2, 2.6) * 2 / teeth / (1 + 4 / teeth)
    tip, root, belly = rng.uniform(0.06, 0.14), rng.uniform(0.27, 0.38), rng.uniform(0.01, 0.06)
    pitch = (tip + root) / 2 + belly
    profiles: list[list[tuple[float, float]]] = [
        [(-root, 1), (-tip, 0), (tip, 0), (root, 1)], [(0, 1), (rng.uniform(0.1, 0.9), 0)],
        [(-root, 1), (-pitch, 0.55), (-tip, 0), (tip, 0), (pitch, 0.55), (root, 1)],
        [(-root, 1), (-root, 0.65), (-tip, 0), (tip, 0), (root, 0.65), (root, 1)]]
    profile = rng.choice(profiles)
    tooth = np.array([(1 - depth * low) * np.exp(1j * math.tau * along / teeth) for along, low in profile])
    return single(np.outer(around(teeth), tooth).ravel())


def territories(rng: Random) -> Elements:
    """Cells, merged at random."""
    pieces = cells(rng, rng.randint(15, 90), 100 * around(4) * (1 + 1j))
    seats = 140 * cloud(rng, max(3, len(pieces) // rng.randint(2, 8)))
    owners = [abs(seats - piece.points.mean() - 30 * cloud(rng, 1)).argmin() for piece in pieces]
    return [rings(unary_union([Polygon(pairs(piece.points)) for piece, own in zip(pieces, owners) if own == owner]))
            for owner in sorted(set(owners))]


def tracks(rng: Random) -> Elements:
    """Of a circuit board or a metro map: only some headings are allowed."""
    ways = rng.choice([8, 8, 8, 6, 12])

    def track() -> Polyline:
        headings = np.cumsum([rng.choice([-1, 1, 1, -1, 2]) for _ in range(rng.randint(3, 14))])
        steps = np.exp(1j * math.tau * headings / ways) * [log_uniform(rng, 1, 5) for _ in headings]
        return Polyline(20 * cloud(rng, 1) + steps.cumsum(), False)
    return [[track()] for _ in range(rng.randint(1, 10))]


def wireframe(rng: Random) -> Elements:
    """Blocks in perspective, drawn in few strokes, with vertices where other edges meet them."""
    spin, tilt, distance = np.exp(1j * rng.uniform(0.2, 1.3)), rng.uniform(0.2, 0.9), log_uniform(rng, 12, 200)

    def stroke() -> Polyline:
        places = [np.array([rng.randint(0, 4) for _ in range(3)], float)]
        way = np.eye(3)[0]
        for _ in range(rng.randint(5, 30)):
            turned = np.roll(way, rng.choice([1, 2])) * rng.choice([1, -1])
            way = way if rng.random() < 0.45 else turned
            places.append(places[-1] + way * rng.choice([1, rng.uniform(0.4, 1.5)]))
        x, y, z = np.array(places).T
        ground = (x + 1j * y) * spin
        seen = ground.real + 1j * (ground.imag * math.sin(tilt) + z * math.cos(tilt))
        return Polyline(seen / (2 + (ground.imag * math.cos(tilt) - z * math.sin(tilt)) / distance), False)
    return [[stroke()] for _ in range(rng.randint(1, 6))] + [hull(rng)[0]] * (rng.random() < 0.2)


def plotted(rng: Random) -> Elements:
    """A polygon whose edges a plotter has cut up, keeping the corners."""
    [[outline, *_], *_] = rng.choice([chamfered, chamfered, floor_plan, gem, house, hull])(rng)
    corners = outline.walk()
    step, equal = abs(np.diff(corners)).sum() / log_uniform(rng, 14, 120), rng.random() < 0.5
    shares = [np.linspace(0, 1, math.ceil(length / step), endpoint=False) if equal else np.arange(0, 0.999, step / length)
              for length in abs(np.diff(corners))]
    return single(np.concatenate([a + (b - a) * t for a, b, t in zip(corners, corners[1:], shares)]))


def tour(rng: Random) -> Elements:
    left = list(cloud(rng, round(log_uniform(rng, 8, 200))))
    route = [left.pop()]
    while left:
        route.append(left.pop(int(abs(np.array(left) - route[-1]).argmin())))
    return single(route, rng.random() < 0.5)


def fractal(rng: Random) -> Elements:
    rise = rng.uniform(0.08, 0.29)
    motif = np.array(rng.choice([[0, 1 / 3, 0.5 + rise * 1j, 2 / 3], [0, 0.5 + 1.7j * rise],
                                 [0, 0.25 + rise * 0.6j, 0.75 - rise * 0.6j], [0, 0.25 + 0.433j, 0.75 + 0.433j]]))
    points = np.append(around(rng.randint(2, 6)), 1)
    for _ in range(rng.randint(1, 5 - len(motif) // 2 - (len(points) > 4))):
        points = np.append((points[:-1, None] + np.outer(np.diff(points), motif)).ravel(), 1)
    return single(points[:-1])


def streets(rng: Random) -> Elements:
    """The lines of a lattice whose points have been shaken."""
    count, shake = rng.randint(4, 9), log_uniform(rng, 0.03, 0.3)
    lattice = np.add.outer(np.arange(count), 1j * np.arange(count)) + shake * cloud(rng, count ** 2).reshape(count, count)
    return [[Polyline(row, False)] for row in [*lattice, *lattice.T]]


def scattered(rng: Random) -> Elements:
    """Pebbles, shards or low-polygon rocks."""
    def pebble(place: complex) -> Polyline:
        count = rng.randint(5, 11)
        angles = (np.arange(count) + [rng.uniform(-0.35, 0.35) for _ in range(count)]) * math.tau / count
        return Polyline(place + np.exp(1j * angles) * [1 - rough * rng.random() for _ in angles])
    rough = rng.uniform(0.2, 0.5)
    return [[pebble(2.2 * complex(i % 4, i // 4))] for i in range(rng.choice([1, 1, 5, 16]))]


def ridge(rng: Random) -> Elements:
    """A skyline of mountains."""
    count = rng.randint(6, 30)
    x = np.cumsum([log_uniform(rng, 1, 4) for _ in range(count)])
    y = np.cumsum([rng.gauss(0, 1) for _ in x]) * rng.uniform(0.8, 2.5)
    return single([*(x + 1j * y), x[-1] + 1j * (y.max() + 4), x[0] + 1j * (y.max() + 4)])


def rosette(rng: Random) -> Elements:
    """One short motif, turned or mirrored round a centre: a badge, a snowflake, a tile."""
    folds, count = rng.randint(3, 10), rng.randint(2, 4)
    half = np.exp(1j * math.pi / folds * np.sort([rng.random() for _ in range(count)])) * \
        [rng.uniform(0.45, 1) for _ in range(count)]
    motif = np.append(half[::-1].conj(), half) if rng.random() < 0.7 else half ** 2 / abs(half)
    return single(np.outer(around(folds), motif).ravel())


def section(rng: Random) -> Elements:
    """Of an embankment, a roof or a hull: stretches of any length, each a little steeper, and then its mirror image."""
    count = rng.randint(3, 7)
    headings = np.cumsum([log_uniform(rng, 0.02, 0.3) * rng.choice([1, 1, 1, -2]) for _ in range(count)])
    half = np.cumsum([rng.uniform(1, 7) * np.exp(1j * heading) for heading in headings])
    return [[Polyline(np.r_[-half[::-1].conj(), 0, half], rng.random() < 0.3)]]


def pleats(rng: Random) -> Elements:
    """Rows of one zigzag, whose steps may grow."""
    count, growth, width = rng.randint(6, 20), rng.choice([1, rng.uniform(1, 1.1)]), rng.uniform(0.15, 1.5)
    row = np.cumsum(growth ** np.arange(count)) + 1j * width * (np.arange(count) % 2)
    return [[Polyline(row + 1.2j * i, False)] for i in range(rng.randint(1, 8))]


def spread_out(dots: Array) -> Array:
    """Stipples keep their distance."""
    for _ in range(8):
        distances, nearest = KDTree(pairs(dots)).query(pairs(dots), 2)
        dots = dots + (dots - dots[nearest[:, 1]]) / distances[:, 1] * 0.2 / math.sqrt(len(dots))
    return dots


def route(rng: Random, index: int) -> Drawing | None:
    """One long line through scattered dots, as plotters draw a picture. Its wiggles are all that it has."""
    count = round(log_uniform(rng, 150, 6000))
    dots = np.array([complex(rng.uniform(-1, 1), rng.uniform(-1, 1)) for _ in range(count)])
    if index % 4 in (1, 2):
        dots = spread_out(dots)
    if index % 2:
        band = np.floor(dots.imag * math.sqrt(len(dots)) * rng.uniform(0.15, 0.4))
        dots = dots[np.lexsort((dots.real * (-1) ** band, band))]
    for i in range(1, len(dots) * (1 - index % 2)):
        nearest = i + int(abs(dots[i:] - dots[i - 1]).argmin())
        dots[[i, nearest]] = dots[[nearest, i]]
    line = Polyline(log_uniform(rng, 30, 300) * (dots + 3 + 3j), rng.random() < 0.3)
    return Drawing((polyline_text([line], rng.choice([".1f", ".2f", ".3f"])),), denoise=MEASURED)
