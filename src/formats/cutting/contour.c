#include "formats/cutting/contour.h"

/* The default tolerance is finer than a cutter holds, and scales only at the extremes of size. */
#define USUAL_TOLERANCE_MM 0.02
#define MOST_TOLERANCE_PER_SIZE 2e-3
#define LEAST_TOLERANCE_PER_SIZE 2e-5
/* Ends this close were meant to meet, and rounding has parted them. */
#define GAP_PER_TOLERANCE 0.1
#define STRAIGHT_PER_TOLERANCE 0.125
#define STRAIGHT_PER_LENGTH 1e-3
/* What is left of an exact figure after arithmetic. */
#define NEGLIGIBLE 1e-12

static SegmentKind kind_of(const Path *path, PathPlace at, const Affine *map) {
    const Verb verb = path->verbs.items[at.verb];
    if (verb != VERB_ARC)
        return verb == VERB_LINE ? SEGMENT_LINE : SEGMENT_CUBIC;
    const Arc arc = path_arc(path->points.items + at.point);
    const Affine frame = affine_compose(affine_rotation(arc.degrees * DEGREE),
                                        affine_scaling(arc.radii.x, arc.radii.y));
    const Affine whole = affine_compose(*map, frame);
    const Stretch stretch = affine_stretch(&whole);
    return stretch.minor > (1 - 1e-9) * stretch.major ? SEGMENT_ARC : SEGMENT_CUBIC;
}

static bool add_segment(Contour *contour, Segment segment) {
    const Box box =
        cubic_box(&(Cubic){ARRAY_LAST(&contour->segments).to, segment.out, segment.in, segment.to});
    contour->box = box_union(contour->box, box);
    return box_extent(&box) <= NEGLIGIBLE * point_length(segment.to) ||
           ARRAY_PUSH(&contour->segments, segment);
}

static bool add_verb(Contour *contour, const Path *path, PathPlace at, const Affine *map) {
    Cubic cubics[MOST_CUBICS_PER_VERB];
    const size_t count = path_cubics(path, at, cubics);
    const SegmentKind kind = kind_of(path, at, map);
    for (size_t i = 0; i < count; i++)
        if (!add_segment(contour, (Segment){.out = affine_point(map, cubics[i].out),
                                            .in = affine_point(map, cubics[i].in),
                                            .to = affine_point(map, cubics[i].to),
                                            .kind = kind}))
            return false;
    return true;
}

static double default_tolerance(const Box *box, double millimetre) {
    const double size = greater(box->high.x - box->low.x, box->high.y - box->low.y);
    return clamp(USUAL_TOLERANCE_MM * millimetre, LEAST_TOLERANCE_PER_SIZE * size,
                 MOST_TOLERANCE_PER_SIZE * size);
}

/* Editors write lines as cubics, which would come out as arcs of huge radius. */
static void straighten(Contour *contour) {
    for (size_t i = 1; i < contour->segments.count; i++) {
        Segment *segment = &contour->segments.items[i];
        const Cubic c = segment_cubic(segment);
        const double reach = lesser(STRAIGHT_PER_TOLERANCE * contour->tolerance,
                                    STRAIGHT_PER_LENGTH * point_distance(c.from, c.to));
        if (segment->kind == SEGMENT_CUBIC && cubic_is_flat(&c, reach))
            *segment = segment_line(c.from, c.to, segment->origin);
    }
}

static bool close_ends(Contour *contour, double usual_tolerance) {
    Segments *segments = &contour->segments;
    const Point start = segments->items->to;
    const Point end = ARRAY_LAST(segments).to;
    const double gap = GAP_PER_TOLERANCE * lesser(contour->tolerance, usual_tolerance);
    if (point_distance(start, end) > gap)
        return !contour->closed || ARRAY_PUSH(segments, segment_line(end, start, (Origin){0}));
    while (segments->count > 2 && ARRAY_LAST(segments).kind == SEGMENT_LINE &&
           point_distance(start, segments->items[segments->count - 2].to) <= gap)
        segments->count--;
    ARRAY_LAST(segments).to = start;
    contour->closed = true;
    return true;
}

bool contour_read(Contour *contour, const Path *path, PathPlace move, const Affine *map,
                  Fineness fineness) {
    const Point start = affine_point(map, path->points.items[move.point]);
    const PathPlace end = path_subpath_end(path, move);
    contour->segments.count = 0;
    contour->box = (Box){start, start};
    contour->closed = path->verbs.items[end.verb - 1] == VERB_CLOSE;
    if (!ARRAY_PUSH(&contour->segments, (Segment){.to = start}))
        return false;
    for (PathPlace at = path_next(path, move); at.verb < end.verb; at = path_next(path, at))
        if (!add_verb(contour, path, at, map))
            return false;
    const double usual = default_tolerance(&contour->box, fineness.millimetre);
    contour->tolerance =
        fineness.tolerance > 0 ? fineness.tolerance : greater(usual, fineness.least);
    straighten(contour);
    return close_ends(contour, usual);
}
