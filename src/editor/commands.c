#include "editor/commands.h"

#include "editor/clean_up.h"
#include "editor/dots.h"
#include "editor/open_curves.h"
#include "editor/pointer.h"
#include "editor/symmetry.h"
#include "engine/pipeline/alone.h"
#include "formats/syntax/number.h"

#define TURN_STEP (5 * DEGREE)
#define ZOOM_STEP 1.5
/* In pixels. */
#define COPY_OFFSET 20.0

/* The dot that a command for a subpath goes by. */
static size_t some_dot(const Session *session) {
    return session->selection.dot == NO_DOT ? session->cage.dots.count - 1 : session->selection.dot;
}

static bool applies_to_shape(const Session *session, Command command) {
    const Dot *dot = session_dot(session);
    const Strip strip = cage_strip(&session->cage, some_dot(session));
    const Dot *dots = session->cage.dots.items;
    switch (command) {
    case COMMAND_CORNER:
        return dot && (session->extending != WAY_NONE || dot->hint == HINT_CORNER ||
                       dots_count_chosen(session) > 1 ||
                       !cage_is_end(&session->cage, session->selection.dot));
    case COMMAND_OPEN_CURVES:
        return session->extending == WAY_NONE && path_has_curve(&session->preview.shape.path);
    case COMMAND_RELEASE:
        return !session_is_proposing(session);
    case COMMAND_ALL_DOTS:
    case COMMAND_SYMMETRY:
        return session->extending == WAY_NONE;
    case COMMAND_DELETE_DOT:
        return dot != NULL;
    case COMMAND_AUTOMATIC:
        return dot && (dot->hint != HINT_NONE || dots_count_chosen(session) > 1);
    case COMMAND_TURN_LEFT:
    case COMMAND_TURN_RIGHT:
        return dot && pointer_may_turn(session, session->selection.dot);
    case COMMAND_INSERT:
        return dot && strip.last > strip.first && session->extending == WAY_NONE;
    case COMMAND_EXTEND:
        return !strip.loop && session->extending == WAY_NONE;
    case COMMAND_CLOSE:
    case COMMAND_REFLECT:
        return !strip.loop && strip.last - strip.first >= 2 &&
               !point_equal(dots[strip.first].at, dots[strip.last].at);
    case COMMAND_OPEN:
        return strip.loop && strip.last > strip.first;
    default:
        return true;
    }
}

bool command_applies(const Session *session, Command command) {
    const bool busy = session->gesture.grip != GRIP_NONE && session->gesture.dragged;
    if (command >= COMMAND_ZOOM_IN && command != COMMAND_FIT_SHAPE)
        return true;
    if (busy)
        return command == COMMAND_ESCAPE;
    switch (command) {
    case COMMAND_UNDO:
        return history_can_go(&session->history, HISTORY_BACK) || session->uncommitted;
    case COMMAND_REDO:
        return history_can_go(&session->history, HISTORY_ON);
    case COMMAND_FINISH:
        return session->extending != WAY_NONE || session_is_proposing(session) ||
               session->cleaning.active;
    case COMMAND_CORNER:
        return session_dot(session) && applies_to_shape(session, command);
    case COMMAND_NEW_SHAPE:
    case COMMAND_ESCAPE:
    case COMMAND_NEXT_SHAPE:
    case COMMAND_PREVIOUS_SHAPE:
        return true;
    default:
        return session_has_shape(session) && applies_to_shape(session, command);
    }
}

static void escape(Session *session) {
    if (session->gesture.grip != GRIP_NONE)
        session_abandon(session);
    else if (session->extending != WAY_NONE)
        session_stop_drawing(session);
    else if (!session_has_shape(session))
        session->cleaning = (Cleaning){0};
    else
        session_select(
            session,
            (Selection){session_dot(session) ? session->selection.shape : NO_SHAPE, NO_DOT});
}

static void step_dot(Session *session, Way way) {
    const size_t count = session->cage.dots.count;
    const size_t dot = session->selection.dot;
    session_select(
        session, (Selection){session->selection.shape,
                             dot == NO_DOT ? 0 : (dot + (way == WAY_ON ? 1 : count - 1)) % count});
}

