"""Large drawings pass; what is past a limit is refused, within a memory cap."""
import base64
import gzip
import random
import resource
import struct
import subprocess
import zlib
from pathlib import Path

import pytest

from support import PNSMOOTH, outline, polygon, ring, run, smooth, svg

M4PT = ("--scheme", "m4pt")
PENTAGON = polygon(ring(5))
SANITIZED = b"__asan_init" in Path(PNSMOOTH).read_bytes()


def cap_memory(size=2 << 30):
    if not SANITIZED:  # ASan reserves terabytes of addresses
        resource.setrlimit(resource.RLIMIT_AS, (size, size))


def capped(*arguments, stdin=b""):
    return run(*arguments, stdin=stdin, preexec_fn=cap_memory)


def repeat(template, count):
    return "".join(template.format(i, i + 1) for i in range(count))


def with_doctype(declarations, body=""):
    return f"<!DOCTYPE svg [{declarations}]>" + svg(body)


def tenfold(leaf, levels, body):
    """The entity e0 grows to 10 ** levels leaves."""
    return with_doctype(f'<!ENTITY e{levels} "{leaf}">'
                        + repeat('<!ENTITY e{0} "' + "&e{1};" * 10 + '">', levels), body)


ENTITIES = "entities grow or nest beyond the limit"
ATTRIBUTES = "too many attributes, over the limit of 2000"
MULTIPLY = "multiply to too many bytes"
HOSTILE = {
    "entities in text": (lambda: tenfold("ha", 9, "<text>&e0;</text>"), ENTITIES),
    "entities in an attribute": (lambda: tenfold("ha", 9, '<g id="&e0;"/>'), ENTITIES),
    "entities in a namespace": (lambda: tenfold("ha", 9, '<g xmlns="&e0;"/>'), ENTITIES),
    "entities of nothing": (lambda: tenfold("", 9, "&e0;"), ENTITIES),
    "entities of elements": (lambda: tenfold("<g/>", 2, "&e0;" * 100_000), ENTITIES),
    "one long entity": (lambda: tenfold("x" * 100_000, 0, "&e0;" * 100_000), ENTITIES),
    "one long entity in an attribute": (
        lambda: tenfold("x" * 100_000, 0, f'<g id="{"&e0;" * 100_000}"/>'), ENTITIES),
    "an entity loop": (lambda: with_doctype('<!ENTITY a "&b;"><!ENTITY b "&a;">', "&a;"), ENTITIES),
    "an entity chain": (lambda: with_doctype(repeat('<!ENTITY e{0} "&e{1};">', 5000), "&e0;"), ENTITIES),
    "parameter entities": (lambda: with_doctype(
        '<!ENTITY % e9 "<!--x-->">' + repeat('<!ENTITY % e{0} "' + "&#37;e{1};<!---->" * 10 + '">', 9)
        + "%e0;"), ENTITIES),
    "a parameter entity loop": (lambda: with_doctype('<!ENTITY % a "&#37;a;">%a;'), "entit"),
    "a long default": (
        lambda: with_doctype(f'<!ATTLIST g a CDATA "{"x" * 100_000}">', "<g/>" * 100_000), MULTIPLY),
    "default namespaces": (lambda: with_doctype(
        "<!ATTLIST g" + repeat(' xmlns:a{0} CDATA "x:"', 1900) + ">", "<g/>" * 100_000), MULTIPLY),
    "many defaults": (lambda: with_doctype("<!ATTLIST g" + repeat(' a{0} CDATA ""', 50_000) + ">",
                                           "<g/>"), "too many default attributes"),
    "a long enumeration": (
        lambda: with_doctype(f"<!ATTLIST g a ({repeat('a{0}|', 90_000)}z) #IMPLIED>"), "declarations"),
    "attributes": (lambda: svg("<g" + repeat(' a{0}=""', 200_000) + "/>"), ATTRIBUTES),
    "namespaces": (lambda: svg("<g" + repeat(' xmlns:a{0}="x:"', 200_000) + "/>"), ATTRIBUTES),
    "attributes in an entity": (
        lambda: tenfold("<g" + repeat(" a{0}=''", 90_000) + "/>", 0, "&e0;"), ATTRIBUTES),
    "names": (lambda: svg(repeat("<a{0}/>", 110_000)), "too many different names"),
    "nesting": (lambda: svg("<g>" * 1000 + "</g>" * 1000), "too deep, over the limit of 1000"),
    "elements": (lambda: svg("<g/>" * 5_000_000), "too many elements"),
    "gzip": (lambda: gzip.compress(b" " * (1 << 20)) * 3000, "the limit of 512 MiB")}


