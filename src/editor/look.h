/* The fill and stroke of a shape, as far as the editor shows and sets them. */
#ifndef PNSMOOTH_EDITOR_LOOK_H
#define PNSMOOTH_EDITOR_LOOK_H

#include "formats/svg/layout/layout.h"
#include "formats/syntax/colour.h"

typedef struct {
    Paint fill, stroke; /* never the current colour */
    double width;       /* in the shape's coordinates */
    double opacity, fill_opacity;
    bool even_odd;
    bool patterned; /* its fill is a gradient or a pattern */
} Look;

typedef enum { LOOK_FILL, LOOK_STROKE, LOOK_WIDTH, LOOK_PARTS } LookPart;

Look look_of(const Layout *layout, uint32_t element);

/* Enough to show two digits of the width, and never fewer than two. */
int look_width_decimals(const Look *look);

const char *look_property(LookPart part);
/* As a CSS declaration. */
void look_write(Text *text, const Look *look, LookPart part);

#endif
