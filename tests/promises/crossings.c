/* The promises about crossings. Outlines that were apart must not cross, nor one swallow the other.
 * Regions that share a border must not come to overlap. */
#include "promises/check.h"

#include "fuzz/targets.h"

/* Outlines that are this share of their size apart touch, if rounding can explain it. */
#define TOUCHING 1e-4

typedef struct {
    const Changes *all;
    const Change *change;
    const Walk *given, *result;
    bool is_simple; /* the input neither crosses nor touches itself */
    bool has_border;
} Outline;

/* Zero if they cross. */
static double gap_between(const Edge *a, const Edge *b) {
    return steps_cross(a, b) ? 0
                             : lesser(lesser(step_distance(a, b->from), step_distance(a, b->to)),
                                      lesser(step_distance(b, a->from), step_distance(b, a->to)));
}

static Box box_of(const Edge *step, double margin) {
    const Box box = box_with(box_with(box_empty(), step->from), step->to);
    return (Box){point_sub(box.low, (Point){margin, margin}),
                 point_add(box.high, (Point){margin, margin})};
}

/* Of two steps in a row, only a fold counts. */
static double gap_within(const Walk *walk, size_t first, size_t second) {
    const Edge *a = &walk->steps.items[second == first + 1 ? first : second];
    const Edge *b = &walk->steps.items[second == first + 1 ? second : first];
    if (second != first + 1 && !(walk->closed && second - first + 1 == walk->steps.count))
        return gap_between(a, b);
    return point_dot(step_vector(a), step_vector(b)) > 0
               ? INFINITY
               : lesser(step_distance(a, b->to), step_distance(b, a->from));
}

static bool come_within(const Walk *a, const Walk *b, double reach, Point *where) {
    for (size_t i = 0; i < a->steps.count; i++) {
        const Box box = box_of(&a->steps.items[i], reach);
        for (size_t j = a == b ? i + 1 : 0; j < b->steps.count; j++) {
            const Box other = box_of(&b->steps.items[j], 0);
            if (box_meets(&box, &other) &&
                (a == b ? gap_within(a, i, j)
                        : gap_between(&a->steps.items[i], &b->steps.items[j])) <= reach) {
                *where = a->steps.items[i].from;
                return true;
            }
        }
    }
    return false;
}

/* Of the loop that those steps make, taken to be a lens. */
static double width_of_loop(const Walk *walk, ptrdiff_t first, ptrdiff_t last) {
    const Point start = walk_step(walk, first)->to;
    double area = 0;
    double length = 0;
    for (ptrdiff_t i = first + 1; i < last; i++) {
        const Edge *step = walk_step(walk, i);
        area += point_cross(point_sub(step->from, start), step_vector(step)) / 2;
        length += point_length(step_vector(step));
    }
    return length > 0
               ? 3 * fabs(area) / (length + point_distance(start, walk_step(walk, last)->from))
               : 0;
}

/* Rounding the output can turn a cusp into a loop that is narrower than the margin. */
static bool has_loop(const Walk *walk, double margin, Point *where) {
    const ptrdiff_t count = (ptrdiff_t)walk->steps.count;
    for (ptrdiff_t i = 0; i < count; i++) {
        const Box box = box_of(&walk->steps.items[i], 0);
        for (ptrdiff_t j = i + 2; j < count; j++) {
            const Box other = box_of(&walk->steps.items[j], 0);
            if (box_meets(&box, &other) &&
                gap_between(&walk->steps.items[i], &walk->steps.items[j]) == 0 &&
                width_of_loop(walk, i, j) > margin &&
                (!walk->closed || width_of_loop(walk, j, i + count) > margin)) {
                *where = walk->steps.items[i].to;
                return true;
            }
        }
    }
    return false;
}

/* A touch, or a crossing that rounding can explain, is gone once one of them moves by the margin.
 */
static bool cross_deeply(const Walk *a, const Walk *b, double margin, Point *where) {
    Walk moved = {.closed = b->closed};
    bool cross = come_within(a, b, 0, where);
    Point shift = {margin, 0};
    for (int way = 0; cross && way < 4; way++, shift = point_perpendicular(shift)) {
        moved.steps.count = 0;
        for (const Edge *step = b->steps.items; step < b->steps.items + b->steps.count; step++)
            REQUIRE(ARRAY_PUSH(&moved.steps,
                               (Edge){point_add(step->from, shift), point_add(step->to, shift)}));
        cross = come_within(a, &moved, 0, where);
    }
    ARRAY_FREE(&moved.steps);
    return cross;
}

