#include "engine/geom/path.h"

#include "engine/geom/affine.h"

/* An arc is stored as three points: its radii; its rotation and these flags; its end. */
enum { ARC_LARGE = 2, ARC_POSITIVE = 1 };

void arc_store(Arc arc, Point *points) {
    points[0] = arc.radii;
    points[1] =
        (Point){arc.degrees, (arc.large ? ARC_LARGE : 0) | (arc.positive ? ARC_POSITIVE : 0)};
}

bool path_add_arc(Path *path, Arc arc, Point to) {
    Point points[3] = {[2] = to};
    arc_store(arc, points);
    return path_add(path, VERB_ARC, points);
}

Arc path_arc(const Point *points) {
    const int flags = (int)points[1].y;
    return (Arc){points[0], points[1].x, (flags & ARC_LARGE) != 0, (flags & ARC_POSITIVE) != 0};
}

bool path_append(Path *path, const Path *source, PathPlace first, PathPlace end) {
    for (PathPlace at = first; at.verb < end.verb; at = path_next(source, at))
        if (!path_add(path, source->verbs.items[at.verb], source->points.items + at.point))
            return false;
    return true;
}

bool path_append_reversed(Path *path, const Path *source, PathPlace first, PathPlace end) {
    bool ok = true;
    while (ok && end.verb > first.verb) {
        const Verb verb = source->verbs.items[--end.verb];
        const uint32_t count = verb_points(verb);
        end.point -= count;
        const Point *points = source->points.items + end.point;
        if (verb == VERB_ARC) {
            Arc arc = path_arc(points);
            arc.positive = !arc.positive;
            ok = path_add_arc(path, arc, points[-1]);
        } else {
            Point reversed[3] = {{0}};
            for (uint32_t i = 0; i < count; i++)
                reversed[i] = source->points.items[end.point + count - 2 - i];
            ok = path_add(path, verb, reversed);
        }
    }
    return ok;
}

PathPlace path_subpath_end(const Path *path, PathPlace move) {
    PathPlace at = path_next(path, move);
    while (at.verb < path->verbs.count && path->verbs.items[at.verb] != VERB_MOVE)
        at = path_next(path, at);
    return at;
}

static void mirror_range(Path *path, PathPlace first, PathPlace end) {
    for (; first.verb + 1 < end.verb; first.verb++, end.verb--) {
        const Verb verb = path->verbs.items[first.verb];
        path->verbs.items[first.verb] = path->verbs.items[end.verb - 1];
        path->verbs.items[end.verb - 1] = verb;
    }
    for (; first.point + 1 < end.point; first.point++, end.point--) {
        const Point point = path->points.items[first.point];
        path->points.items[first.point] = path->points.items[end.point - 1];
        path->points.items[end.point - 1] = point;
    }
}

void path_rotate_tail(Path *path, PathPlace first, PathPlace middle) {
    const PathPlace end = {(uint32_t)path->verbs.count, (uint32_t)path->points.count};
    if (middle.verb == first.verb || middle.verb == end.verb)
        return;
    mirror_range(path, first, middle);
    mirror_range(path, middle, end);
    mirror_range(path, first, end);
}

/* Works in the frame where the ellipse is a unit circle (SVG 1.1, appendix F.6). */
static size_t arc_cubics(Point from, Arc arc, Point to, Cubic cubics[MOST_CUBICS_PER_VERB]) {
    const Affine frame = affine_compose(affine_rotation(arc.degrees * DEGREE),
                                        affine_scaling(fabs(arc.radii.x), fabs(arc.radii.y)));
    if (!affine_is_regular(&frame) || point_equal(from, to)) {
        cubics[0] = cubic_from_line(from, to);
        return 1;
    }
    const Affine to_unit = affine_inverse(&frame);
    const Point chord = affine_vector(&to_unit, point_sub(to, from));
    const double small = 2 * asin(clamp(point_length(chord) / 2, 1e-30, 1));
    const double sweep = (arc.large ? 2 * PI - small : small) * (arc.positive ? 1 : -1);
    const size_t count = (size_t)clamp(ceil(fabs(sweep) / (PI / 4)), 1, MOST_CUBICS_PER_VERB);
    const double step = sweep / (double)count;
    const double radius = greater(point_length(chord) / 2, 1);
    Point edge = point_scale(point_rotate(point_unit(chord), (step - sweep) / 2),
                             2 * radius * fabs(sin(step / 2)));
    for (size_t i = 0; i < count; i++, edge = point_rotate(edge, step)) {
        const Cubic unit = cubic_from_arc((Point){0, 0}, edge, step);
        const Affine place = affine_compose(affine_translation(from), frame);
        cubics[i] = (Cubic){from, affine_point(&place, unit.out), affine_point(&place, unit.in),
                            i + 1 < count ? affine_point(&place, edge) : to};
        from = cubics[i].to;
    }
    return count;
}

