"""pnsmooth-edit, driven through its real window."""
import cmath
import gzip
import subprocess
import sys
import xml.etree.ElementTree as ET

import numpy
import pytest
from desktop import environment, eventually
from drawings import kinks, potrace
from support import PNSMOOTH, ROOT, coordinates, distance_to, gap, outline, parse, polygon, ring, run, smooth, svg

HALF = [400 + 200j, 540 + 240j, 580 + 380j, 500 + 500j, 400 + 520j]
PAGE = 'width="800" height="600"'
DISC = svg('<rect width="800" height="600" fill="#00f"/>\n' + polygon(ring(24, 200, 400 + 300j), 'id="a" fill="#f00"')
           + "<!-- kept -->", PAGE)
MIDDLE = 460 + 400j  # of the canvas, near enough
RED, BLUE = (255, 0, 0), (0, 0, 255)


def parts(text, role):
    return [e for e in ET.fromstring(text).iter() if e.get("data-pnsmooth") == role]


def vertices(text, index=0):
    [subpath] = parse(parts(text, "polygon")[index].get("d"))
    return subpath.nodes()[:-1] if subpath.closed else subpath.nodes()


def save(user, file):
    eventually(lambda: user.title().startswith("•"))
    user.key("ctrl+s")
    eventually(lambda: not user.title().startswith("•"))
    return file.read_text()


def test_draw_drag_turn_reflect_undo_and_save(editor, tmp_path):
    file = tmp_path / "new.svg"
    user = editor(file)
    user.click(*HALF)
    user.key("Return")
    drawn = vertices(save(user, file))
    scale = abs(drawn[4] - drawn[0]) / abs(HALF[4] - HALF[0])
    assert [p - drawn[0] for p in drawn] == pytest.approx([(p - HALF[0]) * scale for p in HALF], abs=0.2)

    user.drag(HALF[2], HALF[2] + 60 - 20j)
    dragged = save(user, file)
    assert vertices(dragged)[2] == pytest.approx(drawn[2] + (60 - 20j) * scale, abs=0.2)
    assert distance_to(vertices(dragged)[2], parse(parts(dragged, "curve")[0].get("d"))[0].samples()) < 0.2

    base, tip = parse(parts(dragged, "handle")[1].get("d"))[0].nodes()
    user.drag(HALF[1] + 34 * (tip - base) / abs(tip - base), HALF[1] + 60 - 20j)
    turned = save(user, file)
    base, tip = parse(parts(turned, "handle")[1].get("d"))[0].nodes()
    assert cmath.phase(tip - base) == pytest.approx(cmath.phase(60 - 20j), abs=0.02)
    assert parts(turned, "handle")[1].get("data-pnsmooth-auto") is None

    user.key("r")
    whole = vertices(save(user, file))
    assert whole[5:] == pytest.approx([2 * drawn[0].real - p.conjugate() for p in whole[3:0:-1]], abs=0.02)
    for expected in file.read_text(), turned, dragged:
        assert file.read_text() == expected
        assert run("-i", file).returncode == 0 and file.read_text() == expected
        user.key("ctrl+z")
        save(user, file)
    user.key("ctrl+shift+z")
    assert save(user, file) == dragged


def drawn_line(editor, file):
    """The user, the saved vertices, and the units for each pixel."""
    user = editor(file)
    user.click(*HALF)
    user.key("Return")
    drawn = vertices(save(user, file))
    return user, drawn, abs(drawn[4] - drawn[0]) / abs(HALF[4] - HALF[0])


def test_a_reflection_stays_symmetric_until_that_is_switched_off(editor, tmp_path):
    user, drawn, _ = drawn_line(editor, file := tmp_path / "new.svg")
    user.key("r")
    user.drag(HALF[2], HALF[2] + 40)
    moved = vertices(save(user, file))
    assert moved[2].real > drawn[2].real + 20 and moved[6] == pytest.approx(2 * drawn[0].real - moved[2].conjugate())
    user.key("s")
    user.drag(HALF[2] + 40, HALF[2] + 80)
    again = vertices(save(user, file))
    assert again[2] != moved[2] and again[6] == moved[6]


