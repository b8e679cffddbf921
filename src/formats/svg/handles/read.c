#include "formats/svg/handles/read.h"

#include "engine/topology/pointset.h"
#include "formats/svg/handles/retouch.h"
#include "formats/svg/layout/geometry.h"
#include "formats/syntax/method.h"
#include "formats/syntax/number.h"

#define NO_POST UINT32_MAX
/* An editor's rounding turns a handle by less than this. */
#define UNTURNED (0.05 * DEGREE)
/* A handle shorter than this part of its usual length has been folded, to ask for a corner. */
#define FOLDED 0.2

typedef struct {
    Point base, direction; /* in the shape's coordinates */
    Hint hint;
    bool was_auto, was_given;
    uint32_t post;
} NormalHandle;

typedef ARRAY_OF(NormalHandle) NormalHandles;

/* Inkscape closes the gap of a deleted node with a curve; in a polygon that is still one edge. */
static bool copy_polygon(const Path *source, const Affine *map, bool keeps_curves, Path *path) {
    bool ok = true;
    for (PathPlace at = {0, 0}; ok && at.verb < source->verbs.count; at = path_next(source, at)) {
        const Verb verb = source->verbs.items[at.verb];
        if (verb == VERB_CLOSE) {
            ok = path_add(path, VERB_CLOSE, NULL);
        } else if (!verb_is_curve(verb) || !keeps_curves) {
            const Point to = source->points.items[at.point + verb_points(verb) - 1];
            ok = path_add(path, verb == VERB_MOVE ? VERB_MOVE : VERB_LINE,
                          (Point[]){map ? affine_point(map, to) : to});
        } else if (!map) {
            ok = path_append(path, source, at, path_next(source, at));
        } else {
            Cubic cubics[MOST_CUBICS_PER_VERB];
            const size_t count = path_cubics(source, at, cubics);
            for (const Cubic *c = cubics; ok && c < cubics + count; c++)
                ok = path_add(path, VERB_CUBIC,
                              (Point[]){affine_point(map, c->out), affine_point(map, c->in),
                                        affine_point(map, c->to)});
        }
    }
    return ok;
}

static ParseResult read_polygon(const SvgDrawing *svg, size_t index, ParsedPath *parsed,
                                Arena *arena) {
    const Document *document = svg->document;
    const Source *source = &svg->sources[index];
    Shape *shape = &svg->drawing.shapes[index];
    const uint32_t end = document->elements.items[source->guide].end;
    uint32_t polygon = source->guide;
    while (polygon < end && !element_has_role(document, polygon, "polygon"))
        polygon++;
    const ParseResult result =
        polygon < end ? element_geometry(&svg->layout, polygon, parsed) : PARSE_MALFORMED;
    if (result != PARSE_OK || parsed->path.verbs.count == 0)
        return result == PARSE_OK ? PARSE_MALFORMED : result;
    const Affine map = transform_between(&svg->layout, polygon, guide_frame(&svg->layout, source));
    Box box = box_empty();
    for (size_t i = 0; i < parsed->path.points.count; i++)
        box = box_with(box, affine_point(&map, parsed->path.points.items[i]));
    const double size = box_extent(&box);
    if (!affine_is_regular(&map) || !(size + point_length(box.low) < LARGEST_COORDINATE))
        return PARSE_MALFORMED;
    const bool moved = !transform_is_identity(&map, size);
    Path path = {0};
    shape->decimals = moved ? decimals_for(1e-7 * size) : parsed->decimals;
    const bool ok =
        copy_polygon(&parsed->path, moved ? &map : NULL,
                     element_find(document, polygon, CURVES_ATTRIBUTE) != NULL, &path) &&
        path_keep(&path, arena, &shape->path);
    path_free(&path);
    return ok ? PARSE_OK : PARSE_NO_MEMORY;
}

static bool points_same_way(Point a, Point b) {
    return fabs(point_turn(a, b)) < UNTURNED;
}

/* Whether the handle still points as the attribute says that it did when it was drawn. */
static bool is_at_rest(Slice attribute, Point direction) {
    Point rest;
    return number_take_item(&attribute, &rest.x) && number_take_item(&attribute, &rest.y) &&
           points_same_way(rest, direction);
}

