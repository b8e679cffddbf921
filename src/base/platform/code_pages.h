/* The system's own tables of the encodings that are not Unicode, for by_character.c. */
#ifndef PNSMOOTH_BASE_PLATFORM_CODE_PAGES_H
#define PNSMOOTH_BASE_PLATFORM_CODE_PAGES_H

#include "base/text.h"

enum { LONGEST_CHARACTER = 4, NO_CHARACTER = -1 };

/* A positive number for it; zero if it is unknown. */
int code_page_named(const char *name);
/* The character that those bytes are exactly; or NO_CHARACTER. */
int32_t code_page_read(int page, Slice bytes);
/* Returns how many bytes spell it; zero if none do. */
size_t code_page_spell(int page, int32_t code, char bytes[LONGEST_CHARACTER]);

#endif
