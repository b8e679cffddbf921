#include "engine/promises/promises.h"

#include "engine/drawing/tolerances.h"
#include "engine/promises/near_edges.h"
#include "engine/promises/one_way.h"
#include "engine/promises/within_reach.h"
#include "engine/restore/thin.h"

/* The promises are 2 LEN and 1 LEN. The rest is for flattening, here and in the result, and for its
 * rounding.
 */
#define DENOISE_REACH 1.7
#define MOVE_REACH 0.85
/* An estimate of a bulge that is this many reaches is not wrong. */
#define SURELY_BEYOND 1.2

#define UNSEEN_PER_TOLERANCE 0.01

/* How far the input's own noise lets the curve be from a vertex. */
static double slack_of(const Chain *chain, const Attempt *attempt) {
    const Noise *noise = attempt->noise;
    const double cut = noise && noise->kind == NOISE_ROUNDING ? noise->spacing : 0;
    return attempt->tolerance + verdict_cell(chain->verdict) / 8 + cut +
           (noise           ? 3 * noise->deviation + 2 * chain->verdict->rounding
            : chain->circle ? chain->verdict->rounding
                            : 0);
}

/* A fit that misses a rounded vertex by much more than rounding explains has lost a detail. */
static double vertex_reach(const Chain *chain, const Attempt *attempt, const Model *model) {
    const Noise *noise = attempt->noise;
    const bool rounded = noise->kind == NOISE_ROUNDING && !noise->as_arcs;
    return lesser(slack_of(chain, attempt), rounded
                                                ? attempt->tolerance + noise->spacing +
                                                      model->lost_vertex * chain->verdict->rounding
                                                : INFINITY);
}

/* Zero for no limit. A contour stays in the cells that its edges pass, however long those are. */
static double most_bulge(const Chain *chain, const Attempt *attempt, const Model *model) {
    const Verdict *verdict = chain->verdict;
    const bool fine = attempt->noise && attempt->noise->kind == NOISE_ROUNDING;
    return verdict_cell(verdict) > 0 ? greater(verdict_cell(verdict), verdict->bulge)
           : fine                    ? model->fine_bulge * verdict->bulge
                                     : 0;
}

/* Vertices in a straight row make one edge, but most curves keep the promise even without that. */
static bool check_edges(const Chain *chain, const Attempt *attempt, Buffers *buffers,
                        Faults *faults) {
    const double slack = slack_of(chain, attempt);
    const double step =
        attempt->noise && attempt->noise->kind == NOISE_STEPS ? attempt->noise->spacing : 0;
    EdgeRule rule = {.line = &chain->line,
                     .slack = slack,
                     .most_bulge = most_bulge(chain, attempt, buffers->settings->model),
                     .corner_reach = step};
    if (KERNEL(segments_near_edges)(&buffers->segments, &rule, NULL))
        return true;
    Knots knots;
    Point *rows = ARENA_NEW(&buffers->stages, Point, chain->line.count);
    if (!rows || !knots_thin(&chain->line, chain->verdict->rounding, buffers->settings->model,
                             &buffers->stages, &knots))
        return false;
    for (const Knot *k = knots.at; k < knots.at + knots_edges(&knots); k++)
        for (uint32_t i = k->vertex; i != k[1].vertex; i = polyline_wrap(&chain->line, i + 1))
            rows[i] = knot_edge(k);
    rule.rows = rows;
    rule.row_slack = 2 * chain->verdict->rounding;
    KERNEL(segments_near_edges)(&buffers->segments, &rule, faults);
    return true;
}

bool promises_foresee(const Chain *chain, const Spline *spline, Arena *arena,
                      const Restraint **restraints) {
    const double reach = SURELY_BEYOND * DENOISE_REACH * chain->denoise;
    Restraint *own = NULL;
    for (const Node *node = spline->nodes; node < spline->nodes + spline->edges; node++) {
        const double speed =
            node->bend.speeds[0] > 0 ? lesser(node->bend.speeds[0], node->bend.speeds[1]) : 1;
        const double bulge = node->straight || node->corner || node[1].corner
                                 ? 0
                                 : node->length * bend_bulge(&node->bend) * speed;
        Restraint needed = RESTRAINT_NONE;
        while (needed < RESTRAINT_STRAIGHT && bulge * restraint_bulge(needed) > reach)
            needed++;
        if (needed == RESTRAINT_NONE)
            continue;
        *restraints = own = own ? own : ARENA_ZEROED(arena, Restraint, chain->line.count);
        if (!own)
            return false;
        for (uint32_t i = node->origin.vertex; i < node[1].origin.vertex; i++)
            own[polyline_wrap(&chain->line, i)] = needed;
    }
    return true;
}

static bool goes_one_way(const Chain *chain, int axis) {
    return chain_is_restored(chain) && chain->one_way[axis] && !chain->line.normals;
}

static OneWayRule one_way_rule(const Chain *chain, const Attempt *attempt) {
    const double fine = lesser(attempt->tolerance, TOLERANCE_PER_SIZE * chain->shape->size);
    return (OneWayRule){attempt->tolerance, UNSEEN_PER_TOLERANCE * fine};
}

bool promises_prepare(const Chain *chain, const Attempt *attempt, Spline *spline, Arena *arena) {
    for (int axis = 0; axis < 2; axis++)
        if (goes_one_way(chain, axis) &&
            !spline_keep_one_way(spline, &chain->line, (Point){!axis, axis},
                                 one_way_rule(chain, attempt), arena))
            return false;
    return true;
}

/* Arithmetic can fail where an edge is tiny beside its distance from the origin. */
static void check_finite(const Segments *segments, const Polyline *line, Faults *faults) {
    for (const Segment *s = segments->items + 1; s < segments->items + segments->count; s++)
        if (!isfinite(s->out.x + s->out.y + s->in.x + s->in.y + s->to.x + s->to.y))
            for (uint32_t i = s[-1].origin.vertex; i <= s->origin.vertex; i++)
                faults_add(faults, line, polyline_vertex(line, i));
}

bool promises_check(const Chain *chain, const Attempt *attempt, Buffers *buffers, Faults *faults) {
    const Settings *settings = buffers->settings;
    const bool cleaned = attempt->noise && noise_is_visible(attempt->noise);
    const Polyline line = attempt_line(chain, attempt);
    const double promised =
        lesser(chain->denoise > 0 ? DENOISE_REACH * chain->denoise : INFINITY,
               settings->max_move > 0 ? MOVE_REACH * settings->max_move : INFINITY);
    const double reach = greater(promised - chain->displaced, promised / 2);
    Segments *segments = &buffers->segments;
    *faults = (Faults){ARENA_ZEROED(&buffers->stages, bool, line.count), 0};
    if (!faults->at)
        return false;
    check_finite(segments, &line, faults);
    if (faults->count > 0)
        return true;
    for (int axis = 0; axis < 2; axis++)
        if (goes_one_way(chain, axis))
            segments_keep_one_way(segments, &line, (Point){!axis, axis},
                                  one_way_rule(chain, attempt), faults);
    return (!chain_is_restored(chain) || cleaned || check_edges(chain, attempt, buffers, faults)) &&
           (isinf(reach) || segments_within_reach(segments, &line, reach, REACH_EDGES, faults)) &&
           (!attempt->noise || cleaned || attempt->noise->shaky ||
            segments_within_reach(segments, &line, vertex_reach(chain, attempt, settings->model),
                                  REACH_VERTICES, faults));
}
