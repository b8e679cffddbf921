/* CSS colours, and the paint of a fill or stroke. Hand-written because librsvg does not export its
 * parser, and those of Pango and GTK would load a toolkit for one table. */
#ifndef PNSMOOTH_FORMATS_SYNTAX_COLOUR_H
#define PNSMOOTH_FORMATS_SYNTAX_COLOUR_H

#include "base/text.h"

#include <stdint.h>

typedef struct {
    uint8_t red, green, blue;
} Colour;

typedef enum { PAINT_NONE, PAINT_COLOUR, PAINT_CURRENT_COLOUR } PaintKind;

typedef struct {
    PaintKind kind;
    Colour colour;
} Paint;

/* `inherited` if the value is absent or malformed. Opacity is dropped. A gradient or pattern is its
 * fallback colour, or black. */
Paint paint_parse(Slice value, Paint inherited);

/* As 0xRRGGBB. */
static inline uint32_t colour_packed(Colour colour) {
    return (uint32_t)colour.red << 16U | (uint32_t)colour.green << 8U | colour.blue;
}

static inline Colour colour_unpacked(uint32_t rgb) {
    return (Colour){(uint8_t)(rgb >> 16U), (uint8_t)(rgb >> 8U), (uint8_t)rgb};
}

/* The hue is in degrees; `low` and `high` are the least and greatest channel, from 0 to 255. */
Colour colour_of_hue(double hue, double low, double high);

#endif
