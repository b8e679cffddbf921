/* The changes that may make a window cheaper: merging, splitting or dropping pieces, changing their
 * kind, and making or rounding a corner. */
#ifndef PNSMOOTH_ENGINE_DENOISE_EDITS_H
#define PNSMOOTH_ENGINE_DENOISE_EDITS_H

#include "engine/denoise/window.h"

/* Tries them on piece `centre` of a fitted window, and on its start. Returns whether one was made.
 */
bool window_edit(Window *window, int centre, const PieceFit *task);

#endif
