/* What is said of a file besides its warnings and errors. */
#ifndef PNSMOOTH_CLI_NOTES_H
#define PNSMOOTH_CLI_NOTES_H

#include "cli/message.h"
#include "formats/request/report.h"

/* Why nothing was smoothed, and what would help. */
void note_hint(Voice voice, Idleness idleness);
void note_openings(Voice voice, const Openings *openings);
void note_coarse_holes(Voice voice, size_t count);
void note_summary(Voice voice, const Report *report);

/* `file` is NULL if there is only one. */
void note_accounts(const char *file, const Report *report);

#endif