static void step_shape(Session *session, Way way) {
    const size_t count = session->sheet->svg.drawing.shape_count;
    size_t shape = session_has_shape(session) ? session->selection.shape
                   : way == WAY_ON            ? count - 1
                                              : 0;
    for (size_t tries = 0; tries < count; tries++) {
        shape = (shape + (way == WAY_ON ? 1 : count - 1)) % count;
        if (sheet_may_edit(session->sheet, shape)) {
            session_select(session, (Selection){shape, NO_DOT});
            return;
        }
    }
}

static void extend(Session *session) {
    const Strip strip = cage_strip(&session->cage, some_dot(session));
    const bool at_start = session->selection.dot == strip.first;
    session->selection.dot = at_start ? strip.first : strip.last;
    session->chosen.count = 0;
    session->extending = at_start ? WAY_BACK : WAY_ON;
    session->gesture.grip = GRIP_NONE;
}

static void flip(Session *session, Point axis) {
    const Box box = cage_box(&session->cage, &session->cage.shape.to_page);
    session_transform(session, affine_mirror(point_mix(box.low, box.high, 0.5), axis));
}

static bool toggle_symmetry(Session *session) {
    Cage *cage = &session->cage;
    const bool was = cage_is_symmetric(cage);
    cage->axis[1] = cage->axis[0];
    if (!was && !symmetry_find(cage))
        return false;
    if (!was && !cage_is_symmetric(cage))
        problem_set(&session->notice, 0,
                    "These points are not symmetric. Draw one half as an open line, and press R to "
                    "reflect it.");
    return true;
}

/* What is shown stays: the curves that the path had, and those that its polylines have got. */
static bool open_curves(Session *session) {
    Path outline = {0};
    const Settings settings = usual_request().settings;
    session->selection.dot = NO_DOT;
    session->chosen.count = 0;
    const bool ok =
        shape_smooth_alone(&session->preview.shape, &settings, &outline) == FAILURE_NONE &&
        cage_open_curves(&session->cage, &outline, &session->preview, &session->notice);
    path_free(&outline);
    return ok;
}

/* Returns false when memory runs out. */
static bool change_cage(Session *session, Command command) {
    Cage *cage = &session->cage;
    const size_t dot = some_dot(session);
    switch (command) {
    case COMMAND_CORNER:
        dots_toggle_corner(session);
        return true;
    case COMMAND_SYMMETRY:
        return toggle_symmetry(session);
    case COMMAND_OPEN_CURVES:
        return open_curves(session);
    case COMMAND_AUTOMATIC:
        dots_give_hint(session, HINT_NONE);
        return true;
    case COMMAND_TURN_LEFT:
    case COMMAND_TURN_RIGHT:
        dots_set_normal(session,
                        point_rotate(session->preview.marks.items[dot].normal,
                                     command == COMMAND_TURN_LEFT ? -TURN_STEP : TURN_STEP));
        return true;
    case COMMAND_INSERT:
        return dots_insert_halfway(session);
    case COMMAND_DELETE_DOT:
    case COMMAND_DELETE:
    case COMMAND_DELETE_SHAPE:
        if (command != COMMAND_DELETE_SHAPE && session_dot(session))
            dots_delete(session);
        else
            cage->dots.count = 0;
        return true;
    case COMMAND_CLOSE:
        cage_close(cage, dot);
        return true;
    case COMMAND_OPEN: {
        const size_t first = cage_strip(cage, dot).first;
        cage_open(cage, session_dot(session) ? dot : first);
        session->selection.dot = first;
        session->chosen.count = 0;
        cage->axis[1] = cage->axis[0];
        return true;
    }
    case COMMAND_REFLECT:
        cage->shape.decimals += cage->shape.decimals < 4; /* for an axis that slopes */
        return cage_reflect(cage, dot);
    case COMMAND_FLIP_ACROSS:
    case COMMAND_FLIP_OVER:
        flip(session, command == COMMAND_FLIP_ACROSS ? (Point){0, 1} : (Point){1, 0});
        return true;
    default: /* the curve that is proposed is taken as it is */
        return true;
    }
}

