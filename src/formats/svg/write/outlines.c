#include "formats/svg/write/outlines.h"

#include "formats/svg/layout/figure.h"

/* The copies that `use` makes are charged by their attributes, as if they were written out. */
enum { MOST_COPIED_MEGABYTES = 50, BYTES_PER_ELEMENT = 20, DEEPEST_WALK = 500 };

typedef struct {
    const Layout *layout;
    const SvgDrawing *svg;
    Outlines *outlines;
    Problem *problem;
    ParsedPath parsed;
    bool *is_open; /* for each element, whether it is being drawn: a cycle of `use` ends there */
    size_t copied_bytes;
} DocumentWalk;

/* One of the times that an element is drawn. */
typedef struct {
    uint32_t element;
    Placement placement; /* its page is the sheet, in pixels */
    Paint fill, stroke, current_colour;
    uint32_t layer;
    int depth;
    bool invisible, is_copy;
} Instance;

/* The language is always English, so that the result does not follow the locale. */
static bool meets_conditions(const Document *document, uint32_t element) {
    Slice languages = element_get(document, element, "systemLanguage");
    bool understood = !languages.start;
    while (!understood && languages.length > 0) {
        Slice language = slice_trim(slice_take_until(&languages, ','));
        understood = slice_is(slice_take_until(&language, '-'), "en");
    }
    return understood && !element_find(document, element, "requiredExtensions");
}

static bool is_drawable(const Document *document, uint32_t element) {
    return element_is_drawn(document, element) && meets_conditions(document, element);
}

static Instance instance_of(const Layout *layout, uint32_t element, const Declared *declared,
                            const Instance *outer) {
    Instance own = *outer;
    own.element = element;
    own.depth++;
    own.placement = layout_instance(layout, element, declared, outer->element, &outer->placement);
    own.fill = paint_parse(declared->values[PROPERTY_FILL], outer->fill);
    own.stroke = paint_parse(declared->values[PROPERTY_STROKE], outer->stroke);
    const Paint current = paint_parse(declared->values[PROPERTY_COLOUR], outer->current_colour);
    if (current.kind != PAINT_CURRENT_COLOUR)
        own.current_colour = current;
    const Slice visibility = declared->values[PROPERTY_VISIBILITY];
    if (slice_is_among(visibility, slice_of("visible hidden collapse")))
        own.invisible = !slice_is(visibility, "visible");
    return own;
}

/* Empty unless the element is one of Inkscape's layers, or a top-level group with an id. */
static Slice layer_label(const Document *document, uint32_t element) {
    if (!element_is(document, element, "g"))
        return slice_of("");
    const bool is_layer = slice_is(element_get(document, element, "inkscape:groupmode"), "layer");
    const Slice label = slice_trim(element_get(document, element, "inkscape:label"));
    if (is_layer && label.length > 0)
        return label;
    return is_layer || document->elements.items[element].parent == 0
               ? element_get(document, element, "id")
               : slice_of("");
}

static bool enter_layer(const DocumentWalk *walk, Instance *own) {
    const Slice label = layer_label(walk->layout->document, own->element);
    if (label.length == 0 || own->is_copy)
        return true;
    own->layer = (uint32_t)walk->outlines->layers.count;
    return ARRAY_PUSH(&walk->outlines->layers, label) || problem_no_memory(walk->problem);
}

static int compare_sources(const void *element, const void *source) {
    const uint32_t own = *(const uint32_t *)element;
    return (own > ((const Source *)source)->element) - (own < ((const Source *)source)->element);
}

/* NULL if the element is no shape of the drawing. */
static const Source *source_of(const SvgDrawing *svg, uint32_t element) {
    return svg->sources ? bsearch(&element, svg->sources, svg->drawing.shape_count,
                                  sizeof *svg->sources, compare_sources)
                        : NULL;
}

static bool add_outline(DocumentWalk *walk, const Instance *own, const Declared *declared) {
    const Document *document = walk->layout->document;
    const Placement *placement = &own->placement;
    Outlines *outlines = walk->outlines;
    const bool stroked = own->stroke.kind != PAINT_NONE;
    const Source *source = source_of(walk->svg, own->element);
    /* A style sheet's own outline would prevail over a new one. */
    const Path *smoothed =
        source && !declared->values[PROPERTY_PATH_DATA].start ? source->smoothed : NULL;
    if (source && (source->fate == FATE_REMOVED || (smoothed && source->needs_no_fill && !stroked &&
                                                    !document->has_external_style)))
        return true;
    Paint paint = stroked ? own->stroke : own->fill;
    paint = paint.kind == PAINT_CURRENT_COLOUR ? own->current_colour : paint;
    outlines->losses[LOSS_MARKERS] +=
        (placement->mid_markers || placement->end_markers) &&
        !element_is_among(document, own->element, "rect circle ellipse");
    /* A style sheet in another file may be what paints it. */
    if (paint.kind == PAINT_NONE && !document->has_external_style)
        return true;
    const ParseResult result =
        smoothed ? PARSE_OK
                 : figure_read(document, own->element, declared, placement, &walk->parsed);
    const Path *path = smoothed ? smoothed : &walk->parsed.path;
    outlines->losses[LOSS_MALFORMED] += result == PARSE_MALFORMED;
    outlines->losses[LOSS_DASHES] += stroked && placement->dashed;
    Outline outline = {
        .to_pixels = placement->to_page, .colour = paint.colour, .layer = own->layer};
    return (result != PARSE_NO_MEMORY &&
            (path->verbs.count == 0 || (path_keep(path, &outlines->arena, &outline.path) &&
                                        ARRAY_PUSH(&outlines->list, outline)))) ||
           problem_no_memory(walk->problem);
}

