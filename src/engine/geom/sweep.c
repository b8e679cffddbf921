#include "engine/geom/sweep.h"

#include "base/arena.h"
#include "engine/geom/crossing.h"
#include "engine/geom/skiplist.h"

/* The sweep advances along a direction that no drawing favours, so that no line lies along it. */
#define ONWARD ((Point){0.9379817545, 0.3466846235})
/* A strand is put back in order this many flatnesses after a crossing. */
#define CLEARANCE 4.0

enum { REORDERINGS_PER_STRAND = 4, NEWTON_STEPS = 24 };

/* At `x` the strand ends, or has crossed another. */
typedef struct {
    double x;
    uint32_t strand;
} Event;

/* Strands are numbered from 1, after the list's head. */
typedef struct {
    Sweep *sweep;
    SkipLinks *links;
    ARRAY_OF(Event) events; /* a heap */
    double x;
    size_t reorderings_left;
    bool ok;
} Front;

static SweptPart *strand_at(const Front *front, uint32_t number) {
    return &front->sweep->strands.items[number - 1];
}

bool sweep_add(Sweep *sweep, const Cubic *cubic, double flatness, uint32_t owner, uint32_t number) {
    const Cubic whole = {point_along(cubic->from, ONWARD), point_along(cubic->out, ONWARD),
                         point_along(cubic->in, ONWARD), point_along(cubic->to, ONWARD)};
    /* It turns back where a t^2 + 2 b t + c is zero. */
    const double c = whole.out.x - whole.from.x;
    const double b = whole.in.x - whole.out.x - c;
    const double a = whole.to.x - whole.in.x - 2 * b - c;
    const double q = -(b + copysign(sqrt(b * b - a * c), b));
    const double turns[] = {lesser(q / a, c / q), greater(q / a, c / q), 1};
    double first = 0;
    for (size_t i = 0; i < COUNT_OF(turns); i++) {
        if (!(turns[i] > first && turns[i] <= 1))
            continue;
        const Cubic part = turns[i] - first == 1 ? whole : cubic_part(&whole, first, turns[i]);
        const SweptPart strand = {part.from.x < part.to.x ? part : cubic_reversed(&part),
                                  (float)flatness, owner, number};
        if (strand.cubic.from.x < strand.cubic.to.x && !ARRAY_PUSH(&sweep->strands, strand))
            return false;
        first = turns[i];
    }
    return true;
}

static double parameter_at(const SweptPart *strand, double x) {
    const Cubic *c = &strand->cubic;
    const double first = 3 * (c->out.x - c->from.x);
    const double second = 3 * (c->in.x - c->out.x) - first;
    const double third = c->to.x - c->from.x - first - second;
    double low = 0;
    double high = 1;
    double t = clamp((x - c->from.x) / (c->to.x - c->from.x), 0, 1);
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const double miss = c->from.x - x + t * (first + t * (second + t * third));
        const double next = t - miss / (first + t * (2 * second + t * 3 * third));
        if (miss == 0 || fabs(next - t) < 1e-5)
            return miss == 0 ? t : clamp(next, 0, 1);
        *(miss < 0 ? &low : &high) = t;
        t = next > low && next < high ? next : (low + high) / 2;
    }
    return t;
}

static double height_at(const SweptPart *strand, double x) {
    return cubic_at(&strand->cubic, parameter_at(strand, x)).y;
}

static Cubic rest_of(const SweptPart *strand, double x) {
    return cubic_part(&strand->cubic, parameter_at(strand, x), 1);
}

/* Whether a strand that starts now goes above the other. Where they touch, what follows decides. */
static bool is_above(const SweptPart *own, const SweptPart *other) {
    const Point start = own->cubic.from;
    const Box box = cubic_box(&other->cubic);
    if (start.y < box.low.y - own->flatness || start.y > box.high.y + own->flatness)
        return start.y > box.high.y;
    const double lead = start.y - height_at(other, start.x);
    const double ahead = start.x + (lesser(own->cubic.to.x, other->cubic.to.x) - start.x) / 8;
    return fabs(lead) > own->flatness ? lead > 0 : height_at(own, ahead) > height_at(other, ahead);
}

static void schedule(Front *front, Event event) {
    front->ok = front->ok && ARRAY_PUSH(&front->events, event);
    Event *heap = front->events.items;
    for (size_t at = front->events.count - 1; front->ok && at > 0 && heap[(at - 1) / 2].x > event.x;
         at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
        heap[(at - 1) / 2] = event;
    }
}

