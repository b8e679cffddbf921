#include "engine/verdict/evidence.h"

#include "engine/verdict/census.h"
#include "engine/verdict/cuts.h"
#include "engine/verdict/decide.h"
#include "engine/verdict/even_steps.h"
#include "engine/verdict/graph.h"

/* Fewer turns than this say nothing of a line's texture. */
enum { FEWEST_FOR_TEXTURE = 10 };
enum { KNOTS_PER_REVERSAL = 7 };
/* A glyph or an icon seldom has more than few, and beyond many their evidence hardly grows. */
enum { FEW_LINES = 10, MANY_LINES = 40 };

static double doublings(double count) {
    return log2(1 + lesser(count, PLENTY));
}

static double doublings_of_size(double length, const ShapeFacts *shape) {
    return log2(greater(length / (0.01 * shape->size), 0.01));
}

static void set_all(LineEvidence *line, const double values[FEATURE_COUNT]) {
    for (Feature f = 0; f < FEATURE_COUNT; f++)
        line->of[f] = (float)values[f];
}

static double width_of(const Polyline *line, double length) {
    double area = 0;
    for (uint32_t i = 0; line->closed && i < line->count; i++)
        area += point_cross(point_sub(polyline_point(line, i), line->vertices->at),
                            polyline_edge(line, i));
    return line->closed ? fabs(area) / length : INFINITY;
}

static void add_wiggles(const Polyline *polyline, Graph graph, const ShapeFacts *shape,
                        const Model *model, LineEvidence *line) {
    const bool told = shape->denoise > 0;
    const bool even = graph.even && !polyline->closed;
    const double tallest = told ? shape->denoise : model->tallest_jitter * shape->part_size;
    /* The slow wiggles of a graph are its data, unless the user says how tall the noise is. */
    Jitter jitter =
        jitter_measure(polyline, point_scale(graph.axis, even), tallest, told || !even, model);
    if (jitter.height < UNIFORM * shape->rounding.reach / 2)
        jitter.height = jitter.deviation = 0;
    line->jitter = jitter;
    if (jitter.height == 0)
        return;

    const double cover = 4.0 * polyline->count * jitter.height * jitter.step / square(shape->size);
    line->of[FEATURE_WIGGLE_SIZE] = (float)doublings_of_size(jitter.height, shape);
    line->of[FEATURE_WIGGLE_STEEPNESS] = (float)doublings(10 * jitter.height / jitter.step);
    line->of[FEATURE_WIGGLE_CLEARNESS] = (float)doublings(jitter.height / shape->rounding.reach);
    line->of[FEATURE_WIGGLE_STRIDE] = (float)doublings(greater(jitter.stride - 1, 0));
    line->of[FEATURE_WIGGLE_REVERSALS] = jitter.reversals;
    line->of[FEATURE_WIGGLE_COVER] = (float)doublings(square(cover));
    line->of[FEATURE_TOLD] = told;
}

/* The squares on the edges of a route through dots cover about a quarter of that on its size. */
static double roaming(const Census *c, double edges, const ShapeFacts *shape) {
    const double cover = square(c->length / shape->size) / edges;
    return greater(c->coarse - c->deliberate, 0) / edges * clamp(log2(edges / 100), 0, 2) *
           lesser(8 * cover, 1);
}

