#include "svg/collect.h"

#include "svg/geometry.h"
#include "svg/guide_read.h"
#include "svg/nodes.h"
#include "syntax/annotations.h"

/* Below this much text, starting threads takes longer than they save. */
enum { BYTES_PER_WORKER = 96 << 10 };

#define LARGEST_ON_PAGE 1e30

typedef struct {
    Task task;
    Artwork *artwork;
    ParsedPath parsed[MOST_WORKERS];
} Collect;

/* One shape being read. */
typedef struct {
    const Artwork *artwork;
    size_t index;
    Shape *shape;
    uint32_t element;
    ParsedPath *parsed;
    Arena *arena;
    Annotation *annotations;
} Reading;

static bool make_annotations(Reading *reading) {
    const size_t count = reading->shape->path.verbs.count;
    if (!reading->annotations) {
        reading->annotations = ARENA_NEW(reading->arena, Annotation, count);
        if (!reading->annotations)
            return false;
        memset(reading->annotations, 0, count * sizeof *reading->annotations);
    }
    reading->shape->annotations = reading->annotations;
    return true;
}

static bool read_normals(Reading *reading) {
    const Artwork *artwork = reading->artwork;
    const Slice text = element_get(artwork->document, reading->element, "data-normals");
    size_t entries = 0;
    if (!text.start || artwork->request->ignores_annotations)
        return true;
    if (!make_annotations(reading))
        return false;
    const AnnotationsResult result =
        annotations_parse(text, reading->parsed, reading->annotations, &entries);
    if (result == ANNOTATIONS_OK)
        return true;
    reading->shape->annotations = NULL;
    if (result == ANNOTATIONS_WRONG_COUNT)
        return artwork_refuse(artwork, reading->index, reading->arena,
                              "data-normals has %zu entries for %zu vertices, so it is left as it "
                              "was; give one entry a vertex",
                              entries,
                              path_vertex_count(&reading->shape->path) -
                                  reading->parsed->implied_moves.count);
    return artwork_refuse(
        artwork, reading->index, reading->arena,
        "entry %zu of data-normals is %s, so it is left as it was; write a direction "
        "x,y, auto or corner",
        entries + 1, result == ANNOTATIONS_ZERO ? "a zero vector" : "malformed");
}

static bool has_two_lines_in_a_row(const Path *path) {
    for (size_t i = 1; i < path->verbs.count; i++)
        if (path->verbs.items[i - 1] == VERB_LINE &&
            (path->verbs.items[i] == VERB_LINE || path->verbs.items[i] == VERB_CLOSE))
            return true;
    return false;
}

/* Mid markers need a node at each vertex, and nowhere else. */
static bool check_markers(const Reading *reading) {
    const Settings *settings = &reading->artwork->drawing.settings;
    Shape *shape = reading->shape;
    const char *obstacle = !rule_interpolates(shape->method.rule) ? "this scheme"
                           : settings->levels != NOT_SET          ? "--levels"
                           : settings->denoise > 0                ? "--denoise"
                           : settings->emit != EMIT_CURVES        ? "--emit"
                           : shape->lines_only
                               ? "the style sheet, which keeps it from being a path,"
                               : NULL;
    if (!shape->keeps_vertices || !obstacle)
        return true;
    shape->fixed = true;
    return !has_two_lines_in_a_row(&shape->path) ||
           artwork_refuse(reading->artwork, reading->index, reading->arena,
                          "%s would move or multiply its mid markers, so it is left as it was; "
                          "use --scheme m4pt with curves, or remove the markers",
                          obstacle);
}

static bool fits_on_page(const Shape *shape) {
    const Affine *m = &shape->to_page;
    return affine_is_regular(m) &&
           (fabs(m->a) + fabs(m->b) + fabs(m->c) + fabs(m->d)) * LARGEST_COORDINATE + fabs(m->e) +
                   fabs(m->f) <
               LARGEST_ON_PAGE;
}

