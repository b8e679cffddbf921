"""Machine parts: shapes of lines and arcs, faceted first and then cut with one another, as CAD programs do."""

import cmath
import math
from itertools import groupby
from random import Random

import numpy as np
from shapely.geometry import Polygon

from .case import Drawing
from .outline import (Arc, Polyline, Segment, Similarity, Subpath, line, log_uniform, outline_text, pairs, placement,
                      polyline_text, rings)

Part = tuple[list[Subpath], list[Subpath]]  # the shapes to unite, and those to take away
Span = tuple[Segment, float, float]


def cut(rng: Random, index: int) -> Drawing | None:
    design = (plate, flange, plate, gear, lever, pie, plate, shaft, flange, ellipse)[index % 10]
    solids, holes = design(rng)
    sides = round(log_uniform(rng, 12, 96))
    facets: list[Span] = []
    area = Polygon()
    for number, shape in enumerate(solids + holes):
        counts = [math.ceil(abs(segment.sweep) / math.tau * sides - 1e-6) if isinstance(segment, Arc) else 1
                  for segment in shape.segments]
        facets += [(segment, i / n, (i + 1) / n) for segment, n in zip(shape.segments, counts) for i in range(n)]
        polygon = Polygon(pairs(shape.stepped(counts).points))
        area = area.union(polygon) if number < len(solids) else area.difference(polygon)
    lines = rings(area)
    truth = [subpath for ring in lines if (subpath := exact(ring, facets))]
    if len(truth) < len(lines):
        return None
    move = placement(rng, (subpath.dense(256) for subpath in truth))
    form = rng.choice([".2f", ".3f", ".4f", ".5f", ".6f", "g", "g"])
    return Drawing((polyline_text((ring.moved(move) for ring in lines), form),),
                   (outline_text(subpath.moved(move) for subpath in truth),))


def grown(rng: Random, index: int) -> Drawing | None:
    """The hull of faceted circles, or the offset of one, whose every vertex is then cut in two."""
    sides, radius = round(log_uniform(rng, 14, 72)), rng.uniform(3, 15)
    width, height = rng.uniform(20, 80), rng.choice([0, rng.uniform(15, 70)])
    unit = np.exp(1j * (math.tau * np.arange(sides) / sides + rng.choice([0, 0, rng.uniform(0, 1)])))
    if index % 2:
        centres = [complex(x * width, y * height) / 2 for x in (1, -1) for y in (1, -1)]
        points = (radius * unit[:, None] + centres).ravel()
        area, truth = Polygon(pairs(points)).convex_hull, box(0, width + 2 * radius, height + 2 * radius, radius)
    else:
        reach, half = radius * rng.uniform(0.05, 0.5), cmath.exp(1j * math.pi / sides)
        points = (radius * unit[:, None] + reach * unit[:, None] * np.array([1 / half, half])).ravel()
        area, truth = Polygon(pairs(points)), circle(0, abs(points[0]))
    move = placement(rng, [truth.dense(256)])
    form = rng.choice([".3f", ".4f", ".6f", "g"])
    return Drawing((polyline_text((ring.moved(move) for ring in rings(area)), form),), (outline_text([truth.moved(move)]),))


def exact(ring: Polyline, facets: list[Span]) -> Subpath | None:
    """The lines and arcs that the ring's edges came from. None if they do not meet near the ring's corners."""
    starts, ends = np.array([(segment.at(first), segment.at(last)) for segment, first, last in facets]).T
    along = (ring.walk()[:, None] - starts) / (ends - starts)  # each vertex in each facet's frame
    miss = abs(along - along.real.clip(0, 1))
    edges: list[Span] = []
    for i, owner in enumerate((miss[:-1] + miss[1:]).argmin(axis=1)):
        segment, first, last = facets[owner]
        start, end = first + (last - first) * along[i:i + 2, owner].real
        edges.append((segment, start, end))
    seam = next((i for i in range(len(edges)) if edges[i][0] != edges[i - 1][0]), None)
    if seam is None:
        return Subpath([edges[0][0]])
    runs = [list(run) for _, run in groupby(edges[seam:] + edges[:seam], key=lambda edge: edge[0])]
    spans = [(run[0][0], run[0][1], run[0][1] + sum(last - first for _, first, last in run)) for run in runs]
    joints = [meeting(before[0], before[2], after[0], after[1]) for before, after in zip(spans[-1:] + spans, spans)]
    segments: list[Segment] = []
    for (segment, first, last), entering, leaving in zip(spans, joints, joints[1:] + joints):
        if not entering or not leaving or (leaving[0] - entering[1]) / (last - first) < 0.5:
            return None
        segments.append(segment.between(entering[1], leaving[0]) if isinstance(segment, Arc) else
                        line(segment.at(entering[1]), segment.at(leaving[0])))
    return Subpath(segments) if abs(np.diff(ring.walk())).min() > 0.02 else None


def meeting(before: Segment, t: float, after: Segment, u: float) -> tuple[float, float] | None:
    """The parameters at which two segments cross, by Newton's method from `t` and `u`."""
    guess = before.at(t)
    for _ in range(12):
        gap = after.at(u) - before.at(t)
        if abs(gap) < 1e-8:
            return (t, u) if abs(before.at(t) - guess) < 1.5 else None
        a, b = (before.at(t + 1e-6) - before.at(t)) * 1e6, (after.at(u + 1e-6) - after.at(u)) * 1e6
        if abs((a / b).imag) < 1e-6:
            break
        t, u = t + (gap / b).imag / (a / b).imag, u - (gap / a).imag / (b / a).imag
    return None


