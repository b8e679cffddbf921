/* Finds, before any work, the jobs whose results would replace one another, or an input. */
#ifndef PNSMOOTH_CLI_CLASHES_H
#define PNSMOOTH_CLI_CLASHES_H

#include "cli/plan.h"

/* In place, a file named twice (as through a link) is done once. Any other clash is wrong usage. */
Status clashes_settle(const Options *options, Jobs *jobs);

#endif
