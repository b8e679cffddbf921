/* Gives points that are within a reach of each other one number. A hash of grid cells, so the time
 * is constant for each point. */
#ifndef PNSMOOTH_ENGINE_TOPOLOGY_POINTSET_H
#define PNSMOOTH_ENGINE_TOPOLOGY_POINTSET_H

#include "engine/geom/point.h"

#include <stdint.h>

typedef struct {
    Point at;
    uint32_t space;
} Site;

typedef struct {
    Point at;
    uint32_t space;
    uint32_t older; /* the next in its slot's list */
} FiledSite;

typedef struct {
    double reach, cells_per_unit;
    uint32_t *slots; /* lists of sites, each given by its number plus one */
    size_t mask;
    ARRAY_OF(FiledSite) sites;
} PointSet;

/* The hashes of the one to four cells that hold everything within the reach of a point. */
typedef struct {
    uint64_t hashes[4]; /* the point's own cell first */
    int count;
} Cells;

static inline uint64_t hash_pair(uint64_t a, uint64_t b) {
    const uint64_t mixed = (a * 0x9E3779B97F4A7C15U + b) * 0xD6E8FEB86659FD93U;
    return (mixed ^ (mixed >> 32U)) * 0xD6E8FEB86659FD93U;
}

/* Cells are `width` reaches wide. Few points are near the edge of a wide one, but many fit in it.
 */
static inline Cells cells_near(Site site, double cells_per_unit, double width) {
    /* The offset makes truncation round down, and keeps round numbers off the cells' edges. */
    const double x = clamp(site.at.x * cells_per_unit, -1e12, 1e12) + (2e12 + 0.3819);
    const double y = clamp(site.at.y * cells_per_unit, -1e12, 1e12) + (2e12 + 0.3819);
    const double rim = 1.1 / width;
    const int64_t column = (int64_t)x;
    const int64_t row = (int64_t)y;
    const int64_t other_column = (int64_t)(x - rim) + (int64_t)(x + rim) - column;
    const int64_t other_row = (int64_t)(y - rim) + (int64_t)(y + rim) - row;
    const uint64_t layer = (uint64_t)site.space << 42U;
    Cells cells = {{hash_pair((uint64_t)column, (uint64_t)row + layer)}, 1};
    if (other_column != column)
        cells.hashes[cells.count++] = hash_pair((uint64_t)other_column, (uint64_t)row + layer);
    if (other_row != row)
        cells.hashes[cells.count++] = hash_pair((uint64_t)column, (uint64_t)other_row + layer);
    if (cells.count == 3)
        cells.hashes[cells.count++] =
            hash_pair((uint64_t)other_column, (uint64_t)other_row + layer);
    return cells;
}

/* Makes room for `most` points. Returns false when memory runs out. */
bool pointset_begin(PointSet *set, size_t most, double reach);
bool pointset_has(const PointSet *set, Site site);
/* The number of the nearest site within reach; if there is none, of a new one. */
uint32_t pointset_number(PointSet *set, Site site);
/* The number of a new site that nothing later is matched with. */
uint32_t pointset_add_apart(PointSet *set, Site site);
void pointset_free(PointSet *set);

#endif