static bool read_handles(const SvgDrawing *svg, const Source *source, double usual_length,
                         ParsedPath *parsed, NormalHandles *handles) {
    const Document *document = svg->document;
    const Layout *layout = &svg->layout;
    const uint32_t frame = guide_frame(layout, source);
    if (!affine_is_regular(&layout->placements[source->guide].to_page))
        return true;
    for (uint32_t e = source->guide; e < document->elements.items[source->guide].end; e++) {
        const ParseResult result = element_has_role(document, e, "handle")
                                       ? element_geometry(layout, e, parsed)
                                       : PARSE_MALFORMED;
        if (result == PARSE_NO_MEMORY)
            return false;
        if (result != PARSE_OK || parsed->path.points.count < 2)
            continue;
        const Point base = parsed->path.points.items[0];
        const Point own = point_sub(ARRAY_LAST(&parsed->path.points), base);
        const Affine to_shape = transform_between(layout, e, frame);
        const Affine to_guide = transform_between(layout, e, source->guide);
        const Point in_guide = affine_vector(&to_guide, own);
        const Point in_shape = affine_vector(&to_shape, own);
        const Slice automatic = element_get(document, e, AUTO_ATTRIBUTE);
        NormalHandle handle = {affine_point(&to_shape, base),
                               {0, 0},
                               HINT_CORNER,
                               false,
                               !automatic.start && !element_find(document, e, CORNER_ATTRIBUTE),
                               NO_POST};
        if (!isfinite(point_length(handle.base) + point_length(in_shape)))
            continue;
        if (point_length(in_shape) > FOLDED * usual_length) {
            handle.direction = point_unit(in_shape);
            handle.was_auto = automatic.start != NULL;
            if (is_at_rest(automatic, in_guide))
                handle.hint = HINT_NONE;
            else if (!is_at_rest(element_get(document, e, CORNER_ATTRIBUTE), in_guide))
                handle.hint = HINT_NORMAL;
        }
        if (!ARRAY_PUSH(handles, handle))
            return false;
    }
    return true;
}

/* Gives each handle that still stands on a vertex that vertex. */
static bool match_standing(const Posts *posts, NormalHandles *handles, bool *taken) {
    PointSet set;
    const bool ok =
        pointset_begin(&set, posts->count + handles->count, 1e-3 * posts_spacing(posts));
    uint32_t *post_of_site = ok ? calloc(posts->count + 1, sizeof *post_of_site) : NULL;
    for (uint32_t i = (uint32_t)posts->count; post_of_site && i-- > 0;)
        post_of_site[pointset_number(&set, (Site){posts->items[i].at, 0})] = i;
    const size_t sites = set.sites.count;
    for (size_t i = 0; post_of_site && i < handles->count; i++) {
        const uint32_t site = pointset_number(&set, (Site){handles->items[i].base, 0});
        if (site < sites && !taken[post_of_site[site]]) {
            handles->items[i].post = post_of_site[site];
            taken[post_of_site[site]] = true;
        }
    }
    pointset_free(&set);
    free(post_of_site);
    return post_of_site != NULL;
}

/* A dragged vertex has left its handle behind. Loose handles go, in order, to the free vertices
 * between the same neighbours; where their numbers differ, nearness decides which are passed over.
 */
static void match_loose(const Posts *posts, NormalHandle *first, NormalHandle *end, size_t post,
                        const bool *taken) {
    size_t post_end = post;
    while (post_end < posts->count && !taken[post_end])
        post_end++;
    while (first < end && post < post_end) {
        const double distance = point_distance(first->base, posts->items[post].at);
        if ((size_t)(end - first) > post_end - post &&
            point_distance(first[1].base, posts->items[post].at) < distance)
            first++;
        else if ((size_t)(end - first) < post_end - post &&
                 point_distance(first->base, posts->items[post + 1].at) < distance)
            post++;
        else
            first++->post = (uint32_t)post++;
    }
}

static bool annotate(const Posts *posts, NormalHandles *handles, Annotation *annotations) {
    bool *taken = calloc(posts->count + 1, sizeof *taken);
    const bool ok = taken && match_standing(posts, handles, taken);
    for (size_t i = 0, first = 0, post = 0; ok && i <= handles->count; i++) {
        if (i < handles->count && handles->items[i].post == NO_POST)
            continue;
        if (first < i)
            match_loose(posts, &handles->items[first], &handles->items[i], post, taken);
        first = i + 1;
        post = i < handles->count ? handles->items[i].post + 1 : 0;
    }
    for (size_t i = 0; ok && i < handles->count; i++) {
        const NormalHandle *handle = &handles->items[i];
        if (handle->post == NO_POST)
            continue;
        const Post *post = &posts->items[handle->post];
        /* Turning or mirroring the whole can rewrite a handle without the user having turned it. */
        const bool inferred =
            handle->was_auto && fabs(point_cross(handle->direction, post->inferred)) < UNTURNED;
        annotations[post->verb] =
            (Annotation){handle->direction, inferred ? HINT_NONE : handle->hint, false};
    }
    free(taken);
    return ok;
}

