"""Numbers at the edge of what arithmetic can do."""
import re

import pytest
from support import element, outline, polygon, ring, run, smooth, svg
from test_limits import capped


@pytest.mark.parametrize("end", ["1e-200,0", "1e-30,1e-30", "0,1e-9"])
@pytest.mark.parametrize("options", ["--refit", "--refit --denoise auto", "--refit --denoise 0.1 --emit arcs"])
def test_an_arc_of_nearly_a_full_turn_keeps_its_size(end, options):
    text = smooth(svg(f'<path id="a" d="M0,0 A7,7 0 1 0 {end}"/>'), *options.split())
    assert f"A7,7 0 1 0 {end}" in text or max(map(abs, outline(text)[0].samples())) == pytest.approx(14, abs=0.2)


@pytest.mark.parametrize("options", ["", "-s m4pt", "-s mlr --denoise 0.3", "--refit", "--emit arcs"])
def test_a_shape_that_is_too_far_and_too_flat_is_left_with_a_warning(options):
    text = svg(polygon(ring(20, 30, 3e12 + 3e12j), 'transform="matrix(1 1 1 1.000000001 0 0)"', decimals=3))
    result = run(*options.split(), stdin=text)
    assert result.returncode == 0 and result.stdout.decode() == text and b"distance from the origin" in result.stderr


@pytest.mark.parametrize("options", ["-s m4pt", "--refit", ""])
def test_noise_that_is_tiny_beside_the_edges_is_refused_at_once(options):
    text = svg(polygon([10 + 10j, 70 + 20j, 30 + 60j], 'transform="scale(1e11)"', decimals=0))
    result = capped("--denoise", "0.4", *options.split(), stdin=text)
    assert result.returncode == 0 and result.stdout.decode() == text and b"--denoise" in result.stderr


@pytest.mark.parametrize("radii, most", [("2e-9,2e-9", 4), ("2e-9,4", 60)], ids=["a speck", "a needle"])
def test_a_tiny_arc_far_from_the_origin_does_not_multiply(radii, most):
    text = smooth(svg(f'<path id="a" d="M2000000.000000003,2000000 A{radii} 10 0 1 2000000.000000001,2000000.000000001"/>'),
                  "--refit", "--emit", "arcs")
    assert len(re.findall("[LCA]", element(text).get("d"))) <= most


def test_a_coarse_tolerance_does_not_round_a_small_shape_away():
    [curve] = outline(smooth(svg(polygon(ring(30, 0.2, 0.3 + 0.3j), decimals=5)), "-t", "30"))
    assert max(abs(abs(p - 0.3 - 0.3j) - 0.2) for p in curve.samples()) < 0.1


def test_a_radius_that_is_scaled_up_is_not_rounded_to_nothing():
    data = "M0,0 A0.0001,0.0002 0 0 1 30,0 L40,20 L20,40 L0,30 L-5,10"
    arc = outline(smooth(svg(f'<path id="a" d="{data}"/>'), "-s", "m4pt", "--precision", "1"))[0].segments[0]
    assert arc.arc[:2] == [0.0001, 0.0002]


def test_a_coarse_tolerance_does_not_collapse_a_small_loop():
    [curve] = outline(smooth(svg(polygon(ring(25, 0.2, 0.3 + 0.3j, 0.1), decimals=5)), "-t30", "-sm4pt"))
    assert max(abs(abs(p - 0.3 - 0.3j) - 0.2) for p in curve.samples()) < 0.06


def test_a_tolerance_that_is_finer_than_the_arithmetic_does_not_multiply_the_nodes():
    result = capped("-sm4pt", "-t0.01", stdin=svg(polygon(ring(9, 1e5) + [3e5], 'id="a" transform="translate(1e14)"')))
    assert 4 < len(outline(result.stdout.decode())[0].segments) < 60


def test_max_move_spares_the_digits_of_a_half_turn_that_is_kept():
    data = "M0.004,0 A50.01,50.01 0 0 1 100.006,0 L" + " ".join(f"{p.real:.3f},{p.imag:.3f}" for p in ring(90, 50, 50)[1:44])
    text = svg(f'<path id="a" d="{data}"/>')
    [given], [result] = outline(text), outline(smooth(text, "--precision=1", "--max-move=0.3"))
    assert "C" in result.kinds() and result.segments[0] == given.segments[0]
