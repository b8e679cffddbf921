#include "engine/geom/course.h"

/* Returns the laps that were taken off. */
static ptrdiff_t wrap(ptrdiff_t *index, ptrdiff_t count) {
    ptrdiff_t laps = 0;
    for (; *index < 0; *index += count)
        laps--;
    for (; *index >= count; *index -= count)
        laps++;
    return laps;
}

static bool has_node(const Course *course, ptrdiff_t node) {
    return course->line->closed || (node >= 0 && node <= course->count);
}

Cubic course_cubic(const Course *course, ptrdiff_t node) {
    wrap(&node, course->count);
    return segment_cubic(course->nodes + node + 1);
}

const Vertex *course_vertex(const Course *course, ptrdiff_t vertex) {
    wrap(&vertex, course->line->count);
    return course->line->vertices + vertex;
}

ptrdiff_t course_clamp(const Course *course, ptrdiff_t vertex) {
    const ptrdiff_t last = (ptrdiff_t)course->line->count - 1;
    return course->line->closed ? vertex : vertex < 0 ? 0 : vertex < last ? vertex : last;
}

ptrdiff_t course_earliest(const Course *course, ptrdiff_t node) {
    const ptrdiff_t laps = course->line->closed ? wrap(&node, course->count) : 0;
    return course->nodes[node].origin.vertex + laps * course->line->count;
}

ptrdiff_t course_latest(const Course *course, ptrdiff_t node) {
    const ptrdiff_t earliest = course_earliest(course, node);
    ptrdiff_t own = node;
    if (course->line->closed)
        wrap(&own, course->count);
    return course->nodes[own].origin.exact
               ? earliest
               : course_earliest(course, course_node_after(course, node, earliest + 1));
}

ptrdiff_t course_node_before(const Course *course, ptrdiff_t node, ptrdiff_t vertex) {
    while (has_node(course, node - 1) && course_earliest(course, node) > vertex)
        node--;
    /* Of the nodes that know the same vertex, any may lie well beyond it. */
    const ptrdiff_t known = course_earliest(course, node);
    if (course_latest(course, node) > vertex)
        while (has_node(course, node - 1) && course_earliest(course, node) == known)
            node--;
    return node;
}

ptrdiff_t course_node_after(const Course *course, ptrdiff_t node, ptrdiff_t vertex) {
    while (has_node(course, node + 1) && course_earliest(course, node) < vertex)
        node++;
    return node;
}

bool course_add_edges(const Course *course, ptrdiff_t first, ptrdiff_t last, Edges *edges) {
    if (!ARRAY_RESERVE(edges, edges->count + (size_t)(last - first)))
        return false;
    for (ptrdiff_t i = first; i < last; i++)
        edges->items[edges->count++] =
            (Edge){course_vertex(course, i)->at, course_vertex(course, i + 1)->at};
    return true;
}
