
#include "engine/subdivide/block.h"
#include "engine/subdivide/normals.h"
#include "unit.h"
#include "vectors.h"

enum { RUN = 7 };

static const Rule rules[] = {{SCHEME_MLR, 1},  {SCHEME_MLR, 2}, {SCHEME_MLR, 3},
                             {SCHEME_M4PT, 0}, {SCHEME_MLR, 4}, {SCHEME_MLR, 7}};

/* Input A gets its naive normals, and B its given ones. */
static Spline reference_spline(int input, Arena *arena) {
    Vertex vertices[INPUT_ROWS];
    double normals[INPUT_ROWS];
    for (int i = 0; i < INPUT_ROWS; i++) {
        const Row row = inputs[input][i];
        vertices[i] = (Vertex){.at = {row.x, row.y}, .hint = input == 1 ? HINT_NORMAL : HINT_NONE};
        normals[i] = atan2(row.normal_y, row.normal_x);
    }
    const Polyline line = {.vertices = vertices,
                           .normals = input == 1 ? normals : NULL,
                           .count = INPUT_ROWS,
                           .closed = true};
    Knots knots;
    Normals naive = {0};
    Normals given;
    Spline spline;
    ck_assert(knots_of_all(&line, arena, &knots) && roles_new(&knots, arena, &naive.roles) &&
              normals_naive(&knots, &naive.roles, arena, &naive.bends) &&
              normals_with_given(&knots, &naive, arena, &given) &&
              spline_build(&knots, &given.roles, &given.bends, NULL, arena, &spline));
    ck_assert(!given.has_opposites && spline.seamless);
    return spline;
}

START_TEST(naive_normals_match_the_reference) {
    Arena arena = {0};
    const Spline spline = reference_spline(0, &arena);
    for (int i = 0; i < INPUT_ROWS; i++) {
        const Node *node = &spline.nodes[i];
        const Point before = spline.nodes[(i + INPUT_ROWS - 1) % INPUT_ROWS].at;
        const Point expected = {inputs[0][i].normal_x, inputs[0][i].normal_y};
        assert_near(point_rotate(node->direction, -node->bend.leave - PI / 2), expected, 1e-9);
        assert_near(normal_between(point_sub(node->at, before), point_sub(node[1].at, node->at)),
                    expected, 1e-9);
    }
    arena_free(&arena);
}
END_TEST

START_TEST(two_levels_match_the_reference) {
    const Row *rows = refined[_i];
    const Row first = inputs[_i / 4][0];
    Arena arena = {0};
    const Spline spline = reference_spline(_i / 4, &arena);
    Limit limit = {0};
    Samples samples = {0};
    ck_assert(limit_begin(&limit, rules[_i % 4], spline.nodes, spline.nodes + INPUT_ROWS, true));
    ck_assert(KERNEL(block_add_level)(&limit, 2, &samples) && limit_is_done(&limit));
    ck_assert_uint_eq(samples.count, REFINED_ROWS + 1);
    const Pairs *pairs = &limit.runs->pairs;
    size_t start = 0;
    while (!point_equal(pairs_point(pairs, start), samples.items[0].at))
        start++;
    int shift = 0;
    while (shift < REFINED_ROWS &&
           point_distance(samples.items[0].at, (Point){rows[shift].x, rows[shift].y}) > 1e-6)
        shift++;
    for (int i = 0; i < REFINED_ROWS; i++) {
        const Row row = rows[(i + shift) % REFINED_ROWS];
        assert_near(samples.items[i].at, (Point){row.x, row.y}, 1e-9);
        assert_near(point_rotate((Point){first.normal_x, first.normal_y}, pairs->normal[start + i]),
                    (Point){row.normal_x, row.normal_y}, 1e-9);
    }
    ARRAY_FREE(&samples);
    limit_free(&limit);
    arena_free(&arena);
}
END_TEST

