#include "formats/svg/read/collect.h"

#include "base/platform/memory.h"
#include "engine/drawing/limits.h"
#include "formats/svg/handles/read.h"
#include "formats/svg/handles/room.h"
#include "formats/svg/layout/geometry.h"
#include "formats/svg/read/nodes.h"
#include "formats/svg/read/read_ahead.h"
#include "formats/syntax/annotations.h"

/* Below this much text, starting threads takes longer than they save. */
enum { BYTES_PER_WORKER = 96 << 10 };

#define LARGEST_ON_PAGE 1e30

typedef struct {
    Task task;
    SvgDrawing *svg;
    const ReadAhead *ahead;
    Rooms rooms;
    ParsedPath parsed[MOST_WORKERS];
} Collect;

/* One shape being read. */
typedef struct {
    const SvgDrawing *svg;
    size_t index;
    Shape *shape;
    uint32_t element;
    ParsedPath *parsed;
    Arena *arena;
    Annotation *annotations;
} ShapeInput;

static bool make_annotations(ShapeInput *input) {
    const size_t count = input->shape->path.verbs.count;
    if (!input->annotations)
        input->annotations = ARENA_ZEROED(input->arena, Annotation, count);
    input->shape->annotations = input->annotations;
    return input->annotations != NULL;
}

static bool read_normals(ShapeInput *input) {
    const SvgDrawing *svg = input->svg;
    const Slice text = element_get(svg->document, input->element, "data-normals");
    size_t entries = 0;
    if (!text.start || svg->request->ignores_annotations)
        return true;
    if (!make_annotations(input))
        return false;
    const AnnotationsResult result =
        annotations_parse(text, input->parsed, input->annotations, &entries);
    if (result == ANNOTATIONS_OK)
        return true;
    input->shape->annotations = NULL;
    if (result == ANNOTATIONS_WRONG_COUNT)
        return svg_refuse(
            svg, input->index, input->arena,
            "data-normals has %zu entries for %zu vertices, so it is left as it "
            "was; give one entry a vertex",
            entries, path_vertex_count(&input->shape->path) - input->parsed->implied_moves.count);
    return svg_refuse(svg, input->index, input->arena,
                      "entry %zu of data-normals is %s, so it is left as it was; write a direction "
                      "x,y, auto or corner",
                      entries + 1, result == ANNOTATIONS_ZERO ? "a zero vector" : "malformed");
}

/* Mid markers need a node at each vertex, and nowhere else. */
static bool check_markers(const ShapeInput *input) {
    const Settings *settings = &input->svg->drawing.settings;
    Shape *shape = input->shape;
    const char *obstacle =
        !rule_interpolates(shape->method.rule) ? "this scheme"
        : settings->levels != NOT_SET          ? "--levels"
        : settings->denoise != 0        ? term_for(TERM_DENOISE, input->svg->request->audience)
        : settings->emit != EMIT_CURVES ? term_for(TERM_EMIT, input->svg->request->audience)
        : shape->lines_only             ? "the style sheet, which keeps it from being a path,"
                                        : NULL;
    if (!shape->keeps_vertices || !obstacle)
        return true;
    shape->fixed = true;
    return !path_has_polyline(&shape->path) ||
           svg_refuse(input->svg, input->index, input->arena,
                      "%s would move or multiply its mid markers, so it is left as it was; "
                      "use %s with curves, or remove the markers",
                      obstacle, term_for(TERM_M4PT, input->svg->request->audience));
}

static bool check_strain(const ShapeInput *input) {
    const Settings *settings = &input->svg->drawing.settings;
    const Strain strain = input->shape->fixed ? STRAIN_NONE : shape_strain(input->shape, settings);
    if (strain == STRAIN_TINY_MOVE) /* which leaving it alone obeys */
        input->shape->fixed = true;
    if (strain == STRAIN_TINY_NOISE)
        return svg_refuse(input->svg, input->index, input->arena,
                          "the length for %s is far too small for its edges, so it is left as it "
                          "was; give a larger one",
                          term_for(TERM_DENOISE, input->svg->request->audience));
    return strain != STRAIN_TOO_FAR ||
           svg_refuse(input->svg, input->index, input->arena,
                      "it is too small or too flat for its distance from the origin, so it is left "
                      "as it was; move it nearer");
}

