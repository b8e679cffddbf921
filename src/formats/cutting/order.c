#include "formats/cutting/order.h"

#include "engine/geom/boxtree.h"

/* Siblings are sorted by place, and the nearest is sought only among so many. */
enum { LOOK_AHEAD = 512 };

typedef struct {
    uint32_t around, key, cut;
    bool open;
    Point start;
} Waiting;

/* The cuts inside one that have yet to be made. */
typedef struct {
    uint32_t next, end;
} Queue;

static int compare_waiting(const void *a, const void *b) {
    const Waiting *x = a;
    const Waiting *y = b;
    return x->around != y->around ? (x->around < y->around ? -1 : 1)
           : x->open != y->open   ? x->open - y->open
           : x->key != y->key     ? (x->key < y->key ? -1 : 1)
                                  : (x->cut > y->cut) - (x->cut < y->cut);
}

static uint32_t take_nearest(Waiting *waiting, Queue *queue, Point pen) {
    Waiting *first = waiting + queue->next;
    size_t best = 0;
    double least = INFINITY;
    for (size_t i = 0;
         i < size_min(queue->end - queue->next, LOOK_AHEAD) && first[i].open == first->open; i++) {
        const double distance = point_distance_squared(first[i].start, pen);
        best = distance < least ? i : best;
        least = lesser(least, distance);
    }
    const uint32_t cut = first[best].cut;
    memmove(first + 1, first, best * sizeof *first);
    queue->next++;
    return cut;
}

bool cuts_order(const Cuts *cuts, CutOrder *order) {
    const Cut *list = cuts->list.items;
    const uint32_t count = (uint32_t)cuts->list.count; /* which also stands for the sheet */
    Waiting *waiting = calloc((size_t)count + 1, sizeof *waiting);
    Queue *queues = calloc((size_t)count + 1, sizeof *queues);
    const bool ok = waiting && queues && ARRAY_RESERVE(order, (size_t)count + 1);
    Box bounds = box_empty();
    for (uint32_t i = 0; i < count; i++)
        bounds = box_union(bounds, list[i].box);
    for (uint32_t i = 0; ok && i < count; i++)
        waiting[i] =
            (Waiting){list[i].around == NO_CUT ? count : list[i].around,
                      box_extent(&bounds) > 0 ? boxtree_order(&bounds, list[i].ends[0]) : 0, i,
                      !list[i].closed, list[i].ends[0]};
    if (ok)
        qsort(waiting, count, sizeof *waiting, compare_waiting);
    for (uint32_t i = 0; ok && i < count; i++) {
        Queue *queue = &queues[waiting[i].around];
        *queue = (Queue){queue->end == 0 ? i : queue->next, i + 1};
    }
    Point pen = bounds.low;
    for (uint32_t at = count; ok && order->count < count;) {
        if (queues[at].next < queues[at].end) {
            at = take_nearest(waiting, &queues[at], pen);
            continue;
        }
        order->items[order->count++] = at;
        pen = list[at].ends[1];
        at = list[at].around == NO_CUT ? count : list[at].around;
    }
    free(waiting);
    free(queues);
    return ok;
}
