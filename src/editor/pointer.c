#include "editor/pointer.h"

#include "editor/commands.h"
#include "editor/dots.h"

/* In pixels: how near a press must be, how far a click may slip, and how far apart dots must be for
 * all their handles to be shown. */
#define REACH 9.0
#define SLIP 3.0
#define ROOMY 14.0
#define ANGLE_STEP (15 * DEGREE)

double pointer_middle(const Session *session) {
    return (session->sheet->page.low.x + session->sheet->page.high.x) / 2;
}

bool pointer_may_turn(const Session *session, size_t dot) {
    const Preview *preview = &session->preview;
    const Mark *mark = &preview->marks.items[dot];
    const Rule rule = preview->shape.method.rule;
    if (point_is_zero(mark->normal) || rule_is_linear(rule) || rule.scheme == SCHEME_MONOTONE ||
        session->extending != WAY_NONE || session->cleaning.active ||
        (cage_is_symmetric(&session->cage) && session->cage.dots.items[dot].partner == dot))
        return false;
    const Mark *other = &preview->marks.items[dot > 0 ? dot - 1 : preview->marks.count - 1];
    return dot == session->selection.dot ||
           (mark->hint == HINT_NORMAL && !session_is_proposing(session)) ||
           (rule.scheme != SCHEME_AUTO && !mark->corner &&
            point_distance(mark->at, other->at) * session->view.zoom > ROOMY);
}

static bool is_near_legs(const Session *session, const Legs *legs, Point at) {
    const double reach = REACH / 2 / session->view.zoom;
    const Point on_page = view_to_page(&session->view, at);
    const Box round = {{on_page.x - reach, on_page.y - reach},
                       {on_page.x + reach, on_page.y + reach}};
    for (size_t n = 0; n < legs->count; n++) {
        const Cubic *cubic = &legs->items[n].cubic;
        const Box box = cubic_box(cubic);
        const size_t steps = box_meets(&box, &round) ? cubic_flat_steps(cubic, reach / 4) : 0;
        for (size_t i = 0; i < steps; i++)
            if (point_distance_to_edge_squared(on_page, cubic_at(cubic, (double)i / (double)steps),
                                               cubic_at(cubic, (double)(i + 1) / (double)steps)) <
                square(reach))
                return true;
    }
    return false;
}

Grip pointer_target(const Session *session, Point at, size_t *dot) {
    const Preview *preview = &session->preview;
    Grip grip = GRIP_NONE;
    double nearest = REACH;
    *dot = NO_DOT;
    for (size_t i = 0; i < preview->marks.count; i++) {
        const Point base = view_to_screen(&session->view, preview->marks.items[i].at);
        const double to_dot = point_distance(at, base);
        const double to_tip =
            pointer_may_turn(session, i)
                ? point_distance(at,
                                 point_step(base, preview->marks.items[i].normal, NORMAL_LENGTH))
                : INFINITY;
        if (lesser(to_dot, to_tip) < nearest) {
            nearest = lesser(to_dot, to_tip);
            grip = to_dot <= to_tip ? GRIP_DOT : GRIP_NORMAL;
            *dot = i;
        }
    }
    if (grip == GRIP_NONE && (is_near_legs(session, &preview->curve, at) ||
                              is_near_legs(session, &preview->polygon, at)))
        return GRIP_SHAPE;
    return grip;
}

static Point dot_on_page(const Session *session, size_t dot) {
    return affine_point(&session->cage.shape.to_page, session->cage.dots.items[dot].at);
}

static bool is_near_dot(const Session *session, size_t dot, Point at) {
    return point_distance(view_to_screen(&session->view, dot_on_page(session, dot)), at) < REACH;
}

/* Makes it level or upright with whichever of the dots takes the least moving. */
static Point aligned(const Session *session, Point on_page, const size_t others[2], size_t own) {
    Point best = on_page;
    double least = INFINITY;
    for (int i = 0; i < 4; i++) {
        const Point other = dot_on_page(session, others[i / 2]);
        const Point moved = i % 2 ? (Point){other.x, on_page.y} : (Point){on_page.x, other.y};
        if (others[i / 2] != own && point_distance(moved, on_page) < least) {
            least = point_distance(moved, on_page);
            best = moved;
        }
    }
    return best;
}

static size_t other_end(const Session *session, size_t end) {
    const Strip strip = cage_strip(&session->cage, end);
    return end == strip.last ? strip.first : strip.last;
}

static Point place_for_new(Session *session, Pointing pointing) {
    Point on_page = view_to_page(&session->view, pointing.at);
    const size_t end = session->selection.dot;
    if (pointing.aligns && end != NO_DOT)
        on_page = aligned(session, on_page, (size_t[]){end, other_end(session, end)}, NO_DOT);
    if (fabs(on_page.x - pointer_middle(session)) * session->view.zoom < REACH / 2)
        on_page.x = pointer_middle(session);
    return session_place(session, on_page);
}