def test_a_box_and_shift_choose_several_points(editor, tmp_path):
    user, drawn, scale = drawn_line(editor, file := tmp_path / "new.svg")
    user.drag(700 + 220j, 520 + 420j)
    with user.pressing("shift"):
        user.click(HALF[4])
    user.drag(HALF[2], HALF[2] + 30)
    shifts = [(b - a) / scale for a, b in zip(drawn, vertices(save(user, file)))]
    assert shifts == pytest.approx([0, 30, 30, 0, 30], abs=0.3)
    user.key("ctrl+a", "c")
    assert all(handle.get("data-pnsmooth-corner") for handle in parts(save(user, file), "handle"))


def test_a_typed_position_is_exact_and_its_field_keeps_the_keys(editor, tmp_path):
    user, drawn, _ = drawn_line(editor, file := tmp_path / "new.svg")
    user.click(HALF[2])
    user.key("x")
    user.tool("type", "612.25")
    user.key("Tab", "Up", "Up", "Up", "Return")
    eventually(lambda: user.title().startswith("•"))
    assert vertices(save(user, file)) == pytest.approx(drawn[:2] + [612.25 + (drawn[2].imag + 3) * 1j] + drawn[3:], abs=1e-6)
    user.key("c")
    assert parts(save(user, file), "handle")[2].get("data-pnsmooth-corner")


def test_corners_are_made_while_a_line_is_drawn(editor, tmp_path):
    user = editor(file := tmp_path / "new.svg")
    user.click(*HALF[:2])
    user.key("c")
    user.click(HALF[2])
    with user.pressing("shift"):
        user.click(HALF[3])
    user.click(HALF[4])
    saved = save(user, file)
    assert [bool(h.get("data-pnsmooth-corner")) for h in parts(saved, "handle")] == [False, True, False, True, False]
    assert parts(saved, "guide")[0].get("data-pnsmooth-method") == "fair 3 none"
    user.key("Return", "5")
    assert parts(save(user, file), "guide")[0].get("data-pnsmooth-method") == "m4pt 3 none"


def test_a_bezier_path_is_opened_and_its_handles_are_removed(editor, tmp_path):
    data = "M200,300 C200,100 600,100 600,300 C600,400 500,500 400,500 Z"
    (file := tmp_path / "a.svg").write_text(svg(f'<path id="a" d="{data}"/>', PAGE))
    user = editor("--id=a", file)
    user.key("Return")
    opened = save(user, file)
    assert "C" not in parts(opened, "polygon")[0].get("d") and gap(outline(opened)[0], parse(data)[0]) < 0.2
    user.key("shift+b")
    plain = save(user, file)
    assert "pnsmooth" not in plain and outline(plain) == outline(opened)


def test_the_curves_that_a_restored_path_had_are_opened_on_request(editor, tmp_path):
    data = f"M{coordinates(ring(24, 200, 400 + 300j)[:13])} C200,100 600,100 600,300Z"
    (file := tmp_path / "a.svg").write_text(svg(f'<path id="a" d="{data}"/>', PAGE))
    user = editor("--id=a", file)
    user.key("Return")
    restored = save(user, file)
    user.key("b")
    opened = save(user, file)
    assert ["C" in parts(text, "polygon")[0].get("d") for text in (restored, opened)] == [True, False]
    assert gap(outline(opened)[0], outline(restored)[0]) < 0.25


def test_a_saved_drawing_shows_no_guide_and_an_earlier_one_stays_whole(editor, tmp_path):
    earlier = smooth(DISC, "--handles", "-sm4pt")
    (file := tmp_path / "a.svg").write_text(earlier)
    user = editor(file)
    user.key("n")
    user.click(*HALF)
    saved = save(user, file)
    assert [guide.get("display") for guide in parts(saved, "guide")] == ["none"] * 2
    assert saved.replace(' display="none"', "").startswith(earlier[:earlier.index("<!-- kept")])
    assert smooth(saved) == saved and 'display="none"' not in smooth(saved, "--handles")


