#include "drawing.h"
#include "engine/restore/circles.h"
#include "engine/restore/contour.h"
#include "engine/restore/corners.h"
#include "engine/restore/costs.h"
#include "engine/restore/joints.h"
#include "engine/restore/overrule.h"
#include "engine/restore/polynomials.h"
#include "engine/restore/restore.h"
#include "engine/restore/short_pieces.h"
#include "engine/restore/tangents.h"
#include "engine/restore/taut.h"
#include "engine/restore/thin.h"
#include "engine/verdict/census.h"
#include "engine/verdict/decide.h"

static const Demands automatic = {.method = {.corners = CORNERS_AUTO}};
static const Cubic wave = {{0, 0}, {30, 60}, {70, -20}, {100, 30}};

static Exact nothing_exact(const Knots *knots, Arena *arena) {
    const Exact exact = {ARENA_ZEROED(arena, ExactEdge, knots_slots(knots)), 0};
    ck_assert_ptr_nonnull(exact.of);
    return exact;
}

static Roles plain_roles(const Knots *knots, Arena *arena) {
    Roles roles;
    ck_assert(roles_new(knots, arena, &roles));
    return roles;
}

static Point leaving(const Knot *k, const Bend *bend) {
    return point_rotate(k->direction, -bend->leave);
}

static Verdict measured(Sketch *sketch) {
    const Knots knots = sketch_knots(sketch);
    const ShapeFacts shape = {.size = 100, .part_size = 100, .rounding = {0.001, 0.001}};
    LineEvidence evidence;
    ck_assert(evidence_measure(&knots, 1, &shape, &fitted_model, &sketch->arena, &evidence));
    return verdict_of(&evidence, &shape, &fitted_model);
}

START_TEST(knots_wrap_round_a_loop_and_share_one_slot_beyond_an_end) {
    Sketch s;
    sketch_begin(&s, _i == 1, 0.001, 0);
    sketch_arc(&s, (Point){0, 0}, 10, 0, 270, 3);
    const Knots knots = sketch_knots(&s);
    ck_assert_uint_eq(knots.at[-1].slot, knots.closed ? 3 : 4);
    ck_assert_uint_eq(knots_wrapped(&knots, 9)->slot, knots.closed ? 1 : 4);
    ck_assert_double_eq_tol(knots.at[1].curvature, 0.1, 1e-9);
    arena_free(&s.arena);
}
END_TEST

