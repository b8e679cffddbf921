#include "editor/cage.h"

#include "engine/geom/reshape.h"

#include <string.h>

Affine cage_mirror(const Cage *cage) {
    const Affine *to_page = &cage->shape.to_page;
    const Point pivot = affine_point(to_page, cage->axis[0]);
    const Point axis = point_unit(point_sub(affine_point(to_page, cage->axis[1]), pivot));
    return affine_compose(affine_inverse(to_page),
                          affine_compose(affine_mirror(pivot, axis), *to_page));
}

Strip cage_strip(const Cage *cage, size_t dot) {
    const Dot *dots = cage->dots.items;
    Strip strip = {dot, dot, false};
    while (!dots[strip.first].starts)
        strip.first--;
    while (strip.last + 1 < cage->dots.count && !dots[strip.last + 1].starts)
        strip.last++;
    strip.loop = dots[strip.first].ending != ENDING_OPEN;
    return strip;
}

bool cage_is_end(const Cage *cage, size_t dot) {
    const Strip strip = cage_strip(cage, dot);
    return !strip.loop && (dot == strip.first || dot == strip.last);
}

size_t cage_neighbour(const Cage *cage, size_t dot, Way way) {
    const Strip strip = cage_strip(cage, dot);
    if (dot == (way == WAY_ON ? strip.last : strip.first))
        return !strip.loop ? dot : way == WAY_ON ? strip.first : strip.last;
    return way == WAY_ON ? dot + 1 : dot - 1;
}

Box cage_box(const Cage *cage, const Affine *map) {
    Box box = box_empty();
    for (size_t i = 0; i < cage->dots.count; i++)
        box = box_with(box, affine_point(map, cage->dots.items[i].at));
    return box;
}

Point cage_normal_from_page(const Cage *cage, Point on_page) {
    const Affine from_page = affine_inverse(&cage->shape.to_page);
    return point_unit(affine_normal(&from_page, on_page));
}

void cage_move_dot(Cage *cage, size_t dot, Point to) {
    Dot *own = &cage->dots.items[dot];
    Dot *next = &cage->dots.items[cage_neighbour(cage, dot, WAY_ON)];
    const Point shift = point_sub(to, own->at);
    own->at = to;
    if (own->edge == VERB_CUBIC)
        own->controls[1] = point_add(own->controls[1], shift);
    if (next != own && next->edge == VERB_CUBIC)
        next->controls[0] = point_add(next->controls[0], shift);
}

static void transform_dot(Dot *dot, const Affine *map) {
    Point points[3] = {dot->controls[0], dot->controls[1], dot->at};
    verb_transform(dot->edge == VERB_ARC ? VERB_ARC : VERB_CUBIC, points, map);
    memcpy(dot->controls, points, sizeof dot->controls);
    dot->at = points[2];
    dot->normal = point_unit(affine_normal(map, dot->normal));
}

void cage_transform(Cage *cage, const Affine *map) {
    for (size_t i = 0; i < cage->dots.count; i++)
        transform_dot(&cage->dots.items[i], map);
    for (size_t i = 0; i < COUNT_OF(cage->axis); i++)
        cage->axis[i] = affine_point(map, cage->axis[i]);
}

static void erase(Cage *cage, size_t first, size_t count) {
    Dot *dots = cage->dots.items;
    cage->dots.count -= count;
    memmove(dots + first, dots + first + count, (cage->dots.count - first) * sizeof *dots);
}

void cage_remove(Cage *cage, size_t dot) {
    const Strip strip = cage_strip(cage, dot);
    Dot *dots = cage->dots.items;
    if (strip.last - strip.first < 2) {
        erase(cage, strip.first, strip.last - strip.first + 1);
        return;
    }
    const Ending ending = strip.last - strip.first < 3 ? ENDING_OPEN : dots[strip.first].ending;
    dots[cage_neighbour(cage, dot, WAY_ON)].edge = VERB_LINE;
    erase(cage, dot, 1);
    dots[strip.first].starts = true;
    dots[strip.first].ending = ending;
}

void cage_close(Cage *cage, size_t dot) {
    Dot *first = &cage->dots.items[cage_strip(cage, dot).first];
    first->ending = ENDING_CLOSED;
    first->edge = VERB_LINE;
}

static void reverse(Dot *first, Dot *end) {
    while (first < end--) {
        const Dot swapped = *first;
        *first++ = *end;
        *end = swapped;
    }
}

void cage_open(Cage *cage, size_t dot) {
    const Strip strip = cage_strip(cage, dot);
    Dot *dots = cage->dots.items;
    dots[strip.first].starts = false;
    reverse(dots + strip.first, dots + dot);
    reverse(dots + dot, dots + strip.last + 1);
    reverse(dots + strip.first, dots + strip.last + 1);
    dots[strip.first].starts = true;
    dots[strip.first].ending = ENDING_OPEN;
}

static void annotate(Dot *dot, const Shape *shape, uint32_t verb) {
    if (shape->annotations && shape->annotations[verb].hint != HINT_NONE) {
        dot->hint = shape->annotations[verb].hint;
        dot->normal = point_unit(shape->annotations[verb].normal);
    }
}

