"""What holds of every result, on seeded random drawings; and what is left alone."""
import cmath
import itertools
import math
import random

import numpy
import pytest
from drawings import LETTER, area, blob, facet, kinks, lines, marched, pen_stroke, pixel_outline, rasterise, series
from support import coordinates, distance_to, distances_to, edges_of, gap, outline, polygon, ring, run, smooth, svg


def glyph(seed):
    generator = random.Random(seed)
    factor = cmath.rect(generator.uniform(0.05, 0.3), generator.uniform(0, 6))
    return [p * factor for p in facet(LETTER[seed % 2], generator.randint(2, 7))]


def scatter(seed):
    generator = random.Random(seed)
    return [complex(generator.uniform(0, 40), generator.uniform(0, 40)) for _ in range(generator.randint(3, 12))]


# Each makes points from a seed; and whether they are a loop.
FAMILIES = {"series": (lambda seed: series(seed, 25), False), "strokes": (pen_stroke, False), "blobs": (blob, True),
            "polygons": (scatter, True), "staircases": (lambda seed: rasterise(blob(seed, 30, 6), 20), True),
            "glyphs": (glyph, True)}


def results(family, count, *options):
    """Each input with its result; and how many of them changed."""
    make, closed = FAMILIES[family]
    shapes = [[complex(round(p.real, 3), round(p.imag, 3)) for p in make(seed)] for seed in range(count)]
    text = smooth(svg("".join(polygon(points, f'id="s{i}" transform="translate({900 * i})"', closed, 3)
                              for i, points in enumerate(shapes))), *options)
    return [(lines(points, closed), outline(text, f"s{i}")[0]) for i, points in enumerate(shapes)], text.count("<path")


def is_over_an_edge(given, point, heading):
    starts, edges, inverses = edges_of(given)
    away, along = point - starts, heading * inverses
    near = abs(away - edges * (away * inverses).real.clip(0, 1)) <= abs(edges) / 4 + 0.05
    return numpy.any(near & (along.real >= -0.01 * abs(along)))


# What has no curve to restore is rounded by force.
@pytest.mark.parametrize("family, options", [
    *itertools.product(FAMILIES, ["--corners none", "--corners 100"]),
    *itertools.product(["strokes", "blobs", "glyphs"], ["", "--corners auto:70", "--emit arcs"]),
    *itertools.product(["series", "polygons", "staircases"], ["--corners none --emit arcs"])])
def test_the_curve_over_an_edge_goes_forward_and_stays_near(family, options):
    pairs, changed = results(family, 12, "-t", "0.01", *options.split())
    assert changed >= 4
    for given, result in pairs:
        corners = tuple(given.nodes())
        for segment in result.segments:
            for t in (0.02, 0.2, 0.35, 0.5, 0.65, 0.8, 0.98):
                assert is_over_an_edge(corners, segment.at(t), segment.at(t + 1e-4) - segment.at(t - 1e-4))


def rising(seed):
    """Smooth enough to be restored, with flat stretches and steep ones."""
    generator = random.Random(seed)
    width, power, count = generator.uniform(0.03, 0.3), generator.choice([0.3, 0.5, 1]), generator.randint(8, 50)
    return [complex(300 * t, 100 * math.tanh((t ** power - 0.5) / width)) for i in range(count) for t in [i / (count - 1)]]


@pytest.mark.parametrize("options", ["", "--corners none", "--emit lines", "--emit arcs", "--emit arcs -t 0.3", "--denoise 2",
                                     "-t 3"])
def test_a_line_that_never_turns_back_still_does_not(options):
    half_circles = [ring(2 * n, 90, 0, math.pi - 0.3 / n)[:n + 1] for n in (4, 7, 20)]
    shapes = [series(seed, 30) for seed in range(15)] + [rising(seed) for seed in range(25)] + half_circles
    shapes = [[complex(round(p.real, 1), round(p.imag, 1)) * turn for p in points] for points in shapes for turn in (1, 1j)]
    text = smooth(svg("".join(polygon(points, f'id="s{i}" transform="translate(0 {999 * i})"', False, 1)
                              for i, points in enumerate(shapes))), *options.split())
    assert text.count("<path") > 25
    unseen = 0.01 if "arcs" in options else 1e-3  # an arc may run back by less than the last decimal
    for i, points in enumerate(shapes):
        samples = outline(text, f"s{i}")[0].samples(16)
        for way in (1, -1, 1j, -1j):
            if all(((b - a) / way).real >= 0 for a, b in zip(points, points[1:])):
                assert min(((b - a) / way).real for a, b in zip(samples, samples[1:])) > -unseen, i


@pytest.mark.parametrize("options", ["", "-s fair", "-s m4pt", "-s mlr -m 5", "-s monotone", "--corners none", "--emit arcs",
                                     "-t 5 --precision 0", "-s m4pt --levels 2", "--refit --join"])
