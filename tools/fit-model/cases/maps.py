"""Maps: regions with shared borders, surveyed or natural, and lone islands."""

import math
from random import Random

import numpy as np
from shapely.geometry import MultiPoint
from shapely.ops import voronoi_diagram

from .case import Drawing
from .faceting import douglas_peucker
from .outline import (Array, Bezier, Polyline, Subpath, cubics, line, log_uniform, outline_text, pairs, placement,
                      polyline_text, rings)

Border = tuple[Array, list[Bezier]]  # the vertices, with both ends, and the true line


def river(rng: Random, index: int) -> Drawing | None:
    count = round(log_uniform(rng, 30, 400))
    points, segments = natural(rng, integrated(np.exp(1j * meander(rng, count))), count)
    move = placement(rng, [Polyline(points, False)])
    return Drawing((polyline_text([Polyline(move(points), False)], ".3f"),),
                   (outline_text([Subpath(segments, False).moved(move)]),))


def coast(rng: Random, index: int) -> Drawing | None:
    is_island = index % 4 == 3
    regions = [[island(rng)]] if is_island else country(rng, rng.randint(2, 9))
    lines = [Polyline(np.concatenate([points[:-1] for points, _ in region])) for region in regions]
    truth = [Subpath([segment for _, segments in region for segment in segments]) for region in regions]
    dense = [subpath.dense(3) for subpath in truth]
    if not all(each.geometry().is_simple for each in lines + dense):
        return None
    move, form = placement(rng, dense), rng.choice([".2f", ".3f", ".3f", ".4f"])
    return Drawing(tuple(polyline_text([each.moved(move)], form) for each in lines),
                   tuple(outline_text([subpath.moved(move)]) for subpath in truth))


def cells(rng: Random, count: int, frame: Array) -> list[Polyline]:
    """Voronoi cells in the convex hull of `frame`, rounded so that neighbours have the very same vertices."""
    hull = MultiPoint(pairs(frame)).convex_hull
    left, top, right, bottom = hull.bounds
    sites = MultiPoint([(rng.uniform(left, right), rng.uniform(top, bottom)) for _ in range(count)])
    pieces = [cell.intersection(hull) for cell in voronoi_diagram(sites, hull).geoms]
    return [Polyline(rings(piece)[0].points.round(6)) for piece in pieces if piece.area > 0]


def country(rng: Random, count: int) -> list[list[Border]]:
    while True:
        frame = np.array([rng.uniform(45, 60) * 1j ** (0.8 * i + rng.uniform(-0.2, 0.2)) for i in range(5)])
        regions = [cell.walk() for cell in cells(rng, count, frame)]
        if len(regions) == count and all(abs(np.diff(corners)).min() > 6 for corners in regions):
            break
    edge = log_uniform(rng, 0.02, 0.12) * 110 / math.sqrt(count)
    borders: dict[tuple[complex, complex], Border] = {}
    for start, end in (ends for corners in regions for ends in zip(corners, corners[1:])):
        if (start, end) not in borders:
            points, segments = borders[start, end] = border(rng, start, end, edge)
            borders[end, start] = points[::-1], [Bezier(segment.controls[::-1]) for segment in segments[::-1]]
    return [[borders[ends] for ends in zip(corners, corners[1:])] for corners in regions]


def border(rng: Random, start: complex, end: complex, edge: float) -> Border:
    if rng.random() < 0.3:
        return np.array([start, end]), [line(start, end)]
    count = max(4, round(1.25 * abs(end - start) / edge))
    tangents = np.exp(1j * meander(rng, count))
    points = integrated(tangents)
    factor = (end - start) / points[-1]
    return natural(rng, start + points * factor, count)


def island(rng: Random) -> Border:
    count = rng.randint(40, 180)
    headings = meander(rng, count)
    tangents = np.exp(1j * (headings + np.linspace(0, math.tau, len(headings))))
    tangents -= tangents[1:].mean()  # closes the loop
    return natural(rng, integrated(tangents) * 400 / len(tangents), count)


def meander(rng: Random, edges: int) -> Array:
    """Periodic headings that wander alike at every scale, down to bends of about one edge."""
    harmonics, decay = np.arange(1, max(3, round(edges * rng.uniform(0.35, 0.9)))), rng.uniform(0.15, 0.45)
    weights = np.array([complex(rng.gauss(0, 1), rng.gauss(0, 1)) for _ in harmonics]) / (harmonics + 2) ** decay
    headings = np.fft.irfft(np.append(0, weights), 12 * edges)
    return np.append(headings, headings[0]) * rng.uniform(0.25, 0.95) / headings.std()


def integrated(tangents: Array) -> Array:
    return np.append(0, np.cumsum(tangents[1:] + tangents[:-1]) / 2)


def natural(rng: Random, points: Array, edges: int) -> Border:
    """A coast has detail at every scale, which no smoothing brings back. What is wanted is a fair curve through
    the vertices that are left, so that is the truth."""
    if rng.random() < 0.25:
        kept = douglas_peucker(Polyline(points, False), 0.11 * abs(np.diff(points)).sum() / edges).points
    else:
        kept = visvalingam(points[::2], edges)
    steps = np.diff(kept)
    headings = steps / abs(steps) ** 1.5
    first, last = [headings[0] + headings[-1]] * 2 if abs(kept[0] - kept[-1]) < 1e-6 else headings[[0, -1]]
    return kept, cubics(kept, np.r_[first, headings[:-1] + headings[1:], last])


def visvalingam(points: Array, edges: int) -> Array:
    while len(points) > edges + 1:
        steps = np.diff(points)
        points = np.delete(points, 1 + abs((steps[1:] * steps[:-1].conj()).imag).argmin())
    return points
