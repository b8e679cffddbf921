"""Designed polygons, which must not change. Each design is drawn with y upward and any size."""

import math
from collections.abc import Sequence
from random import Random

import numpy as np
from shapely.geometry import MultiPoint, box
from shapely.ops import triangulate

from .case import Drawing
from .maps import cells
from .outline import Array, Polyline, log_uniform, placement, polyline_text, rings
from .tracing import staircase

Elements = list[list[Polyline]]


def designed(rng: Random, index: int) -> Drawing | None:
    designs = (house, barn, arrow, star, gem, shield, chamfered, regular, honeycomb, mesh, silhouette, floor_plan,
               pixels, isometric, zigzag, bolt, silhouette, regular, shield, floor_plan, radar, triangles)
    design = designs[index % len(designs)]
    elements = [[Polyline(each.points.conj(), each.closed) for each in lines] for lines in design(rng)]
    if design in (house, barn, shield, gem, chamfered) and rng.random() < 0.4:
        elements = [[opened(each) for each in lines] for lines in elements]
    everything = [each for lines in elements for each in lines]
    if not everything or not all(each.geometry().is_simple for each in everything):
        return None
    decimals = rng.choice([0, 0, 0, 1, 2, 2, 3, 3, 4, 5, 6])
    move = placement(rng, everything, 0.25, log_uniform(rng, 24 if decimals else 80, 500))
    return Drawing(tuple(polyline_text((each.moved(move) for each in lines), f".{decimals}f") for lines in elements))


def opened(line: Polyline) -> Polyline:
    """Without its longest edge, as a house is drawn on a line for the ground."""
    return Polyline(np.roll(line.points, -1 - abs(np.diff(line.walk())).argmax()), False) if line.closed else line


def single(points: Sequence[complex] | Array, closed: bool = True) -> Elements:
    return [[Polyline(np.array(points, complex), closed)]]


def mirrored(right: Sequence[complex]) -> Elements:
    return single([*right, *(-point.conjugate() for point in right[::-1] if point.real)])


def around(count: int) -> Array:
    return np.exp(1j * math.tau * np.arange(count) / count)


def house(rng: Random) -> Elements:
    wall, roof, eave = rng.uniform(0.7, 2), rng.uniform(0.2, 1.2), rng.uniform(0.1, 0.3)
    eaves = [1 + eave + wall * 1j] if rng.random() < 0.4 else []
    door = [0.2 + 0.6j, 0.2] if rng.random() < 0.4 else []
    return mirrored([*door, 1, 1 + wall * 1j, *eaves, rng.choice([0, 0, rng.uniform(0.2, 0.6)]) + (wall + roof) * 1j])


def barn(rng: Random) -> Elements:
    wall, inset = rng.uniform(0.5, 1.5), rng.uniform(0.2, 0.5)
    knee = complex(1 - inset, wall + inset * math.tan(math.radians(rng.uniform(52, 72))))
    return mirrored([1, 1 + wall * 1j, knee, 1j * (knee.imag + knee.real * rng.uniform(0.25, 0.65))])


def arrow(rng: Random) -> Elements:
    shaft, length, head = rng.uniform(0.2, 0.6), rng.uniform(1, 4), rng.uniform(0.6, 2)
    notch = [0.5j * rng.uniform(0.3, 1)] if rng.random() < 0.4 else []
    return mirrored([*notch, shaft * rng.choice([1, 1.5]), shaft + length * 1j,
                     1 + (length - rng.choice([0, 0.3])) * 1j, (length + head) * 1j])


def star(rng: Random) -> Elements:
    count = rng.randint(3, 16)
    inner = rng.uniform(0.35, 0.92) * math.cos(math.pi / count) if rng.random() < 0.7 else rng.uniform(0.8, 0.94)
    return single(1j * around(2 * count) * np.tile([1, inner], count))


def gem(rng: Random) -> Elements:
    table, crown, depth = rng.uniform(0.35, 0.7), rng.uniform(0.3, 0.6), rng.uniform(0.9, 1.6)
    girdle = [1 + rng.uniform(0.05, 0.15) * 1j] if rng.random() < 0.4 else []
    facets = single([-depth * 1j, table / 2, crown * 1j, -table / 2]) if rng.random() < 0.5 else []
    return mirrored([-depth * 1j, 1, *girdle, table + crown * 1j]) + facets


def shield(rng: Random) -> Elements:
    waist, top = rng.uniform(0.8, 1.3), rng.uniform(1.8, 2.6)
    hip = [complex(rng.uniform(0.6, 0.8), waist * rng.uniform(0.3, 0.5))] if rng.random() < 0.5 else []
    return mirrored([0, *hip, 1 + waist * 1j, rng.choice([1, rng.uniform(0.85, 1.15)]) + top * 1j,
                     (top + rng.uniform(-0.25, 0.5)) * 1j])


def chamfered(rng: Random) -> Elements:
    height = rng.uniform(0.6, 2.5)
    rise = rng.uniform(0.06, 0.4) * min(2, height)
    run = rise * rng.choice([1, 1, rng.uniform(0.5, 1.2)])
    foot: list[complex] = [1 - run, 1 + rise * 1j] if rng.random() < 0.7 else [1]
    return mirrored([*foot, 1 + (height - rise) * 1j, 1 - run + height * 1j])


