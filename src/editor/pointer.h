/* What the pointer does to a session. Points are on the screen. */
#ifndef PNSMOOTH_EDITOR_POINTER_H
#define PNSMOOTH_EDITOR_POINTER_H

#include "editor/session.h"

/* In pixels. */
#define NORMAL_LENGTH 34.0

typedef struct {
    Point at;
    bool again;  /* it is the second press of a double click */
    bool gentle; /* it only selects, and ends a line that is being drawn */
    bool adds;   /* it chooses more dots; while drawing, it places a corner */
    bool aligns; /* to a neighbour's x or y, or a normal to 15 degrees */
} Pointing;

void pointer_press(Session *session, Pointing pointing);
/* Starts to drag the page, whatever is under the pointer. */
void pointer_grab_page(Session *session, Point at);
void pointer_move(Session *session, Pointing pointing);
void pointer_release(Session *session);
void pointer_leave(Session *session);

/* What a press there would take hold of in the selected shape, and which dot that belongs to. */
Grip pointer_target(const Session *session, Point at, size_t *dot);
/* Whether the handle of that dot is there to be turned. */
bool pointer_may_turn(const Session *session, size_t dot);
/* Where on the page new dots snap to: the x of its middle. */
double pointer_middle(const Session *session);

#endif