def test_the_picture_follows_the_pointer_before_the_button_is_let_go(editor, tmp_path):
    (tmp_path / "a.svg").write_text(DISC)
    user = editor("a.svg")
    eventually(lambda: user.pixel(MIDDLE) == RED)
    user.click(MIDDLE)
    user.key("Return")
    eventually(lambda: user.title().startswith("•"))
    with user.holding(MIDDLE - 30):
        user.move(MIDDLE, MIDDLE + 150)
        eventually(lambda: (user.pixel(MIDDLE + 330), user.pixel(MIDDLE - 150)) == (RED, BLUE))
        user.key("Escape")
        eventually(lambda: (user.pixel(MIDDLE + 330), user.pixel(MIDDLE - 150)) == (BLUE, RED))
    saved = save(user, tmp_path / "a.svg")
    assert saved.startswith(DISC[:DISC.index("<polygon")]) and saved.endswith("<!-- kept --></svg>\n")


def test_a_page_with_only_a_width_is_shown_at_that_width(editor, tmp_path):
    (tmp_path / "a.svg").write_text(svg('<rect width="100%" height="600" fill="#00f"/>', 'width="800"'))
    user = editor("a.svg")
    eventually(lambda: user.pixel(MIDDLE) == BLUE)


def test_keys_choose_nudge_and_make_a_corner(editor, tmp_path):
    (tmp_path / "a.svgz").write_bytes(gzip.compress(DISC.encode()))
    user = editor("a.svgz")
    user.key("Next", "period", "period", "c", "shift+Right", "shift+Right", "ctrl+s", "ctrl+q")
    assert user.process.wait(60) == 0
    saved = gzip.decompress((tmp_path / "a.svgz").read_bytes())
    assert [h.get("data-pnsmooth-corner") is not None for h in parts(saved, "handle")] == [i == 1 for i in range(24)]
    shift = vertices(saved)[1] - ring(24, 200, 400 + 300j)[1]
    assert 15 < shift.real < 25 and abs(shift.imag) < 0.1


@pytest.mark.parametrize("answer, ends, saves", [("Escape", False, False), ("alt+d", True, False), ("Return", True, True)])
def test_unsaved_work_is_asked_about(editor, tmp_path, answer, ends, saves):
    user = editor("new.svg")
    user.click(*HALF)
    user.key("ctrl+q")
    with user.dialog():
        user.key(answer)
    if ends:
        assert user.process.wait(60) == 0
    else:
        assert user.title().startswith("•")
    assert (tmp_path / "new.svg").exists() == saves


def test_a_file_that_was_changed_meanwhile_is_asked_about(editor, tmp_path):
    user = editor("new.svg")
    user.click(*HALF)
    (tmp_path / "new.svg").write_text(DISC)
    user.key("ctrl+s")
    with user.dialog():
        user.key("Escape")
    assert (tmp_path / "new.svg").read_text() == DISC


def export(user, name):
    user.key("ctrl+e")
    with user.dialog():
        user.key("ctrl+a")
        user.tool("type", name)
        user.key("Return")


def written(file):
    return eventually(lambda: file.exists() and file.read_bytes())


@pytest.mark.parametrize("name, start, present, absent", [
    ("out.pdf", b"%PDF", b"%%EOF", None), ("out.dxf", b"  0", b"LWPOLYLINE", b"SPLINE"),
    ("out.svg", b"<svg", b"<path", b"pnsmooth")])
def test_export(editor, tmp_path, name, start, present, absent):
    user = editor()
    user.click(*HALF, HALF[0])
    export(user, name)
    data = written(tmp_path / name)
    assert data.lstrip().startswith(start.lstrip()) and present in data and not (absent and absent in data)


def test_export_from_inkscape_finds_the_images_beside_the_document(editor, tmp_path, monkeypatch):
    home = tmp_path / "home"
    home.mkdir()
    assert run("-o", home / "disc.png", stdin=DISC).returncode == 0
    (tmp_path / "copy.svg").write_text(svg('<image href="disc.png" width="800" height="600"/>', PAGE))
    monkeypatch.setenv("DOCUMENT_PATH", str(home / "a.svg"))
    export(editor("--filter", "copy.svg"), "out.pdf")
    assert b"/Subtype /Image" in written(home / "out.pdf")