static LineEvidence of_line(const Knots *knots, const Census *c, const ShapeFacts *shape,
                            const Model *model) {
    const Graph graph = graph_of(knots->line, shape->rounding.reach);
    /* Any convex loop goes out and back. */
    const bool is_graph = !point_is_zero(graph.axis) && (!knots->closed || c->reversals > 0);
    double plotted = 0;
    double data = 0;
    for (const Knot *k = knots->at; is_graph && k < knots_end(knots); k++) {
        plotted += knot_is_plotted(k, shape->rounding.reach, model);
        data += knot_is_datum(k, shape->rounding.reach, model);
    }
    const EvenSteps steps = even_steps_measure(knots->line, shape->rounding.reach);
    const double each = 1 / greater(c->knots, 1);
    const double sample = share_judged(c->knots);
    const double edges = (double)knots_edges(knots);
    const double smooth_bends = (0.75 * c->inner - c->rough_bends) / greater(c->inner, 1);
    LineEvidence line = {
        .knots = (float)c->knots,
        .step = (float)(steps.step / shape->size),
        .cut_depth = (float)(steps.depth / shape->size),
        .cut_bulge = (float)(cuts_greatest_bulge(knots->line,
                                                 (CutTest){shape->rounding.reach, shape->as_arcs}) /
                             shape->size),
        .width = (float)(width_of(knots->line, c->length) / shape->size)};
    set_all(&line,
            (double[FEATURE_COUNT]){
                [FEATURE_ALWAYS] = 1,
                [FEATURE_KNOTS] = doublings(c->knots),
                [FEATURE_CLOSED] = knots->closed,
                [FEATURE_SMALL_LOOP] = knots_are_few(knots),
                [FEATURE_REGULAR] = doublings(sample * c->regular),
                [FEATURE_REGULAR_SHARE] = c->regular * each,
                [FEATURE_STEADY] = doublings(sample * c->steady),
                [FEATURE_EXACT] = doublings(sample * c->exact),
                [FEATURE_FILLETS] = doublings(sample * c->fillets),
                [FEATURE_SMOOTHNESS] = smooth_bends * doublings(c->inner),
                [FEATURE_USUAL_TURN] = (c->gentle_turns + ROUND_TURN / 2) / (c->gentle + 0.5),
                [FEATURE_REVERSALS] = c->reversals * each,
                [FEATURE_DELIBERATE] = c->deliberate * each,
                [FEATURE_COARSE] = c->coarse * each,
                [FEATURE_SHARP] = c->sharp * each,
                [FEATURE_PERIODIC] = c->periodic * each,
                [FEATURE_PARALLEL] = c->parallel / edges,
                [FEATURE_IDLE] = log2((double)knots->line->count / (double)knots->count),
                [FEATURE_UNEVEN_EDGES] = c->uneven_edges * each,
                [FEATURE_UNEVEN_BULGES] = (c->uneven_bulges + 0.5) / (c->bulge_pairs + 1),
                [FEATURE_EDGE] = doublings_of_size(c->length / edges / sqrt(sample), shape),
                [FEATURE_NOISE] = doublings_of_size(shape->rounding.reach / sqrt(sample), shape),
                [FEATURE_ROAMING] = roaming(c, edges, shape),
                [FEATURE_GRAPH] = is_graph,
                [FEATURE_GRAPH_SMOOTH] = plotted * each,
                [FEATURE_GRAPH_SMOOTH_KNOTS] = doublings(sample * plotted),
                [FEATURE_GRAPH_OTHER_KNOTS] =
                    doublings(sample * is_graph * greater(c->knots - 2 * plotted, 0)),
                [FEATURE_GRAPH_EVEN] = data * each,
                [FEATURE_GRAPH_REVERSALS] = is_graph * c->reversals * each,
                [FEATURE_EVEN_STEPS] = steps.step > 0,
                [FEATURE_CUTS_BY_STEP] = doublings(sample * steps.by_step),
                [FEATURE_OTHER_CUTS] = doublings(sample * steps.other),
                [FEATURE_SHAPE_CURVES] = shape->has_curves});
    if (shape->denoise != 0)
        add_wiggles(knots->line, graph, shape, model, &line);
    return line;
}

/* The gentle knots say how coarse the facets are, as far as the regular ones bear that out. */
static double bound_of(BulgeLists *bulges, const Model *model) {
    return bulges->regular.count == 0
               ? 0
               : lesser(quantile(&bulges->gentle, model->bound_quantile),
                        model->bound_stretch * quantile(&bulges->regular, model->bound_quantile));
}

/* A coast turns back so often that a fit has no vertices to average, at many times the cost. */
static bool is_ragged(const Census *all) {
    return all->reversals > FEWEST_FOR_TEXTURE + all->knots / KNOTS_PER_REVERSAL;
}

