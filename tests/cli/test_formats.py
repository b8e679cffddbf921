"""PDF, EPS, PNG and cairo's SVG. Poppler reads the PDF back."""
import base64
import gzip
import os
import re
import signal
import struct
import subprocess
import time
import xml.etree.ElementTree as ET
import zlib

import pytest

from support import PNSMOOTH, run, svg

M4PT = ("--scheme", "m4pt")
PAGE = 'width="100mm" height="50mm" viewBox="0 0 200 100"'
SQUARE = '<polygon points="30,30 70,30 70,70 30,70" fill="#00f"/>'
SLOW = ('<filter id="f">' + '<feTurbulence baseFrequency=".5" numOctaves="9"/>' * 5000
        + '</filter><rect width="200" height="100" filter="url(#f)"/>')
WHITE, RED, BLUE = (255, 255, 255), (255, 0, 0), (0, 0, 255)


def drawn(document, form, *options):
    result = run(*M4PT, "-q", "-f", form, *options, stdin=document)
    assert (result.returncode, result.stderr) == (0, b"")
    return result.stdout


def poppler(tool, pdf, *options):
    return subprocess.run([tool, *options], input=pdf, capture_output=True, check=True).stdout


def colours(pdf, *places):
    """At these places on a page of 200 by 100."""
    pixels = poppler("pdftoppm", pdf, "-scale-to-x", "200", "-scale-to-y", "100", "-")[-60000:]
    return [tuple(pixels[3 * (200 * y + x):][:3]) for x, y in places]


def shown(image):
    """A PDF of the image, by way of a document that lies beside it."""
    page = image.with_name("page.svg")
    page.write_text(svg(f'<image href="{image.name}" width="200" height="100"/>', PAGE))
    return drawn("", "pdf", page)


def test_pdf_holds_the_smoothed_curve_as_vectors():
    pdf = drawn(svg(SQUARE, PAGE), "pdf")
    assert colours(pdf, (50, 50), (50, 24), (50, 19), (27, 27)) == [BLUE, BLUE, WHITE, WHITE]
    assert len(poppler("pdfimages", pdf, "-list", "-").splitlines()) == 2  # only its heading
    content = zlib.decompress(re.search(rb"stream\n(.*?)endstream", pdf, re.DOTALL)[1])
    assert content.split().count(b"c") == 4


@pytest.mark.parametrize("root, points", [
    (PAGE, (283.465, 141.732)), ('width="2in" height="72pt"', (144, 72)),
    ('viewBox="5 5 200 100"', (150, 75)), ('width="100%" height="100%" viewBox="0 0 80 40"', (60, 30)),
    ('width="2in" viewBox="0 0 200 100"', (144, 72)), ("", (59.25, 59.25))])
def test_pdf_has_the_physical_size(root, points):
    info = poppler("pdfinfo", drawn(svg(SQUARE, root), "pdf"), "-").decode()
    size = re.search(r"Page size: +([\d.]+) x ([\d.]+)", info).groups()
    assert tuple(map(float, size)) == pytest.approx(points, abs=0.01)


@pytest.mark.parametrize("root", [
    'width="200" height="100"', 'viewBox="0 0 200 100"', 'width="4in" viewBox="0 0 200 100"',
    'height="1in" viewBox="0 0 200 100"', 'width="50%" height="50%" viewBox="0 0 200 100"',
    'width="20em" height="10em" viewBox="0 0 200 100"', 'width="200"', ""])
def test_the_drawing_fills_its_page(root):
    pdf = drawn(svg('<rect width="200" height="100" fill="red"/>' + SQUARE, root), "pdf")
    assert colours(pdf, (2, 2), (197, 97), (50, 24), (50, 76)) == [RED, RED, BLUE, BLUE]


def test_a_drawing_without_a_namespace_is_drawn():
    assert colours(drawn(f"<svg {PAGE}>{SQUARE}</svg>", "pdf"), (50, 24)) == [BLUE]


def test_entities_in_namespaces_and_styles_are_drawn():
    document = ('<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY st "fill:red">]>'
                f'<svg xmlns="&ns;" {PAGE}><rect width="99" height="99" style="&st;"/></svg>')
    assert colours(drawn(document, "pdf"), (50, 24)) == [RED]


def test_text_gradients_and_clips_appear():
    pdf = drawn(svg(
        '<linearGradient id="g"><stop offset=".3" stop-color="red"/><stop offset=".7" '
        'stop-color="blue"/></linearGradient><clipPath id="c"><rect width="200" height="30"/>'
        '</clipPath><rect width="200" height="60" fill="url(#g)" clip-path="url(#c)"/>'
        '<text y="90">Plate</text>', PAGE), "pdf")
    assert colours(pdf, (20, 15), (180, 15), (20, 45)) == [RED, BLUE, WHITE]
    assert poppler("pdftotext", pdf, "-", "-").split() == [b"Plate"]


