#include "formats/svg/layout/layout.h"

#include "formats/svg/layout/placing.h"
#include "formats/syntax/number.h"

/* How far chains of `use` are followed: in links, and in links and parents together. */
enum { DEEPEST_USE = 32, DEEPEST_DETOUR = 500 };

static bool mark_place(Layout *layout, Slice name, bool skip) {
    for (uint32_t e = 0; e < layout->document->elements.count; e++)
        if (name_is_place(name, layout->document->elements.items[e].start))
            return *(skip ? &layout->placements[e].skipped : &layout->placements[e].named) = true;
    return false;
}

static bool mark_ids(Layout *layout, const Slices *ids, bool skip, Audience audience,
                     Problem *problem) {
    for (size_t i = 0; i < ids->count; i++) {
        const Slice id = ids->items[i];
        const IdEntry *entry = ids_find(&layout->ids, id);
        if (!entry && !mark_place(layout, id, skip))
            return problem_set(problem, 0, "no element has the id \"%.*s\"; check %s",
                               (int)size_min(id.length, 100), id.start,
                               skip ? "--skip" : term_for(TERM_SELECTION, audience));
        const IdEntry *end = layout->ids.items + layout->ids.count;
        for (; entry && entry < end && slice_compare(entry->id, id) == 0; entry++) {
            Placement *placement = &layout->placements[entry->element];
            *(skip ? &placement->skipped : &placement->named) = true;
        }
    }
    return true;
}

static void note_user(const Layout *layout, uint32_t target, uint32_t user) {
    if (target != NO_ELEMENT && layout->placements[target].user == NO_ELEMENT)
        layout->placements[target].user = user;
}

/* Notes what elements do to others, wherever those are. */
static void follow_links(const Layout *layout) {
    const Document *document = layout->document;
    for (uint32_t i = 1; i < document->elements.count; i++) {
        if (element_is(document, i, "use")) {
            note_user(layout, ids_follow(&layout->ids, document, i), i);
        } else if (element_is(document, i, "animate") || element_is(document, i, "set")) {
            const uint32_t target = ids_follow(&layout->ids, document, i);
            if (slice_is_among(slice_trim(element_get(document, i, "attributeName")),
                               slice_of("d points x1 y1 x2 y2 marker marker-mid")))
                layout
                    ->placements[target != NO_ELEMENT ? target : document->elements.items[i].parent]
                    .protected = true;
        } else if (layout->ids.count > 0 &&
                   (element_find(document, i, "clip-path") ||
                    slice_find(element_get(document, i, "style"), "clip-path"))) {
            const Declared declared = style_declared(&layout->styles, i);
            const uint32_t clip = ids_resolve(&layout->ids, declared.values[PROPERTY_CLIP]);
            if (clip != NO_ELEMENT && element_is(document, clip, "clipPath") &&
                !element_find(document, clip, "clipPathUnits"))
                note_user(layout, clip, i);
        }
    }
}

/* What CSS says comes first, unless it depends on a window that is not there. Zero if nothing does.
 */
static double root_side(const Document *document, Slice declared, const char *attribute,
                        Font font) {
    const double side = length_resolve(declared, 0, font, 0);
    return side > 0 ? side
                    : greater(length_resolve(element_get(document, 0, attribute), 0, font, 0), 0);
}

static void place_root(Layout *layout, const Declared *declared, Placement *root) {
    const Document *document = layout->document;
    ViewBox box = {{0, 0}, {0, 0}};
    const bool has_box = viewbox_parse(element_get(document, 0, "viewBox"), &box);
    root->font.root_size = root->font.size;
    Point size = {root_side(document, declared->values[PROPERTY_WIDTH], "width", root->font),
                  root_side(document, declared->values[PROPERTY_HEIGHT], "height", root->font)};
    layout->pixels_per_unit = 1;
    layout->root_to_page = layout->root_to_pixels = affine_identity();
    if (has_box) {
        const double scale = size.x > 0   ? size.x / box.size.x
                             : size.y > 0 ? size.y / box.size.y
                                          : 1;
        size = (Point){size.x > 0 ? size.x : box.size.x * scale,
                       size.y > 0 ? size.y : box.size.y * scale};
        const Affine fit =
            viewbox_transform(box, element_get(document, 0, "preserveAspectRatio"), size);
        if (affine_is_regular(&fit)) {
            layout->root_to_pixels = fit;
            layout->pixels_per_unit = fit.a == fit.d ? fit.a : sqrt(fit.a * fit.d);
            layout->root_to_page =
                affine_scaling(fit.a / layout->pixels_per_unit, fit.d / layout->pixels_per_unit);
        }
    }
    layout->sides = size;
    layout->size = size.x > 0 && size.y > 0 ? size : (Point){0, 0};
    root->viewport = has_box ? box.size : size;
    root->to_page = layout->root_to_page;
}

