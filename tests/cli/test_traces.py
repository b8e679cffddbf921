"""--refit --denoise on the curves that tracers write; and --denoise on contours, masks and dashes."""
import cmath
import math
import random
import re

import numpy
import pytest
from drawings import kinks, marched, pixel_outline, potrace
from support import coordinates, gap, outline, polygon, run, smooth, svg

CLEAN = "--refit", "--denoise", "auto"
GRID = numpy.add.outer(1j * numpy.arange(200), numpy.arange(320)) + 0.5 + 0.5j


def box(centre, half, radius=0):
    beyond = GRID - centre
    return numpy.hypot(*((abs(part) - size + radius).clip(0) for part, size in
                         ((beyond.real, half.real), (beyond.imag, half.imag)))) <= radius


RING = (abs(GRID - 70.3 - 80.6j) < 52) & (abs(GRID - 70.3 - 80.6j) > 37)
STEM = box(150 + 80j, 8 + 50j) | box(170 + 122j, 25 + 8j)
PILL = box(255 + 60j, 45 + 14j, 14)
WAVE = (abs(GRID.imag - 170 - 12 * numpy.sin(GRID.real / 17)) < 6) & (abs(GRID.real - 160) < 130)


@pytest.fixture(scope="module")
def logo():
    """The trace, and each outline of it before and after, in tenths of a pixel."""
    trace = potrace(RING | STEM | PILL | WAVE)
    return trace, outline(trace), outline(smooth(trace, *CLEAN))


def near(outlines, centre):
    return [s for s in outlines if abs(numpy.mean(s.samples()) / 10 - complex(centre.real, 200 - centre.imag)) < 22]


def test_a_trace_is_known_and_moves_less_than_a_pixel_and_a_half(logo):
    trace, before, after = logo
    assert "traced" in run("--explain", *CLEAN, "-o", "/dev/null", stdin=trace).stderr.decode()
    assert sum(len(s.segments) for s in after) < 0.7 * sum(len(s.segments) for s in before)
    assert all(min(gap(s, other) for other in before) < 15 for s in after)


def test_a_ring_becomes_two_circles(logo):
    radii = [abs(numpy.array(s.samples()) / 10 - (70.3 + 119.4j)) for s in near(logo[2], 70 + 80j)]
    assert sorted(r.mean() for r in radii) == pytest.approx([37, 52], abs=0.15)
    assert all(r.max() - r.min() < 0.25 for r in radii)


def test_stems_are_straight_and_round_ends_stay_round(logo):
    [stem], [pill] = near(logo[2], 163 + 98j), near(logo[2], 255 + 60j)
    assert stem.kinds() == "LLLLLL" and not kinks(pill)


def test_it_is_the_same_at_any_scale(logo):
    trace, _, after = logo
    scaled = outline(smooth(trace.replace('transform="', 'transform="scale(7) '), *CLEAN))
    assert all(min(gap(s, other) for other in after) < 3 for s in scaled)


def traced_twice(seed):
    """A rounded box of lines and parabolas whose nodes are on half pixels."""
    dice, parts = random.Random(seed), []
    for quarter, centre in enumerate([145 + 95j, 35 + 95j, 35 + 35j, 145 + 35j]):
        at = [centre + cmath.rect(15 + dice.uniform(-0.3, 0.3), math.pi / 2 * (quarter + i / 3)) for i in range(4)]
        at = [complex(round(2 * p.real), round(2 * p.imag)) / 2 for p in at]
        control = centre + cmath.rect(16.6, math.pi / 2 * (quarter + 1 / 3))
        parts.append(f"{coordinates(at[:1], 1)} Q{coordinates([control, at[2]], 1)} L{coordinates(at[3:], 1)}")
    return "M" + " L".join(parts) + " Z"


@pytest.mark.parametrize("seed", range(4))
def test_a_fill_stays_in_its_hole_and_the_frame_keeps_four_nodes(seed):
    text = svg(f'<path id="a" d="{traced_twice(seed)}"/><path id="b" d="M0,0 H180 V130 H0 Z {traced_twice(seed + 9)}"/>')
    result = smooth(text, "--refit", "--denoise", 1)
    [fill], [frame, hole] = outline(result), outline(result, "b")
    assert frame.kinds() == "LLLL" and not kinks(fill) and gap(fill, hole) < 0.02


