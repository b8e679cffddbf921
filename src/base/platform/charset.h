/* Encodings of text, and its case. */
#ifndef PNSMOOTH_BASE_PLATFORM_CHARSET_H
#define PNSMOOTH_BASE_PLATFORM_CHARSET_H

#include "base/text.h"

typedef struct Converter Converter;

/* One of the two is "UTF-8". NULL if the other is unknown. */
Converter *converter_open(const char *from, const char *to);
/* Converts whole characters into the `room` bytes at `out`, and consumes them. Sets `*made`.
 * Returns 0 at the end of the input; E2BIG, EILSEQ, or EINVAL for half a character. */
int converter_run(Converter *converter, Slice *input, char *out, size_t room, size_t *made);
void converter_close(Converter *converter);

/* Adds bytes that are the same for two UTF-8 texts if those differ only in case. The user's locale
 * has no say. */
void text_add_folded(Text *folded, Slice text);

#endif
