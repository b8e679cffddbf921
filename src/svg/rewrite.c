#include "svg/rewrite.h"

#include "pipeline/assemble.h"
#include "syntax/path_data.h"

typedef struct {
    _Alignas(128) Path path;
    Text text;
} Desk;

typedef struct {
    Task task;
    const SvgDrawing *svg;
    Editor *editors;
    size_t *nodes;
    Desk desks[MOST_WORKERS];
} Rewrite;

/* Whether the attribute describes the old geometry, or would make an editor regenerate it. */
static bool is_outdated(const char *name, Tag tag, bool regenerated) {
    if (tag == TAG_LINE && slice_is_among(slice_of(name), slice_of("y1 x2 y2")))
        return true;
    if (strcmp(name, "data-normals") == 0)
        return true;
    if (strncmp(name, "sodipodi:", 9) == 0)
        return strcmp(name, "sodipodi:nodetypes") == 0 ||
               (regenerated &&
                slice_is_among(
                    slice_of(name + 9),
                    slice_of("type sides cx cy r1 r2 arg1 arg2 rx ry start end open arc-type "
                             "expansion revolution radius argument t0 original")));
    return strncmp(name, "inkscape:", 9) == 0 &&
           slice_is_among(slice_of(name + 9),
                          slice_of("path-effect original-d connector-type flatsided rounded "
                                   "randomized radius original"));
}

static void write_element(const SvgDrawing *svg, size_t index, Desk *desk, int decimals,
                          Editor *editor) {
    const Document *document = svg->document;
    const Source *source = &svg->sources[index];
    const uint32_t element = source->element;
    const bool as_points = svg->drawing.shapes[index].lines_only;
    const char *old = source->tag == TAG_PATH ? "d" : source->tag == TAG_LINE ? "x1" : "points";
    desk->text.count = 0;
    (as_points ? points_write : path_data_write)(&desk->text, &desk->path, decimals);
    edit_set_attribute(editor, element, old, as_points ? "points" : "d", text_slice(&desk->text));
    if (source->tag != TAG_PATH && !as_points) {
        edit_rename(editor, element, "path");
        edit_remove_attribute(editor, element, "d"); /* a stray one would now be a second */
    }
    const bool regenerated = element_find(document, element, "sodipodi:type") != NULL;
    const Attribute *attributes = element_attributes(document, element);
    for (uint32_t i = 0; i < document->elements.items[element].attribute_count; i++)
        if (is_outdated(attributes[i].name, source->tag, regenerated))
            edit_remove_attribute(editor, element, attributes[i].name);
    if (source->needs_no_fill && svg->layout.placements[element].fill_from_css)
        edit_add_style(editor, element, "fill:none");
    else if (source->needs_no_fill)
        edit_set_attribute(editor, element, "fill", "fill", slice_of("none"));
}

static bool rewrite_shape(Task *task, size_t index, size_t worker) {
    Rewrite *job = (Rewrite *)task;
    const SvgDrawing *svg = job->svg;
    const Shape *shape = &svg->drawing.shapes[index];
    const Source *source = &svg->sources[index];
    Desk *desk = &job->desks[worker];
    Editor *editor = &job->editors[worker];
    int decimals = 0;
    job->nodes[index] = 0;
    if (source->fate == FATE_REMOVED)
        edit_remove_element(editor, source->element);
    if (shape->fixed ||
        (source->fate != FATE_REWRITTEN && !source->gets_guide && !shape_is_changed(shape)))
        return true;
    if (!shape_assemble(shape, &svg->drawing.settings, &desk->path, &decimals))
        return false;
    job->nodes[index] = path_node_count(&desk->path);
    write_element(svg, index, desk, decimals, editor);
    return !desk->text.failed;
}

bool svg_rewrite(const SvgDrawing *svg, Editor *editors, size_t *nodes) {
    Rewrite job = {.task = {rewrite_shape}, .svg = svg, .editors = editors};
    job.nodes = nodes;
    const size_t workers = svg->drawing.settings.workers;
    const bool ok = parallel_for(&job.task, svg->drawing.shape_count, workers);
    for (Desk *desk = job.desks; desk < job.desks + workers; desk++) {
        path_free(&desk->path);
        text_free(&desk->text);
    }
    return ok;
}
