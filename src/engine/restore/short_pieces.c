#include "engine/restore/short_pieces.h"

#include "engine/restore/steps.h"

typedef enum { SHORT_PARABOLA, SHORT_CIRCLE, SHORT_CUBIC, SHORT_KINDS } ShortKind;

/* A piece of two or three edges. Its velocities point forward. */
typedef struct {
    ShortKind kind;
    const Knot *first;
    int edges;
    Point velocities[4];
    double blur; /* of its tangent at the knot that it is tried from */
} Short;

typedef struct {
    const Roles *roles;
    const Context *context;
    Exact *exact;
} PieceSearch;

static bool is_unknown(const PieceSearch *search, const Knot *k) {
    return !is_exact(search->exact, k) && !search->roles->of[k->slot].straight;
}

/* The piece that goes `way` (1 or -1) from `k`, if there is room for one that could be confirmed.
 */
static bool make_short(const PieceSearch *search, const Knot *k, ptrdiff_t way, ShortKind kind,
                       Short *piece) {
    const Model *model = search->context->model;
    const int edges = kind == SHORT_CUBIC ? 3 : 2;
    const Knot *first = way > 0 ? k : k - edges;
    Point steps[3];
    for (int i = 0; i < edges; i++) {
        if (!is_unknown(search, first + i) ||
            (i > 0 && (search->roles->of[first[i].slot].corner || first[i].hint != HINT_NONE)))
            return false;
        steps[i] = knot_edge(first + i);
    }
    const double blur = model->tangent_blur * search->context->verdict->rounding * (edges - 1) /
                        k[way > 0 ? 0 : -1].length;
    if (!(model->short_significance * blur < fabs(first[1].turn)))
        return false;
    *piece = (Short){.kind = kind, .first = first, .edges = edges, .blur = blur};
    if (kind == SHORT_CIRCLE) {
        piece->velocities[1] = circle_tangent(first->at, first[1].at, first[2].at);
        piece->velocities[0] = circle_other_tangent(piece->velocities[1], steps[0]);
        piece->velocities[2] = circle_other_tangent(piece->velocities[1], steps[1]);
    } else {
        steps_velocities(steps, edges, piece->velocities);
    }
    return true;
}

static void accept(const PieceSearch *search, const Short *piece) {
    for (int e = 0; e < piece->edges; e++) {
        const Knot *k = piece->first + e;
        const Point *velocities = piece->velocities + e;
        search->exact->of[k->slot] =
            piece->kind == SHORT_CIRCLE
                ? (ExactEdge){bend_between(k, velocities[0], velocities[1]), .known = true}
                : steps_edge(k, velocities, search->context->model);
    }
}

/* Tries the short pieces on one side of a knot against the known tangent of the other side. */
static void extend_from(const PieceSearch *search, const Knot *k, ptrdiff_t way) {
    const Knot *known = way > 0 ? k - 1 : k;
    if (search->roles->of[k->slot].corner || is_unknown(search, known) ||
        !is_unknown(search, way > 0 ? k : k - 1))
        return;
    const bool straight = search->roles->of[known->slot].straight;
    const Bend *bend = &search->exact->of[known->slot].bend;
    const Point tangent =
        point_rotate(k->direction, way > 0 ? bend->arrive - k->turn : -bend->leave);
    for (ShortKind kind = 0; kind < SHORT_KINDS; kind++) {
        Short piece;
        if (make_short(search, k, way, kind, &piece) &&
            is_along(tangent, piece.velocities[way > 0 ? 0 : piece.edges],
                     piece.blur * (straight ? 1 : 2))) {
            accept(search, &piece);
            return;
        }
    }
}

static void extend_all(const PieceSearch *search, const Knots *knots) {
    if (!model_has(search->context->model, CASE_SHORT_PIECE))
        return;
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        extend_from(search, k, 1);
    for (const Knot *k = knots_end(knots); k-- > knots->at;)
        extend_from(search, k, -1);
}

bool short_pieces_find(const Knots *knots, const Roles *roles, const Exact *proven,
                       const Context *context, Exact *exact) {
    if (!exact_copy(knots, proven, context->arena, exact))
        return false;
    for (ptrdiff_t i = 0; i < knots->count; i++)
        if (roles->of[i].straight)
            exact->of[i] = (ExactEdge){0};
    const PieceSearch search = {roles, context, exact};
    extend_all(&search, knots);
    return true;
}
