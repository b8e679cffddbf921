/* The editor without its window. The view shows the page at its own size, so points on the screen
 * are points of the page. */
#include "unit.h"

#include "editor/clean_up.h"
#include "editor/commands.h"
#include "editor/pointer.h"
#include "editor/store.h"
#include "editor/strata.h"
#include "formats/svg/convert.h"
#include "formats/svg/xml/read.h"

#include <unistd.h>

#define ROOT "<svg xmlns='http://www.w3.org/2000/svg' width='800' height='600'>"
#define FAN "M100,100 L300,100 296,139 285,177 266,211 241,241 211,266 177,285 139,296 100,300Z"

static const Point five[] = {{200, 100}, {320, 140}, {350, 260}, {280, 340}, {200, 360}};

static void begin(Session *session, const char *document) {
    Problem problem = {0};
    Text file = {0};
    documents_prepare();
    text_add_string(&file, document ? document : "");
    Sheet *sheet = document ? sheet_open(&file, &problem) : sheet_empty(&problem);
    text_free(&file);
    ck_assert_msg(sheet, "%s", problem.text);
    *session = (Session){.view = {.size = {800, 24}}};
    session_begin(session, sheet);
    session->view = (View){{0, 0}, 1, {800, 24}};
}

static void click_as(Session *session, Pointing pointing) {
    pointer_press(session, pointing);
    pointer_release(session);
}

static void click(Session *session, Point at) {
    click_as(session, (Pointing){.at = at});
}

static void drag(Session *session, Point from, Point to) {
    pointer_press(session, (Pointing){.at = from});
    pointer_move(session, (Pointing){.at = to});
    pointer_release(session);
}

static void begin_with_line(Session *session) {
    begin(session, NULL);
    for (size_t i = 0; i < COUNT_OF(five); i++)
        click(session, five[i]);
    command_run(session, COMMAND_FINISH);
}

static Slice bytes_of(const Session *session) {
    return session->sheet->document.bytes;
}

static Text copy_of(const Session *session) {
    Text copy = {0};
    text_add(&copy, bytes_of(session));
    return copy;
}

/* An update by the command line changes nothing. */
static void assert_settled(const Session *session) {
    Request request = usual_request();
    request.settings.workers = 1;
    request.only_guided = true;
    Conversion conversion;
    ck_assert(svg_convert(&conversion, bytes_of(session), &request, FOR_EDITING, &(Problem){0}));
    ck_assert(written_equals(&conversion.result, bytes_of(session)));
    conversion_free(&conversion);
}

static double distance_to_curve(const Session *session, Point p) {
    double least = INFINITY;
    for (size_t n = 0; n < session->preview.curve.count; n++)
        for (int i = 0; i <= 400; i++)
            least = lesser(least, point_distance(p, cubic_at(&session->preview.curve.items[n].cubic,
                                                             i / 400.0)));
    return least;
}

static Point tip_of(const Session *session, size_t dot) {
    const Mark *mark = &session->preview.marks.items[dot];
    return point_step(mark->at, mark->normal, NORMAL_LENGTH);
}

START_TEST(the_curve_follows_the_pointer_while_drawing) {
    Session session;
    begin(&session, NULL);
    click(&session, five[0]);
    ck_assert(!session_is_modified(&session));
    click(&session, five[1]);
    pointer_move(&session, (Pointing){.at = five[2]});
    ck_assert_double_lt(distance_to_curve(&session, five[2]), 0.5);
    ck_assert_uint_eq(session.cage.dots.count, 2);
    click(&session, five[2]);
    click(&session, five[0]);
    ck_assert(cage_strip(&session.cage, 0).loop && session.extending == WAY_NONE &&
              session.cage.dots.count == 3);
    assert_settled(&session);
    session_free(&session);
}

START_TEST(a_drag_is_shown_at_once_and_is_one_step) {
    Session session;
    begin_with_line(&session);
    const size_t steps = session.history.done;
    pointer_press(&session, (Pointing){.at = five[2]});
    for (int i = 1; i <= 5; i++) {
        const Point to = {350 + 20.0 * i, 260};
        pointer_move(&session, (Pointing){.at = to});
        ck_assert_double_lt(distance_to_curve(&session, to), 0.5);
    }
    ck_assert_uint_eq(session.history.done, steps);
    pointer_release(&session);
    ck_assert_uint_eq(session.history.done, steps + 1);
    pointer_press(&session, (Pointing){.at = five[1]});
    pointer_move(&session, (Pointing){.at = {500, 20}});
    command_run(&session, COMMAND_ESCAPE);
    pointer_release(&session);
    assert_near(session.cage.dots.items[1].at, five[1], 0);
    assert_near(session.cage.dots.items[2].at, (Point){450, 260}, 0);
    session_free(&session);
}

