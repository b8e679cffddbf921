/* libxml2 parses on one thread. Meanwhile the others parse whatever looks like geometry in the raw
 * bytes. A guess is used only if the document then has an attribute at that very place. */
#ifndef PNSMOOTH_FORMATS_SVG_READ_READ_AHEAD_H
#define PNSMOOTH_FORMATS_SVG_READ_READ_AHEAD_H

#include "formats/svg/layout/svg_drawing.h"

typedef struct {
    Slice text;
    Tag tag;
    int decimals;
    Path path; /* straightened, as a shape's is */
} Guess;

typedef ARRAY_OF(Guess) Guesses;

typedef struct {
    Slice file;
    Guesses *chunks; /* each for a part of the file, in order */
    size_t count;
} ReadAhead;

/* As document_read. The paths are put in `arenas`, one for each worker. Free `ahead` also after a
 * failure. */
bool read_ahead(ReadAhead *ahead, Document *document, Slice file, Arena *arenas, size_t workers,
                Problem *problem);
/* NULL if the element's geometry has not been read. */
const Guess *read_ahead_find(const ReadAhead *ahead, const Document *document,
                             const Source *source);
void read_ahead_free(ReadAhead *ahead);

#endif
