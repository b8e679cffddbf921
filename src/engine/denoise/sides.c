#include "engine/denoise/sides.h"

/* In pixels. A shorter row is a side only between two others; alone it is the blunt tip of a spike.
 */
enum { SHORTEST_ALONE = 4 };

/* Edges that go the same way. */
typedef struct {
    uint32_t first, end;
    Point steps;
} PixelRow;

typedef struct {
    const PixelRow *at;
    ptrdiff_t count;
    bool closed;
} Rows;

static bool go_alike(Point a, Point b) {
    return point_cross(a, b) == 0 && point_dot(a, b) > 0;
}

static bool rows_find(const Polyline *line, const Noise *noise, Arena *arena, Rows *rows) {
    PixelRow *const all = ARENA_NEW(arena, PixelRow, line->count);
    uint32_t start = 0;
    while (line->closed && start < line->count &&
           go_alike(noise_steps(noise, polyline_edge(line, start + line->count - 1)),
                    noise_steps(noise, polyline_edge(line, start))))
        start++;
    *rows = (Rows){all, 0, line->closed};
    for (uint32_t i = start; all && i < start + polyline_edges(line); i++) {
        const Point steps = noise_steps(noise, polyline_edge(line, i));
        if (rows->count == 0 || !go_alike(all[rows->count - 1].steps, steps))
            all[rows->count++] = (PixelRow){.first = i};
        PixelRow *row = &all[rows->count - 1];
        *row = (PixelRow){row->first, i + 1, point_add(row->steps, steps)};
    }
    return all != NULL;
}

/* Zero for a diagonal, and beyond an open end. */
static Point row_steps(const Rows *rows, ptrdiff_t index) {
    if (!rows->closed && (index < 0 || index >= rows->count))
        return (Point){0, 0};
    const Point steps = rows->at[(index + 4 * rows->count) % rows->count].steps;
    return steps.x * steps.y == 0 ? steps : (Point){0, 0};
}

static double row_length(const Rows *rows, ptrdiff_t index) {
    return point_length(row_steps(rows, index));
}

/* The end of a stroke that is one pixel wide. */
static bool is_cap(const Rows *rows, ptrdiff_t index) {
    return row_length(rows, index) == 1 &&
           point_dot(row_steps(rows, index - 1), row_steps(rows, index + 1)) < 0 &&
           lesser(row_length(rows, index - 1), row_length(rows, index + 1)) > 1;
}

static bool is_square(const Rows *rows, ptrdiff_t index) {
    for (ptrdiff_t i = index - 1; i <= index + 1; i++)
        if (row_length(rows, i) < 2 && !is_cap(rows, i))
            return false;
    return true;
}

bool *sides_find(const Polyline *line, const Noise *noise, Arena *arena) {
    bool *sides = ARENA_ZEROED(arena, bool, line->count);
    Rows rows;
    if (!sides || !rows_find(line, noise, arena, &rows))
        return NULL;
    for (ptrdiff_t i = 0; i < rows.count; i++) {
        const bool side =
            is_square(&rows, i) && (row_length(&rows, i) >= SHORTEST_ALONE ||
                                    is_square(&rows, i - 1) || is_square(&rows, i + 1));
        for (uint32_t edge = rows.at[i].first; side && edge < rows.at[i].end; edge++)
            sides[polyline_wrap(line, edge)] = true;
    }
    return sides;
}
