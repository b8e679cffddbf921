/* Between the paths that cases are read into, and those of the library. */
#ifndef PNSMOOTH_JUDGE_CONVERT_H
#define PNSMOOTH_JUDGE_CONVERT_H

#include "engine/geom/path.h"
#include "engine/pnsmooth.h"

typedef ARRAY_OF(pns_path) LibraryPaths;

/* Both return false when memory runs out. */

/* Adds one for each subpath that has an edge. Their arrays are in the arena. */
bool library_paths_add(LibraryPaths *paths, const Path *shape, int decimals, Arena *arena);
bool path_add_curve(Path *path, const pns_curve *curve);

#endif
