#include "engine/topology/cut.h"

/* How much a place loses for lying ahead of where the lengths expect it, or behind. This tells the
 * two sides of a hairpin apart. */
#define PACE_WEIGHT 0.1
/* A part that is shorter than this share of its piece borrows from its neighbours. */
#define STARVED 0.15
/* A cut moves to a node that is within this share of both parts, and leaves no sliver. */
#define SNAP 0.15
#define LEAST_CORNER (40 * DEGREE)

enum { STEPS_PER_CURVE = 24 };

/* A point of a path, and the end of a step from the one before it. */
typedef struct {
    Point at;
    double along;
    PathPlace place;
    double t;
} PathPoint;

typedef ARRAY_OF(PathPoint) Marks;

/* Where a piece ends, along the old line and along the new. */
typedef struct {
    double old, new;
} Cut;

Point path_point_at(const Path *path, PathPlace place, double t) {
    Cubic cubics[MOST_CUBICS_PER_VERB];
    const size_t count = path_cubics(path, place, cubics);
    if (t >= 1)
        return cubics[count - 1].to;
    const size_t index = size_min((size_t)(t * (double)count), count - 1);
    return cubic_at(&cubics[index], t * (double)count - (double)index);
}

static bool mark_out(const Path *path, Marks *marks) {
    PathPlace at = path_next(path, (PathPlace){0, 0});
    bool ok = ARRAY_PUSH(marks, (PathPoint){path->points.items[0], 0, at, 0});
    for (; ok && at.verb < path->verbs.count; at = path_next(path, at)) {
        const int steps = verb_is_curve(path->verbs.items[at.verb]) ? STEPS_PER_CURVE : 1;
        for (int i = 1; ok && i <= steps; i++) {
            const PathPoint last = ARRAY_LAST(marks);
            const double t = (double)i / steps;
            const Point p = path_point_at(path, at, t);
            ok = ARRAY_PUSH(marks, (PathPoint){p, last.along + point_distance(last.at, p), at, t});
        }
    }
    return ok;
}

/* A place on the new line that follows the old one. */
typedef struct {
    size_t step; /* the mark at or after it */
    double along;
    double off; /* how far the old line is from it */
} Follower;

static Follower follow(const Marks *marks, Follower from, Point target, double pace) {
    const double farthest = from.along + 2 * (pace + from.off);
    Follower best = from;
    double least = INFINITY;
    for (size_t i = from.step; i < marks->count && marks->items[i - 1].along <= farthest; i++) {
        const PathPoint *a = &marks->items[i - 1];
        const PathPoint *b = &marks->items[i];
        const Point axis = point_unit(point_sub(b->at, a->at));
        const double along = clamp(a->along + point_dot(point_sub(target, a->at), axis),
                                   greater(a->along, from.along), b->along);
        const double off = point_distance(target, point_step(a->at, axis, along - a->along));
        const double cost = square(off) + PACE_WEIGHT * square(along - from.along - pace);
        if (cost < least) {
            least = cost;
            best = (Follower){i, along, off};
        }
    }
    return best;
}

/* `cuts[0]` is the start. */
static void find_cuts(const Marks *old, const Marks *new, const Joints *joints, Cut *cuts) {
    Follower follower = {1, 0, 0};
    uint32_t piece = 0;
    for (const PathPoint *mark = old->items + 1; mark < old->items + old->count; mark++) {
        const double pace = mark->along - mark[-1].along;
        follower = pace > 0 ? follow(new, follower, mark->at, pace) : follower;
        if (mark->t == 1 && mark->place.verb + 1 == joints->ends[piece])
            cuts[++piece] = (Cut){mark->along, follower.along};
    }
    for (uint32_t i = piece; i > 0 && cuts[i].old == cuts[piece].old; i--)
        cuts[i].new = ARRAY_LAST(new).along;
}

static bool is_starved(const Cut *from, const Cut *to) {
    return to->new - from->new < STARVED *(to->old - from->old);
}

static void share_out(Cut *first, const Cut *last) {
    const double scale = (last->new - first->new) / (last->old - first->old);
    for (Cut *cut = first + 1; cut < last; cut++)
        cut->new = cut->old == last->old ? last->new : first->new + scale *(cut->old - first->old);
}

/* Where the pen stood and shook, several joints have the same nearest place. */
static void feed_starved(Cut *cuts, uint32_t count) {
    Cut *fed = cuts; /* the start of the last piece that had enough */
    for (Cut *first = cuts; first < cuts + count;) {
        Cut *last = first + 1;
        while (last < cuts + count && (last->old == last[-1].old || is_starved(last - 1, last)))
            last++;
        if (last->old == last[-1].old || is_starved(last - 1, last))
            first = fed;
        if (last->old > first->old)
            share_out(first, last);
        fed = first;
        first = last;
    }
}