static bool fits_on_page(const Shape *shape) {
    const Affine *m = &shape->to_page;
    return affine_is_regular(m) &&
           (fabs(m->a) + fabs(m->b) + fabs(m->c) + fabs(m->d)) * LARGEST_COORDINATE + fabs(m->e) +
                   fabs(m->f) <
               LARGEST_ON_PAGE;
}

static Shape shape_for(const SvgDrawing *svg, const Source *source) {
    const Layout *layout = &svg->layout;
    const Placement *placement = &layout->placements[source->element];
    const bool smoothed = placement_is_smoothed(placement) && source->tag != TAG_RECT;
    const bool guided = source->guide != NO_ELEMENT;
    return (Shape){.to_page = placement->to_page,
                   .space = guided ? source->element : placement->space,
                   .method = svg->request->method,
                   .fixed = !smoothed,
                   .keeps_vertices = placement->mid_markers,
                   .close_adds_marker = placement->mid_markers && !placement->end_markers,
                   .keeps_start = placement->end_markers || placement->dashed ||
                                  layout->referred[source->element],
                   .lines_only = smoothed && source->tag != TAG_PATH &&
                                 !style_allows_renaming(&layout->styles, source->element)};
}

static bool read_own_geometry(ShapeInput *input, const ReadAhead *ahead) {
    Shape *shape = input->shape;
    const Document *document = input->svg->document;
    const Guess *guess = read_ahead_find(ahead, document, &input->svg->sources[input->index]);
    if (guess && !element_find(document, input->element, "data-normals")) {
        shape->path = guess->path;
        shape->decimals = guess->decimals;
        return true;
    }
    const ParseResult result = element_geometry(&input->svg->layout, input->element, input->parsed);
    if (result == PARSE_MALFORMED)
        return shape->fixed ||
               svg_refuse(input->svg, input->index, input->arena,
                          "its geometry is malformed or out of range at character %zu, so it "
                          "is left as it was; correct it",
                          input->parsed->error_at + 1);
    shape->decimals = input->parsed->decimals;
    return result == PARSE_OK && geometry_keep(input->parsed, input->arena, &shape->path) &&
           (shape->fixed || read_normals(input));
}

static bool take_redrawn(const ShapeInput *input, const Shape *redrawn) {
    Shape *shape = input->shape;
    shape->annotations = redrawn->annotations;
    shape->decimals = redrawn->decimals;
    shape->method = redrawn->method;
    input->svg->sources[input->index].fate = FATE_REWRITTEN;
    input->svg->sources[input->index].new_polygon = true;
    return path_keep(&redrawn->path, input->arena, &shape->path);
}

static bool plan_guide(const ShapeInput *input, const Rooms *rooms) {
    const SvgDrawing *svg = input->svg;
    Source *source = &svg->sources[input->index];
    Shape *shape = input->shape;
    const bool wanted = svg->request->focus ||
                        (svg->request->handles == HANDLES_ADD && path_has_polyline(&shape->path));
    if (!wanted || source->guide != NO_ELEMENT || shape->fixed || shape->space != 0 ||
        element_is(svg->document, svg->document->elements.items[source->element].parent,
                   "clipPath"))
        return true;
    const Room room = room_for_guide(rooms, svg->document, source->element);
    if (room == ROOM_NONE)
        return svg_warn(svg, input->index, input->arena,
                        "it gets no handles, because a switch or a style sheet could then draw "
                        "the picture differently; move it out of the switch, or put the styles on "
                        "the elements");
    source->gets_guide = true;
    source->gets_group = room == ROOM_IN_GROUP;
    shape->takes_corners = true;
    return true;
}

static bool is_ignored(const SvgDrawing *svg, size_t index) {
    const Request *request = svg->request;
    return (request->focus && request->focus->shape != index) ||
           (request->only && !request->only[index]) ||
           (request->only_guided && svg->sources[index].guide == NO_ELEMENT);
}

