#include "restore/census.h"

/* A sharper fillet of two edges would span more than a third of a circle. */
#define STEEPEST_FILLET (62 * DEGREE)

static bool is_alike(double a, double b, double factor) {
    return a * b > 0 && fabs(a) < factor * fabs(b) && fabs(b) < factor * fabs(a);
}

static bool is_gentle(const Knot *k, const Model *model) {
    return !k->loose_end && fabs(k->turn) < model->gentle_turn;
}

/* Whether `other`, across an edge of `length`, bends like `k`: as more of the curve, or as the
 * point where it runs into a line. */
static bool agrees(const Knot *k, const Knot *other, double length, double beyond,
                   const Model *model) {
    const double curvature =
        is_alike(length, beyond, model->like_lengths) ? other->curvature : 2 * other->turn / length;
    return is_gentle(other, model) && is_alike(k->curvature, curvature, model->like_curvature);
}

static bool is_regular(const Knot *k, const Model *model) {
    return is_gentle(k, model) && is_alike(k[-1].length, k->length, model->like_lengths) &&
           (agrees(k, k - 1, k[-1].length, k[-2].length, model) ||
            agrees(k, k + 1, k->length, k[1].length, model));
}

static bool is_steady(const Knot *k, const Model *model) {
    const double miss = k[-1].curvature - 2 * k->curvature + k[1].curvature;
    return is_gentle(k - 1, model) && is_gentle(k + 1, model) &&
           fabs(miss) < model->steady_curvature * fabs(k->curvature);
}

/* Whether the two edges at `k` are equal chords of a circle that touches the edges beyond. */
static bool is_fillet(const Knot *k, double noise) {
    const double blur = lesser(4 * noise / k->length, 0.03 * fabs(k->turn));
    return fabs(k->turn - 2 * k[-1].turn) < blur && fabs(k->turn - 2 * k[1].turn) < blur &&
           fabs(k->length - k[-1].length) < blur * k->length && fabs(k->turn) < STEEPEST_FILLET;
}

static bool is_deliberate(const Knot *k, double noise) {
    const double blur = lesser(2 * noise / knot_shorter_edge(k), DEGREE);
    const double turn = fabs(k->turn);
    return knot_is_square(k, noise) || fabs(turn - PI / 4) < blur ||
           (turn > ROUND_TURN &&
            (fabs(turn - fabs(k[-1].turn)) < blur || fabs(turn - fabs(k[-2].turn)) < blur));
}

static bool has_even_steps(const Polyline *loop, Point axis, double noise) {
    size_t even = 0;
    for (size_t i = 0; i < loop->count; i++) {
        const double step = point_dot(polyline_edge(loop, i), axis);
        even += fabs(point_dot(polyline_edge(loop, i + 1), axis) - step) <=
                lesser(2 * noise, fabs(step) / 20);
    }
    return 3 * even > 2 * (size_t)loop->count;
}

/* A loop must also have an edge along an axis, as an area chart has for its sides or its base, or
 * else even steps. */
static bool is_graph_along(const Knots *knots, Point axis, double noise) {
    int changes = 0;
    double last = 0;
    bool has_side = false;
    for (const Knot *k = knots->at; k < knots->at + knots_edges(knots) && changes <= 2; k++) {
        const Point step = point_along(knot_edge(k), axis);
        has_side = has_side || lesser(fabs(step.x), fabs(step.y)) <= noise;
        if (fabs(step.x) <= noise)
            continue;
        changes += step.x * last < 0;
        last = step.x;
    }
    return knots->closed ? changes <= 2 && (has_side || has_even_steps(knots->line, axis, noise))
                         : changes == 0;
}

bool knot_is_plotted(const Knot *k, double noise, const Model *model) {
    if (k[-2].no_edge || k[1].no_edge)
        return false;
    Point bends[3];
    Point most = {0, 0};
    for (int i = 0; i < 3; i++) {
        bends[i] = point_sub(knot_edge(k + i - 1), knot_edge(k + i - 2));
        most = (Point){greater(most.x, fabs(bends[i].x)), greater(most.y, fabs(bends[i].y))};
    }
    const Point fourth = point_step(point_add(bends[0], bends[2]), bends[1], -2);
    return lesser(most.x, most.y) < 2 * noise &&
           point_length(fourth) < model->graph_smoothness * greater(most.x, most.y) + 4 * noise;
}

static bool is_halved(const Knots *knots, const Knot *k, double noise) {
    return polyline_wrap(knots->line, (size_t)k->vertex + 2) == k[1].vertex &&
           point_distance(polyline_point(knots->line, (size_t)k->vertex + 1),
                          point_mix(k->at, k[1].at, 0.5)) < 1.5 * noise;
}