def test_a_given_length_always_acts():
    dice = random.Random(1)
    xs = [0, *sorted(dice.uniform(0, 100) for _ in range(14)), 100]
    lumpy = [complex(x, 0.2 * math.sin(x / 16)) for x in xs]
    cubics = " ".join("C" + coordinates([a + (b - a) * k / 3 for k in (1, 2, 3)], 2) for a, b in zip(lumpy, lumpy[1:]))
    [curve] = outline(smooth(svg(f'<path id="a" d="M0,0 {cubics} C110,0 120,10 120,20 V60 H0 Z"/>'), "--refit", "--denoise", 1))
    assert len(curve.segments) <= 6


def test_drawn_curves_are_no_trace_and_the_note_says_what_helps():
    text = svg('<path id="a" d="M0,50 C0,20 20,0 50,0 C90,0 100,30 100,50 L50,110 Z"/>')
    result = run(*CLEAN, stdin=text)
    assert result.stdout.decode() == text and b"--denoise with a length" in result.stderr


def test_even_steps_of_a_coarse_mask_give_straight_sides():
    turned = (GRID - 160 - 100j) * cmath.rect(1, math.atan(1 / 6))
    coarse = ((abs(turned.real) < 17) & (abs(turned.imag) < 11)).repeat(2, 0).repeat(2, 1)
    stairs = pixel_outline({complex(x, y) for y, x in zip(*coarse.nonzero())})
    assert outline(smooth(svg(polygon(marched(stairs), decimals=1)), "--denoise", 3))[0].kinds() == "LLLL"


def segments_of_dash(seed):
    dice = random.Random(seed)
    places = [0] * 5 + list(numpy.cumsum([dice.uniform(0.3, 2) for _ in range(40)]))  # the pen rests first
    dash = [complex(x + dice.gauss(0, 0.12), x / 40 + dice.gauss(0, 0.12)) for x in places]
    [curve] = outline(smooth(svg(polygon(dash, closed=False, decimals=2)), "--denoise", "auto"))
    return len(curve.segments)


def test_most_shaky_dashes_are_smoothed():
    """So few points can pass for measurements, which must stay."""
    assert sum(segments_of_dash(seed) <= 3 for seed in range(20)) >= 16


def contour_lines(height, size=36):
    """The edges that marching squares finds at height zero, as loose lines."""
    edges = []
    for cell in (complex(x, y) for x in range(size) for y in range(size)):
        corners = [cell + step for step in (0, 1, 1 + 1j, 1j, 0)]
        cuts = [a + (b - a) * height(a) / (height(a) - height(b))
                for a, b in zip(corners, corners[1:]) if height(a) * height(b) < 0]
        edges += zip(cuts[::2], cuts[1::2])
    return "".join(polygon([10 * a, 10 * b], "", False, 4) for a, b in edges)


@pytest.mark.parametrize("seed", range(4))
def test_a_contour_plot_gains_no_corners(seed):
    dice = random.Random(seed)
    waves = [(cmath.rect(dice.uniform(0.15, 0.6), dice.uniform(0, 6)), dice.uniform(0, 6)) for _ in range(6)]
    loose = svg(contour_lines(lambda p: sum(math.sin((p * k).real + phase) for k, phase in waves)))
    text = smooth(loose, "--join", "--scheme", "llr", "--degree", 1)
    plain, denoised = (int(re.search(rb"(\d+) corners? kept", run("-v", *options, stdin=text).stderr)[1])
                       for options in ([], ["--denoise", "auto"]))
    assert denoised <= plain


def test_a_mitred_ornament_on_a_grid_is_no_pixels():
    text = svg('<path id="a" d="M3,13 V4 H1 H0 V3 V1 V0 H1 H3 H4 V1 V3 H13 L12,4 H4 V12 Z M3,3 V1 H1 V3 Z" '
               'transform="scale(20)"/>')
    assert smooth(text, "--denoise", "auto") == text


def test_a_small_drawing_needs_more_evidence_than_a_large_one():
    def is_traced(places):
        glyph = re.search("<path[^>]*>", potrace(WAVE[150:190, 100:145]))[0].replace('id="a"', "")
        drawing = svg("".join(f'<g transform="translate({x})">{glyph}</g>' for x in places))
        return b"traced" in run("--explain", *CLEAN, stdin=drawing).stderr
    assert is_traced([0, 600]) and not is_traced([0, 1])
