#include "formats/svg/read/nodes.h"

/* Inkscape takes a closing edge up to this long for none. */
#define NO_LENGTH 1e-6

/* The nodes of one subpath. Node n is where verb `move + n` ends. */
typedef struct {
    uint32_t move, end; /* verbs */
    uint32_t count;
    uint32_t before_arc; /* Inkscape shows an arc as several curves, so later numbers are unknown */
} NodeRange;

typedef ARRAY_OF(NodeRange) NodeRanges;

static bool list_ranges(const Path *path, NodeRanges *ranges) {
    for (PathPlace move = {0, 0}, end; move.verb < path->verbs.count; move = end) {
        end = path_subpath_end(path, move);
        const Verb *verbs = path->verbs.items + move.verb;
        const bool closed = path->verbs.items[end.verb - 1] == VERB_CLOSE;
        NodeRange range = {move.verb, end.verb, end.verb - move.verb - closed, 0};
        if (range.count < 2)
            continue;
        while (range.before_arc < range.count && verbs[range.before_arc] != VERB_ARC)
            range.before_arc++;
        if (range.before_arc == range.count)
            range.before_arc = UINT32_MAX;
        range.count -= closed && point_distance(path->points.items[move.point],
                                                path->points.items[end.point - 1]) <= NO_LENGTH;
        if (!ARRAY_PUSH(ranges, range))
            return false;
    }
    return true;
}

typedef struct {
    bool *at_verb; /* whether the verb ends on a selected node */
    size_t count;
    const NodeName *missing, *after_arc;
} SelectedNodes;

static void select_nodes(const NodeNames *nodes, Slice id, const NodeRanges *ranges,
                         SelectedNodes *selection) {
    for (const NodeName *name = nodes->items; name < nodes->items + nodes->count; name++) {
        if (slice_compare(name->id, id) != 0)
            continue;
        selection->count++;
        const NodeRange *range =
            name->subpath < ranges->count ? &ranges->items[name->subpath] : NULL;
        if (range && name->node >= range->before_arc) {
            selection->after_arc = name;
        } else if (!range || name->node >= range->count) {
            selection->missing = name;
        } else {
            selection->at_verb[range->move + name->node] = true;
            for (uint32_t v = range->move + range->count; name->node == 0 && v < range->end; v++)
                selection->at_verb[v] = true;
        }
    }
}

/* Handles cannot hold an edge, but corners at both its ends keep it straight. */
static void make_corners(const NodeRanges *ranges, Annotation *annotations) {
    for (const NodeRange *range = ranges->items; range < ranges->items + ranges->count; range++) {
        for (uint32_t v = range->move + 1; v < range->end; v++) {
            if (!annotations[v].held)
                continue;
            annotations[v].held = false;
            annotations[v - 1].hint = annotations[v].hint = HINT_CORNER;
            if (v >= range->move + range->count)
                annotations[range->move].hint = HINT_CORNER;
        }
    }
}

static bool hold_edges(const SvgDrawing *svg, size_t index, const NodeRanges *ranges,
                       const SelectedNodes *selection, Arena *arena) {
    Shape *shape = &svg->drawing.shapes[index];
    const Path *path = &shape->path;
    Annotation *annotations = ARENA_NEW(arena, Annotation, path->verbs.count);
    if (!annotations)
        return false;
    size_t free_edges = 0;
    for (size_t v = 0; v < path->verbs.count; v++) {
        const bool is_free =
            path->verbs.items[v] != VERB_MOVE && selection->at_verb[v] && selection->at_verb[v - 1];
        annotations[v] = shape->annotations ? shape->annotations[v] : (Annotation){.held = false};
        annotations[v].held = !is_free && path->verbs.items[v] != VERB_MOVE;
        free_edges += is_free;
    }
    if (svg->request->handles == HANDLES_ADD)
        make_corners(ranges, annotations);
    shape->annotations = annotations;
    shape->fixed = free_edges < 2;
    /* A stray node of one shape among others is no mistake. */
    return !shape->fixed || selection->count < svg->request->nodes.count ||
           svg_refuse(svg, index, arena,
                      "too few of its nodes are selected, so it is left as it was; "
                      "select three or more in a row, or none");
}

static bool follow_selection(const SvgDrawing *svg, size_t index, const NodeRanges *ranges,
                             const SelectedNodes *selection, Arena *arena) {
    if (selection->count > 0 &&
        element_find(svg->document, svg->sources[index].element, "inkscape:original-d"))
        return svg_refuse(
            svg, index, arena,
            "its selected nodes are those before its path effect, so it is left as it was; "
            "use Path > Object to Path first, or select the whole object");
    if (selection->after_arc)
        return svg_refuse(svg, index, arena,
                          "nodes after an arc cannot be told apart, so it is left as it was; "
                          "in Inkscape, move a node and move it back to turn arcs into curves");
    if (selection->missing)
        return svg_refuse(svg, index, arena,
                          "it has no node %u in subpath %u, so it is left as it was; count "
                          "both from 0",
                          selection->missing->node, selection->missing->subpath);
    return hold_edges(svg, index, ranges, selection, arena);
}

bool nodes_hold_unselected(const SvgDrawing *svg, size_t index, Arena *arena) {
    const Source *source = &svg->sources[index];
    const Path *path = &svg->drawing.shapes[index].path;
    if (svg->request->nodes.count == 0 || source->guide != NO_ELEMENT)
        return true;
    NodeRanges ranges = {0};
    SelectedNodes selection = {.at_verb = calloc(path->verbs.count + 1, sizeof(bool))};
    bool ok = selection.at_verb && list_ranges(path, &ranges);
    if (ok) {
        select_nodes(&svg->request->nodes, element_get(svg->document, source->element, "id"),
                     &ranges, &selection);
        ok = follow_selection(svg, index, &ranges, &selection, arena);
    }
    free(selection.at_verb);
    ARRAY_FREE(&ranges);
    return ok;
}
