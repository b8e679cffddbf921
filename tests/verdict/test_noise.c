#include "drawing.h"
#include "engine/verdict/cuts.h"
#include "engine/verdict/decide.h"
#include "engine/verdict/digits.h"
#include "engine/verdict/even_steps.h"
#include "engine/verdict/jitter.h"
#include "engine/verdict/lattice.h"
#include "engine/verdict/rounding.h"

static void sketch_oval(Sketch *s, int count) {
    for (int i = 0; i < count; i++)
        sketch_add(s, (Point){130 + 41.3 * cos(2 * PI * i / count),
                              7 + 26.7 * sin(2 * PI * i / count + 0.4)});
}

static void move_all(Sketch *s, Point factor) {
    for (uint32_t i = 0; i < s->line.count; i++)
        s->vertices[i].at =
            point_add(point_times(s->vertices[i].at, factor), (Point){3.14159, 2.71828});
}

static double quantum_of(Sketch *s, int decimals) {
    Path path = {0};
    for (uint32_t i = 0; i < s->line.count; i++) {
        s->vertices[i].source = i;
        ck_assert(path_add(&path, i == 0 ? VERB_MOVE : VERB_LINE, &s->vertices[i].at));
    }
    const double quantum = digits_quantum(&path, &(Polylines){&s->line, 1}, decimals);
    path_free(&path);
    return quantum;
}

static Verdict verdict_under(Sketch *s, double denoise) {
    const ShapeFacts facts = {
        .size = 80, .part_size = 80, .rounding = {1e-3, 1e-3}, .denoise = denoise};
    const Knots knots = sketch_knots(s);
    LineEvidence evidence;
    ck_assert(evidence_measure(&knots, 1, &facts, &fitted_model, &s->arena, &evidence));
    return verdict_of(&evidence, &facts, &fitted_model);
}

START_TEST(one_edited_number_does_not_change_the_last_digit) {
    Sketch s;
    sketch_begin(&s, true, 0, 0);
    sketch_oval(&s, 20);
    sketch_round(&s, 0.01);
    s.vertices[1].at.x += 1e-6;
    ck_assert_double_eq_tol(quantum_of(&s, 6), 0.01, 1e-12);
}
END_TEST

START_TEST(the_round_steps_of_a_plot_are_not_its_rounding) {
    Sketch s;
    sketch_begin(&s, false, 0, 0);
    for (int i = 0; i < 60; i++)
        sketch_add(&s, (Point){100.0 * i, round(1000 * (500 + 400 * sin(i / 4.0))) / 1000});
    ck_assert_double_eq_tol(quantum_of(&s, 3), 0.001, 1e-12);
}
END_TEST

START_TEST(a_lattice_shows_after_any_turn_and_scale_and_is_not_imagined) {
    Random random = {11};
    for (int trial = 0; trial < 50; trial++) {
        const double scale = random_between(&random, 0.3, 3);
        Sketch s;
        sketch_begin(&s, true, 0, 0);
        sketch_oval(&s, 150 + trial);
        if (_i == 1)
            sketch_round(&s, 0.01);
        move_all(&s, point_scale(point_from_angle(random_between(&random, 0, 6)), scale));
        sketch_round(&s, 1e-6);
        ck_assert_double_eq_tol(lattice_step(&(Polylines){&s.line, 1}, 1e-6), _i * 0.01 * scale,
                                1e-4);
    }
}
END_TEST

START_TEST(a_lattice_finer_than_single_precision_shows_in_doubles) {
    Sketch s;
    sketch_begin(&s, true, 0, 0);
    sketch_oval(&s, 200);
    sketch_round(&s, 1e-4);
    move_all(&s, point_from_angle(0.5));
    ck_assert_double_eq_tol(
        rounding_measure(&(Polylines){&s.line, 1}, 1e-12, 80, 80, &fitted_model).step, 1e-4, 1e-6);
}
END_TEST

START_TEST(stairs_and_marching_squares_give_their_pixel) {
    Sketch s;
    sketch_begin(&s, false, 0, 0);
    sketch_add(&s, (Point){0, 0});
    for (int i = 0; i < 12; i++) {
        const Point from = s.vertices[s.line.count - 1].at;
        const double run = 0.7 * (1 + i % 3);
        sketch_add(&s, point_add(from, (Point){run, 0}));
        sketch_add(&s, point_add(from, _i == 0 ? (Point){run, 0.7} : (Point){run + 0.35, 0.35}));
    }
    ck_assert_double_eq_tol(pixels_find(&(Polylines){&s.line, 1}).size, 0.7, 1e-9);
    sketch_begin(&s, true, 0, 0);
    sketch_oval(&s, 60);
    ck_assert_double_eq(pixels_find(&(Polylines){&s.line, 1}).size, 0);
}
END_TEST

