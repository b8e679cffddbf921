"""A packaged program gives the result of the native one, within the tolerance."""
import os
import re
import subprocess

import pytest
from support import ROOT, gap, parse, run, svg

SAMPLES = ["bracket.svg", "chart.svg", "island.svg", "loose-lines.svg", "traces.svg", "whale.svg", "plate.dxf"]
OPTIONS = ["", "-s fair", "-s m4pt", "-s mlr", "-s monotone", "--emit arcs", "--denoise auto", "--refit", "--join"]


def subpaths(output):
    return [s for data in re.findall(r' d="([-+.,\de MLCAZ]*)"', output.decode()) for s in parse(data) if s.segments]


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("name", SAMPLES)
def test_it_is_the_native_result(name, options):
    words = ["-f", "svg", "-t", "0.02", *options.split()]
    data = (ROOT / "samples" / name).read_bytes()
    native = subprocess.run([os.environ["NATIVE"], *words], input=data, capture_output=True)
    own = run(*words, stdin=data)
    assert (own.returncode, own.stderr) == (0, native.stderr)
    if own.stdout != native.stdout:
        pairs = list(zip(subpaths(own.stdout), subpaths(native.stdout), strict=True))
        assert pairs and all(gap(*pair) < 0.04 for pair in pairs)


@pytest.mark.parametrize("transform", ["matrix(2 0 0 2 30 20)", "rotate(30 50 50)", "translate(5 7) skewX(20) scale(1 -3)"])
def test_a_transformed_shape_is_exported_to_the_same_place(transform):
    data = svg(f'<g transform="translate(3 4)"><polygon transform="{transform}" points="0,0 10,0 10,10 0,10"/></g>').encode()
    assert run("-f", "dxf", stdin=data).stdout == subprocess.check_output([os.environ["NATIVE"], "-q", "-f", "dxf"], input=data)