START_TEST(a_normal_is_turned_and_given_back) {
    Session session;
    begin_with_line(&session);
    const Point inferred = session.preview.marks.items[2].normal;
    drag(&session, tip_of(&session, 2), point_add(five[2], (Point){40, -30}));
    ck_assert_int_eq(session.cage.dots.items[2].hint, HINT_NORMAL);
    assert_near(session.preview.marks.items[2].normal, (Point){0.8, -0.6}, 1e-6);
    assert_settled(&session);
    click_as(&session, (Pointing){.at = tip_of(&session, 2), .again = true});
    assert_near(session.preview.marks.items[2].normal, inferred, 1e-9);
    command_run(&session, COMMAND_CORNER);
    ck_assert_int_eq(session.cage.dots.items[2].hint, HINT_CORNER);
    session_free(&session);
}

START_TEST(either_end_is_extended) {
    Session session;
    begin_with_line(&session);
    const size_t end = _i == 0 ? 0 : 4;
    click_as(&session, (Pointing){.at = five[end], .again = true});
    click(&session, (Point){100, 200});
    click(&session, (Point){50, 250});
    command_run(&session, COMMAND_UNDO);
    click(&session, (Point){60, 240});
    ck_assert_uint_eq(session.cage.dots.count, 7);
    assert_near(session.cage.dots.items[_i == 0 ? 0 : 6].at, (Point){60, 240}, 0);
    assert_near(session.cage.dots.items[_i == 0 ? 1 : 5].at, (Point){100, 200}, 0);
    session_free(&session);
}

START_TEST(dots_are_inserted_and_deleted_down_to_nothing) {
    Session session;
    begin_with_line(&session);
    const Point middle = point_mix(five[1], five[2], 0.5);
    click_as(&session, (Pointing){.at = middle, .again = true});
    assert_near(session.cage.dots.items[2].at, middle, 0);
    for (size_t left = 6; left > 1; left--) {
        ck_assert_uint_eq(session.cage.dots.count, left);
        command_run(&session, COMMAND_DELETE);
    }
    ck_assert_uint_eq(session.sheet->document.elements.count, 1);
    session_free(&session);
}

START_TEST(a_reflection_is_symmetric_with_its_normals) {
    Session session;
    begin_with_line(&session);
    command_set_rule(&session,
                     (Rule){_i == 0 ? SCHEME_M4PT : SCHEME_MLR, (unsigned)(_i == 0 ? 3 : _i)});
    drag(&session, tip_of(&session, 2), point_add(five[2], (Point){40, -20}));
    command_run(&session, COMMAND_REFLECT);
    ck_assert(session.cage.dots.count == 8 && cage_strip(&session.cage, 0).loop);
    for (size_t n = 0; n < session.preview.curve.count; n++) {
        const Point p = cubic_at(&session.preview.curve.items[n].cubic, 0.4);
        ck_assert_double_lt(distance_to_curve(&session, (Point){400 - p.x, p.y}), 0.6);
    }
    session_free(&session);
}

static void assert_symmetric(const Session *session) {
    const Cage *cage = &session->cage;
    ck_assert(cage_is_symmetric(cage));
    for (size_t i = 0; i < session->preview.curve.count; i++) {
        const Point p = cubic_at(&session->preview.curve.items[i].cubic, 0.4);
        ck_assert_double_lt(distance_to_curve(session, (Point){2 * cage->axis[0].x - p.x, p.y}),
                            0.3);
    }
    assert_settled(session);
}

START_TEST(a_reflected_shape_stays_symmetric_under_every_edit) {
    Session session;
    begin_with_line(&session);
    command_run(&session, COMMAND_REFLECT);
    drag(&session, five[2], (Point){390, 250});
    ck_assert(point_equal(session.cage.dots.items[6].at, (Point){10, 250}));
    drag(&session, five[0], (Point){230, 80});
    ck_assert(point_equal(session.cage.dots.items[0].at, (Point){200, 80}));
    const Command commands[] = {COMMAND_TURN_LEFT, COMMAND_INSERT, COMMAND_CORNER,
                                COMMAND_AUTOMATIC, COMMAND_DELETE_DOT};
    const size_t counts[] = {8, 10, 10, 10, 8};
    click(&session, five[1]);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        command_run(&session, commands[i]);
        ck_assert_uint_eq(session.cage.dots.count, counts[i]);
        assert_symmetric(&session);
    }
    click(&session, five[4]);
    command_run(&session, COMMAND_DELETE_DOT);
    click(&session, five[3]);
    command_run(&session, COMMAND_INSERT);
    ck_assert(session.cage.dots.count == 8 && session_dot(&session)->at.x == 200);
    assert_symmetric(&session);
    session_free(&session);
}
END_TEST

