#include "editor/gtk/panel.h"

#include "editor/clean_up.h"
#include "editor/commands.h"
#include "editor/gtk/actions.h"

#define FARTHEST 1e12

enum { GAP = 4, MARGIN = 8 };

static const GdkRGBA first_colours[] = {
    [LOOK_FILL] = {0.965F, 0.776F, 0.404F, 1}, [LOOK_STROKE] = {0, 0, 0, 1}};

static const Scheme schemes[CHOICE_COUNT] = {SCHEME_FAIR, SCHEME_M4PT,     SCHEME_MLR,  SCHEME_MLR,
                                             SCHEME_AUTO, SCHEME_MONOTONE, SCHEME_L4PT, SCHEME_LLR};
static const char *const choice_names[CHOICE_COUNT + 1] = {
    "Fair, through the points", "Through the points (M4Pt)", "One arc an edge (MLR 1)",
    "Near the points (MLR)",    "Restore, keep corners",     "Chart line (monotone)",
    "Classical 4-point",        "Classical B-spline"};

static Rule rule_of(const Session *session) {
    return (session->selection.shape == NO_SHAPE ? session->method : session->cage.shape.method)
        .rule;
}

static RuleChoice choice_of(Rule rule) {
    RuleChoice choice = 0;
    while (schemes[choice] != rule.scheme || (choice == CHOICE_ARCS && rule.degree != 1))
        choice++;
    return choice;
}

void panel_choose_rule(App *app, RuleChoice choice) {
    const unsigned degree = rule_of(&app->session).degree;
    command_set_rule(&app->session, (Rule){schemes[choice], choice == CHOICE_ARCS ? 1
                                                            : degree == 1         ? DEFAULT_DEGREE
                                                                                  : degree});
}

static void on_rule(GtkDropDown *list, GParamSpec *property, App *app) {
    (void)property;
    if (app->panel.refreshing)
        return;
    panel_choose_rule(app, (RuleChoice)gtk_drop_down_get_selected(list));
    gtk_widget_grab_focus(app->canvas);
    app_refresh(app);
}

static void on_degree(GtkSpinButton *spin, App *app) {
    if (app->panel.refreshing)
        return;
    command_set_rule(&app->session, (Rule){rule_of(&app->session).scheme,
                                           (unsigned)gtk_spin_button_get_value_as_int(spin)});
    app_refresh(app);
}

static void on_width(GtkSpinButton *spin, App *app) {
    Look look = app->session.look;
    if (app->panel.refreshing)
        return;
    look.width = gtk_spin_button_get_value(spin);
    command_set_look(&app->session, &look, LOOK_WIDTH);
    app_refresh(app);
}

static void on_position(GtkSpinButton *spin, App *app) {
    if (app->panel.refreshing || !session_dot(&app->session))
        return;
    Point position = command_position(&app->session);
    *(GTK_WIDGET(spin) == app->panel.position[0] ? &position.x : &position.y) =
        gtk_spin_button_get_value(spin);
    command_set_position(&app->session, position);
    app_refresh(app);
}

/* A number keeps the keys until Enter or Escape hands them back. */
static gboolean on_number_key(GtkEventControllerKey *controller, guint key, guint code,
                              GdkModifierType held, App *app) {
    (void)code;
    (void)held;
    GtkSpinButton *spin =
        GTK_SPIN_BUTTON(gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(controller)));
    if (key != GDK_KEY_Return && key != GDK_KEY_KP_Enter && key != GDK_KEY_Escape)
        return false;
    if (key == GDK_KEY_Escape)
        gtk_spin_button_set_value(spin, gtk_spin_button_get_value(spin));
    gtk_spin_button_update(spin);
    gtk_widget_grab_focus(app->canvas);
    return true;
}

static gboolean apply_strength(gpointer data) {
    App *app = data;
    app->panel.pending_strength = 0;
    if (!app->ended)
        clean_up_set_strength(&app->session, gtk_range_get_value(GTK_RANGE(app->panel.strength)));
    app_refresh(app);
    return G_SOURCE_REMOVE;
}

