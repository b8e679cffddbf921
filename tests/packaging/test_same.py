"""A packaged program gives the result of the native one, within the tolerance."""
import os
import re
import subprocess

import pytest
from support import ROOT, gap, parse, run

OPTIONS = ["", "-s fair", "-s m4pt", "-s mlr", "-s monotone", "--emit arcs", "--denoise auto", "--refit", "--join"]


def subpaths(output):
    return [s for data in re.findall(r' d="([-+.,\de MLCAZ]*)"', output.decode()) for s in parse(data) if s.segments]


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("name", ["bracket.svg", "chart.svg", "island.svg", "loose-lines.svg", "traces.svg", "whale.svg", "plate.dxf"])
def test_it_is_the_native_result(name, options):
    words = ["-f", "svg", "-t", "0.02", *options.split()]
    data = (ROOT / "samples" / name).read_bytes()
    native = subprocess.run([os.environ["NATIVE"], *words], input=data, capture_output=True)
    own = run(*words, stdin=data)
    assert (own.returncode, own.stderr) == (0, native.stderr)
    if own.stdout != native.stdout:
        pairs = list(zip(subpaths(own.stdout), subpaths(native.stdout), strict=True))
        assert pairs and all(gap(*pair) < 0.04 for pair in pairs)
