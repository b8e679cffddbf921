/* Turns the Bezier curves of a shape into points and normals, through which the scheme `fair`
 * draws the same outline to within the usual tolerance. */
#ifndef PNSMOOTH_EDITOR_OPEN_CURVES_H
#define PNSMOOTH_EDITOR_OPEN_CURVES_H

#include "editor/preview.h"

/* The outline is in the cage's coordinates. Replaces the dots, and keeps the preview up to date. */
bool cage_open_curves(Cage *cage, const Path *outline, Preview *preview, Problem *problem);

#endif
