#include "engine/subdivide/pairs.h"
#include "unit.h"
#include "vectors.h"

enum { TRIALS = 2000 };

static void assert_same(Pair a, Pair b, double tolerance) {
    assert_near(a.at, b.at, tolerance);
    assert_near(point_from_angle(a.normal), point_from_angle(b.normal), tolerance);
}

static Pair pair_of(Row row) {
    return (Pair){{row.x, row.y}, atan2(row.normal_y, row.normal_x)};
}

/* The turns range from nearly a half turn down to next to nothing. */
static void random_pairs(Random *random, Pair *a, Pair *b) {
    a->at = random_point(random, 10);
    b->at = random_point(random, 10);
    a->normal = random_between(random, -PI, PI);
    const double turn = random_between(random, -3.1, 3.1);
    b->normal = a->normal + turn * pow(random_between(random, 0, 1), 6);
}

START_TEST(matches_the_reference) {
    assert_same(circle_average(pair_of(inputs[1][0]), pair_of(inputs[1][1]), average_weights[_i]),
                pair_of(averages[_i]), 1e-9);
}
END_TEST

static PairLanes in_lanes(Pair pair) {
    return (PairLanes){{doubles_of(pair.at.x), doubles_of(pair.at.y)}, doubles_of(pair.normal)};
}

static Pair last_lane(PairLanes lanes) {
    return (Pair){{lanes.at.x[DOUBLES - 1], lanes.at.y[DOUBLES - 1]}, lanes.normal[DOUBLES - 1]};
}

START_TEST(end_weights_give_the_ends_and_series_agree) {
    Random random = {1};
    for (int i = 0; i < TRIALS; i++) {
        Pair a;
        Pair b;
        random_pairs(&random, &a, &b);
        assert_same(circle_average(a, b, 0), a, 1e-12);
        assert_same(circle_average(a, b, 1), b, 1e-12);
        assert_same(circle_middle(a, b), circle_average(a, b, 0.5), 1e-11);
        assert_same(last_lane(pairs_middle(in_lanes(a), in_lanes(b), DOUBLES)),
                    circle_average(a, b, 0.5), 1e-11);
        assert_same(last_lane(pairs_beyond(in_lanes(a), in_lanes(b), DOUBLES)),
                    circle_average(a, b, -0.125), 1e-11);
        assert_same(last_lane(pairs_beyond(in_lanes(b), in_lanes(a), DOUBLES)),
                    circle_average(a, b, 1.125), 1e-11);
        assert_same(circle_mirror(a, b), circle_average(a, b, -1), 1e-10);
    }
}
END_TEST

START_TEST(an_average_of_averages_is_one_average) {
    Random random = {2};
    for (int i = 0; i < TRIALS; i++) {
        Pair a;
        Pair b;
        random_pairs(&random, &a, &b);
        const double s = random_between(&random, -0.3, 1.3);
        const double t = random_between(&random, -0.3, 1.3);
        const double w = random_between(&random, -0.3, 1.3);
        assert_same(circle_average(circle_average(a, b, s), circle_average(a, b, t), w),
                    circle_average(a, b, s + w * (t - s)), 1e-10);
    }
}
END_TEST

START_TEST(pairs_from_a_circle_stay_on_it) {
    Random random = {3};
    for (int i = 0; i < TRIALS; i++) {
        Pair a;
        Pair b;
        random_pairs(&random, &a, &b);
        const Point centre = a.at;
        a.at = point_step(centre, point_from_angle(a.normal), 7);
        b.at = point_step(centre, point_from_angle(b.normal), 7);
        const Pair average = circle_average(a, b, random_between(&random, -1, 2));
        assert_near(average.at, point_step(centre, point_from_angle(average.normal), 7), 1e-11);
    }
}
END_TEST

/* A mirroring, then a rotation and scaling by `factor`. */
static Pair moved(Pair pair, Point factor, double mirror) {
    return (Pair){point_times((Point){pair.at.x, mirror * pair.at.y}, factor),
                  mirror * pair.normal + point_angle(factor)};
}

