#include "editor/gtk/actions.h"

#include "editor/commands.h"
#include "editor/gtk/dialogs.h"
#include "editor/gtk/panel.h"

typedef enum {
    DO_COMMAND,
    DO_LEAVE,
    DO_SAVE,
    DO_SAVE_AS,
    DO_EXPORT,
    DO_RULE,
    DO_POSITION,
    DO_CLEAN_UP,
    DO_APPLY,
    DO_CANCEL
} Deed;
typedef enum {
    MENU_FILE,
    MENU_EXPORT,
    MENU_EDIT,
    MENU_POINT,
    MENU_SHAPE,
    MENU_CURVE,
    MENU_VIEW,
    MENU_COUNT
} Menu;

typedef struct {
    const char *name, *label; /* without a label, it is in no menu */
    const char *keys;         /* separated by bars; the first is the one that is shown */
    Menu menu;
    Deed deed;
    union {
        Command command; /* with DO_COMMAND */
        Sequel sequel;   /* with DO_LEAVE */
        Format format;   /* with DO_EXPORT */
        RuleChoice rule; /* with DO_RULE */
    };
    const char *tip;
} MenuAction;

static const char *const menu_names[MENU_COUNT] = {"File",  "Export", "Edit", "Point",
                                                   "Shape", "Curve",  "View"};