START_TEST(symmetry_is_switched_off_and_found_again_only_where_there_is_some) {
    Session session;
    begin_with_line(&session);
    const size_t steps = session.history.done;
    command_run(&session, COMMAND_SYMMETRY);
    ck_assert(strstr(session.notice.text, "not symmetric") && session.history.done == steps);
    command_run(&session, COMMAND_REFLECT);
    command_run(&session, COMMAND_SYMMETRY);
    ck_assert(!cage_is_symmetric(&session.cage) && !slice_find(bytes_of(&session), "mirror"));
    command_run(&session, COMMAND_SYMMETRY);
    drag(&session, five[2], (Point){390, 250});
    ck_assert_double_eq_tol(session.cage.dots.items[6].at.x, 10, 0.01);
    session_free(&session);
}
END_TEST

START_TEST(several_dots_are_chosen_moved_and_deleted) {
    Session session;
    begin_with_line(&session);
    drag(&session, (Point){450, 120}, (Point){300, 280});
    click_as(&session, (Pointing){.at = five[4], .adds = true});
    click_as(&session, (Pointing){.at = five[1], .adds = true});
    drag(&session, five[2], point_add(five[2], (Point){10, 20}));
    command_set_position(&session, (Point){370.125, 280});
    for (size_t i = 0; i < COUNT_OF(five); i++)
        ck_assert(point_equal(session.cage.dots.items[i].at,
                              point_step(five[i], (Point){20.125, 20}, i == 2 || i == 4)));
    command_run(&session, COMMAND_DELETE);
    ck_assert(session.cage.dots.count == 3 && point_equal(session.cage.dots.items[2].at, five[3]));
    session_free(&session);
}
END_TEST

START_TEST(corners_are_made_while_drawing) {
    Session session;
    begin(&session, NULL);
    for (size_t i = 0; i < COUNT_OF(five); i++) {
        click_as(&session, (Pointing){.at = five[i], .adds = i == 3});
        pointer_move(&session, (Pointing){.at = {500, 500}});
        if (i < 2)
            command_run(&session, COMMAND_CORNER);
    }
    click(&session, five[0]);
    for (size_t i = 0; i < COUNT_OF(five); i++)
        ck_assert(session.preview.marks.items[i].corner == (i < 2 || i == 3));
    session_free(&session);
}
END_TEST

static const char *const curved[] = {
    ROOT "<path d='M100,100 H200 C300,100 320,150 320,200 S260,300 200,300 Q150,250 100,300Z "
         "M150,150 A30,40 0 1 0 210,150 A30,40 0 1 0 150,150Z'/></svg>",
    ROOT "<path transform='matrix(2 0.5 0 1 0 0)' d='M50,50 C250,50 0,300 200,250'/></svg>"};

START_TEST(a_path_of_curves_opens_as_points_and_keeps_its_shape) {
    Session session;
    begin(&session, curved[_i]);
    Legs given = {0};
    double distance = 0;
    ck_assert(path_legs(&session.sheet->svg.drawing.shapes->path, &given));
    legs_transform(&given, &session.sheet->svg.drawing.shapes->to_page);
    command_run(&session, COMMAND_NEXT_SHAPE);
    ck_assert(!session_is_modified(&session) && !path_has_curve(&session.preview.shape.path));
    command_run(&session, COMMAND_FINISH);
    ck_assert(legs_distance(&given, &session.preview.curve, 0.005, &distance));
    ck_assert_double_lt(distance, 0.0005 * (_i == 0 ? 290 : 410));
    ck_assert_uint_le(session.cage.dots.count, _i == 0 ? 36 : 16);
    assert_settled(&session);
    command_run(&session, COMMAND_RELEASE);
    ck_assert(!slice_find(bytes_of(&session), "pnsmooth") && slice_find(bytes_of(&session), " C"));
    ARRAY_FREE(&given);
    session_free(&session);
}
END_TEST

START_TEST(a_corner_between_kept_curves_shows_and_says_why_it_stays) {
    Session session;
    begin(&session,
          ROOT "<path d='M100,100 Q150,20 200,100 Q250,20 300,100 L296,139 285,177 266,211 "
               "241,241 211,266 177,285 139,296 100,300Z'/></svg>");
    command_run(&session, COMMAND_NEXT_SHAPE);
    ck_assert(session.preview.marks.items[1].corner);
    click(&session, (Point){200, 100});
    ck_assert(strstr(session.notice.text, "Press B") && !session_is_modified(&session));
    command_run(&session, COMMAND_OPEN_CURVES);
    ck_assert(session_is_modified(&session) && !path_has_curve(&session.preview.shape.path));
    ck_assert_double_lt(distance_to_curve(&session, (Point){150, 60}), 0.2);
    session_free(&session);
}
END_TEST

