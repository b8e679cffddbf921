"""Odd outlines and odd scales give finite curves that stay near their points."""
import random
import re

import pytest

from support import outline, polygon, ring, smooth, svg

ODD = {
    "one point": [5 + 5j],
    "one point repeated": [5 + 5j] * 4,
    "two points": [0, 10],
    "there and back": [0, 10, 0],
    "back and forth": [0, 10, 0, 10, 0, 10],
    "part of the way back": [0, 10, 4, 12],
    "spike": [0, 10, 10 + 10j, 10, 20 + 1j],
    "nearly a spike": [0, 10, 1e-9j, 10 + 2e-9j],
    "collinear": [0, 1, 2, 7, 10],
    "one tiny edge": [0, 10, 10 + 1e-9j, 10 + 10j, 10j],
    "very uneven edges": [0, 1e-6, 2e-6 + 1e-6j, 10 + 10j, 10j],
    "bow tie": [0, 10 + 10j, 10, 10j],
    "twice round": [0, 10, 10 + 10j, 10j] * 2,
    "scribble": [complex(*random.Random(i).choices(range(5), k=2)) for i in range(60)]}
OPTIONS = ["", "-s m4pt", "-s mlr", "-s mlr -m 1", "-s mlr -m 6", "-s l4pt", "-s llr",
           "-s m4pt --levels 4", "-s mlr --levels 4", "-s m4pt --emit arcs", "-s m4pt --emit lines",
           "-s m4pt --corners 100", "--corners none", "--denoise 0.5", "--join -s m4pt"]


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("closed", [False, True])
def test_no_wild_curve(options, closed):
    shapes = "".join(polygon(points, f'id="{name}" transform="translate({100 * i})"', closed)
                     for i, (name, points) in enumerate(ODD.items()))
    output = smooth(svg(shapes), *options.split())
    assert not re.search("nan|inf", output, re.IGNORECASE)
    for name, points in ODD.items():
        size = max(abs(a - b) for a in points for b in points)
        [curve] = outline(output, name)
        for sample in (s.at(i / 8) for s in curve.segments for i in range(9)):
            assert min(abs(sample - p) for p in points) <= size, name


@pytest.mark.parametrize("scheme", ["auto", "m4pt", "mlr"])
@pytest.mark.parametrize("radius, centre, decimals", [
    (100, 0, 6), (100, 1e7 - 9e6j, 6), (0.5, 1e7 + 1e7j, 7), (5e-5, 0, 13), (5e-5, 1 + 1j, 13),
    (1e9, 0, 0)])
def test_a_ring_becomes_its_circle_at_any_scale(scheme, radius, centre, decimals):
    document = svg(polygon(ring(24, radius, centre), decimals=decimals), "")
    [curve] = outline(smooth(document, "-s", scheme))
    assert set(curve.kinds()) == {"C"}
    assert max(abs(abs(p - centre) / radius - 1) for p in curve.samples()) < 0.0015