static bool encloses(const Walk *loop, Point p) {
    bool inside = false;
    for (const Edge *step = loop->steps.items; step < loop->steps.items + loop->steps.count; step++)
        inside ^=
            (step->from.y > p.y) != (step->to.y > p.y) &&
            (point_cross(step_vector(step), point_sub(p, step->from)) > 0) == (step->to.y > p.y);
    return inside;
}

typedef enum { OUTSIDE = 1, INSIDE = 2 } Sides;

static bool is_clear_of(const Walk *walk, Point p, double margin) {
    for (size_t i = 0; i < walk->steps.count; i++)
        if (point_distance_to_edge_squared(p, walk->steps.items[i].from, walk->steps.items[i].to) <=
            square(margin))
            return false;
    return true;
}

/* The sides of the loop that the walk goes to by more than the margin, beyond those known. */
static Sides sides_taken(const Walk *walk, const Walk *loop, double margin, Sides known,
                         Point *where) {
    Sides sides = 0;
    for (size_t i = 0; i < 2 * walk->steps.count; i++) {
        const Point p = point_mix(walk->steps.items[i / 2].from, walk->steps.items[i / 2].to,
                                  0.5 * (double)(i % 2));
        const Sides side = encloses(loop, p) ? INSIDE : OUTSIDE;
        if (!((sides | known) & side) && is_clear_of(loop, p, margin)) {
            sides |= side;
            *where = p;
        }
    }
    return sides;
}

static bool share_an_edge(const Walk *a, const Walk *b) {
    for (const Edge *p = a->steps.items; p < a->steps.items + a->steps.count; p++)
        for (const Edge *q = b->steps.items; q < b->steps.items + b->steps.count; q++)
            if (point_equal(p->from, q->to) && point_equal(p->to, q->from))
                return true;
    return false;
}

static double touching_reach(const Outline *a, const Outline *b) {
    const Figure *x = a->change->given;
    const Figure *y = b->change->given;
    const double size = greater(x->size, y->size);
    return clamp(1.5 * greater(x->digit, y->digit), 1e-7 * size, TOUCHING * size) + x->blur +
           y->blur;
}

/* How deep an overlap must be to count. */
static double margin_of(const Outline *a, const Outline *b) {
    return a->change->rounding + b->change->rounding + a->change->changed * a->change->digit +
           b->change->changed * b->change->digit;
}

/* Whether `a` keeps to its side of the loop `b`. */
static bool keeps_side(const Outline *a, const Outline *b, Point *where) {
    const Sides before = sides_taken(a->given, b->given, touching_reach(a, b), 0, &(Point){0, 0});
    return before == 0 || sides_taken(a->result, b->result, margin_of(a, b), before, where) == 0;
}

static bool is_region(const Outline *outline) {
    return outline->given->closed && outline->result->closed && outline->is_simple;
}

static void tally_pair(const Outline *a, const Outline *b, Promise promise, Tally *tally) {
    Point where = {0, 0};
    const bool apart = !come_within(a->given, b->given, touching_reach(a, b), &where);
    const bool adjoin = a != b && is_region(a) && is_region(b) && share_an_edge(a->given, b->given);
    bool kept = true;
    if (a != b && (apart || adjoin) && (is_region(a) || is_region(b)))
        kept = (!is_region(b) || keeps_side(a, b, &where)) &&
               (!is_region(a) || keeps_side(b, a, &where));
    else if (apart && !come_within(a->given, b->given, margin_of(a, b), &where))
        kept = a == b ? !has_loop(a->result, margin_of(a, a) / 2, &where)
                      : !cross_deeply(a->result, b->result, margin_of(a, b) / 2, &where);
    else
        return;
    if (!kept && is_in_tangle(a->all, where))
        return;
    tally_note(tally, promise, kept);
    tally->where = kept ? tally->where : where;
}

typedef ARRAY_OF(Outline) OutlineList;

