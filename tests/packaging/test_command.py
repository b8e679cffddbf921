"""The files of the npm package's command."""
import gzip
import os
import shutil
import subprocess

from support import PNSMOOTH, ROOT, run, smooth

BRACKET = ROOT / "samples/bracket.svg"


def test_in_place_keeps_the_mode_and_a_link(tmp_path):
    shutil.copy(BRACKET, tmp_path / "ä.svg")
    (tmp_path / "ä.svg").chmod(0o640)
    (tmp_path / "link.svg").symlink_to("ä.svg")
    assert run("-i", "link.svg", "ä.svg", cwd=tmp_path).returncode == 0
    assert (tmp_path / "ä.svg").read_text() == smooth(BRACKET.read_text()) != BRACKET.read_text()
    assert (tmp_path / "ä.svg").stat().st_mode & 0o777 == 0o640 and (tmp_path / "link.svg").is_symlink()
    assert sorted(os.listdir(tmp_path)) == ["link.svg", "ä.svg"]


def test_a_batch_names_what_fails_and_does_the_rest(tmp_path):
    result = run("-d", "a/b", "lost.svg", ".", ROOT / "samples/plate.dxf", cwd=tmp_path)
    assert result.returncode == 1 and b"lost.svg: cannot be opened: No such file" in result.stderr
    assert b"is a directory" in result.stderr and b"ARC" in (tmp_path / "a/b/plate.dxf").read_bytes()


def test_an_input_is_not_replaced_by_another_format(tmp_path):
    shutil.copy(BRACKET, tmp_path / "a.svg")
    assert run("-f", "dxf", "a.svg", "-o", "./a.svg", cwd=tmp_path).returncode == 2
    assert (tmp_path / "a.svg").read_bytes() == BRACKET.read_bytes()


def test_a_format_that_needs_librsvg_says_so(tmp_path):
    result = run(BRACKET, "-o", tmp_path / "a.pdf")
    assert result.returncode == 1 and b"write SVG or DXF" in result.stderr and not os.listdir(tmp_path)


def test_a_full_device_is_reported():
    with open("/dev/full", "w") as full:
        result = subprocess.run([PNSMOOTH, BRACKET], stdout=full, stderr=subprocess.PIPE)
    assert result.returncode == 1 and b"make room" in result.stderr


def test_the_module_is_small():
    with open(os.environ["INSTALLED"] + "/node_modules/pnsmooth/pnsmooth.wasm", "rb") as module:
        assert len(gzip.compress(module.read())) <= 500_000