def circle(centre: complex, radius: float) -> Subpath:
    return Subpath([Arc(centre, radius)])


def linked(pieces: list[Segment]) -> Subpath:
    """Closes the gaps between the pieces with lines."""
    segments: list[Segment] = []
    for piece, following in zip(pieces, pieces[1:] + pieces):
        segments += [piece, line(piece.at(1), following.at(0))]
    return Subpath([segment for segment in segments if abs(segment.at(0.5) - segment.at(0)) > 1e-9])


def box(centre: complex, width: float, height: float, radius: float = 0, chamfered: bool = False) -> Subpath:
    fillets = [Arc(centre + complex(x * (width / 2 - radius), y * (height / 2 - radius)), radius, i * math.pi / 2,
                   math.pi / 2) for i, (x, y) in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)])]
    return linked([line(arc.at(0), arc.at(1)) if chamfered else arc for arc in fillets])


def opening(rng: Random, centre: complex, reach: float) -> list[Subpath]:
    """A hole that stays within `reach` of its centre."""
    flat, slim = rng.uniform(0.5, 1.2), rng.uniform(0.2, 0.5)
    corners = np.exp(1j * np.linspace(0, math.tau, 7))
    shapes = rng.choice([
        [circle(0, 1)],
        [circle(0, rng.uniform(0.3, 0.8))],
        [box(0, 2, 2 * slim, slim)],
        [box(0, 1.5, 1.2, slim)],
        [linked([Arc(0, 1, flat, math.tau - 2 * flat)])],  # a D-hole
        [circle(-0.4, 0.6), box(0.3, 1.4, slim + 0.2, slim / 2 + 0.1)],  # a keyhole
        [circle(0, 0.75), box(0.6, 0.7, slim)],  # a keyway
        [Subpath([line(a, b) for a, b in zip(corners, corners[1:])])],
    ])
    return [shape.moved(Similarity(reach * 1j ** rng.randrange(4), centre)) for shape in shapes]


def plate(rng: Random) -> Part:
    height, columns = rng.uniform(35, 80), rng.randint(1, 3)
    body = box(0, 100, height, rng.uniform(2, 12) * (rng.random() < 0.85), rng.random() < 0.3)
    holes = [shape for column in range(columns)
             for shape in opening(rng, 84 * ((column + 0.5) / columns - 0.5), rng.uniform(5, 12))]
    notches = [circle(complex(rng.uniform(-30, 30), side * (height / 2 + rng.uniform(-2, 2))), rng.uniform(3, 9))
               for side in (-1, 1) if rng.random() < 0.5]
    return [body], holes + notches


def flange(rng: Random) -> Part:
    count, radius, orbit = rng.randint(2, 6), rng.uniform(3, 9), rng.choice([rng.uniform(32, 38), rng.uniform(48, 52)])
    bolts = [circle(cmath.rect(orbit, math.tau * i / count), radius) for i in range(count)]
    return [circle(0, 50)], bolts + opening(rng, 0, rng.uniform(10, 21))


def gear(rng: Random) -> Part:
    count, root = rng.randint(5, 16), rng.uniform(36, 44)
    pitch, tip, gap = math.tau / count, rng.uniform(0.2, 0.35), rng.uniform(0.3, 0.5)
    arcs: list[Segment] = [Arc(0, radius, pitch * (i + phase - width / 2), pitch * width)
                           for i in range(count) for radius, phase, width in ((50, 0, tip), (root, 0.5, gap))]
    return [linked(arcs)], opening(rng, 0, rng.uniform(8, 22))


def lever(rng: Random) -> Part:
    big, small = rng.uniform(14, 24), rng.uniform(8, 14)
    lean = math.acos((big - small) / 70)
    tapered = [linked([Arc(0, big, lean, math.tau - 2 * lean), Arc(70, small, -lean, 2 * lean)])]
    barred = [circle(0, big), circle(70, small), box(35, 70, small * rng.uniform(0.6, 1.6))]
    return rng.choice([tapered, barred]), opening(rng, 0, big * 0.6) + [circle(70, small * rng.uniform(0.3, 0.7))]


def pie(rng: Random) -> Part:
    start, sweep = rng.uniform(0, math.tau), rng.uniform(0.7, 5.5)
    hub = [circle(0, rng.uniform(10, 35))] if rng.random() < 0.5 else []
    if rng.random() < 0.5:
        return [linked([Arc(0, 50, start, sweep), line(0, 0)])], hub
    return [circle(0, 50)], [linked([Arc(0, 70, start, sweep), line(0, 0)]), *hub]


def shaft(rng: Random) -> Part:
    flats = [box(side * rng.uniform(45, 65), 40, 120) for side in (1, -1)]
    bite = circle(cmath.rect(rng.uniform(35, 70), rng.uniform(0, math.tau)), rng.uniform(25, 50))
    return [circle(0, 50)], rng.choice([flats, flats[:1], [bite]])


def ellipse(rng: Random) -> Part:
    return [Subpath([Arc(0, 50, aspect=rng.uniform(0.25, 0.92))])], []
