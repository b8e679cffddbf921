/* The first pass over a file: that it is whole, and which handles it uses and refers to. */
#ifndef PNSMOOTH_FORMATS_DXF_READ_SCAN_H
#define PNSMOOTH_FORMATS_DXF_READ_SCAN_H

#include "formats/dxf/read/document.h"

/* The handles that something depends on, sorted. */
typedef ARRAY_OF(uint64_t) Referred;

/* Cuts `*groups` off at the file's EOF. Sets the document's next handle. */
bool file_scan(DxfDocument *document, Slice *groups, Referred *referred, Problem *problem);
bool handle_is_referred(const Referred *referred, uint64_t handle);

#endif
