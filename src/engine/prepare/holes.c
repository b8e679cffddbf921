#include "engine/prepare/holes.h"

#include "engine/geom/moments.h"
#include "engine/topology/pointset.h"

enum { QUARTERS = 4, FEWEST_SIDES = 5, FEWEST_ROUND_SIDES = 10 };

/* In units of the noise: rounding moves a vertex by up to 0.71, and a mean of many far less. */
#define OFF_CIRCLE 0.9
#define SAME 0.5

typedef struct {
    Circle *circle;
    double noise;
} Hole;

typedef ARRAY_OF(Hole) Holes;

/* Whether the line goes once round a circle, with no facet that turns by more than `widest`. */
static bool fits_circle(const Polyline *line, double noise, double widest, Circle *circle) {
    Moments moments = {0};
    for (const Vertex *v = line->vertices; v < line->vertices + line->count; v++) {
        if (!line->closed || v->pinned || v->hint != HINT_NONE)
            return false;
        moments_add(&moments, point_sub(v->at, line->vertices->at));
    }
    const Primitive fit = moments_circle(&moments);
    if (fit.curvature == 0)
        return false;
    *circle =
        (Circle){point_add(primitive_centre(&fit), line->vertices->at), 1 / fabs(fit.curvature)};
    const double usual = 2 * PI / line->count;
    double whole = 0;
    for (uint32_t i = 0; i < line->count; i++) {
        const Point spoke = point_sub(polyline_point(line, i), circle->centre);
        const double step =
            point_turn(spoke, point_sub(polyline_point(line, i + 1), circle->centre));
        /* A longer facet than the others is a flat. */
        if (fabs(point_length(spoke) - circle->radius) > OFF_CIRCLE * noise ||
            fabs(step) > widest ||
            fabs(fabs(step) - usual) > 0.02 * usual + 3 * noise / circle->radius)
            return false;
        whole += step;
    }
    return fabs(fabs(whole) - 2 * PI) < 1 && circle->radius > 8 * noise;
}

bool is_coarse_hole(const Polyline *line, double noise) {
    Circle circle;
    return line->count >= FEWEST_SIDES && line->count < FEWEST_ROUND_SIDES &&
           fits_circle(line, noise, COARSE_TURN, &circle);
}

static int compare_radii(const void *a, const void *b) {
    const double x = ((const Hole *)a)->circle->radius;
    const double y = ((const Hole *)b)->circle->radius;
    return (x > y) - (x < y);
}

static void equalise_radii(Holes *holes) {
    ARRAY_SORT(holes, compare_radii);
    const Hole *const last = holes->items + holes->count;
    for (const Hole *first = holes->items, *end = first; first < last; first = end) {
        double sum = 0;
        double weight = 0;
        for (; end < last && end->circle->radius - first->circle->radius <=
                                 SAME * greater(first->noise, end->noise);
             end++) {
            sum += end->circle->radius / square(end->noise);
            weight += 1 / square(end->noise);
        }
        for (const Hole *hole = first; hole < end; hole++)
            hole->circle->radius = sum / weight;
    }
}

static bool equalise_centres(const Holes *holes) {
    double noise = 0;
    for (size_t i = 0; i < holes->count; i++)
        noise = greater(noise, holes->items[i].noise);
    PointSet set = {0};
    const bool ok = pointset_begin(&set, holes->count, SAME * noise);
    for (size_t i = holes->count; ok && i-- > 0;) { /* the larger circle knows its centre better */
        const Hole *hole = &holes->items[i];
        const uint32_t number = pointset_number(&set, (Site){hole->circle->centre, 0});
        const Point shared = set.sites.items[number].at;
        if (point_distance(shared, hole->circle->centre) <= SAME * hole->noise)
            hole->circle->centre = shared;
    }
    pointset_free(&set);
    return ok;
}

static bool add_hole(Chain *chain, Drawing *drawing, Holes *holes) {
    Circle circle;
    if (chain->fixed || chain->keeps_vertices || !shape_is_inferred(chain->shape) ||
        chain->verdict->raster || chain->line.count < FEWEST_SIDES ||
        !fits_circle(chain->copy ? &chain->copy->pattern->line : &chain->line,
                     chain->verdict->rounding, chain->verdict->coarse ? COARSE_TURN : ROUND_TURN,
                     &circle))
        return true;
    if (chain->copy)
        circle.centre = affine_point(&chain->copy->from_pattern, circle.centre);
    Circle *kept = arena_copy(&drawing->arenas[0], &circle, 1, sizeof circle);
    chain->circle = kept;
    return kept && ARRAY_PUSH(holes, (Hole){kept, chain->verdict->rounding});
}

bool holes_find(Drawing *drawing) {
    Holes holes = {0};
    bool ok = true;
    for (size_t i = 0; drawing->settings.emit == EMIT_ARCS && i < drawing->shape_count; i++)
        for (Chain *chain = drawing->shapes[i].chains; ok && chain; chain = chain->next)
            ok = add_hole(chain, drawing, &holes);
    if (ok && holes.count > 1) {
        equalise_radii(&holes);
        ok = equalise_centres(&holes);
    }
    ARRAY_FREE(&holes);
    return ok;
}

bool spline_of_circle(const Circle *circle, const Polyline *line, Arena *arena, Spline *spline) {
    *spline = (Spline){ARENA_NEW(arena, Node, QUARTERS + 1), QUARTERS, true};
    Point spoke =
        point_scale(point_unit(point_sub(line->vertices->at, circle->centre)), circle->radius);
    const double way = point_cross(spoke, polyline_edge(line, 0)) > 0 ? 1 : -1;
    for (uint32_t i = 0; spline->nodes && i <= QUARTERS; i++) {
        const Point next = point_scale(point_perpendicular(spoke), way);
        spline->nodes[i] =
            (Node){.at = point_add(circle->centre, spoke),
                   .direction = point_unit(point_sub(next, spoke)),
                   .length = sqrt(2) * circle->radius,
                   .bend = {.leave = way * PI / 4, .arrive = way * PI / 4},
                   .origin = {(uint32_t)((uint64_t)line->count * i / QUARTERS), false}};
        spoke = next;
    }
    return spline->nodes != NULL;
}
