#include "engine/denoise/whole_circle.h"

#include "engine/denoise/misfit.h"
#include "engine/geom/moments.h"

enum { QUARTERS = 4, FEWEST_ON_CIRCLE = 6 };

static double cost_of(const Pieces *pieces, const PieceFit *task) {
    double cost = pieces->count > 0 ? 0 : INFINITY;
    for (const Piece *piece = pieces->at; piece < pieces->at + pieces->count; piece++)
        cost += piece->misfit + task->prices[piece->kind] +
                (piece->corner ? task->model->corner_price : 0);
    return cost;
}

/* The angle that the observations go round the centre, from the first up to `end`. */
static double angle_up_to(const Observations *seen, Point centre, ptrdiff_t end, double from) {
    return from + point_turn(point_sub(observation(seen, end - 1)->at, centre),
                             point_sub(observation(seen, end)->at, centre));
}

bool pieces_or_circle(const Pieces *rival, const PieceFit *task, Pieces *cheaper) {
    const Observations *seen = task->seen;
    *cheaper = *rival;
    if (!seen->line->closed || seen->count < FEWEST_ON_CIRCLE)
        return true;
    Moments moments = {0};
    for (const Observation *o = seen->at; o < seen->at + seen->count; o++) {
        if (o->fixed || o->corner)
            return true;
        moments_add_weighted(&moments, point_sub(o->at, seen->at->at), o->weight);
    }
    const Primitive circle = moments_circle(&moments);
    double cost = task->prices[PIECE_ARC];
    for (const Observation *o = seen->at; o < seen->at + seen->count; o++)
        cost += observation_cost(
            o, primitive_offset(&circle, point_sub(o->at, seen->at->at)),
            point_perpendicular(primitive_heading(&circle, point_sub(o->at, seen->at->at))), task);
    if (circle.curvature == 0 || cost > cost_of(rival, task))
        return true;
    const Point centre = point_add(primitive_centre(&circle), seen->at->at);
    double whole = 0;
    for (ptrdiff_t i = 1; i <= seen->count; i++)
        whole = angle_up_to(seen, centre, i, whole);
    if (fabs(fabs(whole) - 2 * PI) > PI)
        return true;
    *cheaper = (Pieces){ARENA_NEW(task->arena, Piece, QUARTERS + 1), QUARTERS};
    if (!cheaper->at)
        return false;
    /* The nodes are at the extremes, beginning with the first that the observations come to. */
    const double quarter = copysign(PI / 2, whole);
    double angle = point_angle(point_sub(seen->at->at, centre));
    const double first = ceil(angle / quarter - 1e-3);
    ptrdiff_t index = 0;
    for (int i = 0; i < QUARTERS; i++) {
        while (index < seen->count && angle / quarter < first + i - 1e-3)
            angle = angle_up_to(seen, centre, ++index, angle);
        const Point outward = point_from_angle((first + i) * quarter);
        cheaper->at[i] =
            (Piece){.start = point_step(centre, (Point){round(outward.x), round(outward.y)},
                                        1 / fabs(circle.curvature)),
                    .leave = quarter / 2,
                    .arrive = quarter / 2,
                    .first = index,
                    .kind = PIECE_ARC};
    }
    cheaper->at[QUARTERS] = cheaper->at[0];
    cheaper->at[QUARTERS].first += seen->count;
    return true;
}
