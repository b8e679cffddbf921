/* Everything that goes to standard error. Names and text from files are shown with their control
 * characters escaped, so that no file can command the terminal. */
#ifndef PNSMOOTH_CLI_MESSAGE_H
#define PNSMOOTH_CLI_MESSAGE_H

#include "svg/report.h"

/* "pnsmooth: FILE:LINE: text"; `file` may be NULL and `line` 0. */
void message(const char *file, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Also points to --help. Returns false. */
bool message_usage(const char *format, ...) __attribute__((format(printf, 1, 2)));

void message_hint(const char *file, Idleness idleness);
void message_openings(const char *file, const Openings *openings);
void message_coarse_holes(const char *file, size_t count);
void message_summary(const char *file, const Report *report);

#endif
