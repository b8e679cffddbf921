"""One verdict for each line: what it leaves, how steady it is, and how the user sees and bounds it."""
import cmath
import math
import random
import re

import pytest
from support import coordinates, gap, outline, polygon, ring, run, smooth, svg


def explained(text, *options):
    result = run("--explain", "-q", *options, stdin=text)
    assert result.returncode == 0
    return [line.split("\t") for line in result.stderr.decode().splitlines()]


def flower(count, lobes=5, height=0.1, start=0.2):
    return [cmath.rect(100 * (1 + height * math.cos(lobes * t)), t) for t in (start + math.tau * i / count for i in range(count))]


@pytest.mark.parametrize("lobes, height, start", [(5, 0.1, 0.2), (5, 0.1, 0), (3, 0.2, 0.5), (4, 0.12, 1), (2, 0.25, 0.3)])
def test_as_a_curve_is_sampled_more_finely_the_verdict_changes_once(lobes, height, start):
    texts = [svg(polygon(flower(count, lobes, height, start), decimals=3)) for count in range(7, 70)]
    smoothed = [smooth(text) != text for text in texts]
    assert smoothed == sorted(smoothed) and smoothed[-25] and not smoothed[0]


def gear_on_a_grid():
    points = [cmath.rect(radius, (tooth + share) * math.tau / 24) for tooth in range(24)
              for radius, share in ((11, 0), (12, 0.18), (12, 0.42), (11, 0.6))]
    return [complex(round(32 * p.real), round(32 * p.imag)) / 32 for p in points]


def box_in_perspective():
    corners = [(x, y, z) for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)]
    seen = [300 * complex(0.9 * x + 0.44 * z, 0.95 * y + 0.14 * x - 0.28 * z) / (5 + 0.86 * z - 0.42 * x + 0.3 * y)
            for x, y, z in corners]
    return [seen[i] for i in (0, 1, 3, 2, 0, 4, 5, 7, 6, 4, 5, 1, 3, 7, 6, 2)]


@pytest.mark.parametrize("points", [
    gear_on_a_grid(), box_in_perspective(),
    [0, 30, 60, 90, 120, 150, 170, 185 + 15j, 185 + 45j, 185 + 75j, 185 + 100j, 150 + 100j, 120 + 100j, 90 + 100j,
     60 + 100j, 30 + 100j, 100j, 70j, 35j]], ids=["gear", "wireframe", "chamfer among even steps"])
def test_designs_stay(points):
    text = svg(polygon([complex(p) for p in points], decimals=5))
    assert smooth(text) == text


def plate():
    return [centre + cmath.rect(3, (quarter + i / 5) * math.pi / 2)
            for quarter, centre in enumerate((20 + 12j, 12j, 0, 20)) for i in range(6)]


@pytest.mark.parametrize("shape, options, kinds", [(plate(), ["--emit=arcs"], "AAAALLLL"), (plate(), [], "CCCCLLLL"),
                                                   (ring(12, 1.5, 0), ["--emit=arcs"], "AAA")])
