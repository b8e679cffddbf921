#include "engine/verdict/decide.h"

/* A move of this share of a shape's size can hardly be seen. */
#define SLIGHT_MOVE 0.001

/* An outline is within half a pixel of its curve; the rest is for rounding. */
#define PIXELS_PER_LENGTH 2.1

/* In pixels. The promise of denoising then keeps a result within 1.5 of its trace. */
#define TRACE_HEIGHT 0.8

static const float log_odds[FEATURE_COUNT][LINE_SHAKY + 1] = {
#define FEATURE(name, data, faceted, plotted, stepped, surveyed, shaky)                            \
    {0,                                                                                            \
     (float)(data),                                                                                \
     (float)(faceted),                                                                             \
     (float)(plotted),                                                                             \
     (float)(stepped),                                                                             \
     (float)(surveyed),                                                                            \
     (float)(shaky)},
#include "engine/verdict/features.h"
#undef FEATURE
};

typedef struct {
    double of[LINE_SHAKY + 1];
} LogOdds;

static LogOdds log_odds_of(const LineEvidence *line) {
    LogOdds sums = {{0}};
    for (Feature f = 0; f < FEATURE_COUNT; f++)
        for (LineKind kind = 0; kind <= LINE_SHAKY; kind++)
            sums.of[kind] += log_odds[f][kind] * line->of[f];
    return sums;
}

static double odds_from(double logarithm) {
    return exp(clamp(logarithm, -100, 100));
}

/* A kind needs the measure that its curve is made from. */
static bool is_possible(const LineEvidence *line, LineKind kind) {
    return kind == LINE_STEPPED    ? line->cut_depth > 0
           : kind == LINE_SURVEYED ? line->surveyed_bound > 0
           : kind == LINE_FACETED  ? line->bound > 0
           : kind == LINE_PLOTTED  ? line->surveyed_bound > 0 && line->of[FEATURE_GRAPH] > 0
                                   : kind == LINE_DRAWN || line->of[FEATURE_GRAPH] > 0;
}

Chances chances_of(const LineEvidence *line) {
    const LogOdds logarithms = log_odds_of(line);
    Chances chances = {{0}};
    double sum = 0;
    for (LineKind kind = 0; kind < LINE_SHAKY; kind++) {
        chances.of[kind] = is_possible(line, kind) ? odds_from(logarithms.of[kind]) : 0;
        sum += chances.of[kind];
    }
    for (LineKind kind = 0; kind < LINE_SHAKY; kind++)
        chances.of[kind] /= sum;
    return chances;
}

static LineKind likeliest(const Chances *chances, LineKind first, LineKind end, double *sum) {
    LineKind best = first;
    for (LineKind kind = first; kind < end; kind++) {
        best = chances->of[kind] > chances->of[best] ? kind : best;
        *sum += chances->of[kind];
    }
    return best;
}

/* A wrong change costs by how far it moves; a missed one costs about the same whatever it is. */
static double odds_needed(double move, const Model *model) {
    return model->caution * pow(1 + move / SLIGHT_MOVE, model->caution_growth);
}

/* Among the kinds whose vertices are on the curve, but for rounding. */
static Verdict of_exact(const LineEvidence *line, const ShapeFacts *shape, const Model *model) {
    const Chances chances = chances_of(line);
    double stays = 0;
    double curves = 0;
    const LineKind staying = likeliest(&chances, LINE_DRAWN, LINE_FACETED, &stays);
    const LineKind kind = likeliest(&chances, LINE_FACETED, LINE_SHAKY, &curves);
    const double bound = kind == LINE_SURVEYED ? line->surveyed_bound : line->bound;
    const double move = kind == LINE_STEPPED ? line->cut_depth
                        : bound > 0          ? bound
                                             : line->surveyed_bound;
    if (curves <= stays * odds_needed(move / sqrt(share_judged(line->knots)), model))
        return (Verdict){.kind = staying, .confidence = stays};
    Verdict verdict = {
        .kind = kind, .confidence = curves, .bulge = bound * shape->size, .flowing = line->flowing};
    const double deviation = model->rounding_deviation * shape->rounding.reach;
    const double step = line->step * shape->size;
    const double cut =
        model_has(model, CASE_CUT) && kind == LINE_FACETED ? line->cut_bulge * shape->size : 0;
    if (kind == LINE_SURVEYED)
        verdict.step = line->usual_edge * shape->size;
    else if (kind == LINE_STEPPED)
        verdict.noise = (Noise){.kind = NOISE_STEPS,
                                .deviation = greater(deviation, model->step_deviation * step),
                                .spacing = step};
    else if (line->fine || cut > 0)
        verdict.noise = (Noise){.kind = NOISE_ROUNDING, .deviation = deviation, .spacing = 2 * cut};
    verdict.noise.shaky = shape->denoise != 0 && (line->jitter.height > deviation ||
                                                  shape->rounding.reach > INVISIBLE * shape->size);
    return verdict;
}