/* It waits until nothing else does, so that a slow drawing skips the values in between. */
static void on_strength(GtkRange *range, App *app) {
    (void)range;
    if (!app->panel.refreshing && app->panel.pending_strength == 0)
        app->panel.pending_strength = g_idle_add(apply_strength, app);
}

void panel_catch_up(App *app) {
    if (app->panel.pending_strength != 0 && g_source_remove(app->panel.pending_strength))
        apply_strength(app);
}

void panel_clean_up(App *app) {
    if (clean_up_strength(&app->session) == 0)
        clean_up_set_strength(&app->session, 1);
    gtk_widget_grab_focus(app->panel.strength);
}

/* Choosing a colour also turns it on. */
static void on_paint(GtkWidget *widget, App *app) {
    const Panel *panel = &app->panel;
    const LookPart part = widget == panel->painted[LOOK_FILL] || widget == panel->colours[LOOK_FILL]
                              ? LOOK_FILL
                              : LOOK_STROKE;
    if (panel->refreshing)
        return;
    GdkRGBA rgba;
    gtk_color_chooser_get_rgba(GTK_COLOR_CHOOSER(panel->colours[part]), &rgba);
    const bool painted =
        widget == panel->colours[part] || gtk_check_button_get_active(GTK_CHECK_BUTTON(widget));
    Look look = app->session.look;
    *(part == LOOK_FILL ? &look.fill : &look.stroke) =
        (Paint){painted ? PAINT_COLOUR : PAINT_NONE,
                {(uint8_t)lroundf(255 * rgba.red), (uint8_t)lroundf(255 * rgba.green),
                 (uint8_t)lroundf(255 * rgba.blue)}};
    command_set_look(&app->session, &look, part);
    gtk_widget_grab_focus(app->canvas);
    app_refresh(app);
}

static void show_colour(GtkWidget *button, Colour colour) {
    const GdkRGBA wanted = {(float)colour.red / 255, (float)colour.green / 255,
                            (float)colour.blue / 255, 1};
    GdkRGBA shown;
    gtk_color_chooser_get_rgba(GTK_COLOR_CHOOSER(button), &shown);
    if (!gdk_rgba_equal(&shown, &wanted))
        gtk_color_chooser_set_rgba(GTK_COLOR_CHOOSER(button), &wanted);
}

static void show_number(GtkWidget *spin, double value) {
    if (gtk_spin_button_get_value(GTK_SPIN_BUTTON(spin)) != value)
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(spin), value);
}

static void show_width(GtkWidget *spin, const Look *look) {
    const int decimals = look_width_decimals(look);
    const double finest = pow(10, -decimals);
    const double step = greater(pow(10, floor(log10(greater(look->width, finest)) - 0.01)), finest);
    gtk_spin_button_set_digits(GTK_SPIN_BUTTON(spin), (guint)decimals);
    gtk_spin_button_set_increments(GTK_SPIN_BUTTON(spin), step, 10 * step);
    show_number(spin, look->width);
}

