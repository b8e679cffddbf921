"""DXF as input. ezdxf writes most of the files, and reads and audits the results."""
import cmath
import io
import math
import re
import struct
import xml.etree.ElementTree as ET

import ezdxf
import pytest
from ezdxf import bbox

from support import parse, polygon, ring, run, svg

HOLE = ring(32, 5, 20 + 10j)
SQUARE = [0, 40, 40 + 20j, 20j]
SLOT = [30 + p for p in ring(32, 5, 0, -math.pi / 2)[:17]] + ring(32, 5, 0, math.pi / 2)[:17]
VERSIONS = ["R12", "R2000", "R2018"]


def edges(points, closed=True):
    return list(zip(points, points[1:] + points[:closed]))


def xy(points):
    return [(complex(p).real, complex(p).imag) for p in points]


def add_lines(space, points, closed=True, z=0, **attributes):
    return [space.add_line((*a, z), (*b, z), attributes) for a, b in edges(xy(points), closed)]


def saved(drawing, form="asc"):
    stream = io.BytesIO() if form == "bin" else io.StringIO()
    drawing.write(stream, form)
    return stream.getvalue() if form == "bin" else drawing.encode(stream.getvalue())


def bare(*rows, head=""):
    """As small programs write it. Each row is a list of edges, or the text of entities."""
    body = "".join(row if isinstance(row, str) else "".join(
        f"0\nLINE\n8\n0\n10\n{a.real:.6f}\n20\n{a.imag:.6f}\n11\n{b.real:.6f}\n21\n{b.imag:.6f}\n"
        for a, b in row) for row in rows)
    return f"{head}0\nSECTION\n2\nENTITIES\n{body}0\nENDSEC\n0\nEOF\n".encode()


def output(data, *options):
    result = run(*options, stdin=data)
    assert result.returncode == 0, result.stderr
    return result.stdout


def said(data, *options):
    return run(*options, stdin=data).stderr.decode()


@pytest.fixture
def restored(tmp_path):
    def restore(given, *options):
        (tmp_path / "out.dxf").write_bytes(output(given if isinstance(given, bytes) else saved(given), *options))
        drawing = ezdxf.readfile(tmp_path / "out.dxf")
        audit = drawing.audit()
        assert (audit.errors, audit.fixes) == ([], [])
        return drawing
    return restore


def kinds(space):
    return sorted(e.dxftype() for e in space)


def ends(entity):
    pair = (entity.dxf.start, entity.dxf.end) if entity.dxftype() == "LINE" else \
        (entity.start_point, entity.end_point) if entity.dxftype() == "ARC" else \
        (entity.control_points[0], entity.control_points[-1])
    return [complex(p[0], p[1]) for p in pair]


def widest_gap(space):
    points = [p for entity in space for p in ends(entity)]
    return max(sorted(abs(p - q) for q in points)[1] for p in points)


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("form", ["asc", "bin"])
def test_only_the_restored_entities_change(restored, version, form):
    drawing = ezdxf.new(version)
    space = drawing.modelspace()
    drawing.layers.add("cut", color=1)
    drawing.appids.add("SHOP")
    for line in add_lines(space, HOLE, layer="cut", color=3):
        line.set_xdata("SHOP", [(1000, "drill"), (1040, 2.5)])
    frame = add_lines(space, SQUARE)
    slot = add_lines(space, [p + 100 for p in SLOT])
    space.add_text("10\u00b0", dxfattribs={"layer": "cut"})
    space.add_linear_dim((0, -5), (0, 0), (40, 0)).render()
    result = restored(saved(drawing, form))
    [circle], arcs = result.modelspace().query("CIRCLE"), result.modelspace().query("ARC")
    assert result.dxfversion == drawing.dxfversion
    assert kinds(result.modelspace()) == ["ARC"] * 2 + ["CIRCLE", "DIMENSION"] + ["LINE"] * 6 + ["TEXT"]
    assert (*circle.dxf.center, circle.dxf.radius, circle.dxf.color) == pytest.approx((20, 10, 0, 5, 3), abs=1e-5)
    assert circle.dxf.layer == "cut" and circle.get_xdata("SHOP") == [(1000, "drill"), (1040, 2.5)]
    assert [arc.dxf.radius for arc in arcs] == pytest.approx([5, 5], abs=1e-6)
    assert [e.dxf.handle for e in result.modelspace().query("LINE")] == [e.dxf.handle for e in frame + [slot[16], slot[33]]]
    assert widest_gap(result.modelspace().query("LINE ARC")) < 1e-6


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n", b"\r"])
def test_all_other_bytes_and_the_line_ends_stay(line_end):
    before, after = "999\nfor the \xe9tag\xe8re\n0\nPOINT\n8\n0\n10\n1\n20\n2\n", "999\nafter\n0\nTEXT\n1\nEOF\n"
    given = bare(before, edges(HOLE), after, head="999\nmade by hand\n").replace(b"\n", line_end) + b"trailing"
    circle = "  0\nCIRCLE\n  8\n0\n 10\n20\n 20\n10\n 30\n0\n 40\n5\n"
    assert output(given) == bare(before, circle, after, head="999\nmade by hand\n").replace(b"\n", line_end) + b"trailing"


