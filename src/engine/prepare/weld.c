#include "engine/prepare/weld.h"

#include "engine/topology/pointset.h"

/* In pixels: the most that a weld moves a vertex, and the most on average. */
#define FARTHEST 1.1
#define FARTHEST_MEAN 0.55
#define CELL 2.5

/* In vertices. Each end of a weld is a junction, which costs nodes and can show as a kink. */
enum { FEWEST_WELDED = 8, SHORTEST_WELD = 40, LONGEST_STRIDE = 6, MOST_PER_CELL = 32 };

/* A vertex of a closed trace, on the page. */
typedef struct {
    Point at;
    uint32_t shape;
    uint32_t first, count; /* its loop, among all vertices */
} Stud;

typedef struct {
    uint64_t cell;
    uint32_t stud;
} Filed;

typedef struct {
    uint32_t own;
    uint32_t stud; /* of another loop; NO_STUD if there is none near */
    int way;       /* 1 or -1: how that loop is to be followed */
    double distance;
} Match;

#define NO_STUD UINT32_MAX

typedef struct {
    Drawing *drawing;
    double pixel;
    ARRAY_OF(Stud) studs;
    ARRAY_OF(Filed) index;
    ARRAY_OF(Match) matches; /* of the loop in hand */
    Path path;
    Affine from_page;
    double moved;
} Welding;

static uint64_t cell_at(const Welding *w, Point p, int dx, int dy) {
    const double x = clamp(floor(p.x / (CELL * w->pixel)), -1e15, 1e15);
    const double y = clamp(floor(p.y / (CELL * w->pixel)), -1e15, 1e15);
    return hash_pair((uint64_t)((int64_t)x + dx), (uint64_t)((int64_t)y + dy));
}

static int compare_filed(const void *a, const void *b) {
    const Filed *x = a;
    const Filed *y = b;
    return x->cell != y->cell ? (x->cell > y->cell) - (x->cell < y->cell)
                              : (x->stud > y->stud) - (x->stud < y->stud);
}

/* How many vertices it has, if it is a loop that is worth welding; else zero. */
static uint32_t loop_count(const Path *path, PathPlace move, PathPlace end) {
    const uint32_t count = end.point - move.point - 1;
    return count >= FEWEST_WELDED &&
                   point_equal(path->points.items[move.point], path->points.items[end.point - 1])
               ? count
               : 0;
}

static bool is_welded(const Shape *shape) {
    return shape->tracer.pixel > 0 && shape->given && shape->space == 0 && !shape->keeps_start;
}

static bool add_studs(Welding *w, uint32_t index) {
    const Shape *shape = &w->drawing->shapes[index];
    const Path *path = &shape->path;
    bool ok = true;
    for (PathPlace move = {0, 0}, end; ok && move.verb < path->verbs.count; move = end) {
        const uint32_t count = loop_count(path, move, end = path_subpath_end(path, move));
        const uint32_t first = (uint32_t)w->studs.count;
        for (uint32_t i = 0; ok && i < count; i++) {
            const Point at = affine_point(&shape->to_page, path->points.items[move.point + i]);
            ok = ARRAY_PUSH(&w->index, (Filed){cell_at(w, at, 0, 0), first + i}) &&
                 ARRAY_PUSH(&w->studs, (Stud){at, index, first, count});
        }
    }
    return ok;
}

static uint32_t stud_after(const Welding *w, uint32_t stud, int64_t steps) {
    const Stud *own = &w->studs.items[stud];
    return own->first + (uint32_t)((stud - own->first + own->count + steps) % own->count);
}

/* The shorter way round their loop. */
static int64_t steps_between(const Welding *w, uint32_t from, uint32_t to) {
    const int64_t count = w->studs.items[from].count;
    return ((int64_t)to - from + count + count / 2) % count - count / 2;
}

static const Filed *first_filed(const Welding *w, uint64_t cell) {
    size_t low = 0;
    for (size_t high = w->index.count; low < high;) {
        const size_t middle = (low + high) / 2;
        *(w->index.items[middle].cell < cell ? &low : &high) =
            middle + (w->index.items[middle].cell < cell);
    }
    return w->index.items + low;
}

static double distance_to_edge(Point p, Point from, Point to) {
    return sqrt(point_distance_to_edge_squared(p, from, to));
}

