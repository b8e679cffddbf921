"""What changes in a document, and what does not."""
import math
import re
import subprocess

import pytest

from support import coordinates, element, outline, ring, run, smooth, svg

M4PT = ("--scheme", "m4pt")
POINTS = 'points="0,0 100,0 100,100 0,100"'
DATA = 'd="M0,0 100,0 100,100 0,100Z"'
SQUARE = f'<polygon id="a" {POINTS}/>'
ARC = "0,0 25.88,3.41 50,13.4 70.71,29.29 86.6,50 96.59,74.12 100,100"
EDITORS = ('xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd" '
           'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" '
           'xmlns:xlink="http://www.w3.org/1999/xlink"')


def circle():
    return element(smooth(svg(SQUARE), *M4PT)).get("d")


def tag(text, identifier="a"):
    return element(text, identifier).tag.rpartition("}")[2]


def test_only_the_geometry_changes():
    template = """<?xml version='1.0' standalone="no"?>
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [ <!ENTITY who "Caf&#233;"> ]>
<!-- <polygon points="0,0 1,0 1,1"/> --><?note keep?>
<svg xmlns="http://www.w3.org/2000/svg"   xmlns:x='urn:x' x:a = "&lt;&quot;>">
  <metadata><x:polygon points="0,0 1,0 1,1"/></metadata>
  <style><![CDATA[ .a > .b { fill: red } ]]></style>
  <g id="layer"><text xml:space="preserve"> &who; &amp; &#x263A; é <tspan/></text>
    <%s x:points="1" title='points="2" />'
       %s class="b" ><title>&lt;b&gt;</title></%s >
  </g>
</svg>
<!-- after -->"""
    before = template % ("polygon", "points = '0,0 100,0\n100,100 0,100'", "polygon")
    assert smooth(before, *M4PT) == template % ("path", f"d='{circle()}'", "path")


def test_with_nothing_to_smooth_the_bytes_stay_and_a_hint_is_given():
    document = b"\xef\xbb\xbf\r\n<?xml version='1.0'?>\r\n" + svg(SQUARE).encode()
    result = run(stdin=document)
    assert (result.returncode, result.stdout) == (0, document)
    assert b"every vertex is a corner; --scheme m4pt" in result.stderr


@pytest.mark.parametrize("template", [
    "<svg><%s/></svg>", '<?xml version="1" standalone="no"?><svg><%s/></svg>',
    '<s:svg xmlns:s="http://www.w3.org/2000/svg"><s:%s/></s:svg>',
    '<svg xmlns="http://www.w3.org/2000/svg"><s:%s xmlns:s="http://www.w3.org/2000/svg"/></svg>',
    '<svg><%s inkscape:label="undeclared"/></svg>',
    '<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY st "fill:red">]>'
    '<svg xmlns="&ns;"><g xmlns="http://www.w3.org/2000/svg"><%s style="&st;"/></g></svg>',
    '<!DOCTYPE svg [<!ENTITY e "<g><title>t</title></g>">]><svg>&e;<%s/>&e;</svg>',
    '<!DOCTYPE svg SYSTEM "absent.dtd"><svg><text>&nbsp;</text><%s/></svg>',
    "<svg><svg x='5'><switch><a><%s/></a></switch></svg></svg>",
    "<svg><symbol id='s'><%s/></symbol><use xlink:href='#s'/><use href='#s' x='9'/></svg>",
    "<svg><defs><g id='g'><use href='#g'/><%s/></g></defs><use id='u' href='#u'/></svg>",
    "<svg><g display='none'><%s/></g></svg>"])
def test_ordinary_variations_give_the_same_curve(template):
    assert smooth(template % f"polygon {POINTS}", *M4PT) == template % f'path d="{circle()}"'


@pytest.mark.parametrize("doctype, shape", [
    ('<!ENTITY half "0,0 100,0">', '<polygon id="a" points="&half; 100,100&#32;0,100"/>'),
    ('<!ATTLIST polygon points CDATA "0,0 100,0 100,100 0,100">', '<polygon id="a"/>'),
    ("", f'<polygon d="stray" id="a" {POINTS}/>')])
