/* From a document and its edits back to bytes. */
#ifndef PNSMOOTH_FORMATS_SVG_XML_WRITE_H
#define PNSMOOTH_FORMATS_SVG_XML_WRITE_H

#include "formats/svg/xml/edit.h"

typedef struct {
    Slices pieces; /* of the document, the editors and `encoded` */

    Text encoded;
} Written;

/* In the document's own encoding, unpacked. What was not edited keeps its bytes. */
bool document_write(Edits *all_edits, size_t count, Written *written, Problem *problem);
/* In UTF-8 and without its XML declaration, for a renderer. */
bool document_write_plain(Edits *all_edits, size_t count, Written *written, Problem *problem);
bool written_equals(const Written *written, Slice bytes);
void written_free(Written *written);

#endif
