#include "svg/nodes.h"

/* Marks the selected nodes of one subpath as held, for now. A last node on the first is the first.
 */
static void mark_nodes(const NodeNames *nodes, const Path *path, Slice id, uint32_t subpath,
                       PathPlace move, PathPlace end, Annotation *annotations) {
    const bool closed = path->verbs.items[end.verb - 1] == VERB_CLOSE;
    const bool repeats_first = closed && point_distance(path->points.items[move.point],
                                                        path->points.items[end.point - 1]) <= 1e-9;
    for (const NodeName *name = nodes->items; name < nodes->items + nodes->count; name++) {
        if (name->subpath != subpath || name->node >= end.verb - move.verb ||
            slice_compare(name->id, id) != 0)
            continue;
        annotations[move.verb + name->node].held = true;
        if (closed && name->node == 0) {
            annotations[end.verb - 1].held = true;
            annotations[end.verb - 2].held |= repeats_first;
        }
    }
}

bool nodes_hold_unselected(const Artwork *artwork, size_t index, Arena *arena) {
    const NodeNames *nodes = &artwork->request->nodes;
    const Source *source = &artwork->sources[index];
    Shape *shape = &artwork->drawing.shapes[index];
    const Path *path = &shape->path;
    if (nodes->count == 0 || source->guide != NO_ELEMENT)
        return true;
    Annotation *annotations = ARENA_NEW(arena, Annotation, path->verbs.count);
    if (!annotations)
        return false;
    for (size_t i = 0; i < path->verbs.count; i++)
        annotations[i] = shape->annotations ? shape->annotations[i] : (Annotation){.held = false};
    shape->annotations = annotations;
    const Slice id = element_get(artwork->document, source->element, "id");
    uint32_t subpath = 0;
    for (PathPlace move = {0, 0}; move.verb < path->verbs.count; subpath++) {
        const PathPlace end = path_subpath_end(path, move);
        mark_nodes(nodes, path, id, subpath, move, end, annotations);
        move = end;
    }
    for (size_t i = path->verbs.count; i-- > 1;)
        annotations[i].held = !(annotations[i].held && annotations[i - 1].held);
    return true;
}