def test_a_file_with_nothing_to_restore_keeps_its_bytes(tmp_path):
    drawing = ezdxf.new()
    add_lines(drawing.modelspace(), SQUARE)
    add_lines(drawing.modelspace(), SQUARE[:2])
    drawing.modelspace().add_circle((5, 5), 2)
    file = tmp_path / "part.dxf"
    file.write_bytes(saved(drawing))
    given, inode = file.read_bytes(), file.stat().st_ino
    assert output(given) == given and "none of its outlines seems to be faceted" in said(given)
    assert run("-i", file).returncode == 0 and file.stat().st_ino == inode


@pytest.mark.parametrize("version, kind", [("R12", "POLYLINE"), ("R2000", "POLYLINE"), ("R2000", "LWPOLYLINE")])
@pytest.mark.parametrize("facing", [1, -1])
def test_a_polyline_stays_one_in_its_place(restored, version, kind, facing):
    drawing = ezdxf.new(version)
    space = drawing.modelspace()
    add = space.add_lwpolyline if kind == "LWPOLYLINE" else space.add_polyline2d
    old = add(xy(SLOT), close=True, dxfattribs={"extrusion": (0, 0, facing), "thickness": 2,
                                                "elevation": 7 if kind == "LWPOLYLINE" else (0, 0, 7)})
    result = restored(drawing)
    [new] = result.modelspace()
    assert (new.dxftype(), new.dxf.handle, new.is_closed, new.dxf.thickness) == (kind, old.dxf.handle, True, 2 * facing)
    assert kinds(new.virtual_entities()) == ["ARC", "ARC", "LINE", "LINE"]
    box, given = bbox.extents(new.virtual_entities()), bbox.extents(old.virtual_entities())
    assert (*box.extmin, *box.extmax) == pytest.approx((*given.extmin, *given.extmax), abs=0.01)
    seed, *handles = (int(value, 16) for value in re.findall(rb"\n  5\n([0-9A-F]+)\n", output(saved(drawing))))
    assert seed > max(handles) and len(set(handles)) == len(handles)


def test_widths_are_kept(restored):
    drawing = ezdxf.new()
    drawing.modelspace().add_lwpolyline(xy(HOLE), close=True, dxfattribs={"const_width": 0.5})
    drawing.modelspace().add_lwpolyline([(x + 50, y, i / 10, 1) for i, (x, y) in enumerate(xy(HOLE))], "xyse", close=True)
    even, tapering = restored(drawing).modelspace()
    assert (even.dxf.const_width, len(even) < 4, len(tapering)) == (0.5, True, 32)


def test_existing_curves_stay_and_take_part_in_joining(restored):
    drawing = ezdxf.new()
    space = drawing.modelspace()
    arc = space.add_arc((0, 0), 5, -90, 90, dxfattribs={"extrusion": (0, 0, -1)})
    spline = space.add_open_spline([(0, -5), (10, -9), (20, -1), (30, -5)])
    add_lines(space, SLOT[:18][::-1], closed=False)
    result = restored(drawing).modelspace()
    assert kinds(result) == ["ARC", "ARC", "LINE", "SPLINE"] and widest_gap(result) < 1e-6
    assert [e.dxfattribs() for e in result[:2]] == [arc.dxfattribs(), spline.dxfattribs() | result[1].dxfattribs()]
    assert "1 closed and 0 open" in said(saved(drawing), "-v")