/* With the edge that leaves the stud `from`. */
static Match match_with(const Welding *w, uint32_t own, uint32_t from) {
    const Stud *studs = w->studs.items;
    const uint32_t to = stud_after(w, from, 1);
    const Point at = studs[own].at;
    const Point heading =
        point_sub(studs[stud_after(w, own, 1)].at, studs[stud_after(w, own, -1)].at);
    return (Match){
        own, point_distance(at, studs[from].at) < point_distance(at, studs[to].at) ? from : to,
        point_dot(heading, point_sub(studs[to].at, studs[from].at)) < 0 ? -1 : 1,
        distance_to_edge(at, studs[from].at, studs[to].at)};
}

static uint32_t shape_of(const Welding *w, Match match) {
    return w->studs.items[match.stud == NO_STUD ? match.own : match.stud].shape;
}

/* The nearest stud of the earliest shape that passes within reach. */
static Match nearest_match(const Welding *w, uint32_t own) {
    const Stud *studs = w->studs.items;
    Match best = {own, NO_STUD, 0, INFINITY};
    for (int near = 0; near < 9; near++) {
        const uint64_t cell = cell_at(w, studs[own].at, near % 3 - 1, near / 3 - 1);
        const Filed *first = first_filed(w, cell);
        for (const Filed *f = first;
             f < w->index.items + w->index.count && f < first + MOST_PER_CELL && f->cell == cell &&
             studs[f->stud].shape < studs[own].shape;
             f++) {
            const Match match = match_with(w, own, f->stud);
            if (match.distance <= FARTHEST * w->pixel &&
                (shape_of(w, match) != shape_of(w, best) ? shape_of(w, match) < shape_of(w, best)
                                                         : match.distance < best.distance))
                best = match;
        }
    }
    return best;
}

/* Whether the other loop runs from one match to the next, beside the edge between them. */
static bool follows(const Welding *w, Match before, Match own) {
    const Stud *studs = w->studs.items;
    if (before.stud == NO_STUD || own.stud == NO_STUD || before.way != own.way ||
        studs[before.stud].first != studs[own.stud].first)
        return false;
    const int64_t steps = own.way * steps_between(w, before.stud, own.stud);
    bool beside = steps >= 0 && steps <= LONGEST_STRIDE;
    for (int64_t i = 1; beside && i < steps; i++)
        beside = distance_to_edge(studs[stud_after(w, before.stud, own.way * i)].at,
                                  studs[before.own].at, studs[own.own].at) <= FARTHEST * w->pixel;
    return beside;
}

/* It keeps to the side that it was on, even where the other side of a thin part is nearer. */
static Match match_after(const Welding *w, Match before, uint32_t own) {
    const Match nearest = nearest_match(w, own);
    Match best = {own, NO_STUD, 0, FARTHEST * w->pixel};
    if (before.stud == NO_STUD || shape_of(w, nearest) != shape_of(w, before))
        return nearest;
    for (int64_t i = -1; i <= LONGEST_STRIDE; i++) {
        Match match = match_with(w, own, stud_after(w, before.stud, before.way * i));
        match.way = before.way;
        best = match.distance <= best.distance && follows(w, before, match) ? match : best;
    }
    return best.stud == NO_STUD ? nearest : best;
}

static bool add_point(Welding *w, Point on_page, Verb *verb) {
    const Verb own = *verb;
    *verb = VERB_LINE;
    return path_add(&w->path, own, (Point[]){affine_point(&w->from_page, on_page)});
}

/* Vertices of the loop in hand that follow one other loop. They count on past the seam. */
typedef struct {
    uint32_t first, end;
    int64_t steps; /* along the other */
    double sum, farthest;
} Alongside;

static Alongside alongside_from(const Welding *w, uint32_t first, uint32_t limit) {
    const Match *matches = w->matches.items;
    const size_t count = w->matches.count;
    Alongside c = {first, first + 1, 0, matches[first % count].distance,
                   matches[first % count].distance};
    for (; c.end < limit && follows(w, matches[(c.end - 1) % count], matches[c.end % count]);
         c.end++) {
        c.steps += steps_between(w, matches[(c.end - 1) % count].stud, matches[c.end % count].stud);
        c.sum += matches[c.end % count].distance;
        c.farthest = greater(c.farthest, matches[c.end % count].distance);
    }
    return c;
}

