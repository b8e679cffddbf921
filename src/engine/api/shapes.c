#include "engine/api/shapes.h"

#include "engine/verdict/digits.h"

/* Arcs that turn less have no radius that can be computed with. */
#define LEAST_SWEEP 1e-9

/* One shape so far. */
typedef struct {
    Path path;
    ARRAY_OF(Annotation) annotations;
    ARRAY_OF(GivenPoint) points;
    double rounding; /* the finest that was given; or zero */
    bool annotated, keeps_start, joined;
} ShapeBuilder;

bool path_add_edge(Path *path, const pns_edge *edge, Point to) {
    if (edge->kind == PNS_CUBIC)
        return path_add(path, VERB_CUBIC,
                        (Point[]){point_in(edge->control[0]), point_in(edge->control[1]), to});
    if (edge->kind == PNS_LINE || fabs(edge->sweep) < LEAST_SWEEP || !path->points.items)
        return path_add(path, VERB_LINE, &to);
    const double radius =
        point_distance(ARRAY_LAST(&path->points), to) / fabs(2 * sin(edge->sweep / 2));
    return path_add_arc(path, (Arc){{radius, radius}, 0, fabs(edge->sweep) > PI, edge->sweep > 0},
                        to);
}

static Annotation annotation_at(const pns_path *path, size_t index) {
    const Point normal = path->normals ? point_in(path->normals[index]) : (Point){0, 0};
    const double longer = greater(fabs(normal.x), fabs(normal.y));
    if (path->corners && path->corners[index])
        return (Annotation){.hint = HINT_CORNER};
    return longer > 0
               ? (Annotation){.normal = {normal.x / longer, normal.y / longer}, .hint = HINT_NORMAL}
               : (Annotation){.hint = HINT_NONE};
}

/* Notes what the newest verb came from. */
static bool note_verb(ShapeBuilder *builder, Annotation annotation, GivenPoint given) {
    builder->annotated |= annotation.hint != HINT_NONE;
    while (builder->points.count < builder->path.points.count)
        if (!ARRAY_PUSH(&builder->points, given))
            return false;
    return ARRAY_PUSH(&builder->annotations, annotation);
}

static pns_edge edge_to(const pns_path *path, size_t index, bool reversed) {
    if (!path->edges)
        return (pns_edge){.kind = PNS_LINE};
    const pns_edge *edge = &path->edges[index + reversed];
    return reversed ? (pns_edge){.kind = edge->kind,
                                 .control = {edge->control[1], edge->control[0]},
                                 .sweep = -edge->sweep}
                    : *edge;
}

static bool add_leg(ShapeBuilder *builder, const pns_path *path, const RouteLeg *leg) {
    const size_t count = leg->trimmed ? 2 : leg->count;
    bool ok = true;
    for (size_t step = 0; ok && step < count; step++) {
        const size_t along = step + 1 == count && leg->trimmed ? path->count - 1 : step;
        const size_t index = leg->reversed ? path->count - 1 - along : along;
        const Point at = leg->trimmed ? leg->ends[step] : point_in(path->points[index]);
        const pns_edge edge = step == 0 || leg->trimmed ? (pns_edge){.kind = PNS_LINE}
                                                        : edge_to(path, index, leg->reversed);
        const Annotation annotation = annotation_at(path, index);
        if (step > 0 || leg->first) {
            ok = (step > 0 ? path_add_edge(&builder->path, &edge, at)
                           : path_add(&builder->path, VERB_MOVE, &at)) &&
                 note_verb(builder, annotation,
                           (GivenPoint){(uint32_t)leg->path, (uint32_t)index, edge.sweep});
        } else if (annotation.hint != HINT_NONE &&
                   builder->annotations.items) { /* the leg before it has ended here */
            ARRAY_LAST(&builder->annotations) = annotation;
            builder->annotated = true;
        }
    }
    if (path->rounding > 0 && !(builder->rounding > 0 && builder->rounding < path->rounding))
        builder->rounding = path->rounding;
    builder->keeps_start |= path->keep_start;
    builder->joined |= !leg->first || leg->trimmed || (leg->loop && !path->closed);
    return ok;
}

/* `move` is the route's first point. */
static bool close_route(ShapeBuilder *builder, const pns_path *path, size_t move) {
    if (!builder->path.points.items || !builder->points.items)
        return false;
    const Point start = builder->path.points.items[move];
    GivenPoint given = builder->points.items[move];
    if (!path->closed) { /* it has come round to its start */
        ARRAY_LAST(&builder->path.points) = start;
    } else if (path->edges && path->edges->kind != PNS_LINE) {
        given.sweep = path->edges->sweep;
        if (!path_add_edge(&builder->path, path->edges, start) ||
            !note_verb(builder, annotation_at(path, 0), given))
            return false;
    }
    return path_add(&builder->path, VERB_CLOSE, NULL) &&
           note_verb(builder, (Annotation){.hint = HINT_NONE}, given);
}

static bool finish_shape(ShapeBuilder *builder, Arena *arena, Shape *shape, GivenShape *given) {
    shape->decimals = builder->rounding > 0
                          ? (int)clamp(ceil(-log10(builder->rounding) - 1e-9), 0, 30)
                          : digits_needed(&builder->path);
    shape->step = builder->rounding > 1.001 * pow(10, -shape->decimals) ? builder->rounding : 0;
    shape->keeps_start = builder->keeps_start;
    shape->free_start = builder->joined;
    shape->annotations = builder->annotated ? ARENA_COPY(arena, &builder->annotations) : NULL;
    *given = (GivenShape){ARENA_COPY(arena, &builder->points), builder->joined};
    const bool ok = given->points && (shape->annotations || !builder->annotated) &&
                    path_keep(&builder->path, arena, &shape->path);
    path_clear(&builder->path);
    builder->annotations.count = builder->points.count = 0;
    builder->rounding = 0;
    builder->annotated = builder->keeps_start = builder->joined = false;
    return ok;
}

bool shapes_make(const pns_path *paths, const Routes *routes, Method method, Drawing *drawing,
                 GivenShape **given) {
    const RouteLeg *const legs = routes->legs.items;
    const size_t count = routes->legs.count;
    size_t shapes = 0;
    for (size_t i = 0; i < count; i++)
        shapes += legs[i].first && !paths[legs[i].path].same_shape;
    drawing->shapes = ARENA_NEW(drawing->arenas, Shape, shapes);
    *given = ARENA_NEW(drawing->arenas, GivenShape, shapes);
    ShapeBuilder builder = {0};
    bool ok = drawing->shapes && *given;
    for (size_t i = 0, move = 0; ok && i < count; i++) {
        const pns_path *path = &paths[legs[i].path];
        move = legs[i].first ? builder.path.points.count : move;
        ok = add_leg(&builder, path, &legs[i]) &&
             (!legs[i].loop || close_route(&builder, path, move));
        if (!ok || !legs[i].last || (i + 1 < count && paths[legs[i + 1].path].same_shape))
            continue;
        const size_t index = drawing->shape_count++;
        drawing->shapes[index] =
            (Shape){.to_page = affine_identity(), .method = method, .fixed = path->fixed};
        ok = finish_shape(&builder, drawing->arenas, &drawing->shapes[index], *given + index);
    }
    path_free(&builder.path);
    ARRAY_FREE(&builder.annotations);
    ARRAY_FREE(&builder.points);
    return ok;
}
