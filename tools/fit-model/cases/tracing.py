"""Noisy lines, for --denoise: traces of bitmaps, and pen strokes."""

import math
from random import Random

import numpy as np
from contourpy import contour_generator
from shapely.geometry import box
from shapely.ops import unary_union

from .case import MEASURED, Drawing
from .faceting import even_steps, vertex_count
from .maps import integrated
from .outline import (Array, Polyline, Similarity, Subpath, cubics_along, from_pairs, log_uniform, matches, placement,
                      rings)
from .sources import Original, Sources


def traced(sources: Sources, rng: Random, index: int) -> Drawing | None:
    original, pixel = sources.original(rng, index // 3), round(rng.uniform(*(2, 6) if index % 5 == 4 else (0.4, 1.2)), 2)
    dense = [subpath.dense() for subpath in original.outline]
    if not all(each.closed for each in dense):
        return None
    points = np.concatenate([each.points for each in dense])
    origin = complex(points.real.min(), points.imag.min()) - pixel * complex(rng.uniform(2, 3), rng.uniform(2, 3))
    grey = coverage([(each.walk() - origin) / pixel for each in dense], math.ceil(100 / pixel) + 6)
    method = ("staircase", "mask", "grey")[index % 3]
    lines = staircase(grey > 0.5) if method == "staircase" else marched(grey > 0.5 if method == "mask" else grey)
    lines = [each.moved(Similarity(pixel, origin)) for each in lines]
    if vertex_count(lines) > 1200 or not matches(lines, dense, 2 * pixel):
        return None
    return original.drawn_as(lines, ".3f", pixel)


def snapped(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """Dense points rounded to a grid, as from a mouse or a stepping plotter."""
    original, pixel = sources.original(rng, index), round(rng.uniform(0.4, 1.2), 2)
    step, lines = pixel * rng.choice([0.1, 0.25, 0.5, 1]), []
    for subpath in original.outline:
        points = (even_steps(rng, subpath, step).points / pixel).round() * pixel
        lines.append(Polyline(points[np.r_[True, points[1:] != points[:-1]]], subpath.closed))
    if vertex_count(lines) > 1500 or min(len(line.points) for line in lines) < 4:
        return None
    return original.drawn_as(lines, ".2f", pixel)


def coverage(loops: list[Array], size: int, samples: int = 8) -> Array:
    """The share of each pixel that is inside, by the even-odd rule."""
    crossings = np.zeros((size * samples, size * samples), np.uint8)
    for start, end in (edge for loop in loops for edge in zip(loop[:-1] * samples, loop[1:] * samples)):
        rows = np.arange(*sorted((round(start.imag), round(end.imag))))
        if len(rows):
            columns = start.real + (rows + 0.5 - start.imag) * (end - start).real / (end - start).imag
            crossings[rows, columns.round().astype(int)] ^= 1
    inside = np.bitwise_xor.accumulate(crossings, axis=1)
    return np.asarray(inside.reshape(size, samples, size, samples).mean(axis=(1, 3)))


def staircase(mask: Array) -> list[Polyline]:
    runs = [box(left, y, right, y + 1) for y, row in enumerate(mask)
            for left, right in np.flatnonzero(np.diff(row, prepend=False, append=False)).reshape(-1, 2)]
    return rings(unary_union(runs).simplify(0)) if runs else []


def marched(image: Array) -> list[Polyline]:
    # Just off one half, so that no contour passes through a pixel's centre and repeats a vertex there.
    loops = contour_generator(z=image.astype(float), line_type="Separate").lines(0.504 if image.dtype != bool else 0.5)
    return [Polyline(from_pairs(loop)[:-1] + 0.5 + 0.5j) for loop in loops]


def pen(sources: Sources, rng: Random, index: int) -> Drawing | None:
    original = sources.original(rng, index // 2) if index % 2 else stroke(rng, doubles_back=index % 4 == 2)
    if index % 4 == 3:  # an open stroke may have corners too
        segments = original.outline[0].segments
        original = Original(original.source, [Subpath(segments[:max(1, len(segments) - 1)], False)])
    deviation, step = log_uniform(rng, 0.06, 0.3), rng.uniform(0.4, 1.2)
    window = np.hanning(rng.choice([3, 3, rng.randint(5, 12)]))  # 3 leaves the noise white
    lines = []
    for subpath in original.outline:
        points = even_steps(rng, subpath, step).points
        white = np.array([complex(rng.gauss(0, deviation), rng.gauss(0, deviation)) for _ in points])
        jitter = sum(weight * np.roll(white, lag) for lag, weight in enumerate(window / np.linalg.norm(window)))
        lines.append(Polyline(points + jitter, subpath.closed))
    if vertex_count(lines) > 800:
        return None
    return original.drawn_as(lines, rng.choice([".2f", ".3f"]), round(2.5 * deviation, 3))


def shaky(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """Wider than `pen`: few or many points, at uneven speed, from a mouse, or on a graph. Most are to be measured."""
    if index % 4 == 3:
        x = np.linspace(0, 100, 3000)
        waves = [(rng.gauss(0, 12 / k), k * rng.uniform(0.02, 0.06), rng.uniform(0, math.tau)) for k in (1, 2, 3)]
        points = x + 1j * sum(height * np.sin(rate * x + phase) for height, rate, phase in waves)
        original = Original("generated", [Subpath(cubics_along(points, np.gradient(points) / abs(np.gradient(points))), False)])
        lines = [Polyline(points[::rng.randint(8, 40)])]
    else:
        original = sources.original(rng, index // 2) if index % 4 else stroke(rng, doubles_back=False)
        step, swing = log_uniform(rng, 0.1, 3), rng.choice([0, 0.5])
        lines = []
        for subpath in original.outline:
            fine = even_steps(rng, subpath, step / 8).points
            speeds = 8 * (1 + swing * np.sin(np.arange(len(fine)) * rng.uniform(0.05, 0.3)))
            places = np.cumsum(speeds).astype(int)
            lines.append(Polyline(fine[np.r_[0, places[places < len(fine) - 4], [-1] * (not subpath.closed)].astype(int)],
                                  subpath.closed))
    deviation, pixel = log_uniform(rng, 0.02, 0.6), log_uniform(rng, 0.15, 0.6) if index % 8 == 0 else 1e-3
    across = index % 4 != 3
    lines = [Polyline(((each.points + [complex(across * rng.gauss(0, deviation), rng.gauss(0, deviation)) for _ in each.points])
                       / pixel).round() * pixel, each.closed) for each in lines]
    if vertex_count(lines) > 1500 or min(len(each.points) for each in lines) < 10:
        return None
    return original.drawn_as(lines, ".3f", round(2.5 * max(deviation, pixel / 3), 3) if rng.random() < 0.3 else MEASURED)


def dash(rng: Random, index: int) -> Drawing | None:
    """A short stroke from a tablet: few points at uneven speed, with many decimals, after a rest of the pen."""
    original = stroke(rng, doubles_back=False)
    fine = even_steps(rng, original.outline[0], 0.1).points
    count, deviation = rng.randint(25, 90), log_uniform(rng, 0.15, 0.7)
    steps = np.array([0] * rng.choice([1, rng.randint(4, 12)]) + [log_uniform(rng, 1, 1 + index % 10) for _ in range(count)])
    points = fine[(np.cumsum(steps) / steps.sum() * (len(fine) - 1)).astype(int)]
    jitter = np.array([complex(rng.gauss(0, deviation), rng.gauss(0, deviation)) for _ in points])
    shaken = Polyline(points + jitter * np.where(steps > 0, 1, 0.5), False)
    return original.drawn_as([shaken], rng.choice([".2f", ".3f"]), MEASURED)


def stroke(rng: Random, doubles_back: bool) -> Original:
    t = np.linspace(0, 1, 3000)
    headings = sum(rng.gauss(0, 1.2 / k ** 0.5) * np.sin(k * math.pi * t + rng.uniform(0, math.tau))
                   for k in range(1, rng.randint(3, 9)))
    hairpin = math.pi / 2 * np.tanh((t - rng.uniform(0.6, 0.97)) / log_uniform(rng, 0.002, 0.01))
    tangents = np.exp(1j * (headings + doubles_back * hairpin))
    points = integrated(tangents)
    move = placement(rng, [Polyline(points)], rotated_share=1)
    outline = [Subpath(cubics_along(move(points), tangents * move.factor), False)]
    return Original("generated", outline)
