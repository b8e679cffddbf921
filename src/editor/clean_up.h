/* Clean Up: --refit --denoise on the chosen shapes, or on all if none is. */
#ifndef PNSMOOTH_EDITOR_CLEAN_UP_H
#define PNSMOOTH_EDITOR_CLEAN_UP_H

#include "editor/session.h"

#define GREATEST_STRENGTH 4.0

/* The length that is removed, over the noise that was measured. Zero once anything else has been
 * edited or chosen. */
double clean_up_strength(const Session *session);
/* Replaces the last strength, if that still stands, so that all together are one step. */
void clean_up_set_strength(Session *session, double strength);
/* Rounds the selected dot, if it is a sharp corner, and leaves the rest of its edges as they are.
 * Returns whether it did. */
bool clean_up_round_corner(Session *session);

#endif