static void add_shape(const Census *all, BulgeLists *bulges, const ShapeFacts *shape,
                      const Model *model, size_t count, LineEvidence *lines) {
    const double bound = bound_of(bulges, model);
    const bool any = bulges->unsharp.count > 0;
    const double surveyed = any ? lesser(quantile(&bulges->unsharp, model->surveyed_quantile),
                                         model->widest_surveyed * shape->size)
                                : 0;
    const double usual_edge = any ? quantile(&bulges->lengths, 0.5) : 0;
    for (size_t i = 0; i < count; i++) {
        LineEvidence *line = &lines[i];
        line->bound = (float)(bound / shape->size);
        line->surveyed_bound = (float)(surveyed / shape->size);
        line->usual_edge = (float)(usual_edge / shape->size);
        line->fine =
            bound < model->fine_facets * lesser(shape->rounding.reach, shape->rounding.step) &&
            all->regular > model->fewest_rounded && !is_ragged(all) &&
            all->gentle_turns < model->fine_turning * all->gentle;
        line->flowing =
            all->knots >= FEWEST_FOR_TEXTURE && 100 * (all->sharp + all->deliberate) < all->knots;
    }
}

/* The regular knots of a line, as far as it seems by itself to be drawn. */
static double doubtful_knots(const Census *own, const LineEvidence *line) {
    if (own->regular == 0)
        return 0;
    const Chances alone = chances_of(line);
    return own->regular * (alone.of[LINE_DRAWN] + alone.of[LINE_DATA]);
}

/* Among many drawn lines some knots are regular by chance, which must not add up to proof. */
static bool add_other_lines(const Census *all, const ShapeFacts *shape, const Census *each,
                            size_t count, Arena *arena, LineEvidence *lines) {
    double *doubtful = ARENA_NEW(arena, double, count);
    const double crowd = log2(clamp((double)count, FEW_LINES, MANY_LINES) / FEW_LINES);
    double all_doubtful = 0;
    for (size_t i = 0; doubtful && i < count; i++)
        all_doubtful += doubtful[i] = crowd > 0 ? doubtful_knots(&each[i], &lines[i]) : 0;
    for (size_t i = 0; doubtful && i < count; i++) {
        const double regular = all->regular - each[i].regular;
        const double doubt = (all_doubtful - doubtful[i]) / greater(regular, 1);
        const double bound = lines[i].bound * shape->size;
        const double usual = each[i].gentle_bulges / greater(each[i].gentle, 1);
        const bool alike = regular > 0 && usual < 2 * bound && bound < 2 * usual;
        float *of = lines[i].of;
        of[FEATURE_SHAPE_REGULAR] = (float)doublings(regular);
        of[FEATURE_SHAPE_STEADY] = (float)doublings(all->steady - each[i].steady);
        of[FEATURE_SHAPE_ALIKE] = (float)doublings(alike * each[i].gentle);
        of[FEATURE_SHAPE_DOUBT] = (float)(doubt * crowd);
    }
    return doubtful != NULL;
}

static Measures room_for(size_t count, Arena *arena) {
    return (Measures){ARENA_NEW(arena, float, count), 0, count};
}

bool evidence_measure(const Knots *lines, size_t count, const ShapeFacts *shape, const Model *model,
                      Arena *arena, LineEvidence *evidence) {
    size_t knots = 0;
    for (size_t i = 0; i < count; i++)
        knots += (size_t)lines[i].count;
    BulgeLists bulges = {room_for(knots, arena), room_for(knots, arena), room_for(knots, arena),
                         room_for(knots, arena)};
    Census *each = ARENA_NEW(arena, Census, count);
    Census all = {0};
    if (!each || !bulges.gentle.items || !bulges.regular.items || !bulges.unsharp.items ||
        !bulges.lengths.items)
        return false;
    for (size_t i = 0; i < count; i++) {
        const Census own = each[i] = census_take(&lines[i], shape->rounding.reach, model, &bulges);
        evidence[i] = of_line(&lines[i], &own, shape, model);
        all.knots += own.knots;
        all.regular += own.regular;
        all.steady += own.steady;
        all.gentle += own.gentle;
        all.gentle_turns += own.gentle_turns;
        all.sharp += own.sharp;
        all.reversals += own.reversals;
        all.deliberate += own.deliberate;
    }
    add_shape(&all, &bulges, shape, model, count, evidence);
    return count == 1 || add_other_lines(&all, shape, each, count, arena, evidence);
}