void panel_refresh(App *app) {
    const Session *session = &app->session;
    const Rule rule = rule_of(session);
    Panel *panel = &app->panel;
    if (session->gesture.grip != GRIP_NONE && session->gesture.dragged)
        return;
    panel->refreshing = true;
    gtk_drop_down_set_selected(GTK_DROP_DOWN(panel->rule), choice_of(rule));
    gtk_widget_set_sensitive(panel->degree_row, rule_is_lane_riesenfeld(rule));
    show_number(panel->degree, rule.degree);
    show_width(panel->width, &session->look);
    if (panel->pending_strength == 0)
        gtk_range_set_value(GTK_RANGE(panel->strength), clean_up_strength(session));
    const Point position = session_dot(session) ? command_position(session) : (Point){0, 0};
    gtk_widget_set_sensitive(panel->position_row, session_dot(session) != NULL);
    show_number(panel->position[0], position.x);
    show_number(panel->position[1], position.y);
    for (LookPart part = LOOK_FILL; part <= LOOK_STROKE; part++) {
        const Paint paint = part == LOOK_FILL ? session->look.fill : session->look.stroke;
        gtk_check_button_set_active(GTK_CHECK_BUTTON(panel->painted[part]),
                                    paint.kind != PAINT_NONE);
        if (paint.kind != PAINT_NONE)
            show_colour(panel->colours[part], paint.colour);
    }
    const bool finishes = command_applies(session, COMMAND_FINISH) && session_has_shape(session);
    gtk_button_set_label(GTK_BUTTON(panel->finish),
                         session_is_proposing(session) && !session->cleaning.active ? "Keep Curve"
                                                                                    : "Finish");
    (finishes ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(panel->finish,
                                                                        "suggested-action");
    gtk_widget_set_visible(panel->open, command_applies(session, COMMAND_OPEN));
    gtk_widget_set_visible(panel->close, !command_applies(session, COMMAND_OPEN));
    panel->refreshing = false;
}

static GtkWidget *add_row(GtkWidget *column, GtkWidget *left, GtkWidget *right) {
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, GAP);
    gtk_box_set_homogeneous(GTK_BOX(row), true);
    gtk_box_append(GTK_BOX(row), left);
    gtk_box_append(GTK_BOX(row), right);
    gtk_box_append(GTK_BOX(column), row);
    return row;
}

static void add_buttons(GtkWidget *column, const char *left, const char *right) {
    add_row(column, action_button(left, NULL), action_button(right, NULL));
}

static GtkWidget *new_label(const char *text) {
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    return label;
}

static void add_heading(GtkWidget *column, const char *text) {
    GtkWidget *label = new_label(text);
    gtk_widget_add_css_class(label, "heading");
    gtk_widget_set_margin_top(label, GAP);
    gtk_box_append(GTK_BOX(column), label);
}

typedef struct {
    const char *name, *tip;
    double least, most;
    guint digits;
    GCallback changed;
} NumberField;

static GtkWidget *new_number(App *app, NumberField field) {
    GtkWidget *spin = gtk_spin_button_new_with_range(field.least, field.most, 1);
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_spin_button_set_digits(GTK_SPIN_BUTTON(spin), field.digits);
    gtk_editable_set_width_chars(GTK_EDITABLE(spin), 4);
    gtk_editable_set_max_width_chars(GTK_EDITABLE(spin), 4);
    gtk_widget_set_tooltip_text(spin, field.tip);
    widget_set_name(spin, field.name);
    g_signal_connect(spin, "value-changed", field.changed, app);
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_number_key), app);
    gtk_widget_add_controller(spin, keys);
    return spin;
}

static void add_position(App *app, GtkWidget *column) {
    Panel *panel = &app->panel;
    panel->position_row = gtk_grid_new();
    gtk_grid_set_column_spacing(GTK_GRID(panel->position_row), GAP);
    gtk_grid_set_row_spacing(GTK_GRID(panel->position_row), GAP / 2);
    for (int axis = 0; axis < 2; axis++) {
        const char *name = axis == 0 ? "X" : "Y";
        panel->position[axis] = new_number(
            app, (NumberField){name, "Of the point, in the drawing's units (X)", -FARTHEST,
                               FARTHEST, POSITION_DECIMALS, G_CALLBACK(on_position)});
        gtk_widget_set_hexpand(panel->position[axis], true);
        gtk_grid_attach(GTK_GRID(panel->position_row), new_label(name), 0, axis, 1, 1);
        gtk_grid_attach(GTK_GRID(panel->position_row), panel->position[axis], 1, axis, 1, 1);
    }
    gtk_box_append(GTK_BOX(column), panel->position_row);
}