START_TEST(a_contour_gives_its_grid) {
    Sketch s;
    sketch_begin(&s, false, 0, 0);
    for (int i = 1; i < 40000; i++) { /* where a circle passes a line of the grid */
        const Point a = point_scale(point_from_angle((i - 1) * 1.5e-4), 50);
        const Point b = point_scale(point_from_angle(i * 1.5e-4), 50);
        if (floor(a.x / 7) != floor(b.x / 7))
            sketch_add(&s, (Point){7 * round(b.x / 7), b.y});
        else if (floor(a.y / 4) != floor(b.y / 4))
            sketch_add(&s, (Point){b.x, 4 * round(b.y / 4)});
    }
    const Grid grid = grid_find(&(Polylines){&s.line, 1}, 0.001);
    ck_assert_double_eq_tol(grid.x.step, 7, 1e-3);
    ck_assert_double_eq_tol(grid.y.step, 4, 1e-3);
    ck_assert(grid_has_edge(&grid, (Point){7, 8}, (Point){14, 8}) &&
              !grid_has_edge(&grid, (Point){7, 9}, (Point){14, 9}));
    sketch_begin(&s, true, 0, 0);
    sketch_oval(&s, 60);
    ck_assert(grid_find(&(Polylines){&s.line, 1}, 0.001).error == 0 &&
              !grid_fits(&grid, &(Polylines){&s.line, 1}));
}
END_TEST

START_TEST(jitter_is_measured_and_only_removed_on_request) {
    Random random = {12};
    Sketch s;
    sketch_begin(&s, true, 1e-4, 0);
    sketch_oval(&s, 400);
    ck_assert_double_eq(jitter_measure(&s.line, (Point){0, 0}, 1, true, &fitted_model).deviation,
                        0);
    for (uint32_t i = 0; i < s.line.count; i++)
        s.vertices[i].at = point_add(s.vertices[i].at, random_point(&random, 0.1));
    ck_assert_double_eq_tol(jitter_measure(&s.line, (Point){0, 0}, 1, false, &fitted_model).height,
                            0.1 / sqrt(3), 0.015);
    ck_assert(verdict_under(&s, 0).noise.kind == NOISE_NONE);
    ck_assert(verdict_under(&s, 0.3).kind == LINE_SHAKY);
    ck_assert(verdict_under(&s, DENOISE_AUTO).noise.kind == NOISE_JITTER);
    arena_free(&s.arena);
}
END_TEST

START_TEST(even_steps_are_known_by_the_corner_that_they_cut) {
    Sketch s;
    sketch_begin(&s, false, 0, 0);
    sketch_add(&s, (Point){-20.7, 0});
    sketch_line(&s, (Point){-0.7, 0}, 10);
    sketch_add(&s, (Point){0, _i == 0 ? 1.3 : 0.5});
    sketch_line(&s, (Point){0, _i == 0 ? 21.3 : 20.5}, 10);
    const EvenSteps steps = even_steps_measure(&s.line, 0.001);
    ck_assert_double_eq_tol(steps.step, 2, 1e-9);
    ck_assert(steps.by_step == (_i == 0) && steps.other == (_i == 1));
}
END_TEST

START_TEST(a_vertex_on_the_next_facet_is_a_cut) {
    Sketch s;
    sketch_begin(&s, false, 0, 0);
    sketch_arc(&s, (Point){0, 0}, 10, 0, 100, 5);
    s.vertices[5].at = point_mix(s.vertices[4].at, s.vertices[5].at, 0.4);
    sketch_add(&s, (Point){0, 0});
    ck_assert_double_eq_tol(cut_bulge(&s.line, 5, (CutTest){0.001, false}),
                            10 * (1 - cos(10 * DEGREE)), 0.002);
    ck_assert_double_eq(cut_bulge(&s.line, 4, (CutTest){0.001, false}), 0);
}
END_TEST

TCase *noise_tests(void) {
    TCase *tests = tcase_create("noise");
    tcase_add_test(tests, one_edited_number_does_not_change_the_last_digit);
    tcase_add_test(tests, the_round_steps_of_a_plot_are_not_its_rounding);
    tcase_add_loop_test(tests, a_lattice_shows_after_any_turn_and_scale_and_is_not_imagined, 0, 2);
    tcase_add_test(tests, a_lattice_finer_than_single_precision_shows_in_doubles);
    tcase_add_loop_test(tests, stairs_and_marching_squares_give_their_pixel, 0, 2);
    tcase_add_test(tests, a_contour_gives_its_grid);
    tcase_add_test(tests, jitter_is_measured_and_only_removed_on_request);
    tcase_add_loop_test(tests, even_steps_are_known_by_the_corner_that_they_cut, 0, 2);
    tcase_add_test(tests, a_vertex_on_the_next_facet_is_a_cut);
    return tests;
}
