#include "formats/svg/handles/retouch.h"

#include "engine/geom/reshape.h"
#include "engine/geom/trace.h"
#include "engine/pipeline/alone.h"
#include "formats/svg/layout/geometry.h"
#include "formats/syntax/number.h"

/* As shares of the curve's size: what an editor's rounding may move a point by, what an optimiser
 * may move the curve by, and how far a curve may be from one drawn with another tolerance. */
#define ROUNDING 1e-4
#define UNSEEN 2e-3
#define ALIKE 1e-2

/* One curve, at three moments. */
typedef struct {
    Legs found;   /* in the file */
    Legs drawn;   /* as it was last written; for a guide that does not say, as `planned` */
    Legs planned; /* as the guide now gives it */
    bool recorded;
    int decimals; /* of the one found */
    double size;
    Posts posts;
    bool failed;
} Curves;

static double distance(Curves *curves, const Legs *one, const Legs *other) {
    double result = INFINITY;
    if (one->count > 0 && other->count > 0)
        curves->failed |= !legs_distance(one, other, UNSEEN / 8 * curves->size, &result);
    return result / curves->size;
}

static bool is_near(const Curves *curves, Point a, Point b) {
    return point_distance(a, b) <= ROUNDING * curves->size;
}

static Point control(const Legs *legs, size_t index) {
    const Cubic *cubic = &legs->items[index / 4].cubic;
    return (Point[]){cubic->from, cubic->out, cubic->in, cubic->to}[index % 4];
}

/* Whether the whole curve was moved, turned or scaled. A least-squares fit, which leaves alone any
 * direction that the points do not span. */
static bool find_map(const Curves *curves, Affine *map) {
    const size_t count = 4 * curves->drawn.count;
    Point old_centre = {0, 0};
    Point new_centre = {0, 0};
    for (size_t i = 0; i < count; i++) {
        old_centre = point_step(old_centre, control(&curves->drawn, i), 1 / (double)count);
        new_centre = point_step(new_centre, control(&curves->found, i), 1 / (double)count);
    }
    Affine spread = affine_scaling(square(1e-5 * curves->size), square(1e-5 * curves->size));
    Affine mixed = spread;
    for (size_t i = 0; i < count; i++) {
        const Point p = point_sub(control(&curves->drawn, i), old_centre);
        const Point q = point_sub(control(&curves->found, i), new_centre);
        spread = (Affine){spread.a + p.x * p.x,
                          spread.b + p.y * p.x,
                          spread.c + p.x * p.y,
                          spread.d + p.y * p.y,
                          0,
                          0};
        mixed = (Affine){mixed.a + q.x * p.x,
                         mixed.b + q.y * p.x,
                         mixed.c + q.x * p.y,
                         mixed.d + q.y * p.y,
                         0,
                         0};
    }
    *map = affine_compose(
        affine_compose(affine_translation(new_centre), mixed),
        affine_compose(affine_inverse(&spread), affine_translation(point_scale(old_centre, -1))));
    for (size_t i = 0; i < count; i++)
        if (!is_near(curves, affine_point(map, control(&curves->drawn, i)),
                     control(&curves->found, i)))
            return false;
    return affine_is_regular(map);
}

static const Post *post_at(const Curves *curves, Point at) {
    for (size_t i = 0; i < curves->posts.count; i++)
        if (is_near(curves, curves->posts.items[i].at, at))
            return &curves->posts.items[i];
    return NULL;
}

/* Whether only nodes on vertices have moved, with or without their handles. */
static bool only_vertices_moved(const Curves *curves) {
    bool any = false;
    for (size_t i = 0; i < 4 * curves->drawn.count; i += i % 4 == 0 ? 3 : 1) {
        const size_t handle = i % 4 == 0 ? i + 1 : i - 1;
        const Point old = control(&curves->drawn, i);
        const Point new = control(&curves->found, i);
        const Point turn =
            point_sub(control(&curves->found, handle), control(&curves->drawn, handle));
        const bool lines = curves->drawn.items[i / 4].is_line && curves->found.items[i / 4].is_line;
        if (!lines && !is_near(curves, turn, (Point){0, 0}) &&
            !is_near(curves, turn, point_sub(new, old)))
            return false;
        if (!is_near(curves, old, new) && !post_at(curves, old))
            return false;
        any = any || !is_near(curves, old, new);
    }
    return any;
}

static void move_vertices(const Curves *curves, Shape *shape) {
    for (size_t i = 0; i < 4 * curves->drawn.count; i += i % 4 == 0 ? 3 : 1) {
        const Point old = control(&curves->drawn, i);
        const Point new = control(&curves->found, i);
        const Post *post = is_near(curves, old, new) ? NULL : post_at(curves, old);
        if (post)
            path_move_node(&shape->path, post->at, new);
    }
}

static bool move_whole(Shape *shape, const Affine *map, Arena *arena) {
    path_transform(&shape->path, map);
    if (!shape->annotations)
        return true;
    Annotation *annotations =
        arena_copy(arena, shape->annotations, shape->path.verbs.count, sizeof *annotations);
    for (size_t i = 0; annotations && i < shape->path.verbs.count; i++)
        annotations[i].normal = point_unit(affine_normal(map, annotations[i].normal));
    shape->annotations = annotations;
    return annotations != NULL;
}

static bool misses_a_vertex(Curves *curves) {
    Edges edges = {0};
    Arena arena = {0};
    EdgeTree tree;
    bool misses = false;
    const bool ok = legs_flatten(&curves->found, UNSEEN * curves->size, &edges) &&
                    edge_tree_build(edges.items, edges.count, &arena, &tree);
    for (size_t i = 0; ok && !misses && i < curves->posts.count; i++)
        misses = edge_tree_nearest(&tree, curves->posts.items[i].at, INFINITY).distance >
                 ALIKE * curves->size;
    curves->failed |= !ok;
    ARRAY_FREE(&edges);
    arena_free(&arena);
    return misses;
}