START_TEST(an_undone_scheme_is_not_that_of_the_next_shape) {
    Session session;
    begin_with_line(&session);
    command_set_rule(&session, (Rule){SCHEME_MLR, 3});
    command_run(&session, COMMAND_UNDO);
    ck_assert_int_eq(session.method.rule.scheme, SCHEME_FAIR);
    command_run(&session, COMMAND_REDO);
    command_run(&session, COMMAND_NEW_SHAPE);
    ck_assert_int_eq(session.cage.shape.method.rule.scheme, SCHEME_MLR);
    session_free(&session);
}
END_TEST

START_TEST(kept_curves_are_reflected_too) {
    Session session;
    begin(&session, ROOT "<path d='M200,100 L260,110 300,150 A60,60 0 0 1 300,250 C290,300 260,330 "
                         "200,330'/></svg>");
    command_run(&session, COMMAND_NEXT_SHAPE);
    command_run(&session, COMMAND_REFLECT);
    ck_assert_double_lt(distance_to_curve(&session, (Point){400 - 326.83, 200}), 0.2);
    ck_assert_double_lt(distance_to_curve(&session, (Point){400 - 268.75, 308.75}), 0.3);
    assert_settled(&session);
    session_free(&session);
}

START_TEST(a_click_overrules_a_corner_and_the_rest_keeps_its_bytes) {
    const char *head =
        "\xEF\xBB\xBF<!-- kept -->" ROOT "\r\n <polygon  points='500,100 600,100 550,180' />";
    const char *tail = "<circle r = '4'/></svg>";
    Text document = {0};
    text_format(&document, "%s<path fill='red' d='" FAN "'/>%s", head, tail);
    Session session;
    begin(&session, text_string(&document));
    drag(&session, (Point){150, 150}, (Point){170, 170});
    const Mark *marks = session.preview.marks.items;
    ck_assert(session_is_proposing(&session) && !session_is_modified(&session));
    ck_assert(marks[0].corner && marks[1].corner && !marks[5].corner);
    click(&session, (Point){241, 241});
    click(&session, (Point){300, 100});
    marks = session.preview.marks.items;
    ck_assert(marks[0].corner && !marks[1].corner && marks[5].corner);
    click(&session, (Point){300, 100});
    ck_assert(session.preview.marks.items[1].corner);
    Slice bytes = bytes_of(&session);
    ck_assert(slice_take(&bytes, head) &&
              slice_find(bytes, tail) == bytes.start + bytes.length - strlen(tail));
    assert_settled(&session);
    session_free(&session);
    text_free(&document);
}

START_TEST(a_chosen_polyline_has_the_corners_that_restoring_gives_it_among_its_neighbours) {
    Session session;
    begin(&session,
          ROOT "<path d='" FAN
               "'/><path style='d:none' d='M300,100 296,139 285,177 266,211 400,211z'/></svg>");
    click(&session, (Point){150, 150});
    ck_assert(strstr(session.notice.text, "shares a border") && !session_is_modified(&session));
    for (int adopted = 0; adopted < 2; adopted++) {
        const Mark *marks = session.preview.marks.items;
        ck_assert(marks[2].corner && marks[3].corner && !marks[6].corner);
        command_run(&session, COMMAND_FINISH);
    }
    click(&session, (Point){285, 177});
    ck_assert(!session.preview.marks.items[3].corner);
    session_free(&session);
}

START_TEST(a_transformed_shape_is_edited_where_it_is_seen) {
    Session session;
    begin(&session,
          ROOT "<g transform='translate(700,0) scale(-2,1)'><path d='" FAN "'/></g></svg>");
    click(&session, (Point){400, 150});
    drag(&session, (Point){500, 100}, (Point){540, 60});
    assert_near(session.cage.dots.items[0].at, (Point){80, 60}, 0);
    drag(&session, (Point){400, 150}, (Point){410, 170});
    assert_near(session.cage.dots.items[0].at, (Point){75, 80}, 1e-9);
    session_free(&session);
}

START_TEST(the_topmost_shape_is_picked_and_holes_are_not) {
    Session session;
    begin(&session, ROOT "<polygon points='0,0 300,0 0,300'/><path fill-rule='evenodd' "
                         "d='M20,20h99v99h-99z M50,50h30v30h-30z'/>"
                         "<polyline fill='none' stroke='red' points='0,30 200,30 200,200'/><path "
                         "display='none' d='M0,0h99v99h-99z'/></svg>");
    const struct {
        Point at;
        size_t shape;
    } clicks[] = {{{100, 100}, 1}, {{65, 65}, 0}, {{150, 32}, 2}, {{500, 500}, NO_SHAPE}};
    for (size_t i = 0; i < COUNT_OF(clicks); i++) {
        click(&session, clicks[i].at);
        ck_assert_uint_eq(session.selection.shape, clicks[i].shape);
    }
    session_free(&session);
}

