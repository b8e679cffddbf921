#include "cli/job.h"

#include "files/identity.h"
#include "files/input.h"
#include "files/output.h"
#include "formats/export/export.h"
#include "formats/svg/convert.h"
#include "formats/svg/xml/gzip.h"

static bool draw(Job *job, const Options *options, const Conversion *conversion, Text *drawn) {
    Export export = {job->format, &options->request, options->picture, job->renderer};
    export.picture.path = job->input ? job->input : "stdin.svg";
    return export_drawn(&export, conversion, drawn, &job->report.warnings, &job->problem);
}

static bool check_ending(Job *job, const Options *options) {
    const char *ending =
        options->output && options->format == FORMAT_UNSET ? foreign_ending(options->output) : NULL;
    if (!ending)
        return true;
    Problem warning = {0};
    problem_set(&warning, 0,
                "pnsmooth does not write %s files, so the output is SVG; end its name in .svg, "
                ".pdf, .png, .eps or .dxf",
                ending);
    return ARRAY_PUSH(&job->report.warnings, warning) || problem_no_memory(&job->problem);
}

static bool check_strict(Job *job, const Options *options) {
    return !options->strict || job->report.warnings.count == 0 ||
           problem_set(&job->problem, 0, "not written, because of the warnings and --strict");
}

static bool replaces_input(const Job *job) {
    FileIdentity in;
    FileIdentity out;
    return job->output && identity_of_output(job->output, &out) &&
           identity_of_input(job->input, &in) && identity_compare(in, out) == 0;
}

static bool deliver(Job *job, const Options *options, Gate *gate, Slice file,
                    const Conversion *conversion) {
    const bool was_packed = conversion->document.was_packed;
    const bool packs = job->format == FORMAT_UNSET ? was_packed : job->format == FORMAT_SVGZ;
    const bool same_bytes = !format_is_drawn(job->format) && packs == was_packed &&
                            written_equals(&conversion->result, conversion->document.bytes);
    const Destination destination = {job->output, replaces_input(job)};
    if (same_bytes && destination.only_copy)
        return check_strict(job, options);
    Text made = {0};
    bool ok = true;
    if (format_is_drawn(job->format))
        ok = draw(job, options, conversion, &made);
    else if (packs && !same_bytes)
        ok = gzip_pack(&conversion->result.pieces, &made, &job->problem);
    Slice whole = same_bytes ? file : text_slice(&made);
    const Slices one = {&whole, 1, 1};
    ok = ok && check_strict(job, options) &&
         output_write(gate, destination, whole.start ? &one : &conversion->result.pieces,
                      &job->problem);
    text_free(&made);
    return ok;
}

void job_run(Job *job, const Options *options, Gate *gate) {
    Text file = {0};
    Request request = options->request;
    request.settings.workers = job->workers;
    request_suit_format(&request, job->format);
    bool ok = input_read(job->input, &file, &job->problem);
    if (ok) {
        Conversion conversion;
        ok = svg_convert(&conversion, text_slice(&file), &request, purpose_for(job->format),
                         &job->problem);
        job->report = conversion.report;
        conversion.report = (Report){0};
        ok = ok && check_ending(job, options) &&
             deliver(job, options, gate, text_slice(&file), &conversion);
        conversion_free(&conversion);
    }
    text_free(&file);
    job->failed = !ok;
}

void job_free(Job *job) {
    free(job->output);
    report_free(&job->report);
}
