/* From a file's bytes to a document: unpacks, decodes and parses them. */
#ifndef PNSMOOTH_FORMATS_SVG_XML_READ_H
#define PNSMOOTH_FORMATS_SVG_XML_READ_H

#include "formats/svg/xml/document.h"

/* Call once, before any thread reads a document. */
void documents_prepare(void);

/* `file` must outlive the document. Free the document also after a failure. */
bool document_read(Document *document, Slice file, Problem *problem);

#endif
