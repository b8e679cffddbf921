/* From a file's bytes to a DXF document. */
#ifndef PNSMOOTH_FORMATS_DXF_READ_READ_H
#define PNSMOOTH_FORMATS_DXF_READ_READ_H

#include "formats/dxf/read/document.h"

/* Whether it is DXF, or else DWG, which is refused with its own advice. */
bool dxf_detect(Slice file);
/* Whether what is referred to must stay. In a new file, nothing refers to it. */
typedef enum { TIES_KEPT, TIES_CUT } Ties;

/* `file` must outlive the document. Free the document also after a failure. */
bool dxf_read(DxfDocument *document, Slice file, Ties ties, Problem *problem);

#endif
