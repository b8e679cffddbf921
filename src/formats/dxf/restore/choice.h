/* --id and --skip in a DXF, where they name a layer, a block or an entity's handle. */
#ifndef PNSMOOTH_FORMATS_DXF_RESTORE_CHOICE_H
#define PNSMOOTH_FORMATS_DXF_RESTORE_CHOICE_H

#include "formats/dxf/restore/dxf_drawing.h"

/* Fixes the shapes that are not chosen. A handle stands for its entity's whole row. Fails if a name
 * is not in the file. */
bool shapes_choose(DxfDrawing *dxf, Problem *problem);

#endif
