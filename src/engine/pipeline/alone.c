#include "engine/pipeline/alone.h"

#include "engine/pipeline/assemble.h"
#include "engine/pipeline/smooth.h"

Failure shape_smooth_alone(const Shape *shape, const Settings *settings, Path *curve) {
    Shape own = *shape;
    own.exact_vertices = true;
    Drawing drawing = {.shapes = &own, .shape_count = 1, .settings = *settings};
    drawing.settings.workers = 1;
    int decimals = 0;
    Failure failure = drawing_smooth(&drawing);
    if (failure == FAILURE_NONE && !shape_assemble(&own, settings, curve, &decimals, NULL))
        failure = FAILURE_NO_MEMORY;
    drawing_free(&drawing);
    return failure;
}
