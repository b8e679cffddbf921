#include "editor/dots.h"

#include "editor/symmetry.h"

#include <string.h>

/* An edge this many times as long as the other is a straight side, which a curve is tangent to. */
#define LONG_SIDE 2.5

bool dots_is_chosen(const Session *session, size_t dot) {
    return dot == session->selection.dot ||
           (session->chosen.count == session->cage.dots.count && session->chosen.items[dot]);
}

size_t dots_count_chosen(const Session *session) {
    size_t count = 0;
    for (size_t i = 0; i < session->cage.dots.count; i++)
        count += dots_is_chosen(session, i);
    return count;
}

void dots_choose(Session *session, size_t dot, bool chosen) {
    const size_t count = session->cage.dots.count;
    size_t *selected = &session->selection.dot;
    if (!ARRAY_RESERVE(&session->chosen, count)) {
        problem_no_memory(&session->notice);
        return;
    }
    if (session->chosen.count != count)
        memset(session->chosen.items, 0, count * sizeof *session->chosen.items);
    session->chosen.count = count;
    if (*selected != NO_DOT)
        session->chosen.items[*selected] = true;
    session->chosen.items[dot] = chosen;
    *selected = chosen ? dot : *selected == dot ? NO_DOT : *selected;
    for (size_t i = 0; *selected == NO_DOT && i < count; i++)
        *selected = session->chosen.items[i] ? i : NO_DOT;
}

void dots_choose_within(Session *session, Box box) {
    for (size_t i = session->preview.marks.count; i-- > 0;) {
        const Point at = session->preview.marks.items[i].at;
        if (box_meets(&box, &(Box){at, at}))
            dots_choose(session, i, true);
    }
}

void dots_move(Session *session, Point to) {
    Cage *cage = &session->cage;
    const Dot lead = *session_dot(session);
    const Point shift = point_sub(symmetry_allow(cage, session->selection.dot, to), lead.at);
    for (size_t i = 0; i < cage->dots.count; i++) {
        const Dot *dot = &cage->dots.items[i];
        const bool follows = cage_is_symmetric(cage) && dot->partner != i &&
                             dot->is_left != lead.is_left && dots_is_chosen(session, dot->partner);
        if (follows || !dots_is_chosen(session, i))
            continue;
        cage_move_dot(cage, i, point_add(dot->at, shift));
        symmetry_follow(cage, i);
    }
}

void dots_give_hint(Session *session, Hint hint) {
    for (size_t i = 0; i < session->cage.dots.count; i++) {
        if (dots_is_chosen(session, i)) {
            session->cage.dots.items[i].hint = hint;
            symmetry_follow(&session->cage, i);
        }
    }
}

/* A corner that the method has found is made smooth by giving it a normal. */
static void toggle_one(Session *session) {
    const size_t index = session->selection.dot;
    const Mark *marks = session->preview.marks.items;
    Dot *dot = session_dot(session);
    if (dot->hint == HINT_CORNER || !marks[index].corner) {
        dot->hint = dot->hint == HINT_CORNER ? HINT_NONE : HINT_CORNER;
        return;
    }
    const Point before = marks[cage_neighbour(&session->cage, index, WAY_BACK)].at;
    const Point after = marks[cage_neighbour(&session->cage, index, WAY_ON)].at;
    const Point in = point_sub(marks[index].at, before);
    const Point out = point_sub(after, marks[index].at);
    const Point tangent = point_length(in) > LONG_SIDE * point_length(out) ? in
                          : point_length(out) > LONG_SIDE * point_length(in)
                              ? out
                              : circle_tangent(before, marks[index].at, after);
    const Point across = point_perpendicular(tangent);
    dot->normal = cage_normal_from_page(
        &session->cage, point_scale(across, point_dot(across, marks[index].normal) < 0 ? -1 : 1));
    dot->hint = point_is_zero(dot->normal) ? HINT_NONE : HINT_NORMAL;
}

void dots_toggle_corner(Session *session) {
    if (dots_count_chosen(session) == 1) {
        toggle_one(session);
        symmetry_follow(&session->cage, session->selection.dot);
        return;
    }
    bool all = true;
    for (size_t i = 0; i < session->cage.dots.count; i++)
        all =
            all && (!dots_is_chosen(session, i) || session->cage.dots.items[i].hint == HINT_CORNER);
    dots_give_hint(session, all ? HINT_NONE : HINT_CORNER);
}

void dots_set_normal(Session *session, Point normal) {
    Dot *dot = session_dot(session);
    dot->normal = cage_normal_from_page(&session->cage, normal);
    dot->hint = HINT_NORMAL;
    symmetry_follow(&session->cage, session->selection.dot);
}

void dots_delete(Session *session) {
    Cage *cage = &session->cage;
    const size_t dot = session->selection.dot;
    const size_t before = cage->dots.count;
    const size_t next = cage->dots.items[dot].starts ? dot : dot - 1;
    /* From the last, so that the others keep their numbers. A subpath may go as a whole. */
    for (size_t i = before; i-- > 0;) {
        const size_t partner = cage_is_symmetric(cage) ? cage->dots.items[i].partner : i;
        if (i != dot && partner != dot &&
            !(session->chosen.count == before &&
              (session->chosen.items[i] || session->chosen.items[partner])))
            continue;
        const size_t first = cage_strip(cage, i).first;
        const size_t count = cage->dots.count;
        cage_remove(cage, i);
        i = cage->dots.count + 1 == count ? i : first;
    }
    session->chosen.count = 0;
    session->selection.dot = cage->dots.count + 1 == before ? next : NO_DOT;
}

bool dots_insert(Session *session, size_t after, Point on_page) {
    session->chosen.count = 0;
    session->selection.dot =
        symmetry_insert(&session->cage, after, session_place(session, on_page));
    return session->selection.dot != NO_DOT;
}

bool dots_insert_halfway(Session *session) {
    const Preview *preview = &session->preview;
    size_t dot = session->selection.dot;
    dot -= cage_neighbour(&session->cage, dot, WAY_ON) == dot;
    const Point middle =
        point_mix(preview->marks.items[dot].at,
                  preview->marks.items[cage_neighbour(&session->cage, dot, WAY_ON)].at, 0.5);
    const Point chord = point_sub(middle, preview->marks.items[dot].at);
    Point best = middle;
    double least = point_length(chord);
    for (size_t n = 0; rule_interpolates(preview->shape.method.rule) && n < preview->curve.count;
         n++) {
        for (int i = 0; i < 64; i++) {
            const Point p = cubic_at(&preview->curve.items[n].cubic, i / 64.0);
            const Point off = point_along(point_sub(p, middle), point_unit(chord));
            const double cost = fabs(off.y) / 2 + 2 * fabs(off.x);
            best = cost < least ? p : best;
            least = lesser(least, cost);
        }
    }
    return dots_insert(session, dot, best);
}
