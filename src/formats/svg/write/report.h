/* What there is to tell the user about one document. */
#ifndef PNSMOOTH_FORMATS_SVG_WRITE_REPORT_H
#define PNSMOOTH_FORMATS_SVG_WRITE_REPORT_H

#include "formats/svg/layout/svg_drawing.h"

/* Why nothing was smoothed. */
typedef enum {
    IDLE_NOT,
    IDLE_NO_POLYLINES,
    IDLE_LOOSE_LINES,
    IDLE_ALL_CORNERS,
    IDLE_CORNERS_KEPT,
    IDLE_TOO_MANY_ARCS,
    IDLE_MOVE_LIMITED,
    IDLE_SERIES,
    IDLE_PIXELS,
    IDLE_NO_CHART,
    IDLE_HELD_BY_NEIGHBOURS,
    IDLE_PROTECTED,
    IDLE_STYLED_LINES,
    IDLE_NOTHING_TO_ROUND
} Idleness;

enum { MOST_GAPS_TOLD = 4 };

/* The outlines that --join has left open. */
typedef struct {
    size_t outlines, gap_count;
    Gap gaps[MOST_GAPS_TOLD]; /* the first ones, in the root's coordinates */
} Openings;

/* What was thought of one shape, and done to it. */
typedef struct {
    char *name; /* owned: its id; or NULL, and then it has a line */
    int line;
    const char *verdict;
    double confidence, move;
    size_t nodes_before, nodes_after;
} Account;

typedef struct {
    Problems warnings;
    ARRAY_OF(Account) accounts; /* if the request `explains` */
    double pixels_per_unit;     /* of its lengths */
    bool is_physical;           /* its size is given in a unit of length */
    Idleness idleness;
    Openings openings;
    size_t coarse_holes; /* regular polygons that stay, although arcs were asked for */
    size_t shapes, smoothed, with_handles;
    /* Of the smoothed shapes, and only if the request `measures`. */
    size_t nodes_before, nodes_after, corners;
    double greatest_move;
} Report;

/* `nodes` is from svg_rewrite. Returns false when memory runs out. */
bool report_make(Report *report, SvgDrawing *svg, const size_t *nodes);
void report_free(Report *report);

#endif