@pytest.mark.parametrize("reach", [0.3, 1])
def test_denoising_stays_within_twice_its_length_both_ways(reach, options):
    families = [results(family, 4, "--denoise", reach, *options.split()) for family in FAMILIES]
    assert sum(changed for _, changed in families) >= 4
    for given, result in (pair for pairs, _ in families for pair in pairs):
        near, far = given.nodes(), result.samples(1 if set(result.kinds()) == {"L"} else 12)
        assert max(distances_to(given.samples(2), far)) <= 2 * reach
        assert max(distances_to(result.samples(4), near)) <= 2 * reach


FLOWER = [p * (1 + 0.06 * math.cos(5 * cmath.phase(p))) for p in ring(100, 50, 0)]
WAVE = [complex(i * 0.55, 12 + 5 * math.sin(i / 5.5)) for i in range(64)]
RIPPLE = [complex(i / 4, 100 + 0.7 * math.sin(i / 8)) for i in range(600)]


@pytest.mark.parametrize("reach", ["0.5", "2", "auto"])
@pytest.mark.parametrize("shape", [
    polygon(WAVE, closed=False, decimals=2), polygon(RIPPLE, closed=False, decimals=4), polygon(ring(40), decimals=3),
    polygon(FLOWER, decimals=6), polygon(FLOWER, 'transform="scale(3 .5)"', decimals=6),
    polygon([p / 25 for p in facet(LETTER[0], 6)], decimals=4),
    polygon([0, 1.1, 2 + 5j, 2.8 + 1j, 3.6 + 1j, 4.4 + 5j, 5.3, 6.4, 5 + 7j, 3.9 + 7j, 3.2 + 3j, 2.5 + 7j, 1.4 + 7j]),
    '<path d="M3,14 V13.4 H4.3 V6.2 H3.4 V5.6 H5.3 V9.3 C6,8 9,7.5 8.9,10.4 V13.4 H9.8 V14 Z"/>'])
def test_a_clean_line_comes_out_as_it_does_without_denoising(shape, reach):
    assert smooth(svg(shape), "--denoise", reach) == smooth(svg(shape))


def test_a_stroke_that_starts_and_ends_slowly_loses_its_jitter():
    generator = random.Random(1)
    for _ in range(6):
        times = [(1 - math.cos(math.pi * i / 399)) / 2 for i in range(400)]
        points = [complex(600 * t + generator.gauss(0, 0.5), 90 * math.sin(25 * t) + generator.gauss(0, 0.5)) for t in times]
        [curve] = outline(smooth(svg(polygon(points, closed=False, decimals=0)), "--denoise", "2"))
        assert len(kinks(curve)) < 12


def test_a_looser_tolerance_does_not_multiply_the_arcs_of_a_line_that_levels_out():
    text = svg(polygon([complex(2 * i, 150 * math.exp(-i / 15)) for i in range(150)], closed=False, decimals=3))
    counts = [len(outline(smooth(text, "--emit", "arcs", "-t", t))[0].segments) for t in ("0.05", "0.2", "1")]
    assert max(counts) <= 1.5 * counts[0]


def test_a_clean_wave_has_no_kink():
    assert not kinks(outline(smooth(svg(polygon(WAVE, closed=False, decimals=2)), "--denoise", "2"))[0])


@pytest.mark.parametrize("trace", [lambda stairs: stairs, marched])
def test_thin_strokes_keep_their_width(trace):
    cells = {complex(x, y) for y in range(18) for x in (0, 1, 9)} | {complex(x, 8) for x in range(9)}
    points = trace(pixel_outline(cells))
    samples = outline(smooth(svg(polygon(points, decimals=1)), "--denoise", "1"))[0].samples(40)
    assert area(samples) == pytest.approx(area(points), rel=0.05)
    for y in (2.5, 5.5, 12.5, 15.5):
        xs = sorted(a.real for a, b in zip(samples, samples[1:]) if (a.imag > y) != (b.imag > y))
        assert xs[1] - xs[0] > 1.4 and xs[3] - xs[2] > 0.7


def test_regions_of_pixels_lose_their_stairs_and_keep_their_frame():
    cells = {complex(x, y) for x in range(30) for y in range(20)}
    west = {c for c in cells if c.real < 1 + 0.9 * c.imag + 2 * math.sin(c.imag / 3)}
    text = smooth(svg("".join(polygon([10 * p for p in pixel_outline(part)], f'id="{name}"', decimals=0)
                              for name, part in (("a", west), ("b", cells - west)))), "--denoise", "10")
    [a], [b] = outline(text), outline(text, "b")
    assert {0, 300, 200j, 300 + 200j} <= {*a.nodes(), *b.nodes()}
    assert not [p for p in kinks(a, 45) if 0 < p.real < 300 and 0 < p.imag < 200]
    assert area(a.samples()) + area(b.samples()) == pytest.approx(60000, rel=1e-4)


