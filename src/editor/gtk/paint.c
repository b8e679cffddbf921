#include "editor/gtk/paint.h"

#include "editor/advice.h"
#include "editor/dots.h"
#include "editor/pointer.h"

enum {
    DESK = 0xD9DCE1,
    WHITE = 0xFFFFFF,
    GREY = 0x5F6B7A,
    PALE_GREY = 0x7C8796,
    BLUE = 0x2F7DE1,
    RED = 0xE0301E,
    BLACK = 0x222222,
    AMBER = 0xFFB400,
    VIOLET = 0xB02FC8,
    GREEN = 0x1A9C5B
};

/* In pixels. */
#define TOOTH_SPACING 5.0
#define CROWDED 3.0 /* a dot this near the last one that was painted is left out */

typedef struct {
    cairo_t *cairo;
    const Session *session;
    const View *view;
} Painter;

static void set_colour(cairo_t *cairo, uint32_t rgb, double opacity) {
    const Colour colour = colour_unpacked(rgb);
    cairo_set_source_rgba(cairo, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0,
                          opacity);
}

static void add_edge(cairo_t *cairo, Point from, Point to) {
    cairo_move_to(cairo, from.x, from.y);
    cairo_line_to(cairo, to.x, to.y);
}

static void add_legs(const Painter *painter, const Legs *legs) {
    for (size_t i = 0, first = 0; i < legs->count; i++) {
        const Cubic *c = &legs->items[i].cubic;
        const Point p[] = {
            view_to_screen(painter->view, c->from), view_to_screen(painter->view, c->out),
            view_to_screen(painter->view, c->in), view_to_screen(painter->view, c->to)};
        if (i == 0 || !point_equal(c->from, legs->items[i - 1].cubic.to)) {
            cairo_move_to(painter->cairo, p[0].x, p[0].y);
            first = i;
        }
        if (legs->items[i].is_line)
            cairo_line_to(painter->cairo, p[3].x, p[3].y);
        else
            cairo_curve_to(painter->cairo, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
        if (point_equal(c->to, legs->items[first].cubic.from))
            cairo_close_path(painter->cairo);
    }
}

/* On white, so that it shows on any fill. */
static void stroke_cased(cairo_t *cairo, uint32_t rgb, double width) {
    set_colour(cairo, WHITE, 0.75);
    cairo_set_line_width(cairo, width + 1.6);
    cairo_stroke_preserve(cairo);
    set_colour(cairo, rgb, 1);
    cairo_set_line_width(cairo, width);
    cairo_stroke(cairo);
}

static void paint_page(const Painter *painter) {
    const Point limit = point_add(painter->view->size, (Point){1, 1});
    const Point low = view_to_screen(painter->view, painter->session->sheet->page.low);
    const Point high = view_to_screen(painter->view, painter->session->sheet->page.high);
    const Point corner = {round(clamp(low.x, -1, limit.x)), round(clamp(low.y, -1, limit.y))};
    set_colour(painter->cairo, DESK, 1);
    cairo_paint(painter->cairo);
    set_colour(painter->cairo, WHITE, 1);
    cairo_rectangle(painter->cairo, corner.x, corner.y,
                    round(clamp(high.x, -1, limit.x)) - corner.x,
                    round(clamp(high.y, -1, limit.y)) - corner.y);
    cairo_fill(painter->cairo);
}

/* In plain colours, until librsvg has drawn it. */
static void paint_curve(const Painter *painter) {
    const Session *session = painter->session;
    const Look *look = &session->look;
    cairo_t *cairo = painter->cairo;
    add_legs(painter, &session->preview.curve);
    cairo_set_fill_rule(cairo, look->even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
    set_colour(cairo, look->patterned ? GREY : colour_packed(look->fill.colour),
               look->opacity * look->fill_opacity * (look->patterned ? 0.4 : 1));
    if (look->fill.kind != PAINT_NONE)
        cairo_fill_preserve(cairo);
    set_colour(cairo, colour_packed(look->stroke.colour), look->opacity);
    cairo_set_line_width(cairo, look->width *
                                    sqrt(fabs(affine_determinant(&session->cage.shape.to_page))) *
                                    painter->view->zoom);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    if (look->stroke.kind != PAINT_NONE)
        cairo_stroke_preserve(cairo);
    cairo_new_path(cairo);
}

static void add_outline(const Painter *painter, size_t index) {
    const Shape *shape = &painter->session->sheet->svg.drawing.shapes[index];
    Legs legs = {0};
    if (path_legs(&shape->path, &legs)) {
        legs_transform(&legs, &shape->to_page);
        add_legs(painter, &legs);
    }
    ARRAY_FREE(&legs);
}

/* For a drawing that librsvg cannot draw. */
static void paint_outlines(const Painter *painter) {
    const Sheet *sheet = painter->session->sheet;
    set_colour(painter->cairo, GREY, 1);
    cairo_set_line_width(painter->cairo, 1);
    for (size_t i = 0; i < sheet->svg.drawing.shape_count; i++) {
        if (sheet_may_edit(sheet, i))
            add_outline(painter, i);
        cairo_stroke(painter->cairo);
    }
}

/* Returns whether the selected shape's present curve is then to be seen. */
static bool paint_drawing(const Painter *painter, const Backdrop *backdrop) {
    const Session *session = painter->session;
    const bool moving = session->uncommitted || session->extending != WAY_NONE;
    const bool whole = !moving && backdrop_is_current(backdrop, session, STRATUM_WHOLE);
    const bool in_strata = session->selection.shape != NO_SHAPE &&
                           backdrop->plates[STRATUM_BELOW].surface &&
                           backdrop_is_current(backdrop, session, STRATUM_BELOW) &&
                           backdrop_is_current(backdrop, session, STRATUM_ABOVE);
    if (backdrop->plates[STRATUM_WHOLE].problem.text[0] != '\0') {
        paint_outlines(painter);
        return false;
    }
    if (whole || !in_strata) {
        backdrop_paint(backdrop, STRATUM_WHOLE, painter->view, painter->cairo);
        return whole && !session_is_proposing(session);
    }
    backdrop_paint(backdrop, STRATUM_BELOW, painter->view, painter->cairo);
    paint_curve(painter);
    backdrop_paint(backdrop, STRATUM_ABOVE, painter->view, painter->cairo);
    return !session_is_proposing(session);
}

static void paint_comb(const Painter *painter) {
    const View *view = painter->view;
    const Box visible = {view_to_page(view, point_scale(view->size, -0.5)),
                         view_to_page(view, point_scale(view->size, 1.5))};
    Edges teeth = {0};
    if (preview_comb(&painter->session->preview, TOOTH_SPACING / view->zoom, visible, &teeth)) {
        set_colour(painter->cairo, GREEN, 0.7);
        cairo_set_line_width(painter->cairo, 1);
        for (size_t i = 0; i < teeth.count;
             i++) { /* one by one: cairo is slow on a path of many pieces */
            add_edge(painter->cairo, view_to_screen(view, teeth.items[i].from),
                     view_to_screen(view, teeth.items[i].to));
            cairo_stroke(painter->cairo);
        }
    }
    ARRAY_FREE(&teeth);
}

static void paint_dashed(cairo_t *cairo, Point from, Point to, uint32_t rgb, double opacity) {
    cairo_set_dash(cairo, (double[]){4, 6}, 2, 0);
    add_edge(cairo, from, to);
    set_colour(cairo, rgb, opacity);
    cairo_set_line_width(cairo, 1);
    cairo_stroke(cairo);
    cairo_set_dash(cairo, NULL, 0, 0);
}

static void paint_middle(const Painter *painter) {
    const double x =
        floor(view_to_screen(painter->view, (Point){pointer_middle(painter->session), 0}).x) + 0.5;
    paint_dashed(painter->cairo, (Point){x, 0}, (Point){x, painter->view->size.y}, GREY, 0.3);
}

static void paint_axis(const Painter *painter) {
    const Cage *cage = &painter->session->cage;
    Point on_screen[2];
    for (int i = 0; i < 2; i++)
        on_screen[i] =
            view_to_screen(painter->view, affine_point(&cage->shape.to_page, cage->axis[i]));
    const Point along = point_unit(point_sub(on_screen[1], on_screen[0]));
    const Point centre = point_scale(painter->view->size, 0.5);
    const Point foot =
        point_step(on_screen[0], along, point_dot(along, point_sub(centre, on_screen[0])));
    paint_dashed(painter->cairo, point_step(foot, along, -point_length(centre)),
                 point_step(foot, along, point_length(centre)), VIOLET, 0.8);
}

static void paint_band(const Painter *painter) {
    const Gesture *gesture = &painter->session->gesture;
    const Point size = point_sub(gesture->last, gesture->pressed);
    cairo_rectangle(painter->cairo, gesture->pressed.x, gesture->pressed.y, size.x, size.y);
    set_colour(painter->cairo, BLUE, 0.12);
    cairo_fill_preserve(painter->cairo);
    stroke_cased(painter->cairo, BLUE, 1);
}

static void add_square(cairo_t *cairo, Point centre, double radius) {
    cairo_rectangle(cairo, round(centre.x - radius), round(centre.y - radius), round(2 * radius),
                    round(2 * radius));
}

static void add_disc(cairo_t *cairo, Point centre, double radius) {
    cairo_new_sub_path(cairo);
    cairo_arc(cairo, centre.x, centre.y, radius, 0, 2 * PI);
}

static void paint_knob(cairo_t *cairo, Point at, bool square, double radius, uint32_t rim,
                       uint32_t inside) {
    const uint32_t colours[] = {rim, inside};
    for (size_t i = 0; i < COUNT_OF(colours); i++) {
        (square ? add_square : add_disc)(cairo, at, radius - 1.25 * (double)i);
        set_colour(cairo, colours[i], 1);
        cairo_fill(cairo);
    }
}

static bool is_on_screen(const View *view, Point p) {
    return p.x > -NORMAL_LENGTH && p.y > -NORMAL_LENGTH && p.x < view->size.x + NORMAL_LENGTH &&
           p.y < view->size.y + NORMAL_LENGTH;
}

static void paint_normals(const Painter *painter) {
    const Preview *preview = &painter->session->preview;
    for (size_t i = 0; i < preview->marks.count; i++) {
        const Mark *mark = &preview->marks.items[i];
        const Point base = view_to_screen(painter->view, mark->at);
        if (!is_on_screen(painter->view, base) || !pointer_may_turn(painter->session, i))
            continue;
        const Point tip = point_step(base, mark->normal, NORMAL_LENGTH);
        const uint32_t colour = mark->hint == HINT_NORMAL ? RED : mark->corner ? BLACK : BLUE;
        add_edge(painter->cairo, base, tip);
        stroke_cased(painter->cairo, colour, 1.2);
        paint_knob(painter->cairo, tip, false, 4.5, WHITE, colour);
    }
}

static void paint_dots(const Painter *painter) {
    const Session *session = painter->session;
    const Dot *selected = session_dot(session);
    Point last = {INFINITY, INFINITY};
    for (size_t i = 0; i < session->preview.marks.count; i++) {
        const Mark *mark = &session->preview.marks.items[i];
        const Point at = view_to_screen(painter->view, mark->at);
        const double room = point_distance(at, last);
        /* While drawing, the preview has one dot more than the cage. */
        const bool chosen =
            session->extending == WAY_NONE
                ? dots_is_chosen(session, i)
                : selected && point_equal(mark->at,
                                          affine_point(&session->cage.shape.to_page, selected->at));
        if (!is_on_screen(painter->view, at) || (room < CROWDED && !mark->corner && !chosen))
            continue;
        const double radius = chosen ? 6 : mark->corner ? 5 : clamp(room / 3, 2.5, 4.75);
        const bool found =
            mark->corner &&
            (mark->hint != HINT_CORNER || (session_is_proposing(session) &&
                                           session->cage.shape.method.rule.scheme == SCHEME_AUTO));
        paint_knob(painter->cairo, at, mark->corner, radius,
                   mark->corner && !found && !chosen ? WHITE : BLACK,
                   chosen         ? AMBER
                   : found        ? VIOLET
                   : mark->corner ? BLACK
                                  : WHITE);
        last = at;
    }
}

void paint_canvas(cairo_t *cairo, const Session *session, const Backdrop *backdrop) {
    const Painter painter = {cairo, session, &session->view};
    paint_page(&painter);
    const bool shows_curve = paint_drawing(&painter, backdrop);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_BUTT);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_BEVEL);
    cairo_set_fill_rule(cairo, CAIRO_FILL_RULE_WINDING);
    if (session->extending != WAY_NONE && !advice_has_room(session))
        paint_middle(&painter);
    if (cage_is_symmetric(&session->cage))
        paint_axis(&painter);
    if (session->shows_comb)
        paint_comb(&painter);
    for (size_t i = 0; i < session->company.count; i++) {
        add_outline(&painter, session->company.items[i]);
        stroke_cased(cairo, VIOLET, 1.5);
    }
    if (session->cage.shape.method.rule.scheme != SCHEME_AUTO && !session->cleaning.active) {
        /* Without a casing, which would wipe out the stroke of a straight side. */
        add_legs(&painter, &session->preview.polygon);
        set_colour(cairo, PALE_GREY, 1);
        cairo_set_line_width(cairo, 0.7);
        cairo_stroke(cairo);
    }
    if (!shows_curve) {
        add_legs(&painter, &session->preview.curve);
        stroke_cased(cairo, VIOLET, 1.5);
    }
    paint_normals(&painter);
    paint_dots(&painter);
    if (session->gesture.grip == GRIP_BAND && session->gesture.dragged)
        paint_band(&painter);
}
