/* What JavaScript calls for the command line, and for one document. */
#include "base/platform/web/host.h"
#include "cli/batch.h"
#include "cli/command.h"
#include "formats/syntax/length.h"

#include <getopt.h>

FOR_HOST("command") Status web_command(int argc, char **argv);
/* The same for one file, which also tells the host of its progress and gives it a report. */
FOR_HOST("document") Status web_document(int argc, char **argv, bool sketches);

Status web_command(int argc, char **argv) {
    optind = 0;
    return command_line_run(argc, argv);
}

static bool tell_progress(Watch *watch, double share_done) {
    (void)watch;
    host_progress(share_done);
    return true;
}

static void add_quoted(Text *json, const char *text) {
    text_add_string(json, "\"");
    for (; text && *text; text++) {
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
            text_format(json, "\\u%04X", (unsigned)*text);
        else
            text_add(json, (Slice){text, 1});
    }
    text_add_string(json, "\"");
}

static double or_zero(double value) {
    return isfinite(value) ? value : 0;
}

static void add_account(Text *json, const Account *account) {
    text_add_string(json, "{\"id\":");
    add_quoted(json, account->name);
    text_format(json,
                ",\"place\":%u,\"verdict\":\"%s\",\"confidence\":%.3f,\"nodesBefore\":%zu,"
                "\"nodesAfter\":%zu,\"move\":%.4g}",
                account->place, account->verdict, account->confidence, account->nodes_before,
                account->nodes_after, or_zero(account->move));
}

static bool give_report(const Job *job) {
    const Report *report = &job->report;
    Text json = {0};
    text_format(&json,
                "{\"format\":\"%s\",\"smoothed\":%zu,\"corners\":%zu,\"millimetresPerUnit\":%.9g,"
                "\"physical\":%s,\"sheet\":[%.9g,%.9g],\"inspection\":",
                job->format == FORMAT_DXF ? "dxf" : "svg", report->smoothed, report->corners,
                or_zero(report->pixels_per_unit / PIXELS_PER_MM),
                report->is_physical ? "true" : "false", or_zero(report->sheet.x),
                or_zero(report->sheet.y));
    add_quoted(&json, report->inspection.count > 0 ? report->inspection.items : NULL);
    text_add_string(&json, ",\"shapes\":[");
    for (size_t i = 0; i < report->accounts.count; i++) {
        text_add_string(&json, i > 0 ? "," : "");
        add_account(&json, &report->accounts.items[i]);
    }
    text_add_string(&json, "],\"sketches\":[");
    text_add(&json, text_slice(&report->sketches));
    text_add_string(&json, "]}");
    const bool ok = !json.failed;
    if (ok)
        host_report(json.items, json.count);
    text_free(&json);
    return ok;
}

Status web_document(int argc, char **argv, bool sketches) {
    Options options;
    Jobs jobs = {0};
    Watch watch = {.report = tell_progress};
    optind = 0;
    Status status = options_parse(&options, argc, argv) ? STATUS_DONE : STATUS_USAGE;
    options.request.explains = options.request.measures = true;
    options.request.sketches = sketches;
    options.request.settings.watch = &watch;
    status = status == STATUS_DONE ? plan_jobs(&options, &jobs) : status;
    status = status == STATUS_DONE ? batch_run(&options, &jobs) : status;
    status = status != STATUS_DONE || give_report(jobs.items) ? status : STATUS_FAILED;
    jobs_free(&jobs);
    options_free(&options);
    return status;
}
