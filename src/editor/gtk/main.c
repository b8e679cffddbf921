#include "base/platform/process.h"
#include "editor/gtk/dialogs.h"
#include "formats/render/helper.h"
#include "formats/svg/xml/read.h"

#include <errno.h>
#include <getopt.h>
#include <locale.h>

enum { STATUS_DONE, STATUS_FAILED, STATUS_USAGE, STATUS_GO_ON };
/* Beyond every letter, so that `optopt` tells a long option from a short one. */
enum { OPTION_ID = UCHAR_MAX + 1, OPTION_FILTER, OPTION_HELP, OPTION_VERSION };

#define HELP                                                                                       \
    "Usage: pnsmooth-edit [OPTION]... [FILE]\n"                                                    \
    "Draw curves by their points and normals, or mend those of an SVG drawing.\n"                  \
    "A FILE that is not there is made when you save.\n\n"                                          \
    "      --id ID     start with this element's shape selected\n"                                 \
    "      --filter    leave FILE as it is, and write the result to standard output\n"             \
    "                  when you apply it; nothing if you cancel\n"                                 \
    "  -h, --help      print this help\n"                                                          \
    "      --version   print the version\n\n"                                                      \
    "The menu lists the keys. See 'man pnsmooth-edit'.\n"

typedef struct {
    const char *file;
    Slices ids;
} Launch;

static int print(const char *text) {
    if (fputs(text, stdout) != EOF && fflush(stdout) == 0)
        return STATUS_DONE;
    g_printerr("pnsmooth-edit: cannot write to standard output: %s\n", strerror(errno));
    return STATUS_FAILED;
}

static int misuse(const char *what, const char *argument) {
    g_printerr("pnsmooth-edit: %s '%s'\nTry 'pnsmooth-edit --help' for more information.\n", what,
               argument);
    return STATUS_USAGE;
}

/* Within a word of several letters, `optind` has not moved on, so `last_word` is an earlier one. */
static int unknown_option(const char *last_word) {
    const bool is_short = optopt != 0 && optopt < OPTION_ID;
    const char letter[] = {'-', (char)(g_ascii_isgraph(optopt) ? optopt : '?'), '\0'};
    return misuse("unknown option", is_short ? letter : last_word);
}

static int read_arguments(int argc, char **argv, Launch *arguments, App *app) {
    static const struct option options[] = {{"id", required_argument, NULL, OPTION_ID},
                                            {"filter", no_argument, NULL, OPTION_FILTER},
                                            {"help", no_argument, NULL, OPTION_HELP},
                                            {"version", no_argument, NULL, OPTION_VERSION},
                                            {NULL, 0, NULL, 0}};
    for (int code; (code = getopt_long(argc, argv, ":h", options, NULL)) != -1;) {
        if (code == 'h' || code == OPTION_HELP)
            return print(HELP);
        if (code == OPTION_VERSION)
            return print("pnsmooth-edit " PACKAGE_VERSION "\n");
        if (code == '?')
            return unknown_option(argv[optind - 1]);
        if (code == ':')
            return misuse("a value is missing after", argv[optind - 1]);
        app->for_inkscape |= code == OPTION_FILTER;
        if (code == OPTION_ID && !ARRAY_PUSH(&arguments->ids, slice_of(optarg))) {
            g_printerr("pnsmooth-edit: out of memory\n");
            return STATUS_FAILED;
        }
    }
    arguments->file = optind < argc ? argv[optind] : NULL;
    if (optind + 1 < argc)
        return misuse("it opens one file at a time, so not also", argv[optind + 1]);
    return app->for_inkscape && !arguments->file ? misuse("a file is needed with", "--filter")
                                                 : STATUS_GO_ON;
}

static void select_by_id(Session *session, const Slices *ids) {
    for (size_t i = 0; i < ids->count; i++)
        for (size_t shape = sheet_find(session->sheet, ids->items[i], 0); shape != NO_SHAPE;
             shape = sheet_find(session->sheet, ids->items[i], shape + 1))
            session_choose_too(session, shape, true);
    if (ids->count > 0 && !session_has_shape(session))
        problem_set(&session->notice, 0,
                    "What was selected has no polyline and no handles. Click a shape that has, or "
                    "draw a new one.");
}

static int run(App *app, const Launch *arguments) {
    Problem problem = {0};
    Sheet *sheet = arguments->file ? store_open(&app->store, arguments->file, &problem) : NULL;
    if (!sheet && arguments->file) {
        char line[16] = "";
        if (problem.line > 0)
            g_snprintf(line, sizeof line, ":%d", problem.line);
        g_printerr("pnsmooth-edit: %s%s: %s\n", arguments->file, line, problem.text);
        if (app->for_inkscape)
            return STATUS_FAILED;
    }
    sheet = sheet ? sheet : sheet_empty(&problem);
    if (!sheet || !gtk_init_check()) {
        g_printerr("pnsmooth-edit: %s\n",
                   sheet ? "cannot open a window: there is no display" : "out of memory");
        sheet_free(sheet);
        return STATUS_FAILED;
    }
    (void)setlocale(LC_NUMERIC, "C"); /* which is always there; files have decimal points */
    session_begin(&app->session, sheet);
    select_by_id(&app->session, &arguments->ids);
    app_build(app);
    if (problem.text[0] != '\0')
        dialogs_tell(app, "Cannot open", arguments->file, &problem);
    while (!app->ended)
        g_main_context_iteration(NULL, true);
    app->backdrop.canvas = NULL;
    app->panel.refreshing = true;
    gtk_window_destroy(app->window);
    backdrop_close(&app->backdrop);
    session_free(&app->session);
    return STATUS_DONE;
}

int main(int argc, char **argv) {
    process_prepare(argc, argv);
    helper_serve_if_asked(argc, argv);
    App app = {.backdrop = {.renderer = {.program = argv[0]}}, .exporter = {.program = argv[0]}};
    Launch arguments = {0};
    int status = read_arguments(argc, argv, &arguments, &app);
    if (status == STATUS_GO_ON) {
        const char *home = getenv("DOCUMENT_PATH"); /* from Inkscape */
        app.home = home && *home ? home : NULL;
        g_set_prgname("pnsmooth-edit");
        documents_prepare();
        gate_open(&app.gate, true);
        status = run(&app, &arguments);
        gate_close(&app.gate);
    }
    renderer_close(&app.exporter);
    free(app.store.path);
    ARRAY_FREE(&arguments.ids);
    return status;
}
