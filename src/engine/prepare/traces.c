#include "engine/prepare/traces.h"

#include "engine/drawing/measure.h"
#include "engine/drawing/tolerances.h"
#include "engine/verdict/tracer_grid.h"

/* The rest of a drawing counts toward a shape's verdict as this many of its own segments would. */
#define SEGMENTS_OF_DOUBT 40.0
/* Of a length that is given, the share by which lumps are taken to deviate at least. */
#define DEVIATION_PER_LENGTH 0.25
/* A pixel that seems to be under this share of a shape's size, or over that, is no measurement. */
#define FINEST_PIXEL 1e-4
#define COARSEST_PIXEL 0.1
/* In a drawing whose width plus height is this many pixels, a wrong cleaning hardly shows. In a
 * smaller one the odds must exceed the ratio, to this power. */
#define SAFE_SIZE 450.0
#define CAUTION 2.0
/* In log odds: among shapes that a person drew, some look traced by chance. */
#define ODD_ONE_OUT 3.0

static double chance_of_trace(TracerTally own, const TracerTally *all) {
    if (all->segments == 0 || own.open > 0)
        return 0;
    tracer_tally_add(&own, all, lesser(SEGMENTS_OF_DOUBT / all->segments, 1));
    return tracer_of(&own).confidence;
}

static Tracer tracer_scaled(Tracer tracer, double factor) {
    return (Tracer){factor * tracer.pixel, factor * tracer.deviation, factor * tracer.bias,
                    tracer.confidence};
}

static double log_odds(double chance) {
    return log(chance) - log1p(-chance);
}

/* The coarser the pixel, the more cleaning up would move, and so the surer we must be. */
static bool is_sure(const TracerTally *traced, const TracerTally *all, double size_in_pixels) {
    const double evidence = log_odds(tracer_of(traced).confidence) * traced->segments /
                            (traced->segments + SEGMENTS_OF_DOUBT / 4);
    return evidence > greater(CAUTION * log(SAFE_SIZE / size_in_pixels), 0) +
                          (tracer_of(all).confidence < 0.5 ? ODD_ONE_OUT : 0);
}

/* One tracer made the whole drawing, so its pixel is measured once. Zero if there was none. */
static Tracer measure_tracer(const Drawing *drawing, const TracerTally *tallies,
                             const TracerTally *all) {
    TracerTally traced = {0};
    for (size_t i = 0; i < drawing->shape_count; i++)
        tracer_tally_add(&traced, &tallies[i], drawing->shapes[i].tracer.confidence > 0.5);
    const Tracer estimate = traced.segments > 0 ? tracer_of(&traced) : (Tracer){0};
    if (!isnormal(estimate.pixel))
        return (Tracer){0};
    GridSample sample = {.estimate = estimate.pixel};
    Box box = box_empty();
    for (size_t i = 0; i < drawing->shape_count; i++) {
        const Shape *shape = &drawing->shapes[i];
        if (tallies[i].segments == 0 || shape->tracer.confidence <= 0.5)
            continue;
        grid_sample_add(&sample, &shape->path, shape->decimals,
                        affine_stretch(&shape->to_page).major);
        box = box_union(box, shape_node_box(shape));
    }
    const double pixel = grid_sample_pixel(&sample);
    return is_sure(&traced, all, box_extent(&box) / pixel)
               ? tracer_scaled(estimate, pixel / estimate.pixel)
               : (Tracer){0};
}

void traces_assign(Drawing *drawing, const TracerTally *tallies) {
    const Settings *settings = &drawing->settings;
    TracerTally all = {0};
    for (size_t i = 0; i < drawing->shape_count; i++)
        tracer_tally_add(&all, &tallies[i], 1);
    for (size_t i = 0; i < drawing->shape_count; i++)
        drawing->shapes[i].tracer = (Tracer){.confidence = chance_of_trace(tallies[i], &all)};
    const Tracer measured = measure_tracer(drawing, tallies, &all);
    for (size_t i = 0; i < drawing->shape_count; i++) {
        Shape *shape = &drawing->shapes[i];
        const double chance = shape->tracer.confidence;
        Tracer own = chance > 0.5 ? measured : (Tracer){0};
        if (settings->denoise > 0 && (own.pixel > 0 || tallies[i].segments > 0)) {
            const double share = own.pixel > 0 ? own.deviation / own.pixel : 0;
            own = (Tracer){settings->denoise,
                           greater(share, DEVIATION_PER_LENGTH) * settings->denoise,
                           clamp(own.bias, -settings->denoise / 2, settings->denoise / 2), 0};
        }
        const double most = lesser(COARSEST_PIXEL * shape->extent, 5 * loosest_tolerance(settings));
        own.confidence = chance;
        shape->tracer =
            shape_may_flatten(shape) && lesser(own.pixel, most) > FINEST_PIXEL * shape->extent
                ? tracer_scaled(own, lesser(most / own.pixel, 1))
                : (Tracer){0};
    }
}
