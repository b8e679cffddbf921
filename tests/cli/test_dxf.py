"""DXF. ezdxf reads it back, and audits every file."""
import io
import math
import random

import ezdxf
import pytest

from support import Segment, Subpath, distance_to, outline, parse, polygon, ring, run, smooth, svg

SHEET = ('width="400mm" height="400mm" viewBox="0 0 400 400" '
         'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"')
DOT = '<circle r="1"/>'
WHALE = [40 + 200j, 120 + 90j, 260 + 110j, 300 + 190j, 370 + 120j, 340 + 290j, 150 + 300j]
CUBIC_CIRCLE = ("M110,100 C110,105.523 105.523,110 100,110 C94.477,110 90,105.523 90,100 "
                "C90,94.477 94.477,90 100,90 C105.523,90 110,94.477 110,100 Z")


def load(data):
    drawing = ezdxf.read(io.StringIO(data.decode()))
    audit = drawing.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    assert {e.dxftype() for e in drawing.modelspace()} <= {"CIRCLE", "LWPOLYLINE"}
    return drawing


def convert(body, *options, root=SHEET):
    result = run("-q", "-f", "dxf", *options, stdin=svg(body, root))
    assert (result.returncode, result.stderr) == (0, b"")
    return load(result.stdout)


def entities(body, *options, root=SHEET):
    return list(convert(body, *options, root=root).modelspace())


def circles(body, *options, root=SHEET):
    """(x, y, radius) of each, with y down as on the sheet."""
    return [(round(e.dxf.center.x, 4), round(400 - e.dxf.center.y, 4), round(e.dxf.radius, 4))
            for e in entities(body, *options, root=root)]


def sweeps(polyline):
    return [round(math.degrees(4 * math.atan(bulge))) for [bulge] in polyline.get_points("b")]


def on_sheet(polyline):
    nodes = [(complex(x, 400 - y), bulge) for x, y, bulge in polyline.get_points("xyb")]
    segments = []
    for (a, bulge), (b, _) in zip(nodes, nodes[1:] + nodes[:1] * polyline.closed):
        radius = abs(b - a) * (1 + bulge**2) / abs(4 * bulge or 1)
        segments.append(Segment("A", [a, b], [radius, radius, 0, abs(bulge) > 1, bulge < 0])
                        if bulge else Segment("L", [a, b]))
    return Subpath(segments, polyline.closed)


def miss(polyline, subpath, place=lambda p: p):
    """The greatest distance between them, taken both ways."""
    written = on_sheet(polyline)
    fine, true = written.samples(48), [place(p) for p in subpath.samples(200)]
    return max(max(distance_to(p, true) for p in written.samples(3)),
               max(distance_to(place(p), fine) for p in subpath.samples(11)))


@pytest.mark.parametrize("root, centre, radius", [
    ('width="100mm" height="50mm" viewBox="0 0 200 100"', (20, 45), 2),
    ('width="2in" height="1in" viewBox="-10 -20 200 100"', (12.7, 17.78), 1.016),
    ('width="96" height="96"', (40 * 25.4 / 96, 86 * 25.4 / 96), 4 * 25.4 / 96),
    ('width="200mm" height="100mm" viewBox="0 0 100 100"', (90, 90), 4),
    ("", (40 * 25.4 / 96, -10 * 25.4 / 96), 4 * 25.4 / 96)])
def test_the_size_is_true_in_millimetres_with_y_up(root, centre, radius):
    drawing = convert('<circle cx="40" cy="10" r="4"/>', root=root)
    [circle] = drawing.modelspace()
    assert (drawing.units, drawing.header["$MEASUREMENT"]) == (ezdxf.units.MM, 1)
    assert (*circle.dxf.center, circle.dxf.radius) == pytest.approx((*centre, 0, radius), abs=1e-5)


@pytest.mark.parametrize("body", [
    '<circle cx="100" cy="100" r="10"/>', '<ellipse cx="25%" cy="100" rx="10"/>',
    '<rect x="90" y="90" width="20" height="20" rx="50"/>',
    '<ellipse rx="5" ry="10" transform="translate(100 100) rotate(30) scale(-2 1)"/>',
    '<path d="M90,100 a10,10 0 0 0 20,0 a10,10 0 0 0 -20,0"/>',
    '<path d="M110,100 A10,10 0 1 1 100,90 A10,10 0 0 1 110,100 Z"/>',
    '<path d="M109.99999995,100.001 A10,10 0 1 1 109.99999995,99.999 Z"/>',
    f'<path d="{CUBIC_CIRCLE}"/>', polygon(ring(24, 10, 100 + 100j))])
