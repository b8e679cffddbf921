"""The scheme `fair`, and nodes that are pleasant to edit."""
import cmath
import math
import random
import xml.etree.ElementTree as ET

import numpy
import pytest
from drawings import kinks
from support import distances_to, gap, outline, polygon, ring, run, smooth, svg

SODIPODI = "http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd"


def fair(points, closed=True, *options, normals=None):
    note = f' data-normals="{normals}"' if normals else ""
    return outline(smooth(svg(polygon(points, 'id="a"' + note, closed, 4)), "-sfair", *options))[0]


def bends(curve):
    """Curvature, and the turn that it stands for, at 33 places on each segment."""
    t, step = numpy.linspace(0, 1, 33), 1e-4
    at = numpy.array([[s.at(t - step), s.at(t), s.at(t + step)] for s in curve.segments])
    speed, pull = (at[:, 2] - at[:, 0]) / (2 * step), (at[:, 2] - 2 * at[:, 1] + at[:, 0]) / step**2
    curvature = (speed.conj() * pull).imag / abs(speed)**3
    return curvature, curvature * abs(speed) / len(t)


def sign_changes(turns, closed, least=0):
    lobes = numpy.split(turns, numpy.flatnonzero(numpy.diff(turns > 0)) + 1)
    signs = [lobe.sum() > 0 for lobe in lobes if abs(lobe.sum()) > least]
    return sum(a != b for a, b in zip(signs, signs[1:] + signs[:1] * closed))


def inflections(curve):
    return sign_changes(bends(curve)[1].ravel(), curve.closed, math.radians(0.3))


def sketch(seed):
    dice = random.Random(seed)
    if seed % 2:
        count = dice.randint(4, 12)
        return [cmath.rect(dice.uniform(30, 70), math.tau * (i + dice.uniform(-0.3, 0.3)) / count) for i in range(count)], True
    points, heading = [0j], 0
    for _ in range(dice.randint(3, 9)):
        heading += dice.choice([1, 1, -1]) * dice.uniform(0.1, 2)
        points.append(points[-1] + cmath.rect(dice.uniform(8, 50), heading))
    return points, False


@pytest.mark.parametrize("seed", range(40))
def test_it_passes_through_its_points_with_even_curvature_and_no_needless_wave(seed):
    points, closed = sketch(seed)
    curve = fair(points, closed)
    edges = numpy.diff(points + points[:2] * closed)
    curvature = bends(curve)[0]
    jumps = abs(curvature[:, 0] - numpy.roll(curvature[:, -1], 1))[not closed:]
    assert all(min(abs(node - p) for node in curve.nodes()) < 1e-4 for p in points) and not kinks(curve, 0.3)
    turns = numpy.angle(edges[1:] / edges[:-1])
    assert inflections(curve) <= sign_changes(turns, closed)
    in_a_row = abs(turns).min() < math.radians(3)
    assert in_a_row or (jumps <= 0.2 / abs(edges).min() + 0.07 * abs(curvature[not closed:, 0])).all()
    assert len(curve.segments) <= 3 * len(points)


@pytest.mark.parametrize("seed", range(12))
def test_it_is_the_same_from_either_end_and_any_start(seed):
    points, closed = sketch(seed)
    other = (points[2 * closed:] + points[:2 * closed])[::-1]
    assert gap(fair(points, closed), fair(other, closed)) < 0.02


@pytest.mark.parametrize("rest", [[100 + 30j, 80 + 70j], [120 - 40j, 170 - 40j]], ids=["a bend", "an S"])
def test_it_moves_steadily_as_a_turn_changes_its_sign(rest):
    curves = [fair([-20 + 40j, 0, complex(40, step / 20), 80] + rest, False) for step in range(-8, 9)]
    assert max(gap(a, b) for a, b in zip(curves, curves[1:])) < 0.6


@pytest.mark.parametrize("closed", [True, False])
def test_uneven_points_of_a_circle_give_that_circle(closed):
    points = [cmath.rect(80, angle) for angle in (0, 0.2, 1.1, 1.3, 4.4)]
    assert max(abs(abs(p) - 80) for p in fair(points, closed).samples()) < 0.08
    arcs = fair(points, closed, "--emit=arcs", "-t0.002").segments
    assert len(arcs) <= 6 and [s.arc[0] for s in arcs] == pytest.approx([80] * len(arcs), abs=0.003)


def test_points_in_a_row_give_lines_and_two_rows_that_meet_a_corner():
    assert fair([0, 50, 100, 130 + 30j, 100 + 60j, 50 + 60j, 60j, -30 + 30j]).kinds() == "LLCCLLCC"
    assert fair([0, 50, 100, 100 + 30j, 100 + 60j], False).kinds() == "LLLL"


def test_it_meets_corners_and_straight_edges_cleanly():
    curve = fair([0, 100, 130 + 30j, 100 + 70j, 50j], normals="corner 0,-1 auto auto corner")
    assert curve.kinds()[0] == curve.kinds()[-1] == "L" and sorted(kinks(curve, 0.3), key=abs) == [0, 50j]
    assert fair([0, 100, 130 + 30j, 100 + 70j, 50j], True, "--corners=75").kinds()[-1] == "L"


