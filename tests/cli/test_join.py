"""--join."""
import cmath
import math
import random
import re
import xml.etree.ElementTree as ET

import pytest
from support import ROOT, Subpath, coordinates, element, gap, outline, parse, polygon, ring, run, smooth, svg

LOOSE = (ROOT / "samples" / "loose-lines.svg").read_text()


def line(a, b, attributes=""):
    a, b = complex(a), complex(b)
    return f'<line {attributes} x1="{a.real}" y1="{a.imag}" x2="{b.real}" y2="{b.imag}"/>'


def tags(text):
    return [e.tag.split("}")[1] for e in ET.fromstring(text).iter()][1:]


def test_shuffled_lines_give_the_geometry_of_the_whole():
    whole = outline(smooth((ROOT / "samples" / "bracket.svg").read_text(), "--emit", "arcs"), "bracket")
    rows = LOOSE.split("\n")
    middle = rows[3:-3]
    random.Random(3).shuffle(middle)
    for text in LOOSE, "\n".join(rows[:3] + middle + rows[-3:]):
        paths = ET.fromstring(smooth(text, "--join", "--emit", "arcs")).findall(".//{*}path")
        assert len(paths) == len(whole) and all(p.get("fill") == "none" for p in paths)
        for [joined] in (parse(p.get("d")) for p in paths):
            assert joined.closed
            assert any(sorted(w.kinds()) == sorted(joined.kinds()) and gap(w, joined) < 0.003 for w in whole)


def test_the_hint_names_the_option():
    result = run(stdin=LOOSE)
    assert result.stdout.decode() == LOOSE and b"--join" in result.stderr


def test_lines_whose_transforms_only_shift_them_are_joined():
    corners = [10.25 + 10j, 50 + 10j, 50 + 30j, 10.25 + 30j]
    text = svg("".join(line(0, (b - a).conjugate(), f'transform="matrix(1 0 0 -1 {a.real} {a.imag})"')
                       for a, b in zip(corners, corners[1:] + corners)))
    assert re.findall(r' d="([^"]*)"', smooth(text, "--join")) == ["M0,0 L39.75,0 L39.75,-20 L0,-20 Z"]


@pytest.mark.parametrize("overrun", [1, 0.4])
def test_a_loop_that_runs_on_past_its_start_is_closed(overrun):
    points = ring(16, 6)
    text = svg(polygon(points + [points[0], points[0] + overrun * (points[1] - points[0])], 'id="a" fill="none"', False, 5))
    [circle] = outline(smooth(text, "--join", "--emit=arcs"))
    assert circle.closed and "".join(circle.kinds()) == "AAA"


def test_a_tiny_knot_does_not_keep_an_outline_open():
    points = [0, 1000, 1001 - 1j, 1002 - 1j, 1001, 1000, 1001, 2000, 2000 + 2000j, 2000j]
    result = smooth(svg("".join(line(b, a) for a, b in zip(points, points[1:] + points))), "--join")
    assert result.count("<path") == result.count("Z") == 1 and "<line" not in result


def test_only_lines_of_one_parent_style_and_transform_are_joined():
    for other in (line(10, 10 + 10j, 'stroke="red"'), line(5, 5 + 10j, 'transform="scale(2)"'),
                  f"<g>{line(10, 10 + 10j)}</g>"):
        text = svg(line(0, 10) + other)
        assert smooth(text, "--join") == text


def test_chains_stop_at_branches():
    text = smooth(svg(line(0, 10, 'id="a"') + line(10 + 10j, 10) + line(10 + 10j, 20j) + line(10 + 10j, 30 + 30j)), "--join")
    assert tags(text) == ["path", "line", "line"] and element(text).get("d") == "M0,0 L10,0 L10,10"


def test_an_element_that_is_referred_to_stays():
    text = svg(line(0, 10) + line(10, 10 + 10j, 'id="a"') + '<use href="#a" x="50"/>')
    assert smooth(text, "--join") == text


def test_the_reach_can_be_given():
    text = svg(line(0, 100) + line(100.3, 100 + 100j))
    assert tags(smooth(text, "--join")) == ["line", "line"]
    assert tags(smooth(text, "--join=0.5")) == ["path"]


