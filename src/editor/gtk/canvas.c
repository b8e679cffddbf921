#include "editor/gtk/canvas.h"

#include "editor/commands.h"
#include "editor/gtk/paint.h"
#include "editor/pointer.h"

#define ZOOM_PER_NOTCH 1.2
/* In pixels. */
#define PAN_PER_NOTCH 50.0
#define DOUBLE_CLICK_REACH 4.0
#define LONG_NUDGE 10.0

static gboolean refresh_later(gpointer app) {
    app_refresh(app);
    return G_SOURCE_REMOVE;
}

static void on_draw(GtkDrawingArea *area, cairo_t *cairo, int width, int height, gpointer data) {
    (void)area;
    (void)width;
    (void)height;
    App *app = data;
    backdrop_update(&app->backdrop, &app->session, app_drawing_path(app));
    paint_canvas(cairo, &app->session, &app->backdrop);
    if (app->backdrop.plates[STRATUM_WHOLE].problem.text[0] != '\0' &&
        !gtk_widget_get_visible(app->notice))
        g_idle_add(refresh_later, app);
}

/* With G_MESSAGES_DEBUG=pnsmooth-edit, for the benchmark: from a move to its finished frame. */
static void on_painted(GdkFrameClock *clock, App *app) {
    (void)clock;
    if (app->work_time > 0)
        g_log("pnsmooth-edit", G_LOG_LEVEL_DEBUG, "drag redrawn in %" G_GINT64_FORMAT " us",
              app->work_time + g_get_monotonic_time() - app->paint_time);
    app->work_time = 0;
}

static void on_before_paint(GdkFrameClock *clock, App *app) {
    (void)clock;
    app->paint_time = g_get_monotonic_time();
}

static void on_realize(GtkWidget *canvas, App *app) {
    GdkFrameClock *clock = gtk_widget_get_frame_clock(canvas);
    g_signal_connect(clock, "before-paint", G_CALLBACK(on_before_paint), app);
    g_signal_connect_after(clock, "after-paint", G_CALLBACK(on_painted), app);
}

/* The middle of the view stays in the middle. */
static void on_resize(GtkDrawingArea *area, int width, int height, App *app) {
    (void)area;
    View *view = &app->session.view;
    const Point size = {greater(width, 1), greater(height, 1)};
    const bool first = point_is_zero(view->size);
    view_pan(view, point_scale(point_sub(size, view->size), 0.5));
    view->size = size;
    if (first)
        command_run(&app->session,
                    session_has_shape(&app->session) ? COMMAND_FIT_SHAPE : COMMAND_FIT_PAGE);
}

static Pointing pointing_at(GtkEventController *controller, Point at) {
    const GdkModifierType held = gtk_event_controller_get_current_event_state(controller);
    return (Pointing){.at = at, .adds = held & GDK_SHIFT_MASK, .aligns = held & GDK_CONTROL_MASK};
}

static bool is_double_click(App *app, Point at, guint32 time) {
    int longest = 0;
    g_object_get(gtk_widget_get_settings(app->canvas), "gtk-double-click-time", &longest, NULL);
    const bool again = app->last_press_time != 0 &&
                       time - app->last_press_time < (guint32)longest &&
                       point_distance(at, app->last_press) < DOUBLE_CLICK_REACH;
    app->last_press = at;
    app->last_press_time = again ? 0 : time;
    return again;
}

static void on_press(GtkGestureDrag *gesture, double x, double y, App *app) {
    GtkEventController *controller = GTK_EVENT_CONTROLLER(gesture);
    const guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture));
    Pointing pointing = pointing_at(controller, (Point){x, y});
    gtk_widget_grab_focus(app->canvas);
    pointing.gentle = button == GDK_BUTTON_SECONDARY;
    pointing.again = is_double_click(app, pointing.at,
                                     gtk_event_controller_get_current_event_time(controller)) &&
                     !pointing.gentle && !pointing.adds;
    if (button == GDK_BUTTON_MIDDLE)
        pointer_grab_page(&app->session, pointing.at);
    else
        pointer_press(&app->session, pointing);
    app_refresh(app);
}

static void on_drag(GtkGestureDrag *gesture, double x, double y, App *app) {
    const gint64 began = g_get_monotonic_time();
    Point start = {0, 0};
    gtk_gesture_drag_get_start_point(gesture, &start.x, &start.y);
    if (app->session.gesture.grip == GRIP_NONE)
        return;
    pointer_move(&app->session,
                 pointing_at(GTK_EVENT_CONTROLLER(gesture), point_add(start, (Point){x, y})));
    if (app->session.gesture.dragged)
        app->last_press_time = 0;
    app_refresh(app);
    app->work_time += g_get_monotonic_time() - began;
}

static void on_release(GtkGestureDrag *gesture, double x, double y, App *app) {
    (void)gesture;
    (void)x;
    (void)y;
    app->work_time = 0;
    pointer_release(&app->session);
    app_refresh(app);
}

