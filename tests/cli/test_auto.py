"""--scheme auto, on outlines whose true curves are known."""
import cmath
import math
import random

import pytest
from drawings import arc, facet
from support import ROOT, Segment, coordinates, distance_to, gap, outline, parse, polygon, ring, run, smooth, svg
from test_schemes import CENTRE, UNEVEN, crosses_itself

BRACKET = (ROOT / "samples" / "bracket.svg").read_text()
[LEAF] = parse("M40,200 C60,60 200,140 250,60 L330,60 Q370,60 370,110 L370,220 C300,380 150,200 40,200 Z")


def star(tips, inner):
    return [p for pair in zip(ring(tips), ring(tips, inner, start=math.pi / tips)) for p in pair]


def restore(points, *arguments, closed=True, decimals=9):
    return outline(smooth(svg(polygon(points, closed=closed, decimals=decimals)), *arguments))[0]


POLYGONS = [[0, 80, 80 + 10j, 10j], [0, 100, 50 + 4j], [0, 100, 30 + 70j],
            [0, 60, 60 - 20j, 100 + 10j, 60 + 40j, 60 + 20j, 20j],
            [0, 40, 70 - 30j, 60 - 40j, 95 - 40j, 95 - 5j, 85 - 15j, 50 + 20j, 20j],
            [10, 90, 100 + 10j, 100 + 50j, 90 + 60j, 10 + 60j, 50j, 10j], [0, 50, 100, 100 + 50j, 50j],
            *(ring(n, start=0.3) for n in range(3, 10)), [ring(47)[4 * i % 47] for i in range(47)],
            [0, 98, 100 - 92j, 82 - 101j, 18 - 100j, 1 - 91j],
            [complex(9 * i + i * i % 4, 6 * (i % 2) + i % 3 / 2) for i in range(30)] + [130 + 90j],
            [20, 140, 160 + 30j, 160 + 90j, 140 + 120j, 20 + 120j, 90j, 30j],
            [180 + 100j, 140 + 120j, 60 + 120j, 20 + 100j, 60 + 80j, 140 + 80j], star(3, 80),
            [29, 72 + 1j, 100 + 30j, 99 + 69j, 70 + 100j, 31 + 98j, 1 + 71j, 28j],
            *(star(n, r) for n in (4, 5, 6, 8, 12, 24) for r in (38, 60, 78, 92))]


@pytest.mark.parametrize("decimals", [0, 2, 6])
def test_polygons_stars_and_arrows_come_out_byte_for_byte(decimals):
    text = svg("\n".join(polygon([p + 500 * i for p in points], "", decimals=decimals)
                         for i, points in enumerate(POLYGONS)))
    result = run(stdin=text)
    assert result.stdout.decode() == text
    assert b"every vertex is a corner; --scheme m4pt" in result.stderr


def test_even_steps_give_back_the_very_curves():
    curve = restore(facet(LEAF, 7), decimals=3)
    assert curve.kinds() == "CLCLC" and gap(curve, LEAF) < 0.03


@pytest.mark.parametrize("handles", [(73 - 22j, 108 + 26j), (67 + 40j, 103 - 22j), (-9 - 60j, 100 + 54j)])
def test_a_lopsided_cubic_comes_back_as_one(handles):
    first, second = handles
    points = [3 * t * (1 - t) ** 2 * first + 3 * t * t * (1 - t) * second + 100 * t ** 3
              for t in (i / 24 for i in range(25))]
    assert restore(points, closed=False, decimals=4).kinds() == "C"


def test_a_thinned_outline_finds_the_joints_that_its_vertices_miss():
    ends = [c + cmath.rect(40, math.radians(a + b)) for c, b in ((300 + 100j, 0), (100 + 100j, 180))
            for a in (-82, -61, -43, -19, 3, 20, 44, 63, 84)]
    curve = restore(ends, "--emit", "arcs")
    lines = [s.points for s in curve.segments if s.kind == "L"]
    assert sorted(round(p.imag, 2) for line in lines for p in line) == [60, 60, 140, 140]


@pytest.mark.parametrize("points", [ring(10), ring(37), ring(400), [CENTRE + 100 * u for u in UNEVEN]])
@pytest.mark.parametrize("decimals", [2, 6])
def test_points_on_a_circle_give_that_circle(points, decimals):
    curve = restore(points, "--emit", "arcs", decimals=decimals)
    assert curve.kinds() == "AAA"
    assert max(abs(abs(p - CENTRE) - 100) for p in curve.samples()) < 2 * 10**-decimals + 0.001