static bool would_close(const Session *session, Point at) {
    const size_t end = session->selection.dot;
    const Strip strip = end == NO_DOT ? (Strip){0} : cage_strip(&session->cage, end);
    return strip.last - strip.first >= 2 && is_near_dot(session, other_end(session, end), at);
}

static bool add_dot(const Session *session, Cage *cage, Point at) {
    return cage->dots.count == 0
               ? ARRAY_PUSH(&cage->dots, (Dot){.at = at, .edge = VERB_LINE, .starts = true})
               : cage_insert(cage, session->selection.dot, session->extending, at);
}

/* Shows what a click there would make. */
static void foresee(Session *session, Pointing pointing) {
    const Point at = place_for_new(session, pointing);
    const size_t end = session->selection.dot;
    Cage trial = {0};
    bool ok = cage_copy(&trial, &session->cage);
    if (ok && would_close(session, pointing.at))
        cage_close(&trial, end);
    else if (ok && (end == NO_DOT || !is_near_dot(session, end, pointing.at)))
        ok = add_dot(session, &trial, at);
    if (ok)
        preview_make(&session->preview, &trial, &session->notice);
    ARRAY_FREE(&trial.dots);
}

static void press_drawing(Session *session, Pointing pointing) {
    const size_t end = session->selection.dot;
    if (would_close(session, pointing.at)) {
        command_run(session, COMMAND_CLOSE);
    } else if (pointing.gentle ||
               (end != NO_DOT && (pointing.again || is_near_dot(session, end, pointing.at)))) {
        if (pointing.gentle || session_has_shape(session))
            session_stop_drawing(session);
    } else {
        const bool ok = add_dot(session, &session->cage, place_for_new(session, pointing));
        session->selection.dot = end == NO_DOT ? 0 : end + (session->extending == WAY_ON);
        session->gesture.grip = GRIP_DOT;
        session->cage.axis[1] = session->cage.axis[0];
        if (ok && pointing.adds)
            dots_give_hint(session, HINT_CORNER);
        session_changed(session, ok);
    }
}

/* Into the nearest edge. */
static void insert_at(Session *session, Point on_page) {
    const Cage *cage = &session->cage;
    size_t best = NO_DOT;
    double least = INFINITY;
    for (size_t i = 0, first = 0; i < cage->dots.count; i++) {
        first = cage->dots.items[i].starts ? i : first;
        const bool last = i + 1 == cage->dots.count || cage->dots.items[i + 1].starts;
        const size_t next = last ? first : i + 1;
        const double distance = point_distance_to_edge_squared(on_page, dot_on_page(session, i),
                                                               dot_on_page(session, next));
        if (distance < least && (!last || cage->dots.items[first].ending != ENDING_OPEN)) {
            least = distance;
            best = i;
        }
    }
    if (best == NO_DOT)
        return;
    session->gesture.grip = GRIP_DOT;
    session_changed(session, dots_insert(session, best, on_page));
}

static size_t shape_at(Session *session, Point on_page) {
    size_t shape = NO_SHAPE;
    if (!sheet_pick(session->sheet, on_page, REACH / 2 / session->view.zoom, &shape))
        problem_no_memory(&session->notice);
    return shape;
}

static void press_elsewhere(Session *session, Point on_page) {
    const size_t shape = shape_at(session, on_page);
    const size_t was = session->selection.shape;
    if (shape != NO_SHAPE)
        session_select(session, (Selection){shape, NO_DOT});
    /* A polyline is not moved by the press that chooses it. */
    session->gesture.grip = shape == NO_SHAPE ? (session_has_shape(session) ? GRIP_BAND : GRIP_PAGE)
                            : shape == was || !session_is_proposing(session) ? GRIP_SHAPE
                                                                             : GRIP_NONE;
    session->gesture.acts_on_click = shape == NO_SHAPE;
}

