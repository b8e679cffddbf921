"""Polylines as programs really write them: rounded, moved, resampled, contoured, traced."""
import cmath
import itertools
import math
import random
import re
import struct

import pytest
from drawings import LETTER, arc, blob, facet, kinks, marched, mean_distance, pixel_outline, rasterise, resample
from support import coordinates, distance_to, gap, outline, parse, polygon, ring, run, smooth, svg

CIRCLE = ring(64, 10.34, 210.337 + 100.171j)
MOVE = cmath.rect(1.0371, 0.4)


def rounded(point, decimals=2):
    return complex(round(point.real, decimals), round(point.imag, decimals))


def single(value):
    return struct.unpack("f", struct.pack("f", value))[0]


def relative(points):
    return "m" + coordinates([rounded(b) - rounded(a) for a, b in zip([0j] + points, points)], 2) + "z"


WRITERS = {
    "two decimals": (f"M{coordinates(CIRCLE, 2)}Z", 1),
    "one number edited": (f"M{coordinates(CIRCLE, 2)}Z".replace("220.68,", "220.680001,"), 1),
    "%g": ("M" + " ".join(f"{p.real:.5g},{p.imag - 95:.5g}" for p in CIRCLE) + "Z", 1),
    "integers": (f"M{coordinates([20 * p for p in CIRCLE], 0)}Z", 20),
    "single precision": ("M" + " ".join(f"{single(p.real):.9g},{single(p.imag):.9g}" for p in map(rounded, CIRCLE)) + "Z", 1),
    "single precision, far out": ("M" + " ".join(f"{single(p.real + 7e4)},{single(p.imag + 9e4)}" for p in CIRCLE) + "Z", 1),
    "relative": (relative(CIRCLE), 1),
    "moved": (f"M{coordinates([rounded(p) + 3.14159 for p in CIRCLE], 6)}Z", 1),
    "turned and scaled": (f"M{coordinates([rounded(p) * MOVE for p in CIRCLE], 6)}Z", abs(MOVE))}


@pytest.mark.parametrize("writer", WRITERS)
def test_rounding_is_measured_however_it_was_written(writer):
    data, scale = WRITERS[writer]
    [curve] = outline(smooth(svg(f'<path id="a" d="{data}"/>'), "--emit", "arcs"))
    assert [s.arc[0] / scale for s in curve.segments] == pytest.approx([10.34] * 3, abs=0.006)


@pytest.mark.parametrize("steps, decimals", [(60, 0), (120, 1), (12, 0)])
def test_a_fit_averages_the_rounding_away_and_keeps_the_corners(steps, decimals):
    [truth] = parse("M0.3,0.2 C150,-200 420,-90 600.4,0.3 C520,330 130,410 0.3,0.2Z")
    points, fine = [rounded(p, decimals) for p in facet(truth, steps)], truth.samples(300)
    [curve] = outline(smooth(svg(polygon(points, decimals=decimals))))
    assert len(kinks(curve)) == 2 and len(curve.segments) <= 6
    middles = [(a + b) / 2 for a, b in zip(points, points[1:])]
    assert mean_distance(curve.samples(20), fine) < 0.6 * mean_distance(points + middles, fine)


@pytest.mark.parametrize("step", [2, 5])
def test_corners_are_found_between_even_steps(step):
    [curve] = outline(smooth(svg(polygon(resample(facet(LETTER[0], 200), step), decimals=3))))
    corners = kinks(LETTER[0], 30)
    assert len(kinks(curve)) == len(corners)
    assert all(min(abs(p - corner) for p in kinks(curve)) < 0.05 for corner in corners)


def test_a_polygon_that_was_resampled_is_its_few_lines_again():
    corners = [3 + 4j, 90 + 11j, 71 + 66j, 12 + 50j]
    [curve] = outline(smooth(svg(polygon(resample(corners, 3), decimals=3))))
    assert curve.kinds() == "LLLL" and all(min(abs(p - c) for p in curve.nodes()) < 0.01 for c in corners)


def contour(field, level, cell):
    """Marching squares on a field with one peak, at the origin, in order round it."""
    crossings = [a + (b - a) * (level - field(a)) / (field(b) - field(a))
                 for x in range(-12, 12) for y in range(-12, 12) for a in [cell * complex(x + 0.3, y + 0.45)]
                 for b in (a + cell, a + 1j * cell) if (field(a) > level) != (field(b) > level)]
    return sorted(crossings, key=cmath.phase)


