"""An outline that is smoothed stays clear of what it was clear of."""
import cmath
import math
import xml.etree.ElementTree as ET

import pytest
from support import distances_to, element, outline, polygon, ring, smooth, svg

RADIUS, SIDES = 30, 14
FLAT = RADIUS * math.cos(math.pi / SIDES)  # how far its right edge is from the centre
DISC = ring(SIDES, RADIUS, 0, math.pi / SIDES)
OPTIONS = ["", "-t 0.1", "-t 0.3", "-t 3", "--emit arcs", "--emit lines", "--handles", "--corners none"]


def box(left, half):
    return [complex(left, -half), complex(left + 2 * half, -half), complex(left + 2 * half, half), complex(left, half)]


def samples(text, identifier):
    return outline(text, identifier)[0].samples(60)


def assert_round_on_the_left(text):
    assert min(p.real for p in samples(text, "a")) < -FLAT - 0.3


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("gap", [0, 0.002, 0.02, 0.1, 0.4])
def test_a_disc_does_not_enter_the_box_beside_it(gap, options):
    text = smooth(svg(polygon(DISC, decimals=4) + polygon(box(round(FLAT, 4) + gap, 20), 'id="b"', decimals=4)),
                  *options.split())
    assert max(p.real for p in samples(text, "a")) <= min(p.real for p in samples(text, "b")) + 0.005
    assert_round_on_the_left(text)


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("gap", [0.02, 0.3])
def test_two_discs_that_face_each_other_stay_apart(gap, options):
    text = smooth(svg(polygon(DISC, decimals=4) + polygon([p + 2 * FLAT + gap for p in DISC], 'id="b"', decimals=4)),
                  *options.split())
    assert max(p.real for p in samples(text, "a")) <= min(p.real for p in samples(text, "b")) + 0.005
    assert_round_on_the_left(text)


@pytest.mark.parametrize("options", ["", "-t 3", "--emit arcs", "--emit arcs -t 0.001"])
def test_a_speck_is_not_swallowed(options):
    text = smooth(svg(polygon(DISC, decimals=4) + polygon(box(FLAT + 0.02, 0.01), 'id="b"', decimals=4)), *options.split())
    assert max(p.real for p in samples(text, "a") if abs(p.imag) < 0.5) < FLAT + 0.025
    assert_round_on_the_left(text)


def test_handles_keep_the_gap_when_they_are_drawn_again():
    once = smooth(svg(polygon(DISC, decimals=4) + polygon(box(FLAT + 0.1, 20), 'id="b"', decimals=4)), "--handles", "--id", "a")
    again = smooth(once)
    assert len(ET.fromstring(again).findall(".//*[@data-pnsmooth]")) > SIDES
    assert element(again).get("d") == element(once).get("d")


@pytest.mark.parametrize("gap", [0.003, 0.01])
def test_lobes_that_nearly_touch_at_a_vertex_do_not_cross(gap):
    """Their tangent there leans, so that each curve would swing into the other beside the vertex."""
    lobe = [complex(p.real, 0.5 * p.imag) * cmath.rect(1, 0.16) for p in ring(12, 40, 0)]
    right = max(p.real for p in lobe)
    mirrored = [complex(2 * right + gap - p.real, p.imag) for p in lobe]
    text = smooth(svg(polygon(lobe, decimals=6) + polygon(mirrored, 'id="b"', decimals=6)))
    assert "C" in element(text).get("d")
    assert max(p.real for p in samples(text, "a")) <= min(p.real for p in samples(text, "b")) + 0.002


@pytest.mark.parametrize("options", ["", "-t 0.1", "--emit arcs"])
def test_a_piece_cut_from_a_disc_does_not_overlap_it(options):
    """Their border begins and ends part of the way along an edge of the disc."""
    disc = ring(32, 30, 0)
    ends = [disc[-5] + 0.6 * (disc[-6] - disc[-5]), disc[5] + 0.4 * (disc[6] - disc[5])]
    piece = [ends[0], *disc[-5:], *disc[:6], ends[1], 60 + 40j, 60 - 40j]
    text = smooth(svg(polygon(disc, decimals=4) + polygon(piece, 'id="b"', decimals=4)), *options.split())
    inner, outer = samples(text, "a"), samples(text, "b")
    along = [p for p in inner if cmath.phase(ends[0]) < cmath.phase(p) < cmath.phase(ends[1])]
    assert "L" * 9 not in outline(text)[0].kinds() and max(distances_to(along, outer)) < 0.02
