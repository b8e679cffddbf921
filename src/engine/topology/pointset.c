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
    set->sites.items[set->sites.count] = site;
    return (uint32_t)set->sites.count++;
}

/* The nearest site's number plus one, or zero. Sets `*free_slot` to where a new one would go. */
static inline uint32_t look_up(const PointSet *set, Site site, size_t *free_slot) {
    const Cells cells = cells_near(site, set->cells_per_unit, CELL_WIDTH);
    double nearest = square(set->reach);
    uint32_t found = 0;
    for (int c = 0; c < cells.count; c++) {
        /* Mixed again, or points that collided in a sieve of these hashes would collide here too.
         */
        size_t slot = (hash_pair(cells.hashes[c], 1) >> 32U) & set->mask;
        for (; set->slots[slot] != 0; slot = (slot + 1) & set->mask) {
            const Site *other = &set->sites.items[set->slots[slot] - 1];
            const double distance = point_distance_squared(other->at, site.at);
            if (distance > nearest || other->space != site.space)
                continue;
            if (distance == 0)
                return set->slots[slot];
            nearest = distance;
            found = set->slots[slot];
        }
        *free_slot = c == 0 ? slot : *free_slot;
    }
    return found;
}

bool pointset_has(const PointSet *set, Site site) {
    return look_up(set, site, &(size_t){0}) != 0;
}

uint32_t pointset_number(PointSet *set, Site site) {
    size_t free_slot = 0;
    const uint32_t found = look_up(set, site, &free_slot);
    if (found != 0)
        return found - 1;
    set->slots[free_slot] = (uint32_t)set->sites.count + 1;
    return pointset_add_apart(set, site);
}

void pointset_free(PointSet *set) {
    free(set->slots);
    ARRAY_FREE(&set->sites);
}
