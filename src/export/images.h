/* The images that a drawing links to, which librsvg leaves out silently if it may not read them. */
#ifndef PNSMOOTH_EXPORT_IMAGES_H
#define PNSMOOTH_EXPORT_IMAGES_H

#include "xml/document.h"

/* Warns of each that is missing, or outside the folder of `path`. False when memory runs out. */
bool images_check(const Document *document, const char *path, Problems *warnings);

#endif
