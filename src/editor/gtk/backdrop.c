#include "editor/gtk/backdrop.h"

/* One picture on its way. The thread has it, and the renderer, until it is done. */
typedef struct {
    Backdrop *backdrop;
    Stratum stratum;
    Text svg;
    char *path;
    Picture picture;
    Plate plate;
} PlateJob;

static unsigned long content_of(const Session *session, Stratum stratum) {
    return stratum == STRATUM_WHOLE ? session->edition : session->scenery;
}

bool backdrop_is_current(const Backdrop *backdrop, const Session *session, Stratum stratum) {
    return backdrop->plates[stratum].subject.content == content_of(session, stratum);
}

static void free_plate(Plate *plate) {
    if (plate->surface) {
        cairo_surface_finish(plate->surface); /* GTK may still hold it, but not its pixels */
        cairo_surface_destroy(plate->surface);
    }
    text_free(&plate->pixels);
    *plate = (Plate){0};
}

static void draw_on_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
    (void)source;
    (void)cancellable;
    PlateJob *job = data;
    Plate *plate = &job->plate;
    g_task_return_boolean(task, plate->problem.text[0] == '\0' &&
                                    renderer_draw(&job->backdrop->renderer, &job->picture,
                                                  &plate->pixels, &plate->problem));
}

static void on_drawn(GObject *source, GAsyncResult *result, gpointer data) {
    (void)source;
    PlateJob *job = data;
    Backdrop *backdrop = job->backdrop;
    const Picture *picture = &job->picture;
    Plate *plate = &backdrop->plates[job->stratum];
    free_plate(plate);
    *plate = job->plate;
    if (g_task_propagate_boolean(G_TASK(result), NULL))
        plate->surface = cairo_image_surface_create_for_data(
            (unsigned char *)plate->pixels.items, CAIRO_FORMAT_ARGB32, picture->width,
            picture->height, picture->width * (int)sizeof(uint32_t));
    text_free(&job->svg);
    g_free(job->path);
    g_free(job);
    backdrop->busy = false;
    if (backdrop->canvas)
        gtk_widget_queue_draw(backdrop->canvas);
}

static void start(Backdrop *backdrop, const Session *session, Stratum stratum, Subject subject,
                  const char *path) {
    const Affine to_page = sheet_pixels_to_page(session->sheet);
    PlateJob *job = g_new(PlateJob, 1);
    *job = (PlateJob){backdrop, stratum, .path = g_strdup(path), .plate = {.subject = subject}};
    stratum_write(session->sheet, stratum, session->selection.shape, &job->svg,
                  &job->plate.problem);
    job->picture =
        (Picture){.svg = text_slice(&job->svg),
                  .path = job->path,
                  .size = session->sheet->svg.layout.sides,
                  .surface = SURFACE_SCREEN,
                  .to_screen = affine_compose(affine_scaling(subject.scale, subject.scale),
                                              affine_compose(view_affine(&subject.view), to_page)),
                  .width = (int)subject.view.size.x * subject.scale,
                  .height = (int)subject.view.size.y * subject.scale};
    GTask *task = g_task_new(NULL, NULL, on_drawn, job);
    g_task_set_task_data(task, job, NULL);
    backdrop->busy = true;
    g_task_run_in_thread(task, draw_on_thread);
    g_object_unref(task);
}

void backdrop_update(Backdrop *backdrop, const Session *session, const char *path) {
    const bool moving = session->uncommitted || session->extending != WAY_NONE ||
                        session->gesture.grip == GRIP_DOT || session->gesture.grip == GRIP_NORMAL ||
                        session->gesture.grip == GRIP_SHAPE;
    const Stratum order[] = {moving ? STRATUM_BELOW : STRATUM_WHOLE, STRATUM_BELOW, STRATUM_ABOVE,
                             STRATUM_WHOLE};
    for (size_t i = 0; !backdrop->busy && i < COUNT_OF(order); i++) {
        const Plate *plate = &backdrop->plates[order[i]];
        const Subject wanted = {content_of(session, order[i]), session->view,
                                gtk_widget_get_scale_factor(backdrop->canvas)};
        const bool needed = order[i] == STRATUM_WHOLE || session->selection.shape != NO_SHAPE;
        /* Another view of what could not be drawn would fail too. */
        const bool fits = !plate->surface || (view_equal(&plate->subject.view, &wanted.view) &&
                                              plate->subject.scale == wanted.scale);
        if (needed && (plate->subject.content != wanted.content || !fits))
            start(backdrop, session, order[i], wanted, path ? path : "drawing.svg");
    }
}

void backdrop_paint(const Backdrop *backdrop, Stratum stratum, const View *view, cairo_t *cairo) {
    const Plate *plate = &backdrop->plates[stratum];
    if (!plate->surface)
        return;
    const Point corner = view_to_screen(view, plate->subject.view.origin);
    const double scale = view->zoom / plate->subject.view.zoom / plate->subject.scale;
    if (scale > 1e3 || scale < 1e-3)
        return;
    cairo_save(cairo);
    cairo_translate(cairo, corner.x, corner.y);
    cairo_scale(cairo, scale, scale);
    cairo_set_source_surface(cairo, plate->surface, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_FAST);
    cairo_paint(cairo);
    cairo_restore(cairo);
}

void backdrop_clear(Backdrop *backdrop) {
    for (Stratum stratum = 0; stratum < STRATUM_COUNT; stratum++)
        free_plate(&backdrop->plates[stratum]);
}

void backdrop_close(Backdrop *backdrop) {
    backdrop->canvas = NULL;
    while (backdrop->busy)
        g_main_context_iteration(NULL, true);
    backdrop_clear(backdrop);
    renderer_close(&backdrop->renderer);
}