def test_subpaths_and_curves_are_joined_in_either_direction():
    text = svg('<g fill="none"><path id="a" d="M0,0 L10,0 M20,10 A10,10 0 0 0 10,0"/>'
               '<path d="M0,30 C5,30 20,20 20,10"/></g>')
    assert element(smooth(text, "--join")).get("d") == "M0,0 L10,0 A10,10 0 0 1 20,10 C20,20 5,30 0,30"


def test_joining_adds_no_fill_and_changes_none():
    styled = svg(line(0, 10, 'id="a" style="fill:red"') + line(10, 10 + 10j, 'style="fill:red"'))
    assert element(smooth(styled, "--join")).get("style") == "fill:red;fill:none"
    filled = svg('<path d="M0,0 L10,0 L10,10"/><path d="M10,10 L20,10 L20,20"/>')
    assert smooth(filled, "--join") == filled


def test_a_wide_reach_does_not_swallow_short_lines():
    assert smooth(LOOSE, "--join=6") == smooth(LOOSE, "--join")


def lines(points, attributes="", closed=True):
    return [line(a, b, attributes) for a, b in zip(points, points[1:] + points[:1] * closed)]


def drawn(text):
    """The subpaths of every line and path."""
    found = []
    for e in ET.fromstring(text).iter():
        if e.tag.endswith("}line"):
            found += parse("M{x1},{y1} L{x2},{y2}".format(**e.attrib))
        elif e.tag.endswith("}path"):
            found += parse(e.get("d"))
    return found


def joined(parts, *options, group='stroke="#000" fill="none"'):
    return smooth(svg(f"<g {group}>{''.join(parts)}</g>"), "--join", *options)


def length(subpath):
    points = subpath.samples()
    return sum(abs(b - a) for a, b in zip(points, points[1:]))


# Pen strokes

def handwriting(count=70, jitter=0.0):
    """A row of loops, which crosses itself."""
    shake = random.Random(5)
    return [40 + 200j + 4 * i + cmath.rect(35, i / 4) + jitter * complex(shake.uniform(-1, 1), shake.uniform(-1, 1))
            for i in range(count)]


def pressure(i):
    return f'stroke-width="{3 + 2 * math.sin(i / 7):.3f}"'


def pen(points, nib=pressure):
    return [line(a, b, f'id="p{i}" {nib(i)}') for i, (a, b) in enumerate(zip(points, points[1:]))]


def pen_stroke(points, *options, nib=pressure):
    return joined(pen(points, nib), *options, group='stroke="#000" stroke-linecap="round"')


@pytest.mark.parametrize("options", ["", "-s m4pt", "-s mlr", "--denoise 2", "-s m4pt --denoise 2", "--emit arcs",
                                     "-s m4pt --emit lines", "-s mlr --levels 2"])
@pytest.mark.parametrize("closed", [False, True])
def test_a_pen_stroke_is_one_line_in_its_own_pieces(options, closed):
    points = ring(40) + ring(40)[:1] if closed else handwriting(jitter=0.8 * ("denoise" in options))
    text = pen_stroke(points, *options.split())
    parts = drawn(text)
    assert len(parts) == len(points) - 1
    for i, part in enumerate(parts):
        piece = element(text, f"p{i}")
        assert f'stroke-width="{piece.get("stroke-width")}"' == pressure(i)
        assert piece.tag.endswith("line") or piece.get("fill") == "none"
        assert abs(part.nodes()[0] - points[i]) < 2.5 and length(part) > 0
    assert all(abs(a.nodes()[-1] - b.nodes()[0]) < 1e-9 for a, b in zip(parts, parts[1:]))
    whole = Subpath([s for part in parts for s in part.segments])
    alone = smooth(svg(polygon(points, 'id="a" fill="none"', closed=False, decimals=14)), *options.split())
    assert abs(length(whole) / length(outline(alone)[0]) - 1) < 0.002
    if "lines" not in options and "levels" not in options:
        assert max(turn for _, turn in whole.turns()) < 1


