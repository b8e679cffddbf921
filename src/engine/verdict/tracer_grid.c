#include "engine/verdict/tracer_grid.h"

/* The periods that are tried, over the estimate. Half a pixel is among them. */
#define SHORTEST_PERIOD 0.22
#define LONGEST_PERIOD 1.8
/* A row reaches this many pixels from its first place, and a peak is as narrow as that is wide. */
#define REACH 400.0
/* The estimate is seldom wrong by more than this factor. */
#define DOUBT 2.0
/* And by this, where the pixel is a unit of the file, as tracers write it. */
#define USUAL_DOUBT 2.5
/* Most tracers put nodes at half pixels too, so the best period is this much less likely to be the
 * pixel than twice that is. */
#define SELDOM_WHOLE 1.15

/* A period with this share of the power of its half is the real one. */
#define HARMONIC 0.5

enum { FEWEST_PER_ROW = 4, TRIALS_PER_PEAK = 8 };

static void add_place(GridRow *row, double place, double pixel) {
    for (int i = 0; i < row->count; i++)
        if (fabs(row->places[i] - place) < pixel / 4)
            return;
    if (row->count == 0 ||
        (row->count < MOST_PER_GRID_ROW && fabs(place - *row->places) < REACH * pixel))
        row->places[row->count++] = place;
}

void grid_sample_add(GridSample *sample, const Path *path, int decimals, double scale) {
    if (sample->usual == 0) {
        sample->in_tenths = decimals == 0 && sample->estimate > 3 * scale;
        sample->usual = scale * (sample->in_tenths ? 10 : 1);
    }
    for (int axis = 0; axis < 2 && sample->count < MOST_GRID_ROWS; axis++) {
        GridRow *row = &sample->rows[sample->count];
        row->count = 0;
        for (PathPlace at = {0, 0}; at.verb < path->verbs.count && row->count < MOST_PER_GRID_ROW;
             at = path_next(path, at)) {
            const Point p = path->points.items[path_next(path, at).point - 1];
            add_place(row, scale * (axis ? p.y : p.x), sample->estimate);
        }
        sample->count += row->count >= FEWEST_PER_ROW;
    }
}

/* At random, each row adds 1 on average, with a standard deviation of 1. */
static double power_at(const GridSample *sample, double frequency) {
    double power = 0;
    for (const GridRow *row = sample->rows; row < sample->rows + sample->count; row++) {
        Point sum = {0, 0};
        for (int i = 0; i < row->count; i++) {
            const double turns = frequency * (row->places[i] - *row->places);
            sum = point_add(sum, point_from_angle(2 * PI * (turns - rint(turns))));
        }
        power += point_dot(sum, sum) / row->count;
    }
    return power;
}

static double factor_between(double a, double b) {
    return greater(a / b, b / a);
}

double grid_sample_pixel(const GridSample *sample) {
    if (sample->usual > 0 && factor_between(sample->usual, sample->estimate) < USUAL_DOUBT &&
        (sample->in_tenths || power_at(sample, 2 / sample->usual) > 4 * sample->count))
        return sample->usual;
    double span = sample->estimate;
    for (const GridRow *row = sample->rows; row < sample->rows + sample->count; row++)
        for (int i = 0; i < row->count; i++)
            span = greater(span, fabs(row->places[i] - *row->places));
    const double lowest = 1 / (LONGEST_PERIOD * sample->estimate);
    const double step = 1 / (TRIALS_PER_PEAK * span);
    const int trials = (int)((1 / (SHORTEST_PERIOD * sample->estimate) - lowest) / step);
    /* What the best of so many trials reaches by chance. */
    double most = sample->count + 2.5 * sqrt(sample->count) + log(trials + 1.0) + 1;
    double peak = 0;
    for (int i = 0; i < trials; i++) {
        const double power = power_at(sample, lowest + i * step);
        peak = power > most ? lowest + i * step : peak;
        most = greater(most, power);
    }
    /* Nodes on a lattice are on every finer one too. */
    while (peak / 2 >= lowest &&
           power_at(sample, peak / 2) - sample->count > HARMONIC * (most - sample->count))
        peak /= 2;
    double pixel = sample->estimate;
    double least = DOUBT;
    for (int times = 1; peak > 0 && times <= 2; times++) {
        const double miss =
            factor_between(times / peak, sample->estimate) * (times == 1 ? SELDOM_WHOLE : 1);
        pixel = miss < least ? times / peak : pixel;
        least = lesser(least, miss);
    }
    return pixel;
}
