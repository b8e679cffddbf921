"""The parser, --help, the man page and the bash completion name the same things."""
import re
import subprocess
from pathlib import Path

import pytest
from support import ROOT, polygon, ring, run, svg

MANUAL = ROOT / "man" / "pnsmooth.1"
FRAMEWORK = Path("/usr/share/bash-completion/bash_completion")
needs_framework = pytest.mark.skipif(not FRAMEWORK.exists(), reason="needs bash-completion")


def parsed_options():
    """(letter or "", name) from the table that getopt is given."""
    table = re.findall(r"""\{"([a-z-]+)", \w+_argument, NULL, (?:'(.)')?""",
                       (ROOT / "src" / "cli" / "options.c").read_text())
    assert len(table) > 20
    return {(letter, name) for name, letter in table}


def complete(line, folder=None):
    script = f"""source {FRAMEWORK}; source "$0"
        COMP_LINE=$1 COMP_POINT=${{#1}}; shift; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        _pnsmooth; printf '%s\\n' "${{COMPREPLY[@]}}" """
    words = line.replace("=", " = ").split(" ")
    return set(subprocess.run(["bash", "-c", script, ROOT / "src" / "cli" / "pnsmooth.bash", line, *words],
                              capture_output=True, text=True, check=True, cwd=folder).stdout.split())


def test_the_man_page_is_lint_free():
    result = subprocess.run(["mandoc", "-Tlint", MANUAL], capture_output=True, text=True)
    assert (result.returncode, result.stdout + result.stderr) == (0, "")


def test_help_names_every_option():
    listed = re.findall(r"^  (?:-(\w),|   ) --([a-z-]+)", run("--help").stdout.decode(), re.M)
    assert set(listed) == parsed_options()


def test_the_man_page_names_every_option():
    listed = re.findall(r"^\.It (?:Fl (\w) , )?Fl -([a-z-]+)", MANUAL.read_text(), re.M)
    assert set(listed) == parsed_options()


@needs_framework
def test_completion_names_every_option():
    assert complete("pnsmooth --") == {"--" + name for _, name in parsed_options()}


@needs_framework
@pytest.mark.parametrize("option", ["format", "scheme", "corners", "normals", "emit", "borders", "handles"])
def test_completed_values_are_accepted_and_in_the_man_page(option):
    values = complete(f"pnsmooth --{option}=")
    assert values
    for value in values:
        assert run(f"--{option}={value}", stdin=svg(polygon(ring(8)))).returncode == 0
        assert re.search(rf"\bCm (\S+ , )*{value}\b", MANUAL.read_text())


@needs_framework
@pytest.mark.parametrize("line, offered", [
    ("pnsmooth dr", {"draft.svg", "draft.svgz", "drawer"}),
    ("pnsmooth --handles dr", {"draft.svg", "draft.svgz", "drawer"}),
    ("pnsmooth -d dr", {"drawer"}),
    ("pnsmooth -o draft.p", {"draft.pdf"}),
    ("pnsmooth -s m", {"m4pt", "mlr", "monotone"}),
    ("pnsmooth --tolerance dr", set()),
])
def test_completion_of_arguments(tmp_path, line, offered):
    for name in ["draft.svg", "draft.svgz", "draft.pdf"]:
        (tmp_path / name).touch()
    (tmp_path / "drawer").mkdir()
    assert complete(line, tmp_path) == offered
