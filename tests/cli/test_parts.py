"""--emit arcs on machine parts."""
import cmath
import math

import pytest
from drawings import arc, blob, kinks
from support import coordinates, outline, polygon, ring, run, smooth, svg


def arcs(points, *options, decimals=6):
    return outline(smooth(svg(polygon(points, decimals=decimals)), "--emit", "arcs", *options))[0]


def radii(curve):
    return [s.arc[0] for s in curve.segments if s.arc]


def centre(segment):
    a, b, c = (segment.at(t) for t in (0, 0.5, 1))
    ratio = (c - a) / (b - a)
    return a + (b - a) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)


def cut(loop, limit):
    """The part of a convex loop with x up to the limit."""
    kept = []
    for a, b in zip(loop, loop[1:] + loop[:1]):
        kept += [a] * (a.real <= limit)
        if (a.real <= limit) != (b.real <= limit):
            kept.append(a + (b - a) * (limit - a.real) / (b - a).real)
    return kept


@pytest.mark.parametrize("decimals", [2, 3, 6])
@pytest.mark.parametrize("sides", [20, 32, 64, 200])
@pytest.mark.parametrize("flat", [2.1, 4.4, 6.2])
def test_a_d_shaped_hole_keeps_one_radius_up_to_its_corners(flat, sides, decimals):
    curve = arcs([p * cmath.rect(1, 0.4) + 50 + 50j for p in cut(ring(sides, 8, 0), flat)], decimals=decimals)
    assert curve.kinds().count("L") == 1 and len(kinks(curve)) == 2
    assert radii(curve) == pytest.approx([8] * len(radii(curve)), abs=0.01) and len(radii(curve)) <= 3


@pytest.mark.parametrize("sides", [24, 48])
def test_two_circles_that_cut_each_other_keep_their_radii(sides):
    left = cut(ring(sides, 10, 0), 7)
    height = max(p.imag for p in left if abs(p.real - 7) < 1e-9)
    first = next(i for i, p in enumerate(left) if abs(p - complex(7, height)) < 1e-9)
    left = left[first:] + left[:first]
    curve = arcs(left + [14 - p for p in left[1:-1]])
    assert set(curve.kinds()) == {"A"} and radii(curve) == pytest.approx([10] * len(radii(curve)), abs=0.001)
    assert sorted(p.imag for p in kinks(curve)) == pytest.approx([-math.sqrt(51), math.sqrt(51)], abs=0.001)


def test_a_plate_that_was_moved_after_rounding_has_tangent_fillets():
    points = [p for i, c in enumerate((64 + 33j, 33j, 0, 64)) for p in arc(c, 5, 90 * i, 90 * i + 90, 8)]
    curve = arcs([complex(round(p.real, 2), round(p.imag, 2)) + 7.123456 + 1.98765j for p in points])
    assert sorted(curve.kinds()) == list("AAAALLLL") and not kinks(curve, 0.1)
    assert radii(curve) == pytest.approx([5] * 4, abs=0.02)


def test_a_small_hole_far_from_the_origin_in_six_digits_has_one_radius():
    text = svg('<polygon id="a" points="' + " ".join(f"{p.real:g},{p.imag:g}" for p in ring(50, 1.5, 1234.567 + 45.678j)) + '"/>')
    assert radii(outline(smooth(text, "--emit", "arcs"))[0]) == pytest.approx([1.5] * 3, abs=0.002)


@pytest.mark.parametrize("sides, centre_in_mm", [(50, 142.5 + 231.25j), (36, 61 + 177j), (64, 200.5 + 15j)])
def test_a_hole_that_was_rounded_in_millimetres_and_written_in_pixels_has_one_radius(sides, centre_in_mm):
    points = [complex(round(p.real, 3), round(p.imag, 3)) * 96 / 25.4 for p in ring(sides, 2, centre_in_mm)]
    assert radii(arcs(points)) == pytest.approx([2 * 96 / 25.4] * 3, abs=0.005)


def test_holes_that_are_equal_or_concentric_come_out_so():
    holes = [ring(24, 2.5, complex(13.337 * i, 7.771 * i), i) for i in range(6)]
    holes += [ring(40, 4, 13.337 + 7.771j), ring(24, 2.55, 99)]
    text = smooth(svg("".join(polygon(hole, f'id="h{i}"', decimals=2) for i, hole in enumerate(holes))), "--emit", "arcs")
    curves = [outline(text, f"h{i}")[0] for i in range(8)]
    assert len({radius for curve in curves[:6] for radius in radii(curve)}) == 1
    assert radii(curves[7]) == pytest.approx([2.55] * 3, abs=0.005)
    assert abs(centre(curves[1].segments[0]) - centre(curves[6].segments[0])) < 3e-4


@pytest.mark.parametrize("points", [[complex(p.real, p.imag / 3) for p in ring(n, 30, 0)] for n in (14, 19, 40)]
                         + [blob(seed, 28) for seed in range(5)])
def test_there_are_never_more_segments_than_there_were_edges(points):
    curve = arcs(points, decimals=3)
    assert len(curve.segments) <= len(points)
    assert ("A" in curve.kinds()) == (len(points) > 14)  # so few arcs would be further off than the edges


