"""Whole files of finished art, which must not change. They are model-labelled: a file counts as finished if it has
real curves, and a line in it as meant unless it bends one way in so many gentle steps that it may be facets."""

import cmath
import math
from pathlib import Path
from random import Random

from lxml import etree

from .case import Drawing
from .icons import gentle_turns_in_a_row, line_runs
from .outline import is_line
from .parsing import parse
from .sources import Sources

MOST_ELEMENTS, LONGEST_DATA, FACETS_IN_A_ROW, LONGEST_RUN = 40, 4000, 4, 40


def artwork(sources: Sources, rng: Random, index: int) -> Drawing | None:
    source = rng.choice(sorted(sources.finished))
    outlines = {data: parse(data) for data in geometry_of(rng.choice(sources.finished[source]))}
    curved = [data for data, outline in outlines.items() if not all(is_line(s) for each in outline for s in each.segments)]
    runs = {data: [run for subpath in outline for run in line_runs(subpath)] for data, outline in outlines.items()}
    meant = [data for data, own in runs.items() if own and not any(map(may_be_facets, own))]
    hard = [data for data in meant if max(map(gentle_turns_in_a_row, runs[data])) >= 2]
    if not hard or 5 * len(curved) < len(outlines):
        return None
    others = [data for data in meant if data not in hard]
    return Drawing(tuple((hard[:MOST_ELEMENTS // 2] + rng.sample(others, len(others)))[:MOST_ELEMENTS]), source=source)


def geometry_of(file: Path) -> list[str]:
    """As path data. Transforms are left out, which only moves the shapes about."""
    try:
        root = etree.fromstring(file.read_bytes(), etree.XMLParser(recover=True, resolve_entities=False))
    except etree.XMLSyntaxError:
        return []
    found = [element.get("d") or "M" + element.get("points", "") + "Z" * element.tag.endswith("polygon")
             for element in ([] if root is None else root.iter("{*}path", "{*}polygon", "{*}polyline"))]
    return [" ".join(data.split()) for data in found[:300] if 3 < len(data) < LONGEST_DATA]


def may_be_facets(edges: list[complex]) -> bool:
    streak, way = 0, 0.0
    for before, after in zip(edges + edges[:FACETS_IN_A_ROW], (edges + edges)[1:]):
        turn = math.degrees(cmath.phase(after / before))
        streak = 0 if not 1 < abs(turn) < 40 else streak + 1 if turn * way > 0 else 1
        way = turn
        if streak >= FACETS_IN_A_ROW:
            return True
    return len(edges) > LONGEST_RUN