def test_a_plate_comes_back_as_lines_and_one_radius_for_each_fillet():
    plate, hole, hexagon, slot, triangle = outline(smooth(BRACKET, "--emit", "arcs"), "bracket")
    radii = [[round(s.arc[0], 3) for s in part.segments if s.arc] for part in (plate, hole, slot)]
    assert radii == [[8, 8, 13, 13], [7] * 3, [5] * 4]
    assert (plate.kinds().count("L"), hexagon.kinds(), triangle.kinds()) == (6, "L" * 6, "LLL")
    assert {p for p, turn in plate.turns() if turn > 0.2} == {40 + 4j, 46 + 10j, 4 + 56j}


def test_arcs_are_circles_on_the_page_under_an_uneven_transform():
    squashed = [complex(p.real / 2, -p.imag) for p in ring(16)]
    [curve] = outline(smooth(svg(polygon(squashed, 'id="a" transform="scale(2,-1)"')), "--emit", "arcs"))
    assert curve.kinds() == "AAA"
    assert max(abs(abs(complex(2 * p.real, -p.imag) - CENTRE) - 100) for p in curve.samples()) < 0.01


def test_a_plotted_function_is_smooth_through_its_points_even_at_sharp_peaks():
    def height(x):
        return 200 + 180 * math.sin(x / 25)

    points = [complex(x, height(x)) for x in range(0, 400, 12)]
    curve = restore(points, closed=False, decimals=2)
    truth = [complex(x / 4, height(x / 4)) for x in range(1600)]
    assert max(turn for _, turn in curve.turns()) < 1
    assert max(distance_to(p, truth) for p in curve.samples(6)) < 0.25


@pytest.mark.parametrize("change", [
    lambda points: (points[::-1], 1), lambda points: (points[3:] + points[:3], 1),
    lambda points: (points, cmath.rect(1, 0.7)), lambda points: (points, 1e-6), lambda points: (points, 3e4j),
    lambda points: ([q for a, b in zip(points, points[1:] + points[:1]) for q in (a, a + (b - a) * 0.3)], 1)])
def test_scale_rotation_direction_start_and_extra_points_do_not_matter(change):
    generator = random.Random(1)
    uneven = [s.at((i + generator.uniform(-0.2, 0.2) * (i > 0)) / n) for s in LEAF.segments
              for n in [1 if s.kind == "L" else 8] for i in range(n)]
    points, factor = change(uneven)
    changed = restore([p * factor for p in points], "-t", str(0.01 * abs(factor)), decimals=14)
    changed.segments = [Segment(s.kind, [p / factor for p in s.points]) for s in changed.segments]
    assert gap(changed, restore(uneven, "-t", "0.01")) < 0.03
    assert changed.kinds().count("C") > 4


@pytest.mark.parametrize("sample", ["bracket", "island", "whale"])
def test_a_second_run_changes_nothing(sample):
    once = smooth((ROOT / "samples" / f"{sample}.svg").read_text())
    assert smooth(once) == once


def test_a_curve_backs_off_from_another_subpath_only_where_they_would_cross():
    wall = "M297.5,190 299,190 299,210 297.5,210Z"
    text = svg(f'<path id="a" d="M{coordinates(ring(12, start=math.pi / 12))}Z {wall}"/>')
    points = outline(smooth(text))[0].samples()
    assert max(p.real for p in points) < 297.5
    assert max(abs(abs(p - CENTRE) - 100) for p in points if p.real < 290) < 0.1


def test_a_thin_crescent_does_not_cross_itself():
    curve = restore(arc(CENTRE, 100, 0, 180, 18) + arc(CENTRE - 0.4j, 98.3, 175, 5, 7))
    assert "C" in curve.kinds() and not crosses_itself(curve)


def test_verbose_and_compare_tell_what_was_done():
    result = run("-v", "--compare", stdin=svg(polygon(arc(CENTRE, 100, 0, 180, 6))))
    assert b"1 of 1 shapes smoothed, 7 nodes before" in result.stderr
    assert b"2 corners kept, greatest move 3.4" in result.stderr
    overlay = result.stdout.decode().split('data-pnsmooth="compare"')[1]
    assert overlay.count("h0") == 7 + 2
    assert smooth(result.stdout) == result.stdout.decode()


def test_a_spike_that_may_not_be_a_corner_makes_no_wild_curve():
    curve = restore([30 + 30j, 20 + 30j, 30 + 30j, 90 + 90j], "--corners", "none", closed=False)
    assert max(abs(p - (50 + 50j)) for p in curve.samples()) < 100


