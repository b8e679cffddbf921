"""--handles: each edit to a guide must give the curve of the polygon and normals that it shows."""
import cmath
import copy
import xml.etree.ElementTree as ET

import pytest
from support import coordinates, element, gap, outline, parse, polygon, run, smooth, svg

POINTS = [40 + 150j, 60 + 60j, 130 + 40j, 170 + 110j, 240 + 70j, 270 + 160j, 190 + 250j, 90 + 230j]
SOURCE = svg(polygon(POINTS))
NEAR = 0.02
FINE = ("--tolerance", NEAR / 4)

# As Inkscape 1.2.2 saved it after edits with the Node tool, less the styles. Files like this exist,
# so it must always be read; never regenerate it.
VERSION_1 = svg("""<g data-pnsmooth="editable" id="g253">
<path id="a" d="M0,0" data-pnsmooth="curve"/>
<g data-pnsmooth="guide" data-pnsmooth-version="1" data-pnsmooth-method="m4pt 3 none" id="g251">
<path data-pnsmooth="polygon" id="path233" d="M 40,150 C 50.277419,69.455236 57.15235,60.813614
 130,40 l 40,70 70,-40 30,90 L 214.06716,277.98507 90,230 90.607915,176.9055 Z"/>
<path data-pnsmooth="handle" id="path235" data-pnsmooth-auto="-0.839680845,0.543080178"
 d="M40,150 L16.422514,165.249205"/>
<path data-pnsmooth="handle" id="path237" data-pnsmooth-auto="0.34352593,-0.939143192"
 d="M130,40 L139.6459,13.6297"/>
<path data-pnsmooth="handle" id="path239" data-pnsmooth-corner="0.263117406,-0.964763821"
 d="M170,110 L177.388101,82.910296"/>
<path data-pnsmooth="handle" id="path241" data-pnsmooth-auto="0.288999848,-0.957329143"
 d="M240,70 L248.114857,43.119055"/>
<path data-pnsmooth="handle" id="path243" d="M270,160 L288.592918,138.958624"/>
<path data-pnsmooth="handle" id="path245" data-pnsmooth-auto="0.376943359,0.926236311"
 d="M214.06716,277.98507 L224.651392,303.992956"/>
<path data-pnsmooth="handle" id="path247" data-pnsmooth-auto="-0.944521889,0.328448474"
 d="M90,230 L63.478671,239.222539"/>
<path data-pnsmooth="handle" id="path249" data-pnsmooth-auto="-0.870555758,0.492069784"
 d="M90.607915,176.9055 L66.163489,190.722379"/>
</g></g>""")


def annotated(points, normals, attributes='id="a"', closed=True):
    """`normals` maps a vertex's number to a vector or "corner"."""
    entries = [normals.get(i, "auto") for i in range(len(points))]
    text = " ".join(e if isinstance(e, str) else coordinates([e]) for e in entries)
    return polygon(points, f'{attributes} data-normals="{text}"', closed)


def with_handles(body, scheme="m4pt"):
    return ET.fromstring(smooth(svg(body), "-s", scheme, "--handles"))


def parts(root, role):
    return [e for e in root.iter() if e.get("data-pnsmooth") == role]


def redraw(node, points, ending=""):
    node.set("d", "M" + coordinates(points) + ending)


def updated(root, *arguments):
    """An editor writes the tree in its own way; this one adds a namespace prefix."""
    return smooth(ET.tostring(root), *FINE, *arguments)


def assert_curve(result, points, normals, scheme="m4pt", identifier="a", closed=True):
    expected = smooth(svg(annotated(points, normals, closed=closed)), "-s", scheme, *FINE)
    assert gap(outline(result, identifier)[0], outline(expected)[0]) < NEAR


def test_version_1_is_read():
    points = [POINTS[0], *POINTS[2:6], 214.06716 + 277.98507j, POINTS[7], 90.607915 + 176.9055j]
    assert_curve(smooth(VERSION_1, *FINE), points, {2: "corner", 4: 18.592918 - 21.041376j})


def test_each_vertex_gets_a_two_node_handle():
    root = with_handles(polygon(POINTS))
    handles = [parse(h.get("d"))[0].nodes() for h in parts(root, "handle")]
    assert [base for base, _ in handles] == POINTS
    assert parse(parts(root, "polygon")[0].get("d"))[0].nodes()[:-1] == POINTS
    assert parts(root, "guide")[0].get("data-pnsmooth-version") == "1"


