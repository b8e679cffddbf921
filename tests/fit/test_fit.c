/* The finished path, after fitting and rounding, against a far finer sampling of the limit curve.
 */
#include "engine/pipeline/assemble.h"
#include "engine/pipeline/smooth.h"
#include "unit.h"

#ifndef FIT_TRIALS
#define FIT_TRIALS 12
#endif

static const Rule rules[] = {{SCHEME_M4PT, 0}, {SCHEME_MLR, 1}, {SCHEME_MLR, 2}, {SCHEME_MLR, 3},
                             {SCHEME_L4PT, 0}, {SCHEME_LLR, 3}, {SCHEME_AUTO, 0}};

enum { EMITS = 3 };

/* A star-shaped polygon with uneven edges, so that it does not cross itself. */
static Path random_polygon(Random *random, bool closed) {
    Path path = {0};
    const int count = (int)random_between(random, 5, 14);
    const double wobble = random_between(random, 0, 30);
    for (int i = 0; i < count; i++) {
        const double angle = (i + random_between(random, -0.3, 0.3)) * 2 * PI / count;
        const Point p =
            point_scale(point_from_angle(angle), 100 + random_between(random, -wobble, wobble));
        ck_assert(path_add(&path, i == 0 ? VERB_MOVE : VERB_LINE, &p));
    }
    ck_assert(!closed || path_add(&path, VERB_CLOSE, NULL));
    return path;
}

static Points trace(const Path *polygon, Rule rule, Emit emit, double tolerance, double flatness) {
    Shape shape = {.path = *polygon,
                   .to_page = affine_identity(),
                   .decimals = 15,
                   .method = {rule, CORNERS_NONE, 0}};
    Drawing drawing = {.shapes = &shape,
                       .shape_count = 1,
                       .settings = {.model = &fitted_model,
                                    .emit = emit,
                                    .tolerance = tolerance,
                                    .levels = NOT_SET,
                                    .precision = NOT_SET,
                                    .workers = 1}};
    Path path = {0};
    Points points = {0};
    int decimals = 0;
    ck_assert(drawing_smooth(&drawing) == FAILURE_NONE &&
              shape_assemble(&shape, &drawing.settings, &path, &decimals, NULL));
    bool ok = ARRAY_PUSH(&points, path.points.items[0]);
    for (PathPlace at = {0, 0}; at.verb < path.verbs.count; at = path_next(&path, at)) {
        Cubic cubics[MOST_CUBICS_PER_VERB];
        const size_t count = path_cubics(&path, at, cubics);
        for (const Cubic *cubic = cubics; cubic < cubics + count; cubic++) {
            const size_t steps = cubic_flat_steps(cubic, flatness);
            for (size_t i = 1; i <= steps; i++)
                ok = ok && ARRAY_PUSH(&points, cubic_at(cubic, (double)i / (double)steps));
        }
        if (path.verbs.items[at.verb] == VERB_CLOSE)
            ok = ok && ARRAY_PUSH(&points, path.points.items[0]);
    }
    ck_assert(ok);
    path_free(&path);
    drawing_free(&drawing);
    return points;
}

static double farthest(const Points *from, const Points *to) {
    double worst = 0;
    size_t nearest = 0;
    for (size_t i = 0; i < from->count; i++) {
        double best = INFINITY;
        const size_t start = nearest;
        /* The search goes on from the last nearest edge, and stops once this point cannot be the
         * worst. */
        for (size_t n = 0; n + 1 < to->count && best > worst; n++) {
            const size_t j = (start + n) % (to->count - 1);
            const double distance =
                point_distance_to_edge_squared(from->items[i], to->items[j], to->items[j + 1]);
            nearest = distance < best ? j : nearest;
            best = lesser(best, distance);
        }
        worst = greater(worst, best);
    }
    return sqrt(worst);
}

START_TEST(the_output_lies_within_the_tolerance) {
    const Rule rule = rules[_i / EMITS];
    Random random = {(uint64_t)_i};
    for (int trial = 0; trial < FIT_TRIALS; trial++) {
        Path polygon = random_polygon(&random, trial % 2 == 0);
        const double tolerance = pow(10, random_between(&random, -2.5, 0));
        Points limit = trace(&polygon, rule, EMIT_LINES, tolerance / 50, tolerance / 100);
        Points fitted = trace(&polygon, rule, (Emit)(_i % EMITS), tolerance, tolerance / 100);
        const double gap = greater(farthest(&limit, &fitted), farthest(&fitted, &limit));
        ck_assert_msg(gap <= tolerance, "trial %d is off by %g tolerances", trial, gap / tolerance);
        ARRAY_FREE(&limit);
        ARRAY_FREE(&fitted);
        path_free(&polygon);
    }
}
END_TEST

TCase *fit_tests(void) {
    TCase *tests = tcase_create("fit");
    tcase_add_loop_test(tests, the_output_lies_within_the_tolerance, 0, COUNT_OF(rules) * EMITS);
    return tests;
}
