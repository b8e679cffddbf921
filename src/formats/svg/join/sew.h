/* Gives each set of elements that seams connect one path, in the first of them. */
#ifndef PNSMOOTH_FORMATS_SVG_JOIN_SEW_H
#define PNSMOOTH_FORMATS_SVG_JOIN_SEW_H

#include "engine/topology/join.h"
#include "formats/svg/join/candidate.h"

/* The subpath that a strand is. */
typedef struct {
    uint32_t member;
    PathPlace move, end;
} StrandSource;

/* Candidates that look alike, and their strands. */
typedef struct {
    const Candidate *members;
    uint32_t member_count;
    Tangle tangle;
    ARRAY_OF(StrandSource) sources;
    ARRAY_OF(Stitch) stitches;
} Bundle;

/* Marks the other elements for removal. Returns false when memory runs out. */
bool bundle_sew(SvgDrawing *svg, const Bundle *bundle);

#endif