def test_png_shows_the_curve_and_an_image_beside_the_input_appears(tmp_path):
    (tmp_path / "a.png").write_bytes(drawn(svg(SQUARE, PAGE), "png"))
    assert colours(shown(tmp_path / "a.png"), (50, 24), (50, 19)) == [BLUE, WHITE]


def test_an_image_outside_the_folder_of_the_input_is_not_read(tmp_path):
    (tmp_path / "a.png").write_bytes(drawn(svg(SQUARE, PAGE), "png"))
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner/a.svg").write_text(svg('<image href="../a.png" width="200" height="100"/>', PAGE))
    assert colours(drawn("", "pdf", tmp_path / "inner/a.svg"), (50, 50)) == [WHITE]


@pytest.mark.parametrize("options, pixels", [([], (378, 189)), (["--dpi", "254"], (1000, 500)),
                                             (["--dpi", "0.001"], (1, 1))])
def test_png_has_the_size_that_the_resolution_gives(options, pixels):
    png = drawn(svg(SQUARE, PAGE), "png", *options)
    assert png.startswith(b"\x89PNG")
    assert struct.unpack(">II", png[16:24]) == pixels


def test_eps_is_vector_and_its_box_is_the_page():
    eps = drawn(svg(SQUARE, PAGE), "eps").decode()
    assert eps.startswith("%!PS-Adobe-3.0 EPSF-3.0\n")
    assert re.findall("%%(.*BoundingBox: .*)", eps) == [
        "BoundingBox: 0 0 284 142", "HiResBoundingBox: 0 0.268 283.465 142",
        "PageBoundingBox: 0 0 284 142"]
    assert eps.partition("%%EndPageSetup")[2].split().count("c") == 4


def test_an_eps_page_of_whole_points_gains_none():
    eps = drawn(svg(SQUARE, 'width="215.9mm" height="215.9mm"'), "eps").decode()
    assert re.findall("%%.*BoundingBox: (.*)", eps) == ["0 0 612 612"] * 3


def test_cairo_svg_is_flat_and_has_the_physical_size():
    output = drawn(svg(f'<g id="layer">{SQUARE}</g>', PAGE), "cairo-svg")
    root = ET.fromstring(output)
    [path] = root.iter("{http://www.w3.org/2000/svg}path")
    assert root.get("width").startswith("283.46") and root.get("width").endswith("pt")
    assert path.get("d").count("C") == 4 and b"layer" not in output


@pytest.mark.parametrize("name, start", [
    ("a.pdf", b"%PDF"), ("a.PNG", b"\x89PNG"), ("a.eps", b"%!PS"), ("a.svgz", b"\x1f\x8b"),
    ("a.svg", b"<svg"), ("a.other", b"<svg")])
def test_the_ending_chooses_the_format(tmp_path, name, start):
    assert run(*M4PT, "-o", tmp_path / name, stdin=svg(SQUARE)).returncode == 0
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize("name", ["a.jpg", "a.gcode", "a.DWG"])
def test_the_ending_of_a_format_that_is_not_written_gets_a_warning(tmp_path, name):
    output = tmp_path / name
    assert run(*M4PT, "--strict", "-o", output, stdin=svg(SQUARE)).returncode == 1
    assert not output.exists()
    result = run(*M4PT, "-o", output, stdin=svg(SQUARE))
    assert result.returncode == 0 and f"does not write {output.suffix} ".encode() in result.stderr
    assert output.read_bytes().startswith(b"<svg")
    assert run(*M4PT, "-f", "svg", "-o", output, stdin=svg(SQUARE)).stderr == b""
    assert run(*M4PT, "-o", tmp_path / "a.tmp", stdin=svg(SQUARE)).stderr == b""


@pytest.mark.parametrize("ending, warns", [(".pdf.gz", True), (".DXF.GZ", True), (".jpg.gz", True),
                                           (".svg.gz", False), (".gz", False)])
def test_only_svg_is_packed(tmp_path, ending, warns):
    output = tmp_path / f"a{ending}"
    result = run(*M4PT, "-o", output, stdin=svg(SQUARE))
    assert result.returncode == 0 and gzip.decompress(output.read_bytes()).startswith(b"<svg")
    assert f"does not write {ending} ".encode() in result.stderr if warns else result.stderr == b""


