/* What the user asks to have done to one document. */
#ifndef PNSMOOTH_FORMATS_REQUEST_REQUEST_H
#define PNSMOOTH_FORMATS_REQUEST_REQUEST_H

#include "engine/drawing/drawing.h"
#include "formats/request/terms.h"
#include "formats/syntax/length.h"
#include "formats/syntax/method.h"

#include <stdint.h>

typedef enum {
    HANDLES_KEEP,  /* those that are there are followed and kept */
    HANDLES_ADD,   /* and the other shapes get some */
    HANDLES_REMOVE /* they are followed one last time */
} HandlesMode;

typedef enum {
    DXF_USUAL, /* that of the input, or else 2007 */
    DXF_2007,
    DXF_R12
} DxfVersion;

/* A node as Inkscape names it; both numbers count from 0. */
typedef struct {
    Slice id;
    uint32_t subpath, node;
} NodeName;

typedef ARRAY_OF(NodeName) NodeNames;

/* A shape as an editor has changed it. */
typedef struct {
    const Shape *shape; /* its new path, annotations, decimals and method */
    Point axis[2];      /* unless they are equal: on the line that it is being kept symmetric in */
} Redrawing;

/* One shape that is to be smoothed alone, and to have hidden handles or to lose them. */
typedef struct {
    size_t shape;             /* among the drawing's */
    const Redrawing *redrawn; /* or NULL */
} Focus;

typedef struct {
    Method method;
    bool scheme_given, degree_given, corners_given; /* these override what handles remember */
    bool emit_given;
    Settings settings;                               /* without its lengths */
    Length tolerance, denoise, join_reach, max_move; /* 0 if not given */
    Length unit;   /* of the drawing, in pixels; 0 to go by the file */
    bool to_scale; /* the result is for a machine, so its true size matters */
    DxfVersion dxf_version;
    Slices ids, skips;
    NodeNames nodes;
    const Focus *focus; /* or NULL */
    const bool *only;   /* for each shape, whether it may change; or NULL */
    bool only_guided;   /* shapes without handles are left as they are */
    bool needs_guides;  /* a drawing without any is an error */
    HandlesMode handles;
    bool ignores_annotations;
    bool joins; /* is given; the loose lines of a DXF are joined even if not */
    bool compares;
    Audience audience;
    bool explains; /* the report is to have a row for each shape */
    bool sketches; /* and the geometry of each, for a viewer */
    bool measures; /* the report is to have the corners and the greatest move */
} Request;

/* Whether the name, as --id and --skip take it, is "@" and that number of a byte. */
static inline bool name_is_place(Slice name, uint32_t place) {
    char spelt[16];
    return name.length > 0 && *name.start == '@' &&
           snprintf(spelt, sizeof spelt, "@%u", place) > 0 && slice_is(name, spelt);
}

/* As with no options, but for the number of workers, which is zero. */
static inline Request usual_request(void) {
    return (Request){.method = {.rule = {SCHEME_AUTO, DEFAULT_DEGREE}},
                     .settings = {.levels = NOT_SET,
                                  .precision = NOT_SET,
                                  .shared_borders = true,
                                  .model = &fitted_model}};
}

#endif