/* Slow wiggles call for a large deviation, but a thin stroke must keep its width. */
static double thin_enough(double deviation, double least, const LineEvidence *line,
                          const ShapeFacts *shape, const Model *model) {
    return lesser(deviation, greater(model->thin_deviation * line->width * shape->size, least));
}

static void weigh_wiggles(const LineEvidence *line, const ShapeFacts *shape, const Model *model,
                          Verdict *verdict) {
    const Jitter *jitter = &line->jitter;
    if (jitter->deviation <= model->beyond_rounding * verdict->noise.deviation)
        return;
    const double odds = odds_from(log_odds_of(line).of[LINE_SHAKY]);
    if (odds <= odds_needed(jitter->height / shape->size, model))
        return;
    verdict->kind = LINE_SHAKY;
    verdict->confidence = odds / (1 + odds);
    verdict->noise = (Noise){.kind = NOISE_JITTER,
                             .deviation = thin_enough(model->jitter_deviation * jitter->deviation,
                                                      jitter->height, line, shape, model),
                             .spacing = jitter->step,
                             .height = 4 * jitter->height};
}

/* Pixels and grids are proved by their coordinates, and are left unless the user asks. */
static void heed_raster(const LineEvidence *line, const ShapeFacts *shape, const Model *model,
                        Verdict *verdict) {
    const Pixels *pixels = &shape->raster->pixels;
    const double cell = grid_cell(&shape->raster->grid);
    const bool measured = shape->denoise == DENOISE_AUTO;
    const double coarsest = PIXELS_PER_LENGTH * shape->denoise;
    verdict->raster = shape->raster;
    verdict->noise = (Noise){.kind = NOISE_NONE};
    if (cell > 0) {
        verdict->kind = LINE_CONTOURED;
        verdict->confidence = 1;
        verdict->bulge = line->bound * shape->size;
        verdict->of_field = shape->of_field;
        const bool is_clean = shape->of_field && line->jitter.height == 0;
        if (cell <= (measured ? model->coarsest_grey * shape->size * !is_clean : coarsest))
            verdict->noise =
                (Noise){.kind = NOISE_GREY,
                        .deviation = greater(model->grey_deviation * cell, line->jitter.residual),
                        .spacing = cell,
                        .height = cell};
        return;
    }
    const bool removed = measured ? shape->raster->surely_pixels
                                  : pixels->size <= lesser(coarsest, shape->size / 2.5);
    if (removed || shape->raster->surely_pixels)
        *verdict = (Verdict){.kind = LINE_PIXELS, .confidence = 1, .raster = shape->raster};
    const double hidden = pixels->coarser * pixels->size;
    if (removed && !measured && pixels->coarser > 1 && hidden <= shape->denoise)
        verdict->noise = (Noise){.kind = NOISE_JITTER,
                                 .deviation = UNIFORM * hidden * sqrt(pixels->coarser),
                                 .spacing = pixels->size,
                                 .height = hidden};
    else if (removed)
        verdict->noise = (Noise){.kind = NOISE_PIXELS,
                                 .deviation = model->pixel_deviation * pixels->size,
                                 .spacing = pixels->size,
                                 .height = pixels->size,
                                 .lattice = pixels->step};
}

/* All the samples of one of a tracer's curves share their error, so each counts for less. */
static Verdict of_samples(const LineEvidence *line, const ShapeFacts *shape, const Model *model) {
    const Tracer *tracer = &shape->tracer;
    Verdict verdict = {
        .kind = LINE_CURVED, .confidence = 1, .rounding = model->least_noise * shape->part_size};
    if (tracer->pixel == 0)
        return verdict;
    verdict.kind = LINE_TRACED;
    verdict.confidence = tracer->confidence;
    verdict.noise =
        (Noise){.kind = NOISE_TRACE,
                .deviation = lesser(
                    model->trace_deviation * tracer->deviation,
                    greater(model->trace_thin * line->width * shape->size, tracer->deviation / 2)),
                .spacing = tracer->pixel,
                .height = TRACE_HEIGHT * tracer->pixel,
                .bias = model->trace_bias * tracer->bias};
    return verdict;
}

Verdict verdict_of(const LineEvidence *line, const ShapeFacts *shape, const Model *model) {
    if (shape->sampled)
        return of_samples(line, shape, model);
    Verdict verdict = of_exact(line, shape, model);
    if (shape->raster)
        heed_raster(line, shape, model, &verdict);
    /* The wiggles of a contour on a coarse grid are those of its field. */
    if (!noise_is_visible(&verdict.noise) && !(verdict.of_field && shape->denoise == DENOISE_AUTO))
        weigh_wiggles(line, shape, model, &verdict);
    verdict.rounding = shape->rounding.reach;
    return verdict;
}
