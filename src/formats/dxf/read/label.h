/* A TEXT or an MTEXT, as well as it can be shown without its font. */
#ifndef PNSMOOTH_FORMATS_DXF_READ_LABEL_H
#define PNSMOOTH_FORMATS_DXF_READ_LABEL_H

#include "formats/dxf/read/document.h"
#include "formats/dxf/read/fields.h"
#include "formats/outline/outline.h"

/* Its map leads into the entity's block, and its words are added to `words`. */
Label label_of(const DxfDocument *document, const Entity *entity, const Fields *fields,
               Text *words);

#endif
