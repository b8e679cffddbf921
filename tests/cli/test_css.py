"""Style sheets, sizes and transforms, as the specifications have them."""
import struct
import xml.etree.ElementTree as ET

import pytest
from support import element, parse, polygon, ring, run, smooth, svg

MARKER = '<marker id="m"><circle r="1"/></marker>'
DOTS = ".a{marker-mid:url(#m)}"
CIRCLE = ring(72)


def styled(sheets, own=""):
    return svg(MARKER + sheets + polygon(CIRCLE, f'id="a" class="a" {own}'))


def sheet(rules, attributes=""):
    return f"<style {attributes}>{rules}</style>"


def nodes(text):
    node = element(text)
    return parse(node.get("d") or "M" + node.get("points") + "Z")[0].nodes()[:-1]


@pytest.mark.parametrize("sheets, own", [
    (sheet(DOTS + "@media print{.a{marker-mid:none}}"), ""),
    (sheet("@media screen{" + DOTS + "}"), ""),
    (sheet(DOTS + "@supports (x:y){.a{marker:none}}"), ""),
    (sheet(DOTS + "@layer low{#a{marker:none}}"), ""),
    (sheet(DOTS + ".a:hover{marker:none}"), ""),
    (sheet(DOTS + ".a, ::unknown{marker:none}"), ""),
    (sheet(DOTS) + sheet(".a{marker:none}", 'media="print"'), ""),
    (sheet(".b{fill:red") + sheet(DOTS), ""),
    (sheet(DOTS + "".join(f"#g{i} .a{{stroke:red}}" for i in range(900))), ""),
    (sheet('.b{content:"}/*"}' + DOTS), ""),
    (sheet("svg{" + DOTS + "}"), ""),
    (sheet("@import url(more.css);"), ""),
    ("", 'style="stroke:red /* it\'s; */; marker-mid: /**/ url(#m)"'),
    (sheet(DOTS), 'style="marker-mid:none !urgent"')])
def test_vertices_that_may_have_markers_are_kept(sheets, own):
    assert nodes(smooth(styled(sheets, own))) == pytest.approx(CIRCLE, abs=1e-6)


@pytest.mark.parametrize("sheets, own", [
    (sheet(DOTS + ".a{marker-mid:none}"), ""), (sheet("/*" + DOTS + "*/"), ""),
    (sheet("@media print{.b{marker-mid:url(#m)}}"), ""), (sheet(DOTS), 'style="/* ; */marker:none"')])
def test_vertices_that_surely_have_none_are_dropped(sheets, own):
    assert len(nodes(smooth(styled(sheets, own)))) < 9


@pytest.mark.parametrize("text", [
    styled(sheet(".b{fill:blue") + sheet("polygon{fill:red}")),
    styled(sheet("@media print{polygon{fill:red}}")),
    styled(sheet("p\\6f lygon{fill:red}")),
    styled(sheet("svg polygon,path{fill:red} svg *{fill:blue}")),
    styled(sheet("svg:has(polygon) rect{fill:red}")),
    styled("", 'onclick="this.points.clear()"'),
    styled('<script href="elsewhere.js"/>'),
    styled(sheet("@scope (polygon){:scope{fill:red}}")),
    '<!DOCTYPE svg [<!ATTLIST polygon fill CDATA "red">]>' + styled(""),
    '<!DOCTYPE svg [<!ATTLIST path fill CDATA "red">]>' + styled("")])
def test_a_name_that_may_bring_a_style_is_kept(text):
    result = smooth(text)
    assert element(result).tag.endswith("polygon") and len(nodes(result)) > len(CIRCLE)


@pytest.mark.parametrize("root, size", [
    ('width="3em" height="2em" font-size="50"', (150, 100)),
    ('width="3em" height="4ex" style="font:bold 20px/2 serif"', (60, 40)),
    ('width="2rem" height="1em" font-size="200%"', (64, 32)),
    ('style="width:300px;height:1in" viewBox="0 0 50 16"', (300, 96)),
    ('width="10" height="10" style="width:120px;height:60px"', (120, 60)),
    ('width="70" height="30" style="width:100%;height:auto"', (70, 30))])
def test_the_size_of_the_page(root, size):
    result = run("-q", "-f", "png", stdin=svg(polygon(CIRCLE), root))
    assert struct.unpack(">II", result.stdout[16:24]) == size


@pytest.mark.parametrize("own, move", [
    ('transform="scale(2)" transform-origin="50 70"', lambda p: 2 * p - 50 - 70j),
    ('style="transform:rotate(.25turn);transform-origin:25% top"', lambda p: 100 + 1j * (p - 100)),
    ('style="transform:translate(1in,2em) scale(50%);font-size:10px"', lambda p: p / 2 + 96 + 20j),
    ('style="transform:scale(3);transform-box:fill-box;transform-origin:right"', lambda p: 3 * p - 600 - 400j),
    ('style="translate:10px 5%;rotate:100grad"', lambda p: 1j * p + 10 + 20j),
    ('transform="translate(9)" style="transform:none"', lambda p: p),
    ('transform="translate(9)" style="transform:wobble(2)"', lambda p: p + 9)])
def test_the_overlay_lies_on_a_transformed_shape(own, move):
    overlay = ET.fromstring(smooth(styled("", own), "--compare"))[-1]
    assert parse(overlay[0].get("d"))[0].nodes()[:-1] == pytest.approx([move(p) for p in CIRCLE], abs=0.1)


@pytest.mark.parametrize("rules, colour", [
    (".a{stroke:red} @media (prefers-color-scheme:dark){.a{stroke:white}}", 0xFF0000),
    (".a{stroke:red} .a:hover{stroke:blue}", 0xFF0000),
    ("@media screen{.a{stroke:blue}}", 0x0000FF), (".a{stroke:var(--cut, blue)}", 0x0000FF)])
def test_a_cutter_gets_the_usual_colour(rules, colour):
    lines = [line.strip() for line in smooth(styled(sheet(rules), 'fill="none"'), "-f", "dxf").splitlines()]
    assert ("420", str(colour)) in zip(lines[::2], lines[1::2])
