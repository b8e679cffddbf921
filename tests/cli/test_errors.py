"""Bad input and bad luck: a clear message, and no harm to any file."""
import ctypes
import gzip
import os
import re
import resource
import signal
import subprocess

import pytest

from support import PNSMOOTH, polygon, ring, run, smooth, svg

M4PT = ("--scheme", "m4pt")
GOOD = svg(polygon(ring(5))).encode()
PACKED = gzip.compress(GOOD)
BAD = {
    "empty": (b"", "empty"),
    "blank": (b"\xef\xbb\xbf \n", "empty"),
    "cut in a value": (GOOD[:120], "cut off"),
    "cut in a name": (GOOD[:3], "cut off"),
    "cut in the last tag": (GOOD[:-3], "cut off"),
    "cut after a tag": (GOOD[:-7], "cut off"),
    "cut after an inner svg": (b"<svg><svg></svg>", "cut off"),
    "cut in a comment": (b"<svg><!-- " + b"long " * 2000, "cut off"),
    "cut in a character": ("<svg><text>é".encode()[:-1], "cut off"),
    "text": (b"x,y\n1,2\n", "not XML"),
    "png": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not XML"),
    "zeros": (bytes(100), "not XML"),
    "html": (b"<!DOCTYPE html><html><body><svg/></body></html>", "root element is <html>"),
    "another namespace": (b'<svg xmlns="urn:other"/>', "another namespace"),
    "mismatched tags": (b"<svg><g></a></svg>", "not well-formed"),
    "two roots": (GOOD + GOOD, "not well-formed"),
    "junk at the end": (GOOD + b"junk", "not well-formed"),
    "a bare ampersand": (b"<svg><text>a & b</text></svg>", "not well-formed"),
    "a repeated attribute": (b'<svg id="a" id="b"/>', "not well-formed"),
    "an unknown entity": (b"<svg>&nbsp;</svg>", "not well-formed"),
    "a zero byte": (b"<svg>\0</svg>", "not well-formed"),
    "gzip cut off": (PACKED[:-10], "gzip data is damaged"),
    "gzip header alone": (PACKED[:2], "gzip data is damaged"),
    "gzip checksum": (PACKED[:-8] + bytes(4) + PACKED[-4:], "gzip data is damaged"),
    "gzip of nothing": (gzip.compress(b""), "empty")}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.mark.parametrize("name", BAD)
def test_bad_input_is_refused_and_changes_no_file(tmp_path, name):
    data, cause = BAD[name]
    (tmp_path / "bad.svg").write_bytes(data)
    (tmp_path / "out.svg").write_bytes(b"earlier work")
    before = contents(tmp_path)
    for destination in ["-i"], ["-o", "out.svg"], ["-o", "new.pdf"]:
        result = run("bad.svg", *destination, cwd=tmp_path)
        [message] = result.stderr.decode().splitlines()
        assert (result.returncode, result.stdout) == (1, b"")
        assert message.startswith("pnsmooth: bad.svg:") and cause in message
        assert contents(tmp_path) == before


def test_a_bad_file_does_not_stop_the_others(tmp_path):
    (tmp_path / "bad.svg").write_bytes(b"<svg>")
    (tmp_path / "good.svg").write_bytes(GOOD)
    (tmp_path / "folder.svg").mkdir()
    result = run(*M4PT, "-i", "bad.svg", "absent.svg", "folder.svg", "good.svg", cwd=tmp_path)
    bad, absent, folder = result.stderr.decode().splitlines()
    assert result.returncode == 1
    assert "bad.svg" in bad and "No such file" in absent and "is a directory" in folder
    assert contents(tmp_path) == {"bad.svg": b"<svg>", "good.svg": smooth(GOOD, *M4PT).encode()}


@pytest.mark.parametrize("option", [
    "--tolerance=0", "--tolerance=-1", "--tolerance=nan", "--tolerance=1e999", "--tolerance=0,5",
    "--tolerance=5%", "--degree=0", "--degree=1.5", "--levels=-1", "--precision=18", "--dpi=0",
    "--dpi=inf", "--corners=181", "--scheme=best", "--format=gif", "--jobs=0", "--denoise=x"])
def test_a_nonsense_value_is_wrong_usage(option):
    result = run(*M4PT, option, stdin=GOOD)
    assert (result.returncode, result.stdout) == (2, b"")
    assert option.partition("=")[0] in result.stderr.decode()


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("options", [[], ["-f", "pdf"]])
def test_a_full_device_is_reported(options):
    with open("/dev/full", "wb") as full:
        result = subprocess.run([PNSMOOTH, *M4PT, *options], input=GOOD, stdout=full,
                                stderr=subprocess.PIPE)
    assert result.returncode == 1
    assert b"No space left on device" in result.stderr


