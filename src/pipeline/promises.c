#include "pipeline/promises.h"

#include "pipeline/near_edges.h"
#include "pipeline/one_way.h"
#include "pipeline/prepare.h"
#include "pipeline/within_reach.h"
#include "restore/thin.h"

/* The promise is 2 LEN. The rest is for flattening, here and in the result, and for its rounding.
 */
#define DENOISE_REACH 1.7
/* An estimate of a bulge that is this many reaches is not wrong. */
#define SURELY_BEYOND 1.2

/* Averaging takes facets to be fine, so over no edge may it bulge by more than this many bounds. */
#define FINE_BULGE 6.0

#define UNSEEN_PER_TOLERANCE 0.01

/* How far the input's own noise lets the curve be from a vertex. */
static double slack_of(const Chain *chain) {
    const Noise *noise = chain->noise;
    const double cut = noise && noise->kind == NOISE_ROUNDING ? noise->spacing : 0;
    return chain->tolerance + chain->facets->cell / 8 + cut +
           (noise           ? 3 * noise->deviation + 2 * chain->facets->noise
            : chain->circle ? chain->facets->noise
                            : 0);
}

/* A fit that misses a rounded vertex by much more than rounding explains has lost a detail. */
static double vertex_reach(const Chain *chain, const Model *model) {
    const Noise *noise = chain->noise;
    const bool rounded = noise->kind == NOISE_ROUNDING && !noise->as_arcs;
    return lesser(slack_of(chain), rounded ? chain->tolerance + noise->spacing +
                                                 model->lost_vertex * chain->facets->noise
                                           : INFINITY);
}

/* Zero for no limit. A contour stays in the cells that its edges pass, however long those are. */
static double most_bulge(const Chain *chain) {
    const Facets *facets = chain->facets;
    const bool fine = chain->noise && chain->noise->kind == NOISE_ROUNDING;
    return facets->cell > 0 ? greater(facets->cell, facets->bulge)
           : fine           ? FINE_BULGE * facets->bulge
                            : 0;
}

/* Vertices in a straight row make one edge, but most curves keep the promise even without that. */
static bool check_edges(Chain *chain, Buffers *buffers, bool *kept) {
    const double slack = slack_of(chain);
    const double step =
        chain->noise && chain->noise->kind == NOISE_STEPS ? chain->noise->spacing : 0;
    EdgeRule rule = {.line = &chain->line,
                     .slack = slack,
                     .most_bulge = most_bulge(chain),
                     .corner_reach = step};
    if (KERNEL(segments_near_edges)(&buffers->segments, &rule, NULL))
        return true;
    const Context context = {buffers->settings->model, chain->facets, &buffers->stages, 0};
    Knots knots;
    Point *rows = ARENA_NEW(&buffers->stages, Point, chain->line.count);
    if (!rows || !knots_thin(&chain->line, &context, &knots))
        return false;
    for (const Knot *k = knots.at; k < knots.at + knots_edges(&knots); k++)
        for (uint32_t i = k->vertex; i != k[1].vertex; i = polyline_wrap(&chain->line, i + 1))
            rows[i] = knot_edge(k);
    rule.rows = rows;
    rule.row_slack = 2 * chain->facets->noise;
    *kept = KERNEL(segments_near_edges)(&buffers->segments, &rule, chain->line.vertices) && *kept;
    return true;
}

bool promises_foresee(Chain *chain, const Spline *spline) {
    const double reach = SURELY_BEYOND * DENOISE_REACH * chain->denoise;
    for (const Node *node = spline->nodes; node < spline->nodes + spline->edges; node++) {
        const double speed =
            node->bend.speeds[0] > 0 ? lesser(node->bend.speeds[0], node->bend.speeds[1]) : 1;
        const double bulge = node->straight || node->corner || node[1].corner
                                 ? 0
                                 : node->length * bend_bulge(&node->bend) * speed;
        Restraint needed = RESTRAINT_NONE;
        while (needed < RESTRAINT_STRAIGHT && bulge * restraint_bulge(needed) > reach)
            needed++;
        for (uint32_t i = node->origin.vertex; needed > RESTRAINT_NONE && i < node[1].origin.vertex;
             i++) {
            polyline_vertex(&chain->line, i)->restraint = needed;
            chain->restrained = true;
        }
    }
    return chain->restrained;
}

static bool goes_one_way(const Chain *chain, int axis) {
    return chain_is_restored(chain) && chain->one_way[axis] && !chain->line.normals;
}

static OneWayRule one_way_rule(const Chain *chain) {
    const double fine = lesser(chain->tolerance, TOLERANCE_PER_SIZE * chain->shape->size);
    return (OneWayRule){chain->tolerance, UNSEEN_PER_TOLERANCE * fine};
}

bool promises_prepare(const Chain *chain, Spline *spline, Arena *arena) {
    for (int axis = 0; axis < 2 && chain->as_arcs; axis++)
        if (goes_one_way(chain, axis) &&
            !spline_keep_one_way(spline, &chain->line, (Point){!axis, axis}, one_way_rule(chain),
                                 arena))
            return false;
    return true;
}

/* Arithmetic can fail where an edge is tiny beside its distance from the origin. */
static bool check_finite(const Segments *segments, const Polyline *line) {
    bool kept = true;
    for (const Segment *s = segments->items + 1; s < segments->items + segments->count; s++) {
        if (isfinite(s->out.x + s->out.y + s->in.x + s->in.y + s->to.x + s->to.y))
            continue;
        for (uint32_t i = s[-1].origin.vertex; i <= s->origin.vertex; i++)
            polyline_vertex(line, i)->backs_off = true;
        kept = false;
    }
    return kept;
}

bool promises_check(Chain *chain, Buffers *buffers, bool *kept) {
    const bool restored = chain_is_restored(chain);
    const bool cleaned = chain->noise && noise_is_visible(chain->noise);
    Segments *segments = &buffers->segments;
    Polyline *line = &chain->line;
    *kept = check_finite(segments, line);
    if (!*kept)
        return true;
    for (int axis = 0; axis < 2; axis++)
        if (goes_one_way(chain, axis))
            *kept =
                segments_keep_one_way(segments, line, (Point){!axis, axis}, one_way_rule(chain)) &&
                *kept;
    if (restored && !cleaned && !check_edges(chain, buffers, kept))
        return false;
    if (chain->denoise > 0 &&
        !segments_within_reach(segments, line, DENOISE_REACH * chain->denoise, REACH_EDGES, kept))
        return false;
    return !chain->noise || cleaned || chain->noise->shaky ||
           segments_within_reach(segments, line, vertex_reach(chain, buffers->settings->model),
                                 REACH_VERTICES, kept);
}
