#include "cli/plan.h"

#include "cli/clashes.h"
#include "cli/message.h"

static char *name_in_directory(const Options *options, const char *input) {
    Slice name = slice_of(input + folder_length(input));
    const bool renames = options->format != FORMAT_UNSET;
    const Format own = format_of_file(name.start);
    if (renames && (own == FORMAT_SVG || own == FORMAT_SVGZ || own == FORMAT_DXF))
        name = slice_between(name.start, strrchr(name.start, '.'));
    Text path = {0};
    text_format(&path, "%s/%.*s%s", options->output_directory, (int)name.length, name.start,
                renames ? format_ending(options->format) : "");
    if (!text_string(&path))
        text_free(&path);
    return path.items;
}

static bool add_job(const Options *options, const char *input, Jobs *jobs) {
    const char *output = options->in_place ? input : options->output;
    if (output && !options->in_place && strcmp(output, "-") == 0)
        output = NULL;
    Job job = {
        .input = input, .format = options->format, .format_named = options->format != FORMAT_UNSET};
    job.output = options->output_directory && input ? name_in_directory(options, input)
                 : output                           ? strdup(output)
                                                    : NULL;
    if (job.format == FORMAT_UNSET && !options->in_place) {
        const Format named = job.output ? format_of_file(job.output) : FORMAT_UNSET;
        /* In a directory the name is the input's, which says nothing of what that holds. */
        job.format_named = named != FORMAT_UNSET && !options->output_directory;
        job.format = named == FORMAT_UNSET || (options->output_directory && named != FORMAT_SVGZ)
                         ? FORMAT_SVG
                         : named;
    }
    if ((job.output || !(output || options->output_directory)) && ARRAY_PUSH(jobs, job))
        return true;
    free(job.output);
    return false;
}

Status plan_jobs(const Options *options, Jobs *jobs) {
    for (size_t i = 0; i < size_max(options->file_count, 1); i++) {
        const bool named = options->file_count > 0 && strcmp(options->files[i], "-") != 0;
        if (!add_job(options, named ? options->files[i] : NULL, jobs)) {
            message((Voice){0}, 0, "out of memory");
            return STATUS_FAILED;
        }
    }
    if (!jobs->items->output && format_is_binary(jobs->items->format) &&
        stream_is_terminal(STREAM_OUTPUT)) {
        message_usage("binary output is not written to a terminal; use --output FILE");
        return STATUS_USAGE;
    }
    const Status status = clashes_settle(options, jobs);
    const int error = status == STATUS_DONE && options->output_directory
                          ? folder_make(options->output_directory)
                          : 0;
    if (error != 0)
        message((Voice){.file = options->output_directory}, 0, "cannot make this directory: %s",
                error_text(error));
    return error != 0 ? STATUS_FAILED : status;
}

void jobs_free(Jobs *jobs) {
    for (size_t i = 0; i < jobs->count; i++)
        job_free(&jobs->items[i]);
    ARRAY_FREE(jobs);
}
