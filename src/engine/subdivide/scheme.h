/* One level of the subdivision schemes (Lipovetsky and Dyn, section 3), on an open run of pairs.
 * The paper treats only endless polygons; the end rules here keep both end points, are the same
 * from either end, and keep circles. A loop is refined as an open run with margins. */
#ifndef PNSMOOTH_ENGINE_SUBDIVIDE_SCHEME_H
#define PNSMOOTH_ENGINE_SUBDIVIDE_SCHEME_H

#include "engine/subdivide/pairs.h"

typedef enum {
    SCHEME_AUTO,
    SCHEME_M4PT,
    SCHEME_MLR,
    SCHEME_L4PT,
    SCHEME_LLR,
    SCHEME_MONOTONE,
    SCHEME_FAIR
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
    ARRAY_OF(uint64_t) rough; /* a bit for each step that is being sampled */
} Refinement;

/* The classical schemes are the same rules with every normal equal. */
static inline bool rule_is_linear(Rule rule) {
    return rule.scheme == SCHEME_L4PT || rule.scheme == SCHEME_LLR;
}

static inline bool rule_is_lane_riesenfeld(Rule rule) {
    return rule.scheme == SCHEME_MLR || rule.scheme == SCHEME_LLR;
}

/* These subdivide nothing: their splines are finished cubics. */
static inline bool rule_makes_cubics(Rule rule) {
    return rule.scheme == SCHEME_MONOTONE || rule.scheme == SCHEME_FAIR;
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
static inline size_t rule_reach(Rule rule) {
    return rule_is_lane_riesenfeld(rule) ? rule.degree / 2 + 1 : 3;
}

/* Whether its points can be moved to where further levels would take them. */
static inline bool rule_is_extrapolated(Rule rule) {
    return !rule_interpolates(rule) && rule.degree % 2 == 1;
}

/* Otherwise its points depend on their level. */
static inline bool rule_gives_limits(Rule rule) {
    return rule_interpolates(rule) || rule_is_extrapolated(rule);
}

/* Doubles the pairs, of which there are at least two. False when memory runs out. */
DECLARE_KERNEL(bool, refinement_step, Refinement *run, Rule rule);

static inline void refinement_free(Refinement *run) {
    pairs_free(&run->pairs);
    pairs_free(&run->spare);
    ARRAY_FREE(&run->rough);
}

#endif
