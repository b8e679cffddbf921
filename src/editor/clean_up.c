#include "editor/clean_up.h"

#include "engine/pipeline/smooth.h"
#include "formats/svg/convert.h"
#include "formats/svg/read/collect.h"

/* Stands for the noise where none is found, as a share of the shape's width plus height. */
#define USUAL_NOISE 0.005
/* A corner that turns less can become smooth where it is. */
#define SHARP_TURN (20 * DEGREE)
/* How far a rounded corner reaches along each edge, at most: in noise lengths, and in edges. */
#define ROUNDING_PER_NOISE 6.0
#define ROUNDING_PER_EDGE 0.4

double clean_up_strength(const Session *session) {
    return session->cleaning.edition == session->edition ? session->cleaning.strength : 0;
}

static double noise_of(const Shape *shape) {
    double noise = 0;
    for (const Chain *chain = shape->chains; chain; chain = chain->next)
        noise = greater(noise, chain->denoise);
    return shape->tracer.pixel > 0 ? shape->tracer.pixel
           : noise > 0             ? noise
                                   : USUAL_NOISE * shape->size;
}

/* On the page: that of the largest chosen shape. The others are evidence too. */
static bool measure_noise(const Sheet *sheet, const bool *chosen, double *noise, Problem *problem) {
    Request request = sheet->request;
    request.settings.refit = true;
    request.denoise = (Length){.value = DENOISE_AUTO};
    Document document = {0};
    SvgDrawing svg;
    const bool ok =
        svg_collect(&svg, &document, sheet->document.bytes, &request, problem) &&
        failure_explain(drawing_smooth(&svg.drawing), &request.settings, request.audience, problem);
    double largest = 0;
    *noise = 0;
    for (size_t i = 0; ok && i < svg.drawing.shape_count; i++) {
        const Shape *shape = &svg.drawing.shapes[i];
        if (chosen[i] && shape->size > largest) {
            largest = shape->size;
            *noise = noise_of(shape);
        }
    }
    svg_drawing_free(&svg);
    document_free(&document);
    return ok && (*noise > 0 || problem_set(problem, 0,
                                            "There is nothing to clean up here. A shape with "
                                            "handles must first lose them: press Shift+B."));
}

static bool *chosen_shapes(const Session *session) {
    const size_t count = session->sheet->svg.drawing.shape_count;
    bool *chosen = calloc(count + 1, sizeof *chosen);
    for (size_t i = 0; chosen && i < count; i++)
        chosen[i] = (!session_has_shape(session) || session_is_chosen(session, i)) &&
                    sheet_may_edit(session->sheet, i) && !sheet_has_handles(session->sheet, i);
    return chosen;
}

static void clean(Session *session, const bool *chosen, double length) {
    const Sheet *sheet = session->sheet;
    Request request = sheet->request;
    request.settings.refit = true;
    request.denoise.value = length / layout_length(&sheet->svg.layout, (Length){.value = 1});
    request.only = chosen;
    Revision revision = {.shape = session->selection.shape};
    const bool ok = revise_by_request(sheet, &request, &revision, &session->notice);
    session->scenery++;
    session_adopt(session, &revision, ok);
}

void clean_up_set_strength(Session *session, double strength) {
    session->gesture.grip = GRIP_NONE;
    session_commit(session);
    if (session->extending != WAY_NONE)
        session_stop_drawing(session);
    const Selection selection = {session->selection.shape, NO_DOT};
    Cleaning cleaning = session->cleaning;
    const bool goes_on = cleaning.active && cleaning.edition == session->edition;
    bool *chosen = chosen_shapes(session);
    const Company company = session->company;
    session->company = (Company){0};
    session->notice = (Problem){0};
    /* With no shape selected, none is opened for the sheets that are only passed through. */
    session->selection = (Selection){NO_SHAPE, NO_DOT};
    if (goes_on && session->history.done > cleaning.steps)
        session_travel(session, HISTORY_BACK);
    cleaning.steps = session->history.done;
    cleaning.active =
        (chosen || problem_no_memory(&session->notice)) &&
        (goes_on || measure_noise(session->sheet, chosen, &cleaning.noise, &session->notice));
    if (cleaning.active && strength > 0)
        clean(session, chosen, strength * cleaning.noise);
    free(chosen);
    session->cleaning = cleaning;
    session_select(session, selection);
    session->company = company;
    session->cleaning.strength = cleaning.active ? strength : 0;
    session->cleaning.edition = session->edition;
}

/* A dot on the curve, which runs from the corner. */
static Dot dot_along(const Cage *cage, const Cubic *cubic, double distance) {
    const Affine from_page = affine_inverse(&cage->shape.to_page);
    const double t = distance / point_distance(cubic->from, cubic->to);
    return (Dot){.at = affine_point(&from_page, cubic_at(cubic, t)),
                 .normal =
                     cage_normal_from_page(cage, point_perpendicular(cubic_velocity(cubic, t)))};
}

static bool insert_smooth(Cage *cage, size_t after, Dot dot) {
    if (!cage_insert(cage, after, WAY_ON, dot.at))
        return false;
    cage->dots.items[after + 1].normal = dot.normal;
    cage->dots.items[after + 1].hint = HINT_NORMAL;
    return true;
}

/* The two legs of the curve that meet at a point, both running from it. */
static bool find_legs(const Legs *curve, Point at, double near, Cubic ways[2]) {
    bool found[2] = {false, false};
    for (const Leg *leg = curve->items; leg < curve->items + curve->count; leg++) {
        for (int way = 0; way < 2; way++) {
            const Cubic cubic = way == 0 ? cubic_reversed(&leg->cubic) : leg->cubic;
            if (point_distance(cubic.from, at) <= near && point_distance(cubic.to, at) > near) {
                ways[way] = cubic;
                found[way] = true;
            }
        }
    }
    return found[0] && found[1];
}

bool clean_up_round_corner(Session *session) {
    Cage *cage = &session->cage;
    const size_t dot = session->selection.dot;
    const Mark *mark = &session->preview.marks.items[dot];
    const double noise = session->cleaning.noise;
    Cubic ways[2];
    if (!mark->corner || cage_is_symmetric(cage) ||
        !find_legs(&session->preview.curve, mark->at, noise / 10, ways) ||
        point_dot(cubic_start_tangent(&ways[0]), cubic_start_tangent(&ways[1])) < -cos(SHARP_TURN))
        return false;
    const double reach = lesser(ROUNDING_PER_NOISE * noise,
                                ROUNDING_PER_EDGE * lesser(point_distance(mark->at, ways[0].to),
                                                           point_distance(mark->at, ways[1].to)));
    const Dot before = dot_along(cage, &ways[0], reach);
    const Dot after = dot_along(cage, &ways[1], reach);
    const size_t previous = cage_neighbour(cage, dot, WAY_BACK);
    Dot *own = session_dot(session);
    /* As the middle of a parabola is. */
    own->at = point_mix(own->at, point_mix(before.at, after.at, 0.5), 0.5);
    own->hint = HINT_NONE;
    session->selection.dot += previous < dot;
    session_changed(session, insert_smooth(cage, dot, after) &&
                                 insert_smooth(cage, previous + (previous > dot), before));
    return true;
}