def test_copies_get_one_result(shape, options, kinds):
    generator = random.Random(1)
    copies = [[complex(p.real, p.imag * (-1) ** i) * cmath.rect(1, turn) + 40 * complex(i % 10, i // 10)
               for p in shape[i % 5:] + shape[:i % 5]] for i in range(100) for turn in [generator.uniform(0, 6)]]
    text = smooth(svg("".join(polygon(points, f'id="s{i}"', decimals=3) for i, points in enumerate(copies))), *options)
    for i, points in enumerate(copies):
        [curve] = outline(text, f"s{i}")
        assert "".join(sorted(curve.kinds())) == kinds
        assert gap(curve, outline(svg(polygon(points)))[0]) < 0.06


@pytest.mark.parametrize("decimals", [1, 3])
def test_direction_and_start_make_no_difference(decimals):
    points = [p + 9 * math.sin(i / 9) for i, p in enumerate(flower(150))]
    curves = [outline(smooth(svg(polygon(each, decimals=decimals))))[0]
              for each in (points, points[::-1], points[40:] + points[:40])]
    assert "C" in curves[0].kinds()
    assert all(gap(curves[0], other) < 0.01 for other in curves[1:])


def test_a_doubtful_line_goes_with_the_rest_of_its_file():
    doubtful = polygon(flower(17, 3, 0.12), decimals=2)
    curves = "".join(polygon(flower(50 + i), "", decimals=2) for i in range(8))
    designs = "".join(polygon([p * (1 + i / 9) for p in box_in_perspective()], "", decimals=2) for i in range(12))
    assert [explained(svg(doubtful + others))[0][1] for others in (curves, designs)] == ["faceted", "drawn"]


def test_explain_gives_a_row_for_each_shape():
    text = svg(polygon(ring(40), 'id="disc"') + "\n" + polygon(ring(4), "") + '<path id="b&#9;ow" d="M0,0 Q5,9 10,0"/>')
    disc, square, bow = explained(text)
    assert disc[:2] + disc[3:5] == ["disc", "faceted", "40", str(len(outline(smooth(text), "disc")[0].segments))]
    assert float(disc[2]) > 0.99 and float(disc[5]) == pytest.approx(100 * (1 - math.cos(math.pi / 40)), rel=0.1)
    assert square[:2] + square[3:] == ["line 2", "drawn", "4", "4", "0"]
    assert bow[:2] == [r"b\x09ow", "curved"]
    assert run("--explain", stdin=text).stdout.decode() == smooth(text)


def test_explain_names_the_file_in_a_batch(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.svg").write_text(svg(polygon(ring(40))))
    rows = run("--explain", "-i", "a.svg", "b.svg", cwd=tmp_path).stderr.decode().splitlines()
    assert [row.split("\t")[0] for row in rows] == ["a.svg:a", "b.svg:a"]


@pytest.mark.parametrize("options", ["", "-sm4pt", "-smlr", "-sm4pt --levels 3", "--denoise 3", "--emit arcs -t 2",
                                     "--precision 0", "--emit lines", "--corners none", "--refit"])
def test_max_move_bounds_every_option_and_spares_what_is_within_it(options):
    points = ring(64, 100)[:32] + ring(32, 100)[16:]
    text = svg(polygon(points, decimals=4))
    [given], [free], [bounded] = map(outline, (text, smooth(text, *options.split()),
                                               smooth(text, *options.split(), "--max-move", "0.3")))
    assert gap(bounded, given) <= 0.3 < gap(free, given)
    assert bounded.nodes() != given.nodes()


@pytest.mark.parametrize("option, bound", [("--max-move=0.01", 0.01), ("--max-move=0.03", 0.03), ("--denoise=0.005", 0.01)])
def test_sharing_a_border_counts_as_a_move(option, bound):
    lines = {name: ring(300, radius)[:200] for name, radius in (("a", 100), ("b", 100.012))}
    text = svg("".join(polygon(points, f'id="{name}"', False, 2) for name, points in lines.items()))
    result = smooth(text, option, "-t0.001")
    assert result != text
    assert all(gap(outline(result, name)[0], outline(text, name)[0]) <= bound for name in lines)


def test_an_arc_that_would_move_too_far_costs_the_outline_no_other():
    points = [58 + 2j - 1j * p for p in ring(32, 2, 0)[:9]] + [40 + 20j + p for p in ring(32, 20, 0)[:9]] + [40j, 0]
    text = svg(polygon(points, decimals=5))
    assert [smooth(text, "--emit=arcs", *more).count("A") for more in ([], ["--max-move=0.05"])] == [2, 1]


def test_max_move_takes_a_unit_and_limits_joining():
    text = svg('<path d="M0,0 H10"/><path d="M10.4,0 H20"/>', 'width="100mm" viewBox="0 0 100 100"')
    assert smooth(text, "--join=1mm").count("<path") == 1
    assert smooth(text, "--join=1mm", "--max-move=0.2mm") == text


def test_handles_and_max_move_do_not_mix():
    text = svg(polygon(ring(5)))
    assert run("--handles", "--max-move=1", stdin=text).returncode == 2
    with_handles = smooth(text, "--handles", "-sm4pt")
    result = run("--max-move=1", stdin=with_handles)
    assert result.stdout.decode() == with_handles and b"its handles decide" in result.stderr


@pytest.mark.parametrize("root, units", [('viewBox="0 0 400 400"', "px"), ('width="400mm" viewBox="0 0 400 400"', "mm"),
                                         ('width="4cm" viewBox="0 0 400 400"', r"units \(0.03\d+ mm\)")])
def test_verbose_gives_the_move_its_unit(root, units):
    assert re.search(rf"greatest move 0.3\d* {units}\n", run("-v", stdin=svg(polygon(ring(40)), root)).stderr.decode())


def test_the_shortest_form_of_emit_still_works():
    text = svg(f'<path id="a" d="M{coordinates(ring(40))}Z"/>')
    assert smooth(text, "--e", "arcs") == smooth(text, "--emit", "arcs")


@pytest.mark.parametrize("start", range(12))
@pytest.mark.parametrize("way", [1, -1])
def test_no_arc_is_lost_wherever_a_loop_starts(start, way):
    points = [centre + cmath.rect(3, (quarter + i / 2) * math.pi / 2)
              for quarter, centre in enumerate((87 + 75j, 13 + 75j, 13 + 25j, 87 + 25j)) for i in range(3)]
    [curve] = outline(smooth(svg(polygon((points[start:] + points[:start])[::way], decimals=3)), "--emit=arcs"))
    assert sorted(curve.kinds()) == sorted("AL" * 4)
