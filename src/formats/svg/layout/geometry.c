#include "formats/svg/layout/geometry.h"

#include "formats/syntax/number.h"

Tag element_tag(const Document *document, uint32_t element) {
    static const char *const names[TAG_OTHER] = {"path", "polyline", "polygon", "line", "rect"};
    Tag tag = TAG_PATH;
    while (tag < TAG_OTHER && !element_is(document, element, names[tag]))
        tag++;
    return tag;
}

/* Reads four lengths, x and y in turn. Returns false if one is malformed. */
static bool read_lengths(const Layout *layout, uint32_t element, const char *const names[4],
                         double values[4], int *decimals) {
    const Point viewport = layout->placements[element].viewport;
    for (int i = 0; i < 4; i++) {
        Slice text = slice_trim(element_get(layout->document, element, names[i]));
        values[i] = text.start ? length_resolve(text, i % 2 ? viewport.y : viewport.x,
                                                layout->placements[element].font, NAN)
                               : 0;
        double plain = 0;
        if (number_take(&text, &plain, decimals) && plain != values[i] && *decimals < 9)
            *decimals = 9; /* it had a unit */
        if (!(fabs(values[i]) <= LARGEST_COORDINATE))
            return false;
    }
    return true;
}

/* A rectangle is never smoothed, but it can be a neighbour. */
static ParseResult read_line_or_rect(const Layout *layout, uint32_t element, Tag tag,
                                     ParsedPath *parsed) {
    static const char *const line_names[4] = {"x1", "y1", "x2", "y2"};
    static const char *const rect_names[4] = {"x", "y", "width", "height"};
    Path *path = &parsed->path;
    double v[4];
    points_parse(slice_of(""), false, parsed);
    if (!read_lengths(layout, element, tag == TAG_LINE ? line_names : rect_names, v,
                      &parsed->decimals))
        return PARSE_MALFORMED;
    if (tag == TAG_RECT &&
        (length_resolve(element_get(layout->document, element, "rx"), 1, USUAL_FONT, 0) > 0 ||
         length_resolve(element_get(layout->document, element, "ry"), 1, USUAL_FONT, 0) > 0))
        return PARSE_OK;
    bool ok = path_add(path, VERB_MOVE, &(Point){v[0], v[1]});
    if (tag == TAG_LINE)
        ok = ok && path_add(path, VERB_LINE, &(Point){v[2], v[3]});
    else
        ok = ok && path_add(path, VERB_LINE, &(Point){v[0] + v[2], v[1]}) &&
             path_add(path, VERB_LINE, &(Point){v[0] + v[2], v[1] + v[3]}) &&
             path_add(path, VERB_LINE, &(Point){v[0], v[1] + v[3]}) &&
             path_add(path, VERB_CLOSE, NULL);
    return ok ? PARSE_OK : PARSE_NO_MEMORY;
}

Slice geometry_text(const Document *document, uint32_t element, Tag tag) {
    return element_get(document, element, tag == TAG_PATH ? "d" : "points");
}

ParseResult geometry_parse(Tag tag, Slice text, ParsedPath *parsed) {
    return tag == TAG_PATH ? path_data_parse(text, parsed)
                           : points_parse(text, tag == TAG_POLYGON, parsed);
}

ParseResult element_geometry(const Layout *layout, uint32_t element, ParsedPath *parsed) {
    const Tag tag = element_tag(layout->document, element);
    if (tag == TAG_LINE || tag == TAG_RECT)
        return read_line_or_rect(layout, element, tag, parsed);
    return geometry_parse(tag, geometry_text(layout->document, element, tag), parsed);
}

bool geometry_keep(ParsedPath *parsed, Arena *arena, Path *kept) {
    path_straighten(&parsed->path, pow(10, -parsed->decimals));
    return path_keep(&parsed->path, arena, kept);
}
