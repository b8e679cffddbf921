#include "base/platform/charset.h"

#include "base/platform/code_pages.h"
#include "base/platform/web/host.h"

#include <wctype.h>

enum { FIRST_BEYOND_ASCII = 0x80 };

int code_page_named(const char *name) {
    return host_code_page(name);
}

int32_t code_page_read(int page, Slice bytes) {
    return bytes.length == 1 && (unsigned char)*bytes.start < FIRST_BEYOND_ASCII
               ? *bytes.start
               : host_decode(page, bytes.start, bytes.length);
}

/* JavaScript can only decode these, so the spelling is searched for. New text is nearly all ASCII.
 */
size_t code_page_spell(int page, int32_t code, char bytes[LONGEST_CHARACTER]) {
    for (int32_t trial = code < FIRST_BEYOND_ASCII ? code : FIRST_BEYOND_ASCII; trial <= UINT16_MAX;
         trial = trial == UINT8_MAX ? FIRST_BEYOND_ASCII * 256 : trial + 1) {
        const size_t length = trial > UINT8_MAX ? 2 : 1;
        bytes[0] = (char)(trial / 256);
        bytes[length - 1] = (char)(trial % 256);
        if (code_page_read(page, (Slice){bytes, length}) == code)
            return length;
    }
    return 0;
}

/* musl folds all of Unicode, whatever the locale. */
void text_add_folded(Text *folded, Slice text) {
    while (text.length > 0)
        text_add_utf8(folded, (uint32_t)towlower((wint_t)utf8_take(&text)));
}