static void add_settings(App *app, GtkWidget *column) {
    Panel *panel = &app->panel;
    panel->rule = gtk_drop_down_new_from_strings(choice_names);
    g_signal_connect(panel->rule, "notify::selected", G_CALLBACK(on_rule), app);
    widget_set_name(panel->rule, "Curve");
    gtk_box_append(GTK_BOX(column), panel->rule);
    panel->degree = new_number(
        app,
        (NumberField){"Degree", "A higher degree gives a softer curve, further from its points", 1,
                      HIGHEST_DEGREE, 0, G_CALLBACK(on_degree)});
    panel->degree_row = add_row(column, new_label("Degree"), panel->degree);
    for (LookPart part = LOOK_FILL; part <= LOOK_STROKE; part++) {
        panel->painted[part] =
            gtk_check_button_new_with_label(part == LOOK_FILL ? "Fill" : "Stroke");
        panel->colours[part] = gtk_color_button_new_with_rgba(&first_colours[part]);
        widget_set_name(panel->painted[part], part == LOOK_FILL ? "Fill" : "Stroke");
        widget_set_name(panel->colours[part], part == LOOK_FILL ? "Fill colour" : "Stroke colour");
        g_signal_connect(panel->painted[part], "toggled", G_CALLBACK(on_paint), app);
        g_signal_connect(panel->colours[part], "color-set", G_CALLBACK(on_paint), app);
        add_row(column, panel->painted[part], panel->colours[part]);
    }
    panel->width =
        new_number(app, (NumberField){"Stroke width", "Of the stroke, in the shape's own units", 0,
                                      1e6, 2, G_CALLBACK(on_width)});
    add_row(column, new_label("Width"), panel->width);
}

static GtkWidget *new_strength(App *app) {
    GtkWidget *scale =
        gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, GREATEST_STRENGTH, 0.1);
    gtk_range_set_increments(GTK_RANGE(scale), 0.1, 0.5);
    gtk_widget_set_hexpand(scale, true);
    gtk_scale_set_draw_value(GTK_SCALE(scale), true);
    gtk_scale_set_value_pos(GTK_SCALE(scale), GTK_POS_RIGHT);
    gtk_widget_set_tooltip_text(scale,
                                "Removes a tracer's lumps, stairs and jitter from the chosen "
                                "shapes, or from all. 1 is what is measured (U)");
    widget_set_name(scale, "Clean Up strength");
    g_signal_connect(scale, "value-changed", G_CALLBACK(on_strength), app);
    return scale;
}

GtkWidget *panel_new(App *app) {
    Panel *panel = &app->panel;
    GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, GAP);
    g_object_set(column, "margin-start", MARGIN, "margin-end", MARGIN, "margin-top", MARGIN,
                 "margin-bottom", MARGIN, NULL);
    gtk_widget_add_css_class(column, "panel");
    panel->finish = action_button("finish", NULL);
    add_row(column, action_button("new-shape", NULL), panel->finish);
    add_heading(column, "Curve");
    add_settings(app, column);
    panel->strength = new_strength(app);
    gtk_box_set_homogeneous(GTK_BOX(add_row(column, new_label("Clean Up"), panel->strength)),
                            false);
    add_heading(column, "Point");
    add_position(app, column);
    add_buttons(column, "corner", "automatic");
    add_row(column, action_button("insert", NULL), action_button("delete-point", "Delete"));
    add_heading(column, "Shape");
    panel->close = action_button("close", NULL);
    panel->open = action_button("unclose", NULL);
    gtk_box_append(GTK_BOX(add_row(column, action_button("extend", NULL), panel->close)),
                   panel->open);
    add_row(column, action_button("reflect", NULL), action_button("symmetry", "Symmetric"));
    add_buttons(column, "flip-across", "flip-over");
    add_buttons(column, "to-front", "to-back");
    add_buttons(column, "duplicate", "mirror-copy");
    add_buttons(column, "release", "delete-shape");
    GtkWidget *scroller = gtk_scrolled_window_new();
    gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(scroller), GTK_POLICY_NEVER,
                                   GTK_POLICY_AUTOMATIC);
    gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(scroller), column);
    gtk_widget_set_hexpand(scroller, false);
    return scroller;
}
