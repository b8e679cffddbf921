/* The column of settings and buttons beside the canvas. */
#ifndef PNSMOOTH_EDITOR_GTK_PANEL_H
#define PNSMOOTH_EDITOR_GTK_PANEL_H

#include "editor/gtk/app.h"

typedef enum {
    CHOICE_FAIR,
    CHOICE_M4PT,
    CHOICE_ARCS,
    CHOICE_MLR,
    CHOICE_AUTO,
    CHOICE_MONOTONE,
    CHOICE_L4PT,
    CHOICE_LLR,
    CHOICE_COUNT
} RuleChoice;

GtkWidget *panel_new(App *app);
void panel_refresh(App *app);
void panel_choose_rule(App *app, RuleChoice choice);
/* Starts at the strength that is measured, and hands the keys to the slider. */
void panel_clean_up(App *app);
/* Applies a strength that is still waiting. */
void panel_catch_up(App *app);

#endif