// clang-format off
static const MenuAction actions[] = {
    {"new", "New Page", "<Control>n", MENU_FILE, DO_LEAVE, {.sequel = THEN_NEW}, NULL},
    {"open", "Open…", "<Control>o", MENU_FILE, DO_LEAVE, {.sequel = THEN_OPEN}, "Open an SVG drawing"},
    {"save", "Save", "<Control>s", MENU_FILE, DO_SAVE, {0}, "Save, with the handles"},
    {"save-as", "Save As…", "<Control><Shift>s", MENU_FILE, DO_SAVE_AS, {0}, NULL},
    {"apply", "Apply", "<Control>Return|<Control>s", MENU_FILE, DO_APPLY, {0}, "Hand the drawing back to Inkscape"},
    {"cancel", "Cancel", NULL, MENU_FILE, DO_CANCEL, {0}, "Go back to Inkscape, and change nothing"},
    {"quit", "Quit", "<Control>q|<Control>w", MENU_FILE, DO_LEAVE, {.sequel = THEN_QUIT}, NULL},

    {"export-svg", "SVG Without Handles…", NULL, MENU_EXPORT, DO_EXPORT, {.format = FORMAT_SVG}, NULL},
    {"export-svgz", "Compressed SVG…", NULL, MENU_EXPORT, DO_EXPORT, {.format = FORMAT_SVGZ}, NULL},
    {"export-pdf", "PDF…", "<Control>e", MENU_EXPORT, DO_EXPORT, {.format = FORMAT_PDF}, NULL},
    {"export-png", "PNG…", NULL, MENU_EXPORT, DO_EXPORT, {.format = FORMAT_PNG}, NULL},
    {"export-eps", "EPS…", NULL, MENU_EXPORT, DO_EXPORT, {.format = FORMAT_EPS}, NULL},
    {"export-dxf", "DXF…", NULL, MENU_EXPORT, DO_EXPORT, {.format = FORMAT_DXF}, NULL},
    {"export-cairo", "SVG Drawn by cairo…", NULL, MENU_EXPORT, DO_EXPORT, {.format = FORMAT_CAIRO_SVG}, NULL},

    {"undo", "Undo", "<Control>z", MENU_EDIT, DO_COMMAND, {.command = COMMAND_UNDO}, "Undo the last change"},
    {"redo", "Redo", "<Control><Shift>z|<Control>y", MENU_EDIT, DO_COMMAND, {.command = COMMAND_REDO}, "Do it again"},
    {"finish", "Finish", "Return|KP_Enter", MENU_EDIT, DO_COMMAND, {.command = COMMAND_FINISH}, "End the line, or keep the curve that is shown"},
    {"escape", "Deselect", "Escape", MENU_EDIT, DO_COMMAND, {.command = COMMAND_ESCAPE}, NULL},
    {"next-point", "Next Point", "period", MENU_EDIT, DO_COMMAND, {.command = COMMAND_NEXT_DOT}, NULL},
    {"previous-point", "Previous Point", "comma", MENU_EDIT, DO_COMMAND, {.command = COMMAND_PREVIOUS_DOT}, NULL},
    {"all-points", "All Points", "<Control>a", MENU_EDIT, DO_COMMAND, {.command = COMMAND_ALL_DOTS}, NULL},
    {"next-shape", "Next Shape", "Page_Down", MENU_EDIT, DO_COMMAND, {.command = COMMAND_NEXT_SHAPE}, NULL},
    {"previous-shape", "Previous Shape", "Page_Up", MENU_EDIT, DO_COMMAND, {.command = COMMAND_PREVIOUS_SHAPE}, NULL},

    {"corner", "Corner", "c", MENU_POINT, DO_COMMAND, {.command = COMMAND_CORNER}, "Make the point a corner, or smooth again"},
    {"automatic", "Automatic", "a", MENU_POINT, DO_COMMAND, {.command = COMMAND_AUTOMATIC}, "Have the point's normal inferred again"},
    {"turn-left", "Turn Normal Left", "bracketleft", MENU_POINT, DO_COMMAND, {.command = COMMAND_TURN_LEFT}, NULL},
    {"turn-right", "Turn Normal Right", "bracketright", MENU_POINT, DO_COMMAND, {.command = COMMAND_TURN_RIGHT}, NULL},
    {"insert", "Insert", "i|Insert", MENU_POINT, DO_COMMAND, {.command = COMMAND_INSERT}, "Insert a point after this one"},
    {"position", "Type Position", "x", MENU_POINT, DO_POSITION, {0}, NULL},
    {"delete-point", NULL, NULL, MENU_POINT, DO_COMMAND, {.command = COMMAND_DELETE_DOT}, "Delete the point (Delete)"},
    {"delete", "Delete", "Delete|BackSpace", MENU_POINT, DO_COMMAND, {.command = COMMAND_DELETE}, "Delete the point; if none is selected, the shape"},

    {"new-shape", "New Shape", "n", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_NEW_SHAPE}, "Draw a shape, point by point"},
    {"extend", "Extend", "e", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_EXTEND}, "Add points at the selected end"},
    {"close", "Close", "l", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_CLOSE}, "Join the two ends"},
    {"unclose", "Open Up", "o", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_OPEN}, "Take out the edge before the selected point"},
    {"reflect", "Reflect", "r", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_REFLECT}, "Complete an open line by its mirror image in the line through its ends"},
    {"symmetry", "Keep Symmetric", "s", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_SYMMETRY}, "Make every edit on both sides of its axis"},
    {"open-curves", "Open Curves", "b", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_OPEN_CURVES}, "Turn the curves that the path already had into points and normals"},
    {"clean-up", "Clean Up", "u", MENU_SHAPE, DO_CLEAN_UP, {0}, NULL},
    {"release", "Remove Handles", "<Shift>b", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_RELEASE}, "Keep only its curve, as a plain path"},
    {"mirror-copy", "Mirror Copy", "m", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_MIRROR_COPY}, "Add its mirror image on the other half of the page"},
    {"duplicate", "Duplicate", "<Control>d", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_DUPLICATE}, "Add a copy"},
    {"flip-across", "Flip ↔", "h", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_FLIP_ACROSS}, "Swap its left and right"},
    {"flip-over", "Flip ↕", "v", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_FLIP_OVER}, "Swap its top and bottom"},
    {"to-front", "To Front", "Home", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_TO_FRONT}, "Put it above the rest of its group"},
    {"to-back", "To Back", "End", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_TO_BACK}, "Put it below the rest of its group"},
    {"delete-shape", "Delete Shape", "<Shift>Delete", MENU_SHAPE, DO_COMMAND, {.command = COMMAND_DELETE_SHAPE}, "Delete the whole shape"},

    {"rule-fair", "Fair, Through the Points", "1", MENU_CURVE, DO_RULE, {.rule = CHOICE_FAIR}, NULL},
    {"rule-arcs", "One Arc an Edge", "2", MENU_CURVE, DO_RULE, {.rule = CHOICE_ARCS}, NULL},
    {"rule-near", "Near the Points", "3", MENU_CURVE, DO_RULE, {.rule = CHOICE_MLR}, NULL},
    {"rule-restore", "Restore, Keep Corners", "4", MENU_CURVE, DO_RULE, {.rule = CHOICE_AUTO}, NULL},
    {"rule-through", "M4Pt, Through the Points", "5", MENU_CURVE, DO_RULE, {.rule = CHOICE_M4PT}, NULL},

    {"zoom-in", "Zoom In", "plus|equal|KP_Add|<Control>plus|<Control>equal", MENU_VIEW, DO_COMMAND, {.command = COMMAND_ZOOM_IN}, "Zoom in"},
    {"zoom-out", "Zoom Out", "minus|KP_Subtract|<Control>minus", MENU_VIEW, DO_COMMAND, {.command = COMMAND_ZOOM_OUT}, "Zoom out"},
    {"fit-page", "Fit Page", "0|<Control>0", MENU_VIEW, DO_COMMAND, {.command = COMMAND_FIT_PAGE}, "Show the whole page"},
    {"fit-shape", "Fit Shape", "f", MENU_VIEW, DO_COMMAND, {.command = COMMAND_FIT_SHAPE}, "Zoom to the selected shape"},
    {"comb", "Curvature Comb", "k", MENU_VIEW, DO_COMMAND, {.command = COMMAND_COMB}, "Show how sharply the selected curve bends"}};
