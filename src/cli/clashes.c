#include "cli/clashes.h"

#include "base/platform/files.h"
#include "cli/message.h"
#include "files/input.h"
#include "files/output.h"

static Status out_of_memory(void) {
    message((Voice){0}, 0, "out of memory");
    return STATUS_FAILED;
}

/* The file that a job writes to. */
typedef struct {
    char *name;
    size_t job;
} Target;

static int compare_targets(const void *a, const void *b) {
    const Target *x = a;
    const Target *y = b;
    const int order = strcmp(x->name, y->name);
    return order != 0 ? order : (x->job > y->job) - (x->job < y->job);
}

static Status part_outputs(const Options *options, Jobs *jobs) {
    ARRAY_OF(Target) targets = {0};
    Status status = ARRAY_RESERVE(&targets, jobs->count) ? STATUS_DONE : out_of_memory();
    for (size_t i = 0; status == STATUS_DONE && i < jobs->count; i++) {
        char *name = file_target(jobs->items[i].output);
        if (name)
            targets.items[targets.count++] = (Target){name, i};
        else
            status = out_of_memory();
    }
    ARRAY_SORT(&targets, compare_targets);
    for (size_t i = 1; status == STATUS_DONE && i < targets.count; i++) {
        Job *job = &jobs->items[targets.items[i].job];
        job->repeats = strcmp(targets.items[i - 1].name, targets.items[i].name) == 0;
        if (job->repeats && !options->in_place) {
            message_usage("%s and %s would both be written to %s; give them separate runs",
                          jobs->items[targets.items[i - 1].job].input, job->input, job->output);
            status = STATUS_USAGE;
        }
    }
    for (size_t i = 0; i < targets.count; i++)
        free(targets.items[i].name);
    ARRAY_FREE(&targets);
    return status;
}

typedef struct {
    FileIdentity file;
    const Job *reader;
} Input;

typedef ARRAY_OF(Input) Inputs;

static int compare_inputs(const void *a, const void *b) {
    const Input *x = a;
    const Input *y = b;
    return identity_compare(x->file, y->file);
}

/* Of one file's hard links, only the name that is written gets the new contents. */
static bool is_only_hard_link(const Job *writer, const Input *input) {
    if (input->file.names == 1 || !writer->output || !input->reader->input)
        return false;
    char *const names[2] = {file_target(writer->output), file_target(input->reader->input)};
    const bool apart = names[0] && names[1] && strcmp(names[0], names[1]) != 0;
    free(names[0]);
    free(names[1]);
    return apart;
}

/* Why the job must not write to that input, or NULL if it may. */
static const char *objection(const Options *options, const Job *writer, const Input *input) {
    if (!writer->output || file_is_appended(writer->output))
        return "the result would be added to it";
    if (format_is_drawn(writer->format) &&
        !(writer->format == FORMAT_DXF && input_is_dxf(input->reader->input)) &&
        !(options->output && writer->format == FORMAT_CAIRO_SVG))
        return "would be replaced by another format";
    return input->reader == writer || is_only_hard_link(writer, input)
               ? NULL
               : "would be replaced by the result of another file";
}

static Status check_job(const Options *options, const Job *job, const Inputs *inputs) {
    Input key = {0};
    if (!file_identify(job->output, STREAM_OUTPUT, &key.file))
        return STATUS_DONE;
    const Input *input = bsearch(&key, inputs->items, inputs->count, sizeof key, compare_inputs);
    while (input && input > inputs->items && compare_inputs(input - 1, &key) == 0)
        input--;
    for (; input && input < inputs->items + inputs->count && compare_inputs(input, &key) == 0;
         input++) {
        const char *reason = objection(options, job, input);
        if (reason) {
            message_usage("%s is an input, and %s; write elsewhere",
                          job->output ? job->output : "standard output", reason);
            return STATUS_USAGE;
        }
    }
    return STATUS_DONE;
}

static Status spare_inputs(const Options *options, const Jobs *jobs) {
    Inputs inputs = {0};
    if (!ARRAY_RESERVE(&inputs, jobs->count))
        return out_of_memory();
    for (const Job *job = jobs->items; job < jobs->items + jobs->count; job++) {
        Input input = {.reader = job};
        if (file_identify(job->input, STREAM_INPUT, &input.file))
            inputs.items[inputs.count++] = input;
    }
    ARRAY_SORT(&inputs, compare_inputs);
    Status status = STATUS_DONE;
    for (size_t i = 0; status == STATUS_DONE && i < jobs->count; i++)
        status = check_job(options, &jobs->items[i], &inputs);
    ARRAY_FREE(&inputs);
    return status;
}

Status clashes_settle(const Options *options, Jobs *jobs) {
    const Status status = jobs->count > 1 ? part_outputs(options, jobs) : STATUS_DONE;
    return status == STATUS_DONE && !options->in_place ? spare_inputs(options, jobs) : status;
}
