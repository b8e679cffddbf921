"""Faceted outlines that a second program has worked on; and whole sheets of shapes."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random

import numpy as np
from shapely.geometry import Polygon

from . import faceting
from .case import MEASURED, Drawing
from .constructions import constructed
from .finished import artwork
from .maps import coast, visvalingam
from .outline import (Arc, Array, Polyline, Segment, Similarity, Subpath, cubics_along, line, log_uniform, matches,
                      outline_text, pairs, placement, polyline_text, rings)
from .parsing import parse
from .polygons import designed
from .sources import Sources


def reworked(sources: Sources, rng: Random, index: int) -> Drawing | None:
    original, tolerance = sources.original(rng, index), log_uniform(rng, 0.02, 0.25)
    rework = (sliced, offset, by_area, simplified)[index % 4]
    lines = [rework(rng, subpath, tolerance) for subpath in original.outline]
    if any(len(each.points) < 3 for each in lines) or \
            not matches(lines, [subpath.dense() for subpath in original.outline], 1):
        return None
    return original.drawn_as(lines, faceting.usual_decimals(rng))


def faceted(subpath: Subpath, tolerance: float) -> Polyline:
    return subpath.sampled(np.array(faceting.halved(segment, tolerance)) for segment in subpath.segments)


def sliced(rng: Random, subpath: Subpath, tolerance: float) -> Polyline:
    """A plane through a wall of triangles also meets each diagonal, a little off the edge if the wall leans."""
    points, height, lean = faceted(subpath, tolerance).walk(), rng.uniform(0.1, 0.9), rng.choice([0, 0, 0.01, 0.03])
    cuts = points[:-1] + np.diff(points) * (height + 1j * lean * tolerance / abs(np.diff(points)))
    both = np.column_stack([points[:-1], cuts]).ravel()
    return Polyline(both if subpath.closed else np.append(both, points[-1]), subpath.closed)


def offset(rng: Random, subpath: Subpath, tolerance: float) -> Polyline:
    outline, distance = faceted(subpath, tolerance), rng.uniform(0.2, 1)
    if not subpath.closed or len(outline.points) < 3:
        return outline
    joints = {"join_style": rng.choice([1, 2]), "resolution": rng.choice([4, 8, 16])}
    area = Polygon(pairs(outline.points)).buffer(distance, **joints).buffer(-distance, **joints)
    return outline if area.is_empty else rings(area)[0]


def by_area(rng: Random, subpath: Subpath, tolerance: float) -> Polyline:
    points = visvalingam(subpath.dense(16).walk(), len(faceted(subpath, tolerance).points))
    return Polyline(points[:-1] if subpath.closed else points, subpath.closed)


def simplified(rng: Random, subpath: Subpath, tolerance: float) -> Polyline:
    dense = subpath.dense(24)
    return faceting.douglas_peucker(Polyline(dense.points.round(rng.choice([1, 2])), dense.closed), 0.05 + tolerance)


def figure(rng: Random, index: int) -> Drawing:
    """A closed curve from a formula, or a plain shape of arcs, with anything from few vertices to many."""
    if index % 2:
        return rounded_shape(rng)
    lobes, height, aspect = rng.randint(1, 7), rng.uniform(0, 0.35), rng.choice([1, 1, log_uniform(rng, 0.4, 1)])
    count, start = round(max(11, (3.5 + 12 * height) * lobes) * log_uniform(rng, 1, 4)), rng.uniform(0, 1)
    slower = [(k, rng.uniform(0, 0.3 / k) * (index % 4 == 0), rng.uniform(0, math.tau)) for k in range(2, min(lobes, 4))]

    def curve(t: Array) -> Array:
        radii = 1 + height * np.cos(lobes * (start + t)) / math.sqrt(max(1, lobes - 2))
        points = (radii + sum(size * np.cos(k * t + phase) for k, size, phase in slower)) * np.exp(1j * (start + t))
        return np.asarray(points.real + 1j * aspect * points.imag)
    t = np.linspace(0, math.tau, 4001)
    move = placement(rng, [Polyline(curve(t))])
    truth = Subpath(cubics_along(move(curve(t)), move(curve(t + 1e-6)) - move(curve(t - 1e-6)), turn=0.15))
    given = Polyline(move(curve(np.arange(count) * math.tau / count)))
    return Drawing((polyline_text([given], faceting.usual_decimals(rng)),), (outline_text([truth]),))


def rounded_shape(rng: Random) -> Drawing:
    """A plate, a slot, a D or a slice of pie."""
    width, height, radius = rng.uniform(0.3, 8), rng.choice([0, rng.uniform(0.3, 8)]), 1
    centres = [complex(width, height), complex(0, height), 0j, complex(width, 0)]
    arcs = [Arc(centre, radius, i * math.pi / 2, math.pi / 2) for i, centre in enumerate(centres)]
    segments: list[Segment] = []
    for arc, after in zip(arcs, arcs[1:] + arcs):
        segments.append(arc)
        if abs(after.at(0) - arc.at(1)) > 1e-9:
            segments.append(line(arc.at(1), after.at(0)))
    if rng.random() < 0.4:
        bow = Arc(0j, radius, 0, rng.uniform(1.2, 5.5))
        back = [bow.at(1), *[0j] * rng.randint(0, 1), bow.at(0)]
        segments = [*bow.quarters(), *map(line, back, back[1:])]
    outline = Subpath(segments, True).moved(placement(rng, [Subpath(segments).dense()], 0.4, log_uniform(rng, 15, 100)))
    given = outline.dense(round(log_uniform(rng, 3, 16)))
    return Drawing((polyline_text([given], faceting.usual_decimals(rng)),), (outline_text([outline]),))


def sheet(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """Faceted shapes, polygons and real curves, with either of the first two in the majority."""
    def finished() -> Drawing:
        data = (outline_text(sources.original(rng, rng.randrange(3)).outline),)
        return Drawing(data, data)

    def polygon() -> Drawing | None:
        drawing = rng.choice([designed, designed, constructed])(rng, rng.randrange(999))
        return replace(drawing, truth=drawing.given) if drawing and len(drawing.given) <= 3 else None

    makers: list[Callable[[Sources, Random, int], Drawing | None]] = [faceting.flatness, faceting.steps, faceting.thinned]
    maker = rng.choice(makers)
    curves, polygons = (rng.randint(1, 2), rng.randint(4, 16)) if index % 2 else (rng.randint(2, 7), rng.choice([0, 0, 1, 3]))
    members = [maker(sources, rng, index) if rng.random() < 0.6 else figure(rng, i) for i in range(curves)]
    members += [polygon() for _ in range(polygons)] + [finished() for _ in range(rng.choice([0, 0, 1, 6]))]
    return side_by_side(members)


def in_one_path(drawing: Drawing | None) -> Drawing | None:
    """As after an editor's Combine."""
    return drawing and replace(drawing, given=("".join(drawing.given),),
                               truth=("".join(drawing.truth),) if drawing.truth else ())


