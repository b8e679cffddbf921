"""--join."""
import random
import xml.etree.ElementTree as ET

from support import ROOT, element, gap, outline, parse, run, smooth, svg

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


def test_only_lines_of_one_parent_style_and_transform_are_joined():
    for other in (line(10, 10 + 10j, 'stroke="red"'), line(10, 10 + 10j, 'transform="scale(1)"'),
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
