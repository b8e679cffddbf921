#include "engine/topology/borders.h"

#include "base/arena.h"
#include "engine/topology/pointset.h"

#define NONE UINT32_MAX
#define SIEVE_CELL_WIDTH 48.0

/* A place where one or more vertices lie. */
typedef struct {
    uint32_t neighbours[2]; /* of the first vertex seen here, in rising order */
    uint32_t line;          /* of that vertex */
    bool repeated, junction, touched, on_open_line;
    bool only_passed; /* by open lines, none of which ends here */
} Place;

/* An edge between two repeated nodes, in a hash table. */
typedef struct {
    uint32_t low, high; /* nodes; equal in an empty slot */
    uint32_t border;    /* the first to hold it */
    uint32_t step;      /* its place in that border */
    bool rising;        /* that border goes from `low` to `high` */
    bool shared;
} RepeatedEdge;

typedef struct {
    const BorderLine *lines;
    size_t count;
    uint32_t *numbers; /* the node of each vertex, line after line; NONE if it is alone */
    Place *nodes;
    RepeatedEdge *links;
    size_t link_mask;
} Map;

/* A polyline with its vertices' nodes. */
typedef struct {
    const Polyline *line;
    const uint32_t *numbers;
    uint32_t index;
} PlacedLine;

typedef ARRAY_OF(PlacedLine) Walks;

/* Most vertices are alone. Two bits for each cell hash find the others cheaply. */
typedef struct {
    uint8_t *counts;
    size_t mask;
} Sieve;

static unsigned sieve_count(const Sieve *sieve, uint32_t hash) {
    const size_t slot = hash & sieve->mask;
    return (sieve->counts[slot / 4] >> (slot % 4 * 2)) & 3U;
}

/* A large sieve is not in the cache, so each slot is asked for this many vertices early. */
enum { LOOK_AHEAD = 32 };

static void sieve_prefetch(const Sieve *sieve, uint32_t hash) {
    __builtin_prefetch(&sieve->counts[(hash & sieve->mask) / 4]);
}

static void sieve_add(Sieve *sieve, uint32_t hash) {
    const size_t slot = hash & sieve->mask;
    sieve->counts[slot / 4] |=
        (uint8_t)(((sieve_count(sieve, hash) * 2 + 1) & 3U) << (slot % 4 * 2));
}

/* Sets to NONE the number of each vertex that is surely alone; returns how many others there are.
 */
static size_t sift(const Map *map, Sieve *sieve, size_t total, double reach) {
    const double cells_per_unit = 1 / (SIEVE_CELL_WIDTH * reach);
    uint32_t *hash = map->numbers;
    uint32_t waiting[LOOK_AHEAD] = {0}; /* neighbouring cells, whose slots are on their way */
    size_t queued = 0;
    for (const BorderLine *l = map->lines; l < map->lines + map->count; l++) {
        for (uint32_t i = 0; i < l->line->count; i++) {
            const Cells cells = cells_near((Site){l->line->vertices[i].at, l->space},
                                           cells_per_unit, SIEVE_CELL_WIDTH);
            *hash++ = (uint32_t)(cells.hashes[0] >> 32U);
            for (int c = 1; c < cells.count; c++) {
                uint32_t *turn = &waiting[queued++ % LOOK_AHEAD];
                if (queued > LOOK_AHEAD)
                    sieve_add(sieve, *turn);
                *turn = (uint32_t)(cells.hashes[c] >> 32U);
                sieve_prefetch(sieve, *turn);
            }
        }
    }
    for (size_t i = 0; i < size_min(queued, LOOK_AHEAD); i++)
        sieve_add(sieve, waiting[i]);
    for (size_t i = 0; i < total; i++) {
        sieve_prefetch(sieve, map->numbers[size_min(i + LOOK_AHEAD, total - 1)]);
        sieve_add(sieve, map->numbers[i]);
    }
    size_t left = 0;
    for (size_t i = 0; i < total; i++) {
        sieve_prefetch(sieve, map->numbers[size_min(i + LOOK_AHEAD, total - 1)]);
        const bool crowded = sieve_count(sieve, map->numbers[i]) > 1;
        map->numbers[i] = crowded ? 0 : NONE;
        left += crowded;
    }
    return left;
}

static uint32_t node_at(const PlacedLine *walk, size_t index) {
    return walk->line->closed || index < walk->line->count
               ? walk->numbers[polyline_wrap(walk->line, index)]
               : NONE;
}

static uint32_t node_before(const PlacedLine *walk, uint32_t index) {
    return node_at(walk, index > 0 ? index - 1 : walk->line->count - walk->line->closed);
}

