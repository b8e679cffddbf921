#include "editor/proposal.h"

#include "editor/revise.h"
#include "engine/topology/pointset.h"

#define VISIBLE_TURN (2 * DEGREE)
/* As shares of the shape's width plus height. */
#define SAME_PLACE 1e-5
#define FLATNESS 1e-5

/* Each round of hints changes what is inferred beside them. */
enum { ROUNDS = 3 };

Sheet *sheet_restored(const Sheet *sheet, Problem *problem) {
    Revision revision = {0};
    if (revise_by_request(sheet, &sheet->request, &revision, problem))
        return sheet_open(&revision.bytes, problem);
    text_free(&revision.bytes);
    return NULL;
}

/* What restoring has made of one vertex. */
typedef struct {
    Point tangent;
    bool corner;
} VertexFate;

/* A corner need not be on a vertex, so it goes to the nearest. */
static bool find_corners(const Legs *curve, const Preview *preview, Arena *arena,
                         VertexFate *fates) {
    Edge *places = ARENA_NEW(arena, Edge, preview->marks.count);
    for (size_t i = 0; places && i < preview->marks.count; i++)
        places[i] = (Edge){preview->marks.items[i].at, preview->marks.items[i].at};
    EdgeTree tree;
    if (!places || !edge_tree_build(places, preview->marks.count, arena, &tree))
        return false;
    for (size_t i = 0, first = 0; i < curve->count; i++) {
        const Leg *leg = &curve->items[i];
        const bool ends = i + 1 == curve->count || !point_equal(leg->cubic.to, leg[1].cubic.from);
        const Leg *next = ends ? &curve->items[first] : leg + 1;
        if (point_equal(leg->cubic.to, next->cubic.from) &&
            fabs(point_turn(cubic_end_tangent(&leg->cubic), cubic_start_tangent(&next->cubic))) >
                VISIBLE_TURN)
            fates[edge_tree_nearest(&tree, leg->cubic.to, INFINITY).index].corner = true;
        first = ends ? i + 1 : first;
    }
    return true;
}

static bool find_tangents(const Legs *curve, const Preview *preview, Arena *arena,
                          VertexFate *fates) {
    const Box box = legs_box(curve);
    Edges edges = {0};
    EdgeTree tree;
    const bool ok = legs_flatten(curve, FLATNESS * box_extent(&box), &edges) &&
                    edge_tree_build(edges.items, edges.count, arena, &tree);
    for (size_t i = 0; ok && i < preview->marks.count; i++) {
        const Edge *edge =
            &edges.items[edge_tree_nearest(&tree, preview->marks.items[i].at, INFINITY).index];
        fates[i].tangent = point_sub(edge->to, edge->from);
    }
    ARRAY_FREE(&edges);
    return ok;
}

/* Returns whether it gave any. */
static bool give_hints(const VertexFate *fates, const Preview *preview, Cage *cage) {
    bool any = false;
    for (size_t i = 0; i < cage->dots.count; i++) {
        const Mark *mark = &preview->marks.items[i];
        Dot *dot = &cage->dots.items[i];
        if (mark->corner == fates[i].corner || dot->hint != HINT_NONE ||
            point_is_zero(mark->normal) || dot->edge != VERB_LINE ||
            cage->dots.items[cage_neighbour(cage, i, WAY_ON)].edge != VERB_LINE ||
            cage_is_end(cage, i))
            continue;
        const Point across = point_perpendicular(fates[i].tangent);
        dot->normal = cage_normal_from_page(
            cage, point_scale(across, point_dot(across, mark->normal) < 0 ? -1 : 1));
        dot->hint = fates[i].corner              ? HINT_CORNER
                    : point_is_zero(dot->normal) ? HINT_NONE
                                                 : HINT_NORMAL;
        any = true;
    }
    return any;
}

bool proposal_match(const Sheet *restored, size_t shape, Cage *cage, Preview *preview,
                    Problem *problem) {
    const Shape *result = &restored->svg.drawing.shapes[shape];
    Arena arena = {0};
    Legs curve = {0};
    VertexFate *fates = ARENA_ZEROED(&arena, VertexFate, preview->marks.count);
    bool ok = fates && path_legs(&result->path, &curve);
    legs_transform(&curve, &result->to_page);
    const bool comparable = curve.count > 0 && preview->marks.count > 0 && !result->lines_only;
    ok = ok && (!comparable || (find_corners(&curve, preview, &arena, fates) &&
                                find_tangents(&curve, preview, &arena, fates)));
    for (int round = 0; ok && comparable && round < ROUNDS && give_hints(fates, preview, cage);
         round++)
        ok = preview_make(preview, cage, problem);
    ARRAY_FREE(&curve);
    arena_free(&arena);
    return ok || problem_no_memory(problem);
}

bool proposal_shares_border(const Sheet *sheet, size_t shape, const Preview *preview,
                            bool *shares) {
    const Box box = legs_box(&preview->polygon);
    PointSet set;
    const bool ok = pointset_begin(&set, preview->marks.count, SAME_PLACE * box_extent(&box));
    for (size_t i = 0; ok && i < preview->marks.count; i++)
        pointset_number(&set, (Site){preview->marks.items[i].at, 0});
    *shares = false;
    for (size_t s = 0; ok && !*shares && s < sheet->svg.drawing.shape_count; s++) {
        const Shape *other = &sheet->svg.drawing.shapes[s];
        const Point *points = other->path.points.items;
        bool was_on = false;
        for (size_t i = 0;
             s != shape && other->space == 0 && !*shares && i < other->path.points.count; i++) {
            const bool on = pointset_has(&set, (Site){affine_point(&other->to_page, points[i]), 0});
            *shares = on && was_on && !point_equal(points[i], points[i - 1]);
            was_on = on;
        }
    }
    pointset_free(&set);
    return ok;
}
