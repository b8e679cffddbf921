#include "base/quantile.h"
#include "engine/geom/moments.h"
#include "engine/topology/cut.h"
#include "engine/topology/debris.h"
#include "engine/topology/join.h"
#include "engine/topology/pointset.h"
#include "engine/topology/pointtree.h"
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
    const Strand strands[] = {{.ends = {{2, 0}, {1, 0}}},
                              {.ends = {{0, 0}, {1, 0}}},
                              {.ends = {{2, 0}, {3, 1}}},
                              {.ends = {{2, 0}, {3, -1}}}};
    Stitch stitches[COUNT_OF(strands)];
    ck_assert(strands_join(strands, COUNT_OF(strands), (Reach){0.001, 0.01}, stitches));
    ck_assert(stitches[0].strand == 0 && stitches[0].first && !stitches[0].last &&
              !stitches[0].reversed);
    ck_assert(stitches[1].strand == 1 && stitches[1].last && stitches[1].reversed &&
              !stitches[1].loop);
    ck_assert(stitches[2].first && stitches[2].last && stitches[3].first && stitches[3].last);
}
END_TEST

START_TEST(a_point_tree_finds_what_a_full_search_does) {
    enum { COUNT = 500 };
    Random random = {11};
    Spot spots[COUNT];
    for (uint32_t i = 0; i < COUNT; i++)
        spots[i] = (Spot){.at = random_point(&random, 50), .id = i};
    Arena arena = {0};
    PointTree tree;
    SpotIds found = {0};
    ck_assert(point_tree_build(&tree, spots, COUNT, COUNT, &arena));
    for (const Spot *own = spots; own < spots + COUNT; own++) {
        const Point ends[2] = {own->at, random_point(&random, 50)};
        const Spot *nearest = NULL;
        size_t on_edge = 0;
        for (const Spot *spot = spots; spot < spots + COUNT; spot++) {
            on_edge += point_distance_to_edge_squared(spot->at, ends[0], ends[1]) <= 1;
            if (spot != own && (!nearest || point_distance(spot->at, own->at) <
                                                point_distance(nearest->at, own->at)))
                nearest = spot;
        }
        ck_assert(point_tree_on_edge(&tree, ends, 1, &found) && found.count == on_edge);
        ck_assert(nearest && point_tree_nearest(&tree, own->at, (uint32_t[]){own->id, own->id}) ==
                                 nearest->id);
    }
    ARRAY_FREE(&found);
    arena_free(&arena);
}
END_TEST

START_TEST(overlapping_lines_cover_each_stretch_once) {
    enum { LINES = 40, STRETCHES = 100 };
    Random random = {12};
    for (int trial = 0; trial < 200; trial++) {
        const Point axis = point_from_angle(random_between(&random, -PI, PI));
        Strand strands[LINES];
        Link links[LINES];
        bool drawn[STRETCHES] = {false};
        for (uint32_t i = 0; i < LINES; i++) {
            const int from = (int)random_between(&random, 0, STRETCHES - 12);
            const int to = from + (int)random_between(&random, 1, 12);
            const Point a = point_scale(axis, i % 2 ? from : to);
            const Point b = point_scale(axis, i % 2 ? to : from);
            links[i] = (Link){.ends = {a, b}};
            strands[i] =
                (Strand){.ends = {a, b}, .first_link = i, .link_count = 1, .length = to - from};
            for (int at = from; at < to; at++)
                drawn[at] = true;
        }
        Tangle tangle = {{strands, LINES, LINES}, {links, LINES, LINES}};
        ck_assert(debris_clear(&tangle, (Reach){0.001, 0.001}, (Ink){DOTS_UNSEEN, true}));
        for (int at = 0; at < STRETCHES; at++) {
            int coats = 0;
            for (const Strand *s = strands; s < strands + LINES; s++)
                coats += s->state != STRAND_DROPPED &&
                         point_distance_to_edge_squared(point_scale(axis, at + 0.5), s->ends[0],
                                                        s->ends[1]) < 0.01;
            if (coats != drawn[at])
                ck_abort_msg("trial %d: %d coats at %d", trial, coats, at);
        }
    }
}
END_TEST

START_TEST(a_line_that_returns_on_itself_is_cut_in_order) {
    const double xs[] = {0, 1, 2, 3, 4, 3, 2, 1, 0};
    const uint32_t ends[] = {2, 3, 4, 5, 6, 7, 8, 9};
    Path old = {0};
    Path smooth = {0};
    Path parts = {0};
    for (size_t i = 0; i < COUNT_OF(xs); i++) {
        const Verb verb = i == 0 ? VERB_MOVE : VERB_LINE;
        ck_assert(path_add(&old, verb, &(Point){xs[i], 0}));
        ck_assert(i % 4 != 0 || path_add(&smooth, verb, &(Point){xs[i], 0}));
    }
    ck_assert(path_cut(&smooth, &(Joints){&old, ends, COUNT_OF(ends)}, &parts));
    ck_assert_uint_eq(parts.points.count, 2 * COUNT_OF(ends));
    for (size_t i = 0; i < parts.points.count; i++)
        assert_near(parts.points.items[i], (Point){xs[(i + 1) / 2], 0}, 1e-9);
    path_free(&old);
    path_free(&smooth);
    path_free(&parts);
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
    tcase_add_test(tests, a_point_tree_finds_what_a_full_search_does);
    tcase_add_test(tests, overlapping_lines_cover_each_stretch_once);
    tcase_add_test(tests, a_line_that_returns_on_itself_is_cut_in_order);
    tcase_add_test(tests, quantiles_are_exact);
    return tests;
}
