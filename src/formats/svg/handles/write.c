#include "formats/svg/handles/write.h"

#include "engine/geom/reshape.h"
#include "formats/svg/handles/guide.h"
#include "formats/svg/layout/figure.h"
#include "formats/syntax/method.h"
#include "formats/syntax/number.h"
#include "formats/syntax/path_data.h"
#include "formats/syntax/transform.h"

#define STROKE_PER_HANDLE 0.04
#define CASING_WEIGHT 2.2
#define SODIPODI_NAMESPACE "http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd"

enum { DIRECTION_DECIMALS = 9 };

/* How one guide is being drawn. */
typedef struct {
    const SvgDrawing *svg;
    const Shape *shape;
    uint32_t parent; /* whose namespace prefix the new elements take */
    Affine to_guide; /* from the shape's coordinates */
    Posts posts;
    double side;           /* of the inferred handles */
    double handle_length;  /* in the guide's coordinates */
    uint32_t old, old_end; /* the elements among which are the paths being replaced */
    Text text;
} GuideWriter;

static void open_tag(GuideWriter *writer, const char *name, const char *role) {
    text_add_string(&writer->text, "<");
    text_add_tag(&writer->text, writer->svg->document, writer->parent, name);
    text_format(&writer->text, " " ROLE_ATTRIBUTE "=\"%s\"", role);
}

static void close_group(GuideWriter *writer) {
    text_add_string(&writer->text, "</");
    text_add_tag(&writer->text, writer->svg->document, writer->parent, "g");
    text_add_string(&writer->text, ">");
}

/* The style is on each path, and in full, so that no sheet or inherited marker shows through. */
static void end_path(GuideWriter *writer, const char *colour, double weight) {
    const double width = weight * STROKE_PER_HANDLE * writer->handle_length;
    text_format(
        &writer->text,
        "\" style=\"fill:none;marker:none;stroke-dasharray:none;stroke:%s;stroke-width:", colour);
    text_add_number(&writer->text, width, decimals_for(width / 100));
    text_add_string(&writer->text, "\"/>");
}

static const Annotation *annotation_at(const GuideWriter *writer, const Post *post) {
    static const Annotation none = {.hint = HINT_NONE};
    return writer->shape->annotations ? &writer->shape->annotations[post->verb] : &none;
}

/* An editor keeps a path selected through an update if its id lives on. */
static void inherit_id(GuideWriter *writer, const char *role, uint32_t *old) {
    const Document *document = writer->svg->document;
    while (*old < writer->old_end && !element_has_role(document, *old, role))
        ++*old;
    if (*old == writer->old_end)
        return;
    Slice id = element_get(document, (*old)++, "id");
    const Slice plain = slice_take_name(&id); /* any other would need escaping */
    if (plain.length > 0 && id.length == 0)
        text_format(&writer->text, " id=\"%.*s\"", (int)plain.length, plain.start);
}

static Point direction_at(const GuideWriter *writer, const Post *post) {
    const Annotation *annotation = annotation_at(writer, post);
    return point_unit(
        affine_vector(&writer->to_guide, annotation->hint == HINT_NORMAL
                                             ? annotation->normal
                                             : point_scale(post->inferred, writer->side)));
}

static void add_handle_line(GuideWriter *writer, const Post *post, int decimals) {
    const Point base = affine_point(&writer->to_guide, post->at);
    text_add_string(&writer->text, "M");
    text_add_point(&writer->text, base, decimals);
    text_add_string(&writer->text, " L");
    text_add_point(&writer->text,
                   point_step(base, direction_at(writer, post), writer->handle_length), decimals);
}

static void add_polygon_data(GuideWriter *writer) {
    const Shape *shape = writer->shape;
    if (transform_is_identity(&writer->to_guide, writer->handle_length)) {
        path_data_write(&writer->text, &shape->path, shape->decimals);
        return;
    }
    Path moved = {0};
    writer->text.failed |= !path_append(&moved, &shape->path, (PathPlace){0, 0},
                                        (PathPlace){(uint32_t)shape->path.verbs.count, 0});
    path_transform(&moved, &writer->to_guide);
    path_data_write(&writer->text, &moved, decimals_for(1e-7 * writer->handle_length));
    path_free(&moved);
}

/* White under every line, so that the guide shows on any fill. It is locked for Inkscape. */
static void draw_casing(GuideWriter *writer) {
    text_add_string(&writer->text, "\n");
    open_tag(writer, "path", "casing");
    inherit_id(writer, "casing", &(uint32_t){writer->old});
    text_add_string(&writer->text, " xmlns:sodipodi=\"" SODIPODI_NAMESPACE
                                   "\" sodipodi:insensitive=\"true\" d=\"");
    add_polygon_data(writer);
    for (size_t i = 0; i < writer->posts.count; i++) {
        text_add_string(&writer->text, " ");
        add_handle_line(writer, &writer->posts.items[i], decimals_for(writer->handle_length / 200));
    }
    end_path(writer, "#ffffff", CASING_WEIGHT);
}

