/* What there is to tell the user about one document. */
#ifndef PNSMOOTH_FORMATS_REQUEST_REPORT_H
#define PNSMOOTH_FORMATS_REQUEST_REPORT_H

#include "engine/topology/gaps.h"
#include "formats/request/request.h"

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
    IDLE_NO_LUMPS,
    IDLE_NO_CHART,
    IDLE_HELD_BY_NEIGHBOURS,
    IDLE_PROTECTED,
    IDLE_STYLED_LINES,
    IDLE_NOTHING_TO_ROUND,
    IDLE_NOT_FACETED,
    IDLE_TIED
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
    uint32_t place;
    const char *verdict;
    double confidence, move;
    size_t nodes_before, nodes_after;
} Account;

typedef struct {
    Problems warnings;
    Problems notes;             /* what was assumed; they fail no file */
    Text inspection;            /* what a machine would cut, if the request `measures` */
    ARRAY_OF(Account) accounts; /* if the request `explains` */
    Text sketches;              /* if it `sketches`: see sketch.h */
    Point sheet;                /* then the size of an SVG, in the CSS pixels that those are in */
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

/* The edges of the chosen shapes, by what they are part of. */
typedef struct {
    size_t loose, free, held, protected;
    size_t series, pixels, curves, too_curved; /* among the free ones */
} EdgeCounts;

void edges_count(const Shape *shape, bool protected, EdgeCounts *counts);
Idleness idleness_of(const EdgeCounts *all, const Request *request);

/* What the format knows of a shape. */
typedef struct {
    Slice name;     /* empty if it has none */
    int line;       /* needed only if the request `explains` */
    uint32_t place; /* the byte that it starts at */
    size_t nodes;   /* of its new path; 0 if it has none */
} ShapeEntry;

/* Returns false when memory runs out. */
bool report_add_shape(Report *report, const Request *request, const Shape *shape, ShapeEntry entry);
void report_free(Report *report);

#endif