@pytest.mark.parametrize("other", [{"layer": "b"}, {"color": 1}, {"z": 3}, {"linetype": "Continuous"}])
def test_only_lines_of_one_layer_style_and_height_are_joined(restored, other):
    drawing = ezdxf.new()
    add_lines(drawing.modelspace(), HOLE[:17], closed=False)
    add_lines(drawing.modelspace(), HOLE[16:] + HOLE[:1], closed=False, **other)
    first, second = restored(drawing).modelspace()
    assert kinds([first, second]) == ["ARC", "ARC"] and second.dxf.center.z == other.get("z", 0)
    assert all(second.dxf.get(name) == value != first.dxf.get(name) for name, value in other.items() if name != "z")


def test_shuffled_rounded_and_repeated_lines_make_one_circle(restored):
    lines = [(a, b + 1e-6) if i % 3 else (b, a) for i, (a, b) in enumerate(edges(HOLE))]
    assert kinds(restored(bare(lines[::2], lines[1::2], lines[4:6])).modelspace()) == ["CIRCLE"]


def test_two_parts_that_share_an_edge_both_keep_it(restored):
    half = HOLE[:17]
    result = restored(bare(edges(half), edges([40 + 20j - p for p in half]))).modelspace()
    assert kinds(result) == ["ARC", "ARC", "LINE", "LINE"]


def test_a_block_is_restored_once_and_drawn_in_each_place(restored):
    drawing = ezdxf.new(units=4)
    add_lines(drawing.blocks.new("hole", base_point=(20, 10)), HOLE)
    drawing.blocks.new("pair").add_blockref("hole", (0, 0)).grid((1, 2), (0, 30))
    drawing.modelspace().add_blockref("pair", (100, 0), dxfattribs={"rotation": 90, "xscale": 2, "yscale": 2})
    assert kinds(restored(drawing).blocks["hole"]) == ["CIRCLE"]
    circles = restored(drawing, "--dxf-version=r12").modelspace()
    assert [(*c.dxf.center.vec2, c.dxf.radius) for c in circles] == [
        pytest.approx(c, abs=1e-4) for c in [(100, 0, 10), (100, 60, 10)]]
    assert kinds(restored(drawing, "--max-move=0.04").blocks["hole"]) == ["LINE"] * 32  # it would move 0.024, twice


def test_what_others_refer_to_keeps_its_handle(restored):
    drawing = ezdxf.new()
    space = drawing.modelspace()
    members = add_lines(space, HOLE) + [space.add_lwpolyline(xy(p + 50 for p in HOLE), close=True)]
    drawing.groups.new("both").extend(members)
    result = restored(drawing)
    assert {e.dxf.handle for e in result.groups.get("both")} == {e.dxf.handle for e in members}
    assert len(result.modelspace()[-1]) < 4


def test_layers_blocks_and_handles_choose(restored):
    drawing = ezdxf.new("R2000")
    add_lines(drawing.modelspace(), HOLE, layer="Fr\u00e4sen")
    other = add_lines(drawing.modelspace(), [p + 50 for p in HOLE])
    for options, centre in (["--id=Fr\u00e4sen"], 20), (["--skip=Fr\u00e4sen"], 70), (["--id", other[5].dxf.handle], 70):
        assert [round(c.dxf.center.x) for c in restored(drawing, *options).modelspace().query("CIRCLE")] == [centre]
    assert 'no layer, block or handle of an outline is "nothing"' in said(saved(drawing), "--id=nothing")


def test_what_is_3d_or_unknown_stays_with_one_warning():
    odd = "0\nLINE\n10\n0\n20\n0\n11\n1\n21\n1\n31\n5\n0\n3DFACE\n8\n0\n0\nWIDGET\n10\n1\n0\nARC\n10\nx\n"
    given = bare(odd, edges(HOLE))
    assert odd.encode() + b"0\nCIRCLE" in output(given)
    [warning] = said(given).splitlines()
    assert warning.endswith("2 in 3D, 1 of unknown type (such as WIDGET), 1 malformed")


def cycle():
    drawing = ezdxf.new()
    drawing.blocks.new("a").add_blockref("b", (0, 0))
    drawing.blocks.new("b").add_blockref("A", (0, 0))
    return saved(drawing)


@pytest.mark.parametrize("given, cause", [
    (b"AC1032\0\0\0\0\0", "this is DWG"), (bare(edges(HOLE))[:500], "cut off"),
    (b"0\nSECTION\n2\nHEADER\n0\nENDSEC\n", "cut off"),
    (saved(ezdxf.new(), "bin")[:-900], "cut off"), (cycle(), 'the block "A" inserts itself'),
    (bare("0\nLINE\noops\n1\n"), ":7: this DXF is damaged")], ids=range(6))
