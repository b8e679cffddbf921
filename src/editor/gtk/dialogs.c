#include "editor/gtk/dialogs.h"

#include "files/output.h"

static GtkWidget *new_message(App *app, GtkMessageType type, const char *title,
                              const char *detail) {
    GtkWidget *dialog =
        gtk_message_dialog_new(app->window, GTK_DIALOG_MODAL | GTK_DIALOG_DESTROY_WITH_PARENT, type,
                               GTK_BUTTONS_NONE, "%s", title);
    char *valid = g_utf8_make_valid(detail, -1);
    gtk_message_dialog_format_secondary_text(GTK_MESSAGE_DIALOG(dialog), "%s", valid);
    g_free(valid);
    return dialog;
}

void dialogs_tell(App *app, const char *what, const char *path, const Problem *problem) {
    char *name = g_filename_display_basename(path);
    char *title = g_strdup_printf("%s “%s”", what, name);
    char *detail = problem->line > 0 ? g_strdup_printf("Line %d: %s.", problem->line, problem->text)
                                     : g_strdup_printf("%c%s.", g_ascii_toupper(problem->text[0]),
                                                       problem->text + 1);
    GtkWidget *dialog = new_message(app, GTK_MESSAGE_ERROR, title, detail);
    gtk_dialog_add_button(GTK_DIALOG(dialog), "_OK", GTK_RESPONSE_OK);
    g_signal_connect(dialog, "response", G_CALLBACK(gtk_window_destroy), NULL);
    gtk_window_present(GTK_WINDOW(dialog));
    g_free(detail);
    g_free(title);
    g_free(name);
}

static GtkFileChooser *new_chooser(App *app, const char *title, GtkFileChooserAction action,
                                   GCallback on_chosen) {
    GtkFileChooserNative *dialog =
        gtk_file_chooser_native_new(title, app->window, action, NULL, NULL);
    const char *near = app_drawing_path(app);
    char *directory = near ? g_path_get_dirname(near) : g_get_current_dir();
    GFile *folder = g_file_new_for_path(directory);
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(dialog), folder, NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), true);
    g_signal_connect(dialog, "response", on_chosen, app);
    g_object_unref(folder);
    g_free(directory);
    return GTK_FILE_CHOOSER(dialog);
}

/* Frees the dialog. NULL if it was cancelled. */
static char *take_choice(GtkNativeDialog *dialog, int response) {
    GFile *file = response == GTK_RESPONSE_ACCEPT
                      ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog))
                      : NULL;
    char *path = file ? g_file_get_path(file) : NULL;
    if (file)
        g_object_unref(file);
    g_object_unref(dialog);
    return path;
}

/* A name without an ending gets one. If that file is there, the chooser comes back with it, to ask
 * before it is replaced, and the result is NULL. */
static char *with_ending(App *app, char *path, Format format, GCallback on_chosen) {
    if (!path || format_of_file(path) != FORMAT_UNSET || foreign_ending(path) ||
        g_file_test(path, G_FILE_TEST_EXISTS))
        return path;
    char *longer = g_strconcat(path, format_ending(format), NULL);
    g_free(path);
    if (!g_file_test(longer, G_FILE_TEST_EXISTS))
        return longer;
    GtkFileChooser *chooser =
        new_chooser(app, "That File Exists", GTK_FILE_CHOOSER_ACTION_SAVE, on_chosen);
    GFile *file = g_file_new_for_path(longer);
    gtk_file_chooser_set_file(chooser, file, NULL);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
    g_object_unref(file);
    g_free(longer);
    return NULL;
}

static void show_sheet(App *app, Sheet *sheet) {
    session_begin(&app->session, sheet);
    backdrop_clear(&app->backdrop);
    app_refresh(app);
}

static void on_open_chosen(GtkNativeDialog *dialog, int response, App *app) {
    char *path = take_choice(dialog, response);
    Problem problem = {0};
    Sheet *sheet = path ? store_open(&app->store, path, &problem) : NULL;
    if (sheet)
        show_sheet(app, sheet);
    else if (path)
        dialogs_tell(app, "Cannot open", path, &problem);
    g_free(path);
}

static void add_filter(GtkFileChooser *chooser, const char *name, const char *pattern) {
    GtkFileFilter *filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, name);
    gtk_file_filter_add_pattern(filter, pattern);
    gtk_file_chooser_add_filter(chooser, filter);
    g_object_unref(filter);
}

static void go_on(App *app) {
    if (app->sequel == THEN_QUIT) {
        app->ended = true;
    } else if (app->sequel == THEN_OPEN) {
        GtkFileChooser *chooser = new_chooser(app, "Open a Drawing", GTK_FILE_CHOOSER_ACTION_OPEN,
                                              G_CALLBACK(on_open_chosen));
        add_filter(chooser, "SVG drawings", "*.[sS][vV][gG]*");
        add_filter(chooser, "All files", "*");
        gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
    } else if (app->sequel == THEN_NEW) {
        Sheet *sheet = sheet_empty(&app->session.notice);
        if (sheet) {
            free(app->store.path);
            app->store = (Store){0};
            show_sheet(app, sheet);
        }
    }
    app_refresh(app);
}

static void save_to(App *app, const char *path) {
    Problem problem = {0};
    if (!store_save(&app->store, path, app->session.sheet, &app->gate, &problem)) {
        dialogs_tell(app, "Cannot save", path, &problem);
        return;
    }
    app->session.notice = (Problem){0};
    app->session.history.saved = app->session.history.done;
    go_on(app);
}

