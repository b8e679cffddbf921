"""Seeded cases, in three parts. No file, font face or seed serves two of them."""

import math
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random

from . import chained, charts, constructions, contours, faceting, finished, fragments, maps, parts, polygons, retracing, tracing
from . import icons as finished_icons
from .case import MEASURED, Case, Drawing, Part
from .sources import Sources

__all__ = ["MEASURED", "Case", "Part", "build_cases"]

# Takes the case's index, which picks the variety. Returns None to reject a draw and be asked again.
Maker = Callable[[Random, int], Drawing | None]


def build_cases(seed: int, icons: Path, part: Part, share: float = 1.0) -> list[Case]:
    """`icons` is a node_modules folder. `share` takes a subset of each kind."""
    if not 0 < share <= 1:
        raise ValueError(f"share must be above 0 and at most 1, not {share}")
    return [make_case(seed, kind, part, index, maker)
            for kind, count, maker in kinds(seed, Sources(icons, part), icons)
            for index in range(math.ceil(count * share))]


def kinds(seed: int, sources: Sources, modules: Path) -> list[tuple[str, int, Maker]]:
    chosen_icons = finished_icons.hardest(Random(f"{seed} icons"), sources, 1500)
    return [
        ("flatness", 300, partial(faceting.flatness, sources)),
        ("steps", 300, partial(faceting.steps, sources)),
        ("thinned", 450, partial(faceting.thinned, sources)),
        ("coarse", 240, partial(faceting.coarse, sources)),
        ("vectorised", 60, partial(faceting.vectorised, sources)),
        ("mixed", 60, partial(faceting.mixed, sources)),
        ("rounded", 200, partial(faceting.rounded, sources)),
        ("moved", 45, partial(faceting.moved, sources)),
        ("cut", 100, parts.cut),
        ("resampled", 75, partial(faceting.resampled, sources)),
        ("resampled", 45, chained.resampled_polygon),
        ("figures", 150, chained.pierced),
        ("arcs", 60, parts.cut),
        ("arcs", 90, partial(faceting.flatness, sources)),
        ("refit", 90, partial(faceting.split, sources)),
        ("reworked", 240, partial(chained.reworked, sources)),
        ("figures", 500, chained.figure),
        ("fragments", 600, partial(fragments.fragment, sources)),
        ("figures", 80, fragments.banked),
        ("sheets", 300, partial(chained.sheet, sources)),
        ("contours", 70, contours.contour_plot),
        ("functions", 150, charts.function),
        ("coasts", 80, maps.coast),
        ("coasts", 40, chained.atlas),
        ("coasts", 30, maps.river),
        ("series", 800, charts.series),
        ("series", 80, charts.tally),
        ("series", 120, charts.season),
        ("polygons", 1600, polygons.designed),
        ("constructions", 1500, constructions.constructed),
        ("constructions", 100, chained.traced_teeth),
        ("artwork", 300, partial(finished.artwork, sources)),
        ("icons", len(chosen_icons), lambda _, index: chosen_icons[index]),
        ("traced", 90, partial(tracing.traced, sources)),
        ("traced", 30, partial(tracing.snapped, sources)),
        ("pen", 110, partial(tracing.pen, sources)),
        ("shaky", 300, partial(tracing.shaky, sources)),
        ("steady", 300, partial(chained.steady, sources)),
        ("clean", 90, partial(faceting.clean, sources)),
        ("grown", 120, parts.grown),
        ("dashes", 120, tracing.dash),
        ("retraced", 360, partial(retracing.retraced, sources, modules)),
        ("handmade", 360, partial(retracing.handmade, sources)),
        ("routes", 120, constructions.route),
        ("records", 100, charts.record),
        ("pages", 200, partial(chained.page, sources)),
        ("combined", 440, chained.combined),
    ]


def make_case(seed: int, kind: str, part: Part, index: int, maker: Maker) -> Case:
    name = f"{kind}-{part.value}-{index}"
    rng = Random(f"{seed} {name}")
    for _ in range(2000):
        if drawing := maker(rng, index):
            return Case(kind, drawing.source, part, drawing.given, drawing.truth, drawing.denoise, drawing.pixel)
    raise RuntimeError(f"{name}: every draw was rejected")
