#include "engine/prepare/charts.h"

#include "engine/drawing/measure.h"
#include "engine/subdivide/chart.h"
#include "engine/topology/pointset.h"

/* A chart's line, from one of its ends. */
typedef struct Leader {
    const Chain *chain;
    bool backward;
    const struct Leader *next; /* that begins at the same place */
} Leader;

typedef struct {
    PointSet places;
    const Leader **at; /* by the number of a place */
    Arena arena;
} Leaders;

static bool is_charted(const Chain *chain) {
    return chain->shape->method.rule.scheme == SCHEME_MONOTONE && !chain->fixed;
}

static bool is_line(const Chain *chain) {
    return !chain->line.closed && !point_is_zero(chain->chart_axis);
}

static Point leader_point(const Leader *leader, uint32_t index) {
    const Polyline *line = &leader->chain->line;
    return line->vertices[leader->backward ? line->count - 1 - index : index].at;
}

static bool add_leader(Leaders *leaders, Leader leader) {
    const uint32_t place = pointset_number(
        &leaders->places, (Site){leader_point(&leader, 0), leader.chain->shape->space});
    leader.next = leaders->at[place];
    leaders->at[place] = arena_copy(&leaders->arena, &leader, 1, sizeof leader);
    return leaders->at[place] != NULL;
}

static bool runs_along(const Leader *leader, const Polyline *outline, uint32_t first) {
    const uint32_t edges = polyline_edges(&leader->chain->line);
    const double reach = shape_matching_reach(leader->chain->shape);
    if (edges >= polyline_edges(outline) || (!outline->closed && first + edges >= outline->count))
        return false;
    for (uint32_t i = 0; i <= edges; i++)
        if (point_distance(leader_point(leader, i), polyline_point(outline, first + i)) > reach)
            return false;
    return true;
}

/* The longest line that the outline runs along from that vertex on, or NULL. */
static const Chain *line_from(Leaders *leaders, const Chain *outline, uint32_t vertex) {
    const Site site = {outline->line.vertices[vertex].at, outline->shape->space};
    const Chain *longest = NULL;
    if (!pointset_has(&leaders->places, site))
        return NULL;
    for (const Leader *l = leaders->at[pointset_number(&leaders->places, site)]; l; l = l->next)
        if ((!longest || l->chain->line.count > longest->line.count) &&
            runs_along(l, &outline->line, vertex))
            longest = l->chain;
    return longest;
}

typedef enum __attribute__((packed)) { APART, AT_END, INSIDE } Following;

/* Between corners, a stretch gets the curve of its points alone, which is that of the line. The
 * rest of an outline that is no chart by itself stays straight. */
static bool follow_lines(Leaders *leaders, Chain *outline, Arena *scratch) {
    const Polyline *line = &outline->line;
    const bool is_area = !point_is_zero(outline->chart_axis);
    Following *following = ARENA_ZEROED(scratch, Following, line->count);
    for (uint32_t first = 0; following && first < line->count; first++) {
        const Chain *leader =
            following[first] == INSIDE ? NULL : line_from(leaders, outline, first);
        for (uint32_t i = 0; leader && i < leader->line.count; i++) {
            Following *own = &following[polyline_wrap(line, first + i)];
            *own = *own == INSIDE || (i > 0 && i + 1 < leader->line.count) ? INSIDE : AT_END;
        }
        if (leader) {
            outline->chart_axis = leader->chart_axis;
            outline->result.attempt.tolerance =
                lesser(outline->result.attempt.tolerance, leader->result.attempt.tolerance);
        }
    }
    for (uint32_t i = 0; following && !point_is_zero(outline->chart_axis) && i < line->count; i++)
        if (line->vertices[i].hint == HINT_NONE &&
            (following[i] == AT_END || (following[i] == APART && !is_area)))
            line->vertices[i].hint = HINT_CORNER;
    return following != NULL;
}

typedef ARRAY_OF(Chain *) ChainList;

static bool match(const ChainList *lines, const ChainList *outlines, Arena *scratch) {
    Leaders leaders = {0};
    double reach = 1e-100;
    for (size_t i = 0; i < lines->count; i++)
        reach = greater(reach, shape_matching_reach(lines->items[i]->shape));
    leaders.at = ARENA_ZEROED(&leaders.arena, const Leader *, 2 * lines->count);
    bool ok = leaders.at && pointset_begin(&leaders.places, 2 * lines->count, reach);
    for (size_t i = 0; ok && i < 2 * lines->count; i++)
        ok = add_leader(&leaders, (Leader){lines->items[i / 2], i % 2 == 1, NULL});
    for (size_t i = 0; ok && i < outlines->count; i++) {
        arena_reset(scratch);
        ok = follow_lines(&leaders, outlines->items[i], scratch);
    }
    pointset_free(&leaders.places);
    arena_free(&leaders.arena);
    return ok;
}

bool charts_find(const Drawing *drawing, Arena *scratch) {
    ChainList lines = {0};
    ChainList outlines = {0};
    bool ok = true;
    for (const Shape *s = drawing->shapes; ok && s < drawing->shapes + drawing->shape_count; s++) {
        for (Chain *chain = s->chains; ok && chain; chain = chain->next) {
            Knots knots;
            if (!is_charted(chain))
                continue;
            arena_reset(scratch);
            ok = knots_of_all(&chain->line, scratch, &knots);
            chain->chart_axis = ok ? chart_axis(&knots, chain->verdict->rounding) : (Point){0, 0};
            ChainList *list = is_line(chain) ? &lines : &outlines;
            ok = ok && (s->exact_vertices || ARRAY_PUSH(list, chain));
        }
    }
    ok = ok && (lines.count == 0 || outlines.count == 0 || match(&lines, &outlines, scratch));
    ARRAY_FREE(&lines);
    ARRAY_FREE(&outlines);
    return ok;
}
