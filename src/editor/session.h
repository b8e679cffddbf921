/* The state of the editor, which knows nothing of windows. The selected shape is changed in its
 * cage, which is quick, and is committed to the sheet when a gesture ends. What fails leaves the
 * sheet as it was, and says why in `notice`. */
#ifndef PNSMOOTH_EDITOR_SESSION_H
#define PNSMOOTH_EDITOR_SESSION_H

#include "editor/history.h"
#include "editor/preview.h"
#include "editor/revise.h"
#include "editor/view.h"

#define NEW_SHAPE (SIZE_MAX - 1) /* it has under two dots, and is not yet in the sheet */
#define NO_DOT SIZE_MAX

typedef enum { GRIP_NONE, GRIP_DOT, GRIP_NORMAL, GRIP_SHAPE, GRIP_PAGE, GRIP_BAND } Grip;

/* From pressing the button to letting it go. */
typedef struct {
    Grip grip;
    Point pressed, last; /* on the screen */
    Point offset; /* on the page: from the pointer to its dot; or where the shape's first dot was */
    bool dragged;
    bool acts_on_click; /* if it is no drag, it overrules the corner, or selects nothing */
    bool adds_shape;    /* or it chooses the shape under it too */
} Gesture;

/* Shapes that are chosen beside the selected one. */
typedef ARRAY_OF(size_t) Company;

typedef struct {
    bool active; /* a click then overrules a corner */
    double strength;
    double noise;          /* on the page */
    unsigned long edition; /* of the sheet that it made; zero once another shape is chosen */
    size_t steps;          /* of the history, before it */
} Cleaning;

typedef struct {
    Sheet *sheet;
    Sheet *restored; /* the same, restored; NULL until a polyline is chosen */
    History history;
    View view;

    Selection selection;
    ARRAY_OF(bool) chosen; /* for each dot, whether it is selected too; or empty */
    Company company;
    Cleaning cleaning;
    Cage cage;
    Preview preview; /* while drawing, with a further dot at the pointer */
    Look look;       /* of the selected shape, or for the next new one */
    Method method;   /* for the next new one */

    Way extending; /* while drawing: on which side of the selected dot clicks add more */
    Gesture gesture;
    bool uncommitted;
    bool shows_comb;

    unsigned long edition; /* counts the sheets */
    unsigned long scenery; /* counts the changes to what is below and above the selected shape */
    Problem notice;
} Session;

/* Takes the sheet over, and forgets any earlier one. The session is zero, or has been begun. */
void session_begin(Session *session, Sheet *sheet);
void session_free(Session *session);

bool session_is_modified(const Session *session);
bool session_has_shape(const Session *session);
/* The selected shape has no handles yet: its curve, or its points, are only shown. */
bool session_is_proposing(const Session *session);
/* The selected dot, or NULL. */
Dot *session_dot(const Session *session);

void session_select(Session *session, Selection selection);
/* Whether it is the selected shape, or in its company. */
bool session_is_chosen(const Session *session, size_t shape);
/* Adds a shape to that company, or takes it out. With none selected, selects it. */
void session_choose_too(Session *session, size_t shape, bool chosen);
void session_start_shape(Session *session);
void session_stop_drawing(Session *session);

/* From the page to the cage's coordinates, rounded to what the view can show. */
Point session_place(Session *session, Point on_page);
/* Applies a map of the page to the cage. */
void session_transform(Session *session, Affine map);
/* Call after changing the cage; `ok` is false if memory ran out on the way. */
void session_changed(Session *session, bool ok);
void session_commit(Session *session);
void session_commit_copy(Session *session);
/* Puts the cage back as the sheet has it. */
void session_abandon(Session *session);
/* Makes the revision the sheet, if `ok`, as one step. Frees it. */
void session_adopt(Session *session, Revision *revision, bool ok);
void session_travel(Session *session, Direction direction);

#endif
