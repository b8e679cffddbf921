#include "editor/preview.h"

#include "engine/geom/reshape.h"
#include "engine/pipeline/alone.h"
#include "engine/topology/pointset.h"
#include "formats/svg/handles/guide.h"

/* As shares of the curve's usual radius: the tooth at that radius, and the longest. */
#define USUAL_TOOTH 0.2
#define LONGEST_TOOTH 0.8

#define VISIBLE_TURN (1 * DEGREE)

enum { MOST_TEETH_PER_LEG = 400 };

static bool add_verb(Preview *preview, Path *path, Verb verb, const Dot *dot, Hint hint) {
    Point points[3] = {dot->controls[0], dot->controls[1]};
    if (verb != VERB_CLOSE)
        points[verb_points(verb) - 1] = dot->at;
    return path_add(path, verb, points) &&
           ARRAY_PUSH(&preview->annotations, (Annotation){dot->normal, hint, false});
}

static bool add_ending(Preview *preview, Path *path, const Dot *first) {
    const bool explicit_edge = first->ending == ENDING_RETURNS ||
                               (first->ending == ENDING_CLOSED && first->edge != VERB_LINE);
    return (!explicit_edge || add_verb(preview, path, first->edge, first, HINT_NONE)) &&
           (first->ending != ENDING_CLOSED ||
            add_verb(preview, path, VERB_CLOSE, first, HINT_NONE));
}

/* By way of text, since the engine reads the noise from the decimals that are written. */
static bool make_shape(Preview *preview, const Cage *cage) {
    const Dot *dots = cage->dots.items;
    Path *path = &preview->parsed.path;
    bool ok = true;
    path_clear(path);
    preview->annotations.count = preview->marks.count = 0;
    for (size_t i = 0, first = 0; ok && i < cage->dots.count; i++) {
        first = dots[i].starts ? i : first;
        const Mark mark = {affine_point(&cage->shape.to_page, dots[i].at),
                           {0, 0},
                           dots[i].hint,
                           dots[i].hint == HINT_CORNER,
                           (uint32_t)path->verbs.count};
        ok = ARRAY_PUSH(&preview->marks, mark) &&
             add_verb(preview, path, dots[i].starts ? VERB_MOVE : dots[i].edge, &dots[i],
                      dots[i].hint) &&
             ((i + 1 < cage->dots.count && !dots[i + 1].starts) ||
              add_ending(preview, path, &dots[first]));
    }
    Text text = {0};
    path_data_write(&text, path, cage->shape.decimals);
    ok = ok && !text.failed && path_data_parse(text_slice(&text), &preview->parsed) == PARSE_OK;
    text_free(&text);
    preview->shape = cage->shape;
    preview->shape.path = *path;
    preview->shape.decimals = preview->parsed.decimals;
    preview->shape.annotations = preview->annotations.items;
    return ok;
}

static bool mark_normals(Preview *preview) {
    const Shape *shape = &preview->shape;
    Posts posts = {0};
    const bool ok = shape_posts(shape, &posts);
    const double side = posts_side(&posts, shape->annotations);
    for (size_t i = 0, p = 0; ok && i < preview->marks.count; i++) {
        Mark *mark = &preview->marks.items[i];
        while (p < posts.count && posts.items[p].verb < mark->verb)
            p++;
        if (p < posts.count && posts.items[p].verb == mark->verb)
            mark->normal = point_unit(
                affine_normal(&shape->to_page, mark->hint == HINT_NORMAL
                                                   ? shape->annotations[mark->verb].normal
                                                   : point_scale(posts.items[p].inferred, side)));
    }
    ARRAY_FREE(&posts);
    return ok;
}

/* The unit tangents of the curve at a dot; zero where it has none. */
typedef struct {
    Point in, out;
} Passage;

static void mark_passage(const Shape *shape, Passage passage, Mark *mark) {
    const bool is_fair = shape->method.rule.scheme == SCHEME_FAIR;
    const bool both = !point_is_zero(passage.in) && !point_is_zero(passage.out);
    const bool may_be_corner =
        shape->method.corners != CORNERS_NONE || !rule_makes_arcs(shape->method.rule);
    mark->corner |= may_be_corner && both && point_dot(passage.in, passage.out) < cos(VISIBLE_TURN);
    /* Its true normal, so that the curve does not jump when the handle is taken hold of. */
    const Point across = point_unit(point_perpendicular(point_add(passage.in, passage.out)));
    if (is_fair && mark->hint == HINT_NONE && !point_is_zero(mark->normal) &&
        !point_is_zero(across))
        mark->normal = point_scale(across, point_dot(across, mark->normal) < 0 ? -1 : 1);
}

