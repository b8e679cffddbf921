"""Very long lines, which are done in sections, and lines that are closely packed."""
import cmath
import math
import random
import re

import numpy
import pytest
from support import coordinates, outline, polygon, ring, run, smooth, svg


def wavy_radius(angle):
    return 20000 + 30 * math.sin(1500 * angle)


@pytest.mark.parametrize("options", [["-sm4pt"], ["-smlr", "-m2"], [], ["--denoise=auto"]])
@pytest.mark.parametrize("closed", [True, False])
def test_threads_share_a_long_line_without_a_trace(options, closed):
    count = 37_000
    points = [cmath.rect(wavy_radius(a) + 0.2 * math.sin(i * i) * ("--denoise=auto" in options), a)
              for i in range(count - 99 * (not closed)) for a in [math.tau * i / count]]
    text = svg(polygon(points, closed=closed, decimals=6))
    result = smooth(text, "-j1", *options)
    assert smooth(text, "-j3", *options) == result
    [curve] = outline(result)
    assert curve.closed == closed and len(curve.segments) < count / 2
    assert max(degrees for _, degrees in curve.turns()) < 2
    assert max(abs(abs(p) - wavy_radius(cmath.phase(p))) for p in curve.samples(3)) < 3


def test_a_curve_among_packed_rings_still_backs_off():
    rings = [ring(24, 150 + i / 4, 0, 0.3) for i in range(400)]
    coarse = ring(12, 139.4, 0, math.pi / 12)  # its circle would run through the wall
    wall = f'<path d="M{coordinates([136 - 1j, 136 + 1j, 140 + 1j, 140 - 1j])}Z"/>'
    text = smooth(svg("".join(polygon(points, "") for points in rings) + polygon(coarse) + wall))
    points = outline(text)[0].samples()
    assert text.count("<path") == len(rings) + 2
    assert max(p.real for p in points if abs(p.imag) < 1.5) < 136


def test_the_greatest_move_is_from_a_lines_own_edges():
    points = [cmath.rect(100 + i / 400, i * math.pi / 8.1) for i in range(2000)]
    report = run("-v", "-t0.01", stdin=svg(polygon(points, closed=False))).stderr.decode()
    assert float(re.search(r"greatest move (\S+)", report)[1]) == pytest.approx(105 * (1 - math.cos(math.pi / 16.2)), rel=0.02)


def test_nodes_and_corners_are_counted_over_the_same_shapes():
    report = run("-v", stdin=svg(polygon(ring(4, 50)) + polygon(ring(40), ""))).stderr
    assert b"1 of 2 shapes smoothed, 40 nodes before and 5 after, 0 corners" in report


def test_what_other_threads_read_ahead_is_used_only_where_it_is_so():
    def shapes(i):
        data = coordinates(ring(24, 40, 100 * i + 100j))
        broken = data.replace(" ", "\r\n")
        return (f'<!-- <path d="M0,0 9,9"/> --><path d="M{broken}Z"/><polyline\tpoints=\'{data}\'/>'
                f'<polygon title="a &lt;polyline points=\'1,1\'" points="{data}"/><path d = "M{data}&#90;"/>'
                f'<polygon data-normals="{"corner " * 24}" points="{data}"/><text> d="</text>')

    text = svg("".join(map(shapes, range(80))))
    alone = run("-j1", "--borders=separate", stdin=text)
    assert len(text) > 200_000 and alone.stdout.count(b"<path") == 80 * 5
    assert run("-j3", "--borders=separate", stdin=text).stdout == alone.stdout


def test_a_coarse_clean_line_keeps_the_promise_of_denoise():
    points = [cmath.rect(5000 + i, i / 8) for i in range(700)]
    [curve] = outline(smooth(svg(polygon(points, closed=False)), "--denoise=0.5"))
    assert curve.kinds().count("L") > 690


def pendulum(count):
    """Its turns lie ever closer, and cross at shallow angles."""
    return [math.exp(-i / count) * (cmath.rect(100, i / 13) + cmath.rect(60, i / 4.335)) for i in range(count)]


