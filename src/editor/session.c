#include "editor/session.h"

#include "editor/open_curves.h"
#include "editor/proposal.h"
#include "editor/symmetry.h"
#include "formats/svg/handles/guide.h"
#include "formats/syntax/number.h"

/* As a share of the page's width plus height. */
#define FIRST_STROKE_WIDTH (3.0 / 1400)
/* In pixels: what a dragged point is rounded to, at most. */
#define FINEST_MOVE 0.2

/* Nothing with a fill hides what is being drawn. */
static Look first_look(const Sheet *sheet) {
    const double scale = affine_stretch(&sheet->svg.layout.placements[sheet->layer].to_page).major;
    const double width = FIRST_STROKE_WIDTH * box_extent(&sheet->page) / scale;
    const double digit = pow(10, floor(log10(width)));
    return (Look){.stroke = {.kind = PAINT_COLOUR},
                  .width = round(width / digit) * digit,
                  .opacity = 1,
                  .fill_opacity = 1};
}

void session_begin(Session *session, Sheet *sheet) {
    const Session next = {
        .sheet = sheet,
        .view = {.zoom = 1, .size = session->view.size},
        .selection = {NO_SHAPE, NO_DOT},
        .look = first_look(sheet),
        .method = {.rule = {SCHEME_FAIR, DEFAULT_DEGREE}, .corners = CORNERS_NONE},
        .shows_comb = session->shows_comb,
        .edition = session->edition + 1,
        .scenery = session->scenery + 1};
    session_free(session);
    *session = next;
    view_fit(&session->view, sheet->page);
    if (sheet->document.elements.count == 1)
        session_start_shape(session);
}

void session_free(Session *session) {
    sheet_free(session->sheet);
    sheet_free(session->restored);
    history_free(&session->history);
    ARRAY_FREE(&session->chosen);
    ARRAY_FREE(&session->company);
    ARRAY_FREE(&session->cage.dots);
    preview_free(&session->preview);
}

bool session_is_modified(const Session *session) {
    return session->history.done != session->history.saved;
}

bool session_has_shape(const Session *session) {
    return session->selection.shape < NEW_SHAPE;
}

bool session_is_proposing(const Session *session) {
    return session_has_shape(session) &&
           !sheet_has_handles(session->sheet, session->selection.shape);
}

Dot *session_dot(const Session *session) {
    return session->selection.dot < session->cage.dots.count
               ? &session->cage.dots.items[session->selection.dot]
               : NULL;
}

/* A path with curves, in which there is nothing to restore, opens as points and normals. */
static void propose(Session *session) {
    const size_t shape = session->selection.shape;
    const Path *own = &session->sheet->svg.drawing.shapes[shape].path;
    const bool cleaned = session->cleaning.active;
    if (!cleaned && !session->restored && path_has_polyline(own))
        session->restored = sheet_restored(session->sheet, &session->notice);
    const Path *restored =
        session->restored ? &session->restored->svg.drawing.shapes[shape].path : own;
    if (cleaned || (path_has_curve(own) && restored->verbs.count == own->verbs.count &&
                    restored->points.count == own->points.count))
        cage_open_curves(&session->cage, own, &session->preview, &session->notice);
    else if (session->restored)
        proposal_match(session->restored, shape, &session->cage, &session->preview,
                       &session->notice);
}

static void read_axis(Session *session) {
    const Sheet *sheet = session->sheet;
    Slice text = element_get(&sheet->document, sheet->svg.sources[session->selection.shape].element,
                             MIRROR_ATTRIBUTE);
    Point axis[2];
    for (size_t i = 0; i < COUNT_OF(axis); i++)
        if (!number_take_item(&text, &axis[i].x) || !number_take_item(&text, &axis[i].y))
            return;
    session->cage.axis[0] = axis[0];
    session->cage.axis[1] = axis[1];
    symmetry_pair(&session->cage);
}

