"""The path grammar, numbers, transforms, units and annotations."""
import cmath
import math

import pytest

from support import coordinates, element, gap, outline, polygon, ring, run, smooth, svg

M4PT = ("--scheme", "m4pt")
SQUARE = [100 + 100j, 300 + 100j, 300 + 300j, 100 + 300j]
BEND = " M500,0 L510,10 L520,0"  # makes sure that the whole path is written again


def path(data, attributes=""):
    return svg(f'<path id="a" {attributes} d="{data}"/>')


def rewritten(data):
    return element(smooth(path(data + BEND), *M4PT)).get("d").split(" M500,0")[0]


def direction_at(subpath, point):
    segment = next(s for s in subpath.segments if abs(s.points[0] - point) < 1e-6)
    step = segment.at(1e-6) - segment.at(0)
    return step / abs(step)


@pytest.mark.parametrize("data", [
    "M 10 10 L 30 10 L 30 30 L 10 30 Z", "M10,10 30,10 30,30 10,30z", "m10 10 20 0 0 20-20 0z",
    "M10 10H30V30H10Z", "m10,10h20v20h-20z", "M1e1,1E+1L.3e2 100e-1,30.,30+10+30Z",
    "\n\tM 10 , 10\r\nL30,10,30,30&#10;L010,30.000 z  ", "M10,10 30,10 30,10 30,30 10,30Z"])
def test_every_spelling_gives_the_same_curve(data):
    expected = smooth(path("M10,10 L30,10 L30,30 L10,30 Z"), *M4PT)
    assert element(smooth(path(data), *M4PT)).get("d") == element(expected).get("d")
    assert outline(expected)[0].kinds() == "CCCC"


@pytest.mark.parametrize("data, expected", [
    ("m1 1c1 2 3 4 5 0 1 1 2 2 3 0", "M1,1 C2,3 4,5 6,1 C7,2 8,3 9,1"),
    ("M0 0C1 2 3 4 5 0S8 1 9 0s1 1 2 0", "M0,0 C1,2 3,4 5,0 C7,-4 8,1 9,0 C10,-1 10,1 11,0"),
    ("M0 0Q1 2 2 0T4 0t2 0", "M0,0 Q1,2 2,0 Q3,-2 4,0 Q5,2 6,0"),
    ("M0 0q1 2 2 0S4 1 5 0T7 1", "M0,0 Q1,2 2,0 C2,0 4,1 5,0 L7,1"),
    ("M0 0a5 4 30 016 0 5 5 0 10.5.5", "M0,0 A5,4 30 0 1 6,0 A5,5 0 1 0 6.5,0.5"),
    ("M0 0A1,1,0,1,1,2,0", "M0,0 A1,1 0 1 1 2,0"),
    ("M1 1q1 1 2 0zq1-1 2 0", "M1,1 Q2,2 3,1 Z M1,1 Q2,0 3,1"),
    ("M1 1q1 1 2 0zm5 5h1m1 1v1", "M1,1 Q2,2 3,1 Z M6,6 L7,6 M8,7 L8,8"),
    ("m.1.2q.1.1.2.1", "M0.1,0.2 Q0.2,0.3 0.3,0.3"),
    ("M-0 1e-7Q12345678.125 2.50 1E3-1e-3", "M0,0.0000001 Q12345678.125,2.5 1000,-0.001"),
    ("M3 3M4 4Z", "M3,3 M4,4 Z")])
def test_what_is_not_smoothed_keeps_its_value(data, expected):
    assert rewritten(data) == expected


@pytest.mark.parametrize("geometry", [
    '<path d="L1,1 2,0 3,3"/>', '<path d="M0,0 1,1 2,0 3"/>', '<path d="M0,0 1,1 2,0 X"/>',
    '<path d="M0,0 1,1 2,0 Z 4,4"/>', '<path d="M0,0 1,1 2,0A1 1 0 2 0 4 4"/>',
    '<path d="M0,0 1,1 NaN,0"/>', '<path d="M0,0 1,1 1e999,0"/>', '<path d="M0,0 1,1 1e16,0"/>',
    '<path d="M0,0 1,1 0x10,0"/>', '<path d="M0,0 1,,1 2,0"/>', '<path d="M0,0 1,1 2,0L"/>',
    '<polygon points="0,0 1,1 2,0 3"/>', '<polyline points="0,0 1mm,1 2,0"/>',
    '<polyline points="0;0 1;1 2;0"/>', '<polygon\n  points="0,0 1,1 2,."\n/>'])
