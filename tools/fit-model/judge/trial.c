#include "trial.h"

#include "engine/api/smooth_paths.h"
#include "engine/drawing/measure.h"
#include "engine/prepare/refit.h"
#include "engine/verdict/decide.h"
#include "formats/syntax/path_data.h"

#define CORNER (30 * DEGREE)
#define KINK (3 * DEGREE)
/* Two turns this near, in an outline of size 100, are the same one. A trace says only in which
 * pixels a corner is. */
#define SAME_PLACE 0.15
#define PIXELS_PER_PLACE 1.5

/* The truth must be far finer than any result is close to it. */
static Fineness fineness_of_truth(const Trial *trial) {
    return (Fineness){(trial->should_stay ? 2e-5 : 1e-6) * trial->size, 0.03 * trial->size};
}

static Fineness fineness_of_result(const Trial *trial) {
    return (Fineness){3e-5 * trial->size, 0.01 * trial->size};
}

static bool read_paths(FILE *file, size_t count, Arena *arena, Path *paths, int *decimals) {
    char *line = NULL;
    size_t room = 0;
    ParsedPath parsed = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = getline(&line, &room, file) > 0 && strchr(line, '\n') &&
             path_data_parse(slice_of(line), &parsed) == PARSE_OK &&
             path_keep(&parsed.path, arena, &paths[i]);
        decimals[i] = parsed.decimals;
    }
    free(line);
    parsed_path_free(&parsed);
    return ok;
}

static double size_of(const Path *paths, size_t count) {
    Box box = box_empty();
    for (const Path *path = paths; path < paths + count; path++)
        for (PathPlace at = {0, 0}; at.verb < path->verbs.count; at = path_next(path, at))
            box = box_with(box, path->points.items[path_next(path, at).point - 1]);
    return greater(box.high.x - box.low.x, box.high.y - box.low.y);
}

static Score measure(const Trial *trial, const DenseOutline *result) {
    const Distance after = outline_distance(result, &trial->right);
    if (trial->should_stay)
        return (Score){.move = greater(after.greatest / trial->size, 1e-9)};
    const TurnCount corners =
        outline_match_turns(&trial->right, CORNER, result, CORNER / 2, trial->same_place);
    const TurnCount kinks =
        outline_match_turns(result, KINK, &trial->right, DEGREE, trial->same_place);
    return (Score){.gain = trial->before.mean / greater(after.mean, 1e-9),
                   .harm = after.greatest / trial->before.greatest,
                   .corners = (double)corners.all,
                   .corners_kept = (double)corners.matched,
                   .kinks = (double)(kinks.all - kinks.matched),
                   .nodes_in = trial->unchanged.nodes_in,
                   .nodes_out = (double)result->segments};
}

static bool measure_given(Trial *trial) {
    DenseOutline given = {0};
    const bool ok = outline_set(&given, trial->given, trial->count, fineness_of_result(trial));
    if (ok && !trial->should_stay) {
        trial->before = outline_distance(&given, &trial->right);
        trial->unchanged.nodes_in = (double)given.segments;
        trial->unchanged = measure(trial, &given);
    }
    outline_free(&given);
    return ok;
}

bool trial_read(FILE *file, Arena *arena, Trial *trial) {
    char line[80];
    char *rest = line;
    if (!fgets(line, sizeof line, file) || !strchr(line, '\n'))
        return false;
    *trial = (Trial){.denoise = strtod(rest, &rest)};
    trial->count = strtoul(rest, &rest, 10);
    trial->should_stay = strtoul(rest, &rest, 10) == 0;
    trial->task = (TrialTask)strtoul(rest, &rest, 10);
    trial->same_place = greater(SAME_PLACE, PIXELS_PER_PLACE * strtod(rest, &rest));
    trial->given = ARENA_NEW(arena, Path, trial->count);
    Path truth[MOST_ELEMENTS];
    int decimals[MOST_ELEMENTS] = {0};
    int unused[MOST_ELEMENTS];
    if (trial->count > MOST_ELEMENTS || !trial->given ||
        !read_paths(file, trial->count, arena, trial->given, decimals) ||
        !read_paths(file, trial->should_stay ? 0 : trial->count, arena, truth, unused))
        return false;
    for (size_t i = 0; i < trial->count; i++)
        if (!library_paths_add(&trial->paths, &trial->given[i], decimals[i], arena))
            return false;
    trial->size = size_of(trial->given, trial->count);
    return outline_set(&trial->right, trial->should_stay ? trial->given : truth, trial->count,
                       fineness_of_truth(trial)) &&
           measure_given(trial);
}

static uint64_t hash_path(const Path *path, uint64_t hash) {
    for (size_t i = 0; i < path->points.count; i++) {
        uint64_t bits[2];
        memcpy(bits, &path->points.items[i], sizeof bits);
        hash =
            ((hash ^ hash >> 29U ^ bits[0]) * 0x9E3779B97F4A7C15U + bits[1]) * 0xD6E8FEB86659FD93U;
    }
    return hash | 1U;
}

static const pns_result *smooth(const Trial *trial, Inspector *inspector) {
    const pns_options options = {.emit = trial->task == TASK_ARCS ? PNS_EMIT_ARCS : PNS_EMIT_CUBICS,
                                 .refit = trial->task == TASK_REFIT,
                                 .denoise = trial->denoise,
                                 .round_results = true};
    return smooth_paths(trial->paths.items, trial->paths.count, &options, inspector);
}

