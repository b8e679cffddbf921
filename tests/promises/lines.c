#include "promises/lines.h"

#include "fuzz/targets.h"

void line_add(Line *line, Point p) {
    REQUIRE(ARRAY_PUSH(&line->points, p));
}

static Point polar(double radius, double angle) {
    return point_scale(point_from_angle(angle), radius);
}

/* One statement for each roll, since C leaves the order of arguments open. */
static Point scattered(Dice *dice, double reach) {
    const double x = dice_between(dice, -reach, reach);
    return (Point){x, dice_between(dice, -reach, reach)};
}

static Line wavy_loop(Dice *dice, int count, double height, bool closed) {
    const int waves = dice_whole(dice, 1, 5);
    const double start = dice_between(dice, 0, 2 * PI);
    const double sweep = closed ? 2 * PI : dice_between(dice, 1.5, 5);
    Line line = {.closed = closed};
    for (int i = 0; i < count; i++) {
        const double angle = start + sweep * i / count;
        line_add(&line, polar(50 * (1 + height * cos(waves * angle)), angle));
    }
    return line;
}

Line line_clean(Dice *dice) {
    const int count = dice_whole(dice, 80, 160);
    const double height = dice_between(dice, 0, 0.1);
    return wavy_loop(dice, count, height, dice_chance(dice, 0.5));
}

static Line coarse_loop(Dice *dice) {
    const int count = dice_whole(dice, 5, 60);
    const double height = dice_chance(dice, 0.6) ? dice_between(dice, 0, 0.4) : 0;
    return wavy_loop(dice, count, height, dice_chance(dice, 0.7));
}

static Line scatter(Dice *dice) {
    Line line = {.closed = dice_chance(dice, 0.5)};
    for (int left = dice_whole(dice, 3, 14); left > 0; left--)
        line_add(&line, scattered(dice, 50));
    return line;
}

static Line star_shaped(Dice *dice) {
    const int count = dice_whole(dice, 5, 40);
    const double roughness = dice_between(dice, 0, 0.8);
    Line line = {.closed = true};
    for (int i = 0; i < count; i++) {
        const double angle = 2 * PI * (i + dice_between(dice, 0, 0.8)) / count;
        line_add(&line, polar(50 * (1 - roughness * dice_share(dice)), angle));
    }
    return line;
}

/* Level and upright lines with fillets between them: round a box, or up a flight of stairs. */
static Line filleted(Dice *dice) {
    Line line = {.closed = dice_chance(dice, 0.5)};
    const int facets = dice_whole(dice, 2, 9);
    const double radius = dice_between(dice, 3, 12);
    const double side = dice_between(dice, 0, line.closed ? 60 : 15);
    Point at = {-30, -40};
    double heading = 0;
    for (int corner = 0; corner < (line.closed ? 4 : 6); corner++) {
        const double turn = (line.closed || corner % 2 == 0 ? PI : -PI) / (2 * facets);
        line_add(&line, at);
        at = point_add(at, polar(side, heading));
        for (int i = 0; i < facets; i++) {
            line_add(&line, at);
            at = point_add(at, polar(radius * fabs(turn), heading + turn / 2));
            heading += turn;
        }
    }
    return line;
}

/* Even steps along another line, which miss its corners. */
static Line resampled(Dice *dice) {
    Line along = dice_chance(dice, 0.5) ? filleted(dice) : scatter(dice);
    Line line = {.closed = along.closed};
    const double step = dice_between(dice, 2.5, 7);
    double ahead = dice_between(dice, 0, step);
    REQUIRE(along.points.items != NULL);
    for (size_t i = 0; i + !along.closed < along.points.count; i++) {
        const Point from = along.points.items[i];
        const Point to = along.points.items[(i + 1) % along.points.count];
        while (ahead < point_distance(from, to)) {
            line_add(&line, point_step(from, point_unit(point_sub(to, from)), ahead));
            ahead += step;
        }
        ahead -= point_distance(from, to);
    }
    if (line.points.count == 0)
        return along;
    ARRAY_FREE(&along.points);
    return line;
}

static Line shaky(Dice *dice) {
    Line line = dice_chance(dice, 0.5) ? line_clean(dice) : resampled(dice);
    const double jitter = dice_between(dice, 0.02, 0.6);
    for (size_t i = 0; i < line.points.count; i++)
        line.points.items[i] = point_add(line.points.items[i], scattered(dice, jitter));
    return line;
}

static Line staircase(Dice *dice) {
    Line curve = line_clean(dice);
    Line line = {.closed = curve.closed};
    const double pixel = dice_whole(dice, 2, 6);
    for (size_t i = 0; i < curve.points.count; i++) {
        const Point p = point_scale(curve.points.items[i], 1 / pixel);
        if (i > 0)
            line_add(&line, (Point){pixel * rint(p.x), ARRAY_LAST(&line.points).y});
        line_add(&line, (Point){pixel * rint(p.x), pixel * rint(p.y)});
    }
    ARRAY_FREE(&curve.points);
    return line;
}

Line line_of_chart(Dice *dice) {
    const int count = dice_whole(dice, 3, 50);
    const bool is_function = dice_chance(dice, 0.5);
    const double unevenness = dice_chance(dice, 0.3) ? 0.9 : 0;
    const double width = dice_between(dice, 0.02, 0.4);
    const double waves = dice_chance(dice, 0.4) ? dice_between(dice, 2, 12) : 0;
    Line line = {.closed = dice_chance(dice, 0.2)};
    double value = 0;
    for (int i = 0; i < count; i++) {
        const double t = (i + unevenness * dice_share(dice)) / count - 0.5;
        value += dice_chance(dice, 0.8) ? dice_between(dice, -12, 12) : 0;
        const double curve = 30 * (waves > 0 ? sin(waves * t) : tanh(t / width));
        line_add(&line, (Point){100 * t, is_function ? curve : value});
    }
    if (line.closed && line.points.items) {
        line_add(&line, (Point){ARRAY_LAST(&line.points).x, 90});
        line_add(&line, (Point){line.points.items->x, 90});
    }
    return line;
}

Line line_of_any_kind(Dice *dice) {
    static Line (*const kinds[])(Dice *) = {coarse_loop, coarse_loop, line_clean,    scatter,
                                            star_shaped, filleted,    filleted,      resampled,
                                            shaky,       staircase,   line_of_chart, line_of_chart};
    return DICE_PICK(dice, kinds)(dice);
}
