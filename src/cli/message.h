/* Everything that goes to standard error. Names and text from files are shown with their control
 * characters escaped, so that no file can command the terminal. */
#ifndef PNSMOOTH_CLI_MESSAGE_H
#define PNSMOOTH_CLI_MESSAGE_H

#include "base/platform/compiler.h"
#include "formats/request/terms.h"

#include <stdbool.h>

/* Who is told, and of which file. The dialog's user sees neither the program nor the file. */
typedef struct {
    Audience audience;
    const char *file; /* or NULL */
} Voice;

/* "pnsmooth: FILE:LINE: text"; `line` may be 0. */
void message(Voice voice, int line, const char *format, ...) FORMATTED(3, 4);
/* "FILE:NAME", a tab, and the figures as they are. `file` may be NULL. */
void message_row(const char *file, const char *name, const char *figures);
/* Also points to --help. Returns false. */
bool message_usage(const char *format, ...) FORMATTED(1, 2);

#endif