/* Whether the truth bends beside the line: it is clearly off an edge, or was cut finely near two.
 */
static bool follows_curve(const Trial *trial, const Chain *run) {
    const EdgeTree *truth = &trial->right.tree;
    int on_bends = 0;
    for (size_t i = 0; !trial->should_stay && i < polyline_edges(&run->line); i++) {
        const Point edge = polyline_edge(&run->line, i);
        const Nearest nearest = edge_tree_nearest(
            truth, point_step(polyline_point(&run->line, i), edge, 0.5), INFINITY);
        const Edge *piece = &truth->edges[nearest.index];
        on_bends += point_distance(piece->from, piece->to) <
                    lesser(0.7 * point_length(edge), 0.01 * trial->size);
        if (on_bends >= 2 || nearest.distance > 1.5 * run->verdict->rounding)
            return true;
    }
    return false;
}

static bool print_line(const LineEvidence *line, size_t number, bool curved) {
    const Chances chances = chances_of(line);
    bool ok = printf("%zu %d", number, curved) > 0;
    for (LineKind kind = 0; kind < LINE_SHAKY; kind++)
        ok = ok && printf(" %d", chances.of[kind] > 0) > 0;
    ok = ok && printf(" %d", line->jitter.height > 0) > 0;
    for (Feature f = 0; f < FEATURE_COUNT; f++)
        ok = ok && printf(" %g", line->of[f]) > 0;
    return ok && putchar('\n') != EOF;
}

typedef struct {
    Inspector inspector;
    const Trial *trial;
    size_t number;
    bool ok;
} Printer;

static void print_lines(Inspector *inspector, const Drawing *drawing) {
    Printer *printer = (Printer *)inspector;
    for (const Shape *shape = drawing->shapes; shape < drawing->shapes + drawing->shape_count;
         shape++) {
        const LineEvidence *line = shape->evidence;
        for (RunWalk walk = {.shape = shape};
             printer->ok && line && !shape->facts->raster && run_walk_next(&walk); line++)
            printer->ok =
                line->knots == 0 ||
                print_line(line, printer->number, follows_curve(printer->trial, &walk.run->whole));
    }
}

bool trial_print_evidence(const Trial *trial, size_t number) {
    Printer printer = {{&fitted_model, print_lines}, trial, number, true};
    const pns_result *result = smooth(trial, &printer.inspector);
    const bool ok = result->status == PNS_OK && printer.ok;
    pns_result_free(result);
    return ok;
}

bool trial_print_tracer(const Trial *trial, size_t number) {
    TracerTally tally = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < trial->count; i++) {
        Shape shape = {.path = trial->given[i], .to_page = affine_identity()};
        shape_measure(&shape);
        ok = shape_tally_curves(&shape, &(Settings){.denoise = DENOISE_AUTO}, &tally);
    }
    if (!ok || tally.segments == 0)
        return ok;
    double features[TRACER_FEATURE_COUNT];
    tracer_features(&tally, features);
    ok = printf("%zu %g", number, tally.log_lengths / tally.segments) > 0;
    for (TracerFeature f = 0; f < TRACER_FEATURE_COUNT; f++)
        ok = ok && printf(" %g", features[f]) > 0;
    return ok && putchar('\n') != EOF;
}

typedef struct {
    Inspector inspector;
    bool fitted;
} FitFinder;

static void find_fit(Inspector *inspector, const Drawing *drawing) {
    for (size_t i = 0; i < drawing->shape_count; i++)
        for (const Chain *chain = drawing->shapes[i].chains; chain; chain = chain->next)
            ((FitFinder *)inspector)->fitted |= chain->result.attempt.noise != NULL;
}

/* Finds the score, and moves it to the front of those remembered. */
static bool recall_or_measure(Trial *trial, uint64_t hash, Bench *bench, Score *score) {
    size_t place = 0;
    while (place + 1 < REMEMBERED_SCORES && trial->hashes[place] != hash)
        place++;
    *score = trial->scores[place];
    if (trial->hashes[place] != hash) {
        if (!outline_set(&bench->outline, &bench->result, 1, fineness_of_result(trial)))
            return false;
        *score = measure(trial, &bench->outline);
    }
    memmove(trial->hashes + 1, trial->hashes, place * sizeof *trial->hashes);
    memmove(trial->scores + 1, trial->scores, place * sizeof *trial->scores);
    trial->hashes[0] = hash;
    trial->scores[0] = *score;
    return true;
}

bool trial_score(Trial *trial, const Model *model, Bench *bench, Score *score) {
    FitFinder finder = {{model, find_fit}, false};
    const pns_result *result = smooth(trial, &finder.inspector);
    bool ok = result->status == PNS_OK;
    bool changed = false;
    path_clear(&bench->result);
    for (size_t i = 0; ok && i < result->curve_count; i++) {
        changed = changed || result->curves[i].changed;
        ok = path_add_curve(&bench->result, &result->curves[i]);
    }
    pns_result_free(result);
    *score = trial->unchanged;
    ok = ok && (!changed || recall_or_measure(trial, hash_path(&bench->result, 0), bench, score));
    score->fitted = finder.fitted;
    return ok;
}

void trial_free(Trial *trial) {
    outline_free(&trial->right);
    ARRAY_FREE(&trial->paths);
}

void bench_free(Bench *bench) {
    path_free(&bench->result);
    outline_free(&bench->outline);
}