def test_running_out_of_room_leaves_the_old_file(tmp_path):
    (tmp_path / "a.svg").write_bytes(GOOD)
    result = run(*M4PT, "-i", "a.svg", cwd=tmp_path,
                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
    assert result.returncode == 1
    assert b"cannot write a.svg" in result.stderr and b"make room" in result.stderr
    assert contents(tmp_path) == {"a.svg": GOOD}


def obey_permissions():
    """Root may write anywhere, until it gives up CAP_DAC_OVERRIDE."""
    pr_capbset_drop, cap_dac_override = 24, 1
    if os.geteuid() == 0:
        ctypes.CDLL(None).prctl(pr_capbset_drop, cap_dac_override, 0, 0, 0)


@pytest.mark.parametrize("locked", [".", "a.svg"])
def test_what_is_not_writable_stays(tmp_path, locked):
    (tmp_path / "a.svg").write_bytes(GOOD)
    (tmp_path / locked).chmod(0o555)
    if subprocess.call(["test", "-w", tmp_path / locked], preexec_fn=obey_permissions) == 0:
        pytest.skip("permissions do not bind this user")
    result = run(*M4PT, "-i", "a.svg", cwd=tmp_path, preexec_fn=obey_permissions)
    assert result.returncode == 1
    assert b"cannot write a.svg: Permission denied" in result.stderr
    assert contents(tmp_path) == {"a.svg": GOOD}


def test_in_place_keeps_permissions_and_links(tmp_path):
    (tmp_path / "a.svg").write_bytes(GOOD)
    (tmp_path / "a.svg").chmod(0o640)
    (tmp_path / "link.svg").symlink_to("a.svg")
    assert run(*M4PT, "-i", "link.svg", cwd=tmp_path).returncode == 0
    assert (tmp_path / "link.svg").is_symlink()
    assert (tmp_path / "a.svg").read_text() == smooth(GOOD, *M4PT)
    assert (tmp_path / "a.svg").stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM, signal.SIGINT])
def test_killed_in_place_each_file_is_wholly_old_or_wholly_new(tmp_path, how):
    old = svg(polygon(ring(5)) + f"<!--{'x' * 500_000}-->").encode()
    new = smooth(old, *M4PT).encode()
    files = [tmp_path / f"{i}.svg" for i in range(40)]
    for file in files:
        file.write_bytes(old)
    os.mkfifo(tmp_path / "never.svg")  # keeps the run from ending first
    first = files[0].stat().st_ino
    with subprocess.Popen([PNSMOOTH, *M4PT, "-i", *files, tmp_path / "never.svg"],
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        while process.poll() is None and files[0].stat().st_ino == first:
            pass
        process.send_signal(how)
    assert process.returncode == -how
    assert files[0].read_bytes() == new
    assert all(file.read_bytes() in (old, new) for file in files)
    assert how == signal.SIGKILL or len(contents(tmp_path)) == len(files)


@pytest.mark.parametrize("form", ["svg", "pdf"])
@pytest.mark.parametrize("doctype, body", [
    ('SYSTEM "outside"', ""), ('PUBLIC "-//W3C//DTD SVG 1.1//EN" "outside"', ""),
    ('[<!ENTITY e SYSTEM "outside">]', "<text>&e;</text>"),
    ('[<!ENTITY e SYSTEM "file://FOLDER/outside">]', "<text>&e;</text>"),
    ('[<!ENTITY e SYSTEM "outside"><!ENTITY f "&e;">]', '<g id="&f;"/>'),
    ('[<!ENTITY % e SYSTEM "outside"> %e;]', ""),
    ("", '<include xmlns="http://www.w3.org/2001/XInclude" href="outside" parse="text"/>')])
def test_nothing_external_is_opened(tmp_path, form, doctype, body):
    """The external file is a pipe, whose writer goes on only once somebody opens it."""
    os.mkfifo(tmp_path / "outside")
    (tmp_path / "a.svg").write_text(f"<!DOCTYPE svg {doctype.replace('FOLDER', str(tmp_path))}>"
                                    + svg(body + polygon(ring(5))))
    with subprocess.Popen(["sh", "-c", "exec 3>outside; : >opened"], cwd=tmp_path) as writer:
        result = run(*M4PT, "-f", form, "a.svg", cwd=tmp_path)
        writer.kill()
    assert not (tmp_path / "opened").exists()
    assert result.returncode == 0 or re.search(b"not well-formed|XML parse error|XInclude", result.stderr)


def test_text_from_the_file_cannot_control_the_terminal(tmp_path):
    name = "\x1b[2J\n.svg"
    (tmp_path / name).write_text(svg('<path id="%s%n&#x9b;31m&#10;&#x202e;é" d="M0,0 oops"/>'))
    [message] = run(name, cwd=tmp_path).stderr.decode().splitlines()
    assert message.startswith(r'pnsmooth: \x1B[2J\x0A.svg:1: path "%s%n\xC2\x9B31m\x0A\xE2\x80\xAEé"')


def test_libxml2_prints_nothing_of_its_own():
    doctype = '<!DOCTYPE svg [<!ENTITY lt "x"><!ENTITY a "1"><!ENTITY a "2"><!ENTITY b SYSTEM "#">]>'
    result = run(*M4PT, stdin=doctype + svg('<g xmlns="not a uri" xml:space="odd"/>'))
    assert all(line.startswith(b"pnsmooth: ") for line in result.stderr.splitlines())
