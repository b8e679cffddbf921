#include "engine/verdict/grid.h"

#include "engine/geom/lanes.h"

enum { MOST_SAMPLED = 40, FEWEST_VERTICES = 16, FEWEST_REPEATS = 2 };

/* In a finer grid, too many points are on a line by chance. In units of the error. */
#define LEAST_STEP 16.0

typedef enum { AXIS_X, AXIS_Y } Axis;

static double along(Point p, Axis axis) {
    return axis == AXIS_X ? p.x : p.y;
}

/* How many are within two errors of the first. That must exceed 2, so that the zeros that pad the
 * last lanes do not count. */
static int count_alike(const float *sizes, size_t count) {
    Mask alike = {0};
    for (const float *s = sizes; s < sizes + count; s += LANES)
        alike -= lanes_abs((Lanes){s[0], s[1], s[2], s[3]} - sizes[0]) < 2;
    return alike[0] + alike[1] + alike[2] + alike[3];
}

/* Edges that cross a whole cell are all equally long along that axis. */
static Ruling commonest_step(const Polyline *line, Axis axis, double error, int *repeats) {
    const size_t count = size_min(polyline_edges(line), MOST_SAMPLED);
    double starts[MOST_SAMPLED];
    double steps[MOST_SAMPLED];
    float sizes[MOST_SAMPLED + LANES] = {0}; /* in errors */
    for (size_t i = 0; i < count; i++) {
        const size_t edge = i * polyline_edges(line) / count;
        starts[i] = along(polyline_point(line, edge), axis);
        steps[i] = fabs(along(polyline_point(line, edge + 1), axis) - starts[i]);
        sizes[i] = (float)(steps[i] / error);
    }
    Ruling best = {0, 0, 1};
    *repeats = 0;
    for (size_t i = 0; i < count; i++) {
        const int alike = steps[i] > LEAST_STEP * error ? count_alike(sizes + i, count - i) : 0;
        if (alike > *repeats || (alike == *repeats && alike > 0 && steps[i] > best.step))
            best = (Ruling){starts[i], steps[i], 1};
        *repeats = alike > *repeats ? alike : *repeats;
    }
    return best;
}

/* A value that is on a line further out than any before makes the step more exact. */
static bool is_on(Ruling *ruling, double value, double error) {
    const double steps = rint((value - ruling->origin) / ruling->step);
    const double blur = error * (1 + fabs(steps) / ruling->known);
    if (!(fabs(value - ruling->origin - steps * ruling->step) <= lesser(blur, ruling->step / 8)))
        return false;
    if (fabs(steps) > ruling->known && blur < 4 * error)
        *ruling = (Ruling){ruling->origin, (value - ruling->origin) / steps, fabs(steps)};
    return true;
}

/* Designed shapes keep to simple fractions of their grid. */
static bool is_interpolated(const Ruling *ruling, double value, double error) {
    const double twelfths = 12 * (value - ruling->origin) / ruling->step;
    return fabs(twelfths - rint(twelfths)) * ruling->step > 12 * error;
}

typedef struct {
    size_t vertices, off;
    size_t only[2]; /* on a line across that axis, and well between those across the other */
} Tally;

static bool tally_line(Grid *grid, const Polyline *line, Tally *tally) {
    for (size_t i = 0; i < line->count; i++) {
        const Point p = line->vertices[i].at;
        const Point edge = polyline_edge(line, size_min(i, polyline_edges(line) - 1));
        if (edge.x * edge.y == 0) /* running along a line is no sign of having crossed it */
            continue;
        const bool on_x = is_on(&grid->x, p.x, grid->error);
        const bool on_y = is_on(&grid->y, p.y, grid->error);
        tally->only[AXIS_X] += on_x && !on_y && is_interpolated(&grid->y, p.y, grid->error / 2);
        tally->only[AXIS_Y] += on_y && !on_x && is_interpolated(&grid->x, p.x, grid->error / 2);
        tally->off += !on_x && !on_y;
        if (tally->off > 2 + ++tally->vertices / 10)
            return false;
    }
    return true;
}

static bool is_contour(Grid *grid, const Polylines *lines, size_t fewest) {
    Tally tally = {0};
    for (const Polyline *line = lines->at; line < lines->at + lines->count; line++)
        if (!tally_line(grid, line, &tally))
            return false;
    return 10 * tally.off < tally.vertices && tally.vertices >= fewest &&
           size_min(tally.only[AXIS_X], tally.only[AXIS_Y]) > fewest / 8;
}

/* Walks out from the ruling's origin, so that its step gets exact before it is needed far away. */
static void refine(Ruling *ruling, Axis axis, const Polyline *line, double error) {
    for (double known = 0; known < ruling->known;) {
        known = ruling->known;
        for (size_t i = 0; i < line->count; i++)
            is_on(ruling, along(line->vertices[i].at, axis), error);
        known *= 2; /* another pass pays only after real progress */
    }
}

Grid grid_find(const Polylines *lines, double error) {
    const Polyline *line = polylines_longest(lines);
    if (line->count < FEWEST_VERTICES)
        return (Grid){0};
    int repeats[2] = {0, 0};
    Grid grid = {.x = commonest_step(line, AXIS_X, error, &repeats[AXIS_X]), .error = error};
    if (repeats[AXIS_X] < FEWEST_REPEATS)
        return (Grid){0};
    grid.y = commonest_step(line, AXIS_Y, error, &repeats[AXIS_Y]);
    if (repeats[AXIS_Y] < FEWEST_REPEATS ||
        5 * (repeats[AXIS_X] + repeats[AXIS_Y]) < (int)size_min(line->count, MOST_SAMPLED))
        return (Grid){0};
    refine(&grid.x, AXIS_X, line, error);
    refine(&grid.y, AXIS_Y, line, error);
    /* Symmetry alone puts a shape on a few lines, the more easily the coarser its coordinates. */
    const bool wide = lesser(grid.x.known, grid.y.known) >= 2 && grid.x.known + grid.y.known >= 6;
    const bool fine = lesser(grid.x.step, grid.y.step) > 4 * LEAST_STEP * error ||
                      line->count >= 3 * FEWEST_VERTICES;
    return wide && fine && is_contour(&grid, lines, FEWEST_VERTICES) ? grid : (Grid){0};
}

bool grid_fits(const Grid *grid, const Polylines *lines) {
    Grid own = *grid;
    return is_contour(&own, lines, 3);
}

/* d3-contour puts its frame half a cell out. */
static bool is_frame(Ruling lengthwise, Ruling across, Point from, Point to, double error) {
    across.step /= 2;
    across.known *= 2;
    return fabs(from.y - to.y) < error / 2 && is_on(&across, from.y, error) &&
           (is_on(&lengthwise, from.x, error) || is_on(&lengthwise, to.x, error) ||
            fabs(from.x - to.x) > lengthwise.step);
}

bool grid_has_edge(const Grid *grid, Point from, Point to) {
    return is_frame(grid->x, grid->y, from, to, grid->error) ||
           is_frame(grid->y, grid->x, (Point){from.y, from.x}, (Point){to.y, to.x}, grid->error);
}
