#include "formats/svg/handles/guide.h"

#include "formats/syntax/transform.h"

#include "engine/geom/box.h"
#include "engine/subdivide/normals.h"

#define HANDLE_PER_SIZE 0.06

/* The edges around a vertex; zero where a curve or nothing is. */
static bool add_post(const Shape *shape, Point at, uint32_t verb, Point in, Point out,
                     Posts *posts) {
    if (point_is_zero(in) && point_is_zero(out))
        return true;
    const Affine back = affine_inverse(&shape->to_page);
    const Point normal =
        normal_between(affine_vector(&shape->to_page, in), affine_vector(&shape->to_page, out));
    return ARRAY_PUSH(posts, (Post){at, point_unit(affine_normal(&back, normal)), verb});
}

static bool add_subpath_posts(const Shape *shape, PathPlace move, PathPlace end, Posts *posts) {
    const Path *path = &shape->path;
    const Point *points = path->points.items;
    const Point start = points[move.point];
    const Point none = {0, 0};
    const double same =
        1e-7 * (point_length(start) + point_distance(start, points[(move.point + end.point) / 2]));
    const bool closed = path->verbs.items[end.verb - 1] == VERB_CLOSE;
    const bool returns = point_distance(start, points[end.point - 1]) <= same;
    /* The edge into the start of a loop is its last one that has a length. */
    Point in = closed && !returns ? point_sub(start, points[end.point - 1]) : none;
    if (returns && path->verbs.items[end.verb - 1 - closed] == VERB_LINE)
        in = point_sub(start, points[end.point - 2]);
    Point at = start;
    uint32_t verb = move.verb;
    for (PathPlace step = path_next(path, move); step.verb < end.verb;
         step = path_next(path, step)) {
        const Verb kind = path->verbs.items[step.verb];
        const Point to = kind == VERB_CLOSE ? start : points[step.point + verb_points(kind) - 1];
        if (!verb_is_curve(kind) && point_distance(at, to) <= same)
            continue;
        const Point out = verb_is_curve(kind) ? none : point_sub(to, at);
        if (!add_post(shape, at, verb, in, out, posts))
            return false;
        at = to;
        in = out;
        verb = step.verb;
    }
    return closed || returns || add_post(shape, at, verb, in, none, posts);
}

bool shape_posts(const Shape *shape, Posts *posts) {
    for (PathPlace move = {0, 0}; move.verb < shape->path.verbs.count;) {
        const PathPlace end = path_subpath_end(&shape->path, move);
        if (!add_subpath_posts(shape, move, end, posts))
            return false;
        move = end;
    }
    return true;
}

double posts_spacing(const Posts *posts) {
    double length = 0;
    for (size_t i = 1; i < posts->count; i++)
        length += point_distance(posts->items[i - 1].at, posts->items[i].at);
    return length > 0 ? length / (double)(posts->count - 1) : 1;
}

double posts_handle_length(const Posts *posts) {
    Box box = box_empty();
    for (size_t i = 0; i < posts->count; i++)
        box = box_with(box, posts->items[i].at);
    const double longest = posts->count > 1 ? HANDLE_PER_SIZE * box_extent(&box) : 0;
    return longest > 0 ? clamp(posts_spacing(posts), longest / 4, longest) : 1;
}

double posts_side(const Posts *posts, const Annotation *annotations) {
    double votes = 0;
    double outward = 0;
    for (size_t i = 0; i < posts->count; i++) {
        const Post *post = &posts->items[i];
        if (annotations && annotations[post->verb].hint == HINT_NORMAL)
            votes += point_dot(annotations[post->verb].normal, post->inferred) > 0 ? 1 : -1;
        outward += point_dot(point_sub(post->at, posts->items[0].at), post->inferred);
    }
    return (votes != 0 ? votes : outward) >= 0 ? 1 : -1;
}

Affine transform_between(const Layout *layout, uint32_t from, uint32_t to) {
    return affine_compose(affine_inverse(&layout->placements[to].to_page),
                          layout->placements[from].to_page);
}

bool transform_is_identity(const Affine *m, double size) {
    return (fabs(m->a - 1) + fabs(m->b) + fabs(m->c) + fabs(m->d - 1)) * size + fabs(m->e) +
               fabs(m->f) <=
           1e-11 * size;
}

bool element_is_guide_part(const Document *document, uint32_t element) {
    const Slice role = element_get(document, element, ROLE_ATTRIBUTE);
    return role.start && slice_is_among(role, slice_of("guide casing polygon handle"));
}

bool element_has_role(const Document *document, uint32_t element, const char *role) {
    return slice_is(element_get(document, element, ROLE_ATTRIBUTE), role);
}

uint32_t guide_frame(const Layout *layout, const Source *source) {
    const Document *document = layout->document;
    const uint32_t parent = document->elements.items[source->guide].parent;
    const Placement *guide = &layout->placements[source->guide];
    Affine placed;
    transform_parse(element_get(document, source->guide, PLACED_ATTRIBUTE),
                    &(Reference){.font = USUAL_FONT}, &placed);
    const Affine since =
        affine_compose(affine_inverse(&placed), transform_between(layout, source->guide, parent));
    const Affine apart = transform_between(layout, source->guide, source->element);
    const double size = 1 + point_length((Point){placed.e, placed.f});
    return parent == document->elements.items[source->element].parent &&
                   affine_is_regular(&guide->to_page) && transform_is_identity(&since, size) &&
                   !transform_is_identity(&apart, size)
               ? source->guide
               : source->element;
}