/* The loop is begun where it joins or leaves another. If it never does, it ends where it began. */
static bool add_welded_loop(Welding *w, const Stud *loop) {
    const uint32_t count = loop->count;
    if (!ARRAY_RESERVE(&w->matches, count))
        return false;
    Match *matches = w->matches.items;
    w->matches.count = count;
    Match last = {loop->first, NO_STUD, 0, 0};
    for (uint32_t i = count - FEWEST_WELDED; i < 2 * count; i++)
        last = matches[i % count] = match_after(w, last, loop->first + i % count);
    uint32_t start = 0;
    while (start < count && follows(w, matches[(start + count - 1) % count], matches[start]))
        start++;
    const size_t move = w->path.points.count;
    Verb verb = VERB_MOVE;
    bool ok = true;
    for (uint32_t i = start; ok && i < start + count;) {
        const Alongside c = alongside_from(w, i, start + count + (start == count));
        const int64_t length = c.end - c.first;
        const bool welds = length >= (int64_t)size_min(SHORTEST_WELD, count) &&
                           2 * llabs(c.steps) > length &&
                           c.sum <= FARTHEST_MEAN * w->pixel * (double)length;
        uint32_t stud = matches[i % count].stud;
        for (int64_t k = 0; ok && welds && k <= llabs(c.steps); k++) {
            ok = add_point(w, w->studs.items[stud].at, &verb);
            stud = stud_after(w, stud, matches[i % count].way);
        }
        for (uint32_t k = i; ok && !welds && k < c.end; k++)
            ok = add_point(w, loop[k % count].at, &verb);
        w->moved = greater(w->moved, welds ? c.farthest + 1e-9 * w->pixel : 0);
        i = c.end;
    }
    return ok && (point_equal(ARRAY_LAST(&w->path.points), w->path.points.items[move]) ||
                  path_add(&w->path, VERB_LINE, (Point[]){w->path.points.items[move]}));
}

static bool weld_shape(Welding *w, Shape *shape, const Stud **next) {
    const Path *path = &shape->path;
    bool ok = true;
    path_clear(&w->path);
    w->from_page = affine_inverse(&shape->to_page);
    w->moved = 0;
    for (PathPlace move = {0, 0}, end; ok && move.verb < path->verbs.count; move = end) {
        const uint32_t count = loop_count(path, move, end = path_subpath_end(path, move));
        ok = count == 0
                 ? path_append(&w->path, path, move, end)
                 : add_welded_loop(w, *next) && (path->verbs.items[end.verb - 1] != VERB_CLOSE ||
                                                 path_add(&w->path, VERB_CLOSE, NULL));
        *next += count;
    }
    if (!ok || w->moved == 0)
        return ok;
    shape->welded = w->moved;
    shape->annotations = ARENA_ZEROED(w->drawing->arenas, Annotation, w->path.verbs.count);
    return shape->annotations && path_keep(&w->path, w->drawing->arenas, &shape->path);
}

bool traces_weld(Drawing *drawing) {
    Welding w = {.drawing = drawing, .pixel = 0};
    Shape *const shapes = drawing->shapes;
    size_t count = 0;
    for (size_t i = 0; i < drawing->shape_count; i++) {
        count += is_welded(&shapes[i]);
        w.pixel = is_welded(&shapes[i]) ? greater(w.pixel, shapes[i].tracer.pixel) : w.pixel;
    }
    if (count < 2 || !drawing->settings.shared_borders)
        return true;
    bool ok = true; /* specks, which are given a smaller pixel, take no part */
    for (uint32_t i = 0; ok && i < drawing->shape_count; i++)
        ok = !is_welded(&shapes[i]) || shapes[i].tracer.pixel < w.pixel || add_studs(&w, i);
    ARRAY_SORT(&w.index, compare_filed);
    const Stud *next = w.studs.items;
    for (size_t i = 0; ok && next && i < drawing->shape_count; i++)
        ok = !is_welded(&shapes[i]) || shapes[i].tracer.pixel < w.pixel ||
             weld_shape(&w, &shapes[i], &next);
    ARRAY_FREE(&w.studs);
    ARRAY_FREE(&w.index);
    ARRAY_FREE(&w.matches);
    path_free(&w.path);
    return ok;
}