def test_malformed_geometry_warns_and_the_rest_is_smoothed(geometry):
    document = svg(f"\n{geometry}\n" + polygon(SQUARE))
    result = run(*M4PT, stdin=document)
    assert result.returncode == 0
    assert result.stderr.startswith(b"pnsmooth: standard input:2: ")
    assert b"malformed" in result.stderr
    assert geometry in result.stdout.decode()
    assert outline(result.stdout)[0].kinds() == "CCCC"
    strict = run(*M4PT, "--strict", stdin=document)
    assert (strict.returncode, strict.stdout) == (1, b"")


def stretched(point):
    return complex(4 * point.real, point.imag)


@pytest.mark.parametrize("before, after, to_page", [
    ('<g transform="scale(4,1)">', "</g>", stretched),
    ('<g transform="matrix(4 0 0 1 7 7)">', "</g>", stretched),
    ('<g transform="scale(-4 1)">', "</g>", stretched),
    ('<g style="transform: translateY(3px) scaleX(4)">', "</g>", stretched),
    ('<style>g{transform:scale(4,1)}</style><g transform="scale(1,9)">', "</g>", stretched),
    ('<g transform="scale(2,1)"><g transform="translate(5),scale(2 1)">', "</g></g>", stretched),
    ('<g transform="scale(4,1) rotate(30 5 5)">', "</g>",
     lambda p: stretched(p * cmath.rect(1, math.pi / 6))),
    ('<g transform="skewX(45)">', "</g>", lambda p: p + p.imag),
    ('<g transform="skewY(45)">', "</g>", lambda p: p + 1j * p.real),
    ('<g transform="scale(4,1) nonsense">', "</g>", lambda p: p),
    ('<svg width="100%" height="100" viewBox="0 0 100 100" preserveAspectRatio="none">', "</svg>",
     stretched),
    ('<svg width="400" height="100" viewBox="0 0 100 100">', "</svg>", lambda p: p),
    ("<defs>", '</defs><use href="#a" transform="scale(4,1)"/>', stretched),
    ('<use href="#s" width="4in" height="72pt"/>'
     '<symbol id="s" viewBox="0 0 96 96" preserveAspectRatio="none">', "</symbol>", stretched)])
def test_geometry_is_judged_on_the_page(before, after, to_page):
    """What is a regular pentagon on the page becomes a circle there."""
    x, y = to_page(1), to_page(1j)
    area = (x.conjugate() * y).imag
    own = [complex((p.conjugate() * y).imag, (x.conjugate() * p).imag) / area
           for p in ring(5, centre=0)]
    [curve] = outline(smooth(svg(before + polygon(own) + after), *M4PT, "-t", "0.01"))
    assert max(abs(abs(to_page(p)) - 100) for p in curve.samples()) < 0.011


def test_a_stretching_view_box_counts():
    root = 'width="400" height="100" viewBox="0 0 100 100" preserveAspectRatio="none"'
    own = [complex(p.real / 4, p.imag) for p in ring(5, centre=0)]
    [curve] = outline(smooth(svg(polygon(own), root), *M4PT, "-t", "0.01px"))
    assert max(abs(abs(stretched(p)) - 100) for p in curve.samples()) < 0.011


@pytest.mark.parametrize("transform", ["scale(0)", "scale(1,0)", "matrix(1 2 2 4 0 0)",
                                       "scale(1e200) scale(1e200)", "skewX(90)"])
def test_a_singular_transform_leaves_the_shape(transform):
    document = svg(polygon(SQUARE, f'transform="{transform}"'))
    assert smooth(document, *M4PT) == document


@pytest.mark.parametrize("tolerance", ["0.254mm", "0.0254cm", "0.01in", "0.72pt", "0.96px"])
@pytest.mark.parametrize("size", ['width="40mm" height="4cm"', 'height="40mm" width="100%"'])
def test_lengths_are_measured_on_the_page(tolerance, size):
    document = svg(polygon(SQUARE), f'{size} viewBox="0 0 400 400"')
    lines = (*M4PT, "--emit", "lines", "-t")
    assert smooth(document, *lines, tolerance) == smooth(document, *lines, "2.54")
    assert smooth(document, *lines, tolerance) != smooth(document, *lines, "0.254")