def test_only_the_drawn_formats_load_cairo_and_librsvg():
    def loaded(form):
        log = run("-f", form, stdin=svg(SQUARE), env={**os.environ, "LD_DEBUG": "files"}).stderr
        return set(re.findall(rb"file=\S*(libcairo|librsvg)", log))

    assert loaded("pdf") == {b"libcairo", b"librsvg"}
    assert loaded("svg") == loaded("svgz") == loaded("dxf") == set()


def test_an_element_that_is_only_named_include_is_drawn():
    body = '<metadata><a:include xmlns:a="urn:a"/></metadata>' + SQUARE
    assert colours(drawn(svg(body, PAGE), "pdf"), (50, 50)) == [BLUE]


def test_a_transform_from_css_is_drawn_beside_a_style_that_joining_adds():
    lines = "".join(f'<line x1="{x}" y1="50" x2="{x + 20}" y2="50"/>' for x in (10, 30))
    sheet = "<style>line{stroke:#00f;stroke-width:20} #a{transform:scale(-1,1);transform-origin:center}</style>"
    pdf = drawn(svg(sheet + f'<g id="a">{lines}</g>', PAGE), "pdf", "--join")
    assert colours(pdf, (30, 50), (170, 50)) == [WHITE, BLUE]


def test_a_crash_of_the_renderer_fails_one_file(tmp_path):
    """The renderer is killed while it works on a drawing that takes minutes."""
    for name, body in ("a", SQUARE), ("b", SLOW), ("c", SQUARE):
        (tmp_path / f"{name}.svg").write_text(svg(body, PAGE))
    batch = subprocess.Popen([PNSMOOTH, "-j1", "-d", "out", "-f", "png", "a.svg", "b.svg", "c.svg"], cwd=tmp_path,
                             stderr=subprocess.PIPE, text=True)
    while batch.poll() is None and not (tmp_path / "out" / "a.png").exists():
        time.sleep(0.02)
    time.sleep(0.5)
    subprocess.run(["pkill", "-ABRT", "-P", str(batch.pid)], check=True)
    assert "b.svg: librsvg crashed" in batch.communicate()[1] and batch.returncode == 1
    assert sorted(os.listdir(tmp_path / "out")) == ["a.png", "c.png"]


def test_a_filter_that_some_versions_of_librsvg_abort_on_spares_the_batch(tmp_path):
    tile = ('<filter id="f" filterUnits="userSpaceOnUse" x="30" y="30" width="50" height="50">'
            '<feFlood x="0" y="0" width="5" height="5"/><feTile/></filter>')
    (tmp_path / "a.svg").write_text(svg(f'{tile}<g filter="url(#f)">{SQUARE}</g>', PAGE))
    (tmp_path / "b.svg").write_text(svg(SQUARE, PAGE))
    result = run("-d", "out", "-f", "pdf", "a.svg", "b.svg", cwd=tmp_path)
    assert (result.returncode, b"a.svg: librsvg" in result.stderr, sorted(os.listdir(tmp_path / "out"))) in [
        (1, True, ["b.pdf"]), (0, False, ["a.pdf", "b.pdf"])]


@pytest.mark.parametrize("children", [signal.SIG_DFL, signal.SIG_IGN])
def test_drawing_has_a_time_limit(children):
    result = run("-f", "png", "--render-time", "1", stdin=svg(SLOW, PAGE),
                 preexec_fn=lambda: signal.signal(signal.SIGCHLD, children))
    assert (result.returncode, result.stdout) == (1, b"") and b"takes too long" in result.stderr


def test_drawing_has_a_memory_limit():
    document = svg('<g opacity=".9"><rect width="200" height="100"/>' * 12 + "</g>" * 12, PAGE)
    result = run("-f", "png", "--dpi", "1000", "--render-memory", "150", stdin=document)
    assert (result.returncode, result.stdout) == (1, b"") and b"--render-memory" in result.stderr


@pytest.mark.parametrize("root", ['width="100%" height="100"', 'width="200"', 'style="width:200px"'])
def test_a_page_with_one_side_is_not_scaled(root):
    pdf = drawn(svg('<rect x="100" y="50" width="100" height="50" fill="#00f"/>', root), "pdf")
    assert b"150 x 75 pts" in poppler("pdfinfo", pdf, "-")
    assert colours(pdf, (95, 75), (105, 55), (195, 95)) == [WHITE, BLUE, BLUE]