static bool mark_passages(Preview *preview) {
    const Box box = legs_box(&preview->polygon);
    const size_t most = preview->marks.count + 2 * preview->curve.count;
    Passage *passages = calloc(most, sizeof *passages);
    PointSet set;
    const bool ok = pointset_begin(&set, most, 1e-6 * box_extent(&box)) && passages;
    for (size_t i = 0; ok && i < preview->curve.count; i++) {
        const Cubic *cubic = &preview->curve.items[i].cubic;
        passages[pointset_number(&set, (Site){cubic->from, 0})].out = cubic_start_tangent(cubic);
        passages[pointset_number(&set, (Site){cubic->to, 0})].in = cubic_end_tangent(cubic);
    }
    for (Mark *mark = preview->marks.items;
         ok && mark < preview->marks.items + preview->marks.count; mark++)
        mark_passage(&preview->shape, passages[pointset_number(&set, (Site){mark->at, 0})], mark);
    pointset_free(&set);
    free(passages);
    return ok;
}

static bool trace_on_page(const Path *path, const Affine *to_page, Legs *legs) {
    legs->count = 0;
    const bool ok = path_legs(path, legs);
    legs_transform(legs, to_page);
    return ok;
}

bool preview_make(Preview *preview, const Cage *cage, Problem *problem) {
    const Settings settings = usual_request().settings;
    const Shape *shape = &preview->shape;
    preview->curve.count = preview->polygon.count = preview->marks.count = 0;
    if (cage->dots.count == 0)
        return true;
    if (!make_shape(preview, cage) ||
        !trace_on_page(&shape->path, &shape->to_page, &preview->polygon) ||
        !mark_normals(preview)) {
        preview->marks.count = 0;
        return problem_no_memory(problem);
    }
    Path curve = {0};
    const bool ok =
        preview->polygon.count == 0 ||
        (failure_explain(shape_smooth_alone(shape, &settings, &curve), &settings, AUDIENCE_SHELL,
                         problem) &&
         trace_on_page(&curve, &shape->to_page, &preview->curve) && mark_passages(preview));
    path_free(&curve);
    return ok || problem_no_memory(problem);
}

void preview_free(Preview *preview) {
    ARRAY_FREE(&preview->polygon);
    ARRAY_FREE(&preview->curve);
    ARRAY_FREE(&preview->marks);
    ARRAY_FREE(&preview->annotations);
    parsed_path_free(&preview->parsed);
}

/* It points away from the centre of the turn. */
static Edge tooth_at(const Cubic *cubic, double t, double radius) {
    const Point velocity = cubic_velocity(cubic, t);
    const Point pull = point_sub(cubic_velocity(cubic, t + 0.5), cubic_velocity(cubic, t - 0.5));
    const double speed = point_length(velocity);
    const double curvature = speed > 0 ? point_cross(velocity, pull) / (speed * speed * speed) : 0;
    const double length =
        LONGEST_TOOTH * radius * tanh(curvature * radius * USUAL_TOOTH / LONGEST_TOOTH);
    const Point root = cubic_at(cubic, t);
    return (Edge){root, point_step(root, point_perpendicular(point_unit(velocity)), -length)};
}

/* Its length over how far it turns; for one that hardly does, half its length. */
static double usual_radius(const Legs *curve) {
    double length = 0;
    double turn = 0;
    for (size_t n = 0; n < curve->count; n++) {
        for (int i = 0; i < 8; i++) {
            const Cubic *cubic = &curve->items[n].cubic;
            length += point_distance(cubic_at(cubic, i / 8.0), cubic_at(cubic, (i + 1) / 8.0));
            turn += fabs(
                point_turn(cubic_velocity(cubic, i / 8.0), cubic_velocity(cubic, (i + 1) / 8.0)));
        }
    }
    return length / greater(turn, 2);
}

bool preview_comb(const Preview *preview, double spacing, Box visible, Edges *teeth) {
    const double radius = usual_radius(&preview->curve);
    for (size_t n = 0; n < preview->curve.count; n++) {
        const Leg *leg = &preview->curve.items[n];
        const Box own = cubic_box(&leg->cubic);
        if (leg->is_line || !box_meets(&own, &visible))
            continue;
        const int count =
            (int)clamp(point_distance(own.low, own.high) / spacing, 1, MOST_TEETH_PER_LEG);
        for (int i = 0; i < count; i++)
            if (!ARRAY_PUSH(teeth, tooth_at(&leg->cubic, (i + 0.5) / count, radius)))
                return false;
    }
    return true;
}
