#include "denoise/choose.h"

#include "denoise/cuts.h"
#include "denoise/even_steps.h"
#include "denoise/jitter.h"
#include "denoise/lattice.h"

enum { MANY_VERTICES = 16, FEWEST_CELLS = 30 };

/* The standard deviation of an error that is spread evenly over one unit: 1 / sqrt(12). */
#define UNIFORM 0.2887
/* Single precision resolves this share of a coordinate. */
#define FLOAT_ERROR 1.2e-7
/* Unasked, wiggles up to this share of a shape can only be rounding: under a pixel on any screen.
 */
#define INVISIBLE 5e-4
/* Under --denoise auto, wiggles taller than this share of a shape are its own. */
#define TALLEST_JITTER 0.012
/* The most that a stroke's side is taken to deviate, as a share of its mean width. */
#define WIDTH_SHARE 0.1
/* Vertices up to this many steps of their lattice apart have directions that are mostly rounding.
 */
#define POINTER_STEP 5.0
/* A tracer's error is spread about evenly up to its pixel. */
#define LUMP_DEVIATION UNIFORM

static double hidden_deviation(const Polyline *line, double most, const Model *model) {
    const double on_circles = jitter_on_circles(line);
    if (on_circles > 0)
        return on_circles < most ? on_circles : 0;
    const double deviation = line->count >= 2 * MANY_VERTICES
                                 ? jitter_measure(line, most, WIGGLES_QUICK, model).deviation
                                 : 0;
    return deviation > 0 && jitter_may_be_rounding(line) ? deviation : 0;
}

Rounding rounding_measure(const Polylines *lines, double quantum, double size, const Model *model) {
    const Polyline *line = polylines_longest(lines);
    const double reach = point_length(line->vertices->at) + size;
    double step = lattice_step(lines, greater(quantum, FLOAT_ERROR * reach));
    /* A few vertices on a coarse lattice were put there on purpose. */
    if (step > model->most_noise_in_few * size / 2 && line->count < 4 * MANY_VERTICES)
        step = 0;
    if (step == 0 && quantum < INVISIBLE * size && model_has(model, CASE_HIDDEN_ROUNDING))
        step = hidden_deviation(line, INVISIBLE * size, model) / UNIFORM;
    const double most = line->count >= MANY_VERTICES ? model->most_noise : model->most_noise_in_few;
    step = step > 2 * quantum ? step : quantum;
    return (Rounding){step, clamp(step, model->least_noise * size, most * size)};
}

Raster raster_find(const Polylines *lines, double quantum, double size) {
    Raster raster = {.size = size, .pixels = pixels_find(lines)};
    const double reach = point_length(lines->at->vertices->at) + size;
    if (raster.pixels.size == 0)
        raster.grid = grid_find(lines, 1.1 * greater(quantum, FLOAT_ERROR * reach));
    return raster;
}

bool raster_is_pixels(const Raster *raster) {
    const Pixels *pixels = &raster->pixels;
    return (pixels->unit_edges >= 8 && pixels->size < raster->size / 8) ||
           (pixels->unit_edges >= 4 && pixels->size < raster->size / 30);
}

/* The noise that the program allows for without being asked. */
static Noise own_noise(const Polyline *line, const Raster *raster, const Facets *facets,
                       const Model *model) {
    const double deviation = model->rounding_deviation * facets->noise;
    if (raster->grid.error > 0 || raster->pixels.size > 0)
        return (Noise){.kind = NOISE_NONE, .deviation = deviation};
    const double step = even_step(line, facets->noise);
    if (step > 0)
        return (Noise){.kind = NOISE_STEPS,
                       .deviation = greater(deviation, model->step_deviation * step),
                       .spacing = step};
    if (facets->bulge == 0 || facets->rough_edge > 0)
        return (Noise){.kind = NOISE_NONE, .deviation = deviation};
    const double cut = model_has(model, CASE_CUT) && !facets->plotted
                           ? cuts_greatest_bulge(line, facets->noise)
                           : 0;
    const bool fine = facets->bulge < model->fine_facets * facets->noise &&
                      facets->convincing > model->fewest_rounded &&
                      facets->usual_turn < model->fine_turning;
    return (Noise){.kind = fine || cut > 0 ? NOISE_ROUNDING : NOISE_NONE,
                   .deviation = deviation,
                   .spacing = 2 * cut};
}