@pytest.mark.parametrize("name", HOSTILE)
def test_a_document_past_a_limit_is_refused(name):
    make, cause = HOSTILE[name]
    result = capped(stdin=make())
    assert (result.returncode, result.stdout) == (1, b"")
    assert cause in result.stderr.decode()


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    with open(tmp_path / "huge.svg", "wb") as file:
        file.truncate(513 << 20)
    result = capped(tmp_path / "huge.svg")
    assert result.returncode == 1
    assert b"huge.svg: larger than the limit of 512 MiB" in result.stderr


@pytest.mark.parametrize("options, cause", [
    ("-s m4pt --levels 30", "--levels 30 would make more points"),
    ("-s mlr --levels 99999999999999999999", "would make more points"),
    ("-s mlr --degree 101", "--degree is over the limit of 100"),
    ("-s m4pt -t 1e-12", "--tolerance is so fine"), ("-t 1e-300", "--tolerance is so fine"),
    ("-f png --dpi 1e6", "lower --dpi"), ("-f png --dpi 4000", "lower --dpi"),
    ("-f png --dpi 1e308", "lower --dpi")])
def test_an_option_past_a_limit_is_refused(options, cause):
    result = capped(*options.split(), stdin=svg(PENTAGON))
    assert (result.returncode, result.stdout) == (1, b"")
    assert cause in result.stderr.decode()


UNDRAWABLE = {
    "copies": (svg("<defs>" + repeat('<g id="a{0}">' + '<use href="#a{1}"/>' * 10 + "</g>", 9)
                   + '</defs><use href="#a0"/>'), "too many copies"),
    "a chain of uses": (svg(repeat('<use id="a{0}" href="#a{1}"/>', 20_000)), "too deep"),
    "a chain of masks": (svg(repeat(
        '<mask id="a{0}"><rect width="9" height="9" mask="url(#a{1})"/></mask>', 20_000)
        + '<rect width="9" height="9" mask="url(#a0)"/>'), "too deep"),
    "a chain of filters": (svg(repeat(
        '<filter id="f{0}"><feImage href="#a{1}"/></filter>', 5000) + repeat(
        '<rect id="a{0}" width="9" height="9" style="filter:url(#f{0})"/>', 5000)), "too deep"),
    "a vast page": (svg("", 'width="1e9" height="1"'), "the page is over the limit")}


@pytest.mark.parametrize("name", UNDRAWABLE)
def test_what_is_too_much_to_draw_can_still_be_smoothed(name):
    document, cause = UNDRAWABLE[name]
    result = capped("-f", "pdf", stdin=document)
    assert (result.returncode, result.stdout) == (1, b"")
    assert cause in result.stderr.decode()
    assert smooth(document) == document