@pytest.mark.parametrize("scheme", ["auto", "m4pt", "mlr", "l4pt", "llr"])
def test_an_update_without_edits_changes_nothing(scheme):
    first = smooth(svg(annotated(POINTS, {1: -1j, 3: "corner"})), "-s", scheme, "--handles")
    assert gap(outline(smooth(first))[0], outline(first)[0]) < NEAR
    assert smooth(smooth(first), "--handles") == smooth(first)


@pytest.mark.parametrize("closed", [True, False])
@pytest.mark.parametrize("scheme", ["auto", "m4pt", "mlr"])
def test_a_turned_handle_is_a_given_normal(scheme, closed):
    root = with_handles(polygon(POINTS, closed=closed), scheme)
    before = outline(updated(root))[0]
    redraw(parts(root, "handle")[5], [POINTS[5], POINTS[5] + 30 - 12j])
    assert_curve(updated(root), POINTS, {5: 30 - 12j}, scheme, closed=closed)
    assert_curve(smooth(updated(root), *FINE), POINTS, {5: 30 - 12j}, scheme, closed=closed)
    assert gap(outline(updated(root))[0], before) > 1


@pytest.mark.parametrize("length", [0, 2])
def test_a_folded_handle_is_a_corner(length):
    root = with_handles(polygon(POINTS))
    redraw(parts(root, "handle")[3], [POINTS[3], POINTS[3] + length])
    assert_curve(smooth(updated(root), *FINE), POINTS, {3: "corner"})


def test_a_deleted_handle_is_inferred_again():
    root = with_handles(annotated(POINTS, {5: 1 - 1j}))
    parts(root, "guide")[0].remove(parts(root, "handle")[5])
    assert_curve(updated(root), POINTS, {})


@pytest.mark.parametrize("points, given", [
    (POINTS[:5] + [330 + 190j] + POINTS[6:], 5),
    (POINTS[:4] + [250 + 30j, 330 + 190j] + POINTS[6:], 5),
    (POINTS[:2] + [90 + 20j] + POINTS[2:], 6),
    (POINTS[:5] + [275 + 100j, 280 + 170j] + POINTS[6:], 6),
    (POINTS[1:], 4),
    (POINTS[:5] + POINTS[6:], None),
    (POINTS[3:] + POINTS[:3], 2),
    (POINTS[::-1], 2),
    ([p + 500 for p in POINTS], 5),
], ids=["dragged", "two dragged", "added", "added and dragged", "deleted", "its own deleted",
        "new start", "reversed", "all moved"])
def test_a_normal_stays_with_its_vertex(points, given):
    root = with_handles(annotated(POINTS, {5: 2 - 1j}))
    redraw(parts(root, "polygon")[0], points, "Z")
    result = updated(root)
    assert_curve(result, points, {given: 2 - 1j})
    bases = [parse(h.get("d"))[0].nodes()[0] for h in parts(ET.fromstring(result), "handle")]
    assert bases == points


@pytest.mark.parametrize("transform, move", [
    ("translate(30,5)", lambda p: p + 30 + 5j),
    ("scale(-1,1)", lambda p: -p.conjugate()),
    ("rotate(90) scale(2)", lambda p: 2j * p),
])
def test_the_curve_follows_a_transformed_guide(transform, move):
    root = with_handles(annotated(POINTS, {5: 2 - 1j, 3: "corner"}))
    parts(root, "guide")[0].set("transform", transform)
    assert_curve(smooth(updated(root), *FINE), [move(p) for p in POINTS],
                 {5: move(2 - 1j) - move(0j), 3: "corner"})


def test_a_transformed_element_has_its_guide_on_top_of_it():
    body = annotated(POINTS, {5: 2 - 1j}, 'id="a" transform="rotate(20) scale(2,1)"')
    expected = outline(smooth(svg(body), "-s", "m4pt", *FINE))[0]
    assert gap(outline(updated(with_handles(body)))[0], expected) < NEAR


def test_a_copy_has_a_life_of_its_own():
    root = with_handles(polygon(POINTS))
    root.append(copy.deepcopy(root[0]))
    parts(root, "curve")[1].set("id", "b")
    redraw(parts(root[1], "handle")[5], [POINTS[5], POINTS[5] + cmath.rect(20, -0.5)])
    assert_curve(updated(root), POINTS, {})
    assert_curve(updated(root), POINTS, {5: cmath.rect(1, -0.5)}, identifier="b")


@pytest.mark.parametrize("kept", [(0, 1, 2, 3), (0, 2, 1, 3), (1, 2, 3), (0, 2, 3)])
def test_ungrouped_curves_find_their_own_guides(kept):
    other = [p / 2 for p in POINTS]
    root = with_handles(polygon(other, 'id="b"') + polygon(POINTS))
    loose = [*root[0], *root[1]]
    root[:] = [loose[i] for i in kept]
    loose[2].set("d", "M0,0")
    assert_curve(updated(root), POINTS, {})