def test_a_file_that_cannot_be_read_is_named_and_never_replaced(editor, tmp_path):
    (tmp_path / "bad.svg").write_text("<svg>\n<g></svg>")
    user = editor("bad.svg")
    assert "bad.svg:2: not well-formed XML" in user.process.stderr.readline()
    titles = eventually(lambda: len(user.windows()) == 2 and [user.tool("getwindowname", w) for w in user.windows()])
    assert "Untitled — pnsmooth" in titles


@pytest.mark.parametrize("keys, applied", [(["Right", "ctrl+Return"], True), (["ctrl+Return"], False), (["ctrl+q"], False)])
def test_a_filter_writes_only_what_is_applied(editor, tmp_path, keys, applied):
    (tmp_path / "a.svg").write_text(DISC)
    user = editor("--filter", "--id=a", "a.svg")
    user.key(*keys)
    output = user.process.communicate(timeout=60)[0]
    assert (len(parts(output, "handle")) == 24 if applied else output == "") and user.process.returncode == 0
    assert (tmp_path / "a.svg").read_text() == DISC


def test_clean_up_follows_its_slider_and_a_click_rounds_a_corner(editor, tmp_path):
    grid = numpy.add.outer(1j * numpy.arange(150), numpy.arange(200)) - 100 - 75j
    trace = potrace((abs(grid) < 50) & ((grid.real < 0) | (grid.imag < 0)))
    (file := tmp_path / "a.svg").write_text(trace)
    user = editor("--id=a", file)
    user.key("u")
    [cleaned] = outline(save(user, file))
    assert len(cleaned.segments) < len(outline(trace)[0].segments) and len(kinks(cleaned)) == 3
    user.key("Home")
    assert save(user, file) == trace
    user.key("Page_Up", "Page_Up")
    assert len(kinks(outline(save(user, file))[0])) == 3
    user.click(460 + 398j)
    assert len(kinks(outline(save(user, file))[0])) == 2
    user.key("ctrl+z", "ctrl+z")
    eventually(lambda: user.key("ctrl+s") or file.read_text() == trace)


def test_every_control_has_a_name_for_screen_readers(display, tmp_path):
    env = {**environment(display, tmp_path), "GTK_A11Y": "atspi"}
    found = subprocess.run(["dbus-run-session", sys.executable, "-B", ROOT / "tests/editor/controls.py", PNSMOOTH + "-edit"],
                           env=env, capture_output=True, text=True, timeout=60).stdout
    names = [line.split("\t")[1] for line in found.splitlines() if "\t" in line]
    assert {"Curve", "Degree", "Fill colour", "Stroke width", "X", "Y", "Symmetric", "Clean Up strength"} <= set(names)
    assert all(name and not name.startswith("Gtk") for name in names)


def test_the_filter_does_not_need_gtk():
    assert b"gtk" not in subprocess.check_output(["ldd", PNSMOOTH])


@pytest.mark.parametrize("word, named", [("-xy", "-x"), ("-f", "-f"), ("--nope", "--nope"), ("--help=1", "--help=1")])
def test_an_unknown_option_is_named(word, named):
    result = subprocess.run([PNSMOOTH + "-edit", word], env={}, capture_output=True, text=True)
    assert result.returncode == 2 and f"unknown option '{named}'" in result.stderr


def test_help_that_cannot_be_written_says_why():
    with open("/dev/full", "w") as full:
        result = subprocess.run([PNSMOOTH + "-edit", "--help"], env={}, stdout=full, stderr=subprocess.PIPE, text=True)
    assert result.returncode == 1 and "No space left" in result.stderr


def test_without_a_display_it_says_so():
    result = subprocess.run([PNSMOOTH + "-edit"], env={}, capture_output=True, text=True)
    assert result.returncode == 1 and "there is no display" in result.stderr


@pytest.mark.parametrize("command", [["desktop-file-validate", "src/editor/pnsmooth-edit.desktop"],
                                     ["mandoc", "-Tlint", "-Wwarning", "man/pnsmooth-edit.1"]])
def test_the_desktop_entry_and_the_man_page_are_valid(command):
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert (result.returncode, result.stdout + result.stderr) == (0, "")
