#include "formats/syntax/node_types.h"

#define SMOOTH_TURN (1 * DEGREE)

typedef struct {
    Point tangent; /* zero beyond an open end */
    bool curved;
} Side;

static char type_between(Side in, Side out) {
    return (in.curved || out.curved) && point_dot(in.tangent, out.tangent) > cos(SMOOTH_TURN) ? 's'
                                                                                              : 'c';
}

static void write_subpath(Text *text, const Path *path, PathPlace move, PathPlace end) {
    const Point start = path->points.items[move.point];
    const size_t first = text->count;
    Side sides[2] = {{{0, 0}, false}, {{0, 0}, false}}; /* after the start, and before here */
    bool closes = false;
    for (PathPlace at = path_next(path, move); at.verb < end.verb; at = path_next(path, at)) {
        const Verb verb = path->verbs.items[at.verb];
        Cubic cubics[MOST_CUBICS_PER_VERB] = {
            cubic_from_line(path->points.items[at.point - 1], start)};
        closes = verb == VERB_CLOSE;
        if (closes && point_equal(cubics->from, start))
            break;
        if (!closes)
            path_cubics(path, at, cubics);
        const Side out = {cubic_start_tangent(cubics), verb_is_curve(verb)};
        sides[0] = text->count == first ? out : sides[0];
        text_add(text, (Slice){(char[]){type_between(sides[1], out)}, 1});
        sides[1] = (Side){cubic_end_tangent(cubics), out.curved};
    }
    if (text->count == first)
        return;
    const char last = (char)(closes ? type_between(sides[1], sides[0]) : 'c');
    text->items[first] = last;
    text_add(text, (Slice){&last, 1});
}

bool node_types_write(Text *text, const Path *path) {
    for (size_t i = 0; i < path->verbs.count; i++)
        if (path->verbs.items[i] == VERB_ARC)
            return false;
    for (PathPlace move = {0, 0}, end; move.verb < path->verbs.count; move = end)
        write_subpath(text, path, move, end = path_subpath_end(path, move));
    return true;
}
