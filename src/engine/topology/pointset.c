#include "engine/topology/pointset.h"

#include "base/arena.h"

#define CELL_WIDTH 12.0

bool pointset_begin(PointSet *set, size_t most, double reach) {
    size_t slots = 16;
    while (slots < 2 * most)
        slots *= 2;
    *set = (PointSet){.reach = reach,
                      .cells_per_unit = 1 / (CELL_WIDTH * reach),
                      .slots = bulk_zeroed(slots, sizeof *set->slots),
                      .mask = slots - 1};
    set->sites.items = bulk_zeroed(most, sizeof *set->sites.items);
    set->sites.capacity = most;
    return set->slots && set->sites.items;
}

uint32_t pointset_add_apart(PointSet *set, Site site) {
    set->sites.items[set->sites.count] = (FiledSite){site.at, site.space, 0};
    return (uint32_t)set->sites.count++;
}

/* Mixed again, or points that collided in a sieve of these hashes would collide here too. */
static uint32_t *slot_of(const PointSet *set, uint64_t cell) {
    return &set->slots[(hash_pair(cell, 1) >> 32U) & set->mask];
}

/* The number plus one of the nearest site, and of equally near ones the first; or zero. */
static inline uint32_t look_up(const PointSet *set, Site site, const Cells *cells) {
    double nearest = square(set->reach);
    uint32_t found = 0;
    for (int c = 0; c < cells->count; c++) {
        for (uint32_t n = *slot_of(set, cells->hashes[c]); n != 0;
             n = set->sites.items[n - 1].older) {
            const FiledSite *other = &set->sites.items[n - 1];
            const double distance = point_distance_squared(other->at, site.at);
            if (distance > nearest || other->space != site.space ||
                (distance == nearest && found != 0 && found < n))
                continue;
            if (distance == 0)
                return n;
            nearest = distance;
            found = n;
        }
    }
    return found;
}

bool pointset_has(const PointSet *set, Site site) {
    const Cells cells = cells_near(site, set->cells_per_unit, CELL_WIDTH);
    return look_up(set, site, &cells) != 0;
}

uint32_t pointset_number(PointSet *set, Site site) {
    const Cells cells = cells_near(site, set->cells_per_unit, CELL_WIDTH);
    const uint32_t found = look_up(set, site, &cells);
    if (found != 0)
        return found - 1;
    uint32_t *slot = slot_of(set, cells.hashes[0]);
    const uint32_t number = pointset_add_apart(set, site);
    set->sites.items[number].older = *slot;
    *slot = number + 1;
    return number;
}

void pointset_free(PointSet *set) {
    free(set->slots);
    ARRAY_FREE(&set->sites);
}