@pytest.mark.parametrize("nib", [
    lambda i: f'style="stroke-width:{2 + i / 10:.2f}px;stroke-linecap:round"',
    lambda i: f'stroke-width="{2 + i // 20 / 10}"',
    lambda i: f'opacity="{1 - i / 100:.2f}"',
    lambda i: f'stroke="#{3 * i:02x}40{255 - 3 * i:02x}"',
    lambda i: f'style="stroke:rgb({3 * i}, 0, 0);stroke-width:{1 + i * 7 % 5}"'])
def test_what_may_vary_along_a_stroke(nib):
    text = pen_stroke(handwriting(), "-s", "m4pt", nib=nib)
    assert all(f'id="p{i}" {nib(i)}' in text for i in range(69))
    assert max(turn for _, turn in Subpath([s for part in drawn(text) for s in part.segments]).turns()) < 1


def test_each_piece_may_be_drawn_back_to_the_one_before():
    points = handwriting()
    parts = drawn(joined([line(b, a, pressure(i)) for i, (a, b) in enumerate(zip(points, points[1:]))], "-s", "m4pt"))
    assert all("C" in part.kinds() and abs(part.nodes()[-1] - p) < 0.2 for part, p in zip(parts, points))


def test_a_pen_that_rests_or_shakes_keeps_every_piece():
    points = handwriting()
    points[30:30] = [points[30] + step for step in (0, 0, 0.4j, -0.3, 0.2 - 0.3j)]
    points = points[:1] + points + points[-1:]
    parts = drawn(pen_stroke(points, "--denoise", "2"))
    assert [length(part) > 0 for part in parts] == [a != b for a, b in zip(points, points[1:])]
    assert all(abs(part.nodes()[0] - p) < 3 for part, p in zip(parts, points))


def test_the_corners_of_a_stroke_stay_under_its_caps():
    shake = random.Random(4)
    points = [complex(3 * i, 3 * abs(i % 30 - 15)) + cmath.rect(0.7, shake.uniform(0, 7)) for i in range(90)]
    parts = drawn(pen_stroke(points, "--denoise", "2"))
    assert sum(turn > 45 for _, turn in Subpath([s for part in parts for s in part.segments]).turns()) == 5
    assert all(turn < 10 for part in parts for _, turn in part.turns())


def test_a_stroke_with_nothing_to_smooth_keeps_its_bytes():
    text = svg("".join(pen([0, 50, 50 + 50j, 100 + 50j, 100 + 100j, 150 + 100j, 150 + 150j])))
    assert smooth(text, "--join") == text


@pytest.mark.parametrize("nib", [
    lambda i: f'stroke-width="{(0.25, 0.5)[i % 2]}"',
    lambda i: f'stroke="{("#f00", "#0f0", "#00f")[i % 3]}"',
    lambda i: f'class="layer{i}" {pressure(i)}'])
def test_lines_of_different_layers_are_no_stroke(nib):
    assert "<path" not in pen_stroke(ring(12), "-s", "m4pt", nib=nib)


def test_a_stroke_is_several_siblings_in_a_row():
    assert "<path" not in pen_stroke(ring(12)[:4], "-s", "m4pt")
    assert "<path" not in joined(pen(ring(12))[::2] + pen(ring(12))[1::2], "-s", "m4pt")
    weights = pen_stroke(ring(37), nib=lambda i: f'stroke-width="{(0.25, 0.35, 0.5)[i // 12]}"')
    assert tags(weights) == ["g", "path", "path", "path"]


# Debris

CIRCLE = [complex(round(p.real, 3), round(p.imag, 3)) for p in ring(24)]
SQUARE = [0, 100, 100 + 100j, 100j]


@pytest.mark.parametrize("debris", [
    lines(CIRCLE), lines(CIRCLE[::-1]), lines(CIRCLE)[::5] * 3,
    [line(p, p) for p in CIRCLE], [line(p, p + 0.001) for p in CIRCLE[::3]], [line(7, 7)],
    [line(a, (a + b) / 2) for a, b in zip(CIRCLE, CIRCLE[1:])],
    [polygon(CIRCLE[3:9], "", closed=False, decimals=3)],
], ids="twice backward some dots tiny lone-dot halves polyline".split())
def test_debris_does_not_keep_a_circle_from_closing(debris):
    parts = lines(CIRCLE) + debris
    random.Random(1).shuffle(parts)
    text = joined(parts, "--emit", "arcs")
    [circle] = drawn(text)
    assert tags(text) == ["g", "path"] and circle.closed and set(circle.kinds()) == {"A"}


