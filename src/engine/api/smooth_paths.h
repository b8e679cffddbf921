/* pns_smooth, with what the tools that fit the model need besides. */
#ifndef PNSMOOTH_ENGINE_API_SMOOTH_PATHS_H
#define PNSMOOTH_ENGINE_API_SMOOTH_PATHS_H

#include "engine/drawing/drawing.h"
#include "engine/pnsmooth.h"

/* The first member of a struct that holds the caller's own data. */
typedef struct Inspector {
    const Model *model;
    /* Sees the smoothed drawing. May be NULL. */
    void (*inspect)(struct Inspector *inspector, const Drawing *drawing);
} Inspector;

const pns_result *smooth_paths(const pns_path *paths, size_t count, const pns_options *options,
                               Inspector *inspector);

Rule rule_of_options(const pns_options *options);

#endif
