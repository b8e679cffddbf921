#include "formats/cutting/nesting.h"

#include "engine/geom/nearest.h"

/* Curves are flattened to this share of their size. */
#define FLATNESS 2e-4

/* A ray goes left from each cut's leftmost point. The cut that it meets first is either around this
 * one, or beside it in the same surroundings. */
typedef struct {
    uint32_t cut;
    uint32_t key; /* for sorting by place */
    Point leftmost;
} Probe;

typedef struct {
    Cuts *cuts;
    Edges edges; /* of the closed cuts, each counter-clockwise */
    ARRAY_OF(uint32_t) owners;
} Fences;

static bool flatten_track(const Cuts *cuts, const Track *track, bool reversed, Edges *edges,
                          Box *bounds) {
    const Path *path = &track->outline->path;
    const Affine map = track_map(cuts, track);
    const PathPlace end = path_subpath_end(path, track->move);
    const size_t first = edges->count;
    for (PathPlace at = path_next(path, track->move); at.verb < end.verb;
         at = path_next(path, at)) {
        const Verb verb = path->verbs.items[at.verb];
        Cubic cubics[MOST_CUBICS_PER_VERB] = {cubic_from_line(
            path->points.items[at.point - 1], path->points.items[track->move.point])};
        const size_t count = verb == VERB_CLOSE ? 1 : path_cubics(path, at, cubics);
        for (const Cubic *c = cubics; c < cubics + count; c++) {
            const Cubic cubic = {affine_point(&map, c->from), affine_point(&map, c->out),
                                 affine_point(&map, c->in), affine_point(&map, c->to)};
            const Box box = cubic_tight_box(&cubic);
            *bounds = box_union(*bounds, box);
            const bool bends =
                verb_is_curve(verb) && box_extent(&box) > 0 && isfinite(box_extent(&box));
            if (!edges_add_cubic(edges, &cubic,
                                 bends ? cubic_flat_steps(&cubic, FLATNESS * box_extent(&box)) : 1))
                return false;
        }
    }
    for (size_t i = first; reversed && i < edges->count; i++)
        edges->items[i] = (Edge){edges->items[i].to, edges->items[i].from};
    return true;
}

static bool add_cut(Fences *fences, Probe *probe) {
    Cut *cut = &fences->cuts->list.items[probe->cut];
    Edges *edges = &fences->edges;
    const size_t first = edges->count;
    cut->box = (Box){cut->ends[1], cut->ends[1]};
    for (uint32_t i = 0; i < cut->count; i++)
        if (!flatten_track(fences->cuts, cut_track(fences->cuts, cut, i), cut->stitches[i].reversed,
                           edges, &cut->box))
            return false;
    double area = 0;
    probe->leftmost = cut->ends[1];
    for (size_t i = first; i < edges->count; i++) {
        const Edge *edge = &edges->items[i];
        area += point_cross(point_sub(edge->from, cut->ends[0]), point_sub(edge->to, cut->ends[0]));
        probe->leftmost = edge->from.x < probe->leftmost.x ? edge->from : probe->leftmost;
    }
    edges->count = cut->closed ? edges->count : first;
    for (size_t i = first; i < edges->count; i++) {
        edges->items[i] =
            area < 0 ? (Edge){edges->items[i].to, edges->items[i].from} : edges->items[i];
        if (!ARRAY_PUSH(&fences->owners, probe->cut))
            return false;
    }
    return true;
}

typedef struct {
    Point from;
    double x; /* of the nearest edge so far */
    size_t edge;
} Ray;

static void cast(const Edge *edges, Branch branch, Ray *ray) {
    const Box *box = branch.box;
    if (!(box->low.y <= ray->from.y && ray->from.y < box->high.y && box->low.x < ray->from.x &&
          box->high.x > ray->x))
        return;
    if (branch.count > 1) {
        const Branch halves[2] = {branch_left(branch), branch_right(branch)};
        const int nearer = halves[1].box->high.x > halves[0].box->high.x;
        cast(edges, halves[nearer], ray);
        cast(edges, halves[1 - nearer], ray);
        return;
    }
    const Edge *edge = &edges[branch.first];
    const double x = edge->from.x + (edge->to.x - edge->from.x) * (ray->from.y - edge->from.y) /
                                        (edge->to.y - edge->from.y);
    if (x < ray->from.x && x > ray->x)
        *ray = (Ray){ray->from, x, branch.first};
}

static bool box_holds(const Box *outer, const Box *inner) {
    return outer->low.x < inner->low.x && outer->low.y <= inner->low.y &&
           inner->high.x <= outer->high.x && inner->high.y <= outer->high.y;
}

static uint32_t find_around(const Fences *fences, const EdgeTree *tree, const Probe *probe) {
    const Cut *cuts = fences->cuts->list.items;
    Ray ray = {{probe->leftmost.x - MEETING_MM, probe->leftmost.y}, -INFINITY, SIZE_MAX};
    cast(tree->edges, tree->root, &ray);
    if (ray.edge == SIZE_MAX)
        return NO_CUT;
    const uint32_t met = fences->owners.items[ray.edge];
    uint32_t around =
        tree->edges[ray.edge].to.y < tree->edges[ray.edge].from.y ? met : cuts[met].around;
    while (around != NO_CUT && !box_holds(&cuts[around].box, &cuts[probe->cut].box))
        around = cuts[around].around;
    return around;
}

static int compare_keys(const void *a, const void *b) {
    const Probe *x = a;
    const Probe *y = b;
    return x->key != y->key ? (x->key < y->key ? -1 : 1) : (x->cut > y->cut) - (x->cut < y->cut);
}

static int compare_leftmost(const void *a, const void *b) {
    const double x = ((const Probe *)a)->leftmost.x;
    const double y = ((const Probe *)b)->leftmost.x;
    return x < y ? -1 : x > y ? 1 : compare_keys(a, b);
}

bool cuts_nest(Cuts *cuts) {
    const size_t count = cuts->list.count;
    Fences fences = {.cuts = cuts};
    Arena arena = {0};
    Probe *probes = ARENA_NEW(&arena, Probe, count + 1);
    Box bounds = box_empty();
    for (size_t i = 0; i < count; i++)
        bounds = box_with(bounds, cuts->list.items[i].ends[0]);
    bool ok = probes != NULL;
    for (uint32_t i = 0; ok && i < count; i++)
        probes[i] = (Probe){.cut = i,
                            .key = box_extent(&bounds) > 0
                                       ? boxtree_order(&bounds, cuts->list.items[i].ends[0])
                                       : 0};
    if (ok)
        qsort(probes, count, sizeof *probes, compare_keys);
    for (size_t i = 0; ok && i < count; i++)
        ok = add_cut(&fences, &probes[i]);
    EdgeTree tree;
    if (ok && fences.owners.count > 0 &&
        (ok = edge_tree_build(fences.edges.items, fences.edges.count, &arena, &tree))) {
        qsort(probes, count, sizeof *probes, compare_leftmost);
        for (size_t i = 0; i < count; i++)
            cuts->list.items[probes[i].cut].around = find_around(&fences, &tree, &probes[i]);
    }
    ARRAY_FREE(&fences.edges);
    ARRAY_FREE(&fences.owners);
    arena_free(&arena);
    return ok;
}
