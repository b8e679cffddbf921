/* Fills a document's tables from libxml2's SAX events. libxml2 is told to accept huge values, which
 * also lifts its own guards, so the limits on nesting and entities are kept here. Nothing external
 * is ever loaded. */
#ifndef PNSMOOTH_FORMATS_SVG_XML_PARSE_H
#define PNSMOOTH_FORMATS_SVG_XML_PARSE_H

#include "formats/svg/xml/document.h"

bool document_parse(Document *document, Problem *problem);

#endif