/* Slow wiggles call for a large deviation, but a thin stroke must keep its width. */
static double thin_enough(const Polyline *line, double deviation, double least) {
    double area = 0;
    double length = 0;
    for (uint32_t i = 0; line->closed && i < line->count; i++) {
        area += point_cross(point_sub(polyline_point(line, i), line->vertices->at),
                            polyline_edge(line, i));
        length += point_length(polyline_edge(line, i));
    }
    return line->closed ? lesser(deviation, greater(WIDTH_SHARE * fabs(area) / length, least))
                        : deviation;
}

static double median_edge(const Polyline *line) {
    float lengths[64];
    const size_t count = size_min(polyline_edges(line), COUNT_OF(lengths));
    for (size_t i = 0; i < count; i++) {
        const size_t edge = i * polyline_edges(line) / count;
        lengths[i] =
            (float)point_distance(polyline_point(line, edge), polyline_point(line, edge + 1));
    }
    return quantile(&(Measures){lengths, count, count}, 0.5);
}

Noise noise_choose(const Polyline *line, const Raster *raster, const Facets *facets, double most,
                   const Model *model) {
    Noise own = own_noise(line, raster, facets, model);
    if (most == 0)
        return own;
    /* An outline is within half a pixel of its curve, so that is the noise. */
    const Pixels *pixels = &raster->pixels;
    if (most == DENOISE_AUTO
            ? raster_is_pixels(raster)
            : pixels->size > 0 && pixels->size <= lesser(2.1 * most, raster->size / 2.5))
        return (Noise){.kind = NOISE_PIXELS,
                       .deviation = model->pixel_deviation * pixels->size,
                       .spacing = pixels->size,
                       .height = pixels->size,
                       .lattice = pixels->step};
    const double cell = grid_cell(&raster->grid);
    if (cell > 0 &&
        (most == DENOISE_AUTO ? cell < raster->size / FEWEST_CELLS : cell <= 2.1 * most))
        return (Noise){.kind = NOISE_GREY,
                       .deviation = greater(model->grey_deviation * cell, jitter_residual(line)),
                       .spacing = cell,
                       .height = cell};
    const double tallest = most == DENOISE_AUTO ? TALLEST_JITTER * raster->size : most;
    /* The slow wiggles of a graph are its data, unless the user says how tall the noise is. */
    Jitter jitter = jitter_measure(line, tallest,
                                   most == DENOISE_AUTO ? WIGGLES_NOT_OF_DATA : WIGGLES_ALL, model);
    if (most == DENOISE_AUTO && jitter.height > 0 && jitter_is_features(line, raster->size))
        jitter = (Jitter){0, 0};
    /* A mouse or a tablet reports whole pixels, a few apart. */
    const double snapping = UNIFORM * raster->step;
    const bool pointer = snapping < tallest && line->count >= MANY_VERTICES &&
                         median_edge(line) < POINTER_STEP * raster->step && jitter_is_gentle(line);
    if (pointer && snapping > jitter.height)
        jitter = (Jitter){greater(jitter.deviation, 1.2 * snapping), snapping};
    const double explained = own.kind == NOISE_NONE ? 0.1 * own.deviation : 3 * own.deviation;
    own.shaky = jitter.height > own.deviation || facets->noise > INVISIBLE * raster->size;
    if (jitter.deviation <= explained)
        return own;
    return (Noise){.kind = NOISE_JITTER,
                   .deviation =
                       thin_enough(line, model->jitter_deviation * jitter.deviation, jitter.height),
                   .spacing = median_edge(line),
                   .height = 4 * jitter.height,
                   .pointer = pointer && 2 * snapping > jitter.height};
}

/* A tracer's errors are those of its pixels, but all the samples of one of its curves share theirs.
 */
Noise noise_of_lumps(const Polyline *line, double height, double length) {
    return (Noise){.kind = NOISE_JITTER,
                   .deviation = thin_enough(
                       line, LUMP_DEVIATION * sqrt(height * greater(length, height)), height / 5),
                   .spacing = height,
                   .height = 1.5 * height};
}
