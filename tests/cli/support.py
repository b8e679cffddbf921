"""Runs the program and measures its output. Shares no code with it. Points are complex numbers."""
import cmath
import functools
import math
import os
import re
import subprocess
import xml.etree.ElementTree as ET
from dataclasses import dataclass, field
from pathlib import Path

import numpy
import pytest

ROOT = Path(__file__).resolve().parents[2]
PNSMOOTH = os.environ.get("PNSMOOTH", str(ROOT / "build" / "pnsmooth"))
TOKEN = re.compile(r"[A-Za-z]|[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
NUMBERS = {"M": 2, "L": 2, "Q": 4, "C": 6, "A": 7, "Z": 0}


def run(*arguments, stdin=b"", **options):
    data = stdin.encode() if isinstance(stdin, str) else stdin
    result = subprocess.run([PNSMOOTH, *map(str, arguments)], input=data, capture_output=True, timeout=300, **options)
    if "PNSMOOTH_SYSTEM" in os.environ and b"this format needs librsvg" in result.stderr:
        pytest.skip("no package has librsvg for this system; for Windows, tests/packaging loads a stand-in")
    return result


def smooth(text, *arguments):
    """The output for a document that must succeed."""
    result = run(*arguments, stdin=text)
    assert result.returncode == 0, result.stderr
    return result.stdout.decode()


def svg(body, attributes='viewBox="0 0 400 400"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {attributes}>{body}</svg>\n'


def coordinates(points, decimals=9):
    return " ".join(f"{complex(p).real:.{decimals}f},{complex(p).imag:.{decimals}f}" for p in points)


def polygon(points, attributes='id="a"', closed=True, decimals=9):
    tag = "polygon" if closed else "polyline"
    return f'<{tag} {attributes} points="{coordinates(points, decimals)}"/>'


def ring(count, radius=100, centre=200 + 200j, start=0):
    return [centre + cmath.rect(radius, start + 2 * math.pi * i / count) for i in range(count)]


def element(text, identifier="a"):
    return next(e for e in ET.fromstring(text).iter() if e.get("id") == identifier)


@dataclass
class Segment:
    kind: str
    points: list  # from its start to its end
    arc: list = field(default_factory=list)  # rx, ry, rotation, large, positive

    def at(self, t):
        points = self.points
        if self.kind == "A":
            return self.arc_at(t)
        if self.kind == "C":
            s = 1 - t
            return s * s * (s * points[0] + 3 * t * points[1]) + t * t * (3 * s * points[2] + t * points[3])
        while len(points) > 1:
            points = [a + (b - a) * t for a, b in zip(points, points[1:])]
        return points[0]

    def arc_at(self, t):
        rx, ry, rotation, large, positive = self.arc
        axis = cmath.rect(1, math.radians(rotation))
        chord = (self.points[1] - self.points[0]) / axis
        chord = complex(chord.real / rx, chord.imag / ry)
        sweep = 2 * math.asin(min(1, abs(chord) / 2))
        sweep = (2 * math.pi - sweep if large else sweep) * (1 if positive else -1)
        step = chord * (cmath.rect(1, t * sweep) - 1) / (cmath.rect(1, sweep) - 1)
        return self.points[0] + complex(step.real * rx, step.imag * ry) * axis


@dataclass
class Subpath:
    segments: list
    closed: bool = False

    def samples(self, each=24):
        return [self.segments[0].points[0]] + [
            s.at(i / each) for s in self.segments for i in range(1, each + 1)]

    def nodes(self):
        return [self.segments[0].points[0]] + [s.points[-1] for s in self.segments]

    def kinds(self):
        return "".join(s.kind for s in self.segments)

    def turns(self):
        """(place, degrees) wherever two segments meet."""
        pairs = zip(self.segments, self.segments[1:] + self.segments[:1] * self.closed)
        return [(a.points[-1], abs(math.degrees(cmath.phase(
            (b.at(1e-5) - b.at(0)) / (a.at(1) - a.at(1 - 1e-5)))))) for a, b in pairs]


def parse(data):
    """Absolute M, L, Q, C, A and Z, which is all that the program writes."""
    tokens, subpaths, letter, here, start = TOKEN.findall(data)[::-1], [], "M", 0j, 0j
    while tokens:
        letter = tokens.pop() if tokens[-1].isalpha() else "L" if letter == "M" else letter
        values = [float(tokens.pop()) for _ in range(NUMBERS[letter])]
        arc, values = (values[:5], values[5:]) if letter == "A" else ([], values)
        points = [complex(x, y) for x, y in zip(values[::2], values[1::2])] or [start]
        if letter == "M":
            start = points[0]
            subpaths.append(Subpath([]))
        elif letter != "Z" or here != start:
            subpaths[-1].segments.append(Segment(letter.replace("Z", "L"), [here, *points], arc))
        subpaths[-1].closed = letter == "Z"
        here = points[-1]
    return subpaths


def outline(text, identifier="a"):
    """The subpaths of a path, polyline or polygon, in its own coordinates."""
    node = element(text, identifier)
    if node.get("points") is None:
        return parse(node.get("d"))
    return parse("M" + node.get("points") + "Z" * node.tag.endswith("polygon"))


@functools.lru_cache(maxsize=4)
def edges_of(line):
    corners = numpy.array(line, complex)
    edges = numpy.diff(corners)
    return corners[:-1], edges, 1 / numpy.where(edges == 0, 1, edges)


def distances_to(points, line):
    starts, edges, inverses = edges_of(tuple(line))
    offsets = (point - starts for point in points)
    return [float(abs(away - edges * (away * inverses).real.clip(0, 1)).min()) for away in offsets]


def distance_to(point, line):
    return distances_to([point], line)[0]


def gap(one, other):
    """The greatest distance between two subpaths, taken both ways."""
    return max(max(distances_to(a.samples(5), b.samples(1 if set(b.kinds()) == {"L"} else 96)))
               for a, b in ((one, other), (other, one)))
