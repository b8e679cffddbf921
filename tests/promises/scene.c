#include "promises/scene.h"

#include "engine/geom/affine.h"
#include "fuzz/targets.h"
#include "promises/lines.h"

/* How the shapes are put in the file. */
typedef struct {
    Text *document;
    Affine baked; /* into the coordinates */
    const char *transform;
    int decimals;
    int count;
} Pen;

static Pen pen_for(Dice *dice, Text *document) {
    static const int decimals[] = {4, 0, 1, 2, 2, 3, 4, 6, 9};
    static const char *const transforms[] = {"scale(-2 2)", "rotate(30)", "scale(3 .5)",
                                             "skewX(40)"};
    Pen pen = {document, affine_translation((Point){200, 200}), "", DICE_PICK(dice, decimals), 0};
    if (dice_chance(dice, 0.25))
        pen.baked = affine_compose(pen.baked, affine_rotation(dice_between(dice, 0, 2 * PI)));
    if (dice_chance(dice, 0.15))
        pen.transform = DICE_PICK(dice, transforms);
    return pen;
}

static void go_to_extremes(Dice *dice, Pen *pen) {
    static const char *const transforms[] = {"",
                                             "",
                                             "",
                                             "scale(1e12)",
                                             "scale(1e-12)",
                                             "scale(1e-9 1)",
                                             "scale(0)",
                                             "skewX(89.9999)",
                                             "translate(1e14)",
                                             "matrix(1 1 1 1.0000000001 0 0)",
                                             "scale(1e5 1e7)"};
    const int power = dice_whole(dice, -14, 12);
    const double offset = dice_chance(dice, 0.4) ? pow(10, dice_between(dice, 3, 14.9)) : 0;
    pen->baked =
        affine_compose((Affine){pow(10, power), 0, 0, pow(10, power), offset, -offset}, pen->baked);
    pen->decimals = pen->decimals > power ? pen->decimals - power : 0;
    pen->transform = DICE_PICK(dice, transforms);
}

static void put_point(const Pen *pen, Point p) {
    const Point q = affine_point(&pen->baked, p);
    text_format(pen->document, " %.*f,%.*f", pen->decimals, q.x, pen->decimals, q.y);
}

static void begin_path(Pen *pen) {
    text_format(pen->document, "<path id='s%d' transform='%s' d='", pen->count++, pen->transform);
}

static void put_subpath(const Pen *pen, const Line *line, Affine map) {
    text_add_string(pen->document, "M");
    for (size_t i = 0; i < line->points.count; i++)
        put_point(pen, affine_point(&map, line->points.items[i]));
    text_add_string(pen->document, line->closed ? "Z" : "");
}

/* Frees the line. */
static void put_line(Pen *pen, Line line, Point shift) {
    begin_path(pen);
    put_subpath(pen, &line, affine_translation(shift));
    text_add_string(pen->document, "'/>\n");
    ARRAY_FREE(&line.points);
}

static void draw_several(Dice *dice, Pen *pen, Line (*kind)(Dice *)) {
    const double spacing = dice_between(dice, 20, 130);
    for (int left = dice_whole(dice, 1, 3); left > 0; left--)
        put_line(pen, kind(dice), (Point){spacing * left, 0});
}

/* A box, or a speck, just off one of its edges. */
static Line neighbour_of(Dice *dice, const Line *line, double gap) {
    REQUIRE(line->points.count > 0);
    const size_t edge = (size_t)dice_whole(dice, 0, (int)line->points.count - 1);
    const Point from = line->points.items[edge];
    const Point to = line->points.items[(edge + 1) % line->points.count];
    const Point along = point_unit(point_sub(to, from));
    const Point out = point_scale(point_perpendicular(along), dice_chance(dice, 0.2) ? 1 : -1);
    const double half = dice_chance(dice, 0.3) ? gap : dice_between(dice, 1, 40);
    const Point foot = point_step(point_mix(from, to, 0.5), out, gap);
    Line box = {.closed = true};
    for (int i = 0; i < 4; i++)
        line_add(&box, point_step(point_step(foot, along, i == 1 || i == 2 ? half : -half), out,
                                  i < 2 ? 0 : half));
    return box;
}

