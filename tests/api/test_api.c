/* The library's interface alone. The linker sends the library's allocations through the functions
 * below, so that each can be made to fail. */
#include "pnsmooth.h"

#include <check.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define TURN 6.283185307179586
#define COUNT_OF(table) (sizeof(table) / sizeof *(table))

/* Built programs depend on these. */
#if SIZE_MAX == UINT64_MAX
_Static_assert(sizeof(pns_edge) == 104 && sizeof(pns_path) == 104 && sizeof(pns_options) == 216 &&
                   sizeof(pns_node) == 192 && sizeof(pns_curve) == 80 && sizeof(pns_pair) == 32,
               "a struct has changed its size");
#endif

/* NOLINTBEGIN: the linker chooses these names, and gives them no way to take an argument */
static _Thread_local long allocations_left = -1;

static bool may_allocate(void) {
    return allocations_left < 0 || allocations_left-- != 0;
}

#define WRAP(Result, name, failure, parameters, arguments)                                         \
    Result __real_##name parameters;                                                               \
    Result __wrap_##name parameters;                                                               \
    __attribute__((used)) Result __wrap_##name parameters {                                        \
        return may_allocate() ? __real_##name arguments : (failure);                               \
    }
WRAP(void *, malloc, NULL, (size_t size), (size))
WRAP(void *, calloc, NULL, (size_t count, size_t size), (count, size))
WRAP(void *, realloc, NULL, (void *old, size_t size), (old, size))
WRAP(void *, aligned_alloc, NULL, (size_t alignment, size_t size), (alignment, size))
WRAP(int, posix_memalign, 12, (void **memory, size_t alignment, size_t size),
     (memory, alignment, size))
/* NOLINTEND */

static const pns_point square[] = {{0, 0}, {10, 0}, {10, 10}, {0, 10}};

/* From the angle 0 round a flower with `wave` as the height of its petals. */
static void fill_ring(pns_point *points, size_t count, double radius, double wave) {
    for (size_t i = 0; i < count; i++) {
        const double angle = TURN * (double)i / (double)count;
        const double reach = radius * (1 + wave * cos(3 * angle));
        points[i] = (pns_point){reach * cos(angle), reach * sin(angle)};
    }
}