static Point point_attributes(const Document *document, uint32_t element, const char *x,
                              const char *y, const Placement *own, Point otherwise) {
    return (Point){
        length_resolve(element_get(document, element, x), own->viewport.x, own->font, otherwise.x),
        length_resolve(element_get(document, element, y), own->viewport.y, own->font, otherwise.y)};
}

/* A nested svg or a symbol; a `use` that draws it may set its size. */
static void enter_viewport(const Document *document, uint32_t element, uint32_t outer,
                           Placement *own) {
    Point size = point_attributes(document, element, "width", "height", own, own->viewport);
    if (element_is(document, outer, "use"))
        size = point_attributes(document, outer, "width", "height", own, size);
    const Point origin = point_attributes(document, element, "x", "y", own, (Point){0, 0});
    own->to_page = affine_compose(own->to_page, affine_translation(origin));
    own->viewport = size;
    ViewBox box;
    if (viewbox_parse(element_get(document, element, "viewBox"), &box) && size.x > 0 &&
        size.y > 0) {
        const Slice ratio = element_get(document, element, "preserveAspectRatio");
        own->to_page = affine_compose(own->to_page, viewbox_transform(box, ratio, size));
        own->viewport = box.size;
    }
}

static void enter_coordinates(const Layout *layout, uint32_t element, uint32_t outer,
                              const Declared *declared, Placement *own) {
    const Document *document = layout->document;
    Affine map;
    if (element > 0) {
        own->out_of_memory = !element_transform(layout, element, declared, own, &map);
        own->to_page = affine_compose(own->to_page, map);
    }
    own->transform_from_css = transform_is_from_css(document, element, declared);
    if (element_is(document, element, "use"))
        own->to_page = affine_compose(
            own->to_page,
            affine_translation(point_attributes(document, element, "x", "y", own, (Point){0, 0})));
    else if (element > 0 &&
             (element_is(document, element, "svg") || element_is(document, element, "symbol")))
        enter_viewport(document, element, outer, own);
}

static bool inherit(Slice value, bool inherited) {
    return style_is_set(value) ? !slice_is_any_case(value, "none") : inherited;
}

static void inherit_style(const Declared *declared, const Placement *outer, Placement *own) {
    const Slice *values = declared->values;
    own->mid_markers = inherit(values[PROPERTY_MARKER_MID], outer->mid_markers || own->mid_markers);
    own->end_markers = inherit(values[PROPERTY_MARKER_START], false) ||
                       inherit(values[PROPERTY_MARKER_END], false) ||
                       ((outer->end_markers || own->end_markers) &&
                        !(style_is_set(values[PROPERTY_MARKER_START]) &&
                          style_is_set(values[PROPERTY_MARKER_END])));
    const double font_size = values[PROPERTY_FONT_SIZE].start
                                 ? font_size_resolve(values[PROPERTY_FONT_SIZE], outer->font)
                                 : NAN;
    own->font =
        (Font){isnan(font_size) ? outer->font.size : (float)font_size, outer->font.root_size};
    own->dashed = inherit(values[PROPERTY_DASHES], outer->dashed);
    own->filled = inherit(values[PROPERTY_FILL], outer->filled);
    own->stroke_uses_box = style_is_set(values[PROPERTY_STROKE])
                               ? slice_find(values[PROPERTY_STROKE], "url(") != NULL
                               : outer->stroke_uses_box;
    own->sets_fill = style_is_set(values[PROPERTY_FILL]);
    own->uses_own_box = (values[PROPERTY_TRANSFORM_BOX].start &&
                         !slice_is_any_case(values[PROPERTY_TRANSFORM_BOX], "view-box")) ||
                        slice_find(values[PROPERTY_MASK], "(") ||
                        slice_find(values[PROPERTY_FILTER], "(");
    own->hidden = outer->hidden || slice_is_any_case(values[PROPERTY_DISPLAY], "none");
}

/* What an editor regenerates, or a viewer draws in its own way. */
static bool protects_itself(const Document *document, uint32_t element, const Declared *declared) {
    const Element *e = &document->elements.items[element];
    const Attribute *attributes = element_attributes(document, element);
    for (uint32_t i = 0; i < e->attribute_count; i++)
        if (strchr(attributes[i].name, ':') && attributes[i].value.length > 0 &&
            slice_is_among(slice_of(attributes[i].name),
                           slice_of("sodipodi:type inkscape:path-effect inkscape:original-d "
                                    "inkscape:connector-type")))
            return true;
    return declared->values[PROPERTY_PATH_DATA].start ||
           (e->end > element + 1 &&
            (e->name[0] == '\0' ||
             element_is_among(document, element,
                              "marker pattern clipPath mask font foreignObject metadata")));
}