static bool read_shape(Task *task, size_t index, size_t worker) {
    Collect *job = (Collect *)task;
    SvgDrawing *svg = job->svg;
    const Source *source = &svg->sources[index];
    Shape *shape = &svg->drawing.shapes[index];
    *shape = shape_for(svg, source);
    if (!fits_on_page(shape) || is_ignored(svg, index)) {
        shape->fixed = true;
        return true;
    }
    if (source->guide != NO_ELEMENT && !shape->fixed && svg->drawing.settings.max_move > 0 &&
        !svg_refuse(svg, index, &svg->drawing.arenas[worker],
                    "its handles decide its curve, so under %s it is left as it was",
                    term_for(TERM_MAX_MOVE, svg->request->audience)))
        return false;
    ParsedPath parsed = job->parsed[worker];
    ShapeInput input = {svg, index, shape, source->element, &parsed, &svg->drawing.arenas[worker],
                        NULL};
    const Redrawing *redrawn = svg->request->focus ? svg->request->focus->redrawn : NULL;
    bool ok = redrawn ? take_redrawn(&input, redrawn->shape)
              : source->guide != NO_ELEMENT && !shape->fixed
                  ? guide_read(svg, index, &parsed, input.arena)
                  : read_own_geometry(&input, job->ahead);
    job->parsed[worker] = parsed;
    ok = ok && (shape->fixed || (nodes_hold_unselected(svg, index, input.arena) &&
                                 check_markers(&input) && check_strain(&input)));
    if (source->tag == TAG_LINE && !svg->request->joins)
        shape->fixed = true;
    ok = ok && plan_guide(&input, &job->rooms);
    shape->exact_vertices = source->gets_guide || source->guide != NO_ELEMENT;
    return ok;
}

static bool list_sources(SvgDrawing *svg) {
    const Document *document = svg->document;
    ARRAY_OF(Source) sources = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < document->elements.count; i++) {
        const Tag tag = element_tag(document, i);
        if (tag != TAG_OTHER && !svg->layout.placements[i].ours)
            ok = ARRAY_PUSH(&sources, (Source){.element = i, .tag = tag, .guide = NO_ELEMENT});
    }
    svg->sources = sources.items;
    svg->drawing.shapes = ok ? memory_allocate(sources.count * sizeof(Shape)) : NULL;
    svg->drawing.shape_count = sources.count;
    return svg->drawing.shapes != NULL;
}

static bool check_guides(const SvgDrawing *svg, Problem *problem) {
    for (size_t i = 0; svg->request->needs_guides && i < svg->drawing.shape_count; i++)
        if (svg->sources[i].guide != NO_ELEMENT)
            return true;
    return !svg->request->needs_guides ||
           problem_set(problem, 0, "Nothing here has handles. Add them with Smooth Polylines.");
}

static size_t workers_for(Slice text, const Request *request) {
    return size_min(size_min(request->settings.workers, MOST_WORKERS),
                    1 + text.length / BYTES_PER_WORKER);
}

static bool collect(SvgDrawing *svg, Document *document, const ReadAhead *ahead, Problem *problem) {
    const Request *request = svg->request;
    if (!layout_find(&svg->layout, document, request, problem))
        return false;
    Settings *settings = &svg->drawing.settings;
    *settings = request->settings;
    settings->tolerance = layout_length(&svg->layout, request->tolerance);
    settings->denoise = request->denoise.value == DENOISE_AUTO
                            ? DENOISE_AUTO
                            : layout_length(&svg->layout, request->denoise);
    settings->max_move = layout_length(&svg->layout, request->max_move);
    settings->workers = workers_for(document->text, request);
    Collect job = {.task = {read_shape}, .svg = svg, .ahead = ahead};
    const bool ok = list_sources(svg) && guides_pair(svg) &&
                    rooms_find(&svg->layout.styles, &job.rooms) &&
                    parallel_for(&job.task, svg->drawing.shape_count, settings->workers);
    for (size_t i = 0; i < settings->workers; i++)
        parsed_path_free(&job.parsed[i]);
    ARRAY_FREE(&job.rooms.children);
    return ok ? check_guides(svg, problem) : problem_no_memory(problem);
}

bool svg_collect(SvgDrawing *svg, Document *document, Slice file, const Request *request,
                 Problem *problem) {
    *svg = (SvgDrawing){.document = document, .request = request};
    ReadAhead ahead;
    const bool ok = read_ahead(&ahead, document, file, svg->drawing.arenas,
                               workers_for(file, request), problem) &&
                    collect(svg, document, &ahead, problem);
    read_ahead_free(&ahead);
    return ok;
}
