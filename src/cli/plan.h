/* Works out, before any work, where each result is to go and in which format. */
#ifndef PNSMOOTH_CLI_PLAN_H
#define PNSMOOTH_CLI_PLAN_H

#include "cli/job.h"

typedef enum { STATUS_DONE, STATUS_FAILED, STATUS_USAGE } Status;

typedef ARRAY_OF(Job) Jobs;

/* Reports what it finds wrong. Free the jobs also then. */
Status plan_jobs(const Options *options, Jobs *jobs);
void jobs_free(Jobs *jobs);

#endif