// clang-format on

/* The names come from this program alone, so an unknown one is its own mistake. */
static const MenuAction *action_named(const char *name) {
    for (const MenuAction *action = actions; action < actions + COUNT_OF(actions); action++)
        if (strcmp(action->name, name) == 0)
            return action;
    g_error("there is no action '%s'", name);
}

/* Inkscape keeps the file, so there the drawing is only handed back. */
static bool is_offered(const App *app, const MenuAction *action) {
    if (action->deed == DO_APPLY || action->deed == DO_CANCEL)
        return app->for_inkscape;
    return !app->for_inkscape || action->menu != MENU_FILE ||
           (action->deed == DO_LEAVE && action->sequel == THEN_QUIT);
}

static bool is_switch(const MenuAction *action) {
    return action->deed == DO_COMMAND &&
           (action->command == COMMAND_COMB || action->command == COMMAND_SYMMETRY);
}

static void on_action(GSimpleAction *chosen, GVariant *parameter, App *app) {
    (void)parameter;
    const MenuAction *action = action_named(g_action_get_name(G_ACTION(chosen)));
    panel_catch_up(app);
    if (action->deed != DO_COMMAND) {
        app->session.gesture.grip = GRIP_NONE;
        session_commit(&app->session);
    }
    switch (action->deed) {
    case DO_COMMAND:
        command_run(&app->session, action->command);
        if (gtk_widget_has_focus(app->panel.strength) && !app->session.cleaning.active)
            gtk_widget_grab_focus(app->canvas);
        break;
    case DO_LEAVE:
        dialogs_leave(app, action->sequel);
        break;
    case DO_SAVE:
        dialogs_save(app, THEN_STAY);
        break;
    case DO_SAVE_AS:
        dialogs_save_as(app, THEN_STAY);
        break;
    case DO_EXPORT:
        dialogs_export(app, action->format);
        break;
    case DO_RULE:
        panel_choose_rule(app, action->rule);
        break;
    case DO_POSITION:
        gtk_widget_grab_focus(app->panel.position[0]);
        break;
    case DO_CLEAN_UP:
        panel_clean_up(app);
        break;
    case DO_APPLY:
        dialogs_save(app, THEN_QUIT);
        break;
    case DO_CANCEL:
        app->ended = true;
        break;
    }
    app_refresh(app);
}

static char *full_name(const MenuAction *action) {
    return g_strconcat("edit.", action->name, NULL);
}

static char *first_key(const MenuAction *action) {
    return action->keys ? g_strndup(action->keys, strcspn(action->keys, "|")) : NULL;
}

static void add_shortcuts(GtkShortcutController *shortcuts, const MenuAction *action) {
    char *name = full_name(action);
    char **keys = g_strsplit(action->keys ? action->keys : "", "|", -1);
    for (char **key = keys; *key; key++)
        gtk_shortcut_controller_add_shortcut(
            shortcuts,
            gtk_shortcut_new(gtk_shortcut_trigger_parse_string(*key), gtk_named_action_new(name)));
    g_strfreev(keys);
    g_free(name);
}