static OutlineList outlines_of(const Changes *changes) {
    OutlineList all = {0};
    REQUIRE(ARRAY_RESERVE(&all, 1)); /* C gives a null pointer no end */
    for (const Change *c = changes->items; c < changes->items + changes->count; c++) {
        for (size_t s = 0; s < c->given->walks.count; s++) {
            Outline own = {changes, c,    &c->given->walks.items[s], &c->result->walks.items[s],
                           false,   false};
            own.is_simple =
                !come_within(own.given, own.given, touching_reach(&own, &own), &(Point){0, 0});
            REQUIRE(own.given->steps.count == 0 || ARRAY_PUSH(&all, own));
        }
    }
    for (Outline *a = all.items; a < all.items + all.count; a++)
        for (const Outline *b = all.items; b < all.items + all.count; b++)
            a->has_border |= a->change != b->change && share_an_edge(a->given, b->given);
    return all;
}

/* Whether places that are far apart along it are within reach of each other. */
static bool come_near_itself(const Walk *walk, double reach) {
    const Edge *const end = walk->steps.items + walk->steps.count;
    double length = 0;
    for (const Edge *step = walk->steps.items; step < end; step++)
        length += point_length(step_vector(step));
    for (const Edge *p = walk->steps.items; p < end; p++) {
        double along = 0;
        for (const Edge *q = p + 1; q < end; q++) {
            if (lesser(along, length - along - point_length(step_vector(p)) -
                                  point_length(step_vector(q))) > 2 * reach &&
                gap_between(p, q) < reach)
                return true;
            along += point_length(step_vector(q));
        }
    }
    return false;
}

static double distance_between(const Walk *a, const Walk *b) {
    return greater(steps_distances(&a->steps, &b->steps).greatest,
                   steps_distances(&b->steps, &a->steps).greatest);
}

/* Two outlines that are one, but for a small part of the noise, and that no third comes near. */
static bool are_twins(const OutlineList *all, const Outline *a, const Outline *b, double noise) {
    if (a->change == b->change || !is_region(a) || !is_region(b) || !a->given->curved ||
        !b->given->curved || a->change->given->size < 20 * noise ||
        distance_between(a->given, b->given) > noise / 3 || come_near_itself(a->given, 3 * noise))
        return false;
    for (const Outline *c = all->items; c < all->items + all->count; c++)
        if (c != a && c != b && come_within(a->given, c->given, 2 * noise, &(Point){0, 0}))
            return false;
    return true;
}

static void tally_denoised(const OutlineList *all, const Request *request, Tally *tally) {
    const bool welds =
        request->settings.refit && request->settings.shared_borders && request->max_move.value == 0;
    for (const Outline *a = all->items; a < all->items + all->count; a++) {
        if (a->change->changed && is_region(a))
            tally_pair(a, a, PROMISE_UNTANGLED, tally);
        for (const Outline *b = a + 1;
             welds && request->denoise.value > 0 && b < all->items + all->count; b++)
            if (are_twins(all, a, b, request->denoise.value))
                tally_note(tally, PROMISE_TOGETHER,
                           distance_between(a->result, b->result) <=
                               distance_between(a->given, b->given) + 2 * margin_of(a, b));
    }
}

void tally_crossings(const Changes *changes, const Request *request, Tally *tally) {
    const Scheme scheme = request->method.rule.scheme;
    /* A shape with handles shares no borders. */
    const bool shares = request->settings.shared_borders && request->handles != HANDLES_ADD;
    if (changes->count == 0 || (scheme != SCHEME_AUTO && !shares))
        return;
    OutlineList all = outlines_of(changes);
    if (request->denoise.value != 0 && scheme == SCHEME_AUTO)
        tally_denoised(&all, request, tally);
    for (const Outline *a = all.items; request->denoise.value == 0 && a < all.items + all.count;
         a++) {
        for (const Outline *b = a; b < all.items + all.count; b++) {
            const bool bordering = a->has_border && b->has_border;
            const bool promised = scheme != SCHEME_AUTO
                                      ? bordering
                                      : a->change == b->change || shares ||
                                            (request->settings.shared_borders && !bordering);
            if (promised && (a->change->changed || b->change->changed))
                tally_pair(a, b, scheme == SCHEME_AUTO ? PROMISE_NO_CROSSING : PROMISE_NO_TEAR,
                           tally);
        }
    }
    ARRAY_FREE(&all);
}
