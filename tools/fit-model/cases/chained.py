"""Faceted outlines that a second program has worked on; and whole sheets of shapes."""

import math
from dataclasses import replace
from random import Random

import numpy as np
from shapely.geometry import Polygon

from . import faceting
from .case import Drawing
from .constructions import constructed
from .maps import visvalingam
from .outline import (Arc, Array, Polyline, Similarity, Subpath, cubics_along, line, log_uniform, matches, outline_text, pairs,
                      placement, polyline_text, rings)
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
    count, start = round(max(11, (3.5 + 12 * height) * lobes) * log_uniform(rng, 1, 5)), rng.uniform(0, 1)

    def curve(t: Array) -> Array:
        points = (1 + height * np.cos(lobes * (start + t)) / math.sqrt(max(1, lobes - 2))) * np.exp(1j * (start + t))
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
    segments = [piece for arc, after in zip(arcs, arcs[1:] + arcs) for piece in (arc, line(arc.at(1), after.at(0)))
                if abs(piece.at(1) - piece.at(0)) > 1e-9]
    if rng.random() < 0.4:
        bow = Arc(0j, radius, 0, rng.uniform(1.2, 5.5))
        back = [bow.at(1), *[0j] * rng.randint(0, 1), bow.at(0)]
        segments = [*bow.quarters(), *map(line, back, back[1:])]
    outline = Subpath(segments, True).moved(placement(rng, [Subpath(segments).dense()], 0.4, log_uniform(rng, 15, 100)))
    given = outline.dense(round(log_uniform(rng, 3, 16)))
    return Drawing((polyline_text([given], faceting.usual_decimals(rng)),), (outline_text([outline]),))


def sheet(sources: Sources, rng: Random, index: int) -> Drawing | None:
    """Several faceted shapes, with polygons and real curves among them."""
    def finished() -> Drawing:
        data = (outline_text(sources.original(rng, rng.randrange(3)).outline),)
        return Drawing(data, data)

    def polygon() -> Drawing | None:
        drawing = rng.choice([designed, designed, constructed])(rng, rng.randrange(999))
        return replace(drawing, truth=drawing.given) if drawing and len(drawing.given) <= 3 else None

    maker = rng.choice([faceting.flatness, faceting.steps, faceting.thinned])
    members = [maker(sources, rng, index) if rng.random() < 0.7 else figure(rng, i) for i in range(rng.randint(2, 7))]
    members += [polygon() for _ in range(rng.choice([0, 0, 1, 3]))] + [finished() for _ in range(rng.choice([0, 0, 1, 6]))]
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
