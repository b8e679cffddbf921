/* What is parsed must be finite, and must come back the same once it is written. */
#include "targets.h"

#include "formats/syntax/annotations.h"
#include "formats/syntax/length.h"
#include "formats/syntax/number.h"
#include "formats/syntax/transform.h"

static bool is_finite_point(Point point) {
    return isfinite(point.x) && isfinite(point.y);
}

static double largest_coordinate(const Path *path) {
    double largest = 0;
    for (size_t i = 0; i < path->points.count; i++) {
        const Point point = path->points.items[i];
        REQUIRE(is_finite_point(point));
        largest = greater(largest, greater(fabs(point.x), fabs(point.y)));
    }
    return largest;
}

static void check_structure(const Path *path) {
    size_t points = 0;
    for (size_t i = 0; i < path->verbs.count; i++) {
        const Verb verb = path->verbs.items[i];
        REQUIRE(verb == VERB_MOVE || (i > 0 && path->verbs.items[i - 1] != VERB_CLOSE));
        points += verb_points(verb);
    }
    REQUIRE(points == path->points.count);
}

static void check_same(const Path *one, const Path *other, double slack) {
    REQUIRE(one->verbs.count == other->verbs.count);
    for (size_t i = 0; i < one->verbs.count; i++)
        REQUIRE(one->verbs.items[i] == other->verbs.items[i]);
    for (size_t i = 0; i < one->points.count; i++)
        REQUIRE(point_distance(one->points.items[i], other->points.items[i]) <= slack);
}

void fuzz_path(Slice input) {
    ParsedPath first = {0};
    ParsedPath second = {0};
    Text text = {0};
    const ParseResult result = path_data_parse(input, &first);
    REQUIRE(result != PARSE_NO_MEMORY && first.error_at <= input.length);
    const double largest = largest_coordinate(&first.path);
    /* A mirrored handle can lie beyond the range that is read. */
    if (result == PARSE_OK && largest <= LARGEST_COORDINATE) {
        check_structure(&first.path);
        path_data_write(&text, &first.path, first.decimals);
        REQUIRE(path_data_parse(text_slice(&text), &second) == PARSE_OK);
        /* Each relative command adds a rounding error, which writing takes away again. */
        check_same(&first.path, &second.path, 1e-15 * largest * (double)input.length);
    }
    text_free(&text);
    parsed_path_free(&first);
    parsed_path_free(&second);
}

void fuzz_points(Slice input) {
    ParsedPath first = {0};
    ParsedPath second = {0};
    Text text = {0};
    if (points_parse(input, true, &first) == PARSE_OK)
        check_structure(&first.path);
    const ParseResult result = points_parse(input, false, &first);
    REQUIRE(result != PARSE_NO_MEMORY && first.error_at <= input.length);
    REQUIRE(largest_coordinate(&first.path) <= LARGEST_COORDINATE);
    if (result == PARSE_OK) {
        points_write(&text, &first.path, first.decimals);
        REQUIRE(points_parse(text_slice(&text), false, &second) == PARSE_OK);
        check_same(&first.path, &second.path, 0);
    }
    text_free(&text);
    parsed_path_free(&first);
    parsed_path_free(&second);
}

void fuzz_transform(Slice input) {
    Affine map;
    if (!transform_parse(input, &(Reference){{{0, 0}, {100, 100}}, USUAL_FONT}, &map)) {
        REQUIRE(map.a == 1 && map.b == 0 && map.c == 0 && map.d == 1 && map.e == 0 && map.f == 0);
    } else if (affine_is_regular(&map)) {
        const Affine inverse = affine_inverse(&map);
        const Point there = affine_vector(&map, (Point){1, 1});
        REQUIRE(point_distance(affine_vector(&inverse, there), (Point){1, 1}) < 0.1);
    }
}

/* The C library is the reference for a plain number. */
static void check_number(Slice input) {
    Slice rest = input;
    double value = 0;
    int decimals = 0;
    if (!number_take(&rest, &value, &decimals))
        return;
    char *copy = strndup(input.start, input.length - rest.length);
    REQUIRE(copy != NULL);
    const double expected = strtod(copy, NULL);
    free(copy);
    REQUIRE(value == expected || nextafter(value, expected) == expected);
    char written[NUMBER_ROOM + 1];
    *number_write(written, value, decimals) = '\0';
    REQUIRE(strtod(written, NULL) == value);
}

void fuzz_length(Slice input) {
    Length length;
    ViewBox box;
    check_number(input);
    if (length_parse(input, &length))
        REQUIRE(isfinite(length.value));
    else
        REQUIRE(length_resolve(input, 100, USUAL_FONT, -7) == -7);
    if (viewbox_parse(input, &box))
        REQUIRE(is_finite_point(box.origin) && is_finite_point(box.size) && box.size.x > 0 &&
                box.size.y > 0);
}

void fuzz_annotations(Slice input) {
    ParsedPath parsed = {0};
    if (path_data_parse(slice_take_until(&input, '|'), &parsed) == PARSE_OK) {
        const Path *path = &parsed.path;
        Annotation *annotations = calloc(size_max(path->verbs.count, 1), sizeof *annotations);
        size_t entries = 0;
        REQUIRE(annotations != NULL);
        if (annotations_parse(input, &parsed, annotations, &entries) == ANNOTATIONS_OK)
            REQUIRE(entries <= path->verbs.count);
        for (size_t i = 0; i < path->verbs.count; i++) {
            const Point normal = annotations[i].normal;
            REQUIRE(path->verbs.items[i] != VERB_CLOSE || annotations[i].hint == HINT_NONE);
            REQUIRE(annotations[i].hint != HINT_NORMAL ||
                    greater(fabs(normal.x), fabs(normal.y)) == 1);
        }
        free(annotations);
    }
    parsed_path_free(&parsed);
}