static bool is_stepped(const Knot *k, double noise) {
    const Point bend = point_sub(knot_edge(k), knot_edge(k - 1));
    const double along = lesser(fabs(bend.x), fabs(bend.y));
    return !k->no_edge && !k[-1].no_edge && along < 2 * noise &&
           greater(fabs(bend.x), fabs(bend.y)) > 8 * greater(along, noise / 2);
}

/* Whether the turn is more than rounding could make. */
static bool is_clear(const Knot *k, double noise, const Model *model) {
    return fabs(k->turn) * knot_shorter_edge(k) > model->clear_bend * noise;
}

static void add(Measures *measures, double value) {
    measures->items[measures->count++] = (float)value;
}

static void count_regular(const Knots *knots, const Knot *k, double noise, const Model *model,
                          Census *census) {
    const bool fillet = is_fillet(k, noise);
    /* In a small loop, as in a slice of pie, it takes three gentle turns in a row. */
    const bool may_convince = !knots_are_few(knots) || !model_has(model, CASE_SMALL_LOOP) ||
                              greater(fabs(k[-1].turn), fabs(k[1].turn)) < ROUND_TURN;
    const bool convincing = may_convince && (fillet || fabs(k->turn) < ROUND_TURN);
    const double bulge = fabs(k->curvature) * k[-1].length * k->length / 8;
    add(&census->regular_bulges, bulge);
    if (convincing)
        add(&census->convincing_bulges, bulge);
    census->regular++;
    census->regular_turns += fabs(k->turn);
    census->fillets += fillet && convincing;
    census->convincing += convincing;
    census->steady += convincing && is_steady(k, model);
}

static void count_line(const Knots *knots, double noise, const Model *model, Census *census) {
    const ptrdiff_t skip = knots->closed ? 0 : 1;
    const double vertices = (double)(knots->count - 2 * skip);
    double reversals = 0;
    bool regular[3] = {is_regular(knots->at + skip - 1, model),
                       is_regular(knots->at + skip, model)};
    for (const Knot *k = knots->at + skip; k < knots_end(knots) - skip; k++) {
        const double shorter = knot_shorter_edge(k);
        const double longer =
            lesser(greater(k[-1].length, k->length), model->like_lengths * shorter);
        regular[2] = is_regular(k + 1, model);
        const bool clear = is_clear(k, noise, model);
        reversals += k->turn * k[-1].turn < 0 && clear && is_clear(k - 1, noise, model);
        census->halved += is_halved(knots, k, noise);
        census->deliberate += is_deliberate(k, noise);
        census->erratic +=
            clear && fabs(k->turn) < ROUND_TURN && !regular[0] && !regular[1] && !regular[2];
        if (regular[1])
            count_regular(knots, k, noise, model, census);
        regular[0] = regular[1];
        regular[1] = regular[2];
        if (fabs(k->turn) > model->sharp_turn) {
            census->sharp++;
        } else {
            add(&census->bulges, fabs(k->turn) * (shorter + longer) / 16);
            add(&census->lengths, k->length);
        }
    }
    /* Any convex loop goes out and back. */
    if ((!knots->closed || reversals > 0) && (is_graph_along(knots, (Point){1, 0}, noise) ||
                                              is_graph_along(knots, (Point){0, 1}, noise))) {
        census->in_graphs += vertices;
        for (const Knot *k = knots->at; k < knots_end(knots); k++) {
            census->plotted += knot_is_plotted(k, noise, model);
            census->stepped += is_stepped(k, noise);
        }
    }
    census->coarse += knots_count_coarse(knots);
    census->vertices += vertices;
    census->reversals += reversals;
}

bool census_take(const ShapeFacts *shape, const Model *model, Arena *arena, Census *census) {
    size_t room = 0;
    for (size_t i = 0; i < shape->count; i++)
        room += (size_t)shape->lines[i].count;
    *census = (Census){.regular_bulges = {ARENA_NEW(arena, float, room), 0, room},
                       .convincing_bulges = {ARENA_NEW(arena, float, room), 0, room},
                       .bulges = {ARENA_NEW(arena, float, room), 0, room},
                       .lengths = {ARENA_NEW(arena, float, room), 0, room}};
    if (!census->regular_bulges.items || !census->convincing_bulges.items ||
        !census->bulges.items || !census->lengths.items)
        return false;
    for (size_t i = 0; i < shape->count; i++)
        count_line(&shape->lines[i], shape->noise, model, census);
    return true;
}