def test_a_guide_remembers_its_method_until_told_otherwise():
    def method(text):
        return parts(ET.fromstring(text), "guide")[0].get("data-pnsmooth-method")

    first = smooth(SOURCE, "-s", "mlr", "-m", 5, "--corners", 100, "--handles")
    assert method(smooth(first)) == "mlr 5 100"
    assert method(smooth(first, "-m", 2)) == "mlr 2 100"
    assert method(smooth(first, "--corners", "none")) == "mlr 5 none"
    assert_curve(smooth(smooth(first, "-s", "m4pt"), *FINE), POINTS, {})


def test_naming_a_handle_updates_its_curve_and_keeps_its_id():
    result = smooth(VERSION_1, "--id=path243", "--selected-nodes=path243:0:1")
    assert result == smooth(VERSION_1)
    assert parse(element(result, "path243").get("d"))[0].nodes()[0] == POINTS[5]


def test_removing_leaves_what_a_plain_run_writes():
    guided = smooth(SOURCE, "-s", "m4pt", "--handles")
    assert smooth(guided, "--handles=remove") == smooth(SOURCE, "-s", "m4pt")


@pytest.mark.parametrize("choice", [(), ("--id", "a")])
def test_removing_keeps_what_the_user_drew_inside_a_guide(choice):
    head, _, tail = smooth(SOURCE, "-s", "m4pt", "--handles").partition("</g>")
    result = smooth(head + '<text x="5" y="9">note</text></g>' + tail, "--handles=remove", *choice)
    assert '<g><text x="5" y="9">note</text></g>' in result.replace("\n", "")
    assert "pnsmooth" not in result


def test_removing_keeps_a_moved_group_and_a_skipped_guide():
    root = with_handles(polygon(POINTS) + polygon(POINTS, 'id="b"'))
    root[0].set("transform", "translate(9,0)")
    result = ET.fromstring(updated(root, "--handles=remove", "--skip=b"))
    assert (result[0].attrib, len(result[0])) == ({"transform": "translate(9,0)"}, 1)
    assert len(parts(result[1], "handle")) == len(POINTS)


@pytest.mark.parametrize("ungrouped", [False, True])
@pytest.mark.parametrize("format_", ["png", "pdf", "eps", "cairo-svg"])
def test_guides_are_never_drawn(format_, ungrouped):
    def drawn(text):
        result = run("-f", format_, stdin=text)
        assert result.returncode == 0
        # Dates differ, and in a PDF only the first stream is the page.
        data = result.stdout.split(b"endstream")[0]
        return [line for line in data.splitlines() if b"CreationDate" not in line]

    root = with_handles(polygon(POINTS))
    if ungrouped:
        root[0][1:] = list(root[0][1])
    assert drawn(ET.tostring(root)) == drawn(smooth(SOURCE, "-s", "m4pt"))


@pytest.mark.parametrize("old, new, words", [
    ('version="1"', 'version="2"', "use a newer pnsmooth"),
    ("m4pt 3 none", "spiro 3 none", "use a newer pnsmooth"),
    ('data-pnsmooth="polygon"', "", "no readable polygon"),
    ("l 40,70", "l 40,x", "no readable polygon"),
])
def test_a_guide_that_cannot_be_read_is_left_with_a_warning(old, new, words):
    source = VERSION_1.replace(old, new)
    result = run(stdin=source)
    assert (result.returncode, result.stdout.decode()) == (0, source)
    assert words in result.stderr.decode()


def test_curves_in_the_source_are_kept():
    source = svg('<path id="a" d="M0,0 L50,-30 L100,0 L120,50 C90,120 20,120 0,60"/>')
    result = smooth(smooth(source, "-s", "m4pt", "--handles"))
    assert outline(result)[0].segments[-1].points == [120 + 50j, 90 + 120j, 20 + 120j, 60j]


def test_joining_leaves_guided_curves_apart():
    halves = polygon(POINTS[:5], closed=False) + polygon(POINTS[4:], 'id="b"', closed=False)
    root = with_handles(halves)
    assert updated(root, "--join") == updated(root)


@pytest.mark.parametrize("sheet", ["#top > .a{fill:red}", "g{opacity:.5}", "g g .a{fill:red}", "*{opacity:.9}"])
def test_no_group_is_added_that_a_sheet_would_notice(sheet):
    text = smooth(svg(f'<style>{sheet}</style><g id="top"><path id="a" class="a" d="M{coordinates(POINTS)}Z"/></g>'),
                  "-sm4pt", "--handles")
    assert [e.get("data-pnsmooth") for e in element(text, "top")] == ["curve", "guide"]
    assert smooth(text) == text