/* As it was drawn, each vertex has a handle, and all but the given ones point as inferred. */
static GuideState state_of(const Posts *posts, const NormalHandles *handles) {
    GuideState state = handles->count == posts->count ? GUIDE_UNTOUCHED : GUIDE_EDITED;
    const double near = 1e-3 * posts_spacing(posts);
    for (size_t i = 0; state != GUIDE_EDITED && i < handles->count; i++) {
        const NormalHandle *handle = &handles->items[i];
        const Post *post = &posts->items[i];
        if (point_distance(handle->base, post->at) > near || point_is_zero(handle->direction) ||
            (!handle->was_given && fabs(point_cross(handle->direction, post->inferred)) > UNTURNED))
            state = GUIDE_EDITED;
        else if (handle->was_given)
            state = GUIDE_MAYBE_TURNED;
    }
    return state;
}

static bool read_normals(const SvgDrawing *svg, size_t index, ParsedPath *parsed, Arena *arena,
                         GuideState *state) {
    Shape *shape = &svg->drawing.shapes[index];
    Annotation *annotations = ARENA_ZEROED(arena, Annotation, shape->path.verbs.count);
    NormalHandles handles = {0};
    Posts posts = {0};
    if (!annotations)
        return false;

    shape->annotations = annotations;
    const bool ok =
        shape_posts(shape, &posts) &&
        read_handles(svg, &svg->sources[index], posts_handle_length(&posts), parsed, &handles) &&
        annotate(&posts, &handles, annotations);
    const Affine shift = transform_between(&svg->layout, svg->sources[index].guide,
                                           guide_frame(&svg->layout, &svg->sources[index]));
    *state = transform_is_identity(&shift, 1e3 * posts_spacing(&posts)) ? state_of(&posts, &handles)
                                                                        : GUIDE_EDITED;
    ARRAY_FREE(&handles);
    ARRAY_FREE(&posts);
    return ok;
}

/* What the user asks for now comes before what the guide remembers. */
static Method merge_methods(Method stored, const Request *request) {
    if (request->scheme_given && request->method.rule.scheme != stored.rule.scheme)
        return request->method;
    if (request->degree_given)
        stored.rule.degree = request->method.rule.degree;
    if (request->corners_given) {
        stored.corners = request->method.corners;
        stored.overruled = request->method.overruled;
        stored.corner_degrees = request->method.corner_degrees;
    }
    return stored;
}

bool guide_read(const SvgDrawing *svg, size_t index, ParsedPath *parsed, Arena *arena) {
    Source *source = &svg->sources[index];
    Method stored = {0};
    if (!slice_is(element_get(svg->document, source->guide, VERSION_ATTRIBUTE), GUIDE_VERSION) ||
        !method_parse(element_get(svg->document, source->guide, METHOD_ATTRIBUTE), &stored)) {
        svg->layout.placements[source->element].chosen =
            false; /* so not even --handles=remove acts */
        svg->layout.placements[source->guide].chosen = false;
        return svg_refuse(svg, index, arena,
                          "its handles are in a form that this version "
                          "does not know, so it is left as it was; use a newer pnsmooth");
    }
    svg->drawing.shapes[index].method = merge_methods(stored, svg->request);
    const ParseResult result = read_polygon(svg, index, parsed, arena);
    if (result == PARSE_MALFORMED)
        return svg_refuse(svg, index, arena,
                          "its guide has no readable polygon, so it is "
                          "left as it was; undo that edit, or delete the guide");
    source->fate = FATE_REWRITTEN;
    GuideState state = GUIDE_EDITED;
    const bool ok = result == PARSE_OK && read_normals(svg, index, parsed, arena, &state) &&
                    retouch_follow(svg, index, stored, state, arena);
    if (svg->request->ignores_annotations)
        svg->drawing.shapes[index].annotations = NULL;
    return ok;
}