START_TEST(the_inside_of_a_shape_is_picked_however_its_numbers_round) {
    Session session;
    begin(&session, ROOT "<path d='M769.54,544.094 767.58,186.34 224.975,544.506Z'/></svg>");
    click(&session, (Point){700, 450});
    ck_assert(session_has_shape(&session));
    ck_assert(!command_applies(&session, COMMAND_DELETE_DOT));
    session_free(&session);
}

START_TEST(a_page_without_a_size_holds_every_figure) {
    Session session;
    begin(&session, "<svg><path d='" FAN "'/><circle cx='500' cy='50' r='40'/></svg>");
    ck_assert_double_eq_tol(session.sheet->page.high.x, 540, 0.1);
    ck_assert_double_eq_tol(session.sheet->page.low.y, 10, 0.1);
    session_free(&session);
}

START_TEST(one_shared_point_is_no_border) {
    Session session;
    begin(&session, ROOT "<path d='M100,100 100,100 50,20 20,50Z'/><path d='" FAN "'/></svg>");
    click(&session, (Point){150, 150});
    ck_assert(session_has_shape(&session));
    ck_assert_str_eq(session.notice.text, "");
    session_free(&session);
}

START_TEST(paint_replaces_only_its_own_declaration) {
    Session session;
    begin(&session, ROOT "<g stroke='blue'><path style=\"fill:red; font-family:'a&amp;b';\" d='" FAN
                         "'/></g></svg>");
    command_run(&session, COMMAND_NEXT_SHAPE);
    Look look = session.look;
    ck_assert(colour_packed(look.fill.colour) == 0xFF0000 &&
              colour_packed(look.stroke.colour) == 0xFF);
    look.fill.colour = colour_unpacked(0x12AB34);
    command_set_look(&session, &look, LOOK_FILL);
    ck_assert(slice_is(element_get(&session.sheet->document, 2, "style"),
                       "fill:#12ab34;font-family:'a&b'"));
    session_free(&session);
}

START_TEST(a_thin_stroke_shows_its_digits) {
    ck_assert_int_eq(look_width_decimals(&(Look){.width = 0.004}), 4);
    ck_assert_int_eq(look_width_decimals(&(Look){.width = 30}), 2);
    ck_assert_int_eq(look_width_decimals(&(Look){.width = 0}), 2);
}

START_TEST(a_shape_that_cannot_have_handles_stays_and_says_why) {
    const char *document = ROOT "<switch><path d='" FAN "'/></switch></svg>";
    Session session;
    begin(&session, document);
    command_run(&session, COMMAND_NEXT_SHAPE);
    drag(&session, (Point){100, 100}, (Point){50, 50});
    ck_assert(slice_is(bytes_of(&session), document) && strstr(session.notice.text, "switch"));
    assert_near(session.cage.dots.items[0].at, (Point){100, 100}, 0);
    session_free(&session);
}

START_TEST(strata_hide_what_is_on_the_other_side) {
    Session session;
    begin(&session, ROOT "<rect id='a'/><g><path id='b' d='" FAN "'/><text id='c'/></g></svg>");
    const char *const hidden[STRATUM_COUNT] = {"", "bc", "ab"};
    for (Stratum stratum = 0; stratum < STRATUM_COUNT; stratum++) {
        Text svg = {0};
        ck_assert(stratum_write(session.sheet, stratum, 1, &svg, &(Problem){0}));
        Sheet *sheet = sheet_open(&svg, &(Problem){0});
        for (const char *id = "abc"; *id; id++)
            ck_assert_int_eq(
                sheet->svg.layout
                    .placements[ids_find(&sheet->svg.layout.ids, (Slice){id, 1})->element]
                    .hidden,
                strchr(hidden[stratum], *id) != NULL);
        sheet_free(sheet);
    }
    session_free(&session);
}

START_TEST(the_comb_of_a_circle_is_even_and_points_outward) {
    Session session;
    begin(&session, NULL);
    for (int i = 0; i <= 4; i++)
        click(&session, point_step((Point){200, 200}, point_from_angle(i * PI / 2), 100));
    Edges teeth = {0};
    ck_assert(preview_comb(&session.preview, 10, session.sheet->page, &teeth) && teeth.count > 40);
    for (size_t i = 0; i < teeth.count; i++)
        ck_assert_double_eq_tol(point_distance(teeth.items[i].to, (Point){200, 200}), 120, 1);
    ARRAY_FREE(&teeth);
    session_free(&session);
}