void pointer_press(Session *session, Pointing pointing) {
    const Point on_page = view_to_page(&session->view, pointing.at);
    Gesture *gesture = &session->gesture;
    session_commit(session);
    session->notice = (Problem){0};
    *gesture = (Gesture){.pressed = pointing.at, .last = pointing.at};
    if (session->extending != WAY_NONE) {
        press_drawing(session, pointing);
        return;
    }
    size_t dot = NO_DOT;
    const Grip grip = pointer_target(session, pointing.at, &dot);
    if (pointing.adds && session_has_shape(session)) {
        gesture->grip = grip == GRIP_DOT ? GRIP_NONE : GRIP_BAND;
        gesture->adds_shape = grip == GRIP_NONE;
        if (grip == GRIP_DOT)
            dots_choose(session, dot, !dots_is_chosen(session, dot));
        return;
    }
    if (grip == GRIP_DOT && dots_is_chosen(session, dot))
        dots_choose(session, dot, true);
    else
        session->chosen.count = 0;
    session->selection.dot = dot;
    gesture->grip = grip;
    if (gesture->grip == GRIP_NONE) {
        press_elsewhere(session, on_page);
    } else if (gesture->grip == GRIP_DOT) {
        const bool is_end = cage_is_end(&session->cage, session->selection.dot);
        gesture->offset = point_sub(dot_on_page(session, session->selection.dot), on_page);
        gesture->acts_on_click =
            !pointing.gentle && !is_end &&
            (session->cage.shape.method.corners == CORNERS_AUTO || session->cleaning.active) &&
            dots_count_chosen(session) == 1;
        if (pointing.again && is_end)
            command_run(session, COMMAND_EXTEND);
    } else if (pointing.again && gesture->grip == GRIP_NORMAL) {
        command_run(session, COMMAND_AUTOMATIC);
    } else if (pointing.again) {
        insert_at(session, on_page);
    }
}

void pointer_grab_page(Session *session, Point at) {
    if (session->gesture.grip == GRIP_NONE)
        session->gesture = (Gesture){.grip = GRIP_PAGE, .pressed = at, .last = at};
}

static void drag_dot(Session *session, Pointing pointing) {
    const Cage *cage = &session->cage;
    const size_t dot = session->selection.dot;
    Point to = point_add(view_to_page(&session->view, pointing.at), session->gesture.offset);
    size_t others[2] = {cage_neighbour(cage, dot, WAY_BACK), cage_neighbour(cage, dot, WAY_ON)};
    if (cage_is_end(cage, dot))
        others[others[1] == dot] = other_end(session, dot);
    if (pointing.aligns)
        to = aligned(session, to, others, dot);
    dots_move(session, session_place(session, to));
}

static void turn_normal(Session *session, Pointing pointing) {
    const Point arm = point_sub(view_to_page(&session->view, pointing.at),
                                dot_on_page(session, session->selection.dot));
    const double angle = point_angle(arm);
    dots_set_normal(session, point_from_angle(
                                 pointing.aligns ? ANGLE_STEP * round(angle / ANGLE_STEP) : angle));
}

static void drag_shape(Session *session, Pointing pointing) {
    Gesture *gesture = &session->gesture;
    Point way = point_sub(pointing.at, gesture->pressed);
    if (pointing.aligns)
        way = fabs(way.x) > fabs(way.y) ? (Point){way.x, 0} : (Point){0, way.y};
    const Point goal = point_step(gesture->offset, way, 1 / session->view.zoom);
    session_transform(session, affine_translation(point_sub(goal, dot_on_page(session, 0))));
}

void pointer_move(Session *session, Pointing pointing) {
    Gesture *gesture = &session->gesture;
    if (gesture->grip == GRIP_NONE && session->extending != WAY_NONE)
        foresee(session, pointing);
    if (gesture->grip == GRIP_NONE ||
        (!gesture->dragged && point_distance(pointing.at, gesture->pressed) <= SLIP))
        return;
    if (!gesture->dragged && gesture->grip == GRIP_SHAPE)
        gesture->offset = dot_on_page(session, 0);
    gesture->dragged = true;
    if (gesture->grip == GRIP_PAGE || gesture->grip == GRIP_BAND) {
        if (gesture->grip == GRIP_PAGE)
            view_pan(&session->view, point_sub(pointing.at, gesture->last));
        gesture->last = pointing.at;
        return;
    }
    (gesture->grip == GRIP_DOT      ? drag_dot
     : gesture->grip == GRIP_NORMAL ? turn_normal
                                    : drag_shape)(session, pointing);
    session_changed(session, true);
}

void pointer_release(Session *session) {
    const Gesture gesture = session->gesture;
    session->gesture.grip = GRIP_NONE;
    const Point corner = view_to_page(&session->view, gesture.pressed);
    const bool adds = gesture.grip == GRIP_BAND && gesture.adds_shape && !gesture.dragged;
    const size_t added = adds ? shape_at(session, corner) : NO_SHAPE;
    if (added != NO_SHAPE)
        session_choose_too(session, added, !session_is_chosen(session, added));
    else if (gesture.grip == GRIP_BAND && gesture.dragged)
        dots_choose_within(
            session, box_with((Box){corner, corner}, view_to_page(&session->view, gesture.last)));
    else if (gesture.grip == GRIP_NONE || gesture.dragged || !gesture.acts_on_click)
        session_commit(session);
    else if (gesture.grip == GRIP_PAGE || gesture.grip == GRIP_BAND)
        session_select(session, (Selection){NO_SHAPE, NO_DOT});
    else
        command_overrule(session);
}

void pointer_leave(Session *session) {
    if (session->extending != WAY_NONE && session->gesture.grip == GRIP_NONE)
        preview_make(&session->preview, &session->cage, &session->notice);
}
