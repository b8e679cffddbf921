#include "engine/prepare/verdicts.h"

#include "engine/verdict/decide.h"

/* Other shapes count for half when they have this many knots, or are this many. */
enum { KNOTS_OF_DOUBT = 40, SHAPES_OF_DOUBT = 1 };

/* The knots of some shapes, by what they seem to be without regard to one another. */
typedef struct {
    double faceted, surveyed, drawn;
    double shapes, with_curves;
} Poll;

static Poll poll_of(const Shape *shape) {
    Poll poll = {.shapes = 1, .with_curves = shape->has_curves};
    const LineEvidence *line = shape->evidence;
    for (RunWalk walk = {.shape = shape}; line && run_walk_next(&walk); line++) {
        const Chances chances = chances_of(line);
        poll.faceted += line->knots * (chances.of[LINE_FACETED] + chances.of[LINE_PLOTTED] +
                                       chances.of[LINE_STEPPED]);
        poll.surveyed += line->knots * chances.of[LINE_SURVEYED];
        poll.drawn += line->knots * (chances.of[LINE_DRAWN] + chances.of[LINE_DATA]);
    }
    return poll;
}

static Poll poll_with(Poll all, Poll own, double times) {
    return (Poll){all.faceted + times * own.faceted, all.surveyed + times * own.surveyed,
                  all.drawn + times * own.drawn, all.shapes + times * own.shapes,
                  all.with_curves + times * own.with_curves};
}

static void add_file(LineEvidence *line, const Poll *others) {
    const double knots = others->faceted + others->surveyed + others->drawn + KNOTS_OF_DOUBT;
    line->of[FEATURE_FILE_CURVES] =
        (float)(others->with_curves / (others->shapes + SHAPES_OF_DOUBT));
    line->of[FEATURE_FILE_FACETED] = (float)(others->faceted / knots);
    line->of[FEATURE_FILE_SURVEYED] = (float)(others->surveyed / knots);
    line->of[FEATURE_FILE_DRAWN] = (float)(others->drawn / knots);
}

static bool give_to_runs(const Shape *shape, const Poll *others, const Settings *settings,
                         Arena *arena) {
    size_t count = 0;
    for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);)
        count++;
    Verdict *verdicts = ARENA_NEW(arena, Verdict, count);
    for (size_t i = 0; verdicts && i < count; i++) {
        LineEvidence *line = shape->evidence ? &shape->evidence[i] : &(LineEvidence){0};
        add_file(line, others);
        verdicts[i] = verdict_of(line, shape->facts, settings->model);
    }
    for (RunWalk walk = {.shape = shape}; verdicts && run_walk_next(&walk); verdicts++) {
        verdicts->coarse = settings->holes;
        verdicts->noise.as_arcs = settings->emit == EMIT_ARCS;
        walk.run->whole.verdict = verdicts;
    }
    return verdicts != NULL;
}

typedef struct {
    Task task;
    Drawing *drawing;
    Poll *polls; /* of each shape */
    Poll all;
} Election;

static bool poll_shape(Task *task, size_t index, size_t worker) {
    (void)worker;
    const Election *election = (const Election *)task;
    election->polls[index] = poll_of(&election->drawing->shapes[index]);
    return true;
}

static bool judge_shape(Task *task, size_t index, size_t worker) {
    const Election *election = (const Election *)task;
    Drawing *drawing = election->drawing;
    const Shape *shape = &drawing->shapes[index];
    /* Nothing else in the file decides the curve of a shape with handles. */
    const Poll others =
        shape->exact_vertices ? (Poll){0} : poll_with(election->all, election->polls[index], -1);
    return !shape->facts ||
           give_to_runs(shape, &others, &drawing->settings, &drawing->arenas[worker]);
}

bool verdicts_give(Drawing *drawing) {
    const size_t count = drawing->shape_count;
    Election election = {
        .task = {poll_shape}, .drawing = drawing, .polls = calloc(count + 1, sizeof(Poll))};
    bool ok = election.polls && parallel_for(&election.task, count, drawing->settings.workers);
    for (size_t i = 0; ok && i < count; i++)
        election.all = poll_with(election.all, election.polls[i], 1);
    election.task.run = judge_shape;
    ok = ok && parallel_for(&election.task, count, drawing->settings.workers);
    free(election.polls);
    return ok;
}
