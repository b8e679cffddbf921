#include "base/platform/charset.h"

#include "base/platform/code_pages.h"
#include "base/platform/windows/names.h"

enum {
    ASCII = 20127,
    ISO_8859 = 28590,
    HIGH_HALF = 0xD800,
    LOW_HALF = 0xDC00,
    BEYOND_16_BITS = 0x10000
};

int code_page_named(const char *name) {
    static const struct {
        const char *names;
        int page;
    } pages[] = {{"ascii usascii ansix3.41968", ASCII},
                 {"latin1", ISO_8859 + 1},
                 {"latin2", ISO_8859 + 2},
                 {"shiftjis sjis", 932},
                 {"gbk gb2312", 936},
                 {"gb18030", 54936},
                 {"euckr", 949},
                 {"big5", 950},
                 {"eucjp", 20932},
                 {"koi8r", 20866},
                 {"koi8u", 21866},
                 {"macintosh", 10000},
                 {"tis620", 874}};
    char plain[32] = "";
    size_t length = 0;
    for (; *name && length + 1 < sizeof plain; name++)
        if (*name != '-' && *name != '_')
            plain[length++] = (char)(*name >= 'A' && *name <= 'Z' ? *name - 'A' + 'a' : *name);
    Slice rest = {plain, length};
    for (size_t i = 0; i < COUNT_OF(pages); i++)
        if (slice_is_among(rest, slice_of(pages[i].names)))
            return pages[i].page;
    const bool iso = slice_take(&rest, "iso8859");
    const bool numbered =
        iso || slice_take(&rest, "cp") || slice_take(&rest, "windows") || slice_take(&rest, "ibm");
    const int number = numbered ? (int)(strtoul(rest.start, NULL, 10) % 100000) : 0;
    const int page = iso ? ISO_8859 + number : number;
    return number > 0 && page > CP_THREAD_ACP && IsValidCodePage((UINT)page) ? page : 0;
}

int32_t code_page_read(int page, Slice bytes) {
    wchar_t units[2];
    const int count = MultiByteToWideChar((UINT)page, MB_ERR_INVALID_CHARS, bytes.start,
                                          (int)bytes.length, units, 2);
    if (count == 2 && IS_SURROGATE_PAIR(units[0], units[1]))
        return BEYOND_16_BITS + (units[0] - HIGH_HALF) * 1024 + units[1] - LOW_HALF;
    return count == 1 && !(page == ASCII && (unsigned char)*bytes.start >= 0x80) ? units[0]
                                                                                 : NO_CHARACTER;
}

/* Windows would spell a character that is only like it. */
size_t code_page_spell(int page, int32_t code, char bytes[LONGEST_CHARACTER]) {
    const bool paired = code >= BEYOND_16_BITS;
    const wchar_t units[2] = {(wchar_t)(paired ? HIGH_HALF + (code - BEYOND_16_BITS) / 1024 : code),
                              (wchar_t)(LOW_HALF + code % 1024)};
    const size_t length = (size_t)WideCharToMultiByte((UINT)page, 0, units, 1 + paired, bytes,
                                                      LONGEST_CHARACTER, NULL, NULL);
    return length > 0 && code_page_read(page, (Slice){bytes, length}) == code ? length : 0;
}

void text_add_folded(Text *folded, Slice text) {
    wchar_t *wide = wide_of(text);
    folded->failed |= !wide;
    if (wide)
        text_add(folded, (Slice){(const char *)CharLowerW(wide), wcslen(wide) * sizeof *wide});
    free(wide);
}
