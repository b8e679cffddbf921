#include "cli/batch.h"
#include "cli/dialog.h"
#include "cli/help.h"
#include "cli/message.h"
#include "files/process.h"
#include "formats/render/helper.h"

#include <errno.h>
#include <stdio.h>

static Status print(const char *text) {
    if (fputs(text, stdout) != EOF && fflush(stdout) == 0)
        return STATUS_DONE;
    message((Voice){0}, 0, "cannot write standard output: %s", strerror(errno));
    return STATUS_FAILED;
}

static Status smooth_files(const Options *options) {
    Jobs jobs = {0};
    Status status = plan_jobs(options, &jobs);
    if (status == STATUS_DONE)
        status = batch_run(options, &jobs);
    jobs_free(&jobs);
    return status;
}

int main(int argc, char **argv) {
    process_prepare();
    helper_serve_if_asked(argc, argv);
    Options options;
    Status status = STATUS_USAGE;
    Arena arena = {0};
    if (argc > 1 && strcmp(argv[1], DIALOG_ARGUMENT) == 0
            ? dialog_parse(&options, argc, argv, &arena)
            : options_parse(&options, argc, argv))
        status = options.action == ACTION_SMOOTH
                     ? smooth_files(&options)
                     : print(options.action == ACTION_HELP ? help_text() : version_text());
    options_free(&options);
    arena_free(&arena);
    return (int)status;
}