static Event take_event(Front *front) {
    Event *heap = front->events.items;
    const Event first = heap[0];
    const size_t count = --front->events.count;
    size_t at = 0;
    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1].x < heap[child].x;
        if (heap[child].x >= heap[count].x)
            break;
        heap[at] = heap[child];
    }
    heap[at] = heap[count];
    return first;
}

/* Compares a strand with the one above it. */
static void compare(Front *front, uint32_t lower) {
    const uint32_t upper = front->links[lower].above[0];
    if (lower == SKIP_HEAD || upper == SKIP_HEAD)
        return;
    const SweptPart *a = strand_at(front, lower);
    const SweptPart *b = strand_at(front, upper);
    const double flatness = lesser(a->flatness, b->flatness);
    Point where;
    bool cross = cubics_cross(&a->cubic, &b->cubic, flatness, &where);
    if (cross) {
        const Point on_page = point_times(where, ONWARD);
        front->sweep->meet(front->sweep, a, b, &on_page);
    } else {
        front->sweep->meet(front->sweep, a, b, NULL);
    }
    if (cross && where.x + CLEARANCE * flatness <= front->x) { /* they may cross once more */
        const Cubic rests[2] = {rest_of(a, front->x), rest_of(b, front->x)};
        cross = cubics_cross(&rests[0], &rests[1], flatness, &where);
        if (cross)
            front->sweep->meet(front->sweep, a, b, (Point[]){point_times(where, ONWARD)});
    }
    if (cross && front->reorderings_left > 0 && where.x + CLEARANCE * flatness < a->cubic.to.x) {
        front->reorderings_left--;
        schedule(front, (Event){where.x + CLEARANCE * flatness, lower});
    }
}

static void insert(Front *front, uint32_t number) {
    uint32_t below[SKIP_LEVELS];
    uint32_t at = SKIP_HEAD;
    uint32_t passed = SKIP_HEAD; /* known to be above it */
    for (int level = SKIP_LEVELS; level-- > 0; below[level] = at) {
        uint32_t next = front->links[at].above[level];
        for (; next != SKIP_HEAD && next != passed &&
               is_above(strand_at(front, number), strand_at(front, next));
             next = front->links[at].above[level])
            at = next;
        passed = next;
    }
    skip_insert(front->links, number, below);
    compare(front, at);
    compare(front, number);
}

static void take_out(Front *front, uint32_t number) {
    skip_remove(front->links, number);
    compare(front, front->links[number].below[0]);
}

static void handle(Front *front, Event event) {
    SweptPart *strand = strand_at(front, event.strand);
    front->x = greater(front->x, event.x);
    take_out(front, event.strand);
    if (event.x < strand->cubic.to.x) {
        const Point end = strand->cubic.to;
        strand->cubic = rest_of(strand, front->x);
        strand->cubic.to = end; /* bit for bit, since its last event is known by that */
        insert(front, event.strand);
    }
}

static int compare_strands(const void *a, const void *b) {
    const SweptPart *x = a;
    const SweptPart *y = b;
    if (x->cubic.from.x != y->cubic.from.x)
        return x->cubic.from.x < y->cubic.from.x ? -1 : 1;
    return x->owner != y->owner ? (x->owner > y->owner) - (x->owner < y->owner)
                                : (x->number > y->number) - (x->number < y->number);
}

bool sweep_run(Sweep *sweep) {
    const size_t count = sweep->strands.count;
    Front front = {.sweep = sweep,
                   .links = bulk_zeroed(count + 1, sizeof(SkipLinks)),
                   .x = -INFINITY,
                   .reorderings_left = REORDERINGS_PER_STRAND * count};
    front.ok = front.links != NULL;
    ARRAY_SORT(&sweep->strands, compare_strands);
    for (uint32_t next = 1; front.ok && (next <= count || front.events.count > 0);) {
        const Cubic *cubic = next <= count ? &strand_at(&front, next)->cubic : NULL;
        if (front.events.count > 0 && (!cubic || front.events.items->x <= cubic->from.x)) {
            handle(&front, take_event(&front));
        } else if (cubic) {
            front.x = cubic->from.x;
            schedule(&front, (Event){cubic->to.x, next});
            insert(&front, next++);
        }
    }
    free(front.links);
    ARRAY_FREE(&front.events);
    ARRAY_FREE(&sweep->strands);
    return front.ok;
}
