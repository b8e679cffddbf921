/* The shapes that --join may touch, and which of them look alike. */
#ifndef PNSMOOTH_FORMATS_SVG_JOIN_CANDIDATE_H
#define PNSMOOTH_FORMATS_SVG_JOIN_CANDIDATE_H

#include "formats/svg/layout/svg_drawing.h"

/* What may vary along a pen stroke. */
typedef enum { NIB_WIDTH, NIB_OPACITY, NIB_STROKE_OPACITY, NIB_COLOUR, NIB_COUNT } NibProperty;

/* As the element's own attributes give it; the start of a value is NULL where they do not. */
typedef struct {
    Slice values[NIB_COUNT];
} Nib;

typedef struct {
    uint64_t look;  /* a digest of what decides its look, and of its parent */
    uint64_t frame; /* the same without the nib */
    uint32_t shape;
    uint32_t level; /* how many elements before it paint an area */
    bool stays;     /* it is referred to, or has a title or the like, so it has a look of its own */
} Candidate;

typedef ARRAY_OF(Candidate) Candidates;

/* In the document's order. Returns false when memory runs out. */
bool candidates_find(SvgDrawing *svg, Candidates *candidates);
Nib nib_of(const Document *document, uint32_t element);
/* Prepares a candidate to be written as a path that other lines have been joined to. */
void candidate_make_path(const SvgDrawing *svg, uint32_t shape);

#endif