/* Reads the selected shape from the sheet. */
static void load(Session *session) {
    const Sheet *sheet = session->sheet;
    Selection *selection = &session->selection;
    session->cage.dots.count = 0;
    session->cage.axis[1] = session->cage.axis[0];
    session->uncommitted = false;
    if (!sheet_may_edit(sheet, selection->shape)) {
        selection->shape = NO_SHAPE;
    } else if (cage_read(&session->cage, &sheet->svg.drawing.shapes[selection->shape])) {
        session->look = look_of(&sheet->svg.layout, sheet->svg.sources[selection->shape].element);
    } else {
        problem_no_memory(&session->notice);
        session->cage.dots.count = 0;
        selection->shape = NO_SHAPE;
    }
    if (preview_make(&session->preview, &session->cage, &session->notice) &&
        session_has_shape(session))
        (session_is_proposing(session) ? propose : read_axis)(session);
    selection->dot = session_dot(session) ? selection->dot : NO_DOT;
    if (selection->dot == NO_DOT)
        session->chosen.count = 0;
    if (selection->dot == NO_DOT || !cage_is_end(&session->cage, selection->dot))
        session->extending = WAY_NONE;
}

void session_select(Session *session, Selection selection) {
    if (selection.shape != session->selection.shape) {
        session->scenery++;
        session->company.count = 0;
        session->cleaning.edition = 0;
    }
    session->selection = selection;
    session->chosen.count = 0;
    session->extending = WAY_NONE;
    load(session);
    const Warning *warning =
        session_has_shape(session) ? session->sheet->svg.sources[selection.shape].warnings : NULL;
    while (warning && warning->next) /* a refusal comes last */
        warning = warning->next;
    if (warning)
        problem_set(&session->notice, 0, "%s", warning->problem.text);
    bool shares = false;
    if (session_is_proposing(session) &&
        !proposal_shares_border(session->sheet, selection.shape, &session->preview, &shares))
        problem_no_memory(&session->notice);
    else if (shares)
        problem_set(&session->notice, 0,
                    "This shape shares a border with another. Once it is edited here it is "
                    "smoothed alone, so check that border afterwards.");
}

static size_t place_in_company(const Company *company, size_t shape) {
    size_t place = 0;
    while (place < company->count && company->items[place] != shape)
        place++;
    return place;
}

bool session_is_chosen(const Session *session, size_t shape) {
    return shape == session->selection.shape ||
           place_in_company(&session->company, shape) < session->company.count;
}

void session_choose_too(Session *session, size_t shape, bool chosen) {
    Company *company = &session->company;
    const size_t place = place_in_company(company, shape);
    session->cleaning.edition = 0;
    if (!session_has_shape(session))
        session_select(session, (Selection){shape, NO_DOT});
    else if (!chosen && place < company->count)
        company->items[place] = company->items[--company->count];
    else if (chosen && !session_is_chosen(session, shape) && !ARRAY_PUSH(company, shape))
        problem_no_memory(&session->notice);
}

void session_start_shape(Session *session) {
    session->cleaning.active = false;
    const Sheet *sheet = session->sheet;
    const Look first = first_look(sheet);
    const bool is_own = session->selection.shape == NO_SHAPE || !session_is_proposing(session);
    session_select(session, (Selection){NO_SHAPE, NO_DOT});
    session->look =
        (Look){session->look.fill, session->look.stroke, session->look.width, 1, 1, false, false};
    if (!is_own ||
        (session->look.fill.kind == PAINT_NONE && session->look.stroke.kind == PAINT_NONE))
        session->look = first;
    session->cage.shape = (Shape){.to_page = sheet->svg.layout.placements[sheet->layer].to_page,
                                  .method = session->method};
    session->selection.shape = NEW_SHAPE;
    session->scenery++;
    session->extending = WAY_ON;
}

void session_stop_drawing(Session *session) {
    session->extending = WAY_NONE;
    load(session);
}

static int decimals_for_view(Session *session) {
    Shape *shape = &session->cage.shape;
    const int decimals =
        decimals_for(FINEST_MOVE / session->view.zoom / affine_stretch(&shape->to_page).major);
    shape->decimals = decimals > shape->decimals ? decimals : shape->decimals;
    return decimals;
}

Point session_place(Session *session, Point on_page) {
    const Affine from_page = affine_inverse(&session->cage.shape.to_page);
    const Point exact = affine_point(&from_page, on_page);
    const double per_digit = pow(10, decimals_for_view(session));
    return (Point){round(exact.x * per_digit) / per_digit, round(exact.y * per_digit) / per_digit};
}

void session_transform(Session *session, Affine map) {
    const Affine *to_page = &session->cage.shape.to_page;
    Affine own = affine_compose(affine_inverse(to_page), affine_compose(map, *to_page));
    decimals_for_view(session);
    /* A shift by whole digits adds no rounding to the vertices. */
    const double per_digit = pow(10, session->cage.shape.decimals);
    own.e = round(own.e * per_digit) / per_digit;
    own.f = round(own.f * per_digit) / per_digit;
    cage_transform(&session->cage, &own);
}

