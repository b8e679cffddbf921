/* Runs the engine on cases with any weights, and scores the results. It is in C, and stays running,
 * because a fit does this thousands of times.
 *
 * usage: judge CASES [evidence | tracers]
 * With `evidence`, it prints the features of every line, or with `tracers` those of each case's
 * curves, and ends. Otherwise it serves requests. Each request on standard input is native doubles:
 * how many numbers the model has; the weights in the order of weights.h; 1 or 0 for each special
 * case, to take it out or not; how many cases to run; and their indexes. The answer is a Score for
 * each. */
#include "base/parallel.h"
#include "trial.h"

#include <string.h>

typedef struct {
    Task task;
    ARRAY_OF(Trial) trials;
    Arena arena;
    Model model;
    double *indexes;
    Score *scores;
    Bench *benches;
    size_t workers;
} Judge;

/* False at the end of the file, and on an error. */
static bool has_more(FILE *file) {
    const int next = getc(file);
    return next != EOF && ungetc(next, file) != EOF;
}

static bool read_number(double *number) {
    return fread(number, sizeof *number, 1, stdin) == 1;
}

static bool read_model(Model *model) {
    double *const weights[] = {
#define WEIGHT(name, value, unit) &model->name,
#include "engine/verdict/weights.h"
#undef WEIGHT
    };
    double numbers = 0;
    const size_t expected = COUNT_OF(weights) + SPECIAL_CASE_COUNT;
    bool ok = read_number(&numbers) && numbers == (double)expected;
    for (size_t i = 0; ok && i < COUNT_OF(weights); i++)
        ok = read_number(weights[i]);
    for (size_t i = 0; ok && i < SPECIAL_CASE_COUNT; i++) {
        double without = 0;
        ok = read_number(&without);
        model->without[i] = without != 0;
    }
    return ok;
}

static bool score_one(Task *task, size_t index, size_t worker) {
    Judge *judge = (Judge *)task;
    const double trial = judge->indexes[index];
    return trial >= 0 && trial < (double)judge->trials.count &&
           trial_score(&judge->trials.items[(size_t)trial], &judge->model, &judge->benches[worker],
                       &judge->scores[index]);
}

static bool answer(Judge *judge) {
    double wanted = 0;
    if (!read_number(&wanted) || !(wanted >= 0 && wanted <= (double)judge->trials.count))
        return false;
    const size_t count = (size_t)wanted;
    return fread(judge->indexes, sizeof *judge->indexes, count, stdin) == count &&
           parallel_for(&judge->task, count, judge->workers) &&
           fwrite(judge->scores, sizeof *judge->scores, count, stdout) == count &&
           fflush(stdout) == 0;
}

static bool fail(const char *why) {
    (void)fprintf(stderr, "judge: %s\n", why);
    return false;
}

static bool serve(Judge *judge) {
    while (has_more(stdin)) {
        if (!read_model(&judge->model))
            return fail("the model is cut short, or is not that of weights.h");
        if (!answer(judge))
            return fail("cannot read, run or answer for the cases that were asked for");
    }
    return feof(stdin) || fail("cannot read standard input");
}

static bool read_cases(Judge *judge, const char *name) {
    FILE *file = fopen(name, "r");
    if (!file)
        return false;
    bool ok = true;
    while (ok && has_more(file)) {
        Trial trial;
        ok = trial_read(file, &judge->arena, &trial) && ARRAY_PUSH(&judge->trials, trial);
    }
    ok = ok && feof(file);
    judge->indexes = ARENA_NEW(&judge->arena, double, judge->trials.count);
    judge->scores = ARENA_NEW(&judge->arena, Score, judge->trials.count);
    judge->benches = ARENA_ZEROED(&judge->arena, Bench, judge->workers);
    return fclose(file) == 0 && ok && judge->indexes && judge->scores && judge->benches;
}

int main(int argc, char **argv) {
    Judge judge = {.task = {score_one}, .workers = size_min(usable_cores(), MOST_WORKERS)};
    bool ok = argc >= 2 && read_cases(&judge, argv[1]);
    if (!ok)
        (void)fprintf(stderr, "judge: cannot read case %zu of %s\n", judge.trials.count,
                      argc >= 2 ? argv[1] : "the one file that must be named");
    for (size_t i = 0; ok && argc > 2 && i < judge.trials.count; i++)
        ok = (strcmp(argv[2], "tracers") == 0 ? trial_print_tracer
                                              : trial_print_evidence)(&judge.trials.items[i], i);
    ok = ok && (argc > 2 ? fflush(stdout) == 0 : serve(&judge));
    for (size_t i = 0; judge.benches && i < judge.workers; i++)
        bench_free(&judge.benches[i]);
    for (size_t i = 0; i < judge.trials.count; i++)
        trial_free(&judge.trials.items[i]);
    ARRAY_FREE(&judge.trials);
    arena_free(&judge.arena);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
