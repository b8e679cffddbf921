/* Random polylines of many kinds, about 100 wide and round the origin. */
#ifndef PNSMOOTH_TESTS_PROMISES_LINES_H
#define PNSMOOTH_TESTS_PROMISES_LINES_H

#include "engine/geom/point.h"
#include "promises/dice.h"

typedef struct {
    Points points;
    bool closed;
} Line;

void line_add(Line *line, Point p);

/* A smooth curve, faceted finely and not rounded: it shows no noise. */
Line line_clean(Dice *dice);
/* One that advances along x, or the area under one. */
Line line_of_chart(Dice *dice);
Line line_of_any_kind(Dice *dice);

#endif
