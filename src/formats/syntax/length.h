/* Lengths with units, and the viewBox. */
#ifndef PNSMOOTH_FORMATS_SYNTAX_LENGTH_H
#define PNSMOOTH_FORMATS_SYNTAX_LENGTH_H

#include "base/text.h"
#include "engine/geom/affine.h"

#define PIXELS_PER_INCH 96.0
#define OLD_PIXELS_PER_INCH 90.0 /* in Inkscape up to 0.91 */
#define MM_PER_INCH 25.4

#define PIXELS_PER_MM (PIXELS_PER_INCH / MM_PER_INCH)

typedef enum { UNIT_USER, UNIT_PIXEL, UNIT_PERCENT, UNIT_FONT, UNIT_ROOT_FONT } Unit;

/* Every absolute unit becomes CSS pixels, and every unit of a font its size. */
typedef struct {
    double value;
    Unit unit;
} Length;

typedef struct {
    Point origin, size;
} ViewBox;

/* In CSS pixels: the size of an element's font, and of the root's. */
typedef struct {
    float size, root_size;
} Font;

#define USUAL_FONT ((Font){16, 16})

/* The size that a value of `font-size` gives, or one word of the `font` shorthand; no number if it
 * is none. */
double font_size_resolve(Slice text, Font outer);

bool length_parse(Slice text, Length *length);
/* In user units, with percentages of `whole`; `otherwise` if it is absent or malformed. */
double length_resolve(Slice text, double whole, Font font, double otherwise);

/* False unless it has a positive size. */
bool viewbox_parse(Slice text, ViewBox *box);
/* Maps the box into a viewport at the origin, as `preserveAspectRatio` asks. */
Affine viewbox_transform(ViewBox box, Slice aspect_ratio, Point viewport);

#endif