static double distance(pns_point a, pns_point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static size_t count_kind(const pns_curve *curve, pns_edge_kind kind) {
    size_t count = 0;
    for (size_t i = 1; i < curve->count; i++)
        count += curve->nodes[i].edge.kind == kind;
    return count;
}

/* Frees the result. */
static void assert_fails(const pns_result *result, pns_status status, const char *words) {
    ck_assert_msg(result->status == status && strstr(result->message, words), "%s: %d, %s", words,
                  result->status, result->message);
    ck_assert(result->curve_count == 0 && result->pair_count == 0);
    pns_result_free(result);
}

static bool are_equal(const pns_result *a, const pns_result *b) {
    bool same = a->status == b->status && a->curve_count == b->curve_count &&
                a->pair_count == b->pair_count;
    for (size_t i = 0; same && i < a->curve_count; i++) {
        same = a->curves[i].count == b->curves[i].count;
        for (size_t k = 0; same && k < a->curves[i].count; k++)
            same = distance(a->curves[i].nodes[k].at, b->curves[i].nodes[k].at) == 0;
    }
    return same;
}

START_TEST(the_defaults_restore_a_circle_and_leave_a_square) {
    pns_point ring[24];
    fill_ring(ring, 24, 50, 0);
    const pns_result *round = pns_smooth_polyline(ring, 24, true, _i ? &(pns_options){0} : NULL);
    const pns_result *same = pns_smooth_polyline(square, 4, true, NULL);
    ck_assert(round->status == PNS_OK && round->message[0] == 0 && round->curve_count == 1);
    ck_assert(round->curves->verdict == PNS_FACETED && round->curves->confidence > 0.9);
    ck_assert(round->curves->changed && round->curves->closed &&
              count_kind(round->curves, PNS_LINE) == 0);
    ck_assert(!same->curves->changed && same->curves->verdict == PNS_DRAWN &&
              same->curves->count == 5);
    for (size_t i = 0; i < 5; i++)
        ck_assert(same->curves->nodes[i].vertex == i % 4 && same->curves->nodes[i].on_vertex);
    pns_result_free(round);
    pns_result_free(same);
}
END_TEST

START_TEST(each_node_names_the_point_that_it_came_from) {
    pns_point ring[300];
    pns_point points[300];
    fill_ring(ring, 300, 50, 0.2);
    for (size_t i = 0; i < 300; i++) {
        const pns_point p = ring[(_i % 2 ? 340 - i : 40 + i) % 300];
        points[i] = _i < 2 ? p : (pns_point){round(10 * p.x) / 10, round(10 * p.y) / 10};
    }
    for (pns_emit emit = PNS_EMIT_CUBICS; emit <= PNS_EMIT_LINES; emit++) {
        const pns_result *result =
            pns_smooth_polyline(points, 300, _i < 4, &(pns_options){.emit = emit});
        ck_assert(
            result->curves->changed &&
            (emit == PNS_EMIT_LINES || result->curves->count < (emit == PNS_EMIT_ARCS ? 120 : 60)));
        for (const pns_node *node = result->curves->nodes;
             node < result->curves->nodes + result->curves->count; node++) {
            const double off = distance(node->at, points[node->vertex]);
            ck_assert_msg(off < 0.8 && node->on_vertex == (off == 0), "emit %d: %g off", emit, off);
        }
        pns_result_free(result);
    }
}
END_TEST

START_TEST(arcs_come_with_their_centres) {
    pns_point ring[20];
    fill_ring(ring, 20, 7, 0);
    const pns_result *result =
        pns_smooth_polyline(ring, 20, true, &(pns_options){.emit = PNS_EMIT_ARCS});
    double whole = 0;
    for (size_t i = 1; i < result->curves->count; i++) {
        const pns_edge *arc = &result->curves->nodes[i].edge;
        ck_assert(arc->kind == PNS_ARC && fabs(arc->radius - 7) < 1e-6 &&
                  distance(arc->centre, square[0]) < 1e-6);
        whole += arc->sweep;
        const pns_node *node = &result->curves->nodes[i];
        ck_assert(node->on_vertex || distance(node->at, ring[node->vertex]) > 1e-6);
    }
    ck_assert_double_eq_tol(whole, TURN, 1e-6);
    pns_result_free(result);
}
END_TEST

START_TEST(normals_and_corners_are_obeyed) {
    const pns_path path = {square,
                           4,
                           true,
                           .normals = (pns_point[4]){{0, 3}},
                           .corners = (bool[4]){[2] = true},
                           .keep_start = true};
    const pns_result *result =
        pns_smooth(&path, 1, &(pns_options){.scheme = PNS_SCHEME_M4PT, .tolerance = 1e-3});
    const pns_node *nodes = result->curves->nodes;
    const pns_node *corner = nodes;
    while (corner->vertex != 2 || !corner->on_vertex)
        corner++;
    /* Without the normal it would leave at 45 degrees. M4Pt's limit only leans toward it. */
    ck_assert(nodes->vertex == 0 &&
              fabs(nodes[1].edge.control[0].y) < 0.5 * fabs(nodes[1].edge.control[0].x));
    const pns_point in = {corner->at.x - corner->edge.control[1].x,
                          corner->at.y - corner->edge.control[1].y};
    const pns_point out = {corner[1].edge.control[0].x - corner->at.x,
                           corner[1].edge.control[0].y - corner->at.y};
    ck_assert_double_gt(fabs(atan2(in.x * out.y - in.y * out.x, in.x * out.x + in.y * out.y)), 0.5);
    pns_result_free(result);
}
END_TEST

START_TEST(curves_stay_unless_they_are_refitted) {
    pns_point ring[12];
    pns_edge edges[12];
    fill_ring(ring, 12, 30, 0);
    for (size_t i = 0; i < 12; i++)
        edges[i] = (pns_edge){.kind = PNS_ARC, .sweep = TURN / 12};
    const pns_path path = {ring, 12, true, .edges = edges};
    const pns_result *result = pns_smooth(&path, 1, &(pns_options){.refit = _i});
    const pns_curve *curve = result->curves;
    ck_assert(curve->verdict == PNS_CURVED && curve->changed == _i);
    ck_assert(_i ? curve->count < 7
                 : curve->count == 13 && curve->nodes[12].edge.sweep == TURN / 12);
    for (size_t i = 0; i < curve->count; i++)
        ck_assert_double_lt(distance(curve->nodes[i].at, ring[curve->nodes[i].vertex]), 8);
    pns_result_free(result);
}
END_TEST

/* A square, and then the edges of a ring, out of order, every other one backwards, and one twice.
 */
static void fill_loose(pns_path paths[26], pns_point ends[25][2]) {
    pns_point ring[24];
    fill_ring(ring, 24, 50, 0);
    paths[0] = (pns_path){.points = square, .count = 4, .closed = true};
    for (size_t i = 0; i < 25; i++) {
        ends[i][i % 2] = ring[i * 7 % 24];
        ends[i][1 - i % 2] = ring[(i * 7 + 1) % 24];
        paths[i + 1] = (pns_path){.points = ends[i], .count = 2};
    }
}

START_TEST(loose_edges_are_joined) {
    pns_path paths[26];
    pns_point ends[25][2];
    fill_loose(paths, ends);
    const pns_result *result = pns_smooth(paths, 26, &(pns_options){.join = _i});
    ck_assert_uint_eq(result->curve_count, _i ? 2 : 26);
    const pns_curve *second = &result->curves[1];
    ck_assert(result->curves->nodes->path == 0 && second->closed == _i && second->changed == _i);
    for (const pns_node *node = second->nodes; node < second->nodes + second->count; node++)
        ck_assert_double_lt(distance(node->at, paths[node->path].points[node->vertex]), 7);
    ck_assert_uint_eq(count_kind(second, PNS_LINE), !_i);
    pns_result_free(result);
}
END_TEST

START_TEST(a_border_is_shared_and_a_fixed_neighbour_holds_it) {
    pns_point ring[32];
    pns_point outer[19];
    fill_ring(ring, 32, 50, 0);
    for (size_t i = 0; i < 17; i++)
        outer[i] = ring[16 - i];
    outer[17] = (pns_point){50, 80};
    outer[18] = (pns_point){-50, 80};
    const pns_path paths[] = {{.points = ring, .count = 32, .closed = true},
                              {.points = outer, .count = 19, .closed = true, .fixed = _i}};
    const pns_result *result = pns_smooth(paths, 2, NULL);
    ck_assert_uint_eq(count_kind(&result->curves[0], PNS_LINE), _i ? 16 : 0);
    ck_assert(result->curves[1].changed != _i &&
              count_kind(&result->curves[1], PNS_LINE) == (_i ? 19U : 3U));
    pns_result_free(result);
}
END_TEST

START_TEST(rounding_is_found_from_the_numbers) {
    pns_point points[600];
    fill_ring(points, 600, 50, 0.2);
    for (size_t i = 0; i < 600; i++) {
        const pns_point p = {round(10 * points[i].x) / 10, round(10 * points[i].y) / 10};
        points[i] = _i == 0   ? p
                    : _i == 1 ? (pns_point){(float)p.x, (float)p.y}
                              : (pns_point){0.8 * p.x - 0.6 * p.y + TURN, 0.6 * p.x + 0.8 * p.y};
    }
    const pns_result *result = pns_smooth_polyline(points, 600, true, NULL);
    ck_assert(result->curves->count < 20 && count_kind(result->curves, PNS_LINE) < 4);
    pns_result_free(result);
}
END_TEST

START_TEST(bad_options_are_named) {
    const struct {
        pns_options options;
        const char *words;
    } wrong[] = {{{.scheme = (pns_scheme)99}, "scheme"},
                 {{.degree = 101}, "degree"},
                 {{.degree = -1}, "degree"},
                 {{.corners = (pns_corner_rule)9}, "corners"},
                 {{.emit = (pns_emit)9}, "emit"},
                 {{.corners = PNS_CORNERS_BY_ANGLE, .corner_angle = 60}, "radians"},
                 {{.corner_angle = 1}, "by angle"},
                 {{.tolerance = NAN}, "tolerance"},
                 {{.denoise = -2}, "denoise"},
                 {{.max_move = INFINITY}, "max_move"},
                 {{.join = true, .join_reach = -1}, "join_reach"},
                 {{.join_reach = 1}, "needs join"},
                 {{.refit = true, .scheme = PNS_SCHEME_MLR}, "refit"},
                 {{.threads = -1}, "threads"},
                 {{.reserved = {[15] = 1}}, "later version"}};
    const pns_path path = {.points = square, .count = 4};
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_fails(pns_smooth(&path, 1, &wrong[i].options), PNS_BAD_OPTIONS, wrong[i].words);
    assert_fails(pns_smooth(&path, 1, &(pns_options){.tolerance = 1e-12}), PNS_TOO_MUCH_WORK,
                 "tolerance");
    assert_fails(pns_smooth(&path, 1, &(pns_options){.denoise = 1e-12}), PNS_TOO_MUCH_WORK,
                 "denoise");
}
END_TEST

START_TEST(bad_paths_are_named) {
    const pns_point broken[] = {{0, 0}, {1, NAN}, {2e15, 0}, {0, 0}};
    const struct {
        pns_path path;
        const char *words;
    } wrong[] = {
        {{.count = 4}, "path 1: it has fewer"},
        {{.points = square, .count = 1}, "fewer than two"},
        {{.points = broken, .count = 2}, "path 1, point 1: a coordinate"},
        {{.points = broken + 2, .count = 2}, "point 0: a coordinate"},
        {{square, 2, .normals = broken}, "point 1: its normal"},
        {{square, 2, .rounding = -1}, "rounding"},
        {{square, 2, .same_shape = true, .fixed = true}, "part of its shape"},
        {{square, 2, .reserved = {1}}, "later version"},
        {{square, 2, .edges = (pns_edge[2]){[1] = {.kind = (pns_edge_kind)7}}}, "unknown kind"},
        {{square, 2, .edges = (pns_edge[2]){[1] = {.kind = PNS_ARC, .sweep = 7}}}, "whole turn"},
        {{(pns_point[2]){{0, 0}}, 2, .edges = (pns_edge[2]){[1] = {.kind = PNS_ARC, .sweep = 1}}},
         "where it begins"},
        {{square, 2, .edges = (pns_edge[2]){[1] = {.kind = PNS_CUBIC, .control = {{NAN, 0}}}}},
         "control point"},
        {{.points = (pns_point[]){{1e14, 0}, {1e14 + 1, 0}}, .count = 2},
         "distance from the origin"}};
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_fails(
            pns_smooth((pns_path[]){{.points = square, .count = 4}, wrong[i].path}, 2, NULL),
            PNS_BAD_INPUT, wrong[i].words);
    assert_fails(pns_smooth(NULL, 1, NULL), PNS_BAD_INPUT, "NULL");
    assert_fails(pns_smooth(&(pns_path){square, 4, .same_shape = true}, 1, NULL), PNS_BAD_INPUT,
                 "no path is before");
    assert_fails(pns_smooth(&(pns_path){.points = square, .count = SIZE_MAX}, 1, NULL),
                 PNS_TOO_MUCH_WORK, "points");
    const pns_result *none = pns_smooth(NULL, 0, NULL);
    ck_assert(none->status == PNS_OK && none->curve_count == 0);
    pns_result_free(none);
    pns_result_free(NULL);
}
END_TEST

START_TEST(a_path_of_no_length_stays) {
    const pns_point dot[] = {{3, 4}, {3, 4}, {3, 4}};
    const pns_result *result = pns_smooth_polyline(
        dot, 3, _i, &(pns_options){.denoise = PNS_DENOISE_AUTO, .refit = true, .join = true});
    ck_assert(result->status == PNS_OK && result->curve_count == 1 && !result->curves->changed);
    pns_result_free(result);
}
END_TEST

START_TEST(the_circle_average_goes_along_the_arc) {
    const pns_pair a = {{2, 0}, {5, 0}};
    pns_pair average;
    ck_assert(pns_circle_average(a, (pns_pair){{0, 2}, {0, 1}}, 1. / 3, &average) == PNS_OK);
    ck_assert(distance(average.at, (pns_point){sqrt(3), 1}) < 1e-12 &&
              distance(average.normal, (pns_point){sqrt(0.75), 0.5}) < 1e-12);
    ck_assert(pns_circle_average(a, (pns_pair){{0, 2}, {-1, 0}}, 0.5, &average) == PNS_BAD_INPUT);
    ck_assert(pns_circle_average(a, (pns_pair){{0, 2}, {0, 0}}, 0.5, &average) == PNS_BAD_INPUT);
    ck_assert(pns_circle_average(a, a, NAN, &average) == PNS_BAD_INPUT &&
              pns_circle_average(a, a, 0, NULL) == PNS_BAD_INPUT);
}
END_TEST

START_TEST(levels_keep_a_circle_and_its_normals) {
    const pns_pair pairs[] = {
        {{1, 0}, {-1, 0}}, {{0, 1}, {0, -1}}, {{-1, 0}, {0, 0}}, {{0, -1}, {0, 1}}};
    const bool closed = _i % 2;
    const pns_options options = {.scheme = _i < 2 ? PNS_SCHEME_AUTO : PNS_SCHEME_MLR,
                                 .degree = _i / 2};
    const pns_result *result = pns_subdivide(pairs, 4, closed, 4, &options);
    ck_assert_uint_eq(result->pair_count, closed ? 64 : _i == 4 ? 50 : 49);
    for (const pns_pair *pair = result->pairs; pair < result->pairs + result->pair_count; pair++)
        ck_assert(fabs(hypot(pair->at.x, pair->at.y) - 1) < 1e-9 &&
                  distance(pair->normal, (pns_point){-pair->at.x, -pair->at.y}) < 1e-9);
    pns_result_free(result);
    assert_fails(pns_subdivide(pairs, 4, closed, -1, NULL), PNS_BAD_OPTIONS, "levels");
    assert_fails(pns_subdivide(pairs, 4, closed, 1, &(pns_options){.scheme = PNS_SCHEME_MONOTONE}),
                 PNS_BAD_OPTIONS, "no levels");
    assert_fails(pns_subdivide(pairs, 4, closed, 4000, NULL), PNS_TOO_MUCH_WORK, "4000 levels");
    assert_fails(pns_subdivide(pairs, 1U + closed, closed, 1, NULL), PNS_BAD_INPUT, "fewer");
    assert_fails(pns_subdivide((pns_pair[]){pairs[1], pairs[3]}, 2, false, 1, NULL), PNS_BAD_INPUT,
                 "pair 1: its normal is opposite");
    assert_fails(pns_subdivide((pns_pair[]){pairs[1], pairs[1]}, 2, false, 1, NULL), PNS_BAD_INPUT,
                 "same place");
    assert_fails(pns_subdivide((pns_pair[]){pairs[1], {{NAN, 0}, {0, 0}}}, 2, false, 1, NULL),
                 PNS_BAD_INPUT, "not finite");
}
END_TEST

enum { JOBS = 8 };

/* Between them these go through every stage. */
static const pns_result *run_job(int job, int threads) {
    pns_point shaky[200];
    pns_path paths[28];
    pns_point ends[25][2];
    fill_loose(paths, ends);
    fill_ring(shaky, 200, 49, 0.03);
    for (int i = 0; i < 200; i++)
        shaky[i].x = round(10 * shaky[i].x + (job == 1) * 3 * sin(i * i)) / 10;
    paths[26] = (pns_path){.points = shaky, .count = 200, .closed = true};
    paths[27] = (pns_path){square, 4, .edges = (pns_edge[4]){[2] = {.kind = PNS_ARC, .sweep = 2}},
                           .normals = (pns_point[4]){[3] = {1, 1}}};
    pns_options options[JOBS] = {{.join = true},
                                 {.denoise = 1},
                                 {.emit = PNS_EMIT_ARCS, .join = true, .max_move = 0.2},
                                 {.scheme = PNS_SCHEME_MLR, .emit = PNS_EMIT_LINES},
                                 {.refit = true},
                                 {.scheme = PNS_SCHEME_FAIR},
                                 {.scheme = PNS_SCHEME_MONOTONE}};
    options[job].threads = threads;
    return job + 1 < JOBS
               ? pns_smooth(paths, 28, &options[job])
               : pns_subdivide((pns_pair[]){{{0, 0}, {0, 1}}, {{1, 0}, {1, 1}}}, 2, false, 6, NULL);
}

START_TEST(every_allocation_may_fail) {
    const pns_result *right = run_job(_i, 1);
    ck_assert(right->status == PNS_OK);
    long failures = 0;
    for (long granted = 0, left = -1; left < 0; granted++) {
        allocations_left = granted;
        const pns_result *result = run_job(_i, 1);
        left = allocations_left;
        allocations_left = -1;
        failures += result->status == PNS_NO_MEMORY;
        ck_assert_msg((result->status == PNS_NO_MEMORY && left < 0 && result->curve_count == 0) ||
                          are_equal(result, right),
                      "allocation %ld", granted);
        pns_result_free(result);
    }
    ck_assert_int_gt(failures, 3);
    pns_result_free(right);
}
END_TEST

typedef struct {
    pthread_t caller;
    int calls, most_calls;
    double done;
} Progress;

static bool note_progress(double done, void *data) {
    Progress *progress = data;
    if (!pthread_equal(pthread_self(), progress->caller) || done < progress->done || done > 1)
        abort();
    progress->done = done;
    return ++progress->calls < progress->most_calls;
}

START_TEST(progress_rises_on_the_callers_thread_and_can_cancel) {
    enum { COUNT = 20000 };
    pns_point *points = calloc(COUNT, sizeof *points);
    ck_assert_ptr_nonnull(points);
    for (int i = 0; i < COUNT; i++)
        points[i] =
            (pns_point){i + 0.2 * sin(i * (double)i), 30 * sin(i / 15.0) + 0.2 * sin(3.0 * i * i)};
    Progress progress = {pthread_self(), 0, _i == 0 ? 1000000 : _i == 1 ? 1 : 4, 0};
    const pns_result *result = pns_smooth_polyline(
        points, COUNT, false,
        &(pns_options){
            .denoise = 1, .threads = 3, .progress = note_progress, .progress_data = &progress});
    ck_assert(_i == 0 ? progress.done == 1 && progress.calls > 4
                      : progress.calls == progress.most_calls);
    ck_assert(result->status == (_i == 0 ? PNS_OK : PNS_CANCELLED) &&
              result->curve_count == (_i == 0));
    pns_result_free(result);
    free(points);
}
END_TEST

static void *compare_jobs(void *argument) {
    const pns_result *const *right = argument;
    bool same = true;
    for (int job = 0; job < JOBS; job++) {
        const pns_result *result = run_job(job, 1 + job % 3);
        same = same && are_equal(result, right[job]);
        pns_result_free(result);
    }
    return same ? argument : NULL;
}

START_TEST(threads_may_call_at_once) {
    const pns_result *right[JOBS];
    pthread_t threads[4];
    for (int job = 0; job < JOBS; job++)
        right[job] = run_job(job, 1);
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        ck_assert(pthread_create(&threads[i], NULL, compare_jobs, right) == 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        void *outcome = NULL;
        ck_assert(pthread_join(threads[i], &outcome) == 0 && outcome);
    }
    for (int job = 0; job < JOBS; job++)
        pns_result_free(right[job]);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("interface");
    tcase_set_timeout(tests, 0);
    tcase_add_loop_test(tests, the_defaults_restore_a_circle_and_leave_a_square, 0, 2);
    tcase_add_loop_test(tests, each_node_names_the_point_that_it_came_from, 0, 6);
    tcase_add_test(tests, arcs_come_with_their_centres);
    tcase_add_test(tests, normals_and_corners_are_obeyed);
    tcase_add_loop_test(tests, curves_stay_unless_they_are_refitted, 0, 2);
    tcase_add_loop_test(tests, loose_edges_are_joined, 0, 2);
    tcase_add_loop_test(tests, a_border_is_shared_and_a_fixed_neighbour_holds_it, 0, 2);
    tcase_add_loop_test(tests, rounding_is_found_from_the_numbers, 0, 3);
    tcase_add_test(tests, bad_options_are_named);
    tcase_add_test(tests, bad_paths_are_named);
    tcase_add_loop_test(tests, a_path_of_no_length_stays, 0, 2);
    tcase_add_test(tests, the_circle_average_goes_along_the_arc);
    tcase_add_loop_test(tests, levels_keep_a_circle_and_its_normals, 0, 8);
    tcase_add_loop_test(tests, every_allocation_may_fail, 0, JOBS);
    tcase_add_loop_test(tests, progress_rises_on_the_callers_thread_and_can_cancel, 0, 3);
    tcase_add_test(tests, threads_may_call_at_once);
    Suite *suite = suite_create("libpnsmooth");
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