static Refinement refine(const Pair *pairs, int count, int way, Rule rule) {
    Refinement run = {0};
    ck_assert(pairs_reserve(&run.pairs, count));
    run.pairs.count = count;
    for (int i = 0; i < count; i++)
        pairs_set(&run.pairs, i, pairs[way > 0 ? i : count - 1 - i]);
    for (int level = 0; level < 4; level++)
        ck_assert(KERNEL(refinement_step)(&run, rule));
    return run;
}

START_TEST(an_open_run_keeps_its_ends_and_is_the_same_reversed) {
    Random random = {5};
    for (int count = 2; count <= RUN; count++) {
        Pair pairs[RUN];
        for (int i = 0; i < count; i++) {
            pairs[i].at = random_point(&random, 10);
            pairs[i].normal = random_between(&random, -1, 1);
        }
        Refinement forward = refine(pairs, count, 1, rules[_i]);
        Refinement backward = refine(pairs, count, -1, rules[_i]);
        assert_near(pairs_point(&forward.pairs, 0), pairs[0].at, 0);
        assert_near(pairs_point(&forward.pairs, forward.pairs.count - 1), pairs[count - 1].at, 0);
        ck_assert_uint_eq(forward.pairs.count, backward.pairs.count);
        for (size_t i = 0; i < forward.pairs.count; i++)
            assert_near(pairs_point(&forward.pairs, i),
                        pairs_point(&backward.pairs, forward.pairs.count - 1 - i), 1e-10);
        refinement_free(&forward);
        refinement_free(&backward);
    }
}
END_TEST

START_TEST(an_open_run_stays_on_its_circle) {
    Random random = {6};
    Pair pairs[RUN];
    double angle = 0;
    for (int i = 0; i < RUN; i++) {
        angle += random_between(&random, 0.02, 1.5);
        pairs[i] = (Pair){point_scale(point_from_angle(angle), 100), angle};
    }
    Refinement run = refine(pairs, RUN, 1, rules[_i]);
    for (size_t i = 0; i < run.pairs.count; i++)
        ck_assert_double_eq_tol(point_length(pairs_point(&run.pairs, i)), 100, 1e-9);
    refinement_free(&run);
}
END_TEST

/* Blocks with margins must give what refining the whole run at once gives. */
START_TEST(blocks_agree_with_the_whole) {
    enum { LONG_RUN = 150 };
    Random random = {7};
    Node nodes[LONG_RUN];
    Pair pairs[LONG_RUN];
    double normal = 0;
    for (int i = 0; i < LONG_RUN; i++) {
        nodes[i] = (Node){.at = random_point(&random, 10), .corner = true};
        nodes[i].bend.leave = random_between(&random, -1, 1);
        pairs[i] = (Pair){nodes[i].at, normal};
        normal += nodes[i].bend.leave;
    }
    Refinement whole = refine(pairs, LONG_RUN, 1, rules[_i]);
    Limit limit = {0};
    Samples samples = {0};
    ck_assert(limit_begin(&limit, rules[_i], nodes, nodes + LONG_RUN - 1, false));
    while (!limit_is_done(&limit))
        ck_assert(KERNEL(block_add_level)(&limit, 4, &samples));
    ck_assert_uint_eq(samples.count, whole.pairs.count);
    for (size_t i = 0; i < samples.count; i++)
        assert_near(samples.items[i].at, pairs_point(&whole.pairs, i), 1e-10);
    ARRAY_FREE(&samples);
    limit_free(&limit);
    refinement_free(&whole);
}
END_TEST

TCase *scheme_tests(void) {
    TCase *tests = tcase_create("scheme");
    tcase_add_test(tests, naive_normals_match_the_reference);
    tcase_add_loop_test(tests, two_levels_match_the_reference, 0, COUNT_OF(refined));
    tcase_add_loop_test(tests, an_open_run_keeps_its_ends_and_is_the_same_reversed, 0,
                        COUNT_OF(rules));
    tcase_add_loop_test(tests, an_open_run_stays_on_its_circle, 0, COUNT_OF(rules));
    tcase_add_loop_test(tests, blocks_agree_with_the_whole, 0, COUNT_OF(rules));
    return tests;
}