@pytest.mark.parametrize("body", [f"<switch>{polygon(POINTS)}<g/></switch>",
                                  f"<style>:last-child{{fill:red}}</style>{polygon(POINTS)}",
                                  f"<style>.a+.b{{fill:red}}</style>{polygon(POINTS)}"])
def test_no_handles_are_added_where_any_new_element_could_show(body):
    result = run("-sm4pt", "--handles", stdin=svg(body))
    assert result.stdout.decode() == smooth(svg(body), "-sm4pt") and b"gets no handles" in result.stderr


def test_a_clip_path_gets_no_group():
    source = svg(f'<clipPath id="c">{polygon(POINTS)}</clipPath><circle r="9" clip-path="url(#c)"/>')
    assert smooth(source, "-s", "m4pt", "--id=a", "--handles") == smooth(source, "-s", "m4pt", "--id=a")


def curve_of(root):
    return parts(root, "curve")[0]


def retouch(root, move, with_handles=True):
    """Moves the curve's own nodes, as the Node tool does."""
    [subpath], data = parse(curve_of(root).get("d")), ""
    for segment in subpath.segments:
        start, *handles, end = segment.points
        handles = [h + (move(n) - n) * with_handles for h, n in zip(handles, (start, end))]
        data += segment.kind + coordinates([*handles, move(end)], 5)
    curve_of(root).set("d", "M" + coordinates([move(subpath.nodes()[0])], 5) + data + "Z")


def moving(node, by=25 - 10j):
    return lambda p: p + by * (abs(p - node) < 1e-6)


def as_first_released(root):
    """Without what later releases have added to the form."""
    del curve_of(root).attrib["data-pnsmooth-drawn"]
    parts(root, "guide")[0].remove(parts(root, "casing")[0])
    return root


def vertex_with_node(root):
    return next(p for p in POINTS[1:] if p in parse(curve_of(root).get("d"))[0].nodes())


@pytest.mark.parametrize("stored", [lambda root: root, as_first_released])
@pytest.mark.parametrize("handles_too", [True, False])
@pytest.mark.parametrize("first", [True, False])
def test_a_dragged_node_of_the_curve_moves_its_vertex(stored, handles_too, first):
    root = stored(with_handles(annotated(POINTS, {5: 2 - 1j})))
    move = moving(POINTS[0] if first else vertex_with_node(root))
    retouch(root, move, handles_too)
    result = run(*FINE, stdin=ET.tostring(root))
    assert result.stderr == b""
    assert_curve(result.stdout.decode(), [move(p) for p in POINTS], {5: 2 - 1j})
    assert parse(parts(ET.fromstring(result.stdout), "polygon")[0].get("d"))[0].nodes()[:-1] == [move(p) for p in POINTS]


def test_a_dragged_node_and_an_edit_to_the_guide_both_count():
    root = with_handles(polygon(POINTS))
    retouch(root, moving(POINTS[0]))
    points = POINTS[:5] + [330 + 190j] + POINTS[6:]
    redraw(parts(root, "polygon")[0], points, "Z")
    assert_curve(updated(root), [moving(POINTS[0])(p) for p in points], {})


@pytest.mark.parametrize("scheme", ["m4pt", "mlr"])
def test_the_guide_follows_a_curve_that_was_moved_alone(scheme):
    root = with_handles(annotated(POINTS, {5: 2 - 1j}), scheme)
    [subpath] = parse(curve_of(root).get("d"))
    curve_of(root).set("d", "M" + coordinates([1j * subpath.nodes()[0] + 300]) + "".join(
        s.kind + coordinates([1j * p + 300 for p in s.points[1:]]) for s in subpath.segments) + "Z")
    assert_curve(smooth(updated(root), *FINE), [1j * p + 300 for p in POINTS], {5: 1 + 2j}, scheme)


@pytest.mark.parametrize("before", ["", "translate(5 7)"])
def test_the_guide_follows_a_curve_that_was_given_a_transform(before):
    root = with_handles(annotated(POINTS, {5: 2 - 1j}, f'id="a" transform="{before}"' if before else 'id="a"'))
    for transform in "rotate(90) " + before, "translate(30 10)":
        curve_of(root).set("transform", transform)
        result = updated(root)
        assert_curve(result, POINTS, {5: 2 - 1j})
        assert element(result).get("transform") == transform and smooth(result, *FINE) == result
        root = ET.fromstring(result)
    assert parts(root, "guide")[0].get("transform") == "matrix(1 0 0 1 30 10)"


