/* The promises about lines that advance along an axis. */
#include "promises/check.h"

#define KINK (2 * DEGREE)

static double greatest_retreat(const Walk *walk, Point way, Point *where) {
    double retreat = 0;
    double most = 0;
    for (const Edge *step = walk->steps.items; step < walk->steps.items + walk->steps.count;
         step++) {
        retreat = greater(retreat - point_dot(step_vector(step), way), 0);
        *where = retreat > most ? step->to : *where;
        most = greater(most, retreat);
    }
    return most;
}

void tally_one_way(const Change *change, Tally *tally) {
    static const Point ways[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    const double unseen = change->rounding + change->digit;
    for (size_t s = 0; s < change->given->walks.count; s++) {
        const Walk *given = &change->given->walks.items[s];
        for (size_t i = 0; i < COUNT_OF(ways) && !given->closed && !given->curved; i++) {
            Point where = {0, 0};
            if (given->steps.count < 2 || greatest_retreat(given, ways[i], &where) > 0)
                continue;
            const bool kept =
                greatest_retreat(&change->result->walks.items[s], ways[i], &where) <= unseen;
            tally_note(tally, PROMISE_ONE_WAY, kept);
            tally->where = kept ? tally->where : where;
        }
    }
}

static bool lies_between_values(const Walk *given, Point p, double slack) {
    for (const Edge *span = given->steps.items; span < given->steps.items + given->steps.count;
         span++) {
        const Box box = box_with(box_with(box_empty(), span->from), span->to);
        if (box_distance_squared(&box, p) <= square(slack))
            return true;
    }
    return false;
}

static bool is_passed(const Walk *result, Point p, double slack) {
    for (size_t i = 0; i < result->steps.count; i++)
        if (step_distance(&result->steps.items[i], p) <= slack)
            return true;
    return false;
}

/* Whether it goes clearly on along x at every step, and so has no reason for a corner. */
static bool is_plain_series(const Walk *given, double noise) {
    for (size_t i = 0; i < given->steps.count; i++)
        if (step_vector(&given->steps.items[i]).x <= noise)
            return false;
    return true;
}

void tally_monotone(const Change *change, const Request *request, Tally *tally) {
    const bool cubics = request->settings.emit == EMIT_CURVES;
    const double slack = change->rounding + (cubics ? change->digit : change->tolerance);
    for (size_t s = 0; s < change->given->walks.count; s++) {
        const Walk *given = &change->given->walks.items[s];
        const Walk *result = &change->result->walks.items[s];
        if (given->curved || result->steps.count == 0) /* --precision can leave a dot */
            continue;
        const bool smooth = result->curved && request->method.corners == CORNERS_NONE &&
                            request->settings.precision == NOT_SET &&
                            is_plain_series(given, change->noise);
        bool kept = true;
        for (size_t i = 0; i < given->steps.count; i++)
            kept = kept && is_passed(result, given->steps.items[i].to, slack);
        for (size_t i = 0; kept && i < result->steps.count; i++) {
            kept = lies_between_values(given, result->steps.items[i].from, slack) &&
                   !(smooth && walk_kink(result, i) > KINK);
            tally->where = kept ? tally->where : result->steps.items[i].from;
        }
        tally_note(tally, PROMISE_MONOTONE, kept);
    }
}