def test_contours_are_smooth_all_the_way_round():
    def field(p):
        return math.exp(-((p.real + 0.4 * p.imag) / 150) ** 2 - (p.imag / 70) ** 2)

    levels = [0.1, 0.3, 0.5, 0.7, 0.9]
    text = smooth(svg("".join(polygon(contour(field, level, 27), f'id="{level}"', decimals=3) for level in levels)))
    for level in levels:
        [curve] = outline(text, str(level))
        assert not kinks(curve, 1) and max(abs(field(p) - level) for p in curve.samples()) < 0.03


def test_a_band_has_corners_only_at_the_frame():
    points = [p for p in contour(lambda p: -abs(p) ** 2, -150 ** 2, 20) if p.imag >= 9 - 1e-9]
    frame = [complex(x, 9) for x in range(-134, 147, 20)]
    [curve] = outline(smooth(svg(polygon(points + frame, decimals=3))))
    assert sorted(p.imag for p in kinks(curve)) == [9, 9] and curve.kinds().count("L") == 1


@pytest.mark.parametrize("pixel", [0.26, 1, 7])
@pytest.mark.parametrize("angle", [0, 0.3])
@pytest.mark.parametrize("trace", [lambda stairs: stairs, marched])
def test_a_traced_rectangle_is_four_lines(trace, angle, pixel):
    corners = [30 + 30j + p * cmath.rect(1, angle) for p in (-22 - 13j, 22 - 13j, 22 + 13j, -22 + 13j)]
    [curve] = outline(smooth(svg(polygon([pixel * p for p in trace(rasterise(corners))], decimals=3)), "--denoise", "auto"))
    assert curve.kinds() == "LLLL" or (angle == 0 and trace is not marched)
    assert all(min(abs(p / pixel - corner) for p in curve.nodes()) < 0.4 for corner in corners)


@pytest.mark.parametrize("deviation", [0.03, 0.15])
def test_jitter_is_measured(deviation):
    generator, truth = random.Random(1), blob(3, 400, 40)
    points = [p + complex(generator.gauss(0, deviation), generator.gauss(0, deviation)) for p in truth]
    [curve] = outline(smooth(svg(polygon(points, decimals=3)), "--denoise", "auto"))
    assert not kinks(curve) and len(curve.segments) < 20
    assert mean_distance(curve.samples(10), truth + truth[:1]) < 0.5 * deviation


@pytest.mark.parametrize("scheme", ["auto", "m4pt"])
@pytest.mark.parametrize("command, shares", [("C", (0, 1, 1)), ("C", (1 / 3, 2 / 3, 1)), ("Q", (0.5, 1))])
def test_straight_curves_count_as_lines(command, shares, scheme):
    points = [rounded(p, 3) for p in ring(20, 10)]
    data = "".join(command + coordinates([a + (b - a) * t for t in shares], 3) for a, b in zip(points, points[1:] + points[:1]))
    assert (smooth(svg(f'<path d="M{coordinates(points[:1], 3)}{data}Z"/>'), "-s", scheme)
            == smooth(svg(f'<path d="M{coordinates(points + points[:1], 3)}Z"/>'), "-s", scheme))


def in_parts(subpath, parts=8):
    def part(s, a, b):
        start, end = ((s.at(t + 1e-6) - s.at(t - 1e-6)) / 2e-6 * (b - a) / 3 for t in (a, b))
        return "C" + coordinates([s.at(a) + start, s.at(b) - end, s.at(b)], 4)

    return "M" + coordinates(subpath.nodes()[:1], 4) + "".join(
        "L" + coordinates(s.points[1:], 4) if s.kind == "L"
        else "".join(part(s, i / parts, (i + 1) / parts) for i in range(parts))
        for s in subpath.segments) + "Z"


SPLIT = svg(f'<path id="a" d="{in_parts(LETTER[0])} {in_parts(LETTER[1])}"/>')


def test_real_curves_change_only_under_refit():
    assert smooth(SPLIT) == smooth(SPLIT, "--denoise", "1") == SPLIT


def test_refitting_needs_no_more_segments_than_the_curves_had_before_they_were_split():
    for curve, truth in zip(outline(smooth(SPLIT, "--refit", "-t", "0.02")), LETTER):
        assert len(curve.segments) <= len(truth.segments) and gap(curve, truth) < 0.03
        assert set(kinks(curve)) == set(kinks(truth))