static Shape shape_for(const Artwork *artwork, const Source *source) {
    const Scene *scene = &artwork->scene;
    const Placement *placement = &scene->placements[source->element];
    const bool smoothed = placement_is_smoothed(placement) && source->tag != TAG_RECT;
    const bool guided = source->guide != NO_ELEMENT;
    return (Shape){.to_page = placement->to_page,
                   .space = guided ? source->element : placement->space,
                   .method = artwork->request->method,
                   .fixed = !smoothed,
                   .keeps_vertices = placement->mid_markers,
                   .close_adds_marker = placement->mid_markers && !placement->end_markers,
                   .keeps_start = placement->end_markers || placement->dashed ||
                                  scene->referred[source->element],
                   .lines_only = smoothed && source->tag != TAG_PATH &&
                                 !style_allows_renaming(&scene->styles, source->element)};
}

static bool read_own_geometry(Reading *reading) {
    Shape *shape = reading->shape;
    const ParseResult result =
        element_geometry(&reading->artwork->scene, reading->element, reading->parsed);
    if (result == PARSE_MALFORMED)
        return shape->fixed ||
               artwork_refuse(reading->artwork, reading->index, reading->arena,
                              "its geometry is malformed or out of range at character %zu, so it "
                              "is left as it was; correct it",
                              reading->parsed->error_at + 1);
    shape->decimals = reading->parsed->decimals;
    return result == PARSE_OK && path_keep(&reading->parsed->path, reading->arena, &shape->path) &&
           (shape->fixed || read_normals(reading));
}

static bool read_shape(Task *task, size_t index, size_t worker) {
    Collect *job = (Collect *)task;
    Artwork *artwork = job->artwork;
    Source *source = &artwork->sources[index];
    Shape *shape = &artwork->drawing.shapes[index];
    *shape = shape_for(artwork, source);
    if (!fits_on_page(shape)) { /* nothing of it can be seen */
        shape->fixed = true;
        return true;
    }
    ParsedPath parsed = job->parsed[worker];
    Reading reading = {
        artwork, index, shape, source->element, &parsed, &artwork->drawing.arenas[worker], NULL};
    bool ok = source->guide != NO_ELEMENT && !shape->fixed
                  ? guide_read(artwork, index, &parsed, reading.arena)
                  : read_own_geometry(&reading);
    job->parsed[worker] = parsed;
    ok = ok && (shape->fixed ||
                (nodes_hold_unselected(artwork, index, reading.arena) && check_markers(&reading)));
    if (source->tag == TAG_LINE && !artwork->request->joins)
        shape->fixed = true;
    source->gets_guide = artwork->request->handles == HANDLES_ADD && source->guide == NO_ELEMENT &&
                         !shape->fixed && has_two_lines_in_a_row(&shape->path) && shape->space == 0;
    if (source->gets_guide)
        shape->space = source->element; /* its handles alone are to decide its curve */
    return ok;
}

static bool list_sources(Artwork *artwork) {
    const Document *document = artwork->document;
    ARRAY_OF(Source) sources = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < document->elements.count; i++) {
        const Tag tag = element_tag(document, i);
        if (tag != TAG_OTHER && !artwork->scene.placements[i].ours)
            ok = ARRAY_PUSH(&sources, (Source){.element = i, .tag = tag, .guide = NO_ELEMENT});
    }
    artwork->sources = sources.items;
    artwork->drawing.shapes = ok ? bulk_allocate(sources.count * sizeof(Shape)) : NULL;
    artwork->drawing.shape_count = sources.count;
    return artwork->drawing.shapes != NULL;
}

bool artwork_collect(Artwork *artwork, Document *document, const Request *request,
                     Problem *problem) {
    *artwork = (Artwork){.document = document, .request = request};
    if (!scene_survey(&artwork->scene, document, request, problem))
        return false;
    Settings *settings = &artwork->drawing.settings;
    *settings = request->settings;
    settings->tolerance = scene_length(&artwork->scene, request->tolerance);
    settings->denoise = scene_length(&artwork->scene, request->denoise);
    settings->workers = size_min(size_min(settings->workers, MOST_WORKERS),
                                 1 + document->text.length / BYTES_PER_WORKER);
    Collect job = {.task = {read_shape}, .artwork = artwork};
    const bool ok = list_sources(artwork) && guides_pair(artwork) &&
                    parallel_for(&job.task, artwork->drawing.shape_count, settings->workers);
    for (size_t i = 0; i < settings->workers; i++)
        parsed_path_free(&job.parsed[i]);
    return ok || problem_no_memory(problem);
}
