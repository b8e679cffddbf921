/* Turns a file's bytes into UTF-8 and back. Done here and not by libxml2 so that positions in the
 * parsed text are positions in a buffer that can be edited. */
#ifndef PNSMOOTH_FORMATS_SVG_XML_ENCODING_H
#define PNSMOOTH_FORMATS_SVG_XML_ENCODING_H

#include "base/problem.h"
#include "base/text.h"

typedef struct {
    char name[40]; /* for iconv; empty for UTF-8 */
    Slice mark;    /* the byte-order mark, if there was one */
} Encoding;

/* Sets `*text` to the UTF-8 without its mark: a part of `bytes`, or else of `converted`. */
bool encoding_decode(Slice bytes, Encoding *encoding, Text *converted, Slice *text,
                     Problem *problem);
/* For an encoding other than UTF-8; without the mark. The pieces are parts of the old text, in
 * order, and new text. The former keep their bytes, of which some characters have a choice. */
bool encoding_encode(const Encoding *encoding, Slice old_bytes, Slice old_text,
                     const Slices *pieces, Text *bytes, Problem *problem);

int line_at(Slice text, size_t offset);

#endif