def regular(rng: Random) -> Elements:
    count = rng.randint(3, 9)
    corners = around(count) * rng.choice([1, 1j, 1j * np.exp(1j * math.pi / count)])
    return [[Polyline(corners * scale) for scale in [1, rng.uniform(0.4, 0.9)][:rng.choice([1, 1, 2])]]]


def honeycomb(rng: Random) -> Elements:
    rows, columns, size = rng.randint(1, 4), rng.randint(2, 4), rng.choice([1, 1, rng.uniform(0.8, 0.95)])
    return [[Polyline(size * around(6) + complex(1.5 * column, math.sqrt(3) * (row + column % 2 / 2)))]
            for row in range(rows) for column in range(columns)]


def mesh(rng: Random) -> Elements:
    if rng.random() < 0.6:
        return [[cell] for cell in cells(rng, rng.randint(5, 22), 100 * around(4) * (1 + 1j))]
    sites = MultiPoint([(rng.random(), rng.random()) for _ in range(rng.randint(6, 18))])
    return [rings(triangle) for triangle in triangulate(sites)]


def silhouette(rng: Random) -> Elements:
    count, symmetric = rng.randint(8, 40), rng.random() < 0.3
    angles = np.cumsum([log_uniform(rng, 1, 5) for _ in range(count + 1)])
    angles = angles[:-1] * math.tau / angles[-1]
    lobes = rng.uniform(0, 0.35) * np.sin(rng.randint(2, 4) * angles + rng.uniform(0, math.tau))
    roughness = rng.uniform(0.1, 0.3)
    points = -1j * np.exp(1j * angles + lobes + np.array([rng.gauss(0, roughness) for _ in angles]))
    points = points.real + 1j * points.imag * log_uniform(rng, 0.5, 2)
    return mirrored(list(points[points.real > 0])) if symmetric and sum(points.real > 0) >= 4 else single(points)


def floor_plan(rng: Random) -> Elements:
    plan = box(0, 0, 10, 8)
    for _ in range(rng.randint(0, 3)):
        x, y = rng.randint(-3, 8), rng.randint(-3, 6)
        plan = plan.union(box(x, y, x + rng.randint(4, 7), y + rng.randint(4, 6)))
    corners = rings(plan.simplify(0))[0].points
    points: list[complex] = []
    for before, corner, after in zip(np.roll(corners, 1), corners, np.roll(corners, -1)):
        back, ahead = (before - corner) / abs(before - corner), (after - corner) / abs(after - corner)
        cut = min(abs(before - corner), abs(after - corner), 5) * rng.uniform(0.15, 0.3)
        points += [corner + back * cut, corner + ahead * cut] if rng.random() < 0.3 else [corner]
        if abs(after - corner) >= 7 and rng.random() < 0.5:
            front, depth = rng.uniform(0.4, 0.9), rng.uniform(0.5, 1)
            splay = front + depth * rng.choice([1, 1, 0.577])
            bay = (-splay, -front + depth * 1j, front + depth * 1j, splay)
            points += [(corner + after) / 2 + ahead * point for point in bay]
    return single(points)


def pixels(rng: Random) -> Elements:
    size = rng.randint(5, 12)
    noise = np.array([[rng.random() for _ in range(size)] for _ in range(size)])
    axis = np.linspace(-1, 1, size)
    sprite = np.hypot(axis, axis[:, None]) + (noise + noise[:, ::-1]) * rng.uniform(0, 0.5) < 1.1
    return [staircase(rng.choice([noise < 0.5, sprite]))]


def isometric(rng: Random) -> Elements:
    slope = rng.choice([0.5, math.tan(math.pi / 6)])
    right, left, up = (direction * rng.uniform(0.5, 2) for direction in (1 + slope * 1j, -1 + slope * 1j, 1j))
    if rng.random() < 0.4:
        return single([0, right, right + up, right + up + left, up + left, left])
    return [[Polyline(np.array([0, a, a + b, b]) + origin)]
            for origin, a, b in ((0j, right, up), (0j, up, left), (up, right, left))]


def radar(rng: Random) -> Elements:
    spokes, spread = around(rng.randint(5, 16)), log_uniform(rng, 0.05, 0.8)
    return single(spokes * [1 - spread * rng.random() for _ in spokes])


def triangles(rng: Random) -> Elements:
    """A logo on a triangular grid: a path that turns by sixths and thirds of a circle."""
    headings = np.cumsum([rng.choice([1, 1, 1, 1, 2, -1, -1, -2]) for _ in range(rng.randint(6, 14))])
    return single(np.cumsum(np.exp(1j * math.pi / 3 * headings) * [rng.randint(1, 5) for _ in headings]))


def zigzag(rng: Random) -> Elements:
    heights = np.tile(rng.choice([[0, 1], [0, 1], [0, 0, 1, 1], [0, 0, 1]]), rng.randint(2, 10))
    points = np.arange(len(heights)) + 1j * heights * log_uniform(rng, 0.25, 3)
    return single(points, False) if rng.random() < 0.6 else single(np.append(points, points[::-1] + 1j))


def bolt(rng: Random) -> Elements:
    lean, width = rng.uniform(0.2, 0.7), rng.uniform(0.3, 0.7)
    half = np.array([lean + 1.2j, -width - rng.uniform(0.1, 0.3) * 1j, -rng.uniform(0, 0.1) - 0.2j])
    return single(np.append(half, -half))