static bool charge_copy(DocumentWalk *walk, uint32_t element) {
    const Document *document = walk->layout->document;
    walk->copied_bytes += BYTES_PER_ELEMENT;
    for (uint32_t i = 0; i < document->elements.items[element].attribute_count; i++)
        walk->copied_bytes += 1 + element_attributes(document, element)[i].value.length;
    return walk->copied_bytes <= (size_t)MOST_COPIED_MEGABYTES * 1000000 ||
           problem_set(walk->problem, 0,
                       "<use> copies too much to draw, over the limit of %d MB; write SVG instead",
                       MOST_COPIED_MEGABYTES);
}

static bool visit(DocumentWalk *walk, uint32_t element, const Instance *outer);

static bool visit_children(DocumentWalk *walk, const Instance *own) {
    const Document *document = walk->layout->document;
    const Element *elements = document->elements.items;
    for (uint32_t child = own->element + 1; child < elements[own->element].end;
         child = elements[child].end) {
        if (own->is_copy && !charge_copy(walk, child))
            return false;
        if (!is_drawable(document, child))
            continue;
        if (!visit(walk, child, own))
            return false;
        if (element_is(document, own->element, "switch"))
            break;
    }
    return true;
}

static bool visit_used(DocumentWalk *walk, Instance use) {
    const Document *document = walk->layout->document;
    const uint32_t target = ids_follow(&walk->layout->ids, document, use.element);
    if (target == NO_ELEMENT) {
        walk->outlines->losses[LOSS_REFERENCE]++;
        return true;
    }
    use.is_copy = true;
    const bool drawable = element_is(document, target, "symbol") || is_drawable(document, target);
    return charge_copy(walk, target) && (!drawable || visit(walk, target, &use));
}

static bool visit_content(DocumentWalk *walk, Instance *own, const Declared *declared) {
    const Document *document = walk->layout->document;
    size_t *losses = walk->outlines->losses;
    losses[LOSS_CLIP] += slice_find(declared->values[PROPERTY_CLIP], "(") ||
                         slice_find(declared->values[PROPERTY_MASK], "(");
    if (element_is_figure(document, own->element))
        return own->invisible || add_outline(walk, own, declared);
    if (element_is(document, own->element, "use"))
        return visit_used(walk, *own);
    if (element_is_among(document, own->element, "g a svg switch symbol"))
        return enter_layer(walk, own) && visit_children(walk, own);
    losses[element_is(document, own->element, "image") ? LOSS_IMAGE : LOSS_TEXT] += !own->invisible;
    return true;
}

static bool visit(DocumentWalk *walk, uint32_t element, const Instance *outer) {
    const Layout *layout = walk->layout;
    if (walk->is_open[element] || layout->placements[element].ours)
        return true;
    if (outer->depth >= DEEPEST_WALK)
        return problem_set(walk->problem, 0,
                           "elements and references are nested too deep to draw, over the limit "
                           "of %d; write SVG instead",
                           DEEPEST_WALK);
    const Declared declared = style_shown(&layout->styles, element);
    Instance own = instance_of(layout, element, &declared, outer);
    if (own.placement.hidden || !affine_is_regular(&own.placement.to_page))
        return true;
    walk->is_open[element] = true;
    const bool ok = !own.placement.out_of_memory && visit_content(walk, &own, &declared);
    walk->is_open[element] = false;
    return ok;
}

bool outlines_find(Outlines *outlines, const SvgDrawing *svg, Problem *problem) {
    const Layout *layout = &svg->layout;
    *outlines = (Outlines){.height = layout->size.y, .pixels_per_unit = layout->pixels_per_unit};
    DocumentWalk walk = {.layout = layout,
                         .svg = svg,
                         .outlines = outlines,
                         .problem = problem,
                         .is_open = calloc(layout->document->elements.count, sizeof *walk.is_open)};
    const Paint black = {PAINT_COLOUR, {0, 0, 0}};
    const Instance sheet = {
        .element = NO_ELEMENT,
        .placement = {.to_page = layout->root_to_pixels,
                      .viewport = layout->placements->viewport,
                      .font = {USUAL_FONT.size, layout->placements->font.root_size}},
        .fill = black,
        .current_colour = black};
    const bool ok = walk.is_open && ARRAY_PUSH(&outlines->layers, slice_of(""))
                        ? visit(&walk, 0, &sheet)
                        : problem_no_memory(problem);
    parsed_path_free(&walk.parsed);
    free(walk.is_open);
    return ok;
}
