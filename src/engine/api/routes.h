/* The order in which a caller's paths are gone through: each by itself, or several in a chain. */
#ifndef PNSMOOTH_ENGINE_API_ROUTES_H
#define PNSMOOTH_ENGINE_API_ROUTES_H

#include "engine/api/answer.h"
#include "engine/topology/join.h"

/* A path's place in a route. */
typedef struct {
    size_t path;
    size_t count; /* of its points; fewer than it has if it ran on past its start */
    bool reversed;
    bool first, last;
    bool loop;     /* with `last`: the route is closed */
    bool trimmed;  /* others cover part of it, and what is left is one line between `ends` */
    Point ends[2]; /* in the route's direction */
} RouteLeg;

typedef struct {
    ARRAY_OF(RouteLeg) legs;
    double bridged; /* how far joining may have moved an end */
} Routes;

/* Returns false when memory runs out. Free the legs also then. */
bool routes_find(const pns_path *paths, size_t count, const pns_options *options, Routes *routes);

#endif
