#include "editor/open_curves.h"

#include "engine/drawing/measure.h"
#include "engine/drawing/tolerances.h"
#include "formats/syntax/number.h"

/* Rounding leaves kinks up to this in a smooth path. */
#define SMOOTH_TURN (1.5 * DEGREE)

enum { MOST_ROUNDS = 10, PROBES = 12 };

/* A part of the outline, which becomes one edge. */
typedef struct {
    Leg leg;
    bool starts;
    Ending ending; /* of its subpath */
} Portion;

typedef ARRAY_OF(Portion) Portions;

static bool add_subpath(const Path *outline, PathPlace move, PathPlace end, Portions *all) {
    Path path = {0};
    Legs legs = {0};
    bool ok = path_append(&path, outline, move, end) && path_legs(&path, &legs);
    const bool returns =
        legs.count > 0 && point_equal(legs.items->cubic.from, ARRAY_LAST(&legs).cubic.to);
    const Ending ending = outline->verbs.items[end.verb - 1] == VERB_CLOSE ? ENDING_CLOSED
                          : returns                                        ? ENDING_RETURNS
                                                                           : ENDING_OPEN;
    for (size_t i = 0; ok && i < legs.count; i++) {
        Cubic halves[2] = {legs.items[i].cubic};
        /* A loop needs three dots. */
        const bool halved = ending != ENDING_OPEN && legs.count < 3 && !legs.items[i].is_line;
        if (halved)
            cubic_halve(&legs.items[i].cubic, halves);
        for (int half = 0; ok && half <= halved; half++)
            ok = ARRAY_PUSH(
                all,
                (Portion){{halves[half], legs.items[i].is_line}, i + (size_t)half == 0, ending});
    }
    path_free(&path);
    ARRAY_FREE(&legs);
    return ok;
}

/* Either may be NULL, at an open end. */
static Dot dot_between(const Leg *in, const Leg *out) {
    const Point arrival = in ? cubic_end_tangent(&in->cubic) : cubic_start_tangent(&out->cubic);
    const Point departure = out ? cubic_start_tangent(&out->cubic) : arrival;
    const bool straight[2] = {!in || in->is_line, !out || out->is_line};
    const Point tangent = in && in->is_line     ? arrival
                          : out && out->is_line ? departure
                                                : point_add(arrival, departure);
    const bool smooth =
        !(straight[0] && straight[1]) && point_dot(arrival, departure) > cos(SMOOTH_TURN);
    return (Dot){.at = out ? out->cubic.from : in->cubic.to,
                 .normal = point_unit(point_perpendicular(tangent)),
                 .edge = VERB_LINE,
                 .hint = smooth      ? HINT_NORMAL
                         : in && out ? HINT_CORNER
                                     : HINT_NONE};
}

static void turn_normals_outward(Dot *first, const Dot *end) {
    double outward = 0;
    for (const Dot *dot = first; dot < end; dot++)
        outward += point_dot(point_sub(dot->at, first->at), dot->normal);
    for (Dot *dot = first; outward < 0 && dot < end; dot++)
        dot->normal = point_scale(dot->normal, -1);
}

static bool make_dots(const Portions *all, Cage *cage) {
    const Portion *const end = all->items + all->count;
    cage->dots.count = 0;
    if (!ARRAY_RESERVE(&cage->dots, 2 * all->count))
        return false;
    Dot *dots = cage->dots.items;
    for (const Portion *first = all->items, *last = first; first < end; first = ++last) {
        while (last + 1 < end && !last[1].starts)
            last++;
        Dot *start = dots;
        *dots++ = dot_between(first->ending == ENDING_OPEN ? NULL : &last->leg, &first->leg);
        start->starts = true;
        start->ending = first->ending;
        for (const Portion *s = first; s < last; s++)
            *dots++ = dot_between(&s->leg, &s[1].leg);
        if (first->ending == ENDING_OPEN)
            *dots++ = dot_between(&last->leg, NULL);
    }
    turn_normals_outward(cage->dots.items, dots);
    cage->dots.count = (size_t)(dots - cage->dots.items);
    return true;
}

static bool strays(const Cubic *cubic, const Affine *to_page, const EdgeTree *curve,
                   double tolerance) {
    for (int i = 1; i < PROBES; i++)
        if (edge_tree_nearest(curve, affine_point(to_page, cubic_at(cubic, (double)i / PROBES)),
                              INFINITY)
                .distance > tolerance)
            return true;
    return false;
}

/* Halves each portion that the preview's curve misses. */
static bool halve_strays(const Preview *preview, double tolerance, Portions *all) {
    Arena arena = {0};
    Edges edges = {0};
    EdgeTree tree;
    Portions finer = {0};
    bool ok = legs_flatten(&preview->curve, tolerance / 20, &edges) &&
              edge_tree_build(edges.items, edges.count, &arena, &tree);
    for (const Portion *s = all->items; ok && s < all->items + all->count; s++) {
        Cubic halves[2] = {s->leg.cubic};
        const bool halved =
            edges.count > 0 && strays(halves, &preview->shape.to_page, &tree, 0.9 * tolerance);
        if (halved)
            cubic_halve(&s->leg.cubic, halves);
        for (int half = 0; ok && half <= halved; half++)
            ok = ARRAY_PUSH(
                &finer,
                (Portion){{halves[half], s->leg.is_line}, s->starts && half == 0, s->ending});
    }
    ARRAY_FREE(all);
    *all = finer;
    ARRAY_FREE(&edges);
    arena_free(&arena);
    return ok;
}

bool cage_open_curves(Cage *cage, const Path *outline, Preview *preview, Problem *problem) {
    Shape measured = {.path = *outline, .to_page = cage->shape.to_page};
    shape_measure(&measured);
    shape_measure_curves(&measured);
    const double tolerance = TOLERANCE_PER_SIZE * measured.size;
    Portions all = {0};
    bool ok = true;
    for (PathPlace move = {0, 0}; ok && move.verb < outline->verbs.count;
         move = path_subpath_end(outline, move))
        ok = add_subpath(outline, move, path_subpath_end(outline, move), &all);
    if (ok && all.count > 0) {
        const int decimals = decimals_for(tolerance / 20 / affine_stretch(&measured.to_page).major);
        cage->shape.decimals = decimals > cage->shape.decimals ? decimals : cage->shape.decimals;
        cage->shape.method =
            (Method){.rule = {SCHEME_FAIR, DEFAULT_DEGREE}, .corners = CORNERS_NONE};
        cage->axis[1] = cage->axis[0];
    }
    for (size_t round = 1, before = 0; ok && all.count > before; round++) {
        before = all.count;
        ok = make_dots(&all, cage) && preview_make(preview, cage, problem) &&
             (round == MOST_ROUNDS || halve_strays(preview, tolerance, &all));
    }
    ARRAY_FREE(&all);
    return ok || problem_no_memory(problem);
}
