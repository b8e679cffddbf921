"""Exact outlines and polylines, and how they are placed and written. A point is a complex number."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import Any

import numpy as np
from numpy.typing import NDArray
from shapely.geometry import LineString

Array = NDArray[Any]


@dataclass(frozen=True)
class Similarity:
    factor: complex
    offset: complex

    def __call__(self, points: Any) -> Any:
        return points * self.factor + self.offset


@dataclass(frozen=True)
class Bezier:
    """A line, a quadratic or a cubic."""
    controls: tuple[complex, ...]

    def at(self, t: Any) -> Any:
        level = list(self.controls)
        while len(level) > 1:
            level = [a + (b - a) * t for a, b in zip(level, level[1:])]
        return level[0]

    def moved(self, move: Similarity) -> "Bezier":
        return Bezier(tuple(map(move, self.controls)))

    def text(self) -> str:
        return "LQC"[len(self.controls) - 2] + " ".join(map(point_text, self.controls[1:]))


@dataclass(frozen=True)
class Arc:
    centre: complex
    axis: complex  # from the centre to the point at angle 0
    start: float = 0.0
    sweep: float = math.tau
    aspect: float = 1.0

    def at(self, t: Any) -> Any:
        angle = self.start + self.sweep * t
        return self.centre + self.axis * (np.cos(angle) + 1j * self.aspect * np.sin(angle))

    def moved(self, move: Similarity) -> "Arc":
        return replace(self, centre=move(self.centre), axis=self.axis * move.factor)

    def between(self, first: float, last: float) -> "Arc":
        return replace(self, start=self.start + self.sweep * first, sweep=self.sweep * (last - first))

    def quarters(self) -> list["Arc"]:
        count = max(1, math.ceil(abs(self.sweep) / (math.pi / 2) - 0.1))
        return [self.between(i / count, (i + 1) / count) for i in range(count)]

    def text(self) -> str:
        # In pieces, because the ends of a half or whole circle fix its centre poorly.
        radius, tilt = abs(self.axis), math.degrees(cmath.phase(self.axis)) if self.aspect != 1 else 0
        shape = f"A{radius:.6f} {radius * self.aspect:.6f} {tilt:.6f} 0 {int(self.sweep > 0)} "
        return " ".join(shape + point_text(piece.at(1)) for piece in self.quarters())


Segment = Bezier | Arc


@dataclass(frozen=True)
class Polyline:
    points: Array  # a closed one does not repeat its first
    closed: bool = True

    def walk(self) -> Array:
        return np.append(self.points, self.points[0]) if self.closed else self.points

    def moved(self, move: Similarity) -> "Polyline":
        return Polyline(move(self.points), self.closed)

    def geometry(self) -> Any:
        return LineString(pairs(self.walk()))


@dataclass(frozen=True)
class Subpath:
    segments: Sequence[Segment]
    closed: bool = True

    def moved(self, move: Similarity) -> "Subpath":
        return Subpath([segment.moved(move) for segment in self.segments], self.closed)

    def sampled(self, parameters: Iterable[Array]) -> Polyline:
        """Takes each segment's parameters, from 0 up to but without 1."""
        points = np.concatenate([segment.at(t) for segment, t in zip(self.segments, parameters)])
        return Polyline(points if self.closed else np.append(points, self.segments[-1].at(1)), self.closed)

    def stepped(self, counts: Iterable[int]) -> Polyline:
        return self.sampled(np.arange(count) / count for count in counts)

    def dense(self, count: int = 32) -> Polyline:
        return self.stepped(1 if is_line(segment) else count for segment in self.segments)


def line(start: complex, end: complex) -> Bezier:
    return Bezier((start, end))


def is_line(segment: Segment) -> bool:
    return isinstance(segment, Bezier) and len(segment.controls) == 2


def cubics(points: Array, tangents: Array) -> list[Bezier]:
    """A smooth curve through the points. The tangents' lengths do not matter."""
    unit = tangents / abs(tangents)
    reach = abs(np.diff(points)) / (3 * np.cos(turns(unit) / 4) ** 2)  # the best handles for a circle
    return [Bezier(controls) for controls in
            zip(points, points[:-1] + reach * unit[:-1], points[1:] - reach * unit[1:], points[1:])]


def cubics_along(points: Array, tangents: Array, turn: float = 0.35) -> list[Bezier]:
    """Like `cubics` for dense samples, of which it keeps enough that no cubic bends much more than `turn`."""
    progress = np.append(0, np.cumsum(abs(turns(tangents)) / turn + abs(np.diff(points)) / 4))
    knots = np.unique(np.searchsorted(progress, np.linspace(0, progress[-1], math.ceil(progress[-1]) + 1)))
    return cubics(points[knots], tangents[knots])


def turns(directions: Array) -> Array:
    return np.angle(directions[1:] * directions[:-1].conj())


def distances_along(points: Array) -> Array:
    return np.append(0, np.cumsum(abs(np.diff(points))))


def pairs(points: Array) -> Array:
    return np.column_stack([points.real, points.imag])


def from_pairs(coordinates: Any) -> Array:
    table = np.asarray(coordinates)
    return np.asarray(table[:, 0] + 1j * table[:, 1])


def rings(area: Any) -> list[Polyline]:
    """The boundary of a shapely polygon or multipolygon."""
    return [Polyline(from_pairs(ring.coords)[:-1])
            for polygon in getattr(area, "geoms", [area]) for ring in (polygon.exterior, *polygon.interiors)]


def matches(first: list[Polyline], second: list[Polyline], tolerance: float) -> bool:
    """Whether every line of each lies along a line of the other."""
    shapes = [each.geometry() for each in second]
    return len(first) == len(second) and all(
        any(each.geometry().hausdorff_distance(shape) < tolerance for shape in shapes) for each in first)


def log_uniform(rng: Random, low: float, high: float) -> float:
    return low * math.exp(rng.random() * math.log(high / low))


def placement(rng: Random, lines: Iterable[Polyline], rotated_share: float = 0.2, size: float = 100) -> Similarity:
    """Gives the lines a longer side of `size`, and a random place."""
    rotation = cmath.rect(1, rng.uniform(0, math.tau)) if rng.random() < rotated_share else 1
    points = np.concatenate([each.points for each in lines]) * rotation
    scale = size / max(np.ptp(points.real), np.ptp(points.imag))
    corner = complex(points.real.min(), points.imag.min())
    return Similarity(rotation * scale, complex(rng.uniform(0, 400), rng.uniform(0, 400)) - corner * scale)


def point_text(point: complex, form: str = ".6f") -> str:
    return f"{point.real:{form}} {point.imag:{form}}"


def polyline_text(lines: Iterable[Polyline], form: str) -> str:
    return " ".join("M" + " L".join(point_text(point, form) for point in each.points.tolist()) + " Z" * each.closed
                    for each in lines)


def outline_text(outline: Iterable[Subpath]) -> str:
    return " ".join(f"M{point_text(subpath.segments[0].at(0))} "
                    + " ".join(segment.text() for segment in subpath.segments) + " Z" * subpath.closed
                    for subpath in outline)