def test_refitting_keeps_a_path_that_it_cannot_shorten():
    text = svg('<path d="M0,50 a50,50 0 1 1 100,0 l-50,90 z"/>')
    assert smooth(text, "--refit") == text


def test_refitting_can_make_arcs_of_curves():
    [curve] = outline(smooth(svg('<path id="a" d="M100,0 C100,55.228 55.228,100 0,100 L0,0Z"/>'),
                             "--refit", "--emit", "arcs", "-t", "0.2"))
    assert set(curve.kinds()) == {"A", "L"} and max(abs(abs(p) - 100) for p in curve.segments[0].points) < 0.2


def test_refitting_with_denoise_cleans_a_tracers_disc():
    generator = random.Random(2)
    points = [complex(round(2 * p.real + generator.gauss(0, 0.5)), round(2 * p.imag + generator.gauss(0, 0.5))) / 2
              for p in ring(32, 30)]
    data = "".join("Q" + coordinates([a + (a - 200 - 200j) * 0.02 * (i % 3 > 0), b], 1)
                   for i, (a, b) in enumerate(zip(points[1::2], points[2::2] + points[:1])))
    [curve] = outline(smooth(svg(f'<path id="a" d="M{coordinates(points[:1], 1)}{data}Z"/>'), "--refit", "--denoise", "1"))
    assert not kinks(curve, 1) and max(abs(abs(p - 200 - 200j) - 30) for p in curve.samples()) < 0.5


def test_refit_takes_no_named_scheme():
    assert run("--refit", "-s", "m4pt", stdin=SPLIT).returncode == 2


@pytest.mark.parametrize("start", [0, 0.2])
@pytest.mark.parametrize("squash", [1, 0.8])
def test_nodes_sit_at_the_extremes(squash, start):
    points = [complex(p.real, squash * p.imag) for p in ring(22, 90, 0, start)]
    [curve] = outline(smooth(svg(polygon(points, decimals=4)), "-t", "0.06"))
    assert len(curve.segments) == 4
    assert all(min(abs(p - q) for p in curve.nodes()) < 0.05 for q in (90, -90, 90j * squash, -90j * squash))


@pytest.mark.parametrize("sweep", [130, 200, 290])
def test_a_symmetric_shape_gets_symmetric_nodes(sweep):
    nodes = outline(smooth(svg(polygon(arc(0, 100, -sweep / 2, sweep / 2, 17), decimals=4))))[0].nodes()
    assert len(set(nodes)) > 2 and all(min(abs(p.conjugate() - q) for q in nodes) < 0.1 for p in nodes)


def plotted(function, count, decimals=3):
    points = [complex(200 + 160 * x, 300 - 240 * function(x)) for x in (2 * i / (count - 1) - 1 for i in range(count))]
    return points, outline(smooth(svg(polygon(points, closed=False, decimals=decimals))))[0]


@pytest.mark.parametrize("count", [30, 50])
def test_a_plotted_v_whose_tip_is_between_samples_gets_its_tip(count):
    _, curve = plotted(abs, count)
    assert curve.kinds() == "LL" and abs(curve.nodes()[1] - (200 + 300j)) < 0.1


@pytest.mark.parametrize("function", [lambda x: math.exp(-10 * abs(x)), lambda x: math.sqrt(abs(x))])
@pytest.mark.parametrize("count, decimals", [(100, 2), (80, 6)])
def test_a_plotted_cusp_grows_no_knob(function, count, decimals):
    points, curve = plotted(function, count, decimals)
    assert max(distance_to(p, points) for p in curve.samples()) < 0.6


def test_a_thin_island_of_a_contour_plot_grows_no_ears():
    def field(p):
        return -(p.real / 150) ** 2 - (p.imag / 100) ** 2

    island = [27 * (p + 0.3 + 0.45j) for p in (-1.3, -1 - 0.12j, -0.1j, 1 - 0.08j, 1.1, 1 + 0.08j, 0.1j, -1 + 0.12j)]
    rings = "".join(polygon(contour(field, -level, 27), "", decimals=3) for level in (0.5, 1, 2))
    [curve] = outline(smooth(svg(rings + polygon(island, decimals=3))))
    assert "C" in curve.kinds() and max(distance_to(p, island + island[:1]) for p in curve.samples()) < 2.5


