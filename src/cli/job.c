#include "cli/job.h"

#include "cli/input.h"
#include "cli/output.h"
#include "export/cairo.h"
#include "svg/convert.h"
#include "xml/gzip.h"

#include <sys/stat.h>

static bool draw(Job *job, const Options *options, const Conversion *conversion, Text *drawn) {
    Text svg = {0};
    for (size_t i = 0; i < conversion->pieces.count; i++)
        text_add(&svg, conversion->pieces.items[i]);
    const Picture picture = {text_slice(&svg), job->input ? job->input : "stdin.svg",
                             conversion->size,
                             job->format == FORMAT_PDF   ? SURFACE_PDF
                             : job->format == FORMAT_EPS ? SURFACE_EPS
                             : job->format == FORMAT_PNG ? SURFACE_PNG
                                                         : SURFACE_SVG,
                             options->dpi};
    const bool ok = svg.failed ? problem_no_memory(&job->problem)
                               : picture_render(&picture, drawn, &job->problem);
    text_free(&svg);
    return ok;
}

static bool replaces_input(const Job *job) {
    struct stat in;
    struct stat out;
    return job->input && job->output && stat(job->output, &out) == 0 &&
           stat(job->input, &in) == 0 && in.st_dev == out.st_dev && in.st_ino == out.st_ino;
}

static bool deliver(Job *job, const Options *options, Gate *gate, Slice file,
                    const Conversion *conversion) {
    const bool was_packed = conversion->document.was_packed;
    const bool packs = job->format == FORMAT_UNSET ? was_packed : job->format == FORMAT_SVGZ;
    const bool same_bytes =
        !format_is_drawn(job->format) && !conversion->changed && packs == was_packed;
    const Destination destination = {job->output, replaces_input(job)};
    if (same_bytes && destination.only_copy)
        return true;
    Text made = {0};
    bool ok = true;
    if (format_is_drawn(job->format))
        ok = draw(job, options, conversion, &made);
    else if (packs && !same_bytes)
        ok = gzip_pack(&conversion->pieces, &made, &job->problem);
    Slice whole = same_bytes ? file : text_slice(&made);
    const Slices one = {&whole, 1, 1};
    ok = ok &&
         output_write(gate, destination, whole.start ? &one : &conversion->pieces, &job->problem);
    text_free(&made);
    return ok;
}

void job_run(Job *job, const Options *options, Gate *gate) {
    Text file = {0};
    Request request = options->request;
    request.settings.workers = job->workers;
    bool ok = input_read(job->input, &file, &job->problem);
    if (ok) {
        Conversion conversion;
        ok = svg_convert(&conversion, text_slice(&file), &request,
                         format_is_drawn(job->format) ? FOR_DRAWING : FOR_EDITING, &job->problem);
        if (ok && options->strict && conversion.report.warnings.count > 0)
            ok = problem_set(&job->problem, 0, "not written, because of the warnings and --strict");
        ok = ok && deliver(job, options, gate, text_slice(&file), &conversion);
        job->report = conversion.report;
        conversion.report = (Report){0};
        conversion_free(&conversion);
    }
    text_free(&file);
    job->failed = !ok;
}

void job_free(Job *job) {
    free(job->output);
    ARRAY_FREE(&job->report.warnings);
}