def test_a_handle_of_the_curve_that_is_drawn_out_a_little_is_kept():
    root = with_handles(polygon(POINTS))
    [subpath] = parse(curve_of(root).get("d"))
    start, handle = subpath.segments[0].points[:2]
    subpath.segments[0].points[1] += (handle - start) / abs(handle - start)
    curve_of(root).set("d", "M" + coordinates([start]) + "".join(
        s.kind + coordinates(s.points[1:]) for s in subpath.segments) + "Z")
    result = run(stdin=ET.tostring(root))
    assert result.stdout == ET.tostring(root) and b"keep the edit" in result.stderr


def with_unclear_edit(stored=lambda root: root):
    root = stored(with_handles(polygon(POINTS), "mlr"))
    retouch(root, moving(parse(curve_of(root).get("d"))[0].nodes()[2]))
    return root


def test_an_edit_that_no_vertex_explains_is_kept_with_a_warning():
    text = ET.tostring(with_unclear_edit())
    result = run(stdin=text)
    assert (result.returncode, result.stdout) == (0, text) and b"remove the handles to keep the edit" in result.stderr
    removed = run("--handles=remove", stdin=text)
    assert removed.stderr == b"" and b"pnsmooth" not in removed.stdout
    assert element(removed.stdout).get("d") == element(text).get("d")


@pytest.mark.parametrize("why", ["guide edited", "scheme given", "first released"])
def test_an_edit_that_has_to_be_replaced_is_told_of(why):
    root = with_unclear_edit(as_first_released) if why == "first released" else with_unclear_edit()
    points = POINTS[:7] + [POINTS[7] + (why == "guide edited")]
    redraw(parts(root, "polygon")[0], points, "Z")
    result = run(*FINE, *["-smlr"] * (why == "scheme given"), stdin=ET.tostring(root))
    assert b"own nodes is replaced" in result.stderr
    assert_curve(result.stdout.decode(), points, {}, "mlr")


@pytest.mark.parametrize("stored", [lambda root: root, as_first_released])
@pytest.mark.parametrize("scheme, options", [("auto", []), ("m4pt", ["--emit=arcs"]), ("mlr", ["-t1"])])
@pytest.mark.parametrize("edit", ["none", "vertex", "vertex and handle", "normal", "transform"])
def test_an_edit_to_the_guide_alone_raises_no_warning(stored, options, scheme, edit):
    root = stored(ET.fromstring(smooth(svg(annotated(POINTS, {5: 2 - 1j})), "-s", scheme, "--handles", *options)))
    curve_of(root).set("d", curve_of(root).get("d").replace(",", " "))
    points = POINTS[:3] + [POINTS[3] + 30 * edit.startswith("vertex")] + POINTS[4:]
    redraw(parts(root, "polygon")[0], points, "Z")
    if edit == "vertex and handle":
        parts(root, "handle")[3].set("transform", "translate(30)")
    if edit == "normal":
        redraw(parts(root, "handle")[5], [POINTS[5], POINTS[5] + 20 + 20j])
    if edit == "transform":
        parts(root, "guide")[0].set("transform", "translate(30)")
    result = run(*FINE, stdin=ET.tostring(root))
    assert result.stderr == b""
    assert_curve(result.stdout.decode(), [p + 30 * (edit == "transform") for p in points],
                 {5: 1 + 1j if edit == "normal" else 2 - 1j}, scheme)


def test_every_line_of_a_guide_lies_on_white():
    for text in smooth(SOURCE, "-s", "m4pt", "--handles"), smooth(VERSION_1):
        casing, _, *handles = parts(ET.fromstring(text), "guide")[0]
        assert "stroke:#ffffff" in casing.get("style")
        for under, handle in zip(parse(casing.get("d"))[1:], handles, strict=True):
            assert under.nodes() == pytest.approx(parse(handle.get("d"))[0].nodes(), abs=0.1)


def test_a_guide_of_a_later_form_is_not_removed():
    text = VERSION_1.replace('data-pnsmooth-version="1"', 'data-pnsmooth-version="2"')
    assert smooth(text, "--handles=remove") == text


def test_one_shape_can_have_two_warnings():
    text = svg('<switch><polygon data-normals="1,0 -1,0 auto auto" points="10,10 90,10 90,90 10,90"/></switch>')
    messages = run("-s", "m4pt", "--handles", stdin=text).stderr
    assert b"no handles" in messages and b"opposite" in messages