@pytest.mark.parametrize("seed", range(1, 24, 2))
def test_it_is_perpendicular_to_every_given_normal_on_either_side(seed):
    points, _ = sketch(seed)
    dice = random.Random(seed)
    normals = [p / abs(p) * cmath.rect(dice.choice([1, -1]), dice.uniform(-0.4, 0.4)) if dice.random() < 0.6 else None
               for p in points]
    curve = fair(points, normals=" ".join(f"{n.real:.8f},{n.imag:.8f}" if n else "auto" for n in normals))
    for point, normal in zip(points, normals):
        [leaving] = [s for s in curve.segments if abs(s.points[0] - point) < 1e-3]
        assert not normal or abs(math.cos(cmath.phase((leaving.points[1] - leaving.points[0]) / normal))) < 0.005
    assert not kinks(curve, 0.4)


def test_curvature_is_continuous_at_a_given_normal():
    curve = fair([0, 50 + 20j, 80 + 70j, 60 + 130j], False, normals="auto auto 1,-0.1 auto")
    curvature = bends(curve)[0]
    assert abs(curvature[1:, 0] - curvature[:-1, -1]).max() < 0.15 * abs(curvature).mean()


@pytest.mark.parametrize("normals", [None, "0,-1 1,0 0,1 -1,0"])
def test_a_slender_oval_has_no_waist(normals):
    assert inflections(fair([-100j, 45, 100j, -45], normals=normals)) == 0


@pytest.mark.parametrize("points", [[0, 100, 50, 60 + 40j], [0, 100, 50 + 0.01j], [0, 100, 100.001 + 0.001j, 10j], [0, 10]])
@pytest.mark.parametrize("closed", [True, False])
def test_it_always_gives_an_answer(points, closed):
    samples = fair(points, closed).samples()
    assert max(map(abs, samples)) < 200 and max(distances_to(points, samples)) < 1e-3


def test_it_has_no_levels():
    assert run("-sfair", "--levels=2", stdin=svg("")).returncode == 2


@pytest.mark.parametrize("options", ["-sfair", "-sm4pt", "-smlr", "-smlr -m2", "-sl4pt", "-sllr", "--corners=none"])
@pytest.mark.parametrize("tips, start, slant", [(2, 0, 0), (2, 2, 0), (1, 3, 0), (0, 1, 0), (2, 1, 0.4)])
def test_a_symmetric_shape_gets_symmetric_nodes(options, tips, start, slant):
    side = [22 - 45j, 41 - 5j, 30 + 38j]
    points = [-62j] * (tips > 0) + side + [57j] * (tips > 1) + [-p.conjugate() for p in side[::-1]]
    turn = cmath.rect(1, slant)
    [curve] = outline(smooth(svg(polygon([p * turn for p in points[start:] + points[:start]], decimals=4)), *options.split()))
    nodes = [node / turn for node in curve.nodes()]
    assert max(min(abs(a + b.conjugate()) for b in nodes) for a in nodes) < 0.05


def test_loops_that_only_touch_are_both_round_but_one_that_a_line_ends_on_stays_there():
    loops = polygon(ring(4, 50, 0)) + polygon(ring(4, 50, 100), 'id="b"')
    result = smooth(svg(loops), "-smlr")
    assert not kinks(outline(result)[0]) and not kinks(outline(result, "b")[0])
    tied = smooth(svg(polygon([0, 50, 60 + 70j, 40j]) + polygon([50, 90 - 10j], 'id="b"', False)), "-smlr")
    assert 50 in outline(tied)[0].nodes()


@pytest.mark.parametrize("data, options, types", [
    ("M0,0 L100,0 100,100 0,100Z", "-sfair", "sssss"),
    ("M0,0 L100,0 100,100 0,100Z M200,0 L300,0 300,100", "-sfair", "sssss" "csc"),
    ("M0,0 L100,0 130,30 100,60 0,60Z", "-sfair --corners=89", None),
    ("M0,0 L100,0 100,100 0,100Z", "-sfair --emit=arcs", ""), ("M0,0 L100,0 100,100 0,100Z", "-sfair --emit=lines", "")])
def test_a_file_from_inkscape_gets_node_types(data, options, types):
    body = f'<path id="a" d="{data}" sodipodi:nodetypes="ccccc"/>'
    result = smooth(svg(body, f'xmlns:sodipodi="{SODIPODI}"'), *options.split())
    if types is None:
        turns = [turn for _, turn in outline(result)[0].turns()]
        types = "".join("sc"[turn > 1] for turn in turns[-1:] + turns)
    assert ET.fromstring(result)[0].get(f"{{{SODIPODI}}}nodetypes", "") == types
    assert "sodipodi" not in smooth(svg(f'<path d="{data}"/>'), *options.split())


def test_the_ends_of_a_wave_straighten_instead_of_curling_round():
    curvature = bends(fair([0j, 40 + 100j, 80, 120 + 100j, 160], False))[0]
    assert max(abs(curvature[0, 0]), abs(curvature[-1, -1])) < 0.25 * abs(curvature[len(curvature) // 2]).max()


def test_a_steep_normal_makes_no_lobe_beyond_a_corner():
    curve = fair([0j, 60, 80 + 30j, 20 + 50j], normals="0,-1 auto 0.6,0.8 corner")
    assert max(s.at(t / 8).imag for s in curve.segments for t in range(8)) < 55 and len(kinks(curve, 0.3)) == 1