static void draw_polygon(GuideWriter *writer) {
    text_add_string(&writer->text, "\n");
    open_tag(writer, "path", "polygon");
    inherit_id(writer, "polygon", &(uint32_t){writer->old});
    text_add_string(&writer->text,
                    writer->shape->has_curves ? " " CURVES_ATTRIBUTE "=\"kept\" d=\"" : " d=\"");
    add_polygon_data(writer);
    end_path(writer, "#5f6b7a", 0.6);
}

static void draw_handles(GuideWriter *writer) {
    uint32_t old = writer->old;
    for (size_t i = 0; i < writer->posts.count; i++) {
        const Post *post = &writer->posts.items[i];
        const Annotation *annotation = annotation_at(writer, post);
        text_add_string(&writer->text, "\n");
        open_tag(writer, "path", "handle");
        inherit_id(writer, "handle", &old);
        if (annotation->hint != HINT_NORMAL) {
            text_format(&writer->text, " %s=\"",
                        annotation->hint == HINT_CORNER ? CORNER_ATTRIBUTE : AUTO_ATTRIBUTE);
            text_add_point(&writer->text, direction_at(writer, post), DIRECTION_DECIMALS);
            text_add_string(&writer->text, "\"");
        }
        text_add_string(&writer->text, " d=\"");
        add_handle_line(writer, post, decimals_for(1e-7 * writer->handle_length));
        end_path(writer,
                 annotation->hint == HINT_NORMAL   ? "#e0301e"
                 : annotation->hint == HINT_CORNER ? "#222222"
                                                   : "#2f7de1",
                 1);
    }
}

static bool begin(GuideWriter *writer, const SvgDrawing *svg, size_t index, Affine to_guide) {
    const Shape *shape = &svg->drawing.shapes[index];
    *writer =
        (GuideWriter){.svg = svg,
                      .shape = shape,
                      .parent = svg->document->elements.items[svg->sources[index].element].parent,
                      .to_guide = to_guide};
    if (!shape_posts(shape, &writer->posts))
        return false;
    writer->side = posts_side(&writer->posts, shape->annotations);
    writer->handle_length = posts_handle_length(&writer->posts) * affine_stretch(&to_guide).major;
    return true;
}

static void put(GuideWriter *writer, Edits *edits, uint32_t at) {
    edits->failed |= writer->text.failed;
    edit_replace(edits, at, at, text_slice(&writer->text));
    writer->text.count = 0;
}

/* A guide takes its curve's transform, and a copy by which to tell later which of them was moved.
 */
static const char *const placing_attributes[] = {"transform", PLACED_ATTRIBUTE};

static Affine own_transform(const GuideWriter *writer) {
    const Affine outer = writer->svg->layout.placements[writer->parent].to_page;
    return affine_compose(affine_inverse(&outer), writer->shape->to_page);
}

static void add_own_transform(GuideWriter *writer) {
    const Affine outer = writer->svg->layout.placements[writer->parent].to_page;
    const Affine own = own_transform(writer);
    /* NOLINTNEXTLINE: a copy, bit for bit */
    if (memcmp(&outer, &writer->shape->to_page, sizeof outer) == 0)
        return;
    for (size_t i = 0; i < COUNT_OF(placing_attributes); i++) {
        text_format(&writer->text, " %s=\"", placing_attributes[i]);
        transform_write(&writer->text, &own, ' ');
        text_add_string(&writer->text, "\"");
    }
}

/* Notes where a guide is that lies on its curve; one whose curve has gone ahead first follows. */
static void place_guide(GuideWriter *writer, const Source *source, Edits *edits) {
    const Layout *layout = &writer->svg->layout;
    const bool follows = guide_frame(layout, source) == source->guide;
    const Slice written = element_get(layout->document, source->guide, "transform");
    if (!follows &&
        (!written.start || !transform_is_identity(&writer->to_guide, writer->handle_length) ||
         writer->parent != layout->document->elements.items[source->guide].parent))
        return;
    const Affine own =
        follows ? own_transform(writer) : transform_between(layout, source->guide, writer->parent);
    transform_write(&writer->text, &own, ' ');
    for (size_t i = !follows; i < COUNT_OF(placing_attributes); i++)
        edit_set_attribute(edits, source->guide, placing_attributes[i], placing_attributes[i],
                           text_slice(&writer->text));
    writer->text.count = 0;
}