void session_abandon(Session *session) {
    session->gesture.grip = GRIP_NONE;
    if (session->selection.shape == NEW_SHAPE)
        session_start_shape(session);
    else
        load(session);
}

void session_changed(Session *session, bool ok) {
    session->uncommitted = true;
    if (ok ? preview_make(&session->preview, &session->cage, &session->notice)
           : problem_no_memory(&session->notice))
        return;
    session_abandon(session);
}

static void replace_sheet(Session *session, Sheet *sheet, Selection selection) {
    sheet_free(session->sheet);
    sheet_free(session->restored);
    session->restored = NULL;
    session->company.count = 0;
    session->sheet = sheet;
    session->edition++;
    session->selection = selection;
    load(session);
}

void session_adopt(Session *session, Revision *revision, bool ok) {
    const Slice before = session->sheet->document.bytes;
    const Selection selections[2] = {session->selection, {revision->shape, session->selection.dot}};
    const bool differs = ok && slice_compare(before, text_slice(&revision->bytes)) != 0;
    Sheet *sheet = differs ? sheet_open(&revision->bytes, &session->notice) : NULL;
    text_free(&revision->bytes);
    if (sheet && history_add(&session->history, before, sheet->document.bytes, selections)) {
        replace_sheet(session, sheet, selections[1]);
        if (revision->warning.text[0] != '\0')
            problem_set(&session->notice, 0, "%s", revision->warning.text);
        return;
    }
    if (sheet)
        problem_no_memory(&session->notice);
    sheet_free(sheet);
    session_abandon(session);
}

/* An edit that has left the dots without partners has ended the symmetry. */
static Redrawing redrawing_of(Session *session) {
    Cage *cage = &session->cage;
    symmetry_pair(cage);
    return (Redrawing){&session->preview.shape, {cage->axis[0], cage->axis[1]}};
}

void session_commit(Session *session) {
    const size_t shape = session->selection.shape;
    Revision revision = {0};
    Problem *notice = &session->notice;
    if (!session->uncommitted || (shape == NEW_SHAPE && session->cage.dots.count < 2))
        return;
    session->scenery += session->cage.dots.count == 0;
    const Redrawing redrawn = redrawing_of(session);
    const bool ok =
        session->cage.dots.count == 0
            ? revise_remove(session->sheet, shape, &revision, notice)
            : preview_make(&session->preview, &session->cage, notice) &&
                  (shape == NEW_SHAPE
                       ? revise_add(session->sheet, &session->look, &redrawn, &revision, notice)
                       : revise_polygon(session->sheet, shape, &redrawn, &revision, notice));
    session_adopt(session, &revision, ok);
}

void session_commit_copy(Session *session) {
    const Redrawing redrawn = redrawing_of(session);
    Revision revision = {0};
    session->scenery++;
    session_adopt(session, &revision,
                  preview_make(&session->preview, &session->cage, &session->notice) &&
                      revise_copy(session->sheet, session->selection.shape, &redrawn, &revision,
                                  &session->notice));
}

void session_travel(Session *session, Direction direction) {
    Text bytes = {0};
    history_peek(&session->history, direction, session->sheet->document.bytes, &bytes);
    Sheet *sheet = sheet_open(&bytes, &session->notice);
    if (!sheet)
        return;
    const Selection current = session->selection;
    const Strip strip = session->extending != WAY_NONE && session_dot(session)
                            ? cage_strip(&session->cage, current.dot)
                            : (Strip){0};
    const Way way = session->extending;
    const Selection selection = history_go(&session->history, direction, &session->method);
    session->chosen.count = 0;
    session->scenery++;
    replace_sheet(session, sheet, selection);
    if (way == WAY_NONE)
        return;
    /* Drawing goes on from what is now the end. */
    if (selection.shape == NEW_SHAPE) {
        session_start_shape(session);
    } else if (session->selection.shape == current.shape &&
               strip.first < session->cage.dots.count) {
        const Strip now = cage_strip(&session->cage, strip.first);
        session->selection.dot = way == WAY_ON ? now.last : now.first;
        session->extending = now.loop ? WAY_NONE : way;
    }
}
