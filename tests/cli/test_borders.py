"""Shared borders."""
import math
import random

import pytest
from support import ROOT, coordinates, distance_to, element, gap, outline, polygon, ring, run, smooth, svg

RIVER = [complex(200 + 30 * math.sin(i / 2), 20 * i) for i in range(15)]
WEST, EAST = RIVER + [280j, 0], RIVER[::-1] + [400, 400 + 280j]


def along_river(subpath):
    return [p for p in subpath.samples(6) if distance_to(p, RIVER) < 5 and 10 < p.imag < 270]


@pytest.mark.parametrize("scheme", ["auto", "m4pt", "mlr"])
@pytest.mark.parametrize("emit", ["curves", "arcs", "lines"])
def test_neighbours_get_one_curve_across_transforms(scheme, emit):
    east = polygon([(p - 50) / 2j for p in EAST], 'id="b" transform="translate(50) rotate(90) scale(2)"')
    text = smooth(svg(polygon(WEST) + east), "-s", scheme, "--emit", emit, "--precision", "6")
    [west], [other] = outline(text), outline(text, "b")
    border = [p * 2j + 50 for p in other.samples(6)]
    assert max(distance_to(p, RIVER) for p in along_river(west)) > 0.3
    assert max(distance_to(p, border) for p in along_river(west)) < 1e-4
    assert all(min(abs(p - junction) for p in west.nodes()) < 1e-6 for junction in (RIVER[0], RIVER[-1]))


def test_separate_borders_are_smoothed_each_by_itself():
    both = svg(polygon(WEST) + polygon(EAST, 'id="b"'))
    alone = smooth(svg(polygon(WEST)), "-s", "m4pt")
    assert element(smooth(both, "-s", "m4pt", "--borders", "separate")).get("d") == element(alone).get("d")


def test_a_border_with_an_unsmoothed_neighbour_stays():
    [west] = outline(smooth(svg(polygon(WEST) + polygon(EAST, 'id="b"')), "-s", "m4pt", "--skip", "b"))
    assert west.kinds().startswith("L" * 14 + "C")
    assert west.nodes()[:15] == pytest.approx(RIVER)


def test_a_held_copy_says_how_to_free_it():
    result = run("--id", "a", stdin=svg(polygon(ring(20)) + polygon(ring(20), 'id="b"')))
    assert b"--borders separate" in result.stderr


@pytest.mark.parametrize("scheme", ["auto", "m4pt", "mlr"])
def test_a_fill_and_its_outline_stay_together(scheme):
    points = [complex(p.real, p.imag / 2) for p in ring(17)]
    stroke = (points[5:] + points[:6])[::-1]
    text = smooth(svg(polygon(points) + polygon(stroke, 'id="b"', closed=False)), "-s", scheme)
    [fill], [line] = outline(text), outline(text, "b")
    assert set(fill.kinds()) == {"C"} and not line.closed
    assert set(fill.nodes()) == set(line.nodes()) and gap(fill, line) < 0.01


def test_close_contours_do_not_cross():
    inner = ring(10, 100)
    outer = [200 + 200j + (p - 200 - 200j) * 1.02 for a, b in zip(inner, inner[1:] + inner[:1])
             for p in (a, (a + b) / 2)]
    wall = f'<path id="b" d="M{coordinates(outer)}Z"/>'
    text = smooth(svg(polygon(inner) + wall), "--id", "a")
    points = outline(text)[0].samples()
    assert max(distance_to(p, inner + inner[:1]) for p in points) > 0.5
    for a, b in zip(outer, outer[1:]):
        assert min(((p - a) / (b - a)).imag for p in points) > 0


def test_a_map_keeps_its_straight_border_and_rounds_its_coast():
    [north] = outline(smooth((ROOT / "samples" / "island.svg").read_text()), "north")
    assert ("L", [290 + 110j, 160 + 120j]) in [(s.kind, s.points) for s in north.segments]
    assert north.kinds().count("C") > 10


@pytest.mark.parametrize("scheme", ["auto", "m4pt"])
def test_threads_do_not_change_the_bytes(scheme):
    generator = random.Random(2)
    shapes = [[p + complex(generator.gauss(0, 0.2), generator.gauss(0, 0.2))
               for p in ring(24, 30, complex(i % 20 * 58, i // 20 * 58))] for i in range(300)]
    text = svg("".join(polygon(points, "") for points in shapes + shapes[::7]))
    assert smooth(text, "-j1", "-s", scheme) == smooth(text, "-j5", "-s", scheme) != text


@pytest.mark.parametrize("scheme", ["auto", "m4pt", "mlr"])
def test_open_lines_that_start_together_each_keep_their_own_way(scheme):
    arc = ring(40)[:20]
    parted = arc[:6] + [2 * arc[5] - p for p in (ring(40) * 2)[44:30:-1]]
    text = smooth(svg(polygon(arc, closed=False) + polygon(parted, 'id="b"', closed=False)), "-s", scheme)
    for name, line in ("a", arc), ("b", parted):
        [result] = outline(text, name)
        assert "C" in result.kinds()
        assert max(distance_to(p, line) for p in result.samples()) < 2
        assert min(abs(p - arc[5]) for p in result.nodes()) < 1e-6
