/* Choosing dots of the selected shape, and changing the chosen ones in its cage. Their partners
 * follow. The selected dot is always among them. */
#ifndef PNSMOOTH_EDITOR_DOTS_H
#define PNSMOOTH_EDITOR_DOTS_H

#include "editor/session.h"

bool dots_is_chosen(const Session *session, size_t dot);
size_t dots_count_chosen(const Session *session);
/* Adds a dot to the chosen ones, or takes it out. */
void dots_choose(Session *session, size_t dot, bool chosen);
/* Adds those in a box of the page. */
void dots_choose_within(Session *session, Box box);

/* Puts the selected dot there, in the shape's coordinates; the others move as far. */
void dots_move(Session *session, Point to);
void dots_give_hint(Session *session, Hint hint);
void dots_toggle_corner(Session *session);
/* Of the selected dot alone; the normal is on the page. */
void dots_set_normal(Session *session, Point normal);
void dots_delete(Session *session);

/* Both select the new dot, and return false when memory runs out. */
bool dots_insert(Session *session, size_t after, Point on_page);
/* On the curve, in the middle of the edge after the selected dot. */
bool dots_insert_halfway(Session *session);

#endif