void actions_add(App *app) {
    GtkEventController *shortcuts = gtk_shortcut_controller_new();
    app->actions = g_simple_action_group_new();
    for (const MenuAction *action = actions; action < actions + COUNT_OF(actions); action++) {
        if (!is_offered(app, action))
            continue;
        GSimpleAction *own =
            is_switch(action)
                ? g_simple_action_new_stateful(action->name, NULL, g_variant_new_boolean(false))
                : g_simple_action_new(action->name, NULL);
        g_signal_connect(own, "activate", G_CALLBACK(on_action), app);
        g_action_map_add_action(G_ACTION_MAP(app->actions), G_ACTION(own));
        g_object_unref(own);
        add_shortcuts(GTK_SHORTCUT_CONTROLLER(shortcuts), action);
    }
    gtk_widget_insert_action_group(GTK_WIDGET(app->window), "edit", G_ACTION_GROUP(app->actions));
    gtk_widget_add_controller(GTK_WIDGET(app->window), shortcuts);
    g_object_unref(app->actions);
}

void actions_refresh(App *app) {
    /* Buttons would flicker through every drag. */
    if (app->session.gesture.grip != GRIP_NONE && app->session.gesture.dragged)
        return;
    for (const MenuAction *action = actions; action < actions + COUNT_OF(actions); action++) {
        if (action->deed != DO_COMMAND)
            continue;
        GSimpleAction *own =
            G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(app->actions), action->name));
        g_simple_action_set_enabled(own, command_applies(&app->session, action->command));
        if (is_switch(action))
            g_simple_action_set_state(
                own, g_variant_new_boolean(action->command == COMMAND_COMB
                                               ? app->session.shows_comb
                                               : cage_is_symmetric(&app->session.cage)));
    }
}

static char *tooltip_of(const MenuAction *action) {
    char *key = first_key(action);
    guint code = 0;
    GdkModifierType held = 0;
    char *shown = key && gtk_accelerator_parse(key, &code, &held)
                      ? gtk_accelerator_get_label(code, held)
                      : NULL;
    char *tooltip = shown ? g_strdup_printf("%s (%s)", action->tip, shown) : g_strdup(action->tip);
    g_free(shown);
    g_free(key);
    return tooltip;
}

GtkWidget *action_button(const char *name, const char *label) {
    const MenuAction *action = action_named(name);
    GtkWidget *button =
        (is_switch(action) ? gtk_check_button_new_with_label
                           : gtk_button_new_with_label)(label ? label : action->label);
    char *full = full_name(action);
    char *tooltip = tooltip_of(action);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), full);
    gtk_widget_set_tooltip_text(button, tooltip);
    widget_set_name(button, label ? label : action->label);
    gtk_widget_set_focus_on_click(button, false); /* the keys stay with the canvas */
    g_free(tooltip);
    g_free(full);
    return button;
}

static void add_item(GMenu *menu, const MenuAction *action) {
    char *name = full_name(action);
    char *key = first_key(action);
    GMenuItem *item = g_menu_item_new(action->label, name);
    if (key)
        g_menu_item_set_attribute(item, "accel", "s", key);
    g_menu_append_item(menu, item);
    g_object_unref(item);
    g_free(key);
    g_free(name);
}

static void on_menu_closed(GtkPopover *popover, GtkWidget *canvas) {
    (void)popover;
    gtk_widget_grab_focus(canvas);
}

GtkWidget *actions_menu_button(const App *app) {
    GMenu *whole = g_menu_new();
    for (Menu which = 0; which < MENU_COUNT; which++) {
        GMenu *part = g_menu_new();
        for (const MenuAction *action = actions; action < actions + COUNT_OF(actions); action++)
            if (action->menu == which && action->label && is_offered(app, action))
                add_item(part, action);
        if (which == MENU_FILE)
            g_menu_append_section(whole, NULL, G_MENU_MODEL(part));
        else
            g_menu_append_submenu(whole, menu_names[which], G_MENU_MODEL(part));
        g_object_unref(part);
    }
    GtkWidget *button = gtk_menu_button_new();
    gtk_menu_button_set_label(GTK_MENU_BUTTON(button), "Menu");
    widget_set_name(button, "Menu");
    gtk_menu_button_set_menu_model(GTK_MENU_BUTTON(button), G_MENU_MODEL(whole));
    gtk_menu_button_set_primary(GTK_MENU_BUTTON(button), true);
    g_signal_connect(gtk_menu_button_get_popover(GTK_MENU_BUTTON(button)), "closed",
                     G_CALLBACK(on_menu_closed), app->canvas);
    g_object_unref(whole);
    return button;
}