def test_an_edge_drawn_there_and_back_is_one():
    [square] = drawn(joined([f'<path d="M{coordinates([a, b, a], 0)}"/>' for a, b in zip(SQUARE, SQUARE[1:] + [0])]))
    assert square.closed and length(square) == pytest.approx(400)


def test_overlapping_lines_become_one_side():
    [square] = drawn(joined(lines(SQUARE)[1:] + [line(0, 60), line(100, 45), line(20, 70), line(10, 30)]))
    assert square.closed and length(square) == pytest.approx(400)


def test_overlaps_are_found_in_six_significant_digits():
    def rounded(p):
        return complex(float(f"{p.real:g}"), float(f"{p.imag:g}"))

    points = ring(24, 40, 1300 + 70j, 0.1)
    middles = [line(rounded(a + 0.2 * (b - a)), rounded(a + 0.7 * (b - a))) for a, b in zip(points, points[1:])]
    assert len(drawn(joined(lines([rounded(p) for p in points]) + middles))) == 1


def test_a_short_spur_stays_and_is_no_branch():
    parts = drawn(joined(lines(CIRCLE) + [line(CIRCLE[4], CIRCLE[4] + 0.01j)]))
    assert [part.closed for part in parts] == [True, False]


def test_closed_outlines_are_not_opened_to_save_a_cut():
    beside = [100 + 20j, 150 + 20j, 150 + 140j, 100 + 140j]
    assert [part.closed for part in drawn(joined(lines(SQUARE) + lines(beside)))] == [True, True]
    cells = [polygon([p + 100 * x + 100j * y for p in SQUARE], "") for x in range(3) for y in range(3)]
    assert tags(joined(cells[:4] + cells[5:] + cells[4:5])).count("polygon") == 9
    assert tags(joined(cells[:1] * 2)).count("polygon") == 1


def test_a_curve_that_grazes_a_line_keeps_its_facets():
    bow = [complex(round(p.real, 3), round(p.imag, 3)) for p in ring(2000)[400:601]]
    assert len(drawn(joined(lines(bow, closed=False) + [line(300j, 400 + 300j)]))) == 2


@pytest.mark.parametrize("own, group", [
    ('opacity=".5"', ""), ("", 'stroke-opacity="50%"'), ('style="stroke:rgba(0,0,0,.5)"', ""), ("", 'stroke="#0008"'),
    ('stroke="currentColor"', 'color="#00000080"'), ("", 'stroke-dasharray="5 3"'),
    ('style="mix-blend-mode:multiply"', "")])
def test_a_second_coat_that_shows_is_kept(own, group):
    parts = drawn(joined(lines(CIRCLE, own) + lines(CIRCLE[::-1], own), group=group))
    assert [part.closed for part in parts] == [True, True]


def test_a_second_coat_that_does_not_show_is_dropped():
    assert len(drawn(joined(lines(CIRCLE, 'stroke="rgba(0,0,0,1)"') * 2, group='opacity=".5"'))) == 1


def test_what_is_drawn_again_over_a_fill_stays_on_top():
    cover = '<circle r="50" fill="#fff"/>'
    assert tags(joined([polygon(SQUARE, ""), cover, polygon(SQUARE, "")])) == ["g", "circle", "polygon"]
    assert tags(joined([polygon(SQUARE, ""), cover, line(0, 100), line(20j, 40j)])) == ["g", "polygon", "circle", "line", "line"]


def test_a_use_may_make_a_second_coat_show():
    text = svg(f'<defs><g id="g">{"".join(lines(CIRCLE) * 2)}</g></defs><use href="#g"/><use href="#g" stroke-opacity=".5"/>')
    assert len(drawn(smooth(text, "--join"))) == 2


def test_lines_with_markers_are_left_alone():
    text = svg(f'<g marker-end="url(#m)">{"".join(lines(SQUARE) * 2)}{line(0, 0)}</g>')
    assert smooth(text, "--join") == text


