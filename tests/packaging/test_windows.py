"""What Windows users expect, of the unpacked zip under Wine."""
import os
import pty
import re
import shutil
import subprocess
import xml.etree.ElementTree as ET
from pathlib import Path

import pytest
from support import PNSMOOTH, ROOT, smooth

EXE = Path(os.environ["PNSMOOTH_EXE"])
BRACKET = (ROOT / "samples/bracket.svg").read_text()


def run(*words, **options):
    return subprocess.run([PNSMOOTH, *map(str, words)], capture_output=True, timeout=60, stdin=subprocess.DEVNULL, **options)


def windows_name(path):
    return "Z:" + str(path).replace("/", "\\")


def test_it_needs_only_the_dlls_of_windows():
    table = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", EXE], text=True)
    assert {name.lower() for name in re.findall(r"DLL Name: (\S+)", table)} == {"kernel32.dll", "msvcrt.dll", "user32.dll"}
    assert all(name in (EXE.parent / "NOTICES.txt").read_text() for name in ["Daniel Veillard", "Mark Adler", "winpthreads"])


def test_names_in_any_script_and_of_any_length(tmp_path):
    folder = tmp_path.joinpath(*["Größe 図面 🐋 " + "x" * 60] * 5)
    folder.mkdir(parents=True)
    (folder / "é.svg").write_text(BRACKET)
    result = run("-v", windows_name(folder / "é.svg"), "-d", windows_name(folder / "новая/папка"))
    assert result.returncode == 0 and "図面 🐋" in result.stderr.decode()
    assert (folder / "новая/папка/é.svg").read_text() == smooth(BRACKET)


def test_wildcards_are_expanded_and_case_makes_no_second_file(tmp_path):
    for name in "a.svg", "ü.SVG", "c.txt":
        (tmp_path / name).write_text(BRACKET)
    result = run("-v", "-i", "*.svg", "A.SVG", cwd=tmp_path)
    assert result.returncode == 0 and result.stderr.count(b"shapes smoothed") == 2
    assert {f.name: f.read_text() != BRACKET for f in tmp_path.iterdir()} == {"a.svg": True, "ü.SVG": True, "c.txt": False}


def test_pipes_are_binary():
    text = BRACKET.replace("\n", "\r\n", 2).encode()
    packed = subprocess.run([PNSMOOTH, "-f", "svgz"], input=text, capture_output=True).stdout
    result = subprocess.run([PNSMOOTH, "-f", "svg"], input=packed, capture_output=True).stdout
    assert result == smooth(text).encode() != text and result.count(b"\r") == 2


def test_a_console_shows_any_letter():
    ours, theirs = pty.openpty()
    subprocess.run([PNSMOOTH, "Ωж.svg"], stdin=theirs, stdout=theirs, stderr=theirs, timeout=60, start_new_session=True)
    assert "Ωж.svg" in os.read(ours, 4096).decode()


def test_what_cannot_be_written_is_named_and_leaves_no_file(tmp_path):
    (tmp_path / "a.svg").write_text(BRACKET)
    (tmp_path / "folder.svg").mkdir()
    for name, cause in ("folder.svg", "directory"), ("no\\b.svg", "No such file"), ("b|.svg", "no such name"):
        result = run("a.svg", "-o", name, cwd=tmp_path)
        assert result.returncode == 1 and f"cannot write {name}" in result.stderr.decode() and cause in result.stderr.decode()
    assert run("a.svg", "-o", "NUL", cwd=tmp_path).returncode == 0
    assert sorted(os.listdir(tmp_path)) == ["a.svg", "folder.svg"]


@pytest.mark.parametrize("words, message", [("-f dxf -o A.svg <a.svg", b"is an input"), ("a.svg >>a.svg", b"is an input"),
                                            ("-f dxf a.svg -o .\\A.SVG", b"is an input"),
                                            ("b.svg -o a.svg <a.svg", b"cannot write a.svg")])
def test_a_file_that_is_an_input_or_is_held_open_stays(tmp_path, words, message):
    for name in "a.svg", "b.svg":
        (tmp_path / name).write_text(BRACKET)
    (tmp_path / "run.bat").write_text(f'"{windows_name(EXE)}" {words}\r\n')
    result = subprocess.run(["wine", "cmd", "/c", "run.bat"], cwd=tmp_path, capture_output=True, input=b"", timeout=60)
    assert message in result.stderr and (tmp_path / "a.svg").read_text() == BRACKET and len(os.listdir(tmp_path)) == 3


@pytest.mark.parametrize("in_a_file", [False, True])
def test_it_takes_the_arguments_that_its_inx_file_stands_for(tmp_path, in_a_file):
    inx = ET.parse(EXE.parent / "pnsmooth.inx").getroot()
    values = {p.get("name"): p.text.strip() or p[0].get("value", "curve") for p in inx.iterfind(".//{*}param")}
    (tmp_path / "ink_ä.svg").write_text(BRACKET)
    words = [*(f"--{name}={value}" for name, value in values.items()), windows_name(tmp_path / "ink_ä.svg")]
    (tmp_path / "words").write_text("\r\n".join(words))
    result = run(*(["--arg-file=" + windows_name(tmp_path / "words")] if in_a_file else words))
    assert inx.find(".//{*}command").text == EXE.name and (result.stdout.decode(), result.stderr) == (smooth(BRACKET), b"")


@pytest.fixture(scope="module")
def stand_in(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bin")
    source = ROOT / "tests/packaging/stand_in.c"
    names = re.findall(r"^    EACH\((\w+)\)", (ROOT / "src/formats/render/library.h").read_text(), re.MULTILINE)
    exports = [name if f"{name}(" in source.read_text() else f"{name} = nothing" for name in names]
    (folder / "names.def").write_text("\n".join(["EXPORTS", *exports]))
    subprocess.run(["x86_64-w64-mingw32-gcc", "-shared", "-o", "librsvg-2-2.dll", source, "names.def"], cwd=folder, check=True)
    return folder


def test_without_librsvg_it_says_where_it_looked_and_that_is_not_here(tmp_path, stand_in):
    (tmp_path / "a.svg").write_text(BRACKET)
    shutil.copy(stand_in / "librsvg-2-2.dll", tmp_path)
    result = run("a.svg", "-o", "a.pdf", cwd=tmp_path)
    assert result.returncode == 1 and b"Inkscape's bin folder" in result.stderr and not (tmp_path / "a.pdf").exists()


def test_librsvg_is_loaded_from_the_path_and_fails_only_one_file(tmp_path, stand_in):
    for name in "crash", "forever", "good":
        (tmp_path / f"{name}.svg").write_text(BRACKET.replace("</svg>", f"<!-- {name} --></svg>"))
    result = run("-f", "pdf", "-d", "out", "--render-time", 0.3, "*.svg", cwd=tmp_path,
                 env={**os.environ, "WINEPATH": windows_name(stand_in)})
    assert b"crash.svg: librsvg crashed" in result.stderr and b"forever.svg: drawing it takes too long" in result.stderr
    assert os.listdir(tmp_path / "out") == ["good.pdf"] and " C" in (tmp_path / "out/good.pdf").read_text()
