#include "engine/api/check.h"

#include "engine/subdivide/method.h"

/* Points are counted in 32 bits, and a curve takes three. */
enum { MOST_GIVEN_POINTS = 1 << 28 };

static bool is_clear(const uint64_t *reserved, size_t count) {
    uint64_t bits = 0;
    for (size_t i = 0; i < count; i++)
        bits |= reserved[i];
    return bits == 0;
}

static bool is_length(double value) {
    return value >= 0 && isfinite(value);
}

bool check_options(const pns_options *o, Answer *answer) {
    const struct {
        bool holds;
        const char *otherwise;
    } rules[] = {
        {is_clear(o->reserved, COUNT_OF(o->reserved)),
         "they are not zeroed, or are of a later version"},
        {(unsigned)o->scheme <= PNS_SCHEME_FAIR, "scheme is unknown"},
        {o->degree >= 0 && o->degree <= HIGHEST_DEGREE, "degree is not from 0 to 100"},
        {(unsigned)o->corners <= PNS_CORNERS_FIND_BY_ANGLE, "corners is unknown"},
        {(unsigned)o->emit <= PNS_EMIT_LINES, "emit is unknown"},
        {o->corner_angle >= 0 && o->corner_angle <= PI, "corner_angle is not from 0 to pi radians"},
        {o->corner_angle == 0 || o->corners >= PNS_CORNERS_BY_ANGLE,
         "corner_angle needs a rule for corners by angle"},
        {is_length(o->tolerance), "tolerance is negative or not finite"},
        {is_length(o->denoise) || o->denoise == PNS_DENOISE_AUTO,
         "denoise is negative or not finite"},
        {is_length(o->max_move), "max_move is negative or not finite"},
        {is_length(o->join_reach), "join_reach is negative or not finite"},
        {o->join_reach == 0 || o->join, "join_reach needs join"},
        {!o->refit || o->scheme == PNS_SCHEME_AUTO, "refit needs PNS_SCHEME_AUTO"},
        {o->threads >= 0, "threads is negative"}};
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (!rules[i].holds)
            return answer_fail(answer, PNS_BAD_OPTIONS, "options: %s", rules[i].otherwise);
    return true;
}

/* NULL if nothing is. */
static const char *wrong_at(const pns_path *path, size_t index) {
    const pns_edge *edge = path->edges && (index > 0 || path->closed) ? &path->edges[index] : NULL;
    if (!is_in_range(path->points[index]))
        return "a coordinate is not finite, or is beyond 1e15";
    if (path->normals && !is_in_range(path->normals[index]))
        return "its normal is not finite, or is beyond 1e15";
    if (edge && !is_clear(edge->reserved, COUNT_OF(edge->reserved)))
        return "its edge is not zeroed, or is of a later version";
    if (!edge || edge->kind == PNS_LINE)
        return NULL;
    if (edge->kind == PNS_CUBIC)
        return is_in_range(edge->control[0]) && is_in_range(edge->control[1])
                   ? NULL
                   : "a control point is not finite, or is beyond 1e15";
    if (edge->kind != PNS_ARC)
        return "its edge is of an unknown kind";
    const Point from = point_in(path->points[(index + path->count - 1) % path->count]);
    if (!(fabs(edge->sweep) < 2 * PI - 1e-9))
        return "its arc's sweep is not less than a whole turn";
    return point_equal(from, point_in(path->points[index]))
               ? "its arc ends where it begins; make a circle of two"
               : NULL;
}

static const char *wrong_with(const pns_path *path, const pns_path *before) {
    if (!is_clear(path->reserved, COUNT_OF(path->reserved)))
        return "it is not zeroed, or is of a later version";
    if (!path->points || path->count < 2)
        return "it has fewer than two points";
    if (!is_length(path->rounding))
        return "rounding is negative or not finite";
    if (path->same_shape && !before)
        return "same_shape is set, but no path is before it";
    return path->same_shape && path->fixed != before->fixed ? "only a part of its shape is fixed"
                                                            : NULL;
}

bool check_paths(const pns_path *paths, size_t count, Answer *answer) {
    size_t points = 0;
    if (!paths && count > 0)
        return answer_fail(answer, PNS_BAD_INPUT, "paths is NULL");
    for (size_t i = 0; i < count; i++) {
        const char *wrong = wrong_with(&paths[i], i > 0 ? &paths[i - 1] : NULL);
        if (wrong)
            return answer_fail(answer, PNS_BAD_INPUT, "path %zu: %s", i, wrong);
        if (paths[i].count > MOST_GIVEN_POINTS - points)
            return answer_fail(answer, PNS_TOO_MUCH_WORK, "there are over %d points",
                               MOST_GIVEN_POINTS);
        points += paths[i].count;
        for (size_t k = 0; k < paths[i].count; k++) {
            wrong = wrong_at(&paths[i], k);
            if (wrong)
                return answer_fail(answer, PNS_BAD_INPUT, "path %zu, point %zu: %s", i, k, wrong);
        }
    }
    return true;
}