def test_geometry_comes_from_wherever_xml_puts_it(doctype, shape):
    assert element(smooth(f"<!DOCTYPE svg [{doctype}]>" + svg(shape), *M4PT)).get("d") == circle()


@pytest.mark.parametrize("document", [
    f'<svg><x:polygon xmlns:x="urn:x" {POINTS}/></svg>', f"<svg><x:polygon {POINTS}/></svg>",
    f"<!DOCTYPE svg [<!ENTITY e '{SQUARE}'>]><svg>&e;</svg>",
    svg('<rect width="9" height="9"/><circle r="3"/><line x2="4"/><path d="M0,0Q1,1 2,0"/>'),
    svg('<path/><path d=""/><path d="none"/><polygon/><polyline points=" "/>')])
def test_other_things_are_not_touched(document):
    result = run(*M4PT, "--strict", stdin=document)
    assert (result.returncode, result.stdout.decode()) == (0, document)


@pytest.mark.parametrize("scheme", ["auto", "m4pt", "mlr"])
def test_a_run_stays_tangent_to_the_curve_that_it_meets(scheme):
    data = f"M-60,40 C-60,10 -30,0 0,0 L{coordinates(ring(24, 100, 100j, -math.pi / 2)[1:8])}"
    [curve] = outline(smooth(svg(f'<path id="a" d="{data}"/>'), "-s", scheme))
    assert curve.segments[0].points == [-60 + 40j, -60 + 10j, -30, 0]
    assert curve.segments[1].kind == "C"
    assert curve.turns()[0][1] < 0.3


@pytest.mark.parametrize("shape", [
    '<polygon id="a" points="0,0 0,0 100,0 100,100 100,100 100,100 0,100 0,0"/>',
    '<path id="a" d="M0,0 100,0 100,100 0,100 0,0 0,0Z"/>'])
def test_repeated_points_make_no_edge(shape):
    assert element(smooth(svg(shape), *M4PT)).get("d") == circle()


@pytest.mark.parametrize("shape", ['<path id="a" d="M0,0 100,0 100,100 0,100 0,0"/>',
                                   '<polyline id="a" points="0,0 100,0 100,100 0,100 0,0"/>'])
def test_a_loop_without_a_close_gets_none(shape):
    assert element(smooth(svg(shape), *M4PT)).get("d") + " Z" == circle()


@pytest.mark.parametrize("sheet, name", [
    ("polygon { fill: red }", "polygon"), ("path { fill: red }", "polygon"),
    ("svg > g polygon.b{opacity:.5}", "polygon"), ("@media print { polygon {fill:red} }", "polygon"),
    ("g :not(path) { fill: red }", "polygon"), ("polygon + rect { fill: red }", "polygon"),
    ("[points] { fill: red }", "polygon"), ("[d^=M] { fill: red }", "polygon"),
    ("@import url(other.css);", "polygon"), ("polygon:hover { fill: red }", "polygon"),
    ("polygon:hover, path:focus { fill: red }", "polygon"),
    ("<![CDATA[<!-- polygon { fill: red } -->]]>", "polygon"),
    ("polygon, path { fill: red }", "path"), ("polyline { fill: red }", "path"),
    ("/* polygon { fill: red } */", "path"), (".polygon, #path, .b, * { fill: red }", "path"),
    ("polygon.other, defs path { fill: red }", "path"), ("[data-d] { fill: red }", "path"),
    ("".join(f"#path{i}{{fill:red}}" for i in range(2000)), "path")], ids=lambda text: text[:30])
def test_the_name_stays_where_a_style_sheet_depends_on_it(sheet, name):
    output = smooth(svg(f'<style>{sheet}</style><g><polygon id="a" class="b" {POINTS}/></g>'), *M4PT)
    assert tag(output) == name
    assert max(abs(abs(p - 50 - 50j) - 50 * 2 ** 0.5) for p in outline(output)[0].samples()) < 0.1


