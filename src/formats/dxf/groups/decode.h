/* The strings of a DXF file, as UTF-8. */
#ifndef PNSMOOTH_FORMATS_DXF_GROUPS_DECODE_H
#define PNSMOOTH_FORMATS_DXF_GROUPS_DECODE_H

#include "base/text.h"

/* `code_page` is the header's, such as ANSI_1252; or empty. Many writers use UTF-8 whatever it
 * says, so what is valid as that is taken for it. What cannot be shown becomes a question mark. */
void text_add_decoded(Text *text, Slice raw, Slice code_page);

/* Adds the words of a decoded TEXT or MTEXT, without their formatting. A paragraph ends in "\n". */
void text_add_unformatted(Text *text, Slice decoded, bool is_mtext);

#endif