@pytest.mark.parametrize("group, at, stays", [
    ('stroke-linecap="round"', 50 + 50j, True), ('stroke-linecap="round"', 100, False),
    ('stroke-linecap="square"', 100, True), ('stroke-linecap="round" stroke-opacity=".5"', 100, True)])
def test_a_dot_stays_where_it_shows(group, at, stays):
    assert tags(joined(lines(SQUARE) + [line(at, at)], group=group)) == ["g", "path"] + ["line"] * stays


def test_arcs_join_the_lines_between_them():
    arcs = ['<path fill="none" d="M100.000400,0 A25,25 0 0 1 100,50.000400"/>',
            '<path fill="none" d="M100,50.000400 A25,25 0 0 0 100.000400,0"/>',
            '<path fill="none" d="M0.125,0 A25,25 0 0 0 0.125,50"/>']
    [slot] = drawn(joined([line(0.125, 100), line(0.125 + 50j, 100 + 50j)] + arcs, group='stroke="#000"'))
    assert slot.closed and sorted(slot.kinds()) == list("AALL")


def test_two_arcs_between_the_same_ends_are_both_kept():
    [lens] = drawn(joined(['<path d="M0,0 A60,60 0 0 1 100,0"/>', '<path d="M0,0 A60,60 0 0 0 100,0"/>']))
    assert lens.closed and lens.kinds() == "AA"


def test_many_lines_drawn_twice():
    holes = [part for x in range(15) for y in range(15) for part in lines(ring(24, 10, 25 * complex(x, y)))]
    parts = holes * 2
    random.Random(2).shuffle(parts)
    assert [part.closed for part in drawn(joined(parts))] == [True] * 225


# Type selectors

@pytest.mark.parametrize("sheet, own, style", [
    ("line{stroke-width:5}", "", "stroke-width:5;fill:none"),
    ("line{stroke:red;stroke-width:5} .a{stroke:blue}", 'class="a"', "stroke-width:5;fill:none"),
    ("line{stroke:red;opacity:.5}", 'style="stroke:blue"', "stroke:blue;opacity:.5;fill:none"),
    ("line{stroke:red!important}", 'style="stroke:blue"', "stroke:blue;stroke:red;fill:none"),
    ("path{stroke:red;stroke-width:9;opacity:.5}", 'stroke-width="2"', "stroke:inherit;stroke-width:2;opacity:1;fill:none"),
    ("@media print{text{fill:red}} line{font-family:'A&amp;B'}", "", "font-family:'A&B';fill:none"),
    ("line{stroke:red} path{stroke:red}", "", None)])
def test_lines_under_a_type_selector_keep_their_style(sheet, own, style):
    text = smooth(svg(f"<style>{sheet}</style>" + "".join(lines(CIRCLE, own))), "--join")
    [path] = ET.fromstring(text).findall("{*}path")
    assert tags(text) == ["style", "path"] and path.get("style") == style


@pytest.mark.parametrize("sheet", ["line:hover{stroke:red}", "@media print{line{stroke:red}}", "line+line{stroke:red}",
                                   ":nth-child(5){stroke:red}", "[x1]{stroke:red}", "line{&amp;:hover{stroke:red}}",
                                   "line{stroke:red} :hover{stroke:blue}", "path{stroke:red!important}"])
def test_lines_stay_where_no_style_would_keep_their_look(sheet):
    text = svg(f"<style>{sheet}</style>" + "".join(lines(CIRCLE)))
    result = run("--join", stdin=text)
    assert result.stdout.decode() == text and b"its style sheet" in result.stderr


def test_an_important_fill_does_not_show_on_joined_lines():
    text = smooth(svg("<style>.a{fill:red!important}</style>" + "".join(lines(CIRCLE, 'class="a"'))), "--join")
    assert ET.fromstring(text).find("{*}path").get("style") == "fill:none!important"


def test_a_line_and_a_path_that_are_styled_apart_stay_apart():
    text = svg('<style>line{stroke:red}</style>' + line(0, 10) + '<path d="M10,0 L10,10"/>')
    assert smooth(text, "--join") == text


# Gaps

def note(parts, *options):
    result = run("--join", "--strict", *options, stdin=svg(f'<g fill="none">{"".join(parts)}</g>'))
    assert result.returncode == 0
    return "".join(row for row in result.stderr.decode().splitlines() if " open: " in row)