static bool is_repeat(Point a, Point b) {
    return point_distance(a, b) <= 1e-9 * point_length(a);
}

/* A last dot that repeats the first hands it its edge. */
static void end_subpath(Cage *cage, size_t start, bool closes) {
    Dot *first = &cage->dots.items[start];
    const Dot *last = &ARRAY_LAST(&cage->dots);
    const bool returns = last > first && is_repeat(first->at, last->at);
    first->ending = closes ? ENDING_CLOSED : returns ? ENDING_RETURNS : ENDING_OPEN;
    if (!returns)
        return;
    first->edge = last->edge;
    memcpy(first->controls, last->controls, sizeof first->controls);
    if (first->hint == HINT_NONE) {
        first->hint = last->hint;
        first->normal = last->normal;
    }
    cage->dots.count--;
}

bool cage_read(Cage *cage, const Shape *shape) {
    const Path *path = &shape->path;
    cage->dots.count = 0;
    cage->shape = *shape;
    cage->shape.path = (Path){0};
    cage->shape.annotations = NULL;
    cage->shape.fixed = false;
    cage->axis[1] = cage->axis[0];
    for (PathPlace move = {0, 0}, end; move.verb < path->verbs.count; move = end) {
        const size_t start = cage->dots.count;
        end = path_subpath_end(path, move);
        const bool closes = path->verbs.items[end.verb - 1] == VERB_CLOSE;
        for (PathPlace at = move; at.verb < end.verb - closes; at = path_next(path, at)) {
            const Verb verb = path->verbs.items[at.verb];
            const Point *points = path->points.items + at.point;
            Dot dot = {.at = points[verb_points(verb) - 1],
                       .edge = verb == VERB_MOVE ? VERB_LINE : verb,
                       .starts = verb == VERB_MOVE};
            memcpy(dot.controls, points, (verb_points(verb) - 1) * sizeof *points);
            if (!(verb == VERB_LINE && is_repeat(dot.at, points[-1])) &&
                !ARRAY_PUSH(&cage->dots, dot))
                return false;
            annotate(&ARRAY_LAST(&cage->dots), shape, at.verb);
        }
        end_subpath(cage, start, closes);
    }
    return true;
}

bool cage_copy(Cage *cage, const Cage *source) {
    if (!ARRAY_RESERVE(&cage->dots, source->dots.count + 1))
        return false;
    cage->shape = source->shape;
    cage->dots.count = source->dots.count;
    for (size_t i = 0; i < source->dots.count; i++)
        cage->dots.items[i] = source->dots.items[i];
    return true;
}

static bool make_gap(Cage *cage, size_t at, size_t count) {
    if (!ARRAY_RESERVE(&cage->dots, cage->dots.count + count))
        return false;
    Dot *dots = cage->dots.items;
    memmove(dots + at + count, dots + at, (cage->dots.count - at) * sizeof *dots);
    cage->dots.count += count;
    return true;
}

bool cage_insert(Cage *cage, size_t dot, Way way, Point at) {
    const size_t place = dot + (way == WAY_ON);
    if (!make_gap(cage, place, 1))
        return false;
    Dot *dots = cage->dots.items;
    dots[place] = (Dot){.at = at, .edge = VERB_LINE, .starts = way == WAY_BACK};
    if (way == WAY_BACK)
        dots[place + 1].starts = false;
    dots[cage_neighbour(cage, place, WAY_ON)].edge = VERB_LINE;
    return true;
}

/* Gives `to` the edge that ends at `from`, drawn the other way. */
static void take_edge_back(Dot *to, const Dot *from) {
    const bool swaps = from->edge == VERB_CUBIC;
    to->edge = from->edge;
    to->controls[0] = from->controls[swaps];
    to->controls[1] = from->controls[!swaps];
    if (to->edge == VERB_ARC) {
        Arc arc = path_arc(to->controls);
        arc.positive = !arc.positive;
        arc_store(arc, to->controls);
    }
}

bool cage_reflect(Cage *cage, size_t dot) {
    const Strip strip = cage_strip(cage, dot);
    if (!make_gap(cage, strip.last + 1, strip.last - strip.first - 1))
        return false;
    Dot *dots = cage->dots.items;
    cage->axis[0] = dots[strip.first].at;
    cage->axis[1] = dots[strip.last].at;
    const Affine map = cage_mirror(cage);
    Dot later = dots[strip.last];
    transform_dot(&later, &map);
    for (size_t i = strip.last - 1; i > strip.first; i--) {
        Dot image = dots[i];
        transform_dot(&image, &map);
        dots[2 * strip.last - i] = image;
        take_edge_back(&dots[2 * strip.last - i], &later);
        later = image;
    }
    take_edge_back(&dots[strip.first], &later);
    dots[strip.first].ending = ENDING_CLOSED;
    /* On the axis only one normal is symmetric, and that is the inferred one. */
    for (size_t end = strip.first; end <= strip.last; end += strip.last - strip.first)
        dots[end].hint = dots[end].hint == HINT_NORMAL ? HINT_NONE : dots[end].hint;
    return true;
}