static void on_save_chosen(GtkNativeDialog *dialog, int response, App *app) {
    char *path =
        with_ending(app, take_choice(dialog, response), FORMAT_SVG, G_CALLBACK(on_save_chosen));
    if (path)
        save_to(app, path);
    g_free(path);
}

/* `suffix` goes between the drawing's own name and the ending. */
static void ask_for_name(App *app, const char *title, const char *suffix, Format format,
                         GCallback on_chosen) {
    GtkFileChooser *chooser = new_chooser(app, title, GTK_FILE_CHOOSER_ACTION_SAVE, on_chosen);
    const char *own = app_drawing_path(app);
    char *stem = own ? g_filename_display_basename(own) : g_strdup("drawing");
    if (format_of_file(stem) != FORMAT_UNSET)
        *strrchr(stem, '.') = '\0';
    char *name = g_strconcat(stem, suffix, format_ending(format), NULL);
    gtk_file_chooser_set_current_name(chooser, name);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
    g_free(name);
    g_free(stem);
}

void dialogs_save_as(App *app, Sequel sequel) {
    app->sequel = sequel;
    ask_for_name(app, "Save As", "", app->store.packed ? FORMAT_SVGZ : FORMAT_SVG,
                 G_CALLBACK(on_save_chosen));
}

/* Inkscape takes no output for no change. */
static void hand_back(App *app) {
    Slice bytes = app->session.sheet->document.bytes;
    Problem problem = {0};
    if (!session_is_modified(&app->session) ||
        output_write(&app->gate, (Destination){0}, &(Slices){&bytes, 1, 1}, &problem))
        app->ended = true;
    else
        dialogs_tell(app, "Cannot hand the drawing back to", "Inkscape", &problem);
}

static void on_stale_answer(GtkWindow *dialog, int response, App *app) {
    gtk_window_destroy(dialog);
    if (response == GTK_RESPONSE_REJECT)
        save_to(app, app->store.path);
    else if (response == GTK_RESPONSE_ACCEPT)
        dialogs_save_as(app, app->sequel);
}

static void ask(App *app, const char *title, const char *detail, const char *const answers[2],
                GCallback on_answer) {
    GtkWidget *dialog = new_message(app, GTK_MESSAGE_QUESTION, title, detail);
    gtk_dialog_add_buttons(GTK_DIALOG(dialog), "_Cancel", GTK_RESPONSE_CANCEL, answers[0],
                           GTK_RESPONSE_REJECT, answers[1], GTK_RESPONSE_ACCEPT, NULL);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    g_signal_connect(dialog, "response", on_answer, app);
    gtk_window_present(GTK_WINDOW(dialog));
}

void dialogs_save(App *app, Sequel sequel) {
    app->sequel = sequel;
    if (app->for_inkscape)
        hand_back(app);
    else if (!app->store.path)
        dialogs_save_as(app, sequel);
    else if (store_is_stale(&app->store))
        ask(app, "Another program has changed the file", "Replacing it loses those changes.",
            (const char *[]){"_Replace", "Save _As…"}, G_CALLBACK(on_stale_answer));
    else
        save_to(app, app->store.path);
}

static void on_unsaved_answer(GtkWindow *dialog, int response, App *app) {
    gtk_window_destroy(dialog);
    if (response == GTK_RESPONSE_ACCEPT)
        dialogs_save(app, app->sequel);
    else if (response == GTK_RESPONSE_REJECT)
        go_on(app);
}

void dialogs_leave(App *app, Sequel sequel) {
    session_commit(&app->session);
    app->sequel = sequel;
    if (!session_is_modified(&app->session))
        go_on(app);
    else
        ask(app, app->for_inkscape ? "Hand the changes back to Inkscape?" : "Save the changes?",
            "Otherwise they are lost.",
            (const char *[]){"_Discard", app->for_inkscape ? "_Apply" : "_Save"},
            G_CALLBACK(on_unsaved_answer));
}

static void on_export_chosen(GtkNativeDialog *dialog, int response, App *app) {
    char *path = with_ending(app, take_choice(dialog, response), app->export_format,
                             G_CALLBACK(on_export_chosen));
    if (!path)
        return;
    const Format named = format_of_file(path);
    const bool as_chosen = named == FORMAT_UNSET ||
                           strcmp(format_ending(named), format_ending(app->export_format)) == 0;
    const Export export = {.format = as_chosen ? app->export_format : named,
                           .renderer = &app->exporter};
    Problem warning = {0};
    Problem problem = {0};
    app->session.notice = (Problem){0};
    if (store_export(&app->store, app_drawing_path(app), path, export, app->session.sheet,
                     &app->gate, &warning, &problem))
        problem_set(&app->session.notice, 0, "Exported to %.100s%s%.140s", path,
                    warning.text[0] != '\0' ? "; " : "", warning.text);
    else
        dialogs_tell(app, "Cannot export", path, &problem);
    g_free(path);
    app_refresh(app);
}

void dialogs_export(App *app, Format format) {
    const bool is_svg = format == FORMAT_SVG || format == FORMAT_SVGZ || format == FORMAT_CAIRO_SVG;
    app->export_format = format;
    ask_for_name(app, "Export", is_svg ? "-curves" : "", format, G_CALLBACK(on_export_chosen));
}