/* Each letter is an element on its own line: `a` and `b` are the curves of a triangle and of a
 * quadrilateral, `A` and `B` their guides, and `x` is a plain shape. */
static void begin_ungrouped(Session *session, const char *letters) {
    Text document = {0};
    text_add_string(&document, ROOT "\n");
    for (const char *letter = letters; *letter; letter++) {
        const char *data =
            strchr("aA", *letter) ? "M10,10 90,10 50,90Z" : "M210,10 290,10 290,90 210,90Z";
        if (*letter == 'x')
            text_add_string(&document, "<path id='x' d='M0,0h9v9z'/>\n");
        else if (strchr("ab", *letter))
            text_format(&document, "<path id='%c' data-pnsmooth='curve' d='%s'/>\n", *letter, data);
        else
            text_format(&document,
                        "<g data-pnsmooth='guide' data-pnsmooth-version='1' "
                        "data-pnsmooth-method='m4pt 3 none'>"
                        "<path data-pnsmooth='polygon' d='%s'/></g>\n",
                        data);
    }
    text_add_string(&document, "</svg>");
    begin(session, text_string(&document));
    text_free(&document);
}

static void select_id(Session *session, const char *id) {
    session_select(session, (Selection){sheet_find(session->sheet, slice_of(id), 0), NO_DOT});
    ck_assert(session_has_shape(session) && !session_is_proposing(session));
}

static void assert_own_guides(Session *session) {
    select_id(session, "a");
    ck_assert_uint_eq(session->cage.dots.count, 3);
    select_id(session, "b");
    ck_assert_uint_eq(session->cage.dots.count, 4);
}

static const char *const ungrouped[] = {"abAB", "aAbB", "ABab", "AaBb", "AxaBb", "abxAB"};

START_TEST(a_copy_of_an_ungrouped_shape_leaves_each_curve_its_guide) {
    Session session;
    begin_ungrouped(&session, ungrouped[_i / 2]);
    select_id(&session, _i % 2 ? "b" : "a");
    const size_t shapes = session.sheet->svg.drawing.shape_count;
    const Point first = session.cage.dots.items[0].at;
    command_run(&session, COMMAND_DUPLICATE);
    ck_assert_uint_eq(session.sheet->svg.drawing.shape_count, shapes + 1);
    assert_near(session.cage.dots.items[0].at, point_add(first, (Point){20, 20}), 0);
    assert_own_guides(&session);
    session_free(&session);
}

START_TEST(an_ungrouped_shape_is_restacked_with_its_guide) {
    const char *id = _i % 2 ? "b" : "a";
    const Command command = _i / 2 % 2 ? COMMAND_TO_FRONT : COMMAND_TO_BACK;
    Session session;
    begin_ungrouped(&session, ungrouped[_i / 4]);
    select_id(&session, id);
    const size_t shapes = session.sheet->svg.drawing.shape_count;
    command_run(&session, command);
    ck_assert_uint_eq(session.sheet->svg.drawing.shape_count, shapes);
    ck_assert_uint_eq(session.selection.shape, command == COMMAND_TO_FRONT ? shapes - 1 : 0);
    ck_assert_uint_eq(session.selection.shape, sheet_find(session.sheet, slice_of(id), 0));
    assert_own_guides(&session);
    session_free(&session);
}

START_TEST(export_spares_the_drawing_and_its_copy) {
    char home[] = "/tmp/pnsmooth-home-XXXXXX";
    char copy[] = "/tmp/pnsmooth-copy-XXXXXX";
    ck_assert(close(mkstemp(home)) == 0 && close(mkstemp(copy)) == 0);
    Session session;
    begin_with_line(&session);
    Gate gate;
    gate_open(&gate, false);
    Problem problem = {0};
    const bool written =
        store_export(&(Store){.path = copy}, home, _i == 0 ? home : copy,
                     (Export){.format = FORMAT_SVG}, session.sheet, &gate, &(Problem){0}, &problem);
    gate_close(&gate);
    ck_assert(unlink(home) == 0 && unlink(copy) == 0);
    ck_assert(!written && strstr(problem.text, "the drawing itself"));
    session_free(&session);
}

START_TEST(a_name_of_a_format_that_is_not_written_is_refused) {
    const char *path = _i == 0 ? "no-such-folder/a.jpg" : "no-such-folder/a.pdf.gz";
    Store store = {0};
    ck_assert(!store_open(&store, path, &(Problem){0}) && !store.path);
    Session session;
    begin_with_line(&session);
    Gate gate;
    gate_open(&gate, false);
    Problem problem = {0};
    ck_assert(!store_export(&store, NULL, path, (Export){.format = FORMAT_SVG}, session.sheet,
                            &gate, &(Problem){0}, &problem));
    ck_assert(strstr(problem.text, "does not write"));
    gate_close(&gate);
    session_free(&session);
}

