#include "formats/svg/layout/geometry.h"

#include "formats/svg/layout/figure.h"

Tag element_tag(const Document *document, uint32_t element) {
    static const char *const names[TAG_OTHER] = {"path", "polyline", "polygon", "line", "rect"};
    Tag tag = TAG_PATH;
    while (tag < TAG_OTHER && !element_is(document, element, names[tag]))
        tag++;
    return tag;
}

/* A rectangle is never smoothed, but one with sharp corners can be a neighbour. */
static ParseResult read_line_or_rect(const Layout *layout, uint32_t element, Tag tag,
                                     ParsedPath *parsed) {
    const Declared declared =
        tag == TAG_RECT ? style_declared(&layout->styles, element) : (Declared){0};
    const ParseResult result =
        figure_read(layout->document, element, &declared, &layout->placements[element], parsed);
    if (path_has_curve(&parsed->path))
        path_clear(&parsed->path);
    return result;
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
