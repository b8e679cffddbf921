#include "formats/svg/write/rewrite.h"

#include "engine/drawing/tolerances.h"
#include "engine/pipeline/assemble.h"
#include "engine/topology/cut.h"
#include "formats/svg/handles/guide.h"
#include "formats/syntax/node_types.h"
#include "formats/syntax/number.h"
#include "formats/syntax/path_data.h"

enum { MOST_EXTRA_DECIMALS = 4 };

typedef struct {
    _Alignas(128) Path path;
    Path parts; /* of a stroke */
    Text text;
    Arena *arena;
    bool for_inkscape;
} Desk;

typedef struct {
    Task task;
    SvgDrawing *svg;
    Edits *all_edits;
    size_t first;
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
        return regenerated &&
               slice_is_among(
                   slice_of(name + 9),
                   slice_of("type sides cx cy r1 r2 arg1 arg2 rx ry start end open arc-type "
                            "expansion revolution radius argument t0 original"));
    return strncmp(name, "inkscape:", 9) == 0 &&
           slice_is_among(slice_of(name + 9),
                          slice_of("path-effect original-d connector-type flatsided rounded "
                                   "randomized radius original"));
}

static void write_style(const SvgDrawing *svg, const Source *source, Text *text, Edits *edits) {
    const bool by_css =
        source->restyling.length > 0 || svg->layout.placements[source->element].fill_from_css;
    text->count = 0;
    if (source->restyling.length > 0)
        text_add(text, source->restyling);
    if (source->needs_no_fill && by_css)
        text_format(text, "%sfill:none%s", text->count > 0 ? ";" : "",
                    svg->layout.placements[source->element].fill_is_important ? "!important" : "");
    else if (source->needs_no_fill)
        edit_set_attribute(edits, source->element, "fill", "fill", slice_of("none"));
    const char *declarations = text->count > 0 ? text_string(text) : NULL;
    if (declarations)
        edit_add_style(edits, source->element, declarations);
}

static bool is_from_inkscape(const Document *document) {
    const Element *root = document->elements.items;
    return slice_find(slice_between(document->text.start + root->start,
                                    document->text.start + root->content_start),
                      "xmlns:sodipodi=");
}

static void write_node_types(const SvgDrawing *svg, size_t index, Desk *desk, Edits *edits) {
    const char *const name = "sodipodi:nodetypes";
    const uint32_t element = svg->sources[index].element;
    desk->text.count = 0;
    if (desk->for_inkscape &&
        !shape_emits_lines(&svg->drawing.shapes[index], &svg->drawing.settings) &&
        node_types_write(&desk->text, &desk->path))
        edit_set_attribute(edits, element, name, name, text_slice(&desk->text));
    else
        edit_remove_attribute(edits, element, name);
}

static void write_element(const SvgDrawing *svg, size_t index, Desk *desk, int decimals,
                          Edits *edits) {
    const Document *document = svg->document;
    const Source *source = &svg->sources[index];
    const uint32_t element = source->element;
    const bool as_points = svg->drawing.shapes[index].lines_only;
    const char *old = source->tag == TAG_PATH ? "d" : source->tag == TAG_LINE ? "x1" : "points";
    desk->text.count = 0;
    (as_points ? points_write : path_data_write)(&desk->text, &desk->path, decimals);
    edit_set_attribute(edits, element, old, as_points ? "points" : "d", text_slice(&desk->text));
    if ((source->gets_guide || source->guide != NO_ELEMENT) &&
        svg->request->handles != HANDLES_REMOVE) {
        if (as_points) {
            desk->text.count = 0;
            path_data_write(&desk->text, &desk->path, decimals);
        }
        edit_set_attribute(edits, element, DRAWN_ATTRIBUTE, DRAWN_ATTRIBUTE,
                           text_slice(&desk->text));
    }
    if (source->tag != TAG_PATH && !as_points) {
        edit_rename(edits, element, "path");
        edit_remove_attribute(edits, element, "d"); /* a stray one would now be a second */
    }
    const bool regenerated = element_find(document, element, "sodipodi:type") != NULL;
    const Attribute *attributes = element_attributes(document, element);
    for (uint32_t i = 0; i < document->elements.items[element].attribute_count; i++)
        if (is_outdated(attributes[i].name, source->tag, regenerated))
            edit_remove_attribute(edits, element, attributes[i].name);
    write_node_types(svg, index, desk, edits);
    if (!as_points)
        write_style(svg, source, &desk->text, edits);
}

/* With the decimals that it would be written with, so that every format gets the same outline. */
static bool keep_outline(Source *source, Desk *desk, int decimals) {
    Path *kept = ARENA_NEW(desk->arena, Path, 1);
    path_round(&desk->path, decimals);
    source->smoothed = kept;
    return kept && path_keep(&desk->path, desk->arena, kept);
}

