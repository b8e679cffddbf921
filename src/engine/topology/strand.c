#include "engine/topology/strand.h"

#include "engine/topology/cut.h"

static Link link_at(const Path *path, const Affine *to_page, PathPlace move, PathPlace place) {
    const Verb verb = path->verbs.items[place.verb];
    const uint32_t end = verb == VERB_CLOSE ? move.point : place.point + verb_points(verb) - 1;
    Link link = {.ends = {affine_point(to_page, path->points.items[place.point - 1]),
                          affine_point(to_page, path->points.items[end])},
                 .curved = verb_is_curve(verb)};
    for (int i = 0; link.curved && i < 2; i++)
        link.inner[i] = affine_point(to_page, path_point_at(path, place, (i + 1) / 3.));
    return link;
}

static double link_length(const Link *link) {
    return link->curved ? point_distance(link->ends[0], link->inner[0]) +
                              point_distance(link->inner[0], link->inner[1]) +
                              point_distance(link->inner[1], link->ends[1])
                        : point_distance(link->ends[0], link->ends[1]);
}

bool tangle_add(Tangle *tangle, const Path *path, const Affine *to_page, PathPlace move,
                uint32_t level) {
    const PathPlace end = path_subpath_end(path, move);
    const Point start = affine_point(to_page, path->points.items[move.point]);
    Strand strand = {
        .ends = {start, start}, .first_link = (uint32_t)tangle->links.count, .level = level};
    for (PathPlace at = path_next(path, move); at.verb < end.verb; at = path_next(path, at)) {
        const Link link = link_at(path, to_page, move, at);
        strand.ends[1] = link.ends[1];
        strand.length += link_length(&link);
        strand.link_count++;
        if (!ARRAY_PUSH(&tangle->links, link))
            return false;
    }
    return ARRAY_PUSH(&tangle->strands, strand);
}
