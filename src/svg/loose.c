#include "svg/loose.h"

#include "topology/join.h"
#include "topology/pointset.h"

/* The default reach covers rounding, within these shares of the drawing. */
#define LEAST_REACH 1e-6
#define MOST_REACH 1e-4

/* The subpath that a strand is. */
typedef struct {
    uint32_t shape;
    PathPlace move, end;
} StrandSource;

/* A shape that may be joined, with a digest of what decides its look. */
typedef struct {
    uint64_t look;
    uint32_t shape;
} Candidate;

/* A chain of stitches, filed under the shape that is to hold it. */
typedef struct {
    uint32_t keeper, first;
} Filed;

typedef struct {
    SvgDrawing *svg;
    ARRAY_OF(Candidate) candidates;
    ARRAY_OF(Strand) strands;
    ARRAY_OF(StrandSource) subpaths;
    ARRAY_OF(Filed) chains;
    Stitch *stitches;
    uint32_t *keepers; /* a forest over the shapes; each root is the first of its set */
    Box bounds;
    double quantum;
} Joining;

static bool has_area(const Path *path) {
    for (size_t i = 1; i < path->verbs.count; i++)
        if (verb_is_curve(path->verbs.items[i]) ||
            (path->verbs.items[i] != VERB_MOVE && path->verbs.items[i - 1] != VERB_MOVE))
            return true;
    return false;
}

static bool may_join(const SvgDrawing *svg, size_t index) {
    const Source *source = &svg->sources[index];
    const Shape *shape = &svg->drawing.shapes[index];
    const Placement *placement = &svg->layout.placements[source->element];
    return !shape->fixed && !shape->annotations && !shape->lines_only &&
           source->guide == NO_ELEMENT && !source->gets_guide && shape->path.verbs.count > 1 &&
           !placement->mid_markers && !placement->end_markers && !placement->stroke_uses_box &&
           !(placement->filled && has_area(&shape->path));
}

/* An element that is referred to, or has a title or the like, only joins its own subpaths. */
static bool must_stay(const SvgDrawing *svg, uint32_t element) {
    const Document *document = svg->document;
    return svg->layout.referred[element] || document->elements.items[element].end > element + 1 ||
           element_is(document, document->elements.items[element].parent, "switch");
}

static bool is_styling(const Attribute *attribute) {
    return !slice_is_among(slice_of(attribute->name),
                           slice_of("id d points x1 y1 x2 y2 sodipodi:nodetypes"));
}

static uint64_t digest(Slice text, uint64_t hash) {
    for (size_t i = 0; i < text.length; i++)
        hash = hash_pair(hash, (unsigned char)text.start[i]);
    return hash;
}

/* A sum, so that the order of the attributes does not matter. */
static uint64_t look_of(const SvgDrawing *svg, uint32_t element) {
    const Element *e = &svg->document->elements.items[element];
    const Attribute *attributes = element_attributes(svg->document, element);
    uint64_t look = hash_pair(e->parent, must_stay(svg, element) ? element : 0);
    for (uint32_t i = 0; i < e->attribute_count; i++)
        if (is_styling(&attributes[i]))
            look += digest(attributes[i].value, digest(slice_of(attributes[i].name), 1));
    return look;
}

static int compare_candidates(const void *a, const void *b) {
    const Candidate *x = a;
    const Candidate *y = b;
    return x->look != y->look ? (x->look < y->look ? -1 : 1)
                              : (x->shape > y->shape) - (x->shape < y->shape);
}

static bool add_strands(Joining *joining, uint32_t index, uint32_t group) {
    const Shape *shape = &joining->svg->drawing.shapes[index];
    const Path *path = &shape->path;
    joining->quantum =
        lesser(joining->quantum, pow(10, -shape->decimals) * affine_stretch(&shape->to_page).major);
    for (PathPlace move = {0, 0}; move.verb < path->verbs.count;) {
        const PathPlace end = path_subpath_end(path, move);
        const bool closed = path->verbs.items[end.verb - 1] == VERB_CLOSE;
        const Strand strand = {
            {affine_point(&shape->to_page, path->points.items[move.point]),
             affine_point(&shape->to_page,
                          path->points.items[closed ? move.point : end.point - 1])},
            group};
        joining->bounds = box_with(box_with(joining->bounds, strand.ends[0]), strand.ends[1]);
        if (!ARRAY_PUSH(&joining->strands, strand) ||
            !ARRAY_PUSH(&joining->subpaths, (StrandSource){index, move, end}))
            return false;
        move = end;
    }
    return true;
}

static bool find_strands(Joining *joining) {
    const SvgDrawing *svg = joining->svg;
    for (uint32_t i = 0; i < svg->drawing.shape_count; i++) {
        joining->keepers[i] = i;
        if (may_join(svg, i) && !ARRAY_PUSH(&joining->candidates,
                                            (Candidate){look_of(svg, svg->sources[i].element), i}))
            return false;
    }
    ARRAY_SORT(&joining->candidates, compare_candidates);
    const Candidate *candidates = joining->candidates.items;
    for (uint32_t i = 0, group = 0; i < joining->candidates.count; i++) {
        group += i > 0 && candidates[i].look != candidates[i - 1].look;
        if (!add_strands(joining, candidates[i].shape, group))
            return false;
    }
    return true;
}