/* A handle that is drawn out along the curve changes it little, but is an edit all the same. */
static bool only_handles_moved(const Curves *curves) {
    bool any = false;
    for (size_t i = 0; curves->found.count == curves->drawn.count && i < 4 * curves->drawn.count;
         i++) {
        const double way = point_distance(control(&curves->drawn, i), control(&curves->found, i));
        if ((i % 4 == 0 || i % 4 == 3) && way > ROUNDING * curves->size)
            return false;
        any = any || (way > UNSEEN * curves->size && !curves->drawn.items[i / 4].is_line);
    }
    return any;
}

static bool tell_of_edit(const SvgDrawing *svg, size_t index, Curves *curves, Method stored,
                         GuideState state, Arena *arena) {
    const Request *request = svg->request;
    const bool edited =
        curves->recorded || state == GUIDE_UNTOUCHED
            ? distance(curves, &curves->found, &curves->drawn) > (curves->recorded ? UNSEEN : ALIKE)
            : rule_interpolates(stored.rule) && misses_a_vertex(curves);
    if (!(curves->recorded && only_handles_moved(curves)) &&
        (!edited || distance(curves, &curves->found, &curves->planned) <= UNSEEN))
        return true;
    const bool redraws = !curves->recorded || state == GUIDE_EDITED || request->scheme_given ||
                         request->degree_given || request->corners_given ||
                         distance(curves, &curves->planned, &curves->drawn) > ALIKE;
    if (redraws)
        return svg_warn(
            svg, index, arena,
            "an edit to the curve's own nodes is replaced, because its handles cannot follow it; "
            "to keep the edit, go back and remove the handles first");
    if (request->handles != HANDLES_REMOVE)
        return svg_refuse(
            svg, index, arena,
            "its handles cannot follow an edit to the curve's own nodes, so it is left as it "
            "was; remove the handles to keep the edit, or move a vertex to redraw the curve");
    svg->drawing.shapes[index].fixed = true;
    return true;
}

static bool follow(const SvgDrawing *svg, size_t index, Curves *curves, Method stored,
                   GuideState state, Arena *arena) {
    Shape *shape = &svg->drawing.shapes[index];
    Source *source = &svg->sources[index];
    const bool alike = curves->found.count == curves->drawn.count;
    Affine map;
    if (alike && find_map(curves, &map)) {
        /* Otherwise the guide has moved: with the curve, or, for all that can be told, alone. */
        source->new_polygon = curves->recorded &&
                              distance(curves, &curves->found, &curves->drawn) > ROUNDING &&
                              distance(curves, &curves->planned, &curves->drawn) <
                                  distance(curves, &curves->planned, &curves->found);
        if (source->new_polygon)
            shape->decimals = decimals_for(1e-6 * curves->size);
        return !source->new_polygon || move_whole(shape, &map, arena);
    }
    if (!alike || !rule_interpolates(stored.rule) || !only_vertices_moved(curves))
        return tell_of_edit(svg, index, curves, stored, state, arena);
    move_vertices(curves, shape);
    shape->decimals = curves->decimals > shape->decimals ? curves->decimals : shape->decimals;
    source->new_polygon = true;
    return true;
}

/* A curve that cannot be read or planned has no legs. */
static bool read_curves(const SvgDrawing *svg, size_t index, Slice record, Method stored,
                        Curves *curves) {
    const Settings usual = usual_request().settings;
    Shape shape = svg->drawing.shapes[index];
    shape.method = stored;
    ParsedPath parsed = {0};
    const ParseResult found = element_geometry(&svg->layout, svg->sources[index].element, &parsed);
    bool ok =
        found == PARSE_MALFORMED || (found == PARSE_OK && path_legs(&parsed.path, &curves->found));
    curves->decimals = parsed.decimals;
    const ParseResult recorded =
        record.length > 0 ? path_data_parse(record, &parsed) : PARSE_MALFORMED;
    curves->recorded = recorded == PARSE_OK;
    ok = ok && recorded != PARSE_NO_MEMORY &&
         (!curves->recorded || path_legs(&parsed.path, &curves->drawn)) &&
         shape_posts(&shape, &curves->posts);
    if (ok && shape_smooth_alone(&shape, &usual, &parsed.path) == FAILURE_NONE)
        ok = path_legs(&parsed.path, &curves->planned) &&
             (curves->recorded || path_legs(&parsed.path, &curves->drawn));
    const Box box = box_union(legs_box(&curves->found), legs_box(&curves->drawn));
    curves->size = point_distance(box.low, box.high);
    parsed_path_free(&parsed);
    return ok;
}

bool retouch_follow(const SvgDrawing *svg, size_t index, Method stored, GuideState state,
                    Arena *arena) {
    const uint32_t element = svg->sources[index].element;
    const Slice record = element_get(svg->document, element, DRAWN_ATTRIBUTE);
    if (record.start ? slice_compare(record, element_get(svg->document, element, "d")) == 0
                     : state == GUIDE_EDITED)
        return true;
    Curves curves = {.failed = false};
    const bool ok = read_curves(svg, index, record, stored, &curves) &&
                    (curves.found.count == 0 || curves.drawn.count == 0 ||
                     follow(svg, index, &curves, stored, state, arena));
    ARRAY_FREE(&curves.found);
    ARRAY_FREE(&curves.drawn);
    ARRAY_FREE(&curves.planned);
    ARRAY_FREE(&curves.posts);
    return ok && !curves.failed;
}