static void on_hover(GtkEventControllerMotion *controller, double x, double y, App *app) {
    Session *session = &app->session;
    size_t dot = NO_DOT;
    app->pointer = (Point){x, y};
    if (session->gesture.grip != GRIP_NONE)
        return;
    const Grip grip =
        session->extending != WAY_NONE ? GRIP_NONE : pointer_target(session, app->pointer, &dot);
    gtk_widget_set_cursor_from_name(app->canvas, session->extending != WAY_NONE ? "crosshair"
                                                 : grip == GRIP_NONE            ? NULL
                                                 : grip == GRIP_SHAPE           ? "move"
                                                                                : "pointer");
    if (session->extending != WAY_NONE) {
        pointer_move(session, pointing_at(GTK_EVENT_CONTROLLER(controller), app->pointer));
        gtk_widget_queue_draw(app->canvas);
    }
}

static void on_leave(GtkEventControllerMotion *controller, App *app) {
    (void)controller;
    pointer_leave(&app->session);
    gtk_widget_queue_draw(app->canvas);
}

static gboolean on_scroll(GtkEventControllerScroll *controller, double x, double y, App *app) {
    const Pointing pointing = pointing_at(GTK_EVENT_CONTROLLER(controller), app->pointer);
    Point notches = pointing.adds ? (Point){x + y, 0} : (Point){x, y};
#if GTK_CHECK_VERSION(4, 8, 0)
    if (gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_SURFACE)
        notches = point_scale(notches, 1 / PAN_PER_NOTCH);
#endif
    if (app->session.gesture.grip == GRIP_SHAPE)
        return true;
    if (pointing.aligns)
        view_zoom(&app->session.view, app->pointer, pow(ZOOM_PER_NOTCH, -notches.y),
                  app->session.sheet->page);
    else
        view_pan(&app->session.view, point_scale(notches, -PAN_PER_NOTCH));
    gtk_widget_queue_draw(app->canvas);
    return true;
}

static void on_pinch_begin(GtkGesture *gesture, GdkEventSequence *sequence, App *app) {
    (void)gesture;
    (void)sequence;
    app->pinch = 1;
}

static void on_pinch(GtkGestureZoom *gesture, double scale, App *app) {
    Point centre = app->pointer;
    gtk_gesture_get_bounding_box_center(GTK_GESTURE(gesture), &centre.x, &centre.y);
    view_zoom(&app->session.view, centre, scale / app->pinch, app->session.sheet->page);
    app->pinch = scale;
    gtk_widget_queue_draw(app->canvas);
}

static Point arrow_of(guint key) {
    return (Point){(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                   (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
}

static gboolean on_key(GtkEventControllerKey *controller, guint key, guint code,
                       GdkModifierType held, App *app) {
    (void)controller;
    (void)code;
    if (point_is_zero(arrow_of(key)))
        return false;
    command_nudge(&app->session,
                  point_scale(arrow_of(key), held & GDK_SHIFT_MASK ? LONG_NUDGE : 1));
    app_refresh(app);
    return true;
}

static void on_key_up(GtkEventControllerKey *controller, guint key, guint code,
                      GdkModifierType held, App *app) {
    (void)controller;
    (void)code;
    (void)held;
    if (point_is_zero(arrow_of(key)) || app->session.gesture.grip != GRIP_NONE)
        return;
    session_commit(&app->session);
    app_refresh(app);
}

static GtkEventController *attach(GtkWidget *canvas, GtkEventController *controller) {
    gtk_widget_add_controller(canvas, controller);
    return controller;
}

GtkWidget *canvas_new(App *app) {
    GtkWidget *canvas = gtk_drawing_area_new();
    widget_set_name(canvas, "Drawing");
    gtk_widget_set_hexpand(canvas, true);
    gtk_widget_set_vexpand(canvas, true);
    gtk_widget_set_focusable(canvas, true);
    gtk_widget_set_size_request(canvas, 300, 200);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(canvas), on_draw, app, NULL);
    g_signal_connect(canvas, "resize", G_CALLBACK(on_resize), app);
    g_signal_connect(canvas, "realize", G_CALLBACK(on_realize), app);

    GtkEventController *drag = attach(canvas, GTK_EVENT_CONTROLLER(gtk_gesture_drag_new()));
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_press), app);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag), app);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_release), app);
    GtkEventController *motion = attach(canvas, gtk_event_controller_motion_new());
    g_signal_connect(motion, "motion", G_CALLBACK(on_hover), app);
    g_signal_connect(motion, "leave", G_CALLBACK(on_leave), app);
    GtkEventController *scroll =
        attach(canvas, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES));
    g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), app);
    GtkEventController *pinch = attach(canvas, GTK_EVENT_CONTROLLER(gtk_gesture_zoom_new()));
    g_signal_connect(pinch, "begin", G_CALLBACK(on_pinch_begin), app);
    g_signal_connect(pinch, "scale-changed", G_CALLBACK(on_pinch), app);
    GtkEventController *keys = attach(canvas, gtk_event_controller_key_new());
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), app);
    g_signal_connect(keys, "key-released", G_CALLBACK(on_key_up), app);
    return canvas;
}
