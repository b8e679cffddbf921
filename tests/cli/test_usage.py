"""The command line's conventions, and what wrong usage says."""
import os
import pty
import re
import subprocess

import pytest
from support import PNSMOOTH, polygon, ring, run, smooth, svg

DRAWING = svg(polygon(ring(24)))


@pytest.mark.parametrize("arguments, words", [
    ("--frobnicate", "unknown or ambiguous option '--frobnicate'"),
    ("--out x", "ambiguous"),
    ("-x", "unknown option '-x'"),
    ("--scheme", "--scheme needs a value"),
    ("-o", "--output needs a value"),
    ("--strict=yes", "--strict takes no value"),
    ("--output=", "takes a name"),
    ("-s spline", "auto, m4pt, mlr, l4pt or llr, not 'spline'"),
    ("-f gif", "not 'gif'"),
    ("-m 0", "from 1 up"),
    ("-m 2.5", "whole number"),
    ("-j 0", "from 1 up"),
    ("--corners 181", "0 to 180"),
    ("--normals up", "given naive"),
    ("--emit dots", "curves arcs lines"),
    ("--borders both", "shared separate"),
    ("-t 0", "positive length"),
    ("-t nan", "positive length"),
    ("-t 1e999", "positive length"),
    ("-t 5%", "positive length"),
    ("-t 1em", "positive length"),
    ("--denoise=-1", "positive length"),
    ("--join=far", "positive length"),
    ("--dpi 0", "positive number"),
    ("--dpi 1e999", "positive number"),
    ("--precision 18", "0 to 17"),
    ("--handles=yes", "'remove'"),
    ("--selected-nodes a:1", "ID:SUBPATH:NODE"),
    ("--levels 2", "needs a named scheme"),
    ("-s mlr --levels 2 --emit arcs", "cannot --emit arcs"),
    ("--handles --join", "run --join or --denoise first"),
    ("a.svg b.svg", "need --output-dir or --in-place"),
    ("-i -o x.svg a.svg", "only one of"),
    ("-i", "not standard input"),
    ("-d out a.svg -", "not standard input"),
    ("-i -f pdf a.svg", "use --output-dir"),
])
def test_wrong_usage(tmp_path, arguments, words):
    result = run(*arguments.split(), stdin=DRAWING, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, b"")
    complaint, advice = result.stderr.decode().splitlines()
    assert complaint.startswith("pnsmooth: ") and words in complaint
    assert "--help" in advice
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("arguments", ["-smlr -m2", "--scheme=mlr --degree=2", "--sch mlr --deg 2",
                                       "- -qs mlr -m 2 -o -", "-s m4pt -s mlr -m 2"])
def test_gnu_spellings_agree(arguments):
    assert smooth(DRAWING, *arguments.split()) == smooth(DRAWING, "-s", "mlr", "-m", 2)


def test_two_dashes_end_the_options(tmp_path):
    (tmp_path / "-i").write_text(DRAWING)
    assert run("--", "-i", cwd=tmp_path).stdout.decode() == smooth(DRAWING)


def test_help_and_version():
    help_, version = run("--help"), run("--version")
    assert (help_.returncode, help_.stderr, version.returncode, version.stderr) == (0, b"", 0, b"")
    assert help_.stdout.startswith(b"Usage: pnsmooth")
    assert max(map(len, help_.stdout.splitlines())) <= 80
    assert re.fullmatch(rb"pnsmooth \d+\.\d+\.\d+\n", version.stdout)


def on_a_terminal(stream, *arguments):
    screen, line = pty.openpty()
    try:
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, stream: line}
        return subprocess.run([PNSMOOTH, *arguments], stderr=subprocess.PIPE, timeout=60, **streams)
    finally:
        os.close(screen)
        os.close(line)


@pytest.mark.parametrize("format_", ["png", "pdf", "svgz"])
def test_binary_output_refuses_a_terminal(format_):
    result = on_a_terminal("stdout", "-f", format_)
    assert result.returncode == 2 and b"not written to a terminal" in result.stderr
