"""A page of shapes in one path, as after an editor's Combine, fares as its shapes would apart."""
import cmath
import math
import random

import pytest
from support import coordinates, outline, run, smooth, svg

PLACES = [complex(400 * x, 400 * y) for x in range(12) for y in range(5)]


def path_of(loops, decimals=3):
    return svg('<path id="a" d="' + "".join(f"M{coordinates(loop, decimals)}Z" for loop in loops) + '"/>')


def radius(angle):
    return 10 + 2 * math.cos(3 * angle) + math.sin(2 * angle)


def blob(count, centre, shake=lambda: 0):
    return [centre + cmath.rect(radius(a) + shake(), a) for i in range(count) for a in [math.tau * i / count]]


def greatest_error(text):
    return max(abs(abs(p - centre) - radius(cmath.phase(p - centre)))
               for curve, centre in zip(outline(text), PLACES) for p in curve.samples())


@pytest.mark.parametrize("options", [[], ["--emit=arcs"], ["-sfair"], ["-sm4pt"]])
def test_small_curves_are_as_close_as_alone(options):
    alone, together = (smooth(path_of(blob(60, centre) for centre in places), *options) for places in (PLACES[:1], PLACES))
    assert greatest_error(together) < 1.2 * greatest_error(alone) < 0.05


def test_refitting_keeps_small_curves():
    given = smooth(path_of(blob(120, centre) for centre in PLACES), "-sm4pt", "-t0.0005", "--precision=5")
    result = smooth(given, "--refit")
    assert result.count("C") < given.count("C") and greatest_error(result) < 0.02


def test_small_shaky_loops_are_cleaned():
    generator = random.Random(3)
    result = smooth(path_of(blob(200, centre, lambda: generator.gauss(0, 0.06)) for centre in PLACES), "--denoise=auto")
    assert max(len(curve.segments) for curve in outline(result)) < 30 and greatest_error(result) < 0.25


def hull(points):
    def half(ordered):
        kept = []
        for p in ordered:
            while len(kept) > 1 and ((kept[-1] - kept[-2]).conjugate() * (p - kept[-1])).imag <= 0:
                kept.pop()
            kept.append(p)
        return kept[:-1]

    ordered = sorted(points, key=lambda p: (p.real, p.imag))
    return half(ordered) + half(ordered[::-1])


@pytest.mark.parametrize("seed", range(4))
def test_chance_among_many_polygons_proves_no_curve(seed):
    generator = random.Random(seed)
    text = path_of(hull([centre + complex(generator.gauss(0, 20), generator.gauss(0, 20)) for _ in range(40)])
                   for centre in PLACES)
    assert smooth(text) == text


def test_the_small_turns_of_a_very_long_line_are_still_curves():
    generator = random.Random(1)
    points = [complex(way * (reach + 2 * math.sin(math.pi * i / 12)), 4 * row - 2 * math.cos(math.pi * i / 12))
              for row in range(8000) for way, reach in [((-1) ** row, generator.uniform(20, 60))] for i in range(13)]
    assert b" 0 corners kept" in run("-v", stdin=svg(f'<polyline points="{coordinates(points, 3)}"/>')).stderr


@pytest.mark.parametrize("count", [1, 20])
def test_boxes_on_a_grid_do_not_make_the_curves_after_them_seem_rounded(count):
    boxes = [[corner, corner + 20 + i % 7, corner + 20 + i % 7 + (20 + i % 5) * 1j, corner + (20 + i % 5) * 1j]
             for i in range(201) for corner in [40 * complex(i % 20, i // 20 + 1)]]
    centres = [40 * i - 50j for i in range(count)]
    curves = outline(smooth(path_of(boxes + [blob(40, centre) for centre in centres])))
    assert all(set(curve.kinds()) == {"L"} for curve in curves[:201])
    assert max(abs(abs(p - centre) - radius(cmath.phase(p - centre)))
               for curve, centre in zip(curves[201:], centres) for p in curve.samples()) < 0.05
