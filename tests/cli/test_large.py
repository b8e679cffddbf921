"""Very long lines, which are done in sections, and lines that are closely packed."""
import cmath
import math
import re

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