START_TEST(thinning_sets_aside_only_what_is_in_line_and_not_pinned) {
    Sketch s;
    sketch_begin(&s, true, 0.01, 0);
    sketch_add(&s, (Point){5, 0});
    sketch_line(&s, (Point){10, 0}, 3);
    sketch_line(&s, (Point){0, 7}, 4);
    sketch_line(&s, (Point){0, 0}, 2);
    sketch_round(&s, 0.01);
    s.vertices[5].pinned = true;
    Knots knots;
    ck_assert(knots_thin(&s.line, 0.01, &fitted_model, &s.arena, &knots));
    const uint32_t expected[] = {3, 5, 7, 9};
    ck_assert_int_eq(knots.count, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        ck_assert_uint_eq(knots.at[i].vertex, expected[i]);
    arena_free(&s.arena);
}
END_TEST

START_TEST(the_bound_is_the_bulge_of_the_facets) {
    Sketch s;
    sketch_begin(&s, true, 0.001, 0);
    sketch_slot(&s, 8);
    ck_assert_double_eq_tol(measured(&s).bulge, 10 * (1 - cos(PI / 16)), 0.005);
    const Knots knots = sketch_knots(&s);
    float room[4][18];
    BulgeLists bulges = {{room[0], 0, 18}, {room[1], 0, 18}, {room[2], 0, 18}, {room[3], 0, 18}};
    const Census census = census_take(&knots, 0.001, &fitted_model, &bulges);
    ck_assert(census.knots == 18 && census.regular == 14 && census.fillets == 4 &&
              census.reversals == 0);
    arena_free(&s.arena);
}
END_TEST

START_TEST(a_graph_is_a_function_or_data) {
    Random random = {3};
    Sketch s;
    sketch_begin(&s, false, 0.001, 0);
    for (int i = 0; i < 50; i++)
        sketch_add(&s, (Point){2 * i, _i == 0 ? 20 * sin(i / 3.0) : random_between(&random, 0, 3)});
    const Verdict verdict = measured(&s);
    ck_assert(verdict.kind == (_i == 0 ? LINE_PLOTTED : LINE_DATA) &&
              (verdict.bulge > 0) == (_i == 0));
    arena_free(&s.arena);
}
END_TEST

START_TEST(even_steps_give_a_cubics_own_tangents) {
    Sketch s;
    sketch_begin(&s, false, 0.001, 0.5);
    for (int i = 0; i <= 8; i++)
        sketch_add(&s, cubic_at(&wave, i / 8.0));
    const Knots knots = sketch_knots(&s);
    Exact exact;
    ck_assert(polynomials_find(&knots, &s.context, &exact));
    ck_assert_uint_eq(exact.even_steps, 8);
    for (int i = 0; i < 8; i++)
        assert_near(leaving(knots.at + i, &exact.of[i].bend),
                    point_unit(cubic_velocity(&wave, i / 8.0)), 1e-9);
    arena_free(&s.arena);
}
END_TEST

START_TEST(a_slots_ends_are_circles_and_its_sides_are_tangent_lines) {
    Sketch s;
    sketch_begin(&s, true, 0.001, 0.2);
    sketch_slot(&s, 8);
    const Knots knots = sketch_knots(&s);
    const Exact none = nothing_exact(&knots, &s.arena);
    Exact exact;
    Roles roles;
    ck_assert(circles_find(&knots, &none, &s.context, &exact) &&
              corners_find(&knots, &exact, &s.context, &roles));
    for (int i = 0; i < 18; i++) {
        const bool side = i % 9 == 8;
        ck_assert(exact.of[i].known != side && roles.of[i].straight == side && !roles.of[i].corner);
        ck_assert_double_eq_tol(exact.of[i].bend.leave, side ? 0 : PI / 16, 1e-6);
        ck_assert(!none.of[i].known);
    }
    arena_free(&s.arena);
}
END_TEST

START_TEST(a_sharper_turn_is_a_likelier_corner_and_a_longer_edge_a_likelier_line) {
    double last_corner = INFINITY;
    double last_line = INFINITY;
    for (int i = 1; i <= 4; i++) {
        Sketch s;
        sketch_begin(&s, false, 0.001, 0.1);
        sketch_arc(&s, (Point){0, 0}, 10.0 * i, 0, 64.0 * i, 4);
        const Knots knots = sketch_knots(&s);
        const Exact none = nothing_exact(&knots, &s.arena);
        Costs costs;
        KERNEL(costs_find)(knots.at + 1, 2, &none, &s.context, &costs);
        const Quad *edge = costs.edge[0];
        const double corner = costs.knot[1][KNOT_CORNER] - costs.knot[1][KNOT_SMOOTH];
        const double line = edge[KNOT_CORNER][KNOT_CORNER] - edge[KNOT_SMOOTH][KNOT_SMOOTH];
        ck_assert(corner < last_corner && line < last_line &&
                  edge[KNOT_SMOOTH][KNOT_LINE_TO_CURVE] == NEVER);
        last_corner = corner;
        last_line = line;
        arena_free(&s.arena);
    }
}
END_TEST

START_TEST(regular_polygons_are_polygons_up_to_nine_sides) {
    Sketch s;
    sketch_begin(&s, true, 0.001, 0.01);
    sketch_arc(&s, (Point){0, 0}, 10, 0, 360.0 * (_i - 1) / _i, _i - 1);
    Spline spline;
    s.verdict = measured(&s);
    ck_assert(restore(&s.line, &automatic, &s.context, &spline));
    ck_assert(spline.seamless == (_i >= 10) && spline.nodes->straight == (_i < 10));
    arena_free(&s.arena);
}
END_TEST

START_TEST(a_line_confirms_the_short_parabola_that_continues_it) {
    Sketch s;
    sketch_begin(&s, false, 1e-4, 0.5);
    sketch_add(&s, (Point){-90, _i == 0 ? 0 : 9});
    for (int i = 0; i <= 2; i++)
        sketch_add(&s, (Point){10 * i, 3 * i * i});
    const Knots knots = sketch_knots(&s);
    const Exact none = nothing_exact(&knots, &s.arena);
    const Roles roles = plain_roles(&knots, &s.arena);
    roles.of[0].straight = true;
    Exact exact;
    ck_assert(short_pieces_find(&knots, &roles, &none, &s.context, &exact));
    ck_assert(exact.of[1].known == (_i == 0) && exact.of[2].known == (_i == 0));
    arena_free(&s.arena);
}
END_TEST

START_TEST(tangents_at_uneven_steps_are_near_the_true_ones) {
    static const double steps[] = {0,    0.07, 0.17, 0.24, 0.35, 0.43,
                                   0.55, 0.66, 0.74, 0.85, 0.92, 1};
    Sketch s;
    sketch_begin(&s, false, 0.001, 0.5);
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        sketch_add(&s, cubic_at(&wave, steps[i]));
    const Knots knots = sketch_knots(&s);
    const Exact none = nothing_exact(&knots, &s.arena);
    const Roles roles = plain_roles(&knots, &s.arena);
    Bends bends;
    ck_assert(tangents_estimate(&knots, &roles, &none, &s.context, &bends));
    for (size_t i = 1; i + 1 < COUNT_OF(steps); i++) {
        assert_near(leaving(knots.at + i, bends.of + i),
                    point_unit(cubic_velocity(&wave, steps[i])), 0.035);
        ck_assert_double_eq_tol(bends.of[i - 1].arrive + bends.of[i].leave, knots.at[i].turn,
                                1e-12);
    }
    arena_free(&s.arena);
}
END_TEST

START_TEST(a_knot_inside_an_arc_moves_to_where_the_line_touches) {
    Sketch s;
    sketch_begin(&s, false, 0.001, 0.4);
    sketch_add(&s, (Point){-100, -30});
    sketch_arc(&s, (Point){0, 0}, 30, -84, 0, 5);
    const Knots knots = sketch_knots(&s);
    const Exact none = nothing_exact(&knots, &s.arena);
    const Roles roles = plain_roles(&knots, &s.arena);
    roles.of[0].straight = true;
    Bends bends;
    Places places;
    Spline spline;
    ck_assert(tangents_estimate(&knots, &roles, &none, &s.context, &bends) &&
              joints_find(&knots, &roles, &none, &bends, &s.context, &places) &&
              spline_build(&knots, &roles, &bends, places.of, &s.arena, &spline));
    assert_near(spline.nodes[1].at, (Point){0, -30}, 1);
    assert_near(point_rotate(spline.nodes[1].direction, -spline.nodes[1].bend.leave),
                spline.nodes[0].direction, 1e-12);
    ck_assert(!spline.nodes[1].origin.exact && spline.nodes[2].origin.exact);
    arena_free(&s.arena);
}
END_TEST

START_TEST(only_an_edge_that_would_bulge_too_far_is_pulled_taut) {
    Sketch s;
    sketch_begin(&s, false, 0.001, 0.1);
    sketch_add(&s, (Point){0, 0});
    sketch_line(&s, (Point){30, 0}, 3);
    const Knots knots = sketch_knots(&s);
    const Exact none = nothing_exact(&knots, &s.arena);
    const Roles roles = plain_roles(&knots, &s.arena);
    Bend slack[5] = {{.leave = 0.03, .arrive = 0.03}, {.leave = 0.3, .arrive = 0.3}};
    Bends taut;
    ck_assert(bends_pull_taut(&knots, &roles, &none, &(Bends){slack}, (Leash){0.1, 0}, &s.context,
                              &taut));
    ck_assert(taut.of[0].speeds[0] == 0 && taut.of[1].speeds[0] > 0 && taut.of[1].speeds[0] < 0.5F);
    ck_assert(taut.of[1].leave == 0.3 && slack[1].speeds[0] == 0);
    arena_free(&s.arena);
}
END_TEST

START_TEST(demands_straighten_what_is_backed_off_and_an_angle_overrules_corners) {
    Sketch s;
    sketch_begin(&s, true, 0.001, 0.2);
    sketch_slot(&s, 8);
    s.line.restraints = (Restraint[MOST_TEST_VERTICES]){[3] = RESTRAINT_STRAIGHT};
    const Knots knots = sketch_knots(&s);
    const Roles smooth = plain_roles(&knots, &s.arena);
    Roles roles;
    ck_assert(roles_as_demanded(&knots, &smooth, &(Demands){0}, &s.arena, &roles));
    ck_assert(roles.of[3].straight && roles.of[3].corner && roles.of[4].corner &&
              !roles.of[4].straight);
    smooth.of[8].straight = true;
    const Demands angle = {
        .method = {.corners = CORNERS_AUTO, .corner_degrees = 20, .overruled = true}};
    ck_assert(corners_overrule(&knots, &smooth, &angle, &s.arena, &roles));
    ck_assert(roles.of[4].corner && !roles.of[8].corner && roles.of[8].straight);
    arena_free(&s.arena);
}
END_TEST

START_TEST(a_contour_drops_one_of_a_close_pair_and_has_corners_only_at_its_frame) {
    static const Point points[] = {{0, 0},     {10, 0},  {20, 0}, {24, 9.9},
                                   {23.9, 10}, {10, 16}, {0, 12}, {-3, 10}};
    Sketch s;
    sketch_begin(&s, true, 0.001, 0);
    s.verdict.raster = &(Raster){.grid = {{0, 10, 1}, {0, 10, 1}, 0.001}};
    for (size_t i = 0; i < COUNT_OF(points); i++)
        sketch_add(&s, points[i]);
    s.vertices[0].frame = s.vertices[1].frame = true;
    Knots knots;
    Roles roles;
    ck_assert(contour_knots(&s.line, &s.context, &knots) &&
              contour_corners(&knots, &s.arena, &roles));
    ck_assert(knots.at[1].vertex == 2 && knots.at[2].vertex == 3 && knots.at[3].vertex == 5);
    for (ptrdiff_t i = 0; i < knots.count; i++)
        ck_assert(roles.of[i].corner == (i < 2));
    arena_free(&s.arena);
}
END_TEST

START_TEST(a_restored_loop_begins_at_a_break_and_counts_on_past_its_seam) {
    Sketch s;
    sketch_begin(&s, true, 0.001, 0.2);
    sketch_arc(&s, (Point){0, 0}, 10, 0, 90, 4);
    sketch_arc(&s, (Point){0, 0}, 10, -90, -22.5, 3);
    Spline spline;
    ck_assert(restore(&s.line, &automatic, &s.context, &spline));
    ck_assert(spline.nodes[0].corner && spline.nodes[0].straight && !spline.seamless);
    ck_assert_uint_eq(spline.nodes[0].origin.vertex, 4);
    ck_assert_uint_eq(spline.nodes[spline.edges].origin.vertex, 4 + s.line.count);
    arena_free(&s.arena);
}
END_TEST

TCase *restore_tests(void) {
    TCase *tests = tcase_create("restore");
    tcase_add_loop_test(tests, knots_wrap_round_a_loop_and_share_one_slot_beyond_an_end, 0, 2);
    tcase_add_test(tests, thinning_sets_aside_only_what_is_in_line_and_not_pinned);
    tcase_add_test(tests, the_bound_is_the_bulge_of_the_facets);
    tcase_add_loop_test(tests, a_graph_is_a_function_or_data, 0, 2);
    tcase_add_test(tests, even_steps_give_a_cubics_own_tangents);
    tcase_add_test(tests, a_slots_ends_are_circles_and_its_sides_are_tangent_lines);
    tcase_add_test(tests, a_sharper_turn_is_a_likelier_corner_and_a_longer_edge_a_likelier_line);
    tcase_add_loop_test(tests, regular_polygons_are_polygons_up_to_nine_sides, 3, 13);
    tcase_add_loop_test(tests, a_line_confirms_the_short_parabola_that_continues_it, 0, 2);
    tcase_add_test(tests, tangents_at_uneven_steps_are_near_the_true_ones);
    tcase_add_test(tests, a_knot_inside_an_arc_moves_to_where_the_line_touches);
    tcase_add_test(tests, only_an_edge_that_would_bulge_too_far_is_pulled_taut);
    tcase_add_test(tests, demands_straighten_what_is_backed_off_and_an_angle_overrules_corners);
    tcase_add_test(tests, a_contour_drops_one_of_a_close_pair_and_has_corners_only_at_its_frame);
    tcase_add_test(tests, a_restored_loop_begins_at_a_break_and_counts_on_past_its_seam);
    return tests;
}
