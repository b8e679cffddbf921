/* The `data-normals` attribute: for each vertex as written, a vector, "auto" or "corner". */
#ifndef PNSMOOTH_FORMATS_SYNTAX_ANNOTATIONS_H
#define PNSMOOTH_FORMATS_SYNTAX_ANNOTATIONS_H

#include "engine/drawing/drawing.h"
#include "formats/syntax/path_data.h"

typedef enum {
    ANNOTATIONS_OK,
    ANNOTATIONS_MALFORMED,
    ANNOTATIONS_ZERO,
    ANNOTATIONS_WRONG_COUNT
} AnnotationsResult;

/* Fills one annotation for each verb of the path. Sets `*entries` to how many it could read. */
AnnotationsResult annotations_parse(Slice text, const ParsedPath *parsed, Annotation *annotations,
                                    size_t *entries);

#endif
