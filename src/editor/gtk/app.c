#include "editor/gtk/app.h"

#include "editor/advice.h"
#include "editor/gtk/actions.h"
#include "editor/gtk/canvas.h"
#include "editor/gtk/dialogs.h"
#include "editor/gtk/panel.h"

enum { WIDTH = 1180, HEIGHT = 780 };

#define STYLE                                                                                      \
    ".welcome { color: #4a5563; } .status, .notice { padding: 6px 12px; }"                         \
    ".notice { background: #fff3c4; color: #3d3000; } .panel button { padding: 2px 6px; }"

#define WELCOME                                                                                    \
    "<span size='x-large' weight='bold'>Click to place the first point</span>\n\n"                 \
    "A curve follows your points. Click the first one again to close it,\nor press Enter to "      \
    "leave it open. Then drag the points, and turn their handles.\n\nOr open a drawing, to mend "  \
    "the curves of its polylines."

static void set_text(GtkWidget *label, const char *text) {
    if (strcmp(gtk_label_get_text(GTK_LABEL(label)), text) != 0)
        gtk_label_set_text(GTK_LABEL(label), text);
}

const char *app_drawing_path(const App *app) {
    return app->for_inkscape ? app->home : app->store.path;
}

static void refresh_title(App *app) {
    const char *path = app_drawing_path(app);
    char *name = path ? g_filename_display_basename(path)
                      : g_strdup(app->for_inkscape ? "From Inkscape" : "Untitled");
    char *title =
        g_strdup_printf("%s%s — pnsmooth", session_is_modified(&app->session) ? "• " : "", name);
    if (g_strcmp0(gtk_window_get_title(app->window), title) != 0)
        gtk_window_set_title(app->window, title);
    g_free(title);
    g_free(name);
}

static void refresh_notice(App *app) {
    const char *undrawn = app->backdrop.plates[STRATUM_WHOLE].problem.text;
    char *text =
        app->session.notice.text[0] != '\0' || undrawn[0] == '\0'
            ? g_strdup(app->session.notice.text)
            : g_strdup_printf("only outlines are shown: %.*s", (int)strcspn(undrawn, ";"), undrawn);
    char *valid = g_utf8_make_valid(text, -1);
    set_text(app->notice, valid);
    gtk_widget_set_visible(app->notice, valid[0] != '\0');
    g_free(valid);
    g_free(text);
}

void app_refresh(App *app) {
    if (app->ended)
        return;
    refresh_title(app);
    refresh_notice(app);
    set_text(app->status, advice_for(&app->session));
    gtk_widget_set_visible(app->welcome,
                           advice_has_room(&app->session) && app->session.extending != WAY_NONE);
    actions_refresh(app);
    panel_refresh(app);
    gtk_widget_queue_draw(app->canvas);
}

static GtkWidget *new_header(App *app) {
    GtkWidget *header = gtk_header_bar_new();
    GtkHeaderBar *bar = GTK_HEADER_BAR(header);
    GtkWidget *main_button = action_button(app->for_inkscape ? "apply" : "save", NULL);
    gtk_header_bar_pack_start(bar, action_button(app->for_inkscape ? "cancel" : "open",
                                                 app->for_inkscape ? NULL : "Open"));
    gtk_header_bar_pack_start(bar, action_button("undo", NULL));
    gtk_header_bar_pack_start(bar, action_button("redo", NULL));
    gtk_header_bar_pack_end(bar, actions_menu_button(app));
    gtk_header_bar_pack_end(bar, main_button);
    gtk_header_bar_pack_end(bar, action_button("fit-shape", NULL));
    gtk_header_bar_pack_end(bar, action_button("fit-page", NULL));
    gtk_header_bar_pack_end(bar, action_button("comb", "Comb"));
    if (app->for_inkscape)
        gtk_widget_add_css_class(main_button, "suggested-action");
    return header;
}

static GtkWidget *new_line(const char *css_class) {
    GtkWidget *label = gtk_label_new("");
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    gtk_widget_add_css_class(label, css_class);
    return label;
}

/* What comes and goes lies over the canvas, so that the drawing stays under the pointer. */
static GtkWidget *new_stage(App *app) {
    GtkWidget *stage = gtk_overlay_new();
    app->canvas = canvas_new(app);
    app->welcome = new_line("welcome");
    gtk_label_set_markup(GTK_LABEL(app->welcome), WELCOME);
    gtk_label_set_justify(GTK_LABEL(app->welcome), GTK_JUSTIFY_CENTER);
    gtk_widget_set_halign(app->welcome, GTK_ALIGN_CENTER);
    app->notice = new_line("notice");
    gtk_label_set_wrap(GTK_LABEL(app->notice), true);
    gtk_widget_set_valign(app->notice, GTK_ALIGN_END);
    gtk_overlay_set_child(GTK_OVERLAY(stage), app->canvas);
    GtkWidget *const labels[] = {app->welcome, app->notice};
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        gtk_widget_set_can_target(labels[i], false);
        gtk_overlay_add_overlay(GTK_OVERLAY(stage), labels[i]);
    }
    return stage;
}

static void add_style(void) {
    GtkCssProvider *style = gtk_css_provider_new();
    gtk_css_provider_load_from_data(style, STYLE, -1);
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    g_object_unref(style);
}

static gboolean on_close(GtkWindow *window, App *app) {
    (void)window;
    dialogs_leave(app, THEN_QUIT);
    return true;
}

void app_build(App *app) {
    app->window = GTK_WINDOW(gtk_window_new());
    add_style();
    actions_add(app);
    gtk_window_set_default_size(app->window, WIDTH, HEIGHT);
    gtk_window_set_icon_name(app->window, "pnsmooth-edit");
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_box_append(GTK_BOX(row), new_stage(app));
    gtk_box_append(GTK_BOX(row), panel_new(app));
    app->status = new_line("status");
    gtk_label_set_ellipsize(GTK_LABEL(app->status), PANGO_ELLIPSIZE_END);
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(column), row);
    gtk_box_append(GTK_BOX(column), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(GTK_BOX(column), app->status);
    gtk_window_set_child(app->window, column);
    gtk_window_set_titlebar(app->window, new_header(app));
    g_signal_connect(app->window, "close-request", G_CALLBACK(on_close), app);
    app->backdrop.canvas = app->canvas;
    gtk_widget_grab_focus(app->canvas);
    app_refresh(app);
    gtk_window_present(app->window);
}