def test_a_bad_file_is_refused_and_nothing_is_written(tmp_path, given, cause):
    (tmp_path / "in.dxf").write_bytes(given)
    result = run("in.dxf", "-o", "out.dxf", cwd=tmp_path)
    assert result.returncode == 1 and cause in result.stderr.decode() and b"in.dxf" in result.stderr
    assert not (tmp_path / "out.dxf").exists()


def test_blocks_that_multiply_are_restored_but_not_drawn():
    drawing = ezdxf.new()
    add_lines(drawing.blocks.new("0"), HOLE)
    for level in range(1, 5):
        drawing.blocks.new(str(level)).add_blockref(str(level - 1), (0, 0)).grid((30, 30), (1, 1))
    drawing.modelspace().add_blockref("4", (0, 0))
    assert b"CIRCLE" in output(saved(drawing)) and "copied too often to draw" in said(saved(drawing), "-fsvg")


def test_it_is_known_by_its_content_and_never_replaced_by_another_format(tmp_path):
    given = bare(edges(HOLE))
    for name in "a.dxf", "b.svg", "c.dxf":
        (tmp_path / name).write_bytes(given)
    for words in "-d same a.dxf b.svg", "-d other -f svg a.dxf", "-i b.svg", "c.dxf -o c.dxf":
        assert run(*words.split(), cwd=tmp_path).returncode == 0
    assert {(tmp_path / name).read_bytes() for name in ("same/a.dxf", "same/b.svg", "b.svg", "c.dxf")} == {output(given)}
    assert (tmp_path / "other" / "a.svg").read_text().count("<path") == 1
    for words in "-i -f svg a.dxf", "-i --dxf-version r12 a.dxf", "-f svg a.dxf -o a.dxf", "a.dxf -f png -o a.dxf":
        assert run(*words.split(), cwd=tmp_path).returncode != 0 and (tmp_path / "a.dxf").read_bytes() == given


@pytest.mark.parametrize("units, options, size", [
    (0, [], 10), (4, [], 10), (1, [], 254), (1, ["--unit=1mm"], 10), (0, ["--unit=cm"], 100)])
def test_the_unit_sets_the_size_but_dxf_is_never_rescaled(restored, units, options, size):
    drawing = ezdxf.new(units=units)
    add_lines(drawing.modelspace(), HOLE)
    for more in [], ["--dxf-version=2007"]:
        assert restored(drawing, *options, *more).modelspace()[0].dxf.radius == pytest.approx(5, abs=1e-5)
    assert f"{size}.00 x {size}.00 mm" in said(saved(drawing), "-v", *options)
    width = ET.fromstring(output(saved(drawing), "-fsvg", *options)).get("width")
    assert float(width[:-2]) == pytest.approx(1.04 * size, rel=0.03)
    assert ("says that it is in inches" in said(saved(drawing), "-fsvg", *options)) == (size == 254)


@pytest.mark.parametrize("facing", [1, -1])
def test_each_curve_is_drawn_where_ezdxf_has_it(facing):
    drawing = ezdxf.new()
    space, below = drawing.modelspace(), {"extrusion": (0, 0, facing)}
    space.add_arc((3, 4), 5, 300, 200, dxfattribs=below)
    space.add_ellipse((3, 4), (6, 2), 0.4, 1, 5.5, dxfattribs=below)
    space.add_lwpolyline([(0, 0, 2.5), (8, 1, -0.3), (9, 9, 0)], "xyb", dxfattribs=below)
    space.add_open_spline([(0, 0), (1, 5), (4, 6), (7, 1), (9, 3), (12, 0)], degree=4)
    space.add_rational_spline([(0, 0), (5, 5), (10, 0), (12, 4)], [1, 3, 0.5, 1], degree=2)
    paths = [parse(e.get("d"))[0] for e in ET.fromstring(output(saved(drawing), "-fsvg")).findall(".//{*}path")]
    assert len(paths) == 5
    for entity in space:
        parts = entity.virtual_entities() if entity.dxftype() == "LWPOLYLINE" else [entity]
        points = [complex(p.x, -p.y) for part in parts for p in part.flattening(0.01)]
        assert min(max(min(abs(p - q) for q in fine) for p in points) for path in paths for fine in [path.samples(400)]) < 0.03