static void change_view(Session *session, Command command) {
    View *view = &session->view;
    const Box box =
        box_union(legs_box(&session->preview.curve), legs_box(&session->preview.polygon));
    const Point margin = {box_extent(&box) / 16, box_extent(&box) / 16};
    if (command == COMMAND_COMB)
        session->shows_comb = !session->shows_comb;
    else if (command == COMMAND_FIT_SHAPE && margin.x > 0)
        view_fit(view, (Box){point_sub(box.low, margin), point_add(box.high, margin)});
    else if (command >= COMMAND_FIT_PAGE)
        view_fit(view, session->sheet->page);
    else
        view_zoom(view, point_scale(view->size, 0.5),
                  command == COMMAND_ZOOM_IN ? ZOOM_STEP : 1 / ZOOM_STEP, session->sheet->page);
}

static void restack(Session *session, Stacking stacking) {
    Revision revision = {0};
    session->scenery++;
    session_adopt(session, &revision,
                  revise_stacking(session->sheet, session->selection.shape, stacking, &revision,
                                  &session->notice));
}

static void release(Session *session) {
    Revision revision = {0};
    session->scenery++;
    session_adopt(
        session, &revision,
        revise_release(session->sheet, session->selection.shape, &revision, &session->notice));
}

static void copy(Session *session, Command command) {
    const double offset = COPY_OFFSET / session->view.zoom;
    session_stop_drawing(session);
    session->selection.dot = NO_DOT;
    session->chosen.count = 0;
    session_transform(session,
                      command == COMMAND_DUPLICATE
                          ? affine_translation((Point){offset, offset})
                          : affine_mirror((Point){pointer_middle(session), 0}, (Point){0, 1}));
    session_commit_copy(session);
}

/* Returns false if the command is one that changes the cage. */
static bool run_on_session(Session *session, Command command) {
    if (command == COMMAND_UNDO && session->uncommitted)
        session_abandon(session);
    else if (command == COMMAND_UNDO || command == COMMAND_REDO)
        session_travel(session, command == COMMAND_UNDO ? HISTORY_BACK : HISTORY_ON);
    else if (command == COMMAND_NEW_SHAPE)
        session_start_shape(session);
    else if (command == COMMAND_FINISH && session->extending != WAY_NONE)
        session_select(session, (Selection){session->selection.shape, NO_DOT});
    else if (command == COMMAND_FINISH && session->cleaning.active)
        session->cleaning = (Cleaning){0};
    else if (command == COMMAND_NEXT_DOT || command == COMMAND_PREVIOUS_DOT)
        step_dot(session, command == COMMAND_NEXT_DOT ? WAY_ON : WAY_BACK);
    else if (command == COMMAND_NEXT_SHAPE || command == COMMAND_PREVIOUS_SHAPE)
        step_shape(session, command == COMMAND_NEXT_SHAPE ? WAY_ON : WAY_BACK);
    else if (command == COMMAND_ALL_DOTS)
        dots_choose_within(session, legs_box(&session->preview.polygon));
    else if (command == COMMAND_RELEASE)
        release(session);
    else if (command == COMMAND_EXTEND)
        extend(session);
    else if (command == COMMAND_DUPLICATE || command == COMMAND_MIRROR_COPY)
        copy(session, command);
    else if (command == COMMAND_TO_FRONT || command == COMMAND_TO_BACK)
        restack(session, command == COMMAND_TO_FRONT ? STACK_FRONT : STACK_BACK);
    else
        return false;
    return true;
}

/* Says why, if the selected dot should have changed and has not. */
static void explain_corner(Session *session, bool was_corner) {
    const size_t dot = session->selection.dot;
    const Cage *cage = &session->cage;
    if (!session_dot(session) || dots_count_chosen(session) > 1)
        return;
    const Mark *mark = &session->preview.marks.items[dot];
    const bool by_curve = cage->dots.items[dot].edge != VERB_LINE ||
                          cage->dots.items[cage_neighbour(cage, dot, WAY_ON)].edge != VERB_LINE;
    if (point_is_zero(mark->normal) ? by_curve : by_curve && mark->corner == was_corner)
        problem_set(&session->notice, 0,
                    "A curve that the path already had ends here, and stays as it is. Press B to "
                    "turn such curves into points and normals.");
}

