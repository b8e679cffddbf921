/* The few style properties that bear on smoothing. Where a style sheet leaves doubt, the answer is
 * the one that makes pnsmooth change less. */
#ifndef PNSMOOTH_FORMATS_SVG_STYLE_STYLE_H
#define PNSMOOTH_FORMATS_SVG_STYLE_STYLE_H

#include "formats/svg/xml/document.h"
#include "formats/syntax/css.h"

typedef enum {
    PROPERTY_MARKER_START,
    PROPERTY_MARKER_MID,
    PROPERTY_MARKER_END,
    PROPERTY_CAPS,
    PROPERTY_OPACITY,
    PROPERTY_STROKE_OPACITY,
    PROPERTY_BLEND,
    PROPERTY_DASHES,
    PROPERTY_FILL,
    PROPERTY_STROKE,
    PROPERTY_DISPLAY,
    PROPERTY_TRANSFORM,
    PROPERTY_CLIP,
    PROPERTY_MASK,
    PROPERTY_FILTER,
    PROPERTY_COLOUR,
    PROPERTY_VISIBILITY,
    PROPERTY_STROKE_WIDTH,
    PROPERTY_FILL_OPACITY,
    PROPERTY_FILL_RULE,
    PROPERTY_FONT_SIZE,
    PROPERTY_WIDTH,
    PROPERTY_HEIGHT,
    PROPERTY_TRANSFORM_ORIGIN,
    PROPERTY_PATH_DATA, /* this and the rest only from CSS; this one overrides the attribute */
    PROPERTY_TRANSFORM_BOX,
    PROPERTY_TRANSLATE,
    PROPERTY_ROTATE,
    PROPERTY_SCALE,
    PROPERTY_COUNT
} Property;

/* What is set on an element itself; the start of a value is NULL where nothing is. */
typedef struct {
    Slice values[PROPERTY_COUNT];
    bool important[PROPERTY_COUNT];
    bool doubted; /* a rule that only may apply could change how its stroke is painted */
} Declared;

static inline bool style_is_set(Slice value) {
    return value.start && !slice_is_any_case(value, "inherit");
}

/* One selector of a rule, filed under the id, class or type that an element must have. */
typedef struct {
    Slice key, selector;
    uint32_t rule;
    bool doubtful; /* it may not apply even where it matches */

} FiledSelector;

typedef struct {
    const Document *document;
    CssRules rules;
    ARRAY_OF(Declared) declared;       /* by each rule that sets a property above */
    ARRAY_OF(FiledSelector) selectors; /* of those rules, sorted by key */
    Slices by_type;                    /* the selector lists that name a shape's type */
    bool minds_siblings; /* adding or removing an element may change which rules apply */
    bool minds_ids;      /* a selector may match an id in part */
    bool has_unread;     /* a sheet in another file */
    bool keeps_names;    /* a script, or a sheet that cannot be read, may depend on them */
} Styles;

/* Returns false when memory runs out. */
bool styles_read(Styles *styles, Document *document);
void styles_free(Styles *styles);

Declared style_declared(const Styles *styles, uint32_t element);
/* The same, but a paint that surely applies is not replaced by that of a dark mode or the like. */
Declared style_shown(const Styles *styles, uint32_t element);
/* Whether the same rules would apply to the element if it were a path. */
bool style_allows_renaming(const Styles *styles, uint32_t element);

#endif
