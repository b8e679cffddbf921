/* Pictures of the drawing, made by librsvg on another thread so that the window never waits. Until
 * the new one comes, the old one is shown, moved and scaled to the view. */
#ifndef PNSMOOTH_EDITOR_GTK_BACKDROP_H
#define PNSMOOTH_EDITOR_GTK_BACKDROP_H

#include "editor/session.h"
#include "editor/strata.h"
#include "formats/render/renderer.h"

#include <gtk/gtk.h>

/* What a picture is of. */
typedef struct {
    unsigned long content; /* the session's edition for the whole, and else its scenery */
    View view;
    int scale; /* the display's pixels for one of the view's */
} Subject;

typedef struct {
    cairo_surface_t *surface; /* NULL until there is one, or if drawing failed */
    Text pixels;
    Subject subject;
    Problem problem;
} Plate;

typedef struct {
    Plate plates[STRATUM_COUNT];
    Renderer renderer;
    GtkWidget *canvas; /* is redrawn when a picture comes */
    bool busy;
} Backdrop;

/* Starts on the picture that is most needed, if any is out of date. `path` is the drawing's. */
void backdrop_update(Backdrop *backdrop, const Session *session, const char *path);
/* Whether it shows what is there now, from whichever view. */
bool backdrop_is_current(const Backdrop *backdrop, const Session *session, Stratum stratum);
void backdrop_paint(const Backdrop *backdrop, Stratum stratum, const View *view, cairo_t *cairo);
/* Forgets the pictures of another drawing. */
void backdrop_clear(Backdrop *backdrop);
void backdrop_close(Backdrop *backdrop);

#endif
