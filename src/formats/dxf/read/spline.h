/* A SPLINE as cubics: exactly, if it is a polynomial of up to the third degree. One that has only
 * fit points gets a curve through them, which may differ a little from its maker's. */
#ifndef PNSMOOTH_FORMATS_DXF_READ_SPLINE_H
#define PNSMOOTH_FORMATS_DXF_READ_SPLINE_H

#include "formats/dxf/read/figure.h"

/* It is flat if its heights are within `level` of the first, which becomes `*height`. */
FigureState spline_add(const Fields *fields, GroupReader groups, Path *path, double level,
                       double *height);

#endif