@pytest.mark.parametrize("width", [2, 3, 4])
def test_a_thin_traced_bar_has_square_ends(width):
    bar = marched(pixel_outline({complex(x, y) for x in range(width) for y in range(40)}))
    [curve] = outline(smooth(svg(polygon(bar, decimals=1)), "--denoise", "auto"))
    assert curve.kinds() == "LLLL"
    assert all(a.real == b.real or a.imag == b.imag for a, b in (s.points for s in curve.segments))


def test_chamfers_of_equal_steps_are_no_pixels():
    text = svg('<path id="a" d="M1,1 l1-1 1-1 h40 l1,1 1,1 v20 l-1,1 -1,1 h-40 l-1-1 -1-1z"/>')
    assert smooth(text, "--denoise", "auto") == text


@pytest.mark.parametrize("seed", range(6))
def test_the_waves_of_a_shaky_line_are_not_its_noise(seed):
    generator = random.Random(seed)
    points = [complex(3.3 * i + generator.gauss(0, 0.3), 30 * math.exp(-i / 33) * math.sin(0.68 * i) + generator.gauss(0, 0.3))
              for i in range(110)]
    samples = outline(smooth(svg(polygon(points, closed=False, decimals=2)), "--denoise", "auto"))[0].samples()
    assert max(distance_to(p, samples) for p in points) < 2


def test_crumbs_left_by_editing_are_no_lumps():
    crumbs = "".join(f"c.01,{way}.004 .02,{way}.004 .03,0" for way in ["", "-"] * 6).replace(",0c", ",.004c")
    text = svg(f'<path id="a" d="M2,0 h3 {crumbs} L14,0 a2,2 0 0 1 2,2 V14 a2,2 0 0 1 -2,2 '
               'H2 a2,2 0 0 1 -2,-2 V2 a2,2 0 0 1 2,-2z"/>')
    [cleaned], [plain] = (outline(smooth(text, "--refit", "-t", "0.005", *more))
                          for more in (["--denoise", "auto"], ["--emit", "lines"]))
    assert gap(cleaned, plain) < 0.03


def halved(points):
    """With a vertex at the middle of each edge, as potrace writes a polygon."""
    return [p for a, b in zip(points, points[1:] + points[:1]) for p in (a, (a + b) / 2)]


def moved_by(points, *options, closed=True, decimals=1):
    """The greatest move under those options; zero if nothing changes."""
    said = run("-v", *options, stdin=svg(polygon(points, closed=closed, decimals=decimals))).stderr.decode()
    found = re.search(r"greatest move (\S+)", said)
    return float(found[1]) if found else 0


@pytest.mark.parametrize("options", [[], ["--denoise=auto"]])
def test_the_sides_of_a_traced_frame_stay_straight(options):
    generator = random.Random(4)
    for _ in range(12):
        radius = generator.uniform(15, 28)
        centres = [80 + 55j, -80 + 55j, -80 - 55j, 80 - 55j]
        points = [200 + 200j + centre + cmath.rect(radius + (step % 3 > 0) * generator.uniform(-0.5, 0.5),
                                                   (side + (step + 0.5) / 4) * math.pi / 2)
                  for side, centre in enumerate(centres) for step in range(4)]
        points = [complex(round(p.real * 5), round(p.imag * 5)) / 5 for p in points]
        assert moved_by(halved(points), *options) < 2


@pytest.mark.parametrize("teeth", [16, 24, 30])
def test_the_teeth_of_a_traced_gear_are_no_noise(teeth):
    generator = random.Random(teeth)
    points = [200 + 200j + cmath.rect(radius + generator.uniform(-1, 1),
                                      (tooth + share + generator.uniform(-0.04, 0.04)) * math.tau / teeth)
              for tooth in range(teeth) for radius, share in ((135, 0), (150, 0.2), (150, 0.5), (135, 0.7))]
    assert moved_by(halved(points), "--denoise=auto") < 0.5


def test_quiet_data_is_not_taken_for_lost_decimals():
    generator = random.Random(2)
    for _ in range(6):
        values = itertools.accumulate(generator.gauss(0, 0.4) for _ in range(180))
        assert moved_by([complex(5 * i, 50 + y) for i, y in enumerate(values)], closed=False, decimals=3) == 0


