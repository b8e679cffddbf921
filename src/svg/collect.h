/* Makes a shape of every element with an outline, and decides what may be done to each. */
#ifndef PNSMOOTH_SVG_COLLECT_H
#define PNSMOOTH_SVG_COLLECT_H

#include "svg/artwork.h"

/* Free the artwork also after a failure. */
bool artwork_collect(Artwork *artwork, Document *document, const Request *request,
                     Problem *problem);

#endif