static bool deliver(const SvgDrawing *svg, size_t index, Desk *desk, int decimals, Edits *edits) {
    if (!edits)
        return keep_outline(&svg->sources[index], desk, decimals);
    write_element(svg, index, desk, decimals, edits);
    return !desk->text.failed;
}

static bool is_same_path(const Path *a, const Path *b) {
    bool same = a->verbs.count == b->verbs.count && a->points.count == b->points.count;
    for (size_t i = 0; same && i < a->verbs.count; i++)
        same = a->verbs.items[i] == b->verbs.items[i];
    for (size_t i = 0; same && i < a->points.count; i++)
        same = point_equal(a->points.items[i], b->points.items[i]);
    return same;
}

/* Parts have shorter handles than the whole, whose directions need more digits. */
static int decimals_for_parts(const Path *parts, int decimals) {
    double shortest = INFINITY;
    for (PathPlace at = {0, 0}; at.verb < parts->verbs.count; at = path_next(parts, at)) {
        if (!verb_is_curve(parts->verbs.items[at.verb]))
            continue;
        Cubic cubics[MOST_CUBICS_PER_VERB];
        path_cubics(parts, at, cubics);
        const double handle = lesser(point_distance(cubics->from, cubics->out),
                                     point_distance(cubics->in, cubics->to));
        shortest = handle > 0 ? lesser(shortest, handle) : shortest;
    }
    const int needed = isfinite(shortest) ? decimals_for(shortest / DIGITS_PER_HANDLE) : 0;
    return (int)clamp(needed, decimals, decimals + MOST_EXTRA_DECIMALS);
}

/* Hands the path on the desk out among the elements of the stroke. */
static bool write_stroke(const SvgDrawing *svg, size_t index, Desk *desk, int decimals,
                         Edits *edits) {
    const Stroke *stroke = svg->sources[index].stroke;
    const Path *parts = &desk->parts;
    const Joints joints = {&svg->drawing.shapes[index].path, stroke->ends, stroke->count};
    if (!path_cut(&desk->path, &joints, &desk->parts))
        return false;
    if (svg->drawing.settings.precision == NOT_SET)
        decimals = decimals_for_parts(parts, decimals);
    PathPlace move = {0, 0};
    for (const StrokePiece *piece = stroke->pieces; piece < stroke->pieces + stroke->count;
         piece++) {
        const PathPlace end = path_subpath_end(parts, move);
        path_clear(&desk->path);
        if (!path_append(&desk->path, parts, move, end))
            return false;
        if (!is_same_path(&desk->path, &piece->path) &&
            !deliver(svg, piece->shape, desk, decimals, edits))
            return false;
        move = end;
    }
    return true;
}

static bool rewrite_shape(Task *task, size_t index, size_t worker) {
    Rewrite *job = (Rewrite *)task;
    index += job->first;
    const SvgDrawing *svg = job->svg;
    const Shape *shape = &svg->drawing.shapes[index];
    const Source *source = &svg->sources[index];
    Desk *desk = &job->desks[worker];
    Edits *edits = job->all_edits ? &job->all_edits[worker] : NULL;
    desk->arena = &job->svg->drawing.arenas[worker];
    int decimals = 0;
    job->nodes[index] = 0;
    if (edits && source->fate == FATE_REMOVED)
        edit_remove_element(edits, source->element);
    if (shape->fixed ||
        (source->fate != FATE_REWRITTEN && !source->gets_guide && !shape_is_changed(shape)))
        return true;
    if (!shape_assemble(shape, &svg->drawing.settings, &desk->path, &decimals, NULL))
        return false;
    job->nodes[index] = path_node_count(&desk->path);
    return (source->stroke ? write_stroke : deliver)(svg, index, desk, decimals, edits);
}

bool svg_rewrite(SvgDrawing *svg, size_t first, size_t end, Edits *all_edits, size_t *nodes) {
    Rewrite job = {.task = {rewrite_shape}, .svg = svg, .all_edits = all_edits, .first = first};
    job.nodes = nodes;
    const size_t workers = svg->drawing.settings.workers;
    for (Desk *desk = job.desks; desk < job.desks + workers; desk++)
        desk->for_inkscape = is_from_inkscape(svg->document);
    const bool ok = parallel_for(&job.task, end - first, workers);
    for (Desk *desk = job.desks; desk < job.desks + workers; desk++) {
        path_free(&desk->path);
        path_free(&desk->parts);
        text_free(&desk->text);
    }
    return ok;
}
