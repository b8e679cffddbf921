#include "formats/svg/layout/figure.h"

#include "engine/geom/box.h"
#include "formats/syntax/length.h"
#include "formats/syntax/number.h"

enum { DECIMALS_WITH_UNIT = 9 };

typedef struct {
    const Document *document;
    uint32_t element;
    Point viewport;
    Font font;
    int decimals;
    bool malformed; /* one of its lengths is */
} Figure;

bool element_is_figure(const Document *document, uint32_t element) {
    return element_is_among(document, element, "path polyline polygon line rect circle ellipse");
}

bool element_is_drawn(const Document *document, uint32_t element) {
    return element_is_figure(document, element) ||
           element_is_among(document, element,
                            "g a svg switch use text flowRoot image foreignObject");
}

static double read_length(Figure *figure, Slice text, double whole, double otherwise) {
    const double value = length_resolve(text, whole, figure->font, NAN);
    double plain = 0;
    text = slice_trim(text);
    figure->malformed |= text.start && isnan(value) && !slice_is(text, "auto");
    if (number_take(&text, &plain, &figure->decimals) && plain != value &&
        figure->decimals < DECIMALS_WITH_UNIT)
        figure->decimals = DECIMALS_WITH_UNIT;
    return isnan(value) ? otherwise : value;
}

static double read_attribute(Figure *figure, const char *name, double whole, double otherwise) {
    return read_length(figure, element_get(figure->document, figure->element, name), whole,
                       otherwise);
}

static Point read_point(Figure *figure, const char *x, const char *y, double otherwise) {
    return (Point){read_attribute(figure, x, figure->viewport.x, otherwise),
                   read_attribute(figure, y, figure->viewport.y, otherwise)};
}

/* Either radius stands in for a missing other. */
static Point read_radii(Figure *figure) {
    const Point radii = read_point(figure, "rx", "ry", -1);
    return (Point){greater(radii.x < 0 ? radii.y : radii.x, 0),
                   greater(radii.y < 0 ? radii.x : radii.y, 0)};
}

static bool add_rounded_box(Path *path, Box box, Point radii) {
    const Point low = point_add(box.low, radii);
    const Point high = point_sub(box.high, radii);
    const Point sides[4][2] = {{{low.x, box.low.y}, {high.x, box.low.y}},
                               {{box.high.x, low.y}, {box.high.x, high.y}},
                               {{high.x, box.high.y}, {low.x, box.high.y}},
                               {{box.low.x, high.y}, {box.low.x, low.y}}};
    bool ok = path_add(path, VERB_MOVE, &sides[0][0]);
    for (int i = 0; ok && i < 4; i++)
        ok = path_add(path, VERB_LINE, &sides[i][1]) &&
             (point_is_zero(radii) ||
              path_add_arc(path, (Arc){.radii = radii, .positive = true}, sides[(i + 1) % 4][0]));
    return ok && path_add(path, VERB_CLOSE, NULL);
}

static bool add_rect(Figure *figure, const Declared *declared, Path *path) {
    const Point corner = read_point(figure, "x", "y", 0);
    const Point size = {
        read_length(figure, declared->values[PROPERTY_WIDTH], figure->viewport.x, 0),
        read_length(figure, declared->values[PROPERTY_HEIGHT], figure->viewport.y, 0)};
    const Point given = read_radii(figure);
    const Point radii = given.x > 0 && given.y > 0
                            ? (Point){lesser(given.x, size.x / 2), lesser(given.y, size.y / 2)}
                            : (Point){0, 0};
    return size.x <= 0 || size.y <= 0 ||
           add_rounded_box(path, (Box){corner, point_add(corner, size)}, radii);
}

static bool add_ellipse(Figure *figure, Point radii, Path *path) {
    const Point centre = read_point(figure, "cx", "cy", 0);
    return radii.x <= 0 || radii.y <= 0 ||
           add_rounded_box(path, (Box){point_sub(centre, radii), point_add(centre, radii)}, radii);
}

static bool add_circle(Figure *figure, Path *path) {
    const double radius = read_attribute(figure, "r", point_length(figure->viewport) / sqrt(2), 0);
    return add_ellipse(figure, (Point){radius, radius}, path);
}

static bool add_line(Figure *figure, Path *path) {
    const Point from = read_point(figure, "x1", "y1", 0);
    const Point to = read_point(figure, "x2", "y2", 0);
    return path_add(path, VERB_MOVE, &from) && path_add(path, VERB_LINE, &to);
}

/* CSS overrides the attribute with path("...") or none. */
static Slice path_data_of(const Figure *figure, const Declared *declared) {
    Slice css = declared->values[PROPERTY_PATH_DATA];
    if (slice_is(css, "none"))
        return css;
    if (slice_take(&css, "path(")) {
        slice_skip_space(&css);
        if (slice_take(&css, "\"") || slice_take(&css, "'"))
            return slice_take_until(&css, css.start[-1]);
    }
    return element_get(figure->document, figure->element, "d");
}

ParseResult figure_read(const Document *document, uint32_t element, const Declared *declared,
                        const Placement *placement, ParsedPath *parsed) {
    Figure figure = {document, element, placement->viewport, placement->font, 0, false};
    const bool is_polygon = element_is(document, element, "polygon");
    if (element_is(document, element, "path"))
        return path_data_parse(path_data_of(&figure, declared), parsed);
    if (is_polygon || element_is(document, element, "polyline"))
        return points_parse(element_get(document, element, "points"), is_polygon, parsed);
    Path *path = &parsed->path;
    points_parse(slice_of(""), false, parsed);
    const bool ok = element_is(document, element, "rect")   ? add_rect(&figure, declared, path)
                    : element_is(document, element, "line") ? add_line(&figure, path)
                    : element_is(document, element, "circle")
                        ? add_circle(&figure, path)
                        : add_ellipse(&figure, read_radii(&figure), path);
    for (size_t i = 0; ok && i < path->points.count; i++) {
        if (!(point_length(path->points.items[i]) <= LARGEST_COORDINATE)) {
            path_clear(path);
            return PARSE_MALFORMED;
        }
    }
    parsed->decimals = figure.decimals;
    return !ok ? PARSE_NO_MEMORY : figure.malformed ? PARSE_MALFORMED : PARSE_OK;
}
