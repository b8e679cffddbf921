/* What a line is believed to be. The stages that make its curve read this, and not the evidence. */
#ifndef PNSMOOTH_ENGINE_VERDICT_VERDICT_H
#define PNSMOOTH_ENGINE_VERDICT_VERDICT_H

#include "engine/geom/knots.h"
#include "engine/verdict/model.h"
#include "engine/verdict/noise.h"
#include "engine/verdict/raster.h"

/* Between the turns of a nonagon and of a decagon: a regular polygon of ten sides is a circle. */
#define ROUND_TURN (38 * DEGREE)

/* Just over the turn of a pentagon, which is the coarsest hole that OpenSCAD makes by default. */
#define COARSE_TURN (74 * DEGREE)

/* Beyond this, more of anything proves no more. */
#define PLENTY 1000.0

/* Among very many knots anything occurs by chance, so a long line is judged as a part of itself. If
 * it fills an area, that part is narrower by the root of its share. */
static inline double share_judged(double knots) {
    return PLENTY / greater(knots, PLENTY);
}

/* How a line was made. */
typedef enum {
    LINE_DRAWN,     /* its straight edges are meant */
    LINE_DATA,      /* its vertices are measurements */
    LINE_FACETED,   /* they are on a curve, and at its corners */
    LINE_PLOTTED,   /* they are on the graph of a function, at even steps along an axis */
    LINE_STEPPED,   /* they are at even steps along an outline, and miss its corners */
    LINE_SURVEYED,  /* they are on a line that is irregular at every scale, such as a coast */
    LINE_SHAKY,     /* they are scattered about a curve, as a pen's are */
    LINE_CONTOURED, /* they are where a curve crosses the lines of a grid */
    LINE_PIXELS,    /* they follow the edges of pixels */
    LINE_TRACED,    /* they are samples of a tracer's lumpy curves */
    LINE_CURVED,    /* they are samples of clean curves */
    LINE_KINDS
} LineKind;

typedef struct {
    LineKind kind;
    /* The probability of a curve, if it is taken for one; or else of none. Zero if not judged. */
    double confidence;
    double rounding; /* how far that may have moved a vertex */
    /* An edge of length d on a curve of curvature k bulges by k d^2 / 8, and whatever made the
     * facets kept that under this bound. Zero if the line is no curve. */
    double bulge;
    double step;          /* the usual edge of a surveyed line; or zero */
    const Raster *raster; /* NULL unless it shows pixels or a grid */
    Noise noise;
    bool flowing;  /* hardly any of its turns is sharp or deliberate */
    bool coarse;   /* the user says that its circles may have as few as five sides */
    bool of_field; /* a contour of a plot, which has no corner that a fit could find */
} Verdict;

const char *line_kind_name(LineKind kind);

/* The size of a cell of a contour's grid; zero for any other line. */
static inline double verdict_cell(const Verdict *verdict) {
    return verdict->raster ? grid_cell(&verdict->raster->grid) : 0;
}

/* A loop of so few sides is taken for a polygon unless there is clear evidence of a curve. */
static inline bool knots_are_few(const Knots *knots) {
    return knots->closed && knots->count < 10;
}

/* Whether the turn at `k` is a right angle, as far as rounding can tell. */
static inline bool knot_is_square(const Knot *k, double noise) {
    return fabs(fabs(k->turn) - PI / 2) * knot_shorter_edge(k) < 2 * noise;
}

#endif
