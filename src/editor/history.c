#include "editor/history.h"

#include <stdint.h>

static void free_step(Step *step) {
    text_free(&step->middle[0]);
    text_free(&step->middle[1]);
}

static void forget_from(History *history, size_t first) {
    while (history->steps.count > first)
        free_step(&history->steps.items[--history->steps.count]);
}

bool history_add(History *history, Slice before, Slice after, const Selection selections[2]) {
    Step step = {.selections = {selections[0], selections[1]}};
    const size_t shorter = size_min(before.length, after.length);
    while (step.head < shorter && before.start[step.head] == after.start[step.head])
        step.head++;
    while (step.head + step.tail < shorter &&
           before.start[before.length - 1 - step.tail] == after.start[after.length - 1 - step.tail])
        step.tail++;
    text_add(&step.middle[0],
             (Slice){before.start + step.head, before.length - step.head - step.tail});
    text_add(&step.middle[1],
             (Slice){after.start + step.head, after.length - step.head - step.tail});
    if (step.middle[0].failed || step.middle[1].failed ||
        !ARRAY_RESERVE(&history->steps, history->done + 1)) {
        free_step(&step);
        return false;
    }
    forget_from(history, history->done);
    history->saved = history->saved > history->done ? SIZE_MAX : history->saved;
    history->steps.items[history->done++] = step;
    history->steps.count = history->done;
    return true;
}

void history_note_methods(History *history, Method before, Method after) {
    Step *step = &ARRAY_LAST(&history->steps);
    step->sets_method = true;
    step->methods[0] = before;
    step->methods[1] = after;
}

bool history_can_go(const History *history, Direction direction) {
    return direction == HISTORY_BACK ? history->done > 0 : history->done < history->steps.count;
}

static const Step *next_step(const History *history, Direction direction) {
    return &history->steps.items[history->done - (direction == HISTORY_BACK)];
}

void history_peek(const History *history, Direction direction, Slice now, Text *bytes) {
    const Step *step = next_step(history, direction);
    text_add(bytes, (Slice){now.start, step->head});
    text_add(bytes, text_slice(&step->middle[direction == HISTORY_ON]));
    text_add(bytes, (Slice){now.start + now.length - step->tail, step->tail});
}

Selection history_go(History *history, Direction direction, Method *method) {
    const Step *step = next_step(history, direction);
    if (step->sets_method)
        *method = step->methods[direction == HISTORY_ON];
    history->done = direction == HISTORY_ON ? history->done + 1 : history->done - 1;
    return step->selections[direction == HISTORY_ON];
}

void history_free(History *history) {
    forget_from(history, 0);
    ARRAY_FREE(&history->steps);
    *history = (History){0};
}