def test_a_whole_circle_is_a_circle(body):
    assert circles(body) == [(100, 100, 10)]


@pytest.mark.parametrize("radius, sides", [(1.5, 16), (8.21, 30), (900, 200)])
def test_a_faceted_hole_with_rounded_vertices_is_a_circle(radius, sides):
    [circle] = circles(polygon(ring(sides, radius, start=0.3), decimals=3))
    assert circle == pytest.approx((200, 200, radius), abs=0.002 + 1e-5 * radius)


@pytest.mark.parametrize("body, options", [
    ('<ellipse rx="10" ry="10.1"/>', []), (polygon(ring(6)), []),
    (polygon(ring(400, 10)), ["--skip", "a"]), (f'<path d="{CUBIC_CIRCLE}"/>', ["-t", "0.0005"]),
    ('<path d="M0,0 A10,10 0 0 1 20,0 A10,10 0 0 0 0,0 Z"/>', []),
    ('<path d="M110,100 A10,10 0 1 1 100,90"/>', [])])
def test_what_is_not_a_whole_circle_is_a_polyline(body, options):
    assert [e.dxftype() for e in entities(body, *options)] == ["LWPOLYLINE"]


def test_rectangles_and_lines_are_exact():
    [plain], [rounded], [line] = map(entities, ['<rect x="1" y="2" width="30" height="40"/>',
                                                '<rect width="30" height="40" ry="5"/>',
                                                '<line x1="1" y1="2" x2="3" y2="4" stroke="red"/>'])
    assert plain.closed and plain.get_points("xy") == [(1, 398), (31, 398), (31, 358), (1, 358)]
    assert rounded.closed and sweeps(rounded) == [0, -90] * 4
    assert rounded.get_points("xy")[:3] == [(5, 400), (25, 400), (30, 395)]
    assert not line.closed and line.get_points("xy") == [(1, 398), (3, 396)]


@pytest.mark.parametrize("data, expected", [
    ("M10,0 A10,10 0 0 1 0,10 A10,10 0 0 1 -10,0 A10,10 0 0 1 0,-10 Z", [-270, 0]),
    ("M0,10 A10,10 0 0 1 -10,0 L10,0 A10,10 0 0 1 0,10 Z", [0, -180]),
    ("M0,0 A10,10 0 0 1 20,0 A10,10 0 0 0 40,0", [-180, 180, 0]),
    ("M0,0 A10,10 0 0 1 10,10 A11,11 0 0 1 -1,21", [-90, -90, 0]),
    ("M10,0 C10,5.523 5.523,10 0,10 C-5.523,10 -10,5.523 -10,0 Z", [-180, 0]),
    ("M0,0 C1,1 2,2 3,3", [0, 0])])
def test_arcs_of_one_circle_are_one_bulge(data, expected):
    [polyline] = entities(f'<path d="{data}"/>')
    assert sweeps(polyline) == expected


def test_an_almost_whole_arc_is_split():
    data = "M109.99,100.4471 A10,10 0 1 1 109.99,99.5529"
    [polyline] = entities(f'<path d="{data}"/>')
    assert len(polyline) == 3 and miss(polyline, parse(data)[0]) < 0.02


@pytest.mark.parametrize("options, tolerance", [([], 0.02), (["-t", "0.2mm"], 0.2),
                                                (["-t", "0.1", "--emit", "lines"], 0.1)])
@pytest.mark.parametrize("data", [
    "M0,0 C30,-20 20,40 50,10 Q60,0 40,-20 Z", "M0,0 A20,8 25 1 0 15,5", "M0,0 A9,9 0 1 1 9,9 Z",
    "M0,0 C30,30 0,30 30,0", "M0,0 C40,30 -10,30 30,0", "M0,0 C0,0.001 30,0 30,0 C50,0 -9,0 9,0"])