static void act_at_random(Session *session, Random *random) {
    const Preview *preview = &session->preview;
    const double what = random_between(random, 0, 1);
    const size_t dot = (size_t)random_between(random, 0, (double)preview->marks.count);
    const Point anywhere = point_add((Point){300, 300}, random_point(random, 250));
    const Point at = preview->marks.count == 0 || what < 0.15
                         ? anywhere
                         : view_to_screen(&session->view, what < 0.35 ? preview->marks.items[dot].at
                                                                      : tip_of(session, dot));
    const Pointing pointing = {at, random_between(random, 0, 1) < 0.2, false,
                               random_between(random, 0, 1) < 0.2,
                               random_between(random, 0, 1) < 0.2};
    if (what < 0.45) {
        pointer_move(session, pointing);
        pointer_press(session, pointing);
        if (random_between(random, 0, 1) < 0.6)
            pointer_move(session, (Pointing){.at = point_add(at, random_point(random, 60))});
        if (random_between(random, 0, 1) < 0.1) /* a key, with the button still down */
            command_run(session, (Command)random_between(random, 0, COMMAND_COUNT));
        pointer_release(session);
    } else if (what < 0.5) {
        command_nudge(session, random_point(random, 10));
    } else if (what < 0.56) {
        command_set_rule(session, (Rule){(Scheme)random_between(random, 0, SCHEME_FAIR + 1),
                                         (unsigned)random_between(random, 1, 5)});
    } else {
        command_run(session, (Command)random_between(random, 0, COMMAND_ZOOM_IN));
    }
}

START_TEST(any_edits_settle_and_can_be_undone_and_redone) {
    const char *const documents[] = {
        NULL,
        ROOT "<path transform='rotate(20) scale(1.3,.8)' d='" FAN " M150,150h40v40z'/>"
             "<polyline points='400,50 450,90 520,90 560,200 400,50'/></svg>",
        ROOT "<style>*{fill:red}</style><path d='M50,50 L200,60 300,150 Q350,300 200,300 A90,70 9 "
             "0 1 50,200z'/></svg>"};
    Random random = {(uint64_t)_i};
    Session session;
    begin(&session, documents[_i % 3]);
    Text first = copy_of(&session);
    command_run(&session, COMMAND_NEW_SHAPE);
    click(&session, five[0]);
    click(&session, five[1]);
    for (int step = 0; step < 150; step++) {
        act_at_random(&session, &random);
        assert_settled(&session);
        ck_assert_msg(!strstr(session.notice.text, "memory") &&
                          !strstr(session.notice.text, "own nodes"),
                      "%s", session.notice.text);
    }
    command_run(&session, COMMAND_NEXT_SHAPE);
    Text last = copy_of(&session);
    const size_t steps = session.history.done;
    ck_assert_uint_gt(session.history.steps.count, 0);
    while (command_applies(&session, COMMAND_UNDO))
        command_run(&session, COMMAND_UNDO);
    ck_assert(slice_compare(bytes_of(&session), text_slice(&first)) == 0 &&
              !session_is_modified(&session));
    for (size_t i = 0; i < steps; i++)
        command_run(&session, COMMAND_REDO);
    ck_assert(slice_compare(bytes_of(&session), text_slice(&last)) == 0);
    text_free(&first);
    text_free(&last);
    session_free(&session);
}

#define LUMPY(id, y)                                                                               \
    "<path id='" id "' transform='translate(0," y ")' d='M100,10 Q130,11 160,10 Q190,9 220,10 "    \
    "Q260,10.8 300,10 L300,110 L100,110 Z'/>"

static size_t verbs_of(const Session *session, size_t shape) {
    return session->sheet->svg.drawing.shapes[shape].path.verbs.count;
}

START_TEST(cleaning_up_acts_on_the_chosen_shapes_as_one_step) {
    Session session;
    begin(&session, ROOT LUMPY("a", "0") LUMPY("b", "150") LUMPY("c", "300") "</svg>");
    Text before = copy_of(&session);
    const size_t given = verbs_of(&session, 0);
    click(&session, (Point){200, 60});
    click_as(&session, (Pointing){.at = {200, 360}, .adds = true});
    for (int strength = 1; strength <= 4; strength++)
        clean_up_set_strength(&session, strength);
    ck_assert(verbs_of(&session, 0) < given && verbs_of(&session, 1) == given &&
              verbs_of(&session, 2) < given);
    ck_assert(clean_up_strength(&session) == 4 && session.history.done == 1);
    clean_up_set_strength(&session, 0);
    ck_assert(slice_compare(bytes_of(&session), text_slice(&before)) == 0);
    command_run(&session, COMMAND_ESCAPE);
    clean_up_set_strength(&session, 4);
    ck_assert(verbs_of(&session, 1) < given);
    text_free(&before);
    session_free(&session);
}
END_TEST