def test_a_picture_has_layers_colours_text_and_the_comparison():
    drawing = ezdxf.new("R2000")
    drawing.encoding = "cp1251"
    drawing.layers.add("\u0440\u0435\u0437", color=1)
    drawing.layers.add("hidden").freeze()
    add_lines(drawing.modelspace(), HOLE, layer="\u0440\u0435\u0437")
    add_lines(drawing.modelspace(), SQUARE, layer="hidden")
    drawing.modelspace().add_mtext("{\\fArial;%%c10 <\u03b1>}\\P\u0434\u0432\u0430")
    root = ET.fromstring(output(saved(drawing), "-fsvg", "--compare"))
    layer, overlay = root.findall("{*}g")
    assert "\u0440\u0435\u0437" in layer.attrib.values() and [path.get("stroke") for path in layer] == ["#ff0000"]
    assert [text.text for text in root.findall("{*}text")] == ["\u00d810 <\u03b1>", "\u0434\u0432\u0430"]
    assert overlay[1].get("d").count("M") == 32
    assert output(saved(drawing), "-fpdf").startswith(b"%PDF") and output(saved(drawing), "-fpng").startswith(b"\x89PNG")


def test_the_check_before_cutting():
    holes = [edges(ring(24, radius, centre)) for radius, centre in [(1.6, 5 + 5j), (4, 20 + 10j), (1.6, 35 + 5j)]]
    given = bare(edges(SQUARE), *holes, edges([30 + 12j, 35 + 12j, 35 + 16j]), [(2 + 18j, 8 + 18j)])
    assert "40.00 x 20.00 mm; 5 closed and 1 open outlines; holes: 2 of 3.2 mm, 1 of 8 mm, 1 not round; greatest move 0.034" \
        in said(given, "-v")


@pytest.mark.parametrize("as_svg", [False, True])
@pytest.mark.parametrize("gap", [0.003, 0.04, 0.9])
def test_ends_that_nearly_meet_warn_with_a_length_that_closes_them(as_svg, gap):
    points = SQUARE + [gap * 1j]
    given = svg(polygon(points, 'fill="none" stroke="red"', False), 'width="40mm" height="20mm" viewBox="0 0 40 20"') if as_svg \
        else bare(edges(points, False))
    [advice] = re.findall(rf"the widest gap is {gap} mm.*(--join=\S+) closes it", said(given, "-fdxf"))
    assert run("-fdxf", "--strict", stdin=given).returncode == 1
    assert "nearly" not in said(given, "-fdxf", advice) and "1 closed and 0 open" in said(output(given, "-fdxf", advice), "-v")


def test_a_gap_between_two_arcs_gets_a_line(restored):
    drawing = ezdxf.new()
    drawing.modelspace().add_arc((0, 0), 10, 0, 180)
    drawing.modelspace().add_arc((0, 0), 10, 180, 359)
    result = restored(drawing, "--join=0.3").modelspace()
    assert kinds(result) == ["ARC", "ARC", "LINE"] and widest_gap(result) < 1e-6


def test_a_part_gets_the_same_arcs_as_from_svg(restored):
    points = [cmath.rect(1, 0.4) * p for p in SLOT]
    text = svg(polygon([p.conjugate() + 100j for p in points], decimals=6), 'width="100mm" height="100mm" viewBox="0 0 100 100"')
    own, other = ([(*arc.dxf.center, arc.dxf.radius) for arc in restored(given, *options).modelspace().query("ARC")]
                  for given, options in [(bare(edges(points)), []), (text.encode(), ["-fdxf", "--dxf-version=r12"])])
    assert len(own) == 2 and sorted(own) == [pytest.approx(arc, abs=1e-3) for arc in sorted(other)]


def test_r12_has_only_loose_entities_and_plain_names(restored):
    text = svg(f'<g id="Fr\u00e4sen 2">{polygon(SLOT)}</g><g id="fr\u00f6sen 2"><circle r="3"/></g>')
    result = restored(text.encode(), "-fdxf", "--dxf-version=R12")
    assert (result.dxfversion, kinds(result.modelspace())) == ("AC1009", ["ARC", "ARC", "CIRCLE", "LINE", "LINE"])
    assert {e.dxf.layer for e in result.modelspace()} == {"Fr_sen_2", "fr_sen_2$2"}
    assert widest_gap(result.modelspace().query("LINE ARC")) < 1e-5