START_TEST(commutes_with_reversal_and_similarities) {
    Random random = {4};
    for (int i = 0; i < TRIALS; i++) {
        Pair a;
        Pair b;
        random_pairs(&random, &a, &b);
        const double w = random_between(&random, -0.5, 1.5);
        const Point factor = random_point(&random, 5);
        const double mirror = i % 2 ? 1 : -1;
        const Pair average = circle_average(a, b, w);
        assert_same(circle_average(b, a, 1 - w), average, 1e-11);
        assert_same(circle_average(moved(a, factor, mirror), moved(b, factor, mirror), w),
                    moved(average, factor, mirror), 1e-10);
    }
}
END_TEST

static Pair ellipse(double t) {
    return (Pair){{2 * cos(t), sin(t)}, atan2(cos(t), -2 * sin(t))};
}

static Pair spiral(double t) {
    return (Pair){{t * cos(t), t * sin(t)}, atan2(sin(t) + t * cos(t), cos(t) - t * sin(t))};
}

static Pair nodal_cubic(double t) {
    return (Pair){{t * t * t - 3 * t, t * t - 1}, atan2(2 * t, 3 * t * t - 3)};
}

/* Table 1 of the paper. Only differences of normals count, so tangents stand in for them. */
static const struct {
    Pair (*curve)(double);
    double from, to, greatest, mean;
} table[] = {{ellipse, 5 * PI / 8, PI, 0.05984, 0.02909},
             {ellipse, 12 * PI / 16, 15 * PI / 16, 0.00710, 0.00377},
             {spiral, 10 * PI / 8, 17 * PI / 8, 0.28437, 0.14787},
             {spiral, 24 * PI / 16, 31 * PI / 16, 0.02643, 0.01530},
             {nodal_cubic, 0, 6 * PI / 8, 1.97726, 1.02364},
             {nodal_cubic, 3 * PI / 16, 9 * PI / 16, 0.32838, 0.17556}};

static double distance_to_arc(Point p, Pair a, Pair b) {
    enum { STEPS = 4000 };
    double nearest = INFINITY;
    Point from = a.at;
    for (int i = 1; i <= STEPS; i++) {
        const Point to = circle_average(a, b, (double)i / STEPS).at;
        nearest = lesser(nearest, point_distance_to_edge_squared(p, from, to));
        from = to;
    }
    return sqrt(nearest);
}

START_TEST(gives_table_1_of_the_paper) {
    const Pair a = table[_i].curve(table[_i].from);
    Pair b = table[_i].curve(table[_i].to);
    b.normal = a.normal + angle_wrap(b.normal - a.normal);
    double greatest = 0;
    double sum = 0;
    for (int i = 0; i <= 100; i++) {
        const double t = table[_i].from + (table[_i].to - table[_i].from) * i / 100;
        const double distance = distance_to_arc(table[_i].curve(t).at, a, b);
        greatest = greater(greatest, distance);
        sum += distance;
    }
    /* One unit of the last digit that the paper prints. */
    ck_assert_double_eq_tol(greatest, table[_i].greatest, 1e-5);
    ck_assert_double_eq_tol(sum / 101, table[_i].mean, 1e-5);
}
END_TEST

TCase *average_tests(void) {
    TCase *tests = tcase_create("average");
    tcase_add_loop_test(tests, matches_the_reference, 0, COUNT_OF(averages));
    tcase_add_test(tests, end_weights_give_the_ends_and_series_agree);
    tcase_add_test(tests, an_average_of_averages_is_one_average);
    tcase_add_test(tests, pairs_from_a_circle_stay_on_it);
    tcase_add_test(tests, commutes_with_reversal_and_similarities);
    tcase_add_loop_test(tests, gives_table_1_of_the_paper, 0, COUNT_OF(table));
    return tests;
}