def test_the_tolerance_holds_through_a_scaling():
    document = svg(polygon(ring(4, 0.1, 0), 'id="a" transform="scale(1000)"'))
    [curve] = outline(smooth(document, *M4PT, "--emit", "lines", "-t", "0.1"))
    assert 0.01 < max(abs(abs(p) * 1000 - 100) for p in curve.samples(4)) <= 0.1


@pytest.mark.parametrize("precision", [0, 1, 5])
def test_precision_sets_the_decimals(precision):
    data = element(smooth(svg(polygon(SQUARE)), *M4PT, "--precision", precision)).get("d")
    numbers = data.replace(",", " ").split()
    assert max(len(number.partition(".")[2]) for number in numbers) == precision


def test_a_vertex_keeps_its_exact_value():
    points = "0.1234567890123,7.000000000000001 33.3,-1e-9 50.00000001,40.7"
    document = svg(f'<polyline id="a" transform="rotate(17) scale(3,.7)" points="{points}"/>')
    nodes = outline(smooth(document, *M4PT))[0].nodes()
    assert (nodes[0], nodes[-1]) == (0.1234567890123 + 7.000000000000001j, 50.00000001 + 40.7j)


def annotated(normals, attributes=""):
    return svg(polygon(SQUARE, f'id="a" {attributes} data-normals="{normals}"'))


@pytest.mark.parametrize("scheme", ["m4pt", "auto"])
def test_a_vertex_with_a_given_normal_is_smooth(scheme):
    [curve] = outline(smooth(annotated("-1,-2 corner corner corner"), "-s", scheme))
    assert [place for place, turn in curve.turns() if turn < 1 and place in SQUARE] == [SQUARE[0]]


def test_a_corner_stays_a_corner():
    output = smooth(annotated("auto auto corner auto"), *M4PT)
    assert [place for place, turn in outline(output)[0].turns() if turn > 1] == [SQUARE[2]]
    assert "data-normals" not in output


@pytest.mark.parametrize("normals", [
    "-1e-9,-2e-9 auto auto auto", "-3e20 -6e20, auto,auto\n auto ", "1,2 auto auto auto"])
def test_neither_length_nor_side_of_the_normals_matters(normals):
    expected = outline(smooth(annotated("-1,-2 auto auto auto"), *M4PT))[0]
    assert gap(outline(smooth(annotated(normals), *M4PT))[0], expected) < 0.01


def test_normals_are_in_the_coordinates_of_the_element():
    [curve] = outline(smooth(annotated("-1,-2 corner corner corner", 'transform="scale(-3,1)"')))
    assert abs(direction_at(curve, SQUARE[0]) - (2 - 1j) / abs(2 - 1j)) < 0.01


def test_entries_follow_the_vertices_as_written():
    data = "M0,0 Q5,5 10,0 Z l0,50 0,0 50,0 0,50 M100,100 200,100 200,200 100,200Z"
    normals = "auto auto auto auto corner auto auto auto corner auto"
    _, tail, square = outline(smooth(path(data, f'data-normals="{normals}"'), *M4PT))
    assert [place for place, turn in tail.turns() if turn > 1] == [50 + 50j]
    assert [place for place, turn in square.turns() if turn > 1] == [200 + 200j]


@pytest.mark.parametrize("normals, cause", [
    ("auto auto auto", "3 entries for 4 vertices"), ("auto " * 5, "5 entries for 4 vertices"),
    ("", "0 entries"), ("auto 0,0 auto auto", "entry 2 of data-normals is a zero vector"),
    ("auto auto sharp auto", "entry 3 of data-normals is malformed"),
    ("auto auto auto 1", "entry 4 of data-normals is malformed")])
def test_bad_annotations_warn_and_leave_the_element(normals, cause):
    result = run(*M4PT, stdin=annotated(normals))
    assert (result.returncode, result.stdout.decode()) == (0, annotated(normals))
    assert cause in result.stderr.decode()


def test_naive_normals_ignore_annotations():
    output = smooth(annotated("1,0 corner nonsense"), *M4PT, "--normals", "naive")
    assert output == smooth(svg(f'<polygon id="a"  points="{coordinates(SQUARE)}"/>'),
                            *M4PT).replace('"a"  ', '"a" ')


def test_annotations_stay_while_they_describe_the_element():
    document = annotated("corner corner corner corner")
    assert smooth(document, *M4PT) == document