static void draw_neighbours(Dice *dice, Pen *pen) {
    Line line = line_of_any_kind(dice);
    const double gap = pow(10, dice_between(dice, -2.5, 0.3));
    const int kind = dice_whole(dice, 0, 3);
    double right = -INFINITY;
    for (size_t i = 0; i < line.points.count; i++)
        right = greater(right, line.points.items[i].x);
    Line box = neighbour_of(dice, &line, gap);
    begin_path(pen);
    put_subpath(pen, &line, affine_scaling(1, 1));
    if (dice_chance(dice, 0.7)) {
        text_add_string(pen->document, "'/>\n");
        begin_path(pen);
    }
    put_subpath(pen, kind < 2 ? &box : &line,
                kind < 2    ? affine_scaling(1, 1)
                : kind == 2 ? affine_scaling(1 + gap / 50, 1 + gap / 50)
                            : (Affine){-1, 0, 0, 1, 2 * right + gap, 0});
    text_add_string(pen->document, "'/>\n");
    ARRAY_FREE(&line.points);
    ARRAY_FREE(&box.points);
}

/* With parabolas from the middle of each edge to that of the next, as a tracer writes. */
static void put_traced_loop(Dice *dice, Pen *pen, const Line *line, double shake) {
    const size_t count = line->points.count;
    const Point *points = line->points.items;
    begin_path(pen);
    text_add_string(pen->document, "M");
    put_point(pen, point_mix(points[count - 1], points[0], 0.5));
    for (size_t i = 0; i < count; i++) {
        text_add_string(pen->document, "Q");
        put_point(pen, point_step(points[i], point_from_angle(dice_between(dice, 0, 7)), shake));
        put_point(pen, point_mix(points[i], points[(i + 1) % count], 0.5));
    }
    text_add_string(pen->document, "Z'/>\n");
}

/* A fill and the hole that it sits in, each traced by itself. */
static void draw_fill_in_hole(Dice *dice, Pen *pen) {
    Line line = dice_chance(dice, 0.6) ? line_clean(dice) : line_of_any_kind(dice);
    REQUIRE(line.points.count > 0);
    put_traced_loop(dice, pen, &line, 0.1);
    put_traced_loop(dice, pen, &line, 0.1);
    ARRAY_FREE(&line.points);
}

/* Cells of a lattice whose points have been shaken, so that neighbours share their borders. */
static void draw_map(Dice *dice, Pen *pen) {
    enum { COLUMNS = 3, ROWS = 2, MOST_STEPS = 9 };
    Point lattice[COLUMNS * MOST_STEPS + 1][ROWS * MOST_STEPS + 1] = {0};
    const int steps = dice_whole(dice, 1, MOST_STEPS);
    const double shake = dice_between(dice, 0.1, 0.49);
    const double height = dice_between(dice, 4, 40);
    for (int x = 0; x <= COLUMNS * steps; x++) {
        for (int y = 0; y <= ROWS * steps; y++) {
            const double across = (x + dice_between(dice, -shake, shake)) * 40 / steps;
            lattice[x][y] =
                (Point){across, (y + dice_between(dice, -shake, shake)) * height / steps};
        }
    }
    for (int cell = 0; cell < COLUMNS * ROWS; cell++) {
        Line region = {.closed = true};
        int x = cell % COLUMNS * steps;
        int y = cell / COLUMNS * steps;
        for (int i = 0; i < 4 * steps; i++) {
            line_add(&region, lattice[x][y]);
            x += (i / steps == 0) - (i / steps == 2);
            y += (i / steps == 1) - (i / steps == 3);
        }
        put_line(pen, region, (Point){0, 0});
    }
}

static void put_arc(Dice *dice, const Pen *pen) {
    static const double radii[] = {30, 5, 80, 0, -3, 1e-9, 1e14};
    const double scale = affine_stretch(&pen->baked).major;
    for (int i = 0; i < 2; i++)
        text_format(pen->document, " %g", lesser(DICE_PICK(dice, radii) * scale, 1e14));
    text_format(pen->document, " %d", dice_whole(dice, 0, 90));
    for (int i = 0; i < 2; i++)
        text_format(pen->document, " %d", dice_whole(dice, 0, 1));
}

/* Every command, on the points of some line, many of which repeat. */
static void draw_tangle(Dice *dice, Pen *pen) {
    static const char commands[] = {'L', 'L', 'L', 'L', 'L', 'L', 'C',
                                    'Q', 'S', 'T', 'A', 'M', 'Z'};
    Line line = line_of_any_kind(dice);
    begin_path(pen);
    for (size_t i = 0; i < line.points.count; i += dice_chance(dice, 0.85)) {
        const char command = (char)(i == 0 ? 'M' : DICE_PICK(dice, commands));
        text_format(pen->document, "%c", command);
        if (command == 'A')
            put_arc(dice, pen);
        for (int left = command == 'C'          ? 3
                        : strchr("QS", command) ? 2
                                                : command != 'Z';
             left > 0; left--)
            put_point(pen, line.points.items[(i + (size_t)(left > 1 ? dice_whole(dice, 0, 3) : 0)) %
                                             line.points.count]);
    }
    text_add_string(pen->document, "'/>\n");
    ARRAY_FREE(&line.points);
}

