/* Draws the input, its vertices and the kept corners over the result. */
#ifndef PNSMOOTH_SVG_COMPARE_H
#define PNSMOOTH_SVG_COMPARE_H

#include "svg/artwork.h"
#include "xml/edit.h"

/* Replaces the overlay of an earlier run. */
void compare_write(const Artwork *artwork, Editor *editor);

#endif
