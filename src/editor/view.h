/* Which part of the page the canvas shows. The screen is the canvas, in pixels from its top left.
 */
#ifndef PNSMOOTH_EDITOR_VIEW_H
#define PNSMOOTH_EDITOR_VIEW_H

#include "engine/geom/affine.h"
#include "engine/geom/box.h"

typedef struct {
    Point origin; /* on the page */
    double zoom;  /* pixels for one unit of the page */
    Point size;   /* of the screen */
} View;

static inline Point view_to_screen(const View *view, Point on_page) {
    return point_scale(point_sub(on_page, view->origin), view->zoom);
}

static inline Point view_to_page(const View *view, Point on_screen) {
    return point_step(view->origin, on_screen, 1 / view->zoom);
}

static inline Affine view_affine(const View *view) {
    return (Affine){
        view->zoom, 0, 0, view->zoom, -view->origin.x * view->zoom, -view->origin.y * view->zoom};
}

static inline bool view_equal(const View *a, const View *b) {
    return point_equal(a->origin, b->origin) && a->zoom == b->zoom && point_equal(a->size, b->size);
}

static inline void view_pan(View *view, Point pixels) {
    view->origin = point_step(view->origin, pixels, -1 / view->zoom);
}

void view_fit(View *view, Box box);
/* The point of the page under `fixed` stays there. `page` sets the limits. */
void view_zoom(View *view, Point fixed, double factor, Box page);

#endif
