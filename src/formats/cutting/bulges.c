#include "formats/cutting/bulges.h"

#include "engine/geom/moments.h"

#define MERGING_SHARE 0.2
/* Short arcs of quite different radii also lie within the tolerance of one circle. */
#define SAME_CURVATURE 0.01
/* Beyond this the chord is so short that an error at one end moves the arc several times as far. */
#define LONGEST_SWEEP (331 * DEGREE)

enum { MOST_MERGED = 256 };

/* Consecutive segments. Those of a loop may run on past its seam. */
typedef struct {
    const Segments *segments;
    size_t first, count;
} SegmentRow;

static const Segment *row_at(const SegmentRow *row, size_t index) {
    return &row->segments->items[1 + (row->first + index) % (row->segments->count - 1)];
}

static double sweep_of(const Segment *segment) {
    const Point from = segment[-1].to;
    return segment->kind == SEGMENT_ARC
               ? 2 * point_turn(point_sub(segment->out, from), point_sub(segment->to, from))
               : 0;
}

static double curvature_of(Point from, Point to, double sweep) {
    return 2 * sin(sweep / 2) / point_distance(from, to);
}

static Point middle_of(const Segment *segment) {
    const Cubic cubic = segment_cubic(segment);
    return cubic_at(&cubic, 0.5);
}

/* Of the arc through the row's ends and a point about halfway along it. */
static double sweep_through(const SegmentRow *row, double total) {
    size_t half = 0;
    for (double rest = fabs(total) / 2; half + 1 < row->count; half++) {
        rest -= fabs(sweep_of(row_at(row, half)));
        if (rest <= 0)
            break;
    }
    const Point middle = middle_of(row_at(row, half));
    return 2 * point_turn(point_sub(middle, row_at(row, 0)[-1].to),
                          point_sub(row_at(row, row->count - 1)->to, middle));
}

/* Sets `*sweep` only if it is. */
static bool is_one_arc(const SegmentRow *row, double reach, double *sweep) {
    double total = 0;
    for (size_t i = 0; i < row->count; i++) {
        if (row_at(row, i)->kind != SEGMENT_ARC)
            return false;
        total += sweep_of(row_at(row, i));
    }
    if (!(fabs(total) <= LONGEST_SWEEP))
        return false;
    const Point from = row_at(row, 0)[-1].to;
    const Point to = row_at(row, row->count - 1)->to;
    const double whole = sweep_through(row, total);
    const Primitive arc = {.at = from,
                           .tangent = point_rotate(point_unit(point_sub(to, from)), -whole / 2),
                           .curvature = curvature_of(from, to, whole)};
    for (size_t i = 0; i < row->count; i++) {
        const Segment *piece = row_at(row, i);
        const double curvature = curvature_of(piece[-1].to, piece->to, sweep_of(piece));
        if (!(fabs(curvature - arc.curvature) <= SAME_CURVATURE * fabs(arc.curvature) &&
              fabs(primitive_offset(&arc, middle_of(piece))) <= reach &&
              fabs(primitive_offset(&arc, piece->to)) <= reach))
            return false;
    }
    *sweep = whole;
    return true;
}

/* A loop that begins inside an arc begins after that arc instead. */
static size_t seam_of(const Segments *segments, double reach) {
    const size_t count = segments->count - 1;
    double sweep = 0;
    for (size_t first = 0; first < count; first++)
        if (!is_one_arc(&(SegmentRow){segments, first + count - 1, 2}, reach, &sweep))
            return first;
    return 0;
}

bool bulges_make(const Segments *segments, bool closed, double tolerance, Bulges *bulges) {
    const double reach = MERGING_SHARE * tolerance;
    SegmentRow row = {segments, closed ? seam_of(segments, reach) : 0, 0};
    bulges->count = 0;
    for (size_t left = segments->count - 1; left > 0; left -= row.count) {
        row = (SegmentRow){segments, row.first + row.count, 1};
        double sweep = sweep_of(row_at(&row, 0));
        while (row.count < size_min(left, MOST_MERGED) &&
               is_one_arc(&(SegmentRow){segments, row.first, row.count + 1}, reach, &sweep))
            row.count++;
        if (!ARRAY_PUSH(bulges, (Bulge){row_at(&row, 0)[-1].to, tan(sweep / 4)}))
            return false;
    }
    return closed || ARRAY_PUSH(bulges, (Bulge){ARRAY_LAST(segments).to, 0});
}