BARN = [12 + 90j, 12 + 48j, 24 + 24j, 50 + 11j, 76 + 24j, 88 + 48j, 88 + 90j]
SPRITE = pixel_outline({complex(x, y) for x in range(-7, 8) for y in range(-7, 8) if abs(complex(x, 1.3 * y)) < 7})
DESIGNS = {
    "barn": polygon(BARN, closed=False, decimals=0),
    "honeycomb": '<path d="' + " ".join(
        "M" + coordinates([p + 0.07 * cmath.rect(1, 5 * i) for i, p in enumerate(ring(6, 14, centre))], 2) + "Z"
        for centre in [200 + 200j, *ring(6, 27, start=math.pi / 6)]) + '"/>',
    "pixel art": polygon([8 * p for p in SPRITE], decimals=0),
    "step chart": polygon([complex(q.real, p.imag) for a, b in zip(series(3), series(3)[1:]) for p, q in ((a, a), (a, b))],
                          closed=False, decimals=2),
    "floor plan": polygon([0, 400, 400 + 120j, 430 + 150j, 430 + 230j, 400 + 260j, 400 + 380j, 250 + 380j, 235 + 410j,
                           165 + 410j, 150 + 380j, 380j], decimals=0),
    "handbag icon": '<path d="M7,9 V5 L9,3 H15 L17,5 V9 H20 C21,9 22,10 22,11 V21 H2 V11 C2,10 3,9 4,9 Z"/>'}


@pytest.mark.parametrize("name", DESIGNS)
def test_designed_polygons_stay(name):
    assert smooth(svg(DESIGNS[name])) == svg(DESIGNS[name])


@pytest.mark.parametrize("as_area", [False, True])
def test_time_series_stay_and_the_hint_names_monotone(as_area):
    charts = [points + [complex(points[-1].real, 999), complex(points[0].real, 999)] * as_area
              for points in map(series, range(60))]
    text = svg("".join(polygon(points, f'transform="translate(0 {2000 * i})"', as_area, 2)
                       for i, points in enumerate(charts)))
    result = run(stdin=text)
    assert result.stdout.decode() == text and b"--scheme monotone" in result.stderr


def test_the_hint_for_pixel_stairs_names_denoise():
    assert b"--denoise auto" in run(stdin=svg(DESIGNS["pixel art"])).stderr


def test_nearly_coincident_copies_are_each_smoothed():
    generator = random.Random(5)
    shifts = [complex(generator.uniform(0, 0.01), generator.uniform(0, 0.01)) for _ in range(30)]
    text = smooth(svg("".join(polygon(ring(20, 300, shift), f'id="s{i}"', decimals=4) for i, shift in enumerate(shifts))))
    for i in range(30):
        [curve] = outline(text, f"s{i}")
        assert not kinks(curve, 1) and max(abs(abs(p) - 300) for p in curve.samples()) < 0.2


@pytest.mark.parametrize("decimals", [1, 3])
@pytest.mark.parametrize("scheme", ["auto", "m4pt"])
@pytest.mark.parametrize("sides", [5, 6, 8])
def test_equal_turns_get_one_answer(sides, scheme, decimals):
    text = svg(polygon(ring(sides, 41, start=0.23), decimals=decimals))
    assert not kinks(outline(smooth(text, "-s", scheme, "--corners", 360 / sides))[0])
    assert smooth(text, "-s", scheme, "--corners", 360 / sides - 3) == text


def test_corners_can_be_overruled_while_straight_edges_stay():
    chamfered = [10, 150, 160 + 10j, 160 + 90j, 90j, 10j]
    [curve] = outline(smooth(svg(polygon(chamfered)), "--corners", "auto:50"))
    assert set(kinks(curve)) == {160 + 90j, 90j} and curve.kinds().count("L") == 4
    bend = facet(LETTER[1], 6)
    [kept] = outline(smooth(svg(polygon(bend)), "--corners", "auto:3"))
    assert gap(kept, lines(bend, True)) < 1e-6


@pytest.mark.parametrize("start", [-0.5, -0.2, -0.45])
def test_a_line_that_is_kept_from_turning_back_still_meets_its_vertices(start):
    points = [complex(18 * i, 0.7 * (start + i) ** 2) for i in range(20)]
    line = outline(smooth(svg(polygon(points, closed=False))))[0].samples(200)
    assert max(distance_to(p, line) for p in points) < 0.02


@pytest.mark.parametrize("points, closed", [
    ([complex(40 * i, 8 * value) for i, value in enumerate((0, 10, 18, 24, 28, 30, 30))], False),
    ([spoke * value for spoke, value in zip(ring(10, 25, 0), (4.1, 4.4, 4.0, 4.5, 3.9, 4.3, 4.2, 3.8, 4.4, 4.0))], True),
    (list(itertools.accumulate(ring(6, 9, 0)[way] * length for way, length in
                               ((0, 3), (1, 1), (2, 1), (3, 2), (4, 2), (5, 2), (0, 2), (1, 4), (2, 1),
                                (3, 6), (4, 5), (5, 4)))), False),
    ([8, 10.15 + 2.15j, 4.6 + 6.55j, 3.6 + 5.55j, 7.99], True),
], ids=["short series", "radar chart", "logo on a triangular grid", "trapezium with a doubled vertex"])
def test_values_that_look_smooth_by_chance_stay(points, closed):
    text = svg(polygon([complex(p) for p in points], closed=closed, decimals=2))
    assert smooth(text) == text