def test_curves_stay_within_the_tolerance_through_a_transform(data, options, tolerance):
    [polyline] = entities(f'<g transform="translate(99 80)"><path d="{data}" '
                          'transform="matrix(-1.5 0.2 0.4 0.8 0 0)"/></g>', *options)
    assert polyline.closed == data.endswith("Z")
    assert miss(polyline, parse(data)[0],
                lambda p: 99 + 80j + p.real * (-1.5 + 0.2j) + p.imag * (0.4 + 0.8j)) <= tolerance


def test_random_cubics_stay_within_the_tolerance():
    chance = random.Random(1)
    paths = ["M{},{} C{},{} {},{} {},{}".format(*(chance.randrange(9) * 4 for _ in range(7)), 33)
             for _ in range(25)]
    written = [polyline for data in paths for polyline in entities(f'<path d="{data}"/>', "-t", "0.05")]
    assert len(written) == len(paths)
    assert max(miss(polyline, parse(data)[0]) for polyline, data in zip(written, paths)) <= 0.05


@pytest.mark.parametrize("given, same", [([], ["--emit", "arcs"]), (["--emit", "curves"], []),
                                         (["--levels", "2"], [])])
def test_the_geometry_is_that_of_the_svg_result(given, same):
    options = ["--scheme", "m4pt", "-t", "0.2", *given]
    [polyline] = entities(polygon(WHALE), *options)
    [expected] = outline(smooth(svg(polygon(WHALE), SHEET), *options, *same))
    assert polyline.closed and miss(polyline, expected) <= (0.05 if same else 0.2)
    assert polyline.has_arc == ("--levels" not in given)


def test_a_restored_curve_follows_the_result_of_emit_arcs():
    generator = random.Random(3)
    turns = sorted(generator.uniform(0, 5) for _ in range(60))
    body = polygon([200 + 200j + (90 + 12 * math.sin(5 * t)) * complex(math.cos(t), math.sin(t)) for t in turns],
                   closed=False, decimals=2)
    [arcs] = outline(smooth(svg(body, SHEET), "--emit", "arcs", "-t", "0.01"))
    [written] = entities(body, "-t", "0.01")
    assert "A" in arcs.kinds() and miss(written, arcs) <= 0.01


def test_emit_lines_gives_no_bulge_and_no_circle():
    written = entities('<circle cx="9" cy="9" r="9"/>' + polygon(ring(24)), "--emit", "lines")
    assert [(e.closed, e.has_arc) for e in written] == [(True, False)] * 2
    assert all(abs(abs(p - 9 - 9j) - 9) <= 0.02 for p in on_sheet(written[0]).samples(2))


def test_joined_lines_are_one_closed_outline():
    corners = [0, 50, 50 + 30j, 30j]
    body = "".join(f'<line stroke="red" x1="{a.real}" y1="{a.imag}" x2="{b.real}" y2="{b.imag}"/>'
                   for a, b in zip(corners, corners[1:] + corners[:1]))
    assert [(len(e), e.closed) for e in entities(body, "--join")] == [(4, True)]


def test_every_instance_of_use_is_written():
    assert set(circles(
        '<defs><circle id="c" r="1"/><g id="pair"><use href="#c"/><use href="#c" x="5"/></g></defs>'
        '<symbol id="s" viewBox="0 0 10 10"><circle cx="50%" cy="5" r="2"/></symbol>'
        '<use href="#pair" y="10"/><use href="#pair" x="10" transform="scale(2)"/>'
        '<use href="#s" x="100" width="20" height="20"/><use href="#s" width="80" height="40"/>'
        '<svg x="200" width="30" height="30" viewBox="0 0 10 10"><use href="#c"/></svg>'
    )) == {(0, 10, 1), (5, 10, 1), (20, 0, 2), (30, 0, 2), (110, 10, 4), (40, 20, 8), (200, 0, 3)}


def test_a_cycle_of_use_ends():
    assert circles(f'<g id="g">{DOT}<use href="#g" x="5"/></g>') == [(0, 0, 1)]


@pytest.mark.parametrize("levels, leaf", [(7, DOT), (5, f'<path d="M0,0{" 1,1 0,0" * 500}"/>')],
                         ids=["many", "large"])
