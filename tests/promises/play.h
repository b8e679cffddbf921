/* Smooths a scene as the command line would, and checks the result. */
#ifndef PNSMOOTH_TESTS_PROMISES_PLAY_H
#define PNSMOOTH_TESTS_PROMISES_PLAY_H

#include "promises/check.h"
#include "promises/scene.h"

/* Aborts on a result that is malformed or not finite. */
void scene_play(const Scene *scene, Tally *tally);
/* `options` are words, with a space before each. */
void result_tally(Slice given, const char *options, Slice result, Tally *tally);

#endif
