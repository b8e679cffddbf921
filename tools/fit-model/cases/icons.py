"""Finished icons, which must not change. The hard ones have straight edges that could pass for facets."""

import cmath
import math
from random import Random

from .case import Drawing
from .outline import Subpath, is_line
from .parsing import parse
from .sources import Sources, path_data


def hardest(rng: Random, sources: Sources, count: int) -> list[Drawing]:
    """In random order, so that any prefix is a fair sample."""
    scores: dict[Drawing, float] = {}
    for given in dict.fromkeys(tuple(path_data(file)) for file in sources.icons):
        runs = [run for data in given for subpath in parse(data) for run in line_runs(subpath)]
        gentle = max(map(gentle_turns_in_a_row, runs), default=0)
        if gentle or any(len(run) >= 3 for run in runs):
            scores[Drawing(given, source=sources.icon_source)] = gentle + rng.random()
    chosen = sorted(scores, key=scores.__getitem__)[-count:]
    return rng.sample(chosen, len(chosen))


def line_runs(subpath: Subpath) -> list[list[complex]]:
    """The edge vectors of each stretch between curves."""
    runs: list[list[complex]] = [[]]
    for segment in subpath.segments:
        if is_line(segment):
            runs[-1].append(segment.at(1) - segment.at(0))
        else:
            runs.append([])
    return [runs[-1] + runs[0], *runs[1:-1]] if subpath.closed and len(runs) > 1 else runs


def gentle_turns_in_a_row(edges: list[complex]) -> int:
    # A turn this gentle always has an oblique edge on one side.
    longest = streak = 0
    for before, after in zip(edges, edges[1:]):
        streak = streak + 1 if 1 < abs(math.degrees(cmath.phase(after / before))) < 62 else 0
        longest = max(longest, streak)
    return longest