size_t path_cubics(const Path *path, PathPlace place, Cubic cubics[MOST_CUBICS_PER_VERB]) {
    const Point *p = path->points.items + place.point;
    switch (path->verbs.items[place.verb]) {
    case VERB_ARC:
        return arc_cubics(p[-1], path_arc(p), p[2], cubics);
    case VERB_CUBIC:
        cubics[0] = (Cubic){p[-1], p[0], p[1], p[2]};
        return 1;
    case VERB_QUADRATIC:
        cubics[0] =
            (Cubic){p[-1], point_mix(p[-1], p[0], 2. / 3), point_mix(p[1], p[0], 2. / 3), p[1]};
        return 1;
    case VERB_LINE:
        cubics[0] = cubic_from_line(p[-1], p[0]);
        return 1;
    default:
        return 0;
    }
}

bool path_has_polyline(const Path *path) {
    for (size_t i = 1; i < path->verbs.count; i++)
        if (path->verbs.items[i - 1] == VERB_LINE &&
            (path->verbs.items[i] == VERB_LINE || path->verbs.items[i] == VERB_CLOSE))
            return true;
    return false;
}

size_t path_vertex_count(const Path *path) {
    size_t count = 0;
    for (size_t i = 0; i < path->verbs.count; i++)
        count += path->verbs.items[i] != VERB_CLOSE;
    return count;
}

bool path_keep(const Path *path, Arena *arena, Path *kept) {
    *kept = (Path){{ARENA_COPY(arena, &path->verbs), path->verbs.count, 0},
                   {ARENA_COPY(arena, &path->points), path->points.count, 0}};
    return kept->verbs.items && kept->points.items;
}

void path_free(Path *path) {
    ARRAY_FREE(&path->verbs);
    ARRAY_FREE(&path->points);
}

size_t path_node_count(const Path *path) {
    size_t count = 0;
    size_t start = 0;
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count; at = path_next(path, at)) {
        const Verb verb = path->verbs.items[at.verb];
        start = verb == VERB_MOVE ? at.point : start;
        if (verb != VERB_CLOSE)
            count++;
        else if (at.point > start + 1 &&
                 point_equal(path->points.items[start], path->points.items[at.point - 1]))
            count--;
    }
    return count;
}

/* A gentle real curve on a coarse grid is within rounding of its chord too, hence the second limit.
 */
static bool is_straight(const Point *from, uint32_t handles, double rounding) {
    const Point to = from[handles + 1];
    const double reach = lesser(rounding, 0.004 * point_distance(*from, to));
    for (uint32_t i = 1; i <= handles; i++)
        if (point_distance_to_edge_squared(from[i], *from, to) > square(reach))
            return false;
    return true;
}

void path_straighten(Path *path, double rounding) {
    Point *points = path->points.items;
    size_t kept = 0;
    for (size_t verb = 0, first = 0; verb < path->verbs.count; verb++) {
        Verb *own = &path->verbs.items[verb];
        const size_t end = first + verb_points(*own);
        if ((*own == VERB_QUADRATIC || *own == VERB_CUBIC) &&
            is_straight(&points[first - 1], verb_points(*own) - 1, rounding)) {
            *own = VERB_LINE;
            first = end - 1;
        }
        while (first < end)
            points[kept++] = points[first++];
    }
    path->points.count = kept;
}