static bool is_drawn_elsewhere(const Document *document, uint32_t element) {
    return element_is(document, document->elements.items[element].parent, "defs") ||
           (document->elements.items[element].end > element + 1 &&
            element_is_among(document, element,
                             "symbol marker pattern clipPath mask glyph missing-glyph"));
}

static void place(Layout *layout, uint32_t element, int depth);

/* The element whose coordinates and style this one is drawn with. */
static uint32_t outer_of(Layout *layout, uint32_t element, int depth) {
    const Document *document = layout->document;
    const uint32_t user = layout->placements[element].user;
    if (user != NO_ELEMENT && depth < DEEPEST_DETOUR && is_drawn_elsewhere(document, element)) {
        place(layout, user, depth + 1);
        return user;
    }
    return document->elements.items[element].parent;
}

static void place_inside(Layout *layout, uint32_t element, uint32_t outer,
                         const Declared *declared) {
    const Document *document = layout->document;
    const Placement *parent = &layout->placements[document->elements.items[element].parent];
    const Placement *from = &layout->placements[outer];
    Placement *own = &layout->placements[element];
    inherit_style(declared, from, own);
    own->to_page = from->to_page;
    own->viewport = from->viewport;
    own->chosen = parent->chosen;
    own->protected |= parent->protected || (from->protected && !from->named);
    own->ours = parent->ours;
    const bool clips = from != parent && element_is(document, element, "clipPath");
    const bool apart =
        (!clips && is_drawn_elsewhere(document, element)) || own->hidden != from->hidden;
    own->space = apart ? element : from->space;
}

static bool clips_by_box(const Layout *layout, Slice clip) {
    if (!slice_find(clip, "("))
        return false;
    const uint32_t path = ids_resolve(&layout->ids, clip);
    return path == NO_ELEMENT ||
           slice_is(slice_trim(element_get(layout->document, path, "clipPathUnits")),
                    "objectBoundingBox");
}

static void place(Layout *layout, uint32_t element, int depth) {
    const Document *document = layout->document;
    Placement *own = &layout->placements[element];
    if (own->placed)
        return;
    own->placed = true; /* already, so that a cycle of `use` ends */
    const Declared declared = style_declared(&layout->styles, element);
    uint32_t outer = document->elements.items[element].parent;
    if (element == 0) {
        inherit_style(&declared, &(Placement){.filled = true, .font = USUAL_FONT}, own);
        place_root(layout, &declared, own);
    } else {
        place(layout, outer, depth + 1);
        outer = outer_of(layout, element, depth);
        place_inside(layout, element, outer, &declared);
    }
    enter_coordinates(layout, element, outer, &declared, own);
    const Slice role = element_get(document, element, ROLE_ATTRIBUTE);
    own->ours |= slice_is(role, "guide") || slice_is(role, "compare");
    own->protected =
        !own->named && (own->protected || protects_itself(document, element, &declared));
    own->chosen = !own->skipped && (own->named || own->chosen);
    own->uses_own_box |= clips_by_box(layout, declared.values[PROPERTY_CLIP]);
    own->fill_is_important = declared.important[PROPERTY_FILL];
    own->fill_from_css = declared.values[PROPERTY_FILL].start &&
                         declared.values[PROPERTY_FILL].start !=
                             slice_trim(element_get(document, element, "fill")).start;
}

static bool lacks_style_of(const Placement *own, const Placement *user) {
    return (user->mid_markers && !own->mid_markers) || (user->end_markers && !own->end_markers) ||
           (user->dashed && !own->dashed) || (user->stroke_uses_box && !own->stroke_uses_box) ||
           (user->filled && !own->filled && !own->sets_fill);
}

static void hand_down(const Layout *layout, const Placement *user, uint32_t target) {
    const Element *elements = layout->document->elements.items;
    for (uint32_t e = target; e < elements[target].end; e++) {
        Placement *own = &layout->placements[e];
        const Placement *outer = e == target ? user : &layout->placements[elements[e].parent];
        own->mid_markers |= user->mid_markers;
        own->end_markers |= user->end_markers;
        own->dashed |= user->dashed;
        own->stroke_uses_box |= user->stroke_uses_box;
        own->filled |= outer->filled && !own->sets_fill;
    }
}

/* Any `use` hands its markers, dashes and paint to what it draws. Each pass follows one more link.
 */