WITHIN = {
    "nesting": lambda: svg("<g>" * 998 + PENTAGON + "</g>" * 998),
    "deep chains of uses": lambda: svg(PENTAGON + "<defs>" + repeat(
        '<g id="a{1}">' + "<g>" * 990 + '<use href="#a{0}"/>' + "</g>" * 991, 40) + "</defs>"),
    "entities as styles": lambda: with_doctype(
        repeat('<!ENTITY st{0} "fill:none;stroke:#{1}">', 20_000),
        repeat('<g style="&st{0};"/>', 20_000) + PENTAGON),
    "one long entity as every style": lambda: with_doctype(
        f'<!ENTITY st "{"stroke-width:1;" * 30}">', '<g style="&st;"/>' * 30_000 + PENTAGON),
    "a long value and comment in the DOCTYPE": lambda: with_doctype(
        f'<!-- don\'t {"x" * 100_000} --><!ATTLIST a b CDATA "{"x" * 100_000}">', PENTAGON),
    "a vast style sheet": lambda: svg(
        f"<style>{repeat('g polygon.a{0},', 50_000)} *{{fill:red;x:{'y' * 1_000_000}}}</style>"
        + '<polyline points="0,0"/>' * 20_000 + PENTAGON)}


@pytest.mark.parametrize("name", WITHIN)
def test_a_document_within_the_limits_is_smoothed(name):
    result = capped(*M4PT, stdin=WITHIN[name]())
    assert (result.returncode, result.stderr) == (0, b"")
    assert PENTAGON.encode() not in result.stdout


def test_references_as_deep_as_the_limit_reach_the_renderer():
    """librsvg has a limit of its own, which depends on its version."""
    def chain(depth):
        return svg(repeat('<use id="a{0}" href="#a{1}"/>', depth) + f'<rect id="a{depth}" width="9" height="9"/>')
    assert capped("-f", "pdf", stdin=chain(20)).stdout.startswith(b"%PDF")
    deep = capped("-f", "pdf", stdin=chain(245))
    assert deep.stdout.startswith(b"%PDF") or (deep.returncode == 1 and b"nest" in deep.stderr), deep.stderr


def padded_png(size):
    """One red pixel, and a chunk that readers skip."""
    chunks = [(b"IHDR", struct.pack(">IIBBBBB", 1, 1, 8, 2, 0, 0, 0)),
              (b"IDAT", zlib.compress(b"\0\xff\0\0")),
              *[(b"paDd", random.Random(1).randbytes(1 << 20))] * (size >> 20), (b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        for kind, data in chunks)


def test_an_image_of_50_megabytes(tmp_path):
    data = base64.encodebytes(padded_png(37 << 20)).decode()
    image = f'<image width="9" height="9" href="data:image/png;base64,{data}"/>'
    (tmp_path / "a.svg").write_text(svg(image + PENTAGON))
    expected = smooth(svg("IMAGE" + PENTAGON), *M4PT).replace("IMAGE", image).encode()
    assert len(image) > 50e6
    assert bool(capped(*M4PT, tmp_path / "a.svg").stdout == expected)  # no diff of 50 MB
    assert capped(*M4PT, tmp_path / "a.svg", "-o", tmp_path / "a.pdf").returncode == 0
    assert b" image " in subprocess.check_output(["pdfimages", "-list", tmp_path / "a.pdf"])


def test_a_path_of_50_megabytes(tmp_path):
    """Long numbers make the size, so that the test stays quick."""
    data = "M" + " ".join(f"{p.real:.500f},{p.imag:.500f}" for p in ring(50_000)) + "Z"
    (tmp_path / "a.svg").write_text(svg(f'<path id="a" d="{data}"/>'))
    assert len(data) > 50e6
    [curve] = outline(capped(*M4PT, tmp_path / "a.svg").stdout)
    assert max(abs(abs(p - 200 - 200j) - 100) for p in curve.samples()) < 0.01
    assert capped("--skip", "a", "-f", "pdf", tmp_path / "a.svg").stdout.startswith(b"%PDF")


@pytest.mark.skipif(SANITIZED, reason="ASan cannot run under a memory cap")
@pytest.mark.parametrize("megabytes", [70, 100, 140, 200])
def test_running_out_of_memory_is_reported(megabytes):
    document = svg('<path d="M0,0' + "l1,1 1-1" * 1_500_000 + '"/>')
    result = run(*M4PT, stdin=document, preexec_fn=lambda: cap_memory(megabytes << 20))
    assert (result.returncode, result.stdout) == (1, b"")
    assert b"out of memory" in result.stderr
