"""Real outlines made into polylines, in the ways that programs do it."""

import math
from dataclasses import replace
from random import Random

import numpy as np

from .case import Drawing
from .outline import (Array, Bezier, Polyline, Segment, Similarity, Subpath, distances_along, from_pairs, is_line,
                      log_uniform, matches, outline_text, polyline_text)
from .sources import Sources


def flatness(sources: Sources, rng: Random, index: int, tolerances: tuple[float, float] = (0.03, 0.6)) -> Drawing | None:
    original, tolerance = sources.original(rng, index), log_uniform(rng, *tolerances)
    lines = [subpath.sampled(np.array(halved(segment, tolerance)) for segment in subpath.segments)
             for subpath in original.outline]
    return original.drawn_as(lines, usual_decimals(rng))


def coarse(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """Several loops, of which the small ones have only a few vertices."""
    drawing = flatness(sources, rng, index, (0.5, 1.6))
    return drawing if drawing and drawing.given[0].count("M") > 1 else None


def steps(sources: Sources, rng: Random, index: int) -> Drawing | None:
    original, rule = sources.original(rng, index), rng.choice(["fixed", "length", "flatness"])
    fixed, spacing, tolerance = rng.randint(2, 8), log_uniform(rng, 2, 9), log_uniform(rng, 0.03, 0.6)

    def count(segment: Segment) -> int:
        if is_line(segment):
            return 1
        if rule == "length":
            return max(2, math.ceil(length(segment) / spacing))
        if rule == "flatness":
            sag = abs(np.diff(segment.at(np.linspace(0, 1, 9)), 2)).max() * 8  # bounds a single chord's error
            return math.ceil(math.sqrt(sag / tolerance))
        return fixed

    lines = [subpath.stepped(map(count, subpath.segments)) for subpath in original.outline]
    # A few steps over a long, winding curve leave nothing of its shape to restore.
    if not matches(lines, [subpath.dense() for subpath in original.outline], 2.5):
        return None
    return original.drawn_as(lines, usual_decimals(rng))


def thinned(sources: Sources, rng: Random, index: int) -> Drawing | None:
    original, tolerance = sources.original(rng, index), log_uniform(rng, 0.05, 0.4)
    lines = [douglas_peucker(subpath.dense(rng.randint(24, 64)), tolerance) for subpath in original.outline]
    return original.drawn_as(lines, usual_decimals(rng))


def vectorised(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """A tracer's polygon: coarse, only near the curve, and on a coarse lattice."""
    original, scale = sources.original(rng, index), rng.uniform(3, 6)
    lines = [douglas_peucker(subpath.dense(64), rng.uniform(0.5, 1.2)) for subpath in original.outline]
    lines = [Polyline(((each.points + [complex(rng.gauss(0, 0.25), rng.gauss(0, 0.25)) for _ in each.points]) * scale)
                      .round() / scale, each.closed) for each in lines]
    return original.drawn_as(list(map(with_middles, lines)) if index % 2 else lines, ".4f")


def with_middles(line: Polyline) -> Polyline:
    """potrace also writes the middle of each edge."""
    walk = line.walk()
    return Polyline(np.interp(np.arange(2 * len(walk) - 1 - line.closed) / 2, np.arange(len(walk)), walk), line.closed)


def rounded(sources: Sources, rng: Random, index: int) -> Drawing | None:
    original, count = sources.original(rng, index), round(log_uniform(rng, 8, 32))
    line_step = rng.uniform(1, 4) if rng.random() < 0.3 else math.inf
    lines = [subpath.stepped(max(1, round(length(segment) / line_step)) if is_line(segment) else count
                             for segment in subpath.segments) for subpath in original.outline]
    return original.drawn_as(lines, rng.choice([".1f", ".2f"])) if vertex_count(lines) <= 700 else None


def moved(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """Rounded, and then placed by an editor that writes more digits than are known."""
    original, count = sources.original(rng, index), round(log_uniform(rng, 8, 32))
    digits, move = rng.choice([1, 2, 2]), Similarity(rng.uniform(0.7, 1.4) * 1j ** rng.choice([0, rng.random()]), 9.87)
    lines = [Polyline(move(each.points.round(digits)), each.closed)
             for each in (subpath.dense(count) for subpath in original.outline)]
    original = replace(original, outline=[subpath.moved(move) for subpath in original.outline])
    return original.drawn_as(lines, rng.choice([".8g", ".6f", ".3f"])) if vertex_count(lines) <= 500 else None


def mixed(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """One subpath is faceted, and the others are still curves."""
    original, count = sources.original(rng, index), rng.randint(4, 12)
    first, *others = original.outline
    if not others or all(map(is_line, first.segments)) or all(is_line(s) for each in others for s in each.segments):
        return None
    given = polyline_text([first.dense(count)], usual_decimals(rng)) + " " + outline_text(others)
    return Drawing((given,), (outline_text(original.outline),), original.source)


def split(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """Still curves, but each in several parts, and rounded."""
    original, count = sources.original(rng, index), rng.randint(3, 6)
    t = np.linspace(0, 1, count + 1)

    def parts(segment: Segment) -> list[Segment]:
        if is_line(segment):
            return [Bezier(tuple(segment.at(t[[0, -1]]).round(2)))]
        points, handles = segment.at(t), (segment.at(t + 1e-6) - segment.at(t - 1e-6)) / (6e-6 * count)
        controls = np.array([points[:-1], (points + handles)[:-1], (points - handles)[1:], points[1:]]).round(2)
        return [Bezier(tuple(each)) for each in controls.T]

    given = [Subpath([part for each in subpath.segments for part in parts(each)], subpath.closed)
             for subpath in original.outline]
    return Drawing((outline_text(given),), (outline_text(original.outline),), original.source)


def clean(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """Under --denoise, though there is no noise."""
    drawing = (flatness, steps, thinned)[index % 3](sources, rng, index // 3)
    return drawing and replace(drawing, denoise=round(log_uniform(rng, 0.4, 4), 2))


def resampled(sources: Sources, rng: Random, index: int) -> Drawing | None:
    original, step = sources.original(rng, index), log_uniform(rng, 0.7, 3)
    return original.drawn_as([even_steps(rng, subpath, step) for subpath in original.outline], usual_decimals(rng))


def usual_decimals(rng: Random) -> str:
    return rng.choices([".2f", ".3f", ".4f", ".6f"], [15, 60, 12, 13])[0]


def length(segment: Segment) -> float:
    return float(distances_along(segment.at(np.linspace(0, 1, 17)))[-1])


def vertex_count(lines: list[Polyline]) -> int:
    return sum(len(each.points) for each in lines)


def halved(segment: Segment, tolerance: float, first: float = 0, last: float = 1) -> list[float]:
    points: Array = segment.at(np.linspace(first, last, 5))
    chord = points[-1] - points[0]
    if abs(((points - points[0]) * chord.conjugate()).imag).max() < tolerance * abs(chord):
        return [first]
    middle = (first + last) / 2
    return halved(segment, tolerance, first, middle) + halved(segment, tolerance, middle, last)


def douglas_peucker(dense: Polyline, tolerance: float) -> Polyline:
    points = from_pairs(dense.geometry().simplify(tolerance, preserve_topology=False).coords)
    return Polyline(points[:-1] if dense.closed else points, dense.closed)


def even_steps(rng: Random, subpath: Subpath, step: float) -> Polyline:
    points = subpath.dense(512).walk()
    distances = distances_along(points)
    count = max(1, round(distances[-1] / step))
    fractions = (np.arange(count) + rng.random()) / count if subpath.closed else np.linspace(0, 1, count + 1)
    return Polyline(np.interp(fractions * distances[-1], distances, points), subpath.closed)