@pytest.mark.parametrize("document", [
    '<?xml-stylesheet href="other.css"?>' + svg(SQUARE),
    svg(SQUARE + '<link xmlns="http://www.w3.org/1999/xhtml" rel="stylesheet" href="other.css"/>'),
    svg(SQUARE + "<script>a.points.getItem(0)</script>")])
def test_the_name_stays_where_something_unread_may_depend_on_it(document):
    output = smooth(document, *M4PT)
    assert tag(output) == "polygon"
    assert len(outline(output)[0].segments) > 16


MARKED = [
    '<polyline id="a" marker-mid="url(#m)" points="%s"/>',
    '<polyline id="a" style="fill:none; marker : url(#m)" points="%s"/>',
    '<polyline id="a" style="/* dots */ MARKER-MID:url(#m)" points="%s"/>',
    '<g marker-mid="url(#m)"><g><polyline id="a" marker-mid="inherit" points="%s"/></g></g>',
    '<style>g .b{marker-mid:url(#m)}</style><g><polyline id="a" class="c b" points="%s"/></g>',
    '<style>#a{marker:url(#m)} .b{marker:none}</style><polyline id="a" class="b" points="%s"/>',
    '<style>.b{marker:url(#m) !important} #a{marker:none}</style>'
    '<polyline id="a" class="b" style="marker:none" points="%s"/>',
    '<defs><g id="g"><polyline id="a" points="%s"/></g></defs>'
    '<use href="#g"/><use href="#g" marker-mid="url(#m)"/>']


@pytest.mark.parametrize("template", MARKED)
@pytest.mark.parametrize("scheme", ["auto", "m4pt"])
def test_mid_markers_keep_their_vertices(template, scheme):
    document = svg(template % ARC)
    [curve] = outline(smooth(document, "-s", scheme))
    assert curve.nodes() == outline(document)[0].nodes()
    assert "C" in curve.kinds()


def test_repeated_points_keep_their_markers():
    document = svg(MARKED[0] % "0,0 40,2 40,2 80,10 120,25 150,60 150,60")
    result = run(*M4PT, stdin=document)
    assert outline(result.stdout)[0].nodes() == outline(document)[0].nodes()


@pytest.mark.parametrize("template, options", [
    *((template, ["-s", "mlr"]) for template in MARKED),
    *((MARKED[0], [*M4PT, option]) for option in
      ["--levels=2", "--emit=lines", "--emit=arcs", "--denoise=1"]),
    ("<style>polyline{marker:url(#m)}</style><polyline id='a' points='%s'/>", M4PT)])
def test_what_would_move_mid_markers_warns_and_skips(template, options):
    result = run(*options, stdin=svg(template % ARC))
    assert (result.returncode, result.stdout.decode()) == (0, svg(template % ARC))
    assert b'polyline "a": ' in result.stderr and b"mid markers" in result.stderr


@pytest.mark.parametrize("template", [
    '<g marker-mid="url(#m)"><polyline id="a" style="marker:none" points="%s"/></g>',
    '<polyline id="a" marker-start="url(#m)" marker-end="url(#m)" points="%s"/>',
    '<style>.other{marker:url(#m)}</style><polyline id="a" points="%s"/>'])
def test_without_mid_markers_any_scheme_works(template):
    [curve] = outline(smooth(svg(template % ARC), "-s", "mlr", "--strict"))
    assert set(curve.kinds()) == {"C"}
    assert (curve.nodes()[0], curve.nodes()[-1]) == (0, 100 + 100j)


def test_a_closed_shape_gains_no_mid_marker():
    [curve] = outline(smooth(svg(f'<polygon id="a" marker-mid="url(#m)" {POINTS}/>'), *M4PT))
    assert (curve.nodes(), curve.closed) == ([0, 100, 100 + 100j, 100j, 0], False)


