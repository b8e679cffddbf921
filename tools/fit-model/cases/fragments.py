"""Short or open faceted curves, which have few vertices to show it."""

import math
from random import Random

import numpy as np

from .case import Drawing
from .faceting import halved, usual_decimals
from .outline import (Arc, Polyline, Segment, Subpath, cubics_along, is_line, line, log_uniform, outline_text, placement,
                      polyline_text)
from .sources import Sources


def faceted(rng: Random, subpath: Subpath) -> Polyline:
    if rng.random() < 0.5:
        return subpath.dense(rng.randint(3, 10))
    points = subpath.dense(4).points
    tolerance = abs(points - points[0]).max() * log_uniform(rng, 0.001, 0.01)
    return subpath.sampled(np.array(halved(segment, tolerance)) for segment in subpath.segments)


def fragment(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """An arc, or a few segments of an outline. Some go on from curves that are still curves."""
    before: list[Segment] = []
    if index % 3 == 0:
        bow = Subpath([Arc(0j, rng.uniform(20, 150), rng.uniform(0, math.tau), rng.uniform(0.6, 3))], False)
        pieces = list(bow.segments)
    else:
        segments = list(rng.choice(sources.original(rng, index // 3).outline).segments)
        first = rng.randrange(len(segments))
        pieces = segments[first:first + rng.randint(1, 5)]
        before = segments[max(0, first - 2):first] if index % 3 == 2 else []
    given = faceted(rng, Subpath(pieces, False))
    turns = abs(np.angle(np.diff(given.points)[1:] / np.diff(given.points)[:-1]))
    if all(map(is_line, pieces)) or ((turns > 0.02) & (turns < 0.7)).sum() < 3:
        return None
    text = polyline_text([given], usual_decimals(rng))
    if before:
        text = outline_text([Subpath(before, False)]) + " " + text[text.index("L"):]
    return Drawing((text,), (outline_text([Subpath(before + pieces, False)]),))


def banked(rng: Random, index: int) -> Drawing:
    """A box with one wavy side."""
    count, height, phase = rng.randint(8, 40), rng.uniform(0.02, 0.15), rng.uniform(0, math.tau)
    rate = math.tau * rng.uniform(0.5, count / 8)
    x = np.linspace(0, 1, 50 * count + 1)
    wave = x + 1j * height * np.sin(rate * x + phase)
    corners = np.array([wave[-1], 1 + 1j * (height + (depth := rng.uniform(0.1, 1))), 1j * (height + depth), wave[0]])
    truth = Subpath([*cubics_along(wave, np.gradient(wave), turn=0.15), *map(line, corners, corners[1:])])
    given = Polyline(np.r_[wave[::50], corners[1:3]])
    move = placement(rng, [given], index % 2)
    return Drawing((polyline_text([given.moved(move)], usual_decimals(rng)),), (outline_text([truth.moved(move)]),))