def test_a_new_file_has_holes_first_and_short_travel(restored):
    places = [(i * 7 % 10 * 30, i * 3 // 10 % 3 * 30) for i in range(10)]
    body = "".join(f'<circle cx="{x}" cy="{y}" r="{r}"/>' for r in (12, 3, 7) for x, y in places)
    circles = restored(svg('<circle cx="140" r="200"/>' + body).encode(), "-fdxf", "--unit=1mm").modelspace()
    assert [round(c.dxf.radius) for c in circles] == [3, 7, 12] * 10 + [200]
    assert sum((a.dxf.center - b.dxf.center).magnitude for a, b in zip(circles[:-2], circles[1:-1])) < 550


@pytest.mark.parametrize("root, side, noted", [
    ('width="744" height="1052" inkscape:version="0.48.4 r9939"', 25.4, True),
    ('width="210mm" height="297mm" inkscape:version="0.91 r13725"', 25.4, True),
    ('width="210mm" height="297mm" viewBox="0 0 210 297" inkscape:version="0.91"', 90, False),
    ('width="744" height="1052" inkscape:version="0.92.4"', 23.8125, False)])
def test_old_inkscape_has_90_pixels_to_the_inch(root, side, noted):
    text = svg('<rect width="90" height="90"/>', root + ' xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"')
    notes = said(text, "-fdxf", "-v")
    assert f"{side:.2f} x {side:.2f} mm" in notes and ("90 pixels" in notes) == noted
    assert "180.00 x 180.00 mm" in said(text, "-fdxf", "-v", "--unit=2mm")


def test_the_unit_sizes_a_picture_and_needs_a_unit_itself():
    text = svg('<rect width="2" height="1"/>', 'width="2" height="1"')
    assert struct.unpack(">II", output(text, "-fpng", "--unit=1in")[16:24]) == (192, 96)
    assert run("--unit=3", stdin=text).returncode == run("--dxf-version=r14", stdin=text).returncode == 2


def test_a_header_that_wrongly_says_metres_does_no_harm(restored):
    drawing = ezdxf.new(units=6)
    add_lines(drawing.modelspace(), [complex(round(p.real, 3), round(p.imag, 3)) for p in ring(21, 3.3, 1.7, 0.3)])
    assert kinds(restored(drawing).modelspace()) == ["CIRCLE"]
    assert max(struct.unpack(">II", output(saved(drawing), "-fpng")[16:24])) == 1890
    assert "at a scale of 1:13.7" in said(saved(drawing), "-fpdf")


def test_parts_that_touch_stay_closed_and_follow_their_holes(restored):
    given = bare(edges(SQUARE), edges(HOLE), edges([p + 40 for p in SQUARE]), edges([p + 40 for p in HOLE]))
    result = restored(given, "--dxf-version=2007").modelspace()
    assert [e.dxftype() for e in result] == ["CIRCLE", "LWPOLYLINE"] * 2 and result[1].closed and result[3].closed


def test_join_drops_an_outline_that_is_drawn_twice(restored):
    drawing = ezdxf.new()
    for _ in range(2):
        drawing.modelspace().add_lwpolyline(xy(SQUARE), close=True)
        add_lines(drawing.modelspace(), [p + 50 for p in SQUARE])
    assert output(given := saved(drawing)) == given
    assert kinds(restored(drawing, "--join").modelspace()) == ["LINE"] * 4 + ["LWPOLYLINE"]


def test_lines_in_a_group_are_restored_in_a_new_file(restored):
    drawing = ezdxf.new()
    drawing.groups.new("hole").extend(add_lines(drawing.modelspace(), HOLE))
    assert "refer to its lines" in said(saved(drawing))
    assert kinds(restored(drawing, "--dxf-version=2007").modelspace()) == ["CIRCLE"]


def test_a_spline_of_fit_points_is_never_refitted_and_is_drawn_as_a_natural_one():
    drawing = ezdxf.new()
    drawing.modelspace().add_spline([(0, 0), (3, 4), (6, 0)])
    assert output(given := saved(drawing), "--refit") == given and "only fit points" in said(given, "--dxf-version=r12")
    [curve] = parse(ET.fromstring(output(given, "-fsvg")).find(".//{*}path").get("d"))
    assert curve.segments[0].points == pytest.approx([0, 1 - 2j, 2 - 4j, 3 - 4j])