def page(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """Many shapes in one path, all faceted to one tolerance, which may be coarse: text, icons or a halftone."""
    tolerance, count = log_uniform(rng, 0.1, 2.5), round(log_uniform(rng, 5, 40))

    def dot() -> Drawing:
        radius = rng.uniform(20, 50)
        sides = 4 * math.ceil(math.pi / 4 / math.acos(1 - tolerance / radius))
        corners = radius * np.exp(1j * math.tau * np.arange(sides) / sides)
        circle = Subpath(Arc(0j, radius).quarters(), True)
        return Drawing((polyline_text([Polyline(corners)], ".3f"),), (outline_text([circle]),))

    return in_one_path(side_by_side([dot() if index % 5 == 4 else
                                     faceting.flatness(sources, rng, [0, 0, 0, 1][index % 5], (tolerance, tolerance))
                                     for _ in range(count)]))


def combined(rng: Random, index: int) -> Drawing | None:
    """One design, or many of a kind, in one path. Some of so many turns are alike by chance."""
    maker = constructed if index % 2 else designed
    drawing = in_one_path(side_by_side([maker(rng, index // 2) for _ in range(rng.choice([1, 3, 8, 20]))]))
    return drawing if drawing and 3 < drawing.given[0].count("M") < 400 else None


def atlas(rng: Random, index: int) -> Drawing | None:
    """A map, with designs such as its arrow and its frame."""
    designs = [designed(rng, rng.randrange(999)) for _ in range(rng.randint(1, 4))]
    land = coast(rng, index)
    return land and side_by_side([land, *(replace(each, truth=each.given) for each in designs if each and len(each.given) <= 3)])


def side_by_side(members: list[Drawing | None]) -> Drawing | None:
    placed = [beside(member, 110 * i) for i, member in enumerate(filter(None, members))]
    if not placed:
        return None
    return Drawing(tuple(data for each in placed for data in each.given), tuple(data for each in placed for data in each.truth))


def beside(drawing: Drawing, x: int) -> Drawing:
    """Moved by whole units, which keeps its rounding."""
    corner = min(subpath.segments[0].at(0).real for data in drawing.given for subpath in parse(data))
    move = Similarity(1, 8 * x - round(corner))
    given, truth = (tuple(outline_text(subpath.moved(move) for subpath in parse(data)) for data in side)
                    for side in (drawing.given, drawing.truth))
    return Drawing(given, truth)


def resampled_polygon(rng: Random, index: int) -> Drawing | None:
    """Even steps along a few long edges, or along a plotted V or zigzag."""
    count = rng.randint(3, 7)
    if index % 3:
        corners = np.array([rng.uniform(30, 50) * 1j ** (4 * (i + rng.uniform(-0.3, 0.3)) / count) for i in range(count)])
        truth = Subpath(list(map(line, corners, np.roll(corners, -1))), True)
    else:
        corners = np.linspace(0, 100, count) + 1j * rng.uniform(10, 60) * (np.arange(count) % 2)
        truth = Subpath(list(map(line, corners, corners[1:])), False)
    given = faceting.even_steps(rng, truth, log_uniform(rng, 1, 6))
    return Drawing((polyline_text([given], faceting.usual_decimals(rng)),), (outline_text([truth]),))


def pierced(rng: Random, index: int) -> Drawing | None:
    """A design and a faceted hole in one path, so that neither speaks for the other."""
    design = (constructed if index % 3 else designed)(rng, 1 if index % 3 == 1 else rng.randrange(1000))
    if not design or len(design.given) > 1:
        return None
    points = np.concatenate([subpath.dense(1).points for subpath in parse(design.given[0])])
    middle = points.mean()
    hole = Subpath(Arc(middle, abs(points - middle).max() * rng.uniform(0.1, 0.4), 0, math.tau).quarters(), True)
    given = polyline_text([hole.dense(rng.randint(3, 8))], ".3f")
    return Drawing((f"{design.given[0]} {given}",), (f"{design.given[0]} {outline_text([hole])}",))


def traced_teeth(rng: Random, index: int) -> Drawing | None:
    """A gear as a tracer's polygon has it."""
    gear = constructed(rng, 1)
    if not gear:
        return None
    points = parse(gear.given[0])[0].dense(1).points
    error = float(np.median(abs(np.diff(points)))) * rng.uniform(0.01, 0.08)
    traced = Polyline(points + np.array([complex(rng.gauss(0, error), rng.gauss(0, error)) for _ in points]))
    return Drawing((polyline_text([faceting.with_middles(traced) if index % 2 else traced], ".2f"),))


def steady(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """Teeth and details that --denoise auto must not take for noise."""
    drawing = (constructed, traced_teeth, partial(artwork, sources))[index % 3](rng, index // 3)
    return drawing and replace(drawing, denoise=MEASURED)
