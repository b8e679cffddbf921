"""Marching-squares contours of smooth random fields, as lines and as filled bands."""

import cmath
import math
from dataclasses import dataclass
from itertools import groupby
from random import Random

import numpy as np
from contourpy import contour_generator

from .case import Drawing
from .faceting import usual_decimals, vertex_count
from .outline import (Array, Bezier, Polyline, Subpath, cubics_along, from_pairs, line, matches, outline_text,
                      placement, polyline_text)


@dataclass(frozen=True)
class Field:
    """A sum of plane waves over the frame from 0 to `corner`."""
    waves: Array
    phases: Array
    corner: complex

    def angles(self, points: Array) -> Array:
        return np.asarray((points[..., None] * self.waves.conj()).real + self.phases)

    def height(self, points: Array) -> Array:
        return np.asarray(np.sin(self.angles(points)).sum(axis=-1))

    def gradient(self, points: Array) -> Array:
        return np.asarray((np.cos(self.angles(points)) * self.waves).sum(axis=-1))

    def contoured(self, cell: float, levels: list[float], filled: bool) -> list[list[Polyline]]:
        x, y = (np.linspace(0, side, round(side / cell) + 1) for side in (self.corner.real, self.corner.imag))
        tracer = contour_generator(x, y, self.height(x + 1j * y[:, None]), line_type="SeparateCode",
                                   fill_type="OuterOffset")
        if filled:
            return [[Polyline(from_pairs(ring)[:-1]) for points, offsets in zip(*tracer.filled(low, high))
                     for ring in np.split(points, offsets[1:-1])] for low, high in zip([-99, *levels], [*levels, 99])]
        close_code = 79
        return [[Polyline(from_pairs(points)[codes != close_code], bool(codes[-1] == close_code))
                 for points, codes in zip(*tracer.lines(level))] for level in levels]

    def sides(self, points: Array) -> Array:
        """Whether each point is on the frame's left, right, top and bottom."""
        beyond = points - self.corner
        return np.asarray(abs(np.array([points.real, beyond.real, points.imag, beyond.imag])) < 1e-9)

    def exact(self, fine: Polyline, levels: list[float]) -> Subpath:
        """Moves a finely traced contour onto its level, by Newton's method."""
        start = int(self.sides(fine.points).any(axis=0).argmax()) if fine.closed else 0
        points = Polyline(np.roll(fine.points, -start), fine.closed).walk()
        sides = self.sides(points)
        free_x, free_y = ~sides[:2].any(axis=0), ~sides[2:].any(axis=0)
        edge_sides = np.arange(1, 5) @ (sides[:, 1:] & sides[:, :-1])  # 0 off the frame
        segments: list[Bezier] = []
        moving = np.append(edge_sides == 0, False) | np.append(False, edge_sides == 0)
        for _ in range(3):
            misses, slope = self.height(points)[:, None] - levels, self.gradient(points)
            miss = misses[np.arange(len(points)), abs(misses).argmin(axis=1)]
            slope = slope.real * free_x + 1j * slope.imag * free_y
            points = points - moving * miss * slope / (abs(slope) ** 2 + 1e-18)
        for side, edges in groupby(range(len(edge_sides)), key=edge_sides.__getitem__):
            indices = list(edges)
            run = points[indices[0]:indices[-1] + 2]
            tangents = 1j * self.gradient(run)
            tangents *= np.sign((np.diff(run) * tangents[1:].conj()).real.sum())
            segments += [line(run[0], run[-1])] if side else cubics_along(run, tangents)
        return Subpath(segments, fine.closed)


def contour_plot(rng: Random, index: int) -> Drawing | None:
    cell, filled = 100 / rng.randint(12, 50), index % 5 >= 3
    shortest = max(35, cell * rng.uniform(5, 14))
    waves = [cmath.rect(math.tau / (shortest * rng.uniform(1, 3)), rng.uniform(0, math.tau)) for _ in range(7)]
    field = Field(np.array(waves), np.array([rng.uniform(0, math.tau) for _ in waves]),
                  complex(100, cell * round(rng.uniform(60, 100) / cell)))
    lowest, interval = rng.uniform(-2, 0), rng.uniform(0.8, 2)
    levels = [lowest + interval * i for i in range(rng.randint(1, 2 if filled else 4))]
    given = field.contoured(cell, levels, filled)
    if not all(given) or sum(map(vertex_count, given)) > 600:
        return None
    fine = field.contoured(0.5, levels, filled)
    # A grid can miss a small ring or misread a saddle, and no smoothing would mend that.
    if not all(matches(coarse, exact, cell / 2) for coarse, exact in zip(given, fine)):
        return None
    move, form = placement(rng, (each for lines in fine for each in lines)), usual_decimals(rng)
    return Drawing(tuple(polyline_text((each.moved(move) for each in lines), form) for lines in given),
                   tuple(outline_text(field.exact(each, levels).moved(move) for each in lines) for lines in fine))