static size_t corner_count(const Session *session) {
    size_t count = 0;
    for (size_t i = 0; i < session->preview.marks.count; i++)
        count += session->preview.marks.items[i].corner;
    return count;
}

START_TEST(a_click_rounds_a_cleaned_corner_closely_and_another_brings_one_back) {
    static const Point corners[] = {{100, 10}, {300, 110}, {100, 110}};
    Session session;
    begin(&session, ROOT LUMPY("a", "0") "</svg>");
    click(&session, (Point){200, 60});
    clean_up_set_strength(&session, 4);
    ck_assert_uint_eq(corner_count(&session), 4);
    click(&session, corners[_i]);
    const Box box = legs_box(&session.preview.curve);
    ck_assert_uint_eq(corner_count(&session), 3);
    ck_assert(box_extent(&box) < 302 && clean_up_strength(&session) == 0);
    click(&session, session_dot(&session)->at);
    ck_assert_uint_eq(corner_count(&session), 4);
    assert_settled(&session);
    session_free(&session);
}
END_TEST

TCase *editor_tests(void) {
    TCase *tests = tcase_create("editor");
    tcase_add_test(tests, the_curve_follows_the_pointer_while_drawing);
    tcase_add_test(tests, a_drag_is_shown_at_once_and_is_one_step);
    tcase_add_test(tests, a_normal_is_turned_and_given_back);
    tcase_add_loop_test(tests, either_end_is_extended, 0, 2);
    tcase_add_test(tests, dots_are_inserted_and_deleted_down_to_nothing);
    tcase_add_loop_test(tests, a_reflection_is_symmetric_with_its_normals, 0, 4);
    tcase_add_test(tests, a_reflected_shape_stays_symmetric_under_every_edit);
    tcase_add_test(tests, symmetry_is_switched_off_and_found_again_only_where_there_is_some);
    tcase_add_test(tests, several_dots_are_chosen_moved_and_deleted);
    tcase_add_test(tests, corners_are_made_while_drawing);
    tcase_add_test(tests, a_corner_between_kept_curves_shows_and_says_why_it_stays);
    tcase_add_test(tests, an_undone_scheme_is_not_that_of_the_next_shape);
    tcase_add_loop_test(tests, a_path_of_curves_opens_as_points_and_keeps_its_shape, 0, 2);
    tcase_add_test(tests, kept_curves_are_reflected_too);
    tcase_add_test(tests, cleaning_up_acts_on_the_chosen_shapes_as_one_step);
    tcase_add_loop_test(tests, a_click_rounds_a_cleaned_corner_closely_and_another_brings_one_back,
                        0, 3);
    tcase_add_test(tests, a_click_overrules_a_corner_and_the_rest_keeps_its_bytes);
    tcase_add_test(tests,
                   a_chosen_polyline_has_the_corners_that_restoring_gives_it_among_its_neighbours);
    tcase_add_test(tests, a_transformed_shape_is_edited_where_it_is_seen);
    tcase_add_test(tests, the_topmost_shape_is_picked_and_holes_are_not);
    tcase_add_test(tests, the_inside_of_a_shape_is_picked_however_its_numbers_round);
    tcase_add_test(tests, a_page_without_a_size_holds_every_figure);
    tcase_add_test(tests, one_shared_point_is_no_border);
    tcase_add_test(tests, paint_replaces_only_its_own_declaration);
    tcase_add_test(tests, a_thin_stroke_shows_its_digits);
    tcase_add_test(tests, a_shape_that_cannot_have_handles_stays_and_says_why);
    tcase_add_test(tests, strata_hide_what_is_on_the_other_side);
    tcase_add_test(tests, the_comb_of_a_circle_is_even_and_points_outward);
    tcase_add_loop_test(tests, a_copy_of_an_ungrouped_shape_leaves_each_curve_its_guide, 0,
                        2 * COUNT_OF(ungrouped));
    tcase_add_loop_test(tests, an_ungrouped_shape_is_restacked_with_its_guide, 0,
                        4 * COUNT_OF(ungrouped));
    tcase_add_loop_test(tests, export_spares_the_drawing_and_its_copy, 0, 2);
    tcase_add_loop_test(tests, a_name_of_a_format_that_is_not_written_is_refused, 0, 2);
    tcase_add_loop_test(tests, any_edits_settle_and_can_be_undone_and_redone, 0, 24);
    return tests;
}
