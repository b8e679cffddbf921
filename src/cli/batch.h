/* Runs the jobs side by side, and reports on them in their order. */
#ifndef PNSMOOTH_CLI_BATCH_H
#define PNSMOOTH_CLI_BATCH_H

#include "cli/plan.h"

Status batch_run(const Options *options, Jobs *jobs);

#endif
