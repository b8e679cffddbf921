/* The whole job for one document: from a file's bytes to the smoothed SVG's. */
#ifndef PNSMOOTH_SVG_CONVERT_H
#define PNSMOOTH_SVG_CONVERT_H

#include "svg/report.h"
#include "xml/edit.h"

typedef enum {
    FOR_EDITING, /* an SVG file, in the input's encoding */
    FOR_DRAWING  /* input for a renderer: UTF-8, without guides */
} Purpose;

typedef struct {
    Slices pieces; /* the result, unpacked */
    bool changed;  /* if not, the pieces are the input's very bytes */
    Point size;    /* of the page in CSS pixels; zero if the document does not say */
    Report report;

    Document document;
    Editor editors[MOST_WORKERS];
    Text encoded;
} Conversion;

/* `file` must outlive the conversion. Free the conversion also after a failure. */
bool svg_convert(Conversion *conversion, Slice file, const Request *request, Purpose purpose,
                 Problem *problem);
void conversion_free(Conversion *conversion);

#endif
