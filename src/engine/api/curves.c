#include "engine/api/curves.h"

#include "engine/pipeline/assemble.h"
#include "engine/pipeline/summary.h"

/* A node this share of its shape from a vertex is off by arithmetic alone. */
#define ARITHMETIC 1e-12

/* One shape's result, on its way out. */
typedef struct {
    const Shape *shape;
    const GivenShape *given;
    const pns_path *paths;
    const Path *own; /* as the caller gave it */
    Path assembled;
    Origins origins;
    bool changed;
} Outgoing;

static pns_edge arc_between(Point from, Point to, double sweep) {
    const Point chord = point_sub(to, from);
    const Point centre =
        point_step(point_mix(from, to, 0.5), point_perpendicular(chord), 0.5 / tan(sweep / 2));
    return (pns_edge){.kind = PNS_ARC,
                      .sweep = sweep,
                      .centre = point_out(centre),
                      .radius = point_distance(centre, from)};
}

/* `given_sweep` is zero unless the edge is an arc of the input, whose radius tells it less well. */
static pns_edge edge_of(const Path *path, PathPlace at, double given_sweep) {
    const Point *points = path->points.items + at.point;
    const Verb verb = path->verbs.items[at.verb];
    if (verb == VERB_CUBIC)
        return (pns_edge){.kind = PNS_CUBIC,
                          .control = {point_out(points[0]), point_out(points[1])}};
    if (verb != VERB_ARC)
        return (pns_edge){.kind = PNS_LINE};
    const Arc arc = path_arc(points);
    const double sweep =
        2 * asin(lesser(point_distance(points[-1], points[2]) / (2 * arc.radii.x), 1));
    return arc_between(points[-1], points[2],
                       given_sweep != 0 ? given_sweep
                       : arc.positive   ? sweep
                                        : -sweep);
}

static pns_node node_of(const Outgoing *out, const Path *path, PathPlace at) {
    const uint32_t end = path_next(path, at).point - 1;
    const Origin origin = out->changed ? out->origins.items[at.verb] : (Origin){end, true};
    const GivenPoint *given = &out->given->points[origin.vertex];
    const Point own = point_in(out->paths[given->path].points[given->vertex]);
    const bool on_vertex =
        point_distance(path->points.items[end], own) <= ARITHMETIC * out->shape->extent;
    const bool copied = origin.exact && !(out->changed && out->shape->given);
    return (pns_node){.at = point_out(on_vertex ? own : path->points.items[end]),
                      .edge = edge_of(path, at, copied ? given->sweep : 0),
                      .path = given->path,
                      .vertex = given->vertex,
                      .on_vertex = on_vertex};
}

/* Refitting has made its own polyline, so the origins are traced to the given points. Each of those
 * is on that polyline, in order. */
static bool trace_to_given(Outgoing *out, Arena *scratch) {
    const Path *fine = &out->shape->path;
    const Path *own = out->own;
    uint32_t *nearest = ARENA_NEW(scratch, uint32_t, fine->points.count);
    PathPlace next = {0, 0};
    uint32_t last = 0;
    for (uint32_t i = 0; nearest && i < fine->points.count; i++) {
        const Point at = fine->points.items[i];
        for (PathPlace ahead = next; ahead.verb < size_min(next.verb + 4, own->verbs.count);
             ahead = path_next(own, ahead)) {
            const uint32_t end = path_next(own, ahead).point - 1;
            if (own->verbs.items[ahead.verb] != VERB_CLOSE &&
                point_equal(own->points.items[end], at)) {
                last = end;
                next = path_next(own, ahead);
                break;
            }
        }
        const bool goes_on =
            next.verb < own->verbs.count && own->verbs.items[next.verb] != VERB_MOVE;
        const uint32_t coming = goes_on ? path_next(own, next).point - 1 : last;
        nearest[i] = point_distance(at, own->points.items[coming]) <
                             point_distance(at, own->points.items[last])
                         ? coming
                         : last;
    }
    for (size_t i = 0; nearest && i < out->origins.count; i++)
        out->origins.items[i].vertex = nearest[out->origins.items[i].vertex];
    return nearest != NULL;
}