static void spread_styles(const Layout *layout) {
    const Document *document = layout->document;
    bool spreading = true;
    for (int pass = 0; spreading && pass < DEEPEST_USE; pass++) {
        spreading = false;
        for (uint32_t i = 1; i < document->elements.count; i++) {
            const Placement *user = &layout->placements[i];
            const uint32_t target =
                element_is(document, i, "use") ? ids_follow(&layout->ids, document, i) : NO_ELEMENT;
            if (target == NO_ELEMENT || !lacks_style_of(&layout->placements[target], user))
                continue;
            hand_down(layout, user, target);
            spreading = true;
        }
    }
}

/* A sheet that is not read may put the drawing's markers on anything. */
static void suspect_markers(const Layout *layout) {
    const Document *document = layout->document;
    bool any = false;
    for (uint32_t i = 0; layout->styles.has_unread && !any && i < document->elements.count; i++)
        any = element_is(document, i, "marker");
    for (uint32_t i = 0; any && i < document->elements.count; i++)
        layout->placements[i].mid_markers = layout->placements[i].end_markers = true;
}

static bool is_physical(Slice side) {
    side = slice_trim(side);
    return side.length > 2 &&
           slice_is_among((Slice){side.start + side.length - 2, 2}, slice_of("mm cm in pt pc"));
}

static bool is_from_old_inkscape(const Document *document) {
    Slice version = element_get(document, 0, "inkscape:version");
    double number = 1;
    return number_take(&version, &number, &(int){0}) && number < 0.915;
}

/* By the unit that the user gives, or by the old pixels. A sheet in mm or inches keeps its size
 * under the latter, and if it has a viewBox so does the drawing. */
static void settle_size(Layout *layout, const Request *request) {
    const Document *document = layout->document;
    const bool given = request->unit.value > 0;
    const bool physical = is_physical(element_get(document, 0, "width"));
    layout->has_old_pixels = !given && request->to_scale && is_from_old_inkscape(document) &&
                             !(physical && element_find(document, 0, "viewBox"));
    layout->is_physical = physical || given;
    const double scale = given                    ? request->unit.value / layout->pixels_per_unit
                         : layout->has_old_pixels ? PIXELS_PER_INCH / OLD_PIXELS_PER_INCH
                                                  : 1;
    const double of_sheet = physical && !given ? 1 : scale;
    layout->enlargement = scale;
    layout->pixels_per_unit *= scale;
    layout->root_to_pixels = affine_compose(affine_scaling(scale, scale), layout->root_to_pixels);
    layout->size = point_scale(layout->size, of_sheet);
}

bool layout_find(Layout *layout, Document *document, const Request *request, Problem *problem) {
    const size_t count = document->elements.count;
    *layout = (Layout){.document = document,
                       .placements = calloc(count, sizeof *layout->placements),
                       .referred = calloc(count, sizeof *layout->referred)};
    if (!layout->placements || !layout->referred || !ids_index(document, &layout->ids) ||
        !styles_read(&layout->styles, document))
        return problem_no_memory(problem);
    for (size_t i = 0; i < count; i++)
        layout->placements[i] =
            (Placement){.to_page = affine_identity(), .font = USUAL_FONT, .user = NO_ELEMENT};
    if (!mark_ids(layout, &request->ids, false, request->audience, problem) ||
        !mark_ids(layout, &request->skips, true, request->audience, problem))
        return false;
    for (size_t i = 0; i < request->nodes.count; i++) {
        Slice id = request->nodes.items[i].id;
        if (!mark_ids(layout, &(Slices){&id, 1, 1}, false, request->audience, problem))
            return false;
    }
    layout->placements[0].chosen = request->ids.count == 0 && request->nodes.count == 0;
    ids_mark_referred(&layout->ids, document, layout->referred);
    follow_links(layout);
    for (uint32_t i = 0; i < count; i++) {
        place(layout, i, 0);
        if (layout->placements[i].out_of_memory)
            return problem_no_memory(problem);
    }
    settle_size(layout, request);
    spread_styles(layout);
    suspect_markers(layout);
    return true;
}

void layout_free(Layout *layout) {
    ARRAY_FREE(&layout->ids);
    styles_free(&layout->styles);
    free(layout->placements);
    free(layout->referred);
}

Placement layout_instance(const Layout *layout, uint32_t element, const Declared *declared,
                          uint32_t outer, const Placement *from) {
    Placement own = {.to_page = from->to_page, .viewport = from->viewport};
    inherit_style(declared, from, &own);
    enter_coordinates(layout, element, outer, declared, &own);
    return own;
}

double layout_length(const Layout *layout, Length length) {
    return length.unit == UNIT_PIXEL ? length.value / layout->pixels_per_unit : length.value;
}
