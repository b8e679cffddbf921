#include "cli/command.h"

#include "cli/batch.h"
#include "cli/dialog.h"
#include "cli/help.h"
#include "cli/message.h"

static Status print(const char *text) {
    Slice whole = slice_of(text);
    const int error = file_write(NULL, (Destination){NULL, false}, &(Slices){&whole, 1, 1});
    if (error != 0)
        message((Voice){0}, 0, "cannot write standard output: %s", error_text(error));
    return error == 0 ? STATUS_DONE : STATUS_FAILED;
}

static Status smooth_files(const Options *options) {
    Jobs jobs = {0};
    Status status = plan_jobs(options, &jobs);
    if (status == STATUS_DONE)
        status = batch_run(options, &jobs);
    jobs_free(&jobs);
    return status;
}

Status command_line_run(int argc, char **argv) {
    Options options;
    Status status = STATUS_USAGE;
    Arena arena = {0};
    if (dialog_is_asked(argc, argv) ? dialog_parse(&options, argc, argv, &arena)
                                    : options_parse(&options, argc, argv))
        status = options.action == ACTION_SMOOTH
                     ? smooth_files(&options)
                     : print(options.action == ACTION_HELP ? help_text() : version_text());
    options_free(&options);
    arena_free(&arena);
    return status;
}
