/* Undo and redo. A step keeps only the stretch of bytes that it changed. */
#ifndef PNSMOOTH_EDITOR_HISTORY_H
#define PNSMOOTH_EDITOR_HISTORY_H

#include "base/text.h"
#include "engine/subdivide/method.h"

typedef struct {
    size_t shape, dot;
} Selection;

typedef struct {
    size_t head, tail; /* how many bytes are the same at each end */
    Text middle[2];    /* before and after */
    Selection selections[2];
    bool sets_method; /* it also chose the method for new shapes */
    Method methods[2];
} Step;

typedef struct {
    ARRAY_OF(Step) steps;
    size_t done;  /* how many of them are */
    size_t saved; /* how many were when it was saved; SIZE_MAX if those are gone */
} History;

typedef enum { HISTORY_BACK, HISTORY_ON } Direction;

/* Forgets what was undone. Returns false when memory runs out. */
bool history_add(History *history, Slice before, Slice after, const Selection selections[2]);
/* The last step also changed the method for new shapes. */
void history_note_methods(History *history, Method before, Method after);
bool history_can_go(const History *history, Direction direction);
/* The bytes one step from `now`. */
void history_peek(const History *history, Direction direction, Slice now, Text *bytes);
/* Takes that step, and returns what was selected there. Sets the method if the step changed it. */
Selection history_go(History *history, Direction direction, Method *method);
void history_free(History *history);

#endif
