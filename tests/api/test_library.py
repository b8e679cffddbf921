"""The built libraries: what they export and need, and that they give the command line's results."""
import math
import os
import random
import re
import subprocess

import pytest
from binding import library, smoothed, subdivided
from support import ROOT, outline, polygon, ring, run, smooth, svg

HEADER = (ROOT / "src" / "engine" / "pnsmooth.h").read_text()


def tool(*words):
    return subprocess.run(words, cwd=os.environ["BUILD_DIR"], capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize("listing", [["-D", "libpnsmooth.so"], ["-g", "libpnsmooth.a"]])
def test_only_the_listed_names_are_exported(listing):
    names = re.findall(r"^\w+ \w (\S+)$", tool("nm", "--defined-only", *listing), re.M)
    assert sorted(names) == (ROOT / "tests" / "api" / "symbols.txt").read_text().split()


def test_it_needs_only_the_c_library_and_never_prints_or_exits():
    dynamic = tool("objdump", "-p", "libpnsmooth.so")
    assert re.search(r"SONAME +libpnsmooth.so.1\n", dynamic)
    assert {"libc"} <= set(re.findall(r"NEEDED +([^.]+)", dynamic)) <= {"libc", "libm", "libpthread"}
    used = set(re.findall(r" U ([^@\n]+)", tool("nm", "-D", "libpnsmooth.so")))
    assert "malloc" in used and not used & {"stdout", "stderr", "printf", "puts", "write", "exit", "abort", "__assert_fail"}


def test_the_versions_agree():
    declared = ".".join(re.findall(r"#define PNS_VERSION_\w+ (\d+)", HEADER))
    assert library.pns_version().decode() == declared == run("--version").stdout.decode().split()[1]


def test_the_man_page_is_lint_free_and_names_every_function():
    page = ROOT / "man" / "pnsmooth.3"
    assert tool("mandoc", "-Tlint", "-Wwarning", page) == ""
    assert set(re.findall(r"^\.Fo (\w+)", page.read_text(), re.M)) == set(re.findall(r"PNS_API [^(]*?(pns_\w+)\(", HEADER))


def shapes(decimals):
    generator = random.Random(decimals)
    lines = [[200 * i + p * (1 + height * math.sin(3 * math.tau * k / count)) + generator.gauss(0, jitter)
              for k, p in enumerate(ring(count, 50, 0))]
             for i, (count, height, jitter) in enumerate([(4, 0, 0), (24, 0, 0), (40, 0.2, 0), (400, 0.2, 0), (300, 0.1, 0.2)])]
    return [[complex(round(p.real, decimals), round(p.imag, decimals)) for p in line] for line in lines]


@pytest.mark.parametrize("decimals", [1, 3])
@pytest.mark.parametrize("words, options", [
    ("", {}), ("-sm4pt", {"scheme": 1}), ("-sfair", {"scheme": 6}),
    ("-smlr -m2 -t0.1", {"scheme": 2, "degree": 2, "tolerance": 0.1}),
    ("--emit=arcs", {"emit": 1}), ("--denoise=auto", {"denoise": -1}), ("--max-move=0.1", {"max_move": 0.1}),
    ("--corners=auto:20", {"corners": 4, "corner_angle": math.radians(20)})])
def test_it_gives_the_command_lines_results_from_the_numbers_alone(decimals, words, options):
    lines = shapes(decimals)
    text = svg("".join(polygon(line, f'id="s{i}"', decimals=decimals) for i, line in enumerate(lines)))
    result = run("--explain", *words.split(), stdin=text)
    curves = smoothed([(line, {"closed": True}) for line in lines], round_results=True, **options)
    assert [verdict for verdict, _ in curves] == [row.split("\t")[1] for row in result.stderr.decode().splitlines()]
    for i, (_, edges) in enumerate(curves[1:], 1):
        assert edges == [segment.points[1:] for segment in outline(result.stdout.decode(), f"s{i}")[0].segments]


@pytest.mark.parametrize("closed", [True, False])
@pytest.mark.parametrize("name, scheme, degree", [("m4pt", 1, 3), ("mlr", 2, 2), ("mlr", 2, 5), ("l4pt", 3, 3), ("llr", 4, 4)])
def test_levels_are_those_of_the_command_line(name, scheme, degree, closed):
    points = [0, 60, 80 + 30j, 40 + 70j, 5 + 45j]
    text = smooth(svg(polygon(points, closed=closed)), "-s", name, "-m", degree, "--levels=3", "--precision=9")
    nodes = outline(text)[0].nodes()
    assert subdivided(points, closed, 3, scheme=scheme, degree=degree) == pytest.approx(nodes[:len(nodes) - closed], abs=1e-6)