PLATE = [0, 80, 86 + 6j, 86 + 20j, 20j]
COARSE = svg('<path id="a" d="' + " ".join(f"M{coordinates(loop, 5)}Z" for loop in [
    PLATE, *(ring(n, n / 3, 8 * n - 30 + 10j) for n in (5, 6, 7, 8)),
    arc(70 + 10j, 3, -90, 90, 4) + arc(50 + 10j, 3, 90, 270, 4)]) + '"/>')


def test_coarse_holes_are_circles_only_when_asked():
    plate, *holes, slot = outline(smooth(COARSE, "--emit", "arcs", "--holes"))
    assert plate.nodes()[:-1] == PLATE and radii(slot) == pytest.approx([3] * 4, abs=0.001) and not kinks(slot)
    assert [radii(hole) for hole in holes] == [pytest.approx([n / 3] * 3, abs=0.001) for n in (5, 6, 7, 8)]
    plain = run("--emit", "arcs", "--strict", stdin=COARSE)
    assert outline(plain.stdout.decode())[2].kinds() == "L" * 6 and b"--holes" in plain.stderr


@pytest.mark.parametrize("sides, radius", [(10, 3), (13, 4), (15, 5), (30, 10)])
def test_the_hull_of_two_faceted_circles_is_a_slot_with_their_radius(sides, radius):
    circle = ring(sides, radius, 0)
    top = max(range(sides // 2 + 1), key=lambda i: round(circle[i].imag, 9))
    slot = [p + 30 for p in circle[-top:] + circle[:top + 1]] + circle[top + (sides % 4 == 2):sides - top + 1 - (sides % 4 == 2)]
    curve = arcs(slot, "--holes")
    assert radii(curve) == pytest.approx([radius] * len(radii(curve)), abs=0.001) and len(radii(curve)) >= 2
    assert curve.kinds().count("L") == 2 and not kinks(curve, 0.1)


def radii_of(text, identifier="a"):
    [part] = outline(text, identifier)
    return [segment.arc[0] for segment in part.segments if segment.kind == "A"]


@pytest.mark.parametrize("sides", [22, 26, 30, 34])
def test_the_hull_of_faceted_circles_gets_their_radius(sides):
    centres = [100 + 60j, -100 + 60j, -100 - 60j, 100 - 60j]
    firsts = [0, sides // 4 + 1, sides // 2, sides - sides // 4]
    points = [centre + cmath.rect(3, math.tau * (first + i) / sides) for centre, first in zip(centres, firsts)
              for i in range(sides // 4 + 1)]
    assert radii_of(smooth(svg(polygon(points, decimals=3)), "--emit=arcs")) == pytest.approx([3] * 4, abs=0.01)


def test_a_notch_whose_sides_miss_its_circle_keeps_one_radius():
    tip = ring(13, 2, 0)[-3:] + ring(13, 2, 0)[:4]
    points = [-5 + 15j, 30 + 15j, 30 - 15j, -5 - 15j, complex(-5, tip[0].imag), *tip, complex(-5, tip[-1].imag)]
    assert radii_of(smooth(svg(polygon(points, decimals=5)), "--emit=arcs")) == pytest.approx([2, 2], abs=1e-3)


@pytest.mark.parametrize("sides", [24, 48])
def test_the_offset_of_a_faceted_arc_is_round(sides):
    points = [p * (20 + cmath.rect(3, way * math.pi / sides)) for p in ring(sides, 1, 0)[:sides // 2] for way in (-1, 1)]
    assert radii_of(smooth(svg(polygon(points + [-20 - 30j, 20 - 30j], decimals=3)), "--emit=arcs")) \
        == pytest.approx([23, 23], abs=0.05)


def test_slices_whose_facets_are_split_in_different_places_share_one_circle():
    def slice_at(share, every):
        points = ring(24, 4)
        return [p for i, (a, b) in enumerate(zip(points, points[1:] + points))
                for p in [a, a + (b - a) * share][:1 + (i % every == 0)]]

    result = smooth(svg(polygon(slice_at(0.25, 2), decimals=5) + polygon(slice_at(0.6, 3), 'id="b"', decimals=5)), "--emit=arcs")
    assert radii_of(result) + radii_of(result, "b") == pytest.approx([4] * 6, abs=1e-3)


@pytest.mark.parametrize("sides, travel", [(26, 4), (50, 1)])
def test_a_short_slot_keeps_its_flats(sides, travel):
    points = [p + (travel if p.real > 0 else 0) for p in ring(sides, 8, 0)]
    [slot] = outline(result := smooth(svg(polygon(points, decimals=4)), "--emit=arcs"))
    assert slot.kinds().count("L") == 2 and radii_of(result) == pytest.approx([8] * 4, abs=0.002)


@pytest.mark.parametrize("sides", [24, 32, 64])
def test_fillets_that_were_offset_for_a_kerf_come_back(sides):
    def fillet(quarter):
        return [1j**quarter * (cmath.rect(4, math.tau * i / sides) + cmath.rect(0.1, math.tau * side / sides))
                for i in range(sides // 4 + 1) for side in (max(i - 0.5, 0), min(i + 0.5, sides / 4))]

    points = [centre + p for quarter, centre in enumerate([40 + 20j, 20j, 0, 40]) for p in fillet(quarter)]
    found = radii_of(smooth(svg(polygon(points, decimals=4)), "--emit=arcs"))
    assert 4 <= len(found) <= 8 and found == pytest.approx([4.1] * len(found), rel=0.015)
