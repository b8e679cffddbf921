#include "engine/geom/turns.h"

#include "engine/geom/point_lanes.h"

enum { AT_ONCE = 64, ROWS = AT_ONCE + MOST_LANES };

/* Row 0 is the knot before the first. */
typedef struct {
    double x[ROWS], y[ROWS]; /* first of its place, and then of its direction */
    double length[ROWS], turn[ROWS], curvature[ROWS];
} Columns;

static void measure_edges(Columns *c, size_t count) {
    for (size_t i = 0; i < count; i += DOUBLES) {
        const DoublePoints edge = double_points_sub(double_points_load(c->x + i + 1, c->y + i + 1),
                                                    double_points_load(c->x + i, c->y + i));
        const Doubles length = double_points_length(edge);
        const DoublePoints direction = double_points_scale(edge, 1 / length);
        doubles_store(c->x + i, doubles_choose(length > 0, direction.x, doubles_of(1)));
        doubles_store(c->y + i, doubles_where(length > 0, direction.y));
        doubles_store(c->length + i, length);
    }
}

static void measure_turns(Columns *c, size_t count) {
    for (size_t i = 1; i <= count; i += DOUBLES) {
        const DoublePoints turn = double_points_along(
            double_points_load(c->x + i, c->y + i), double_points_load(c->x + i - 1, c->y + i - 1));
        const Doubles before = doubles_load(c->length + i - 1);
        const Doubles after = doubles_load(c->length + i);
        const Doubles span =
            doubles_sqrt(before * before + after * after + 2 * before * after * turn.x);
        doubles_store(c->turn + i, double_points_angle(turn));
        doubles_store(c->curvature + i, doubles_where(span > 0, 2 * turn.y / span));
    }
}

void KERNEL_BODY(turns_measure)(Knot *knots, size_t count) {
    for (Knot *k = knots; k < knots + count; k += size_min(AT_ONCE, (size_t)(knots + count - k))) {
        const size_t own = size_min(AT_ONCE, (size_t)(knots + count - k));
        Columns c;
        for (size_t i = 0; i < own + 2; i++) {
            c.x[i] = (k - 1)[i].at.x;
            c.y[i] = (k - 1)[i].at.y;
        }
        doubles_store(c.x + own + 2, doubles_of(0));
        doubles_store(c.y + own + 2, doubles_of(0));
        doubles_store(c.length + own + 1, doubles_of(0));
        measure_edges(&c, own + 1);
        measure_turns(&c, own);
        for (size_t i = 0; i < own; i++) {
            k[i].direction = (Point){c.x[i + 1], c.y[i + 1]};
            k[i].length = c.length[i + 1];
            k[i].turn = c.turn[i + 1];
            k[i].curvature = c.curvature[i + 1];
        }
    }
}
