/* The text of a DXF file, in the version of AutoCAD 2007: the first with both true colour and
 * UTF-8. Hand-written because dxflib and libdxfrw are C++, and two kinds of entity need little. */
#ifndef PNSMOOTH_FORMATS_DXF_DXF_FILE_H
#define PNSMOOTH_FORMATS_DXF_DXF_FILE_H

#include "formats/dxf/bulges.h"
#include "formats/dxf/layers.h"
#include "formats/dxf/round.h"

/* The entities so far, and what the next one is drawn with. A failure to allocate shows in the end.
 */
typedef struct {
    const Layers *layers;
    Text entities;
    size_t entity_count;
    uint32_t layer;
    Colour colour;
    int colour_index; /* 0 until a pen is chosen */
    int decimals;
} DxfFile;

void dxf_choose_pen(DxfFile *file, uint32_t layer, Colour colour);
void dxf_add_circle(DxfFile *file, const Round *circle);
void dxf_add_polyline(DxfFile *file, const Bulges *bulges, bool closed);
/* Writes the whole file. Returns false if memory ran out, now or earlier. */
bool dxf_finish(const DxfFile *file, Box extent, Text *output);

#endif
