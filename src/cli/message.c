#include "cli/message.h"

#include "base/platform/files.h"

#include <stdarg.h>
#include <stdio.h>

/* Not from the heap, so that running out of memory can still be reported. */
enum { LONGEST_MESSAGE = 4600 };

static void put_escaped(Slice text, char end) {
    char line[4 * LONGEST_MESSAGE + 2];
    size_t used = 0;
    while (text.length > 0) {
        const unsigned char *bytes = (const unsigned char *)text.start;
        const size_t length = utf8_length(text);
        if (length == 0 || utf8_is_control(text)) {
            used += (size_t)snprintf(line + used, sizeof line - used, "\\x%02X", bytes[0]);
            slice_advance(&text, 1);
        } else {
            memcpy(line + used, text.start, length);
            used += length;
            slice_advance(&text, length);
        }
    }
    line[used++] = end;
    errors_write((Slice){line, used});
}

FORMATTED(3, 0)
static void put_message(Voice voice, int line, const char *format, va_list arguments) {
    char text[LONGEST_MESSAGE];
    const char *file = voice.file;
    const int used = voice.audience == AUDIENCE_DIALOG ? 0
                     : !file                           ? snprintf(text, sizeof text, "pnsmooth: ")
                     : line > 0 ? snprintf(text, sizeof text, "pnsmooth: %.4096s:%d: ", file, line)
                                : snprintf(text, sizeof text, "pnsmooth: %.4096s: ", file);
    (void)vsnprintf(text + used, sizeof text - (size_t)used, format, arguments);
    put_escaped(slice_of(text), '\n');
}

void message(Voice voice, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_message(voice, line, format, arguments);
    va_end(arguments);
}

void message_row(const char *file, const char *name, const char *figures) {
    char text[LONGEST_MESSAGE];
    (void)snprintf(text, sizeof text, "%s%s%s", file ? file : "", file ? ":" : "", name);
    put_escaped(slice_of(text), '\t');
    (void)snprintf(text, sizeof text, "%s\n", figures);
    errors_write(slice_of(text));
}

bool message_usage(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_message((Voice){0}, 0, format, arguments);
    va_end(arguments);
    put_escaped(slice_of("Try 'pnsmooth --help' for more information."), '\n');
    return false;
}