@pytest.mark.parametrize("options", [[], ["--emit=arcs"]])
def test_a_tangle_gets_no_kinks_for_crossings_that_cannot_be_seen(options):
    text = svg(polygon(pendulum(20_000), closed=False))
    result = smooth(text, "-j1", *options)
    assert smooth(text, "-j3", *options) == result
    [curve] = outline(result)
    assert sum(degrees > 2 for _, degrees in curve.turns()) < 10


def test_a_tangle_unguards_nothing_outside_it():
    coarse = ring(12, 40, 400, math.pi / 12)  # its circle would run through the wall
    wall = f'<path d="M{coordinates([439 - 1j, 439 + 1j, 443 + 1j, 443 - 1j])}Z"/>'
    text = smooth(svg(polygon(pendulum(9000), "", closed=False) + polygon(coarse) + wall))
    points = outline(text)[0].samples()
    assert max(p.real for p in points if abs(p.imag) < 1.5) < 439 and min(p.real for p in points) < 360.1


def test_a_long_line_of_few_curves_gets_no_nodes_for_seams():
    points = [complex(900 * math.cos(a), 400 * math.sin(a)) for i in range(30_000) for a in [math.tau * i / 30_000]]
    [curve] = outline(smooth(svg(polygon(points, decimals=3)), "-t0.05"))
    assert len(curve.segments) <= 16 and max(degrees for _, degrees in curve.turns()) < 1


@pytest.mark.parametrize("closed", [True, False])
def test_the_sections_of_a_long_line_keep_its_corners_and_its_start(closed):
    scallop = [cmath.rect(10, math.pi * (5 / 6 - i / 12)) for i in range(8)]
    points = [cmath.rect(2200 + p.imag, (17.3205 * n + p.real) * math.tau / 17.3205 / 800) for n in range(800) for p in scallop]
    [curve] = outline(smooth(svg(polygon(points, closed=closed, decimals=5))))
    turns = [degrees for _, degrees in curve.turns()]
    assert sum(degrees > 90 for degrees in turns) == 799 + closed and not any(1 < degrees <= 90 for degrees in turns)
    assert abs(curve.samples()[0] - points[0]) < 1e-4


@pytest.mark.parametrize("scheme", ["m4pt", "mlr", "fair"])
def test_a_moved_copy_gets_the_curve_that_it_would_get_alone(scheme):
    points = [0, 30 + 4j, 47 + 25j, 21 + 52j, -9 + 38j, -14 + 11j]
    moved, nearly = [p + 200.25 for p in points], [p + 400 + 0.5 * (p == 0) for p in points]
    together = smooth(svg(polygon(points, "") + polygon(moved) + polygon(nearly, 'id="b"')), "-s", scheme)
    for name, own in ("a", moved), ("b", nearly):
        alone = outline(smooth(svg(polygon(own)), "-s", scheme))[0]
        assert outline(together, name)[0].samples() == pytest.approx(alone.samples(), abs=0.002)


