#include "engine/geom/affine.h"
#include "engine/geom/crossing.h"
#include "engine/geom/path.h"
#include "engine/geom/sweep.h"
#include "unit.h"

START_TEST(series_agree_with_the_library) {
    for (int step = -4000; step <= 4000; step++) {
        const double angle = step * 0.00078;
        const Point unit = {cos(angle), sin(angle)};
        assert_near(point_from_angle(angle), unit, fabs(angle) <= 0.35 ? 1e-14 : 1e-13);
        ck_assert_double_eq_tol(point_angle(unit), angle, 1e-12);
    }
}
END_TEST

START_TEST(maps_invert_and_carry_normals_and_circles) {
    Random random = {8};
    for (int trial = 0; trial < 200; trial++) {
        const Point x = random_point(&random, 3);
        const Point y = random_point(&random, 3);
        const Point p = point_unit(random_point(&random, 1));
        const Affine map = {x.x, x.y, y.x, y.y, 5, -7};
        const Affine inverse = affine_inverse(&map);
        assert_near(affine_point(&inverse, affine_point(&map, p)), p, 1e-9);
        const Point normal = affine_normal(&map, p);
        ck_assert_double_eq_tol(point_dot(normal, affine_vector(&map, point_perpendicular(p))), 0,
                                1e-12);
        ck_assert_double_gt(point_dot(normal, affine_vector(&map, p)), 0);
        const Stretch stretch = affine_stretch(&map);
        const Point image = point_rotate(affine_vector(&map, p), -stretch.angle);
        ck_assert_double_eq_tol(square(image.x / stretch.major) + square(image.y / stretch.minor),
                                1, 1e-8);
    }
}
END_TEST

START_TEST(an_arc_follows_its_flags) {
    /* From (10, 0) to (0, 10) with radius 10: the centre is at one of two corners. */
    const Arc arc = {{10, 10}, 30, _i / 2 == 1, _i % 2 == 1};
    const Point centre = arc.large != arc.positive ? (Point){0, 0} : (Point){10, 10};
    Path path = {0};
    Cubic cubics[MOST_CUBICS_PER_VERB];
    ck_assert(path_add(&path, VERB_MOVE, &(Point){10, 0}) &&
              path_add_arc(&path, arc, (Point){0, 10}));
    const size_t count = path_cubics(&path, (PathPlace){1, 1}, cubics);
    ck_assert_uint_ge(count, arc.large ? 6 : 2);
    for (size_t i = 0; i < count; i++)
        ck_assert_double_eq_tol(point_distance(cubic_at(&cubics[i], 0.3), centre), 10, 1e-4);
    path_free(&path);
}
END_TEST

START_TEST(crossings_are_found_but_common_ends_are_none) {
    const Cubic arch = {{0, 0}, {0, 4}, {10, 4}, {10, 0}};
    const Cubic through = cubic_from_line((Point){5, 0}, (Point){5, 9});
    const Cubic above = cubic_from_line((Point){0, 3.01}, (Point){10, 3.01});
    const Cubic chord = cubic_from_line((Point){10, 0}, (Point){0, 0});
    const Cubic overtaking = {{0, 0}, {1, 3}, {3, 6}, {6, 9}};
    const Cubic loop = {{0, 0}, {15, 5}, {-5, 5}, {10, 0}};
    Point where;
    ck_assert(cubics_cross(&arch, &through, 1e-4, &where));
    assert_near(where, (Point){5, 3}, 1e-3);
    ck_assert(!cubics_cross(&arch, &above, 1e-4, &where));
    ck_assert(!cubics_cross(&arch, &chord, 1e-4, &where));
    ck_assert(cubics_cross(&arch, &overtaking, 1e-4, &where));
    ck_assert(cubic_crosses_itself(&loop, 1e-4, &where));
    ck_assert(!cubic_crosses_itself(&arch, 1e-4, &where));
}
END_TEST

START_TEST(arcs_side_by_side_cross_only_if_their_ends_change_sides) {
    Random random = {21};
    for (int trial = 0; trial < 300; trial++) {
        const double sweep = random_between(&random, 0.2, 1.5);
        const double gaps[2] = {random_between(&random, 0.001, 0.01),
                                random_between(&random, 0.001, 0.01) * (trial % 2 ? -1 : 1)};
        const Cubic inner =
            cubic_from_arc((Point){100, 0}, point_scale(point_from_angle(sweep), 100), sweep);
        const Cubic other = cubic_from_arc(
            (Point){100 + gaps[0], 0}, point_scale(point_from_angle(sweep), 100 + gaps[1]), sweep);
        ck_assert_msg(cubics_cross(&inner, &other, 1e-5, &(Point){0, 0}) == trial % 2, "trial %d",
                      trial);
    }
}
END_TEST

enum { CURVES = 200 };

typedef struct {
    Sweep sweep;
    bool crossed[CURVES][CURVES];
    size_t meetings;
} Tally;

static void tally(Sweep *sweep, const SweptPart *a, const SweptPart *b, const Point *crossing) {
    Tally *own = (Tally *)sweep;
    own->meetings++;
    if (crossing)
        own->crossed[a->owner][b->owner] = own->crossed[b->owner][a->owner] = true;
}

/* Nested arches, whose boxes all overlap, and short curves strewn among them. */
START_TEST(a_sweep_finds_what_comparing_all_pairs_does) {
    Random random = {(uint64_t)_i};
    Tally found = {.sweep = {.meet = tally}};
    Cubic curves[CURVES];
    for (uint32_t i = 0; i < CURVES; i++) {
        const double r = 20 + 0.4 * i;
        const Point at = random_point(&random, 100);
        curves[i] = i % 2 ? (Cubic){{-r, 0}, {-r, 1.3 * r}, {r, 1.3 * r}, {r, 0}}
                          : (Cubic){at, point_add(at, random_point(&random, 6)),
                                    point_add(at, random_point(&random, 6)),
                                    point_add(at, random_point(&random, 6))};
        ck_assert(sweep_add(&found.sweep, &curves[i], 1e-6, i, 0));
    }
    ck_assert(sweep_run(&found.sweep));
    size_t crossings = 0;
    for (size_t i = 0; i < CURVES; i++) {
        for (size_t j = 0; j < i; j++) {
            const bool cross = cubics_cross(&curves[i], &curves[j], 1e-6, &(Point){0, 0});
            ck_assert_msg(found.crossed[i][j] == cross, "curves %zu and %zu", i, j);
            crossings += cross;
        }
    }
    ck_assert_uint_gt(crossings, 50);
    ck_assert_uint_lt(found.meetings, (size_t)20 * CURVES);
}
END_TEST

TCase *geometry_tests(void) {
    TCase *tests = tcase_create("geometry");
    tcase_add_test(tests, series_agree_with_the_library);
    tcase_add_test(tests, arcs_side_by_side_cross_only_if_their_ends_change_sides);
    tcase_add_test(tests, maps_invert_and_carry_normals_and_circles);
    tcase_add_loop_test(tests, an_arc_follows_its_flags, 0, 4);
    tcase_add_test(tests, crossings_are_found_but_common_ends_are_none);
    tcase_add_loop_test(tests, a_sweep_finds_what_comparing_all_pairs_does, 0, 20);
    return tests;
}