def test_use_has_a_limit(levels, leaf):
    groups = "".join(f'<g id="g{i + 1}">' + f'<use href="#g{i}"/>' * 10 + "</g>" for i in range(levels))
    body = f'<defs><g id="g0">{leaf}</g>{groups}</defs><use href="#g{levels}"/>'
    result = run("-f", "dxf", stdin=svg(body))
    assert (result.returncode, result.stdout) == (1, b"")
    assert b"standard input: <use>" in result.stderr and b"over the limit" in result.stderr


@pytest.mark.parametrize("unseen", [
    *(f"<{tag}>{DOT}</{tag}>" for tag in "defs clipPath mask marker pattern symbol metadata".split()),
    f'<g display="none"><g display="inline">{DOT}</g></g>', f'<g style="visibility:hidden">{DOT}</g>',
    '<style>.off{display:none}</style><circle class="off" r="1"/>', '<circle r="1" fill="none"/>',
    f'<g transform="scale(0)">{DOT}</g>', '<circle r="0"/><rect width="5"/><path d="M1,1 Z"/>',
    f'<g data-pnsmooth="guide">{DOT}</g>'])
def test_what_is_never_drawn_is_not_written(unseen):
    assert circles(unseen + '<circle r="7"/>') == [(0, 0, 7)]


def test_a_visible_child_of_a_hidden_group_and_the_shown_branch_of_a_switch_are_written():
    assert circles('<g visibility="hidden"><circle r="2" visibility="visible"/></g><switch><desc/>'
                   '<circle r="3" requiredExtensions="x"/><circle r="4" systemLanguage="fr"/>'
                   '<circle r="5" systemLanguage="de, en-GB"/><circle r="6"/></switch>'
                   ) == [(0, 0, 2), (0, 0, 5)]


@pytest.mark.parametrize("option", ["--compare", "--handles"])
def test_overlays_and_guides_are_not_written(option):
    assert circles(polygon(ring(24)), option) == [(200, 200, 100)]


def test_layers_are_inkscapes_or_else_the_top_groups():
    def layer(label, content=DOT):
        return f'<g inkscape:groupmode="layer" inkscape:label="{label}">{content}</g>'

    drawing = convert(
        DOT + layer("Cut", DOT + layer("Holes") + f'<g id="inner">{DOT}</g>') + layer("CUT")
        + layer("cut~2") + layer(" a/b:&#10;&lt;c&gt; ") + layer("Ätzen") + layer("ätzen")
        + layer("x" * 300) + layer("0") + layer("empty", "") + f'<g id="top">{DOT}</g>'
        + layer("Copies", '<use href="#top"/>'))
    names = [e.dxf.layer for e in drawing.modelspace()]
    assert names == ["0", "Cut", "Holes", "Cut", "CUT~2", "cut_2", "a_b___c_", "Ätzen", "ätzen~2",
                     "x" * 200, "0", "top", "Copies"]
    assert {entry.dxf.name for entry in drawing.layers} - {"Defpoints"} == set(names)


def test_no_control_character_is_left_in_a_layer_name():
    label = "a&#x7F;b&#x80;c&#x85;d&#x9B;e&#x2028;f&#xA9;"
    [dot] = entities(f'<g inkscape:groupmode="layer" inkscape:label="{label}">{DOT}</g>')
    assert dot.dxf.layer == "a_b_c_d_e_f©"


def test_the_tables_have_the_entries_that_strict_readers_require():
    """Read from the text, since ezdxf adds what is missing."""
    lines = run("-q", "-f", "dxf", stdin=svg(DOT, SHEET)).stdout.decode().splitlines()
    records = []
    for code, value in zip(map(int, lines[::2]), lines[1::2]):
        records += [{}] * (code == 0)
        records[-1].setdefault(code, value.upper())
    names = {(record[0], record.get(2)): record for record in records}
    assert {("VPORT", "*ACTIVE"), ("LTYPE", "BYBLOCK"), ("LTYPE", "BYLAYER"), ("LTYPE", "CONTINUOUS"), ("LAYER", "0"),
            ("STYLE", "STANDARD"), ("APPID", "ACAD"), ("DIMSTYLE", "STANDARD"), ("BLOCK_RECORD", "*MODEL_SPACE"),
            ("BLOCK_RECORD", "*PAPER_SPACE")} <= names.keys()
    assert {5, 105} & names["DIMSTYLE", "STANDARD"].keys() == {105}