/* An editor's own declaration would overrule the attribute. */
static void set_display(const SvgDrawing *svg, uint32_t guide, bool shown, Edits *edits) {
    if (svg->layout.placements[guide].hidden != shown)
        return;
    if (shown)
        edit_remove_attribute(edits, guide, "display");
    else
        edit_set_attribute(edits, guide, "display", "display", slice_of("none"));
    if (slice_find(element_get(svg->document, guide, "style"), "display"))
        edit_add_style(edits, guide, shown ? "display:inline" : "display:none");
}

static void write_axis(GuideWriter *writer, const Redrawing *redrawn, uint32_t curve,
                       Edits *edits) {
    if (point_equal(redrawn->axis[0], redrawn->axis[1])) {
        edit_remove_attribute(edits, curve, MIRROR_ATTRIBUTE);
        return;
    }
    for (int i = 0; i < 2; i++) {
        text_add_string(&writer->text, i > 0 ? " " : "");
        text_add_point(&writer->text, redrawn->axis[i], writer->shape->decimals + 2);
    }
    edit_set_attribute(edits, curve, MIRROR_ATTRIBUTE, MIRROR_ATTRIBUTE, text_slice(&writer->text));
    edits->failed |= writer->text.failed;
}

static void add_guide(GuideWriter *writer, const Source *source, Edits *edits) {
    const Element *curve = &writer->svg->document->elements.items[source->element];
    const bool wraps =
        source->gets_group && !element_has_role(writer->svg->document, writer->parent, "editable");
    if (wraps) {
        open_tag(writer, "g", "editable");
        text_add_string(&writer->text, ">");
        put(writer, edits, curve->start);
    }
    edit_set_attribute(edits, source->element, ROLE_ATTRIBUTE, ROLE_ATTRIBUTE, slice_of("curve"));
    text_add_string(&writer->text, "\n");
    open_tag(writer, "g", "guide");
    text_add_string(&writer->text,
                    " " VERSION_ATTRIBUTE "=\"" GUIDE_VERSION "\" " METHOD_ATTRIBUTE "=\"");
    method_write(&writer->text, &writer->shape->method);
    text_add_string(&writer->text, "\"");
    add_own_transform(writer);
    text_add_string(&writer->text, writer->svg->request->focus ? " display=\"none\">" : ">");
    draw_casing(writer);
    draw_polygon(writer);
    draw_handles(writer);
    text_add_string(&writer->text, "\n");
    close_group(writer);
    if (wraps)
        close_group(writer);
    put(writer, edits, curve->stop);
}

/* With the space before it, so that repeated runs do not pile up empty lines. */
static void erase(Edits *edits, uint32_t element) {
    const Document *document = edits->document;
    uint32_t start = document->elements.items[element].start;
    while (char_is_space(document->text.start[start - 1]))
        start--;
    edit_replace(edits, start, document->elements.items[element].stop, slice_of(""));
}

/* The polygon is the user's, and stays unless it has changed; the handles are drawn again where
 * they now belong. */
static void refresh_guide(GuideWriter *writer, const Source *source, Edits *edits) {
    const Document *document = writer->svg->document;
    const Element *guide = &document->elements.items[source->guide];
    method_write(&writer->text, &writer->shape->method);
    edit_set_attribute(edits, source->guide, METHOD_ATTRIBUTE, METHOD_ATTRIBUTE,
                       text_slice(&writer->text));
    writer->text.count = 0;
    place_guide(writer, source, edits);
    if (writer->svg->request->handles == HANDLES_ADD)
        set_display(writer->svg, source->guide, true, edits);
    uint32_t after = guide->content_start;
    for (uint32_t e = source->guide + 1; e < guide->end; e++) {
        if (element_has_role(document, e, "handle") || element_has_role(document, e, "casing") ||
            (source->new_polygon && element_has_role(document, e, "polygon")))
            erase(edits, e);
        else if (document->elements.items[e].parent == source->guide)
            after = document->elements.items[e].stop;
    }
    writer->old = source->guide;
    writer->old_end = guide->end;
    draw_casing(writer);
    put(writer, edits, guide->content_start);
    if (source->new_polygon)
        draw_polygon(writer);
    draw_handles(writer);
    put(writer, edits, after);
}

/* The wrapping group goes too, unless it has been given something of its own. */
static void release_curve(const SvgDrawing *svg, const Source *source, Edits *edits) {
    const Document *document = svg->document;
    const uint32_t parent = document->elements.items[source->element].parent;
    const Element *wrapper = &document->elements.items[parent];
    edit_remove_attribute(edits, source->element, ROLE_ATTRIBUTE);
    edit_remove_attribute(edits, source->element, DRAWN_ATTRIBUTE);
    edit_remove_attribute(edits, source->element, MIRROR_ATTRIBUTE);
    if (!element_has_role(document, parent, "editable"))
        return;
    const uint32_t plain = 1 + (element_find(document, parent, "id") != NULL);
    if (wrapper->attribute_count > plain || svg->layout.referred[parent]) {
        edit_remove_attribute(edits, parent, ROLE_ATTRIBUTE);
        return;
    }
    edit_replace(edits, wrapper->start, wrapper->content_start, slice_of(""));
    edit_replace(edits, wrapper->content_end, wrapper->stop, slice_of(""));
}

