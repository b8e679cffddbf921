#include "formats/svg/join/ink.h"

#include "formats/syntax/number.h"

/* What an element inherits. */
typedef struct {
    Dots dots;
    bool faint, dashed;
    bool clear_stroke, clear_colour; /* they have an alpha, or may have */
    bool strokes_with_colour;
} Pen;

static bool is_full(Slice opacity) {
    double value = 0;
    int decimals = 0;
    return number_take(&opacity, &value, &decimals) && value >= (slice_is(opacity, "%") ? 100 : 1);
}

static bool is_opaque(Slice colour) {
    if (slice_take(&colour, "#"))
        return colour.length == 3 || colour.length == 6 ||
               (colour.length == 8 &&
                slice_is_among((Slice){colour.start + 6, 2}, slice_of("ff FF")));
    if (!slice_find(colour, "("))
        return !slice_is_among(colour, slice_of("context-stroke context-fill"));
    if (!slice_take(&colour, "rgb") && !slice_take(&colour, "hsl"))
        return false;
    slice_take_until(&colour, '(');
    Slice alpha = slice_take_until(&colour, ')');
    if (slice_find(alpha, "/"))
        slice_take_until(&alpha, '/');
    else
        for (int i = 0; i < 3; i++)
            slice_take_until(&alpha, ',');
    return alpha.length == 0 || is_full(slice_trim(alpha));
}

static Pen inherit_pen(Pen pen, const Slice *values) {
    if (style_is_set(values[PROPERTY_CAPS]))
        pen.dots = slice_is(values[PROPERTY_CAPS], "butt")    ? DOTS_UNSEEN
                   : slice_is(values[PROPERTY_CAPS], "round") ? DOTS_ROUND
                                                              : DOTS_KEPT;
    if (style_is_set(values[PROPERTY_STROKE_OPACITY]))
        pen.faint = !is_full(values[PROPERTY_STROKE_OPACITY]);
    if (style_is_set(values[PROPERTY_DASHES]))
        pen.dashed = !slice_is_among(values[PROPERTY_DASHES], slice_of("none 0"));
    if (style_is_set(values[PROPERTY_COLOUR]))
        pen.clear_colour = !is_opaque(values[PROPERTY_COLOUR]);
    if (style_is_set(values[PROPERTY_STROKE])) {
        pen.clear_stroke = !is_opaque(values[PROPERTY_STROKE]);
        pen.strokes_with_colour =
            slice_is_among(values[PROPERTY_STROKE], slice_of("currentColor currentcolor"));
    }
    return pen;
}

static Pen either_pen(Pen a, Pen b) {
    return (Pen){a.dots > b.dots ? a.dots : b.dots,
                 a.faint || b.faint,
                 a.dashed || b.dashed,
                 a.clear_stroke || b.clear_stroke,
                 a.clear_colour || b.clear_colour,
                 a.strokes_with_colour || b.strokes_with_colour};
}

static bool has_effect(Slice value) {
    return value.start && !slice_is_among(value, slice_of("none normal"));
}

/* A group's opacity and effects apply to the finished group, so only the element's own count. */
static Ink ink_of(Pen pen, const Slice *values) {
    const bool blends = (values[PROPERTY_OPACITY].start && !is_full(values[PROPERTY_OPACITY])) ||
                        has_effect(values[PROPERTY_BLEND]) || has_effect(values[PROPERTY_FILTER]) ||
                        has_effect(values[PROPERTY_MASK]);
    return (Ink){pen.dots, !blends && !pen.faint && !pen.dashed && !pen.clear_stroke &&
                               !(pen.strokes_with_colour && pen.clear_colour)};
}

/* What a `use` draws may inherit `of_uses`. Returns what any `use` may hand on. */
static Pen find_all(const Layout *layout, Pen of_uses, Pen *pens, Ink *inks) {
    const Document *document = layout->document;
    Pen handed_on = {0};
    for (uint32_t i = 0; i < document->elements.count; i++) {
        const Declared declared = style_declared(&layout->styles, i);
        Pen outer = i > 0 ? pens[document->elements.items[i].parent] : (Pen){0};
        if (layout->placements[i].user != NO_ELEMENT)
            outer = either_pen(outer, of_uses);
        pens[i] = inherit_pen(outer, declared.values);
        if (declared.doubted)
            pens[i] = either_pen(pens[i], (Pen){.dots = DOTS_KEPT, .faint = true});
        inks[i] =
            layout->styles.keeps_names ? (Ink){DOTS_KEPT, false} : ink_of(pens[i], declared.values);
        if (element_is(document, i, "use"))
            handed_on = either_pen(handed_on, pens[i]);
    }
    return handed_on;
}

Ink *inks_find(const Layout *layout) {
    const size_t count = layout->document->elements.count;
    Pen *pens = calloc(count, sizeof *pens);
    Ink *inks = pens ? calloc(count, sizeof *inks) : NULL;
    if (inks) {
        const Pen uses = find_all(layout, (Pen){0}, pens, inks);
        if (uses.dots != DOTS_UNSEEN || uses.faint || uses.dashed || uses.clear_stroke ||
            uses.clear_colour || uses.strokes_with_colour)
            find_all(layout, uses, pens, inks);
    }
    free(pens);
    return inks;
}
