"""Seeded drawings that several tests share, and measures of them."""
import cmath
import math
import random
import re
import subprocess

import numpy
from support import Segment, Subpath, coordinates, distance_to, parse, ring, svg

# A letter P with a serif, a bowl and a counter.
LETTER = parse("M40,40 L170,40 C250,40 280,80 280,125 C280,180 235,215 165,215 L125,215 L125,320 L160,320 "
               "L160,345 L40,345 L40,320 L75,320 L75,65 L40,65 Z "
               "M125,65 L125,190 L160,190 C205,190 226,165 226,127 C226,88 204,65 160,65 Z")


def facet(subpath, steps):
    return [s.at(i / n) for s in subpath.segments for n in [1 if s.kind == "L" else steps] for i in range(n)]


def arc(centre, radius, start, end, steps):
    return [centre + cmath.rect(radius, math.radians(start + (end - start) * i / steps)) for i in range(steps + 1)]


def resample(points, step, closed=True):
    """Even steps along the outline, wherever its corners are."""
    points = points + points[:1] * closed
    length = sum(abs(b - a) for a, b in zip(points, points[1:]))
    step, ahead, result = length / round(length / step), 0.37 * step * closed, []
    for a, b in zip(points, points[1:]):
        while ahead < abs(b - a) - 1e-9:
            result.append(a + (b - a) * ahead / abs(b - a))
            ahead += step
        ahead -= abs(b - a)
    return result + points[-1:] * (not closed)


def inside(point, loop):
    return sum((a.imag > point.imag) != (b.imag > point.imag)
               and point.real < a.real + (point.imag - a.imag) * (b - a).real / (b - a).imag
               for a, b in zip(loop, loop[1:] + loop[:1])) % 2 == 1


def pixel_outline(cells):
    """The one loop round a set of unit cells, with a vertex at every pixel's corner."""
    sides = {(c + a, c + b) for c in cells for a, b in ((0, 1), (1, 1 + 1j), (1 + 1j, 1j), (1j, 0))}
    onward = dict(side for side in sides if side[::-1] not in sides)
    loop = [min(onward, key=lambda p: (p.imag, p.real))]
    while onward[loop[-1]] != loop[0]:
        loop.append(onward[loop[-1]])
    return loop


def rasterise(loop, size=60):
    return pixel_outline({complex(x, y) for x in range(size) for y in range(size)
                          if inside(complex(x + 0.5, y + 0.5), loop)})


def marched(stairs):
    """What marching squares makes of the same pixels."""
    return [(a + b) / 2 for a, b in zip(stairs, stairs[1:] + stairs[:1])]


def series(seed, count=None):
    generator = random.Random(seed)
    memory, step, value, points = generator.choice([0, 0.6, 1]), generator.uniform(2, 12), 0, []
    for i in range(count or generator.randint(12, 120)):
        value = memory * value + generator.gauss(0, 14)
        points.append(complex(10 + step * i, 200 + value))
    return points


def pen_stroke(seed):
    """Shaky, and turning back on itself once or twice."""
    generator = random.Random(seed)
    points, heading, bend, shake = [200 + 200j], generator.uniform(0, 6), 0, generator.choice([0, 0.05, 0.2])
    for _ in range(generator.randint(6, 70)):
        bend = 0.9 * bend + generator.gauss(0, 0.04)
        heading += bend + (math.pi + generator.gauss(0, 0.1)) * (generator.random() < 0.04)
        points.append(points[-1] + cmath.rect(generator.uniform(0.4, 2.5), heading))
    return [p + complex(generator.gauss(0, shake), generator.gauss(0, shake)) for p in points]


def blob(seed, count=None, size=20):
    generator = random.Random(seed)
    waves = [(k, generator.uniform(0, 0.4 / k), generator.uniform(0, 6)) for k in (2, 3, 5)]
    return [size * (1.5 + 1.5j + p * (1 + sum(a * math.sin(k * cmath.phase(p) + phase) for k, a, phase in waves)))
            for p in ring(count or generator.randint(5, 40), 1, 0)]


def area(points):
    return abs(sum((a.conjugate() * b).imag for a, b in zip(points, points[1:] + points[:1]))) / 2


def lines(points, closed):
    return Subpath([Segment("L", [a, b]) for a, b in zip(points, points[1:] + points[:1] * closed)], closed)


def mean_distance(points, truth):
    return sum(distance_to(p, truth) for p in points) / len(points)


def kinks(curve, least=3):
    return [place for place, turn in curve.turns() if turn > least]


def potrace(ink):
    """Its outlines as one path with the id a, in absolute commands: in tenths of a pixel, with y up."""
    height, width = ink.shape
    bitmap = f"P4 {width} {height}\n".encode() + numpy.packbits(ink, axis=1).tobytes()
    text = subprocess.run(["potrace", "--svg", "--flat"], input=bitmap, capture_output=True, check=True).stdout.decode()
    data, here = "", 0j
    for letter, numbers in re.findall(r"([Mmlcz])([^Mmlcz]*)", re.search(r' d="([^"]*)"', text)[1]):
        points = [complex(*map(int, pair)) for pair in re.findall(r"(-?\d+)\s+(-?\d+)", numbers)]
        count = 3 if letter == "c" else 1
        data += "Z" * (letter == "z")
        for first in range(0, len(points), count):
            group = [here * (letter != "M") + p for p in points[first:first + count]]
            data, here = data + letter.upper() + coordinates(group, 0), group[-1]
    return svg(f'<path id="a" transform="translate(0,{height}) scale(.1,-.1)" d="{data}"/>', f'viewBox="0 0 {width} {height}"')