def test_fillets_rounded_to_two_decimals_keep_one_radius():
    points = [p for i, c in enumerate((70 + 40j, 40j, 0, 70)) for p in arc(c, 6, 90 * i, 90 * i + 90, 6)]
    curve = restore(points, "--emit", "arcs", decimals=2)
    assert curve.kinds() == "AL" * 4
    assert [s.arc[0] for s in curve.segments if s.arc] == pytest.approx([6] * 4, abs=0.02)


def test_two_edges_between_lines_are_a_fillet():
    points = [p for i, c in enumerate((70 + 40j, 40j, 0, 70)) for p in arc(c, 12, 90 * i, 90 * i + 90, 2)]
    assert restore(points, "--emit", "arcs").kinds() == "AL" * 4


def test_a_bowl_of_truetype_parabolas_has_no_kink():
    controls = [CENTRE + complex(1.3 * p.real, p.imag) for p in ring(8, 100, 0, math.pi / 8)]
    parabolas = [Segment("Q", [(a + b) / 2, b, (b + c) / 2])
                 for a, b, c in zip(controls, controls[1:] + controls[:1], controls[2:] + controls[:2])]
    curve = restore([s.at(t) for s in parabolas for t in (0, 0.5)], decimals=3)
    assert max(turn for _, turn in curve.turns()) < 0.5


@pytest.mark.parametrize("radius, facets", [(40, 3), (48, 4), (20, 5), (45, 8)])
def test_a_rounded_rectangle_keeps_its_short_sides_straight(radius, facets):
    inner = complex(180 - 2 * radius, 100 - 2 * radius)
    points = [p for i, c in enumerate((inner, 1j * inner.imag, 0, inner.real))
              for p in arc(c, radius, 90 * i, 90 * i + 90, facets)]
    curve = restore(points, "--emit", "arcs", decimals=3)
    assert curve.kinds() == "AL" * 4
    assert [s.arc[0] for s in curve.segments if s.arc] == pytest.approx([radius] * 4, abs=0.005)


@pytest.mark.parametrize("count, radius, decimals", [(36, 10, 2), (128, 10, 3), (48, 80, 0)])
def test_a_circle_with_rounded_coordinates_has_one_radius(count, radius, decimals):
    curve = restore(ring(count, radius, 200.337 + 100.171j), "--emit", "arcs", decimals=decimals)
    assert [s.arc[0] for s in curve.segments] == pytest.approx([radius] * 3, abs=0.4 * 10**-decimals)


@pytest.mark.parametrize("count", [12, 16, 24, 48])
def test_a_slim_ellipse_has_round_tips(count):
    curve = restore([complex(p.real, p.imag / 6) for p in ring(count, 90, 0)], decimals=3)
    truth = [complex(p.real, p.imag / 6) for p in ring(2000, 90, 0)]
    assert max(turn for _, turn in curve.turns()) < 1
    assert max(distance_to(p, truth + truth[:1]) for p in curve.samples(8)) < 0.1


def test_two_points_with_normals_make_an_arc():
    text = svg('<polyline id="a" points="0,0 100,0" data-normals="-1,-1 1,-1"/>')
    [curve] = outline(smooth(text))
    assert min(p.imag for p in curve.samples()) == pytest.approx(50 - 50 * math.sqrt(2), abs=0.05)


def test_among_coarse_curves_a_bowl_is_rounded_and_a_long_hexagon_is_not():
    bowl = [140 + 170j, *arc(170 + 200j, 30, -90, 90, 4), 140 + 230j]
    hexagon = [280 + 200j, 265 + 208j, 235 + 208j, 220 + 200j, 235 + 192j, 265 + 192j]
    data = " ".join(f"M{coordinates(loop, 3)}Z" for loop in (ring(16, 130), bowl, hexagon))
    _, rounded, kept = outline(smooth(svg(f'<path id="a" d="{data}"/>')))
    assert "C" in rounded.kinds() and kept.kinds() == "L" * 6


@pytest.mark.parametrize("decimals", [0, 4])
def test_a_slice_of_pie_with_few_vertices_gets_its_arc(decimals):
    curve = restore(arc(100 + 100j, 90, 0, 90, 6) + [100 + 100j], decimals=decimals)
    assert set(curve.kinds()[:-2]) == {"C"} and curve.kinds().endswith("LL")


@pytest.mark.parametrize("angles", [(3, 60, 141, 209, 296), (5, 48, 131, 170, 228, 290)])
def test_an_uneven_cell_whose_few_corners_lie_on_a_circle_stays(angles):
    text = svg(polygon([200 + 200j + cmath.rect(60, math.radians(a)) for a in angles], decimals=2))
    assert smooth(text) == text
