#include "base/quantile.h"
#include "geom/moments.h"
#include "topology/join.h"
#include "topology/pointset.h"
#include "unit.h"

START_TEST(a_circle_is_recovered_from_a_short_arc) {
    Random random = {9};
    for (int trial = 0; trial < 200; trial++) {
        const Point centre = random_point(&random, 20);
        const double radius = random_between(&random, 1, 30);
        const double start = random_between(&random, -PI, PI);
        const double sweep = random_between(&random, 0.3, 6);
        Moments moments = {0};
        for (int i = 0; i <= 10; i++)
            moments_add(&moments,
                        point_step(centre, point_from_angle(start + sweep * i / 10), radius));
        const Primitive circle = moments_circle(&moments);
        assert_near(
            point_step(circle.at, point_perpendicular(circle.tangent), 1 / circle.curvature),
            centre, 1e-4);
        const Point outward = point_from_angle(start);
        assert_near(primitive_near(&circle, point_step(centre, outward, 1.2 * radius)).at,
                    point_step(centre, outward, radius), 1e-4);
    }
}
END_TEST

START_TEST(near_points_share_a_number_across_cell_edges) {
    enum { COUNT = 5000 };
    Random random = {10};
    PointSet set;
    ck_assert(pointset_begin(&set, (size_t)3 * COUNT, 0.001));
    for (uint32_t i = 0; i < COUNT; i++) {
        const Point p = random_point(&random, 100);
        const Point near = point_add(p, random_point(&random, 0.0007));
        const uint32_t number = pointset_number(&set, (Site){p, 0});
        if (pointset_number(&set, (Site){near, 0}) != number ||
            pointset_number(&set, (Site){p, 1}) == number)
            ck_abort_msg("point %u", i);
    }
    ck_assert_uint_eq(set.sites.count, (size_t)2 * COUNT);
    pointset_free(&set);
}
END_TEST

START_TEST(strands_chain_in_any_direction_and_stop_at_branches) {
    const Strand strands[] = {{{{2, 0}, {1, 0}}, 0},
                              {{{0, 0}, {1, 0}}, 0},
                              {{{2, 0}, {3, 1}}, 0},
                              {{{2, 0}, {3, -1}}, 0}};
    Stitch stitches[COUNT_OF(strands)];
    ck_assert(strands_join(strands, COUNT_OF(strands), (Reach){0.001, 0.01}, stitches));
    ck_assert(stitches[0].strand == 0 && stitches[0].first && !stitches[0].last &&
              !stitches[0].reversed);
    ck_assert(stitches[1].strand == 1 && stitches[1].last && stitches[1].reversed &&
              !stitches[1].loop);
    ck_assert(stitches[2].first && stitches[2].last && stitches[3].first && stitches[3].last);
}
END_TEST

START_TEST(quantiles_are_exact) {
    float values[101];
    for (int i = 0; i < 101; i++)
        values[i] = (float)(i * 37 % 101);
    Measures measures = {values, 101, 101};
    for (int percent = 0; percent <= 100; percent += 10)
        ck_assert_double_eq(quantile(&measures, percent / 100.0), percent);
}
END_TEST

TCase *topology_tests(void) {
    TCase *tests = tcase_create("topology");
    tcase_add_test(tests, a_circle_is_recovered_from_a_short_arc);
    tcase_add_test(tests, near_points_share_a_number_across_cell_edges);
    tcase_add_test(tests, strands_chain_in_any_direction_and_stop_at_branches);
    tcase_add_test(tests, quantiles_are_exact);
    return tests;
}
