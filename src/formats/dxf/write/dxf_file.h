/* The text of a new DXF file: in the version of AutoCAD 2007, the first with both true colour and
 * UTF-8, or in R12, which every program reads. */
#ifndef PNSMOOTH_FORMATS_DXF_WRITE_DXF_FILE_H
#define PNSMOOTH_FORMATS_DXF_WRITE_DXF_FILE_H

#include "formats/dxf/write/entities.h"
#include "formats/dxf/write/layers.h"

/* The entities so far, and what the next one is drawn with. A failure to allocate shows in the end.
 */
typedef struct {
    EntityPen pen;
    const Layers *layers;
    bool is_r12;
    int units;
    GroupText entities;
    size_t entity_count;
    uint32_t layer;
    Colour colour;
    int colour_index; /* 0 until a pen is chosen */
} DxfFile;

/* `units` is a code of $INSUNITS. */
void dxf_begin(DxfFile *file, const Layers *layers, DxfVersion version, int units);
void dxf_choose_pen(DxfFile *file, uint32_t layer, Colour colour);
/* Sets `*output` to the whole file. Returns false if memory ran out, now or earlier. */
bool dxf_finish(const DxfFile *file, Box extent, Text *output);

#endif
