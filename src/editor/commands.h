/* What menus, buttons and keys do to a session. */
#ifndef PNSMOOTH_EDITOR_COMMANDS_H
#define PNSMOOTH_EDITOR_COMMANDS_H

#include "editor/session.h"

typedef enum {
    COMMAND_UNDO,
    COMMAND_REDO,
    COMMAND_NEW_SHAPE,
    COMMAND_FINISH, /* drawing; or takes the curve that is proposed */
    COMMAND_ESCAPE,
    COMMAND_NEXT_DOT,
    COMMAND_PREVIOUS_DOT,
    COMMAND_ALL_DOTS,
    COMMAND_NEXT_SHAPE,
    COMMAND_PREVIOUS_SHAPE,

    COMMAND_CORNER,
    COMMAND_AUTOMATIC,
    COMMAND_TURN_LEFT,
    COMMAND_TURN_RIGHT,
    COMMAND_INSERT,
    COMMAND_DELETE_DOT,
    COMMAND_DELETE, /* the dot, or if none is selected the shape */
    COMMAND_EXTEND,

    COMMAND_CLOSE,
    COMMAND_OPEN,
    COMMAND_REFLECT,
    COMMAND_SYMMETRY,
    COMMAND_OPEN_CURVES,
    COMMAND_RELEASE, /* takes its handles away */
    COMMAND_MIRROR_COPY,
    COMMAND_DUPLICATE,
    COMMAND_FLIP_ACROSS,
    COMMAND_FLIP_OVER,
    COMMAND_TO_FRONT,
    COMMAND_TO_BACK,
    COMMAND_DELETE_SHAPE,

    COMMAND_ZOOM_IN,
    COMMAND_ZOOM_OUT,
    COMMAND_FIT_PAGE,
    COMMAND_FIT_SHAPE,
    COMMAND_COMB,
    COMMAND_COUNT
} Command;

bool command_applies(const Session *session, Command command);
/* Does nothing unless it applies. */
void command_run(Session *session, Command command);

/* Makes the selected dot a corner if it is smooth, and smooth if it is a corner, with no hint if
 * that is enough. */
void command_overrule(Session *session);

enum { POSITION_DECIMALS = 3 };

/* Of the selected dot, in the units of the drawing's root. The other chosen dots move with it. */
Point command_position(const Session *session);
void command_set_position(Session *session, Point position);

/* Moves the chosen dots, or else the shape, or else the view. A row of nudges is one step, which
 * session_commit ends. */
void command_nudge(Session *session, Point pixels);
/* These set the selected shape's, and that of the next new one. */
void command_set_rule(Session *session, Rule rule);
void command_set_look(Session *session, const Look *look, LookPart part);

#endif
