#include "cli/plan.h"

#include "base/file_name.h"
#include "cli/message.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static char *name_in_directory(const Options *options, const char *input) {
    const char *slash = strrchr(input, '/');
    Slice name = slice_of(slash ? slash + 1 : input);
    const bool renames = options->format != FORMAT_UNSET;
    const Format own = format_of_file(name.start);
    if (renames && (own == FORMAT_SVG || own == FORMAT_SVGZ))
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
    Job job = {.input = input, .format = options->format};
    job.output = options->output_directory && input ? name_in_directory(options, input)
                 : output                           ? strdup(output)
                                                    : NULL;
    if (job.format == FORMAT_UNSET && !options->in_place) {
        const Format named = job.output ? format_of_file(job.output) : FORMAT_UNSET;
        /* In a directory the name is the input's, which is SVG whatever it is called. */
        job.format = named == FORMAT_UNSET || (options->output_directory && named != FORMAT_SVGZ)
                         ? FORMAT_SVG
                         : named;
    }
    if ((job.output || !(output || options->output_directory)) && ARRAY_PUSH(jobs, job))
        return true;
    free(job.output);
    return false;
}

/* What a job writes to: its name in a directory, or in place the file behind any links. */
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

/* In place, a file named twice (as through a link) is done once. In a directory it is an error. */
static Status settle_clashes(const Options *options, Jobs *jobs) {
    ARRAY_OF(Target) targets = {0};
    Status status = ARRAY_RESERVE(&targets, jobs->count) ? STATUS_DONE : STATUS_FAILED;
    for (size_t i = 0; status == STATUS_DONE && i < jobs->count; i++) {
        char *name = options->in_place ? real_path(jobs->items[i].output) : NULL;
        name = name ? name : strdup(jobs->items[i].output);
        if (name)
            targets.items[targets.count++] = (Target){name, i};
        else
            status = STATUS_FAILED;
    }
    if (status == STATUS_FAILED)
        message((Voice){0}, 0, "out of memory");
    ARRAY_SORT(&targets, compare_targets);
    for (size_t i = 1; status == STATUS_DONE && i < targets.count; i++) {
        const Target *target = &targets.items[i];
        if (strcmp(target[-1].name, target->name) != 0)
            continue;
        jobs->items[target->job].repeats = true;
        if (!options->in_place) {
            message_usage("%s and %s would both be written to %s; give them separate runs",
                          jobs->items[target[-1].job].input, jobs->items[target->job].input,
                          target->name);
            status = STATUS_USAGE;
        }
    }
    for (size_t i = 0; i < targets.count; i++)
        free(targets.items[i].name);
    ARRAY_FREE(&targets);
    return status;
}

typedef struct {
    dev_t device;
    ino_t node;
} Identity;

static int compare_identities(const void *a, const void *b) {
    const Identity *x = a;
    const Identity *y = b;
    return x->device != y->device ? (x->device > y->device ? 1 : -1)
                                  : (x->node > y->node) - (x->node < y->node);
}

/* A drawn format must not take the place of any input, by whatever name or link. */
static Status spare_inputs(const Jobs *jobs) {
    ARRAY_OF(Identity) inputs = {0};
    Status status = ARRAY_RESERVE(&inputs, jobs->count) ? STATUS_DONE : STATUS_FAILED;
    struct stat file;
    for (size_t i = 0; status == STATUS_DONE && i < jobs->count; i++)
        if (stat(jobs->items[i].input, &file) == 0)
            inputs.items[inputs.count++] = (Identity){file.st_dev, file.st_ino};
    ARRAY_SORT(&inputs, compare_identities);
    if (status == STATUS_FAILED)
        message((Voice){0}, 0, "out of memory");
    for (size_t i = 0; status == STATUS_DONE && i < jobs->count; i++) {
        if (stat(jobs->items[i].output, &file) == 0 &&
            bsearch(&(Identity){file.st_dev, file.st_ino}, inputs.items, inputs.count,
                    sizeof *inputs.items, compare_identities)) {
            message_usage(
                "%s is an input, and would be replaced by another format; write elsewhere",
                jobs->items[i].output);
            status = STATUS_USAGE;
        }
    }
    ARRAY_FREE(&inputs);
    return status;
}

/* Makes the directory and those above it. Returns 0 or an errno. */
static int make_directory(const char *directory) {
    char *path = strdup(directory);
    int error = path ? 0 : ENOMEM;
    for (char *end = path; error == 0 && end;) {
        end = strchr(end + 1, '/');
        if (end)
            *end = '\0';
        struct stat status;
        if (mkdir(path, S_IRWXU | S_IRWXG | S_IRWXO) != 0) {
            const int cause = errno;
            error = stat(path, &status) != 0 ? cause : S_ISDIR(status.st_mode) ? 0 : ENOTDIR;
        }
        if (end)
            *end = '/';
    }
    free(path);
    return error;
}

Status plan_jobs(const Options *options, Jobs *jobs) {
    for (size_t i = 0; i < size_max(options->file_count, 1); i++) {
        const bool named = options->file_count > 0 && strcmp(options->files[i], "-") != 0;
        if (!add_job(options, named ? options->files[i] : NULL, jobs)) {
            message((Voice){0}, 0, "out of memory");
            return STATUS_FAILED;
        }
    }
    if (!jobs->items->output && format_is_binary(jobs->items->format) && isatty(STDOUT_FILENO)) {
        message_usage("binary output is not written to a terminal; use --output FILE");
        return STATUS_USAGE;
    }
    Status status = jobs->count > 1 ? settle_clashes(options, jobs) : STATUS_DONE;
    const bool loses_drawing = options->output && jobs->items->input && jobs->items->output &&
                               format_is_drawn(jobs->items->format) &&
                               jobs->items->format != FORMAT_CAIRO_SVG;
    if (status == STATUS_DONE &&
        (loses_drawing || (options->output_directory && format_is_drawn(options->format))))
        status = spare_inputs(jobs);
    const int error = status == STATUS_DONE && options->output_directory
                          ? make_directory(options->output_directory)
                          : 0;
    if (error != 0)
        message((Voice){.file = options->output_directory}, 0, "cannot make this directory: %s",
                strerror(error));
    return error != 0 ? STATUS_FAILED : status;
}

void jobs_free(Jobs *jobs) {
    for (size_t i = 0; i < jobs->count; i++)
        job_free(&jobs->items[i]);
    ARRAY_FREE(jobs);
}
