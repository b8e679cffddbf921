#include "restore/census.h"

/* A limit on a rough line's bound, as a share of the shape's size, so that a coarse one stays near.
 */
#define ROUGHEST 0.015

/* For a shape with a vertex at the middle of most edges, as potrace writes them: hardly a design
 * has. */
#define TRACED_ODDS 5.0

/* No coast turns by more than ROUND_TURN at this share of its vertices; a traced gear does. */
#define TOOTHED_SHARE 0.78

/* Fewer turns than this say nothing of a line's texture. */
enum { FEWEST_FOR_TEXTURE = 10, FEWEST_PLOTTED = 6 };

static double log_count(double count) {
    return log2(1 + count);
}

static bool is_traced(const Census *c) {
    return 3 * c->halved > 2 * c->vertices;
}

/* The logarithm of the odds that the shape is a faceted curve, and not drawn with straight lines.
 */
static double faceted_odds(const Census *c, double bound, const ShapeFacts *shape, const Model *m) {
    const double evidence = m->odds_convincing * log_count(c->convincing) +
                            m->odds_steady * log_count(c->steady) +
                            (c->fillets > 0 ? m->odds_fillet : 0) +
                            (is_traced(c) && 10 * c->convincing > c->vertices ? TRACED_ODDS : 0);
    const double disorder =
        m->odds_reversals * c->reversals / c->vertices + m->odds_erratic * log_count(c->erratic);
    const double coarseness = m->odds_turn * c->regular_turns / c->regular +
                              m->odds_bound * log2(bound / (m->usual_bound * shape->size));
    const double setting =
        (shape->has_curves ? m->odds_curves : 0) + m->odds_graph * c->in_graphs / c->vertices;
    return evidence - disorder - coarseness - setting;
}

/* And that it is a natural line, which is irregular at every scale. */
static double rough_odds(const Census *c, const ShapeFacts *shape, const Model *m) {
    const double evidence = m->rough_vertices * log_count(c->vertices) +
                            m->rough_reversals * c->reversals / c->vertices +
                            (shape->has_neighbours ? m->rough_neighbours : 0);
    const double order = m->rough_sharp * c->sharp + m->rough_deliberate * c->deliberate +
                         m->rough_steady * c->steady;
    return evidence - order / c->vertices - m->rough_doubt;
}

/* Of a graph that is not clearly a function. A few values can look smooth by chance. */
static bool is_data(const Census *c, const Model *m) {
    return c->reversals > m->series_reversals * c->vertices ||
           (2 * c->stepped > c->vertices &&
            c->plotted < greater(FEWEST_PLOTTED, m->data_share * c->vertices));
}

bool facets_measure(const ShapeFacts *shape, const Model *model, Arena *arena, Facets *facets) {
    Census c;
    if (!census_take(shape, model, arena, &c))
        return false;
    *facets = (Facets){.noise = shape->noise};
    const bool graph = 2 * c.in_graphs > c.vertices;
    facets->plotted = model_has(model, CASE_GRAPH) && c.plotted >= FEWEST_PLOTTED &&
                      c.plotted > model->plotted_share * (c.in_graphs - 2);
    facets->series = graph && !facets->plotted;
    if (c.bulges.count == 0 || (facets->series && is_data(&c, model)))
        return true;
    facets->convincing = c.convincing;
    facets->usual_turn = c.regular_turns / greater(c.regular, 1);
    facets->flowing = c.vertices >= FEWEST_FOR_TEXTURE && c.sharp + c.deliberate == 0;
    const bool toothed = c.coarse > TOOTHED_SHARE * c.vertices;
    if (!graph && !toothed && !is_traced(&c) && !shape->has_curves &&
        c.vertices >= FEWEST_FOR_TEXTURE && rough_odds(&c, shape, model) > 0) {
        facets->bulge = lesser(quantile(&c.bulges, model->rough_quantile), ROUGHEST * shape->size);
        facets->rough_edge = quantile(&c.lengths, 0.5);
    } else if (c.convincing > 0) {
        const double bound =
            lesser(quantile(&c.regular_bulges, model->bound_quantile),
                   model->bound_stretch * quantile(&c.convincing_bulges, model->bound_quantile));
        facets->bulge = facets->plotted || faceted_odds(&c, bound, shape, model) > 0 ? bound : 0;
    }
    facets->series = facets->series && facets->bulge == 0;
    facets->designed = facets->bulge == 0 && shape->has_curves;
    return true;
}
