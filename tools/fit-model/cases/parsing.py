"""Reads glyphs and SVG path data into outlines."""

import cmath
import math
from typing import Any

from fontTools.pens.basePen import BasePen
from fontTools.svgLib.path import parse_path

from .outline import Arc, Bezier, Segment, Subpath

Pair = tuple[float, float]


class OutlinePen(BasePen):  # type: ignore[misc]
    def __init__(self, glyphs: Any = None) -> None:
        super().__init__(glyphs)
        self.outline: list[Subpath] = []
        self.segments: list[Segment] = []
        self.first = self.last = 0j

    def _moveTo(self, point: Pair) -> None:
        self.first = self.last = complex(*point)

    def _lineTo(self, *points: Pair) -> None:
        controls = (self.last, *(complex(*point) for point in points))
        start, end = controls[0], controls[-1]
        # Editors write some lines as cubics, and relative coordinates leave specks where a subpath closes.
        if any(abs(((c - start) * (end - start).conjugate()).imag) >= 1e-4 * abs(end - start) ** 2 and c != start
               for c in controls[1:-1]):
            self.segments.append(Bezier(controls))
        elif abs(end - start) > 1e-9:
            self.segments.append(Bezier((start, end)))
        self.last = end

    _curveToOne = _qCurveToOne = _lineTo

    def arcTo(self, rx: float, ry: float, degrees: float, large: bool, positive: bool, point: Pair) -> None:
        if rx == 0 or ry == 0 or complex(*point) == self.last:
            self.lineTo(point)
            return
        tilt = cmath.rect(1, math.radians(degrees))
        chord = (complex(*point) - self.last) / tilt
        half = complex(chord.real / rx, chord.imag / ry) / 2  # on the unit circle
        sweep = 2 * math.asin(min(1, abs(half)))
        sweep = (math.tau - sweep if large else sweep) * (1 if positive else -1)
        start = cmath.phase(-half - 1j * half / math.tan(sweep / 2))
        axis = tilt * rx * max(1, abs(half))
        centre = self.last - axis * complex(math.cos(start), ry / rx * math.sin(start))
        self.segments += Arc(centre, axis, start, sweep, ry / rx).quarters()
        self.last = complex(*point)

    def _closePath(self) -> None:
        self._lineTo((self.first.real, self.first.imag))
        self._endPath()

    def _endPath(self) -> None:
        if self.segments:
            self.outline.append(Subpath(self.segments, abs(self.last - self.first) < 1e-9))
        self.segments = []


def parse(data: str) -> list[Subpath]:
    """Empty if the data are malformed."""
    pen = OutlinePen()
    try:
        parse_path(data, pen)
    except (ValueError, IndexError, TypeError, AttributeError):
        return []
    return pen.outline
