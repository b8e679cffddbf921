/* Tells whether a contour is one whole circle. A polygon never is: whether that is a faceted circle
 * is for smoothing to say. */
#ifndef PNSMOOTH_FORMATS_CUTTING_ROUND_H
#define PNSMOOTH_FORMATS_CUTTING_ROUND_H

#include "formats/cutting/contour.h"

typedef struct {
    Point centre;
    double radius;
} Round;

bool contour_is_round(const Contour *contour, Round *circle);

#endif