static bool is_as_given(const Outgoing *out, PathPlace own, const Path *path, PathPlace at) {
    const PathPlace end = path_subpath_end(path, at);
    const PathPlace own_end = path_subpath_end(out->own, own);
    bool same = end.verb - at.verb == own_end.verb - own.verb &&
                end.point - at.point == own_end.point - own.point;
    for (uint32_t i = 0; same && at.point + i < end.point; i++)
        same = point_equal(path->points.items[at.point + i], out->own->points.items[own.point + i]);
    return same;
}

static bool make_curve(const Outgoing *out, const Path *path, PathPlace move, Arena *arena,
                       pns_curve *curve) {
    const PathPlace end = path_subpath_end(path, move);
    pns_node *nodes = ARENA_NEW(arena, pns_node, end.verb - move.verb);
    *curve = (pns_curve){.nodes = nodes, .closed = path->verbs.items[end.verb - 1] == VERB_CLOSE};
    if (!nodes)
        return false;
    for (PathPlace at = move; at.verb < end.verb - curve->closed; at = path_next(path, at))
        nodes[curve->count++] = node_of(out, path, at);
    if (curve->closed && !point_equal(point_in(nodes->at), point_in(nodes[curve->count - 1].at)))
        nodes[curve->count++] = *nodes;
    return true;
}

static void give_verdict(const Shape *shape, uint32_t subpath, pns_curve *curve) {
    const Verdict *verdict = subpaths_verdict(shape, subpath, subpath + 1);
    curve->confidence = shape->fixed ? 0 : verdict ? verdict->confidence : 1;
    curve->verdict = curve->confidence == 0 ? PNS_UNJUDGED
                     : verdict              ? (pns_verdict)(PNS_DRAWN + verdict->kind)
                                            : PNS_CURVED;
}

static bool add_shape(Outgoing *out, const Settings *settings, Answer *answer, pns_curve *curves) {
    const Shape *shape = out->shape;
    Arena scratch = {0};
    int decimals = 0;
    out->own = shape->given ? shape->given : &shape->path;
    out->changed = shape_is_changed(shape);
    bool ok = !out->changed ||
              (shape_assemble(shape, settings, &out->assembled, &decimals, &out->origins) &&
               (!shape->given || trace_to_given(out, &scratch)));
    arena_free(&scratch);
    const Path *path = out->changed ? &out->assembled : out->own;
    PathPlace move = {0, 0};
    PathPlace own = {0, 0};
    for (uint32_t i = 0; ok && i < shape->subpath_count; i++) {
        pns_curve *curve = &curves[answer->result.curve_count++];
        ok = make_curve(out, path, move, &answer->arena, curve);
        curve->changed = out->given->joined || !is_as_given(out, own, path, move);
        give_verdict(shape, i, curve);
        move = path_subpath_end(path, move);
        own = path_subpath_end(out->own, own);
    }
    return ok;
}

bool curves_make(const Drawing *drawing, const GivenShape *given, const pns_path *paths,
                 Answer *answer) {
    size_t count = 0;
    for (size_t i = 0; i < drawing->shape_count; i++)
        count += drawing->shapes[i].subpath_count;
    pns_curve *curves = ARENA_NEW(&answer->arena, pns_curve, count);
    Outgoing out = {.paths = paths};
    bool ok = curves != NULL;
    answer->result.curves = curves;
    for (size_t i = 0; ok && i < drawing->shape_count; i++) {
        out.shape = &drawing->shapes[i];
        out.given = &given[i];
        ok = add_shape(&out, &drawing->settings, answer, curves);
    }
    path_free(&out.assembled);
    ARRAY_FREE(&out.origins);
    return ok;
}