void command_run(Session *session, Command command) {
    if (!command_applies(session, command))
        return;
    if (command >= COMMAND_ZOOM_IN) {
        change_view(session, command);
        return;
    }
    session->notice = (Problem){0};
    if (command == COMMAND_ESCAPE) {
        escape(session);
        return;
    }
    session->gesture.grip = GRIP_NONE;
    session_commit(session);
    if (!command_applies(session, command) || run_on_session(session, command))
        return;
    if (command == COMMAND_CLOSE || command == COMMAND_REFLECT)
        session->selection.dot = session->extending != WAY_NONE ? NO_DOT : session->selection.dot;
    pointer_leave(session);
    session->notice = (Problem){0};
    const bool was_corner =
        session_dot(session) && session->preview.marks.items[session->selection.dot].corner;
    session_changed(session, change_cage(session, command));
    if (command == COMMAND_CORNER)
        explain_corner(session, was_corner);
    if (session->notice.text[0] != '\0')
        session_abandon(session);
    session_commit(session);
}

void command_overrule(Session *session) {
    const size_t index = session->selection.dot;
    const bool was_corner = session->preview.marks.items[index].corner;
    if (session->cleaning.active && clean_up_round_corner(session)) {
        session_commit(session);
        return;
    }
    if (session_dot(session)->hint != HINT_NONE) {
        dots_give_hint(session, HINT_NONE);
        session_changed(session, true);
    }
    if (session_dot(session) && session->preview.marks.items[index].corner == was_corner) {
        dots_toggle_corner(session);
        session_changed(session, true);
    }
    explain_corner(session, was_corner);
    if (session->notice.text[0] != '\0')
        session_abandon(session);
    session_commit(session);
}

Point command_position(const Session *session) {
    const Affine to_root = affine_inverse(&session->sheet->svg.layout.root_to_page);
    return affine_point(&to_root,
                        affine_point(&session->cage.shape.to_page, session_dot(session)->at));
}

void command_set_position(Session *session, Point position) {
    Shape *shape = &session->cage.shape;
    const Affine from_page = affine_inverse(&shape->to_page);
    const Affine from_root = affine_compose(from_page, session->sheet->svg.layout.root_to_page);
    if (!session_dot(session) || session->gesture.grip != GRIP_NONE)
        return;
    const int decimals =
        decimals_for(pow(10, -POSITION_DECIMALS) * affine_stretch(&from_root).minor);
    shape->decimals = decimals > shape->decimals ? decimals : shape->decimals;
    session->notice = (Problem){0};
    dots_move(session, affine_point(&from_root, position));
    session_changed(session, true);
    session_commit(session);
}

void command_nudge(Session *session, Point pixels) {
    const Point shift = point_scale(pixels, 1 / session->view.zoom);
    const Dot *dot = session_dot(session);
    if (session->gesture.grip != GRIP_NONE)
        return;
    session->notice = (Problem){0};
    if (!session_has_shape(session)) {
        view_pan(&session->view, point_scale(pixels, -10));
        return;
    }
    if (dot)
        dots_move(
            session,
            session_place(session,
                          point_add(affine_point(&session->cage.shape.to_page, dot->at), shift)));
    else
        session_transform(session, affine_translation(shift));
    session_changed(session, true);
}

void command_set_rule(Session *session, Rule rule) {
    Method *own = &session->cage.shape.method;
    const Method usual = {.rule = rule,
                          .corners = rule.scheme == SCHEME_AUTO ? CORNERS_AUTO : CORNERS_NONE};
    session->notice = (Problem){0};
    const Method before = session->method;
    const size_t steps = session->history.done;
    session->method = usual;
    if (session->selection.shape == NO_SHAPE)
        return;
    if (own->rule.scheme != rule.scheme)
        *own = usual;
    own->rule = rule;
    session_changed(session, true);
    session->uncommitted = session->cage.dots.count > 0 && session->uncommitted;
    session_commit(session);
    if (session->history.done > steps)
        history_note_methods(&session->history, before, usual);
}

void command_set_look(Session *session, const Look *look, LookPart part) {
    Revision revision = {0};
    session_commit(session);
    session->notice = (Problem){0};
    session->look = *look;
    if (session_has_shape(session))
        session_adopt(session, &revision,
                      revise_look(session->sheet, session->selection.shape, look, part, &revision,
                                  &session->notice));
}
