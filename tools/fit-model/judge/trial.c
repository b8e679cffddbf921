#include "trial.h"

#include "pipeline/assemble.h"
#include "pipeline/smooth.h"
#include "syntax/method.h"
#include "syntax/path_data.h"
#include "verdict/decide.h"

#define CORNER (30 * DEGREE)
#define KINK (3 * DEGREE)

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

static Score measure(const Trial *trial, const Outline *result) {
    const Distance after = outline_distance(result, &trial->right);
    if (trial->should_stay)
        return (Score){.move = greater(after.greatest / trial->size, 1e-9)};
    const TurnCount corners = outline_match_turns(&trial->right, CORNER, result, CORNER / 2);
    const TurnCount kinks = outline_match_turns(result, KINK, &trial->right, DEGREE);
    return (Score){.gain = trial->before.mean / greater(after.mean, 1e-9),
                   .harm = after.greatest / trial->before.greatest,
                   .corners = (double)corners.all,
                   .corners_kept = (double)corners.matched,
                   .kinks = (double)(kinks.all - kinks.matched),
                   .nodes_in = trial->unchanged.nodes_in,
                   .nodes_out = (double)result->segments};
}

static bool measure_given(Trial *trial) {
    Outline given = {0};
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
    trial->given = ARENA_NEW(arena, Path, trial->count);
    trial->decimals = ARENA_NEW(arena, int, trial->count);
    Path truth[MOST_ELEMENTS];
    int unused[MOST_ELEMENTS];
    if (trial->count > MOST_ELEMENTS || !trial->given || !trial->decimals ||
        !read_paths(file, trial->count, arena, trial->given, trial->decimals) ||
        !read_paths(file, trial->should_stay ? 0 : trial->count, arena, truth, unused))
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

static Drawing drawing_of(const Trial *trial, const Model *model, Shape shapes[MOST_ELEMENTS]) {
    for (size_t i = 0; i < trial->count; i++)
        shapes[i] =
            (Shape){.path = trial->given[i],
                    .to_page = affine_identity(),
                    .decimals = trial->decimals[i],
                    .method = {.rule = {SCHEME_AUTO, DEFAULT_DEGREE}, .corners = CORNERS_AUTO}};
    return (Drawing){.shapes = shapes,
                     .shape_count = trial->count,
                     .settings = {.emit = trial->task == TASK_ARCS ? EMIT_ARCS : EMIT_CURVES,
                                  .refit = trial->task == TASK_REFIT,
                                  .denoise = trial->denoise,
                                  .levels = NOT_SET,
                                  .precision = NOT_SET,
                                  .shared_borders = true,
                                  .workers = 1,
                                  .model = model}};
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

bool trial_print_evidence(const Trial *trial, size_t number) {
    Shape shapes[MOST_ELEMENTS];
    Drawing drawing = drawing_of(trial, &fitted_model, shapes);
    bool ok = drawing_smooth(&drawing, &(Problem){0});
    for (const Shape *shape = shapes; shape < shapes + trial->count; shape++) {
        const LineEvidence *line = shape->evidence;
        for (RunWalk walk = {.shape = shape};
             ok && line && !shape->facts->raster && run_walk_next(&walk); line++)
            ok = line->knots == 0 ||
                 print_line(line, number, follows_curve(trial, &walk.run->whole));
    }
    drawing_free(&drawing);
    return ok;
}

/* Leaves the results on the bench, and their hash, or zero if nothing changed. */
static bool smooth(const Trial *trial, const Model *model, Bench *bench, uint64_t *hash,
                   bool *fitted) {
    Shape shapes[MOST_ELEMENTS];
    Drawing drawing = drawing_of(trial, model, shapes);
    Problem problem = {0};
    bool ok = drawing_smooth(&drawing, &problem);
    for (size_t i = 0; ok && i < trial->count; i++) {
        const Path *given = &trial->given[i];
        Path *result = &bench->results[i];
        int decimals = 0;
        path_clear(result);
        if (shape_is_changed(&shapes[i])) {
            ok = shape_assemble(&shapes[i], &drawing.settings, result, &decimals);
            *hash = hash_path(result, *hash + i);
        } else {
            ok = path_append(
                result, given, (PathPlace){0, 0},
                (PathPlace){(uint32_t)given->verbs.count, (uint32_t)given->points.count});
        }
        for (const Chain *chain = shapes[i].chains; chain; chain = chain->next)
            *fitted = *fitted || chain->result.attempt.noise;
    }
    drawing_free(&drawing);
    return ok;
}

/* Finds the score, and moves it to the front of those remembered. */
static bool recall_or_measure(Trial *trial, uint64_t hash, Bench *bench, Score *score) {
    size_t place = 0;
    while (place + 1 < REMEMBERED_SCORES && trial->hashes[place] != hash)
        place++;
    *score = trial->scores[place];
    if (trial->hashes[place] != hash) {
        if (!outline_set(&bench->outline, bench->results, trial->count, fineness_of_result(trial)))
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
    uint64_t hash = 0;
    bool fitted = false;
    *score = trial->unchanged;
    const bool ok = smooth(trial, model, bench, &hash, &fitted) &&
                    (hash == 0 || recall_or_measure(trial, hash, bench, score));
    score->fitted = fitted;
    return ok;
}

void bench_free(Bench *bench) {
    for (size_t i = 0; i < MOST_ELEMENTS; i++)
        path_free(&bench->results[i]);
    outline_free(&bench->outline);
}