AJAR = lines([0, 100, 100 + 100j], closed=False) + lines([99.5 + 100j, 100j, 0.2j], closed=False)


def test_the_note_counts_open_outlines_and_places_their_gaps():
    told = note(AJAR + lines(CIRCLE)[1:] + lines([p + 300 for p in SQUARE]))
    assert "2 outlines stay open: " in told
    assert all(gap in told for gap in ("a gap of 0.5 at (99.75, 100)", "a gap of 0.2 at (0, 0.1)", "a gap of 26.1 at"))
    assert note(AJAR, "-q") == note(AJAR, "--join=0.6") == ""


def test_a_wide_open_outline_is_told_among_closed_ones():
    slot = lines([10 + 10j, 10 + 15j, 50 + 15j, 50 + 10j], closed=False)
    assert "1 outline stays open: an end at (10, 10), an end at (50, 10);" in note(lines(SQUARE) + slot)
    assert note(lines(ring(24, 20)) + slot) == ""


def test_a_long_list_of_gaps_is_cut_short():
    told = note([part for i in range(9) for part in lines(ring(24, 10, 30 * i))[1:]])
    assert "9 outlines" in told and told.count("a gap") == 4 and "and 5 more" in told


def test_the_reach_closes_a_single_polyline():
    ajar = [polygon(SQUARE + [0.3j], "", closed=False)]
    assert "1 outline stays open" in note(ajar)
    assert [part.closed for part in drawn(joined(ajar, "--join=0.5"))] == [True]


@pytest.mark.parametrize("parts", [
    lines(handwriting(), closed=False) + lines(ring(24, 10))[1:],
    [line(2j * i, 300 + 2j * i) for i in range(20)],
    [line(10 * i, 10 * i + 9) for i in range(20)],
    lines(SQUARE) + [line(50, 50 + 100j), line(10 + 10j, 20 + 10j)],
    lines(SQUARE) + lines([100 + 20j, 150 + 20j, 150 + 80j, 100 + 80j], closed=False),
    pen(ring(24)),
], ids="handwriting hatching dashes score-lines tab pen".split())
def test_no_note_for_what_is_not_meant_to_close(parts):
    assert note(parts) == ""


def test_compare_rings_the_gaps():
    overlay = ET.fromstring(joined(AJAR, "--compare")).findall("{*}g[@data-pnsmooth='compare']/{*}path")
    centres = [sum(mark.nodes()[:2]) / 2 for mark in parse(overlay[-1].get("d"))]
    assert sorted(centres, key=abs) == pytest.approx([0.1j, 99.75 + 100j], abs=0.02)


def elbow(attributes=""):
    return line(10 + 10j, 50 + 10j, attributes) + line(50 + 10j, 50 + 60j, attributes)


@pytest.mark.parametrize("body", [
    f'<g id="a">{elbow()}</g><use href="#a" marker-end="url(#m)"/>',
    f"""<g marker-end="url(#m)">{elbow('marker-start="none" marker-end="inherit"')}</g>""",
    f"""<g stroke="url(#ramp)">{elbow('stroke="inherit"')}</g>""",
    elbow('style="transform-box:fill-box;transform-origin:center;transform:rotate(180deg)"'),
    '<clipPath id="c" clipPathUnits="objectBoundingBox"/>' + elbow('clip-path="url(#c)"'),
    elbow('mask="url(#m)"'),
    "<style>[id^=hot]{stroke:red}</style>" + line(0, 10, 'id="cold"') + line(10, 10 + 10j, 'id="hot"')])
def test_lines_that_would_look_different_as_one_stay_apart(body):
    assert smooth(svg(body), "--join") == svg(body)


def test_lines_under_one_fixed_clip_are_joined():
    assert tags(smooth(svg('<clipPath id="c"/>' + elbow('clip-path="url(#c)"')), "--join")) == ["clipPath", "path"]


def test_a_copy_of_joined_lines_gets_no_fill_from_its_use():
    result = smooth(svg(f'<g fill="none"><g id="a">{elbow()}</g></g><use href="#a" y="20"/>'), "--join")
    assert element(result)[0].get("fill") == "none"
