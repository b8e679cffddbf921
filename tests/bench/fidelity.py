"""How well does smoothing bring back the glyphs of installed fonts after they were faceted?

usage: fidelity.py PNSMOOTH [OPTION]...      docs/fidelity.md explains the columns.
"""
import math
import statistics
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cairo
import numpy as np
from numpy.typing import NDArray
from scipy.spatial import cKDTree

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from support import Subpath, outline, parse, svg  # noqa: E402

FONTS = ["DejaVu Serif", "Liberation Sans", "Liberation Serif"]
GLYPHS = "abcdefghjmnopqrstuyBCDGJOPQRSU235689&@?$%"
SIZE, STEP, NEAR = 100, 0.1, 0.15
Line = NDArray[np.complex128]
Outline = list[Subpath]


def glyph(font: str, character: str, tolerance: float = 0) -> Outline:
    """Its true outline, or with a tolerance the polygon that cairo flattens it to."""
    context = cairo.Context(cairo.RecordingSurface(cairo.CONTENT_ALPHA, cairo.Rectangle(-1e5, -1e5, 2e5, 2e5)))
    options = cairo.FontOptions()
    options.set_hint_style(cairo.HINT_STYLE_NONE)
    context.set_font_options(options)
    context.select_font_face(font)
    context.set_font_size(140 * SIZE)  # large, so that cairo's fixed-point grid does not show
    context.text_path(character)
    context.set_tolerance(100 * tolerance)
    path: Any = context.copy_path_flat() if tolerance else context.copy_path()
    data = " ".join("MLCZ"[kind] + " ".join(str(v / 100) for v in values) for kind, values in path)
    return [subpath for subpath in parse(data) if subpath.segments]


def dense(subpath: Subpath, step: float = STEP) -> Line:
    parts = [np.array(subpath.segments[0].points[:1])]
    for segment in subpath.segments:
        count = math.ceil(np.abs(np.diff(segment.points)).sum() / step) + 1
        parts.append(segment.at(np.linspace(0, 1, count + 1)[1:]))
    return np.concatenate(parts)


def thin(line: Line, tolerance: float) -> list[complex]:
    """Douglas and Peucker's simplification, without the last point."""
    chord, offsets = line[-1] - line[0], line - line[0]
    distances = np.abs((offsets / chord).imag * abs(chord) if chord else offsets)
    split = int(distances.argmax())
    if distances[split] <= tolerance:
        return [line[0]]
    return thin(line[:split + 1], tolerance) + thin(line[split:], tolerance)


def by_cairo(tolerance: float) -> Callable[[str, str], list[list[complex]]]:
    return lambda font, character: [s.nodes()[:-1] for s in glyph(font, character, tolerance)]


def in_steps(font: str, character: str) -> list[list[complex]]:
    return [[s.at(i / n) for s in subpath.segments for n in [1 if s.kind == "L" else 3] for i in range(n)]
            for subpath in glyph(font, character)]


def thinned(font: str, character: str) -> list[list[complex]]:
    return [thin(dense(subpath, 0.4), 0.2) for subpath in glyph(font, character)]


FACETINGS = {"cairo, 0.1": by_cairo(0.1), "cairo, 0.5": by_cairo(0.5), "3 steps a curve": in_steps,
             "thinned, 0.2": thinned}


def distances(one: Outline, other: Outline) -> NDArray[np.float64]:
    points = np.concatenate([dense(subpath, 2 * STEP) for subpath in one])
    lines = [dense(subpath) for subpath in other]
    starts = np.concatenate([line[:-1] for line in lines])
    edges = np.concatenate([np.diff(line) for line in lines])
    middles = starts + edges / 2
    _, near = cKDTree(np.c_[middles.real, middles.imag]).query(np.c_[points.real, points.imag], k=3)
    offsets = (points[:, None] - starts[near]) / edges[near]
    result: NDArray[np.float64] = (np.abs(offsets - offsets.real.clip(0, 1)) * np.abs(edges[near])).min(axis=1)
    return result


def joints(shape: Outline, degrees: float) -> list[complex]:
    return [place for subpath in shape for place, turn in subpath.turns() if turn > degrees]


def matched(places: list[complex], among: list[complex]) -> int:
    return sum(any(abs(place - other) < NEAR for other in among) for place in places)


@dataclass
class Verdict:
    gain: float
    harmed: bool
    corners: int
    kept: int
    kinks: int
    nodes_in: int
    nodes_out: int


def judge(truth: Outline, given: Outline, result: Outline) -> Verdict:
    before, after = (np.r_[distances(shape, truth), distances(truth, shape)] for shape in (given, result))
    corners, kinks = joints(truth, 30), joints(result, 3)
    return Verdict(before.mean() / after.mean(), after.max() > 1.5 * before.max(), len(corners),
                   matched(corners, joints(result, 15)), len(kinks) - matched(kinks, joints(truth, 1)),
                   sum(len(s.segments) for s in given), sum(len(s.segments) for s in result))


def row(name: str, verdicts: list[Verdict]) -> str:
    def ratio(part: str, whole: str) -> float:
        return float(sum(getattr(v, part) for v in verdicts) / sum(getattr(v, whole) for v in verdicts))

    return (f"| {name} | {len(verdicts)} | {statistics.median(v.gain for v in verdicts):.1f} "
            f"| {sum(v.harmed for v in verdicts) / len(verdicts):.1%} | {ratio('kept', 'corners'):.1%} "
            f"| {ratio('kinks', 'nodes_in'):.1%} | {ratio('nodes_out', 'nodes_in'):.2f} |")


def main() -> None:
    everything = []
    print("| Faceted by | Glyphs | Gain | Harmed | Corners | Kinks | Nodes |\n" + "| --- " * 7 + "|")
    for name, facet in FACETINGS.items():
        verdicts = []
        for font in FONTS:
            for character in GLYPHS:
                data = " ".join("M" + " ".join(f"{p.real:.3f},{p.imag:.3f}" for p in loop) + "Z"
                                for loop in facet(font, character))
                result = subprocess.run([*sys.argv[1:], "-q"], input=svg(f'<path id="a" d="{data}"/>'),
                                        stdout=subprocess.PIPE, text=True, check=True).stdout
                verdicts.append(judge(glyph(font, character), parse(data), outline(result)))
        print(row(name, verdicts), flush=True)
        everything += verdicts
    print(row("all", everything))


if __name__ == "__main__":
    main()