static bool is_corner(const Path *path, const PathPoint *mark) {
    const PathPlace next = path_next(path, mark->place);
    if (mark->t < 1 || next.verb == path->verbs.count)
        return false;
    Cubic cubics[MOST_CUBICS_PER_VERB];
    const size_t count = path_cubics(path, mark->place, cubics);
    const Point arrival = cubic_end_tangent(&cubics[count - 1]);
    path_cubics(path, next, cubics);
    return point_dot(arrival, cubic_start_tangent(cubics)) < cos(LEAST_CORNER);
}

/* Corners were at joints, under the caps. One inside a part would show a mitre, so it draws the
 * nearer cut to it from any distance. */
static void snap_to_nodes(const Path *path, const Marks *marks, Cut *cuts, uint32_t count) {
    const PathPoint *mark = marks->items;
    for (uint32_t first = 1, end = 1; first < count; first = end) {
        const double along = cuts[first].new;
        while (end <= count && cuts[end].new == along)
            end++;
        if (end > count)
            return;
        if (along <= cuts[first - 1].new)
            continue;
        const double near = SNAP * lesser(along - cuts[first - 1].new, cuts[end].new - along);
        const double last =
            cuts[end].new < cuts[count].new ? (along + cuts[end].new) / 2 : cuts[end].new;
        double snapped = along;
        double least = INFINITY;
        while (mark->along <= cuts[first - 1].new)
            mark++;
        for (const PathPoint *node = mark; node->along < last; node++) {
            const double off = fabs(node->along - along);
            const double cost = is_corner(path, node)         ? off
                                : node->t == 1 && off <= near ? off + cuts[count].new
                                                              : INFINITY;
            snapped = cost < least ? node->along : snapped;
            least = lesser(least, cost);
        }
        for (uint32_t i = first; i < end; i++)
            cuts[i].new = snapped;
    }
}

/* Adds the line or curve at `place` between two values of its parameter. */
static bool add_between(Path *parts, const Path *path, PathPlace place, double from, double to) {
    const Verb verb = path->verbs.items[place.verb];
    if (to <= from)
        return true;
    if (from == 0 && to == 1)
        return path_append(parts, path, place, path_next(path, place));
    const Point end = path_point_at(path, place, to);
    if (verb == VERB_LINE)
        return path_add(parts, VERB_LINE, &end);
    if (verb == VERB_ARC) {
        Arc arc = path_arc(path->points.items + place.point);
        const Point middle = path_point_at(path, place, (from + to) / 2);
        arc.large = arc.large && point_dot(point_sub(ARRAY_LAST(&parts->points), middle),
                                           point_sub(end, middle)) > 0;
        return path_add_arc(parts, arc, end);
    }
    Cubic cubics[MOST_CUBICS_PER_VERB];
    path_cubics(path, place, cubics);
    const Cubic part = cubic_part(cubics, from, to);
    return path_add(parts, VERB_CUBIC, (Point[]){part.out, part.in, end});
}

static bool add_parts(const Path *smooth, const Marks *marks, const Cut *cuts, uint32_t count,
                      Path *parts) {
    const PathPoint *mark = marks->items + 1;
    PathPlace place = mark->place;
    double t = 0;
    Point start = marks->items->at;
    for (const Cut *cut = cuts + 1; cut <= cuts + count; cut++) {
        while (mark < &ARRAY_LAST(marks) && mark->along < cut->new)
            mark++;
        const double before = mark[-1].t == 1 ? 0 : mark[-1].t;
        const double stop = cut->new >= mark->along
                                ? mark->t
                                : before + (mark->t - before) * (cut->new - mark[-1].along) /
                                               (mark->along - mark[-1].along);
        bool ok = path_add(parts, VERB_MOVE, &start);
        for (; ok && place.verb < mark->place.verb; place = path_next(smooth, place)) {
            ok = add_between(parts, smooth, place, t, 1);
            t = 0;
        }
        if (!ok || !add_between(parts, smooth, place, t, stop) ||
            (ARRAY_LAST(&parts->verbs) == VERB_MOVE && !path_add(parts, VERB_LINE, &start)))
            return false;
        t = stop;
        start = ARRAY_LAST(&parts->points);
    }
    return true;
}

bool path_cut(const Path *smooth, const Joints *joints, Path *parts) {
    Marks old = {0};
    Marks new = {0};
    Cut *cuts = calloc((size_t)joints->count + 1, sizeof *cuts);
    if (smooth->verbs.count < 2) /* rounding has left nothing of it */
        smooth = joints->path;
    bool ok = cuts && mark_out(joints->path, &old) && mark_out(smooth, &new);
    path_clear(parts);
    if (ok) {
        find_cuts(&old, &new, joints, cuts);
        feed_starved(cuts, joints->count);
        snap_to_nodes(smooth, &new, cuts, joints->count);
        ok = add_parts(smooth, &new, cuts, joints->count, parts);
    }
    ARRAY_FREE(&old);
    ARRAY_FREE(&new);
    free(cuts);
    return ok;
}
