"""--scheme monotone."""
import cmath

import pytest
from drawings import kinks, series
from support import distances_to, element, gap, outline, polygon, ring, run, smooth, svg

PLATEAUS = [complex(15 * i, y) for i, y in enumerate([90, 90, 88, 20, 20, 20, 20, 90, 90, 55, 90, 90])]


def chart(points, *options, closed=False):
    return outline(smooth(svg(polygon(points, closed=closed, decimals=2)), "-s", "monotone", *options))[0]


@pytest.mark.parametrize("turn", [1, -1, 1j])
@pytest.mark.parametrize("points", [PLATEAUS, *(series(seed, 30) for seed in range(8)),
                                    [complex(i ** 1.7, 40 * (i % 3)) for i in range(9)]])
def test_it_passes_every_point_smoothly_and_each_span_stays_between_its_values(points, turn):
    points = [complex(round(p.real, 2), round(p.imag, 2)) * turn for p in points]
    curve = chart(points)
    assert curve.nodes() == pytest.approx(points) and "C" in curve.kinds() and not kinks(curve, 0.5)
    for segment in curve.segments:
        a, b = segment.points[0] / turn, segment.points[-1] / turn
        for p in (segment.at(i / 16) / turn for i in range(17)):
            assert a.real - 1e-9 <= p.real <= b.real + 1e-9
            assert min(a.imag, b.imag) - 1e-9 <= p.imag <= max(a.imag, b.imag) + 1e-9


def test_plateaus_are_lines():
    assert chart(PLATEAUS).kinds() == "LCCLLLCLCCL"


def test_an_area_and_the_band_on_it_have_the_curves_of_their_lines():
    low = series(1, 15)
    high = [complex(a.real, b.imag - 300) for a, b in zip(low, series(2, 15))]
    text = smooth(svg(polygon(low, 'id="line"', False, 2) + polygon(high + low[::-1], 'id="band"', decimals=2)
                      + polygon(low + [complex(low[-1].real, 500), complex(low[0].real, 500)], decimals=2)), "-s", "monotone")
    [line], [filled], [band] = outline(text, "line"), outline(text), outline(text, "band")
    assert filled.segments[:14] == line.segments and filled.kinds()[14:] == "LLL"
    band.segments = band.segments[15:29]
    assert gap(band, line) < 0.01


@pytest.mark.parametrize("values", [(80, 20, 20), (20, 20, 80), (80, 20, 50, 50, 50), (60, 30, 40, 10)])
@pytest.mark.parametrize("area_first", [False, True])
def test_the_top_of_an_area_is_its_line_even_where_that_is_level(values, area_first):
    top = [complex(30 * i, value) for i, value in enumerate(values)]
    shapes = [polygon(top, closed=False, decimals=0), polygon([100j, *top, top[-1].real + 100j], 'id="b"', decimals=0)]
    text = smooth(svg("".join(shapes[::-1] if area_first else shapes)), "-s", "monotone")
    [line], [area] = outline(text), outline(text, "b")
    assert "C" in line.kinds() and max(distances_to(line.samples(), area.samples(200))) < 0.01


def test_series_that_coincide_for_a_while_stay_smooth_where_they_part():
    other = PLATEAUS[:5] + [p + 30j * (i + 1) for i, p in enumerate(PLATEAUS[5:])]
    text = smooth(svg(polygon(PLATEAUS[1:], closed=False) + polygon(other, 'id="b"', False)), "-s", "monotone")
    assert not kinks(outline(text)[0], 0.5) + kinks(outline(text, "b")[0], 0.5)


def test_axes_ticks_markers_and_other_shapes_stay():
    others = ('<path d="M0,6 V0 H300 V6"/><path d="M0,0 V100 H200"/><path d="M0,5 L5,0 L10,5"/>'
              '<path d="M0,9 H20 V4 H40 V7 H60"/><path d="M0,50 V20 L25,0 L50,20 V50Z"/>'
              '<path d="M0,9 L5,0 H20 L25,9Z"/><path d="M0,90 V48 L12,24 L38,11 L64,24 L76,48 V90Z"/>'
              + "".join(polygon(ring(n, start=start), "") for n in (3, 4, 5, 6, 8, 24) for start in (0, 0.3)))
    assert others in smooth(svg(others + polygon(PLATEAUS, closed=False)), "-s", "monotone")
    assert b"--scheme m4pt" in run("-s", "monotone", stdin=svg(others)).stderr


def test_corners_can_be_kept():
    assert kinks(chart(PLATEAUS, "--corners", "120")) == [135 + 55j]


def test_handles_remember_it():
    once = smooth(svg(polygon(PLATEAUS, closed=False)), "-s", "monotone", "--handles")
    assert "monotone" in once and element(smooth(once)).get("d") == element(once).get("d")


@pytest.mark.parametrize("points", [[0] + [cmath.rect(70, i / 31) for i in range(33)],
                                    [0, 80, 80 + 4j, 60 + 16j, 80 + 28j, 80 + 35j, 35j, 28j, 20.004 + 16j, 4j]],
                         ids=["wedge", "notched box"])
def test_the_other_shapes_of_a_chart_are_no_areas(points):
    text = svg(polygon([complex(p) for p in points]))
    assert smooth(text, "-s", "monotone") == text
