/* The window, and all that it holds. */
#ifndef PNSMOOTH_EDITOR_GTK_APP_H
#define PNSMOOTH_EDITOR_GTK_APP_H

#include "editor/gtk/backdrop.h"
#include "editor/store.h"

typedef struct {
    GtkWidget *rule, *degree, *degree_row, *width;
    GtkWidget *position[2], *position_row; /* x and y */
    GtkWidget *painted[2], *colours[2];    /* by LOOK_FILL and LOOK_STROKE */
    GtkWidget *strength;
    guint pending_strength; /* the idle source that is to apply it, or zero */
    GtkWidget *finish, *close, *open;
    bool refreshing; /* its widgets are being set, and not by the user */
} Panel;

/* What is to happen once the drawing is safe. */
typedef enum { THEN_STAY, THEN_NEW, THEN_OPEN, THEN_QUIT } Sequel;

typedef struct {
    Session session;
    Store store;
    Gate gate;
    Backdrop backdrop;
    Renderer exporter;
    const char *home; /* for a drawing from Inkscape: where it really lies */
    bool for_inkscape;

    GtkWindow *window;
    GSimpleActionGroup *actions;
    GtkWidget *canvas, *welcome, *status, *notice;
    Panel panel;

    Point pointer;    /* on the canvas */
    Point last_press; /* to tell a double click */
    guint32 last_press_time;
    double pinch; /* the scale that a pinch has reached */
    gint64 work_time,
        paint_time; /* in microseconds: spent on moves since the last frame; when this one began */

    Sequel sequel;
    Format export_format;
    bool ended;
} App;

/* What a screen reader calls a control that shows no name of its own. */
static inline void widget_set_name(GtkWidget *widget, const char *name) {
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    /* A list or a colour takes the focus with a button inside it. */
    GtkWidget *inner = gtk_widget_get_first_child(widget);
    if (inner && GTK_IS_BUTTON(inner))
        widget_set_name(inner, name);
}

void app_build(App *app);
/* Where the user keeps the drawing, which from Inkscape is not the file that was opened. NULL if it
 * has no place yet. */
const char *app_drawing_path(const App *app);
/* Makes the window show what the session now is. */
void app_refresh(App *app);

#endif
