/* One level of the subdivision schemes (Lipovetsky and Dyn, section 3), on an open run of pairs.
 * The paper treats only endless polygons; the end rules here keep both end points, are the same
 * from either end, and keep circles. A loop is refined as an open run with margins. */
#ifndef PNSMOOTH_SUBDIVIDE_SCHEME_H
#define PNSMOOTH_SUBDIVIDE_SCHEME_H

#include "subdivide/average.h"

typedef enum {
    SCHEME_AUTO,
    SCHEME_M4PT,
    SCHEME_MLR,
    SCHEME_L4PT,
    SCHEME_LLR,
    SCHEME_MONOTONE
} Scheme;

typedef struct {
    Scheme scheme;
    unsigned degree; /* of MLR and LLR */
} Rule;

/* Pairs at even steps of the parameter, both ends included. In a staggered run, as MLR of even
 * degree makes, the inner pairs lie half a step from where they would. */
typedef struct {
    Pairs pairs, spare;
    bool staggered;
} Refinement;

/* The classical schemes are the same rules with every normal equal. */
static inline bool rule_is_linear(Rule rule) {
    return rule.scheme == SCHEME_L4PT || rule.scheme == SCHEME_LLR;
}

static inline bool rule_is_lane_riesenfeld(Rule rule) {
    return rule.scheme == SCHEME_MLR || rule.scheme == SCHEME_LLR;
}

/* MLR of degree 1 makes exactly one circular arc of each edge. */
static inline bool rule_makes_arcs(Rule rule) {
    return rule.scheme == SCHEME_MLR && rule.degree == 1;
}

/* Whether the curve passes through the vertices. */
static inline bool rule_interpolates(Rule rule) {
    return !rule_is_lane_riesenfeld(rule) || rule.degree == 1;
}

/* How many edges to each side have a say in the curve along an edge. */
size_t rule_reach(Rule rule);

/* Doubles the pairs, of which there are at least two. False when memory runs out. */
bool refinement_step(Refinement *run, Rule rule);
void refinement_free(Refinement *run);

#endif
