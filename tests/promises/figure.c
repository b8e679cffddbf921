#include "promises/figure.h"

#include "formats/svg/layout/geometry.h"
#include "formats/syntax/transform.h"
#include "fuzz/targets.h"

#define FLATNESS_PER_SIZE 1e-5
#define ARITHMETIC_ERROR 1e-14

enum { FEWEST_STEPS = 12, MOST_STEPS = 200, PROBES_PER_STEP = 8 };

static void add_step(Walk *walk, Edge step, StepFacts facts) {
    if (!point_equal(step.from, step.to))
        REQUIRE(ARRAY_PUSH(&walk->steps, step) && ARRAY_PUSH(&walk->facts, facts));
}

static void add_curve(Figure *figure, const Cubic *cubic, bool at_node) {
    Walk *walk = &ARRAY_LAST(&figure->walks);
    const double flatness = FLATNESS_PER_SIZE * figure->size + 1e-300;
    const double wanted = (double)cubic_flat_steps(cubic, flatness);
    const int steps = (int)clamp(wanted, FEWEST_STEPS, MOST_STEPS);
    figure->blur = greater(figure->blur, flatness * square(wanted / steps));
    walk->curved = true;
    for (int i = 0; i < steps; i++) {
        const Cubic part = cubic_part(cubic, (double)i / steps, (i + 1.0) / steps);
        add_step(walk, (Edge){part.from, part.to},
                 (StepFacts){cubic_start_tangent(&part), cubic_end_tangent(&part), true,
                             at_node && i == 0});
    }
}

static size_t cubics_on_page(const Path *path, PathPlace at, const Affine *map, Cubic *cubics) {
    const size_t count = path_cubics(path, at, cubics);
    for (Cubic *c = cubics; c < cubics + count; c++)
        *c = (Cubic){affine_point(map, c->from), affine_point(map, c->out),
                     affine_point(map, c->in), affine_point(map, c->to)};
    return count;
}

static void measure(Figure *figure, const Path *path, const Affine *map) {
    Box box = box_empty();
    double reach = 0;
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count; at = path_next(path, at)) {
        Cubic cubics[MOST_CUBICS_PER_VERB];
        const size_t count = cubics_on_page(path, at, map, cubics);
        for (size_t i = 0; i < count; i++)
            box = box_union(box, cubic_box(&cubics[i]));
        if (path->verbs.items[at.verb] != VERB_CLOSE)
            reach = greater(reach, point_length(path->points.items[path_next(path, at).point - 1]));
    }
    figure->size = box.low.x <= box.high.x ? point_distance(box.low, box.high) : 0;
    figure->blur =
        ARITHMETIC_ERROR * (reach * affine_stretch(map).major + fabs(map->e) + fabs(map->f));
}

static void add_line(Walk *walk, Point from, Point to) {
    const Point heading = point_unit(point_sub(to, from));
    add_step(walk, (Edge){from, to}, (StepFacts){heading, heading, false, true});
}

static void trace(Figure *figure, const Path *path, const Affine *map) {
    Point start = {0, 0};
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count; at = path_next(path, at)) {
        const Verb verb = path->verbs.items[at.verb];
        if (verb == VERB_MOVE) {
            start = affine_point(map, path->points.items[at.point]);
            REQUIRE(ARRAY_PUSH(&figure->walks, (Walk){0}));
            continue;
        }
        REQUIRE(figure->walks.count > 0);
        Walk *walk = &ARRAY_LAST(&figure->walks);
        const Point here = affine_point(map, path->points.items[at.point - 1]);
        Cubic cubics[MOST_CUBICS_PER_VERB];
        const size_t count = cubics_on_page(path, at, map, cubics);
        if (!verb_is_curve(verb))
            add_line(walk, here, verb == VERB_CLOSE ? start : cubics->to);
        for (size_t i = 0; verb_is_curve(verb) && i < count; i++)
            add_curve(figure, &cubics[i], i == 0);
        walk->closed = walk->steps.count > 1 && point_equal(ARRAY_LAST(&walk->steps).to, start);
    }
    for (size_t s = 0; s < figure->walks.count; s++)
        for (size_t i = 0; i < figure->walks.items[s].steps.count; i++)
            REQUIRE(ARRAY_PUSH(&figure->steps, figure->walks.items[s].steps.items[i]));
}

Figures figures_read(const Document *document) {
    Figures figures = {0};
    REQUIRE(ARRAY_RESERVE(&figures, 1)); /* C gives a null pointer no end */
    ParsedPath parsed = {0};
    for (uint32_t e = 0; e < document->elements.count; e++) {
        const Tag tag = element_tag(document, e);
        Figure figure = {.id = element_get(document, e, "id")};
        if (tag > TAG_POLYGON || !figure.id.start)
            continue;
        Affine map = affine_scaling(1, 1);
        (void)transform_parse(element_get(document, e, "transform"), &(Reference){0}, &map);
        figure.text = geometry_text(document, e, tag);
        figure.readable = geometry_parse(tag, figure.text, &parsed) == PARSE_OK;
        if (figure.readable) {
            figure.unit = affine_stretch(&map).major;
            figure.digit = pow(10, -parsed.decimals) * figure.unit;
            measure(&figure, &parsed.path, &map);
            trace(&figure, &parsed.path, &map);
        }
        REQUIRE(ARRAY_PUSH(&figures, figure));
    }
    parsed_path_free(&parsed);
    return figures;
}

void figures_free(Figures *figures) {
    for (size_t f = 0; f < figures->count; f++) {
        Figure *figure = &figures->items[f];
        for (size_t s = 0; s < figure->walks.count; s++) {
            ARRAY_FREE(&figure->walks.items[s].steps);
            ARRAY_FREE(&figure->walks.items[s].facts);
        }
        ARRAY_FREE(&figure->walks);
        ARRAY_FREE(&figure->steps);
    }
    ARRAY_FREE(figures);
}

double walk_kink(const Walk *walk, size_t index) {
    const Edge *before = walk_step(walk, (ptrdiff_t)index - 1);
    if (!before || !walk->facts.items[index].at_node)
        return 0;
    const Point arrival = walk->facts.items[before - walk->steps.items].arrival;
    return fabs(point_turn(arrival, walk->facts.items[index].heading));
}

Distances steps_distances(const Edges *one, const Edges *other) {
    Arena arena = {0};
    EdgeTree tree;
    Distances found = {0, 0};
    double length = 1e-300;
    if (one->count == 0 || other->count == 0)
        return found;
    REQUIRE(edge_tree_build(other->items, other->count, &arena, &tree));
    const int probes = one->count > other->count ? 1 : PROBES_PER_STEP;
    for (const Edge *step = one->items; step < one->items + one->count; step++) {
        for (int p = 0; p <= probes; p++) {
            const Point at = point_mix(step->from, step->to, (double)p / probes);
            const double distance = edge_tree_nearest(&tree, at, INFINITY).distance;
            found.greatest = greater(found.greatest, distance);
            found.mean += distance * point_length(step_vector(step));
            length += point_length(step_vector(step));
        }
    }
    found.mean /= length;
    arena_free(&arena);
    return found;
}