static void maybe_add(Dice *dice, double chance, const char *const *choices, int count,
                      Text *options) {
    if (dice_chance(dice, chance))
        text_format(options, " %s", choices[dice_whole(dice, 0, count - 1)]);
}

#define MAYBE_ADD(chance, text, ...)                                                               \
    maybe_add(dice, chance, (const char *const[]){__VA_ARGS__},                                    \
              (int)COUNT_OF(((const char *const[]){__VA_ARGS__})), text)

static void choose_options(Dice *dice, bool is_chart, Scene *scene) {
    Text *options = &scene->options;
    MAYBE_ADD(is_chart ? 0.8 : 0.03, options, "-smonotone");
    if (options->count == 0)
        MAYBE_ADD(0.3, options, "-sfair", "-sfair", "-sm4pt", "-sm4pt", "-smlr", "-smlr -m1",
                  "-smlr -m5", "-sl4pt", "-sllr");
    const bool restores = options->count == 0;
    MAYBE_ADD(0.25, options, "--corners=none", "--corners=auto", "--corners=100",
              "--corners=auto:50");
    MAYBE_ADD(0.4, options, "--emit=arcs", "--emit=arcs", "--emit=lines");
    MAYBE_ADD(0.35, options, "-t0.001", "-t0.01", "-t0.1", "-t0.3", "-t3");
    MAYBE_ADD(0.05, options, "--precision=0", "--precision=2", "--precision=12");
    MAYBE_ADD(0.08, options, "--borders=separate");
    MAYBE_ADD(0.08, options, "--holes");
    MAYBE_ADD(0.2, options, "-v", "--compare", "--explain");
    MAYBE_ADD(0.25, &scene->denoising, "--denoise=auto", "--denoise=0.05", "--denoise=0.5",
              "--denoise=3");
    if (dice_chance(dice, 0.1) && scene->denoising.count == 0) {
        text_add_string(options, " --handles");
        return;
    }
    MAYBE_ADD(0.08, options, "--join", "--join=0.5");
    MAYBE_ADD(restores ? 0.12 : 0, options, "--refit");
    MAYBE_ADD(0.15, options, "--max-move=0.01", "--max-move=0.2", "--max-move=2");
}

Scene scene_make(Dice *dice) {
    Scene scene = {0};
    text_add_string(&scene.document,
                    "<svg xmlns='http://www.w3.org/2000/svg' fill='none' stroke='red'>\n");
    Pen pen = pen_for(dice, &scene.document);
    const double kind = dice_share(dice);
    const bool is_traced = kind >= 0.4 && kind < 0.48;
    scene.is_clean = kind >= 0.95;
    if (scene.is_clean)
        pen.decimals = 6;
    else if (dice_chance(dice, 0.25))
        go_to_extremes(dice, &pen);
    if (kind < 0.3)
        draw_several(dice, &pen, line_of_any_kind);
    else if (kind < 0.4)
        draw_several(dice, &pen, line_of_chart);
    else if (is_traced)
        draw_fill_in_hole(dice, &pen);
    else if (kind < 0.7)
        draw_neighbours(dice, &pen);
    else if (kind < 0.82)
        draw_map(dice, &pen);
    else if (kind < 0.95)
        draw_tangle(dice, &pen);
    else
        put_line(&pen, line_clean(dice), (Point){0, 0});
    text_add_string(&scene.document, "</svg>\n");
    if (scene.is_clean) {
        MAYBE_ADD(0.3, &scene.options, "--emit=lines", "-t0.01", "--holes");
        MAYBE_ADD(1, &scene.denoising, "--denoise=auto", "--denoise=0.5", "--denoise=3");
    } else if (is_traced) {
        MAYBE_ADD(1, &scene.options, "--refit", "--refit", "--refit --emit=arcs", "--refit -t0.02");
        MAYBE_ADD(1, &scene.denoising, "--denoise=auto", "--denoise=0.5", "--denoise=1",
                  "--denoise=3");
    } else {
        choose_options(dice, kind >= 0.3 && kind < 0.4, &scene);
    }
    REQUIRE(text_string(&scene.document) && text_string(&scene.options) &&
            text_string(&scene.denoising));
    return scene;
}

void scene_free(Scene *scene) {
    text_free(&scene->document);
    text_free(&scene->options);
    text_free(&scene->denoising);
}
