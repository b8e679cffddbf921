#include "engine/denoise/pose.h"

#include "engine/geom/canonical.h"

#define STEPS_PER_ROUNDING 128

static double to_six_bits(double value) {
    int exponent = 0;
    const double mantissa = frexp(value, &exponent);
    return ldexp(rint(ldexp(mantissa, 6)), exponent - 6);
}

bool pose_take(const Polyline *line, const Noise *noise, const Context *context, Posed *posed) {
    const Point mean = polyline_mean(line);
    const Point spoke = point_sub(line->vertices->at, mean);
    const double rounding = context->verdict->rounding;
    const double steps = to_six_bits(STEPS_PER_ROUNDING * point_length(spoke) / rounding);
    *posed = (Posed){*line, *context->verdict, *noise, mean,
                     steps > STEPS_PER_ROUNDING ? point_scale(spoke, 1 / steps)
                                                : (Point){rounding / STEPS_PER_ROUNDING, 0}};
    Vertex *vertices = arena_copy(context->arena, line->vertices, line->count, sizeof *vertices);
    const double scale = 1 / point_length(posed->unit);
    for (uint32_t i = 0; vertices && i < line->count; i++) {
        const Point p =
            point_scale(point_along(point_sub(vertices[i].at, mean), posed->unit), square(scale));
        vertices[i].at = (Point){rint(p.x + 0.01), rint(p.y + 0.01)}; /* halves are common */
        vertices[i].at.x += i > 0 && point_equal(vertices[i].at, vertices[i - 1].at) ? 0.25 : 0;
    }
    posed->line.vertices = vertices;
    posed->line.lead_in = point_along(line->lead_in, point_unit(posed->unit));
    posed->line.lead_out = point_along(line->lead_out, point_unit(posed->unit));
    double *const lengths[] = {&posed->verdict.rounding, &posed->verdict.bulge,
                               &posed->noise.deviation, &posed->noise.spacing};
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        *lengths[i] = i + 1 < COUNT_OF(lengths) ? to_six_bits(*lengths[i] * scale)
                                                : rint(*lengths[i] * scale);
    return vertices != NULL;
}

void pose_undo(const Posed *posed, const Polyline *line, Spline *spline) {
    for (Node *node = spline->nodes; spline->edges > 0 && node <= spline->nodes + spline->edges;
         node++) {
        node->at = node->origin.exact
                       ? polyline_point(line, node->origin.vertex)
                       : point_add(posed->origin, point_times(node->at, posed->unit));
        node->direction = point_times(node->direction, point_unit(posed->unit));
        node->length *= point_length(posed->unit);
    }
}