static uint32_t keeper_of(const Joining *joining, const Stitch *stitch) {
    uint32_t *keepers = joining->keepers;
    uint32_t shape = joining->subpaths.items[stitch->strand].shape;
    for (; keepers[shape] != shape; shape = keepers[shape])
        keepers[shape] = keepers[keepers[shape]];
    return shape;
}

static int compare_filed(const void *a, const void *b) {
    const Filed *x = a;
    const Filed *y = b;
    return x->keeper != y->keeper ? (x->keeper < y->keeper ? -1 : 1)
                                  : (x->first > y->first) - (x->first < y->first);
}

static bool file_chains(Joining *joining) {
    const Stitch *stitches = joining->stitches;
    for (size_t i = 1; i < joining->strands.count; i++) {
        const uint32_t a = keeper_of(joining, &stitches[i - 1]);
        const uint32_t b = keeper_of(joining, &stitches[i]);
        if (!stitches[i].first)
            joining->keepers[a < b ? b : a] = a < b ? a : b;
    }
    for (uint32_t i = 0; i < joining->strands.count; i++) {
        const uint32_t keeper = keeper_of(joining, &stitches[i]);
        if (!stitches[i].first)
            joining->svg->sources[keeper].fate = FATE_REWRITTEN;
        else if (!ARRAY_PUSH(&joining->chains, (Filed){keeper, i}))
            return false;
    }
    ARRAY_SORT(&joining->chains, compare_filed);
    return true;
}

static bool sew_chain(const Joining *joining, const Filed *chain, Path *path) {
    Shape *shapes = joining->svg->drawing.shapes;
    const size_t start = path->points.count;
    for (const Stitch *stitch = &joining->stitches[chain->first];; stitch++) {
        const StrandSource *subpath = &joining->subpaths.items[stitch->strand];
        const Shape *shape = &shapes[subpath->shape];
        const Path *source = &shape->path;
        const PathPlace first = path_next(source, subpath->move);
        if (shape->decimals > shapes[chain->keeper].decimals)
            shapes[chain->keeper].decimals = shape->decimals;
        if (subpath->shape != chain->keeper)
            joining->svg->sources[subpath->shape].fate = FATE_REMOVED;
        const Point *from =
            &source->points.items[stitch->reversed ? subpath->end.point - 1 : subpath->move.point];
        if ((stitch->first && !path_add(path, VERB_MOVE, from)) ||
            !(stitch->reversed ? path_append_reversed : path_append)(path, source, first,
                                                                     subpath->end))
            return false;
        if (stitch->last && !stitch->loop)
            return true;
        if (stitch->last)
            break;
    }
    ARRAY_LAST(&path->points) = path->points.items[start];
    if (ARRAY_LAST(&path->verbs) == VERB_LINE) { /* the close draws it */
        path->verbs.count--;
        path->points.count--;
    }
    return path_add(path, VERB_CLOSE, NULL);
}

static bool sew_all(const Joining *joining) {
    SvgDrawing *svg = joining->svg;
    Path path = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < joining->chains.count; i++) {
        const Filed *chain = &joining->chains.items[i];
        Source *source = &svg->sources[chain->keeper];
        if (source->fate != FATE_REWRITTEN)
            continue;
        ok = sew_chain(joining, chain, &path);
        if (ok && (i + 1 == joining->chains.count || chain[1].keeper != chain->keeper)) {
            Shape *shape = &svg->drawing.shapes[chain->keeper];
            shape->free_start = true;
            source->needs_no_fill = svg->layout.placements[source->element].filled;
            ok = path_keep(&path, &svg->drawing.arenas[0], &shape->path);
            path_clear(&path);
        }
    }
    path_free(&path);
    for (size_t i = 0; i < svg->drawing.shape_count; i++)
        if (svg->sources[i].fate == FATE_REMOVED)
            svg->drawing.shapes[i] = (Shape){.fixed = true};
    return ok;
}

bool loose_join(SvgDrawing *svg) {
    Joining joining = {.svg = svg,
                       .keepers = calloc(svg->drawing.shape_count + 1, sizeof *joining.keepers),
                       .bounds = box_empty(),
                       .quantum = INFINITY};
    bool ok = joining.keepers && find_strands(&joining);
    if (ok && joining.strands.count > 0) {
        const double extent = box_extent(&joining.bounds);
        const double given = layout_length(&svg->layout, svg->request->join_reach);
        const double rounding =
            clamp(1.5 * joining.quantum, LEAST_REACH * extent, MOST_REACH * extent) + 1e-100;
        const Reach reach = {rounding, given > 0 ? greater(given, 1e-10 * extent) : rounding};
        joining.stitches = calloc(joining.strands.count, sizeof *joining.stitches);
        ok = joining.stitches &&
             strands_join(joining.strands.items, joining.strands.count, reach, joining.stitches) &&
             file_chains(&joining) && sew_all(&joining);
    }
    ARRAY_FREE(&joining.candidates);
    ARRAY_FREE(&joining.strands);
    ARRAY_FREE(&joining.subpaths);
    ARRAY_FREE(&joining.chains);
    free(joining.stitches);
    free(joining.keepers);
    return ok;
}
