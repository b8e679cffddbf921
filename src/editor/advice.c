#include "editor/advice.h"

#include "editor/dots.h"

static const char *for_drawing(const Session *session) {
    const size_t count = session->cage.dots.count;
    if (count == 0)
        return "Click to place the first point. Points snap to the middle of the page, so that "
               "half a shape can be reflected.";
    if (count < 3)
        return "Click to place the next point; with Shift, a corner. Ctrl keeps it level or "
               "upright. Enter ends the line.";
    return "Click to add a point; with Shift, a corner. Click the other end to close the shape. R "
           "reflects it. Enter ends the line.";
}

static const char *for_gesture(Grip grip) {
    return grip == GRIP_BAND     ? "Let go to select the points in the box."
           : grip == GRIP_NORMAL ? "Hold Ctrl for steps of 15°. Escape cancels."
           : grip == GRIP_DOT
               ? "Hold Ctrl to keep it level or upright with a neighbour. Escape cancels."
               : "Hold Ctrl to move it along an axis. Escape cancels.";
}

const char *advice_for(const Session *session) {
    const Gesture *gesture = &session->gesture;
    const Dot *dot = session_dot(session);
    if (session->extending != WAY_NONE)
        return for_drawing(session);
    if (gesture->dragged && gesture->grip != GRIP_NONE && gesture->grip != GRIP_PAGE)
        return for_gesture(gesture->grip);
    if (session->cleaning.active)
        return session_has_shape(session)
                   ? "Squares are corners. Once the strength is right, click a point to overrule "
                     "that. Enter ends cleaning up."
                   : "Once the strength is right, click a shape to see its corners. Enter ends "
                     "cleaning up.";
    if (session->company.count > 0)
        return "Clean Up acts on all the outlined shapes. Shift and a click adds one, or takes it "
               "out.";
    if (!session_has_shape(session))
        return "Click a polyline or a curve to edit it. N draws a new shape. Drag "
               "to pan; Ctrl and the wheel zoom.";
    if (dots_count_chosen(session) > 1)
        return "Drag one of these points, or use the arrow keys, to move them all. C, A and Delete "
               "act on them all.";
    if (session_is_proposing(session) && session->cage.shape.method.rule.scheme == SCHEME_FAIR)
        return "These points and normals draw the path. It stays as it is until you change one.";
    if (session_is_proposing(session))
        return "This is the curve that restoring finds; squares are its corners. Click a point to "
               "overrule it, or press Enter to keep the curve.";
    if (dot && cage_is_end(&session->cage, session->selection.dot))
        return "Double-click this end, or press E, to extend the line. The arrow keys nudge it.";
    if (session->cage.shape.method.corners == CORNERS_AUTO)
        return "Squares are corners. Click a point to overrule that, and again to take it back. "
               "Shift and a click only selects it.";
    if (dot)
        return "C makes this point a corner, A makes it automatic again, and Delete removes it. "
               "The arrow keys nudge it.";
    return "Drag a point to move it, or the tip of a handle to turn its normal. Double-click the "
           "line to insert a point. Drag a box to select several.";
}

bool advice_has_room(const Session *session) {
    return session->sheet->document.elements.count == 1 && session->cage.dots.count == 0;
}