@pytest.mark.parametrize("body", [
    *(f"<{name}><g>{SQUARE}</g></{name}>" for name in
      ["marker", "pattern", "clipPath", "mask", "foreignObject"]),
    f"<font><glyph {DATA}>{SQUARE}</glyph></font>",
    f'<defs>{SQUARE}</defs><clipPath><use xlink:href="#a"/></clipPath>',
    f'<polygon id="a" {POINTS}><animate attributeName="points" to="0,0 1,0 1,1 0,1"/></polygon>',
    f'<set xlink:href="#a" attributeName="d" to="M0,0"/><path id="a" {DATA}/>',
    f'<path id="a" sodipodi:type="star" {DATA}/>',
    f'<path id="a" inkscape:path-effect="#e" inkscape:original-d="M0,0" {DATA}/>',
    f'<g inkscape:path-effect="#e"><path id="a" {DATA}/></g>',
    f'<path id="a" xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:path-effect="#e" {DATA}/>'])
def test_some_geometry_is_left_alone_unless_named(body):
    document = svg(f'<g id="layer">{body}</g>', EDITORS)
    assert smooth(document, *M4PT) == document
    assert smooth(document, *M4PT, "--id", "layer") == document
    assert element(smooth(document, *M4PT, "--id", "a")).get("d") == circle()


def test_naming_a_clip_smooths_what_it_holds():
    document = svg(f'<clipPath id="c">{SQUARE}</clipPath><circle r="9" clip-path="url(#c)"/>')
    assert element(smooth(document, *M4PT, "--id", "c")).get("d") == circle()


def test_other_animations_do_not_protect():
    body = f'<polygon id="a" {POINTS}><animate attributeName="opacity" to="0"/></polygon>'
    assert element(smooth(svg(body), *M4PT)).get("d") == circle()


def test_editor_attributes_that_became_false_are_dropped():
    body = (f'<path id="a" sodipodi:nodetypes="ccccc" sodipodi:type="star" sodipodi:sides="4" '
            f'inkscape:flatsided="true" inkscape:label="kept" {DATA}/>')
    output = smooth(svg(body, EDITORS), *M4PT, "--id", "a")
    assert output == svg(f'<path id="a" sodipodi:nodetypes="sssss" inkscape:label="kept" d="{circle()}"/>', EDITORS)


@pytest.mark.parametrize("options, smoothed", [
    ("", "abc"), ("--id a", "a"), ("--id g", "ab"), ("--id a --id c", "ac"), ("--skip a", "bc"),
    ("--skip g", "c"), ("--skip a --skip c", "b"), ("--id g --skip b", "a"),
    ("--skip g --id b", "b"), ("--id a --skip a", "")])
def test_id_and_skip_choose_elements_and_their_contents(options, smoothed):
    a, b, c = (f'<polygon id="{name}" transform="translate({200 * i})" {POINTS}/>'
               for i, name in enumerate("abc"))
    output = smooth(svg(f'<g id="g">{a}<g>{b}</g></g>{c}'), *M4PT, *options.split())
    assert "".join(re.findall('<path id="(.)"', output)) == smoothed


@pytest.mark.parametrize("option", ["--id", "--skip"])
def test_an_unknown_id_is_an_error(option):
    result = run(option, "absent", stdin=svg(SQUARE))
    assert (result.returncode, result.stdout) == (1, b"")
    assert f'no element has the id "absent"; check {option}' in result.stderr.decode()


def test_edits_land_in_place_throughout_a_long_document():
    shapes = "".join(f'<!--{"é" * (i % 97)}--><polygon transform="translate({200 * i})" {POINTS}>'
                     f"\r\n</polygon>" for i in range(3000))
    expected = svg(shapes.replace("polygon", "path").replace(POINTS, "D"))
    output = smooth(svg(shapes), *M4PT, "-j", "3")
    assert re.sub(r'd="M0,0 C[^"]*Z"', "D", output) == expected
    assert output == smooth(svg(shapes), *M4PT, "-j", "1")
    assert subprocess.run(["xmllint", "--noout", "-"], input=output.encode()).returncode == 0
