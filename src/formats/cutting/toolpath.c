#include "formats/cutting/toolpath.h"

#include "formats/syntax/number.h"

#define FINEST_TOLERANCE_PER_SIZE 1e-10
#define DIGIT_PER_TOLERANCE 1e-3

enum { FEWEST_DECIMALS = 6, MOST_DECIMALS = 15 };

bool toolpath_make(Toolpath *toolpath, ToolShapes shapes, Problem *problem) {
    const Contour *contour = &toolpath->contour;
    toolpath->is_circle = false;
    toolpath->bulges.count = 0;
    if (contour->segments.count < 2)
        return true;
    if (contour->tolerance < FINEST_TOLERANCE_PER_SIZE * box_extent(&contour->box))
        return problem_set(
            problem, 0, "--tolerance is too fine for an outline of this size; choose a larger one");
    toolpath->decimals = (int)clamp(decimals_for(DIGIT_PER_TOLERANCE * contour->tolerance),
                                    FEWEST_DECIMALS, MOST_DECIMALS);
    toolpath->is_circle = shapes == SHAPES_CIRCLES && contour_is_round(contour, &toolpath->circle);
    return toolpath->is_circle || ((shapes == SHAPES_LINES ? reduce_to_lines : reduce_to_arcs)(
                                       &toolpath->reducer, contour, problem) &&
                                   (bulges_make(&toolpath->reducer.segments, contour->closed,
                                                contour->tolerance, &toolpath->bulges) ||
                                    problem_no_memory(problem)));
}

void toolpath_free(Toolpath *toolpath) {
    ARRAY_FREE(&toolpath->contour.segments);
    ARRAY_FREE(&toolpath->bulges);
    reducer_free(&toolpath->reducer);
}