@pytest.mark.parametrize("attributes, rgb, index", [
    ('stroke="red" fill="blue"', (255, 0, 0), 1), ('fill="#00F"', (0, 0, 255), 5),
    ('style="stroke:#fe0102"', (254, 1, 2), 1), ('stroke="rgb(0%, 100%, 0%)"', (0, 255, 0), 3),
    ('stroke="rgba(255 127 0 / .5)"', (255, 127, 0), 30), ('stroke="hsl(180,100%,50%)"', (0, 255, 255), 4),
    ('stroke="Navy"', (0, 0, 128), 174), ('stroke="currentColor"', (255, 255, 0), 2),
    ('class="score" stroke="red"', (255, 0, 255), 6), ('stroke="url(#g) red"', (255, 0, 0), 1),
    ("", (128, 128, 128), 8), ('fill="nonsense"', (128, 128, 128), 8), ('stroke="black"', None, 7)])
def test_colours_are_kept(attributes, rgb, index):
    drawing = convert('<style>.score{stroke:magenta}</style>'
                      f'<g id="part" color="yellow" fill="grey"><circle r="1" {attributes}/></g>')
    [circle] = drawing.modelspace()
    assert (circle.rgb, circle.dxf.color, drawing.layers.get("part").color) == (rgb, index, index)


def test_each_instance_inherits_its_own_colour():
    written = entities('<defs><circle id="c" r="1"/></defs>'
                       '<use href="#c" stroke="red"/><use href="#c" stroke="blue"/>')
    assert [e.dxf.color for e in written] == [1, 5]


def test_one_warning_names_all_that_is_left_out(tmp_path):
    document = svg('<text>a</text><text>b</text><image href="a.png"/><defs><text>c</text></defs>'
                   '<circle r="1" clip-path="url(#c)" stroke="red" stroke-dasharray="1"/>')
    result = run("-f", "dxf", stdin=document)
    [warning] = [line for line in result.stderr.decode().splitlines() if "DXF" in line]
    assert "text (2), images (1), clipping and masking (1), dashing (1)" in warning
    assert result.returncode == 0 and len(load(result.stdout).modelspace()) == 1
    assert run("--strict", "-o", tmp_path / "a.dxf", stdin=document).returncode == 1
    assert not (tmp_path / "a.dxf").exists()


def test_a_malformed_path_is_written_as_far_as_viewers_draw_it():
    result = run("-f", "dxf", stdin=svg('<path d="M0,0 L5,0 L5,oops"/><circle r="1e300"/>', SHEET))
    assert b"malformed geometry (2)" in result.stderr
    assert [e.get_points("xy") for e in load(result.stdout).modelspace()] == [[(0, 400), (5, 400)]]


def test_a_drawing_without_outlines_gets_a_warning():
    result = run("-f", "dxf", stdin=svg(""))
    assert b"shows none" in result.stderr and len(load(result.stdout).modelspace()) == 0


@pytest.mark.parametrize("body, options, cause", [
    ('<circle r="1" transform="scale(1e140)"/>', [], b"too far"), ('<rect width="1e14" height="1"/>', [], b"too far"),
    ('<ellipse rx="90" ry="9"/>', ["-t", "1e-30"], b"--tolerance")])
def test_what_is_out_of_range_is_refused(body, options, cause):
    result = run("-f", "dxf", *options, stdin=svg(body))
    assert (result.returncode, result.stdout) == (1, b"") and cause in result.stderr


def test_the_ending_and_batches_choose_dxf_and_in_place_refuses_it(tmp_path):
    inputs = [tmp_path / "a.svg", tmp_path / "b.svg"]
    for path, radius in zip(inputs, (30, 40)):
        path.write_text(svg(polygon(ring(24, radius)), SHEET))
    assert run(inputs[0], "-o", tmp_path / "one.DXF").returncode == 0
    assert run("-f", "dxf", "-d", tmp_path / "out", *inputs).returncode == 0
    written = [load((tmp_path / name).read_bytes()) for name in ("one.DXF", "out/a.dxf", "out/b.dxf")]
    assert [d.modelspace()[0].dxf.radius for d in written] == pytest.approx([30, 30, 40], abs=1e-3)
    assert run("-i", "-f", "dxf", inputs[0]).returncode == 2
    assert inputs[0].read_text().startswith("<svg")