@pytest.mark.parametrize("link, lost", [
    ("in%20side.png", False), ("file:{}/art/in%20side.png", False), ("file://{}/art/in%20side.png", False),
    ("data:image/png;base64,{1}", False), ("../outside.png", True), ("missing.png", True), ("file://", True),
    ("a" + "é" * 60, True), ("damaged.png", True), ("notes.txt", True), ("data:image/png;base64,AAAA", True),
    # Versions of librsvg differ on these.
    ("in%20side.png#x", None), ("in%20side.png?x", None), ("file://localhost{}/art/in%20side.png", None),
    ("drawing.svg", None), (" in%20side.png ", None)])
@pytest.mark.parametrize("use", ['<image width="200" height="100" href="{}"/>',
                                 '<filter id="f"><feImage href="{}"/></filter><rect width="200" height="100" filter="url(#f)"/>'])
def test_an_image_is_reported_exactly_if_it_is_not_drawn(tmp_path, use, link, lost):
    (tmp_path / "art").mkdir()
    red = svg('<rect width="200" height="100" fill="red"/>', PAGE)
    png = drawn(red, "png")
    for name, contents in [("art/in side.png", png), ("outside.png", png), ("art/damaged.png", png[:40]),
                           ("art/notes.txt", b"red"), ("art/drawing.svg", red.encode())]:
        (tmp_path / name).write_bytes(contents)
    link = link.replace("{1}", base64.b64encode(png).decode()).format(tmp_path)
    (tmp_path / "art/x.svg").write_text(svg(use.format(link), PAGE))
    result = run("art/x.svg", "-o", "x.pdf", cwd=tmp_path)
    missing = colours((tmp_path / "x.pdf").read_bytes(), (100, 50)) != [RED]
    assert result.returncode == 0 and lost in (missing, None)
    assert ("is left out" in result.stderr.decode()) == missing


def test_each_lost_image_is_reported_on_its_own_line(tmp_path):
    (tmp_path / "z.png").write_bytes(drawn(svg(SQUARE, PAGE), "png"))
    images = "".join(f'\n<image width="9" height="9" href="{name}.png"/>' for name in "bzabz")
    warnings = run("-f", "pdf", stdin=svg(images, PAGE), cwd=tmp_path).stderr.decode()
    assert re.findall(r':(\d): the image "(.)', warnings) == [("2", "b"), ("4", "a"), ("5", "b")]


@pytest.mark.parametrize("form", ["svg", "pdf"])
@pytest.mark.parametrize("closed", [[1], [0, 1], [1, 2]])
def test_closed_standard_output_is_a_failure(tmp_path, form, closed):
    (tmp_path / "a.svg").write_text(svg(SQUARE, PAGE))
    result = run("-f", form, tmp_path / "a.svg", preexec_fn=lambda: [os.close(number) for number in closed])
    assert result.returncode == 1 and (2 in closed or b"cannot write standard output" in result.stderr)


@pytest.mark.parametrize("closed", [[2], [0], [0, 1, 2]])
def test_a_batch_needs_no_standard_descriptor(tmp_path, closed):
    for name in "abc":
        (tmp_path / f"{name}.svg").write_text(svg('<image href="lost.png"/>' + SQUARE, PAGE))
    result = run("-j1", "-f", "png", "-d", "out", "a.svg", "b.svg", "c.svg", cwd=tmp_path,
                 preexec_fn=lambda: [os.close(number) for number in closed])
    assert result.returncode == 0
    assert [(tmp_path / f"out/{name}.png").read_bytes()[:4] for name in "abc"] == [b"\x89PNG"] * 3


def test_a_suspended_drawing_goes_on(tmp_path):
    """It is stopped, for longer than it would wait for a file, while it waits for one."""
    os.mkfifo(tmp_path / "late.css")
    (tmp_path / "a.svg").write_text('<?xml-stylesheet type="text/css" href="late.css"?>' + svg(SQUARE, PAGE))
    job = subprocess.Popen([PNSMOOTH, "-q", "--render-time", "0.4", "a.svg", "-o", "a.pdf"], cwd=tmp_path,
                           start_new_session=True)
    with open(tmp_path / "late.css", "w") as sheet:
        os.killpg(job.pid, signal.SIGSTOP)
        time.sleep(4.2)
        os.killpg(job.pid, signal.SIGCONT)
        time.sleep(0.1)
        sheet.write("polygon{fill:red}")
    assert job.wait() == 0 and colours((tmp_path / "a.pdf").read_bytes(), (50, 50)) == [RED]


def test_a_linked_file_is_not_waited_for_without_end(tmp_path):
    os.mkfifo(tmp_path / "never.png")
    result = run("-f", "png", "--render-time", "0.4", stdin=svg('<image width="9" height="9" href="never.png"/>', PAGE),
                 cwd=tmp_path)
    assert result.returncode == 1 and b"has not arrived in 4 seconds" in result.stderr