def test_a_route_that_fills_its_page_is_not_taken_for_noise():
    generator = random.Random(5)
    dots = [complex(generator.uniform(0, 300), generator.uniform(0, 300)) for _ in range(3000)]
    dots.sort(key=lambda p: (p.imag // 12, p.real * (-1) ** (p.imag // 12)))
    assert b"shaky" not in run("--denoise=auto", "--explain", stdin=svg(polygon(dots, closed=False, decimals=2))).stderr


@pytest.mark.parametrize("options", [[], ["--emit=arcs"], ["--denoise=auto"]])
def test_a_long_series_with_level_stretches_stays(options):
    generator = random.Random(2)
    levels = [generator.choice([0, 0, 0, generator.uniform(5, 90)]) for _ in range(9000)]
    text = svg(polygon([complex(i, level + i / 70) for i, level in enumerate(levels)], closed=False, decimals=2))
    assert smooth(text, *options) == text


def test_each_of_two_families_of_lines_keeps_its_order():
    """Just above each wave runs a finer one, along its edges, which the wave's own curve would cross."""
    def wave(n):
        return [complex(x, 4.1 * n + 30 * math.sin(x / 35 + n / 400)) for x in range(0, 430, 22)]

    def follower(n):
        return [a + share * (b - a) + 0.05j for a, b in zip(wave(n), wave(n)[1:]) for share in (0, 0.5)]

    def heights(name):
        points = outline(text, name)[0].samples(30)
        return numpy.interp(range(5, 400), [p.real for p in points], [p.imag for p in points])

    text = smooth(svg("".join(polygon(wave(n), f'id="a{n}"', closed=False, decimals=4)
                              + polygon(follower(n), f'id="b{n}"', closed=False, decimals=4)
                              for n in range(90))
                      + "".join(polygon([470 + 1j * p - 30j for p in wave(n / 3)], "", closed=False) for n in range(360))))
    assert text.count("C") > 900
    assert all((heights(f"a{n}") < heights(f"b{n}") + 0.02).all() for n in range(90))


def test_graph_paper_does_not_hide_a_crossing():
    places = [complex(150 * (i % 5), 150 * (i // 5)) for i in range(25)]
    paper = "".join(f'<path d="M{i}.1,-40V700"/><path d="M-40,{i}.1H700"/>' for i in range(-40, 700, 2))
    text = smooth(svg(paper + "".join(polygon(ring(12, 30, at, math.pi / 12), f'id="a{i}"')
                                      + polygon(ring(4, 29.1 * math.sqrt(2), at, math.pi / 4), "")
                                      for i, at in enumerate(places))))
    assert max(max(abs((p - at).real), abs((p - at).imag)) for i, at in enumerate(places)
               for p in outline(text, f"a{i}")[0].samples()) < 29.11


@pytest.mark.parametrize("count", [1000, 60000])
def test_a_route_through_dots_stays_however_long_it_is(count):
    generator = random.Random(7)
    dots = [complex(generator.uniform(0, 400), generator.uniform(0, 400)) for _ in range(count)]
    band = 800 / math.sqrt(count)
    dots.sort(key=lambda p: (p.imag // band, p.real * (-1) ** (p.imag // band)))
    text = svg(polygon(dots, closed=False, decimals=2))
    assert smooth(text) == text


@pytest.mark.parametrize("options", [["-v"], ["--explain", "--handles"], ["--format=dxf"], ["--compare"]])
def test_shapes_far_apart_in_a_long_file_share_a_border(options):
    """Shapes are written, and their curves freed, some thousands at a time."""
    arc = [200 + 200j + cmath.rect(80, math.pi * i / 12) for i in range(13)]
    dots = "".join(polygon(ring(12 + i % 5, 1, complex(4 * (i % 70), 500 + 4 * (i // 70))), "", decimals=3) for i in range(4200))
    halves = polygon([*arc, 200 + 100j], 'id="a"'), polygon([*arc, 120 + 400j, 280 + 400j], 'id="b"')
    text = svg(halves[0] + dots + halves[1])
    result = smooth(text, "-j2", *options)
    assert result == smooth(text, "-j1", *options)
    if options == ["-v"]:
        for name in "ab":
            alone = outline(smooth(svg("".join(halves))), name)[0]
            assert "C" in alone.kinds()
            assert outline(result, name)[0].samples() == pytest.approx(alone.samples(), abs=0.01)


def test_a_ragged_coast_keeps_its_vertices_however_finely_it_bends():
    """Its gentle bends are no larger than its rounding, but a fit would have nothing to average."""
    generator = random.Random(3)
    headings = numpy.cumsum([generator.gauss(0, 0.4) for _ in range(1500)])
    points = numpy.round(200 + 200j + numpy.cumsum(0.25 * numpy.exp(1j * headings)), 2)
    result = outline(smooth(svg(polygon(points, closed=False, decimals=2))))[0]
    assert "C" in result.kinds()
    off = [abs(points - segment.points[-1]).min() > 1e-9 for segment in result.segments]
    assert sum(off) < len(off) / 5


def test_a_route_through_stipples_is_clearly_meant():
    generator = random.Random(8)
    dots = numpy.array([complex(generator.triangular(0, 900), generator.uniform(0, 900)) for _ in range(4000)])
    for i in range(1, len(dots)):
        nearest = i + abs(dots[i:] - dots[i - 1]).argmin()
        dots[[i, nearest]] = dots[[nearest, i]]
    text = svg(polygon(dots, closed=False, decimals=2))
    result = run("--explain", "-q", stdin=text)
    _, verdict, confidence, *_ = result.stderr.split(b"\t")
    assert result.stdout.decode() == text and verdict == b"drawn" and float(confidence) > 0.95
