#include "analyze/facets.h"

#define GENTLE_TURN 0.66
#define EVEN_LENGTHS 3.0
#define LIKE_CURVATURE 2.0
#define BOUND_QUANTILE 0.8

void facets_begin(FacetEvidence *evidence) {
    evidence->regular.count = evidence->any.count = 0;
    evidence->vertices = evidence->designed = 0;
}

static bool is_alike(double a, double b, double factor) {
    return a * b > 0 && fabs(a) < factor * fabs(b) && fabs(b) < factor * fabs(a);
}

static bool is_gentle(const Knot *k) {
    return !k->corner && fabs(k->turn) < GENTLE_TURN;
}

/* Whether `other`, across an edge of `length`, bends like `k`: as more of the curve, or as the
 * point where it runs into a line. */
static bool agrees(const Knot *k, const Knot *other, double length, double beyond) {
    return is_gentle(other) &&
           (is_alike(length, beyond, EVEN_LENGTHS)
                ? is_alike(k->curvature, other->curvature, LIKE_CURVATURE)
                : is_alike(k->curvature, 2 * other->turn / length, LIKE_CURVATURE));
}

bool facets_gather(FacetEvidence *evidence, const Knots *knots, double noise) {
    (void)noise;
    const size_t count = (size_t)knots->count;
    if (!ARRAY_RESERVE(&evidence->regular, evidence->regular.count + count) ||
        !ARRAY_RESERVE(&evidence->any, evidence->any.count + count))
        return false;
    evidence->vertices += count;
    const ptrdiff_t skip = knots->closed ? 0 : 1;
    for (const Knot *k = knots->at + skip; k < knots->at + knots->count - skip; k++) {
        if (!is_gentle(k) || !is_alike(k[-1].length, k->length, EVEN_LENGTHS))
            continue;
        const float bulge = (float)(fabs(k->curvature) * k[-1].length * k->length / 8);
        evidence->any.items[evidence->any.count++] = bulge;
        if (agrees(k, k - 1, k[-1].length, k[-2].length) ||
            agrees(k, k + 1, k->length, k[1].length))
            evidence->regular.items[evidence->regular.count++] = bulge;
    }
    return true;
}

/* Hoare's selection: qsort would take as long as the rest of the analysis. */
static double quantile(Bulges *bulges, double share) {
    float *v = bulges->items;
    const ptrdiff_t wanted = (ptrdiff_t)(share * (double)(bulges->count - 1) + 0.5);
    for (ptrdiff_t low = 0, high = (ptrdiff_t)bulges->count - 1; low < high;) {
        const float pivot = v[wanted];
        ptrdiff_t i = low;
        ptrdiff_t j = high;
        while (i <= j) {
            while (v[i] < pivot)
                i++;
            while (pivot < v[j])
                j--;
            if (i <= j) {
                const float kept = v[i];
                v[i++] = v[j];
                v[j--] = kept;
            }
        }
        low = j < wanted ? i : low;
        high = wanted < i ? j : high;
    }
    return v[wanted];
}

Facets facets_judge(FacetEvidence *evidence, double size, double noise, bool has_curves) {
    Facets facets = {.noise = noise};
    (void)has_curves;
    if (evidence->regular.count == 0)
        return facets;
    facets.bulge = quantile(&evidence->regular, BOUND_QUANTILE);
    if (evidence->regular.count < 4 && facets.bulge > 0.015 * size)
        facets.bulge = 0;
    return facets;
}

void facets_free(FacetEvidence *evidence) {
    ARRAY_FREE(&evidence->regular);
    ARRAY_FREE(&evidence->any);
}