/* A node is a junction unless every polyline passes it between the same two other nodes. */
static void visit_nodes(const Map *map, const PlacedLine *walk) {
    for (uint32_t i = 0; i < walk->line->count; i++) {
        if (walk->numbers[i] == NONE)
            continue;
        Place *node = &map->nodes[walk->numbers[i]];
        const uint32_t a = node_before(walk, i);
        const uint32_t b = node_at(walk, i + 1);
        const Place here = {{a < b ? a : b, a < b ? b : a},
                            walk->index,
                            false,
                            a == b || a == NONE || b == NONE,
                            false,
                            !walk->line->closed,
                            !walk->line->closed && i > 0 && i + 1 < walk->line->count};
        if (node->line == NONE) {
            *node = here;
            continue;
        }
        node->on_open_line |= here.on_open_line;
        node->only_passed &= here.only_passed;
        node->touched |= node->line != walk->index;
        node->junction |= here.junction || node->neighbours[0] != here.neighbours[0] ||
                          node->neighbours[1] != here.neighbours[1];
    }
}

/* The sieve lets a few lone vertices through by chance, and that must decide nothing. */
static void forget_lone(const Map *map, size_t total) {
    for (size_t i = 0; i < total; i++) {
        Place *node = map->numbers[i] == NONE ? NULL : &map->nodes[map->numbers[i]];
        if (node) {
            node->repeated = node->line == NONE;
            node->line = NONE;
        }
    }
    for (size_t i = 0; i < total; i++)
        if (map->numbers[i] != NONE && !map->nodes[map->numbers[i]].repeated)
            map->numbers[i] = NONE;
}

/* Numbers the nodes. Returns false when memory runs out. */
static bool find_nodes(Map *map, size_t total, double reach, size_t *candidates) {
    size_t slots = 64;
    while (slots < 16 * total)
        slots *= 2;
    Sieve sieve = {bulk_zeroed(slots / 4, 1), slots - 1};
    map->numbers = bulk_zeroed(total + 1, sizeof *map->numbers);
    PointSet set = {0};
    bool ok = sieve.counts && map->numbers;
    *candidates = ok ? sift(map, &sieve, total, reach) : 0;
    free(sieve.counts);
    ok = ok && pointset_begin(&set, *candidates, reach);
    uint32_t *number = map->numbers;
    for (const BorderLine *l = map->lines; ok && l < map->lines + map->count; l++) {
        for (uint32_t i = 0; i < l->line->count; i++, number++) {
            if (*number == NONE)
                continue;
            const Site site = {l->line->vertices[i].at, l->space};
            *number = pointset_number(&set, site);
            const bool closing = l->line->closed && i + 1 == l->line->count;
            if (i > 0 && (*number == number[-1] || (closing && *number == *(number - i))))
                *number = pointset_add_apart(&set, site); /* no edge may shrink to a node */
        }
    }
    map->nodes = ok ? bulk_zeroed(set.sites.count + 1, sizeof *map->nodes) : NULL;
    if (map->nodes && *candidates > 0)
        forget_lone(map, total);
    pointset_free(&set);
    return map->nodes != NULL;
}

/* The slot for the edge, or NULL if it cannot be shared. */
static RepeatedEdge *link_of(const Map *map, uint32_t a, uint32_t b) {
    if (a == NONE || b == NONE)
        return NULL;
    const uint32_t low = a < b ? a : b;
    const uint32_t high = a < b ? b : a;
    /* Nodes are numbered as they are met, so this keeps the edges of one border in one cache line.
     */
    for (size_t slot = (hash_pair(low / 4, high / 4) >> 32U) + low % 4;; slot++) {
        RepeatedEdge *link = &map->links[slot & map->link_mask];
        if (link->low == link->high || (link->low == low && link->high == high))
            return link;
    }
}

static void visit_links(const Map *map, const PlacedLine *walk) {
    for (uint32_t i = 0; i < polyline_edges(walk->line); i++) {
        const uint32_t a = walk->numbers[i];
        const uint32_t b = node_at(walk, i + 1);
        RepeatedEdge *link = link_of(map, a, b);
        if (link)
            *link =
                (RepeatedEdge){a < b ? a : b, a < b ? b : a, NONE, 0, 0, link->low != link->high};
    }
}

static RepeatedEdge *shared_link(const Map *map, const PlacedLine *walk, size_t edge) {
    RepeatedEdge *link = link_of(map, node_at(walk, edge), node_at(walk, edge + 1));
    return link && link->shared ? link : NULL;
}

