"""--selected-nodes. The numbering is what Inkscape 1.2.2 sends for the same path data."""
import pytest
from support import element, gap, outline, polygon, run, smooth, svg

HEXAGON = "M0,50 L30,0 L90,0 L120,50 L90,100 L30,100"


def path(data, identifier="a"):
    return f'<path id="{identifier}" d="{data}"/>'


def selecting(*nodes, subpath=0, identifier="a"):
    return ["--scheme=m4pt", *(f"--selected-nodes={identifier}:{subpath}:{n}" for n in nodes)]


def straight_edges(subpath):
    return {tuple(s.points) for s in subpath.segments if s.kind == "L"}


def edges(*numbers):
    nodes = [50j, 30, 90, 120 + 50j, 90 + 100j, 30 + 100j]
    return {(nodes[n], nodes[(n + 1) % 6]) for n in numbers}


@pytest.mark.parametrize("ending, nodes, left", [
    ("", (1, 2, 3), (0, 3, 4)),
    ("", (0, 1, 2, 4), (2, 3, 4)),
    (" Z", (1, 2, 3), (0, 3, 4, 5)),
    (" Z", (5, 0, 1), (1, 2, 3, 4)),
    (" L0,50 Z", (5, 0, 1), (1, 2, 3, 4)),
    (" L0,50 Z", (4, 5, 0), (0, 1, 2, 3)),
    (" L0,50", (4, 5, 6), (0, 1, 2, 3)),
])
def test_only_edges_between_selected_nodes_bend(ending, nodes, left):
    result = smooth(svg(path(HEXAGON + ending)), *selecting(*nodes))
    assert straight_edges(outline(result)[0]) == edges(*left)


@pytest.mark.parametrize("ending", ["", " Z", " L0,50 Z"])
def test_all_nodes_are_the_whole_path(ending):
    source = svg(path(HEXAGON + ending))
    assert smooth(source, *selecting(*range(6))) == smooth(source, "-s", "m4pt")


def test_a_repeated_point_is_a_node():
    result = smooth(svg(path(HEXAGON.replace("L30,0", "L30,0 L30,0"))), *selecting(3, 4, 5))
    assert straight_edges(outline(result)[0]) - {(30, 30)} == edges(0, 1, 4)


def test_a_lone_move_is_no_subpath_but_lines_after_a_close_are_one():
    source = svg(path("M0,50 L-40,0 L-40,90 Z" + HEXAGON[5:] + " M5,5 M200,0 L250,0 L250,50"))
    assert straight_edges(outline(smooth(source, *selecting(1, 2, 3, subpath=1)))[1]) == edges(0, 3, 4)
    assert set(outline(smooth(source, *selecting(0, 1, 2, subpath=2)))[-1].kinds()) == {"C"}


def test_other_selected_shapes_stay():
    other = "M200,0 L250,0 L250,50"
    result = run("--id=a:b", "--id=b", *selecting(1, 2, 3, identifier="a:b"), "--selected-nodes=b:0:1",
                 stdin=svg(path(HEXAGON, "a:b") + path(other, "b")))
    assert result.stderr == b""
    assert element(result.stdout, "b").get("d") == other
    assert "C" in element(result.stdout, "a:b").get("d")


@pytest.mark.parametrize("data, nodes, words", [
    (HEXAGON, (1, 2), "too few of its nodes"),
    (HEXAGON, (1, 2, 3, 6), "no node 6 in subpath 0"),
    (HEXAGON.replace("L30,0", "A40,40 0 1 1 30,0"), (2, 3, 4), "after an arc"),
])
def test_a_selection_that_cannot_be_followed_warns(data, nodes, words):
    source = svg(path(data))
    result = run(*selecting(*nodes), stdin=source)
    assert (result.returncode, result.stdout.decode()) == (0, source)
    assert words in result.stderr.decode()


def test_nodes_before_an_arc_can_be_used():
    result = smooth(svg(path(HEXAGON + " A40,40 0 0 1 0,50 Z")), *selecting(1, 2, 3))
    assert straight_edges(outline(result)[0]) == edges(0, 3, 4)


@pytest.mark.parametrize("nodes", [(0, 1, 2), (5, 0, 1), (3, 4, 5)])
def test_handles_remember_the_selection(nodes):
    source = svg(path(HEXAGON + " Z"))
    updated = smooth(smooth(source, "--handles", *selecting(*nodes)))
    assert gap(outline(updated)[0], outline(smooth(source, *selecting(*nodes)))[0]) < 0.05


def test_nodes_of_a_path_with_an_effect_are_not_those_of_its_result():
    text = svg(f'<path xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" id="a" d="{HEXAGON}" '
               'inkscape:path-effect="#e" inkscape:original-d="M0,50 L90,0 L120,50 L30,100"/>')
    result = run(*selecting(1, 2, 3), stdin=text)
    assert result.stdout.decode() == text and b"before its path effect" in result.stderr


@pytest.mark.parametrize("mark", [",", ".", "\u202f", "\u00a0", "\u2019"])
def test_the_digits_of_a_node_may_be_grouped(mark):
    text = svg(polygon([complex(i, 9 * (i % 2)) for i in range(1010)], closed=False, decimals=0))
    grouped, plain = [smooth(text, "-s", "m4pt", *[f"--selected-nodes=a:0:1{between}00{i}" for i in range(4)])
                      for between in (mark, "")]
    assert grouped == plain != text


@pytest.mark.parametrize("number", ["1.5", "1,", ",100", "1,,000"])
def test_a_node_is_a_whole_number(number):
    assert run(f"--selected-nodes=a:0:{number}", stdin=svg(polygon([0, 9, 9j]))).returncode == 2
