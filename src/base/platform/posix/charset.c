#include "base/platform/charset.h"

#include <errno.h>
#include <iconv.h>
#include <locale.h>
#include <stdint.h>
#include <wctype.h>

Converter *converter_open(const char *from, const char *to) {
    iconv_t converter = iconv_open(to, from);
    return (intptr_t)converter == -1 ? NULL : (Converter *)converter;
}

int converter_run(Converter *converter, Slice *input, char *out, size_t room, size_t *made) {
    char *in = (char *)input->start; /* iconv does not write to it */
    size_t left = room;
    const size_t result = iconv((iconv_t)converter, &in, &input->length, &out, &left);
    input->start = in;
    *made = room - left;
    return result == (size_t)-1 ? errno : 0;
}

void converter_close(Converter *converter) {
    if (converter)
        iconv_close((iconv_t)converter);
}

void text_add_folded(Text *folded, Slice text) {
    /* Without this locale, only ASCII letters are folded. */
    locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    while (text.length > 0) {
        const wint_t code = utf8_take(&text);
        const wint_t lower = unicode ? towlower_l(code, unicode) : towlower(code);
        text_add(folded, (Slice){(const char *)&lower, sizeof lower});
    }
    if (unicode)
        freelocale(unicode);
}