static bool is_cut(const Map *map, const PlacedLine *walk, size_t index) {
    const uint32_t node = node_at(walk, index);
    const size_t before = index > 0 ? index - 1 : walk->line->count - 1;
    return node != NONE && map->nodes[node].junction &&
           (shared_link(map, walk, index) || shared_link(map, walk, before));
}

static bool add_border(const Map *map, const PlacedLine *walk, uint32_t first, uint32_t edges,
                       Borders *borders) {
    const uint32_t index = (uint32_t)borders->count;
    Border border = {walk->index,
                     polyline_wrap(walk->line, first),
                     edges,
                     index,
                     0,
                     false,
                     walk->line->closed && !is_cut(map, walk, first)};
    const RepeatedEdge *known = shared_link(map, walk, first);
    if (known && known->border != NONE && borders->items[known->border].edges == edges &&
        borders->items[known->border].loop == border.loop) {
        border.original = known->border;
        border.reversed = known->rising != (node_at(walk, first) == known->low);
        border.offset = known->step + border.reversed;
    } else if (known) {
        for (uint32_t step = 0; step < edges; step++) {
            RepeatedEdge *link = shared_link(map, walk, first + step);
            if (link && link->border == NONE)
                *link = (RepeatedEdge){
                    link->low, link->high, index, step, node_at(walk, first + step) == link->low,
                    true};
        }
    }
    return ARRAY_PUSH(borders, border);
}

static bool cut_line(const Map *map, const PlacedLine *walk, Borders *borders) {
    const Polyline *line = walk->line;
    const uint32_t edges = polyline_edges(line);
    bool shares = false;
    for (uint32_t i = 0; i < line->count; i++) {
        const Place *node = walk->numbers[i] == NONE ? NULL : &map->nodes[walk->numbers[i]];
        if (node && node->junction && node->touched) {
            line->vertices[i].pinned = line->vertices[i].touched = true;
            line->vertices[i].tied = node->on_open_line;
            line->vertices[i].only_passed = node->only_passed;
        }
        shares = shares || (node && shared_link(map, walk, i));
    }
    if (!shares)
        return true;
    uint32_t start = 0;
    while (line->closed && start < edges && !is_cut(map, walk, start))
        start++;
    start = start < edges ? start : 0;
    for (uint32_t i = start + 1, first = start; i <= start + edges; i++) {
        if (i < start + edges && !is_cut(map, walk, i))
            continue;
        if (!add_border(map, walk, first, i - first, borders))
            return false;
        first = i;
    }
    return true;
}

/* The walks along those polylines that have a repeated node; usually few. */
static bool find_walks(const Map *map, Walks *walks, size_t *repeated) {
    const uint32_t *numbers = map->numbers;
    for (uint32_t i = 0; i < map->count; numbers += map->lines[i++].line->count) {
        const PlacedLine walk = {map->lines[i].line, numbers, i};
        visit_nodes(map, &walk);
    }
    numbers = map->numbers;
    for (uint32_t i = 0; i < map->count; numbers += map->lines[i++].line->count) {
        const size_t before = *repeated;
        for (uint32_t v = 0; v < map->lines[i].line->count; v++)
            *repeated += numbers[v] != NONE;
        if (*repeated > before && !ARRAY_PUSH(walks, (PlacedLine){map->lines[i].line, numbers, i}))
            return false;
    }
    return true;
}

static bool cut_all(Map *map, Borders *borders) {
    Walks walks = {0};
    size_t repeated = 0;
    bool ok = find_walks(map, &walks, &repeated);
    size_t slots = 16;
    while (slots <= repeated * 5 / 4)
        slots *= 2;
    map->links = bulk_zeroed(slots, sizeof *map->links);
    map->link_mask = slots - 1;
    ok = ok && map->links;
    for (size_t i = 0; ok && i < walks.count; i++)
        visit_links(map, &walks.items[i]);
    for (size_t i = 0; ok && i < walks.count; i++)
        ok = cut_line(map, &walks.items[i], borders);
    ARRAY_FREE(&walks);
    return ok;
}

bool borders_find(const BorderLine *lines, size_t count, double reach, Borders *borders) {
    Map map = {.lines = lines, .count = count};
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += lines[i].line->count;
    size_t candidates = 0;
    const bool ok = count == 0 || (find_nodes(&map, total, reach, &candidates) &&
                                   (candidates == 0 || cut_all(&map, borders)));
    free(map.numbers);
    free(map.nodes);
    free(map.links);
    return ok;
}