/* An editor puts what is drawn next into the group that was last entered. */
static bool holds_users_drawing(const Document *document, uint32_t guide) {
    for (uint32_t e = guide + 1; e < document->elements.items[guide].end; e++)
        if (element_is_drawn(document, e) && !element_is(document, e, "g") &&
            !element_is_guide_part(document, e))
            return true;
    return false;
}

/* Leaves a plain group round what is not ours. */
static void empty_guide(const Document *document, uint32_t guide, Edits *edits) {
    static const char *const ours[] = {ROLE_ATTRIBUTE, VERSION_ATTRIBUTE, METHOD_ATTRIBUTE,
                                       PLACED_ATTRIBUTE, "display"};
    for (size_t i = 0; i < COUNT_OF(ours); i++)
        edit_remove_attribute(edits, guide, ours[i]);
    for (uint32_t e = guide + 1; e < document->elements.items[guide].end; e++)
        if (element_is_guide_part(document, e))
            erase(edits, e);
}

static void remove_guide(const Document *document, uint32_t part, Edits *edits) {
    if (holds_users_drawing(document, part))
        empty_guide(document, part, edits);
    else
        erase(edits, part);
}

/* For good, only the chosen ones go. */
static void erase_guides(const SvgDrawing *svg, bool for_good, Edits *edits) {
    const Document *document = svg->document;
    for (uint32_t e = 1; e < document->elements.count; e++) {
        const Placement *placement = &svg->layout.placements[e];
        if (!placement->ours || !element_is_guide_part(document, e))
            continue;
        if (!for_good)
            erase(edits, e);
        else if (placement->chosen)
            remove_guide(document, e, edits);
        e = document->elements.items[e].end - 1;
    }
}

static void remove_guides(const SvgDrawing *svg, Edits *edits) {
    if (svg->request->focus) {
        const Source *source = &svg->sources[svg->request->focus->shape];
        release_curve(svg, source, edits);
        remove_guide(svg->document, source->guide, edits);
        return;
    }
    for (size_t i = 0; i < svg->drawing.shape_count; i++) {
        const Source *source = &svg->sources[i];
        if (svg->layout.placements[source->element].chosen &&
            element_has_role(svg->document, source->element, "curve"))
            release_curve(svg, source, edits);
    }
    erase_guides(svg, true, edits);
}

static void draw_guides(const SvgDrawing *svg, Edits *edits) {
    const Placement *placements = svg->layout.placements;
    for (size_t i = 0; i < svg->drawing.shape_count; i++) {
        const Source *source = &svg->sources[i];
        const Shape *shape = &svg->drawing.shapes[i];
        if (shape->fixed || (!source->gets_guide && source->guide == NO_ELEMENT))
            continue;
        const Affine *guide_to_page =
            source->gets_guide ? NULL : &placements[source->guide].to_page;
        if (guide_to_page && (!affine_is_regular(guide_to_page) ||
                              (svg->request->ignores_annotations && !source->new_polygon)))
            continue;
        GuideWriter writer;
        const bool stays = guide_to_page && guide_frame(&svg->layout, source) != source->guide;
        if (!begin(&writer, svg, i,
                   stays ? affine_compose(affine_inverse(guide_to_page), shape->to_page)
                         : affine_identity()))
            edits->failed = true;
        else if (source->gets_guide)
            add_guide(&writer, source, edits);
        else
            refresh_guide(&writer, source, edits);
        if (svg->request->focus && svg->request->focus->redrawn)
            write_axis(&writer, svg->request->focus->redrawn, source->element, edits);
        ARRAY_FREE(&writer.posts);
        text_free(&writer.text);
    }
}

void guides_write(const SvgDrawing *svg, Edits *edits) {
    (svg->request->handles == HANDLES_REMOVE ? remove_guides : draw_guides)(svg, edits);
}

void guides_hide(const SvgDrawing *svg, Edits *edits) {
    erase_guides(svg, false, edits);
}

void guides_put_away(const SvgDrawing *svg, Edits *edits) {
    for (const Source *s = svg->sources; s < svg->sources + svg->drawing.shape_count; s++)
        if (s->guide != NO_ELEMENT && !holds_users_drawing(svg->document, s->guide))
            set_display(svg, s->guide, false, edits);
}
