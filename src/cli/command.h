/* One run of the program, from its arguments to its status. */
#ifndef PNSMOOTH_CLI_COMMAND_H
#define PNSMOOTH_CLI_COMMAND_H

#include "cli/plan.h"

Status command_line_run(int argc, char **argv);

#endif
