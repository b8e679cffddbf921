/* The whole job for one document: from a file's bytes to the smoothed SVG's. */
#ifndef PNSMOOTH_FORMATS_SVG_CONVERT_H
#define PNSMOOTH_FORMATS_SVG_CONVERT_H

#include "formats/outline/outline.h"
#include "formats/svg/write/report.h"
#include "formats/svg/xml/write.h"

typedef enum {
    FOR_EDITING, /* an SVG file, in the input's encoding */
    FOR_DRAWING, /* input for a renderer: UTF-8, without guides */
    FOR_OUTLINES /* no text, only the outlines */
} Purpose;

typedef struct {
    Written result;
    Outlines outlines;
    Point sides;        /* of the page in CSS pixels; zero where the document does not say */
    double enlargement; /* of that page, by --unit */
    Report report;

    Document document;
    Edits all_edits[MOST_WORKERS];

} Conversion;

/* `file` must outlive the conversion. Free the conversion also after a failure. */
bool svg_convert(Conversion *conversion, Slice file, const Request *request, Purpose purpose,
                 Problem *problem);
void conversion_free(Conversion *conversion);

#endif