@pytest.mark.parametrize("seed", range(4))
def test_a_coast_is_not_taken_for_lost_decimals(seed):
    generator = random.Random(seed)
    coast = itertools.accumulate(cmath.rect(generator.uniform(1, 3), generator.gauss(0, 0.2) + i / 200 + math.sin(i / 20) / 2)
                                 for i in range(600))
    assert len(outline(smooth(svg(polygon(coast, closed=False, decimals=3))))[0].segments) > 300


@pytest.mark.parametrize("seed", range(4))
def test_decimals_that_were_lost_before_a_stretch_are_still_averaged(seed):
    oval = [complex(round(p.real, 1), round(p.imag, 1)) for p in ring(900 + 50 * seed, 150)]
    stretched = [complex(1.237 * p.real + 0.31 * p.imag, 0.871 * p.imag) for p in oval]
    assert len(outline(smooth(svg(polygon(stretched, decimals=6))))[0].segments) < 30


def test_a_layer_of_a_stacked_chart_that_thins_to_nothing_is_data():
    lower = [0, 18, 33, 68, 97, 125, 142, 136, 111, 86, 33, 23]
    upper = [y + more for y, more in zip(lower, [0, 0, 0, 9, 26, 54, 62, 44, 18, 0, 0, 0])]
    low, high = ([complex(30 * i, 300 - y) for i, y in enumerate(row)] for row in (lower, upper))
    text = svg(polygon(low + [330 + 320j, 320j], "") + polygon(low + high[-2:0:-1]))
    assert smooth(text) == text


def test_a_plot_that_needs_more_arcs_than_edges_is_left_with_a_hint():
    text = svg(polygon([complex(6.4 * i, 200 + 20 * x * math.sin(3 * x)) for i in range(100) for x in [i / 4.95 - 10]],
                       closed=False, decimals=2))
    result = run("--emit=arcs", stdin=text)
    assert result.stdout.decode() == text and b"--tolerance allows them" in result.stderr
    assert "A" in outline(smooth(text, "--emit=arcs", "--tolerance=0.1"))[0].kinds()


def test_the_cusps_of_a_plot_grow_no_drips():
    points = [complex(3.25 * i, 200 - 65 * abs(math.sin(i / 10 - 5))) for i in range(101)]
    assert moved_by(points, closed=False, decimals=6) < 0.3


def gear(teeth, radius, height, jitter=0):
    generator = random.Random(teeth)
    return [200 + 200j + cmath.rect(radius + rise * height + generator.uniform(-jitter, jitter),
                                    (tooth + share) * math.tau / teeth)
            for tooth in range(teeth) for rise, share in ((0, 0), (1, 0.15), (1, 0.3), (1, 0.45), (0, 0.6))]


@pytest.mark.parametrize("points", [gear(150, 100, 1.6), gear(36, 230, 14, 0.7)])
def test_fine_teeth_are_not_measured_as_noise(points):
    assert moved_by(points, "--denoise=auto", decimals=4) < 0.2


def test_a_coarse_bore_does_not_round_the_teeth():
    teeth = [p for i, p in enumerate(gear(36, 180, 20)) if i % 5 != 2]
    text = svg(f'<path id="a" d="M{coordinates(teeth, 2)}Z M{coordinates(ring(12, 45), 2)}Z"/>')
    rim, bore = outline(smooth(text))
    assert set(rim.kinds()) == {"L"} and "C" in bore.kinds()


def test_a_few_equal_edges_between_curves_are_no_pixels():
    tabs = "c0,-2 1,-2 8,-2 s8,0 8,2 " * 12
    back = tabs.replace("c0,-2 1,-2 8,-2 s8,0 8,2", "c0,2 -1,2 -8,2 s-8,0 -8,-2")
    text = svg(f'<path id="a" d="M20,20 {tabs} h4 v150 h-4 {back} h-4 v-150 h4z"/>')
    assert smooth(text, "--denoise=auto") == text


def test_a_long_edge_of_a_thinned_contour_stays_near():
    def on_grid(angle):
        p = cmath.rect(20, angle)
        return complex(round(p.real), p.imag) if abs(p.real) < abs(p.imag) else complex(p.real, round(p.imag))

    points = list(dict.fromkeys(on_grid(0.3 + i / 25) for i in range(95)))
    assert moved_by([100 + 100j + p for p in points], decimals=4) < 1.5
