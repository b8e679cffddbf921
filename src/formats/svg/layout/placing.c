#include "formats/svg/layout/placing.h"

#include "engine/geom/trace.h"
#include "formats/svg/layout/figure.h"
#include "formats/syntax/transform.h"

/* Bounds on the search for a group's box, in levels and in elements. */
enum { DEEPEST_BOX = 32, MOST_IN_BOX = 100000 };

typedef struct {
    const Layout *layout;
    const Placement *placement;
    size_t left; /* elements */
    bool ok;
} BoxSearch;

static Affine transform_at(BoxSearch *search, uint32_t element, const Declared *declared,
                           int depth);

static void add_figure(BoxSearch *search, uint32_t element, const Declared *declared,
                       const Affine *map, Box *box) {
    ParsedPath parsed = {0};
    Legs legs = {0};
    search->ok = search->ok &&
                 figure_read(search->layout->document, element, declared, search->placement,
                             &parsed) != PARSE_NO_MEMORY &&
                 path_legs(&parsed.path, &legs);
    if (search->ok) {
        legs_transform(&legs, map);
        for (size_t i = 0; i < legs.count; i++)
            for (int step = 0; step <= 64; step += legs.items[i].is_line ? 64 : 1)
                *box = box_with(*box, cubic_at(&legs.items[i].cubic, step / 64.0));
    }
    parsed_path_free(&parsed);
    ARRAY_FREE(&legs);
}

/* Text, images and copies are left out. */
static void add_content(BoxSearch *search, uint32_t element, const Declared *declared,
                        const Affine *map, int depth, Box *box) {
    const Document *document = search->layout->document;
    const Element *elements = document->elements.items;
    if (element_is_figure(document, element)) {
        add_figure(search, element, declared, map, box);
        return;
    }
    for (uint32_t child = element + 1;
         depth < DEEPEST_BOX && search->left > 0 && child < elements[element].end;
         child = elements[child].end) {
        search->left--;
        const Declared own = style_declared(&search->layout->styles, child);
        if (!element_is_drawn(document, child) || slice_is(own.values[PROPERTY_DISPLAY], "none"))
            continue;
        const Affine inner = affine_compose(*map, transform_at(search, child, &own, depth + 1));
        add_content(search, child, &own, &inner, depth + 1, box);
    }
}

static bool has_transform(const Declared *declared) {
    const Slice *values = declared->values;
    return values[PROPERTY_TRANSFORM].start || values[PROPERTY_TRANSLATE].start ||
           values[PROPERTY_ROTATE].start || values[PROPERTY_SCALE].start;
}

static Affine transform_at(BoxSearch *search, uint32_t element, const Declared *declared,
                           int depth) {
    const Slice *values = declared->values;
    const Affine identity = affine_identity();
    if (!has_transform(declared))
        return identity;
    Reference reference = {{{0, 0}, search->placement->viewport}, search->placement->font};
    Box box = box_empty();
    if (slice_find_any_case(values[PROPERTY_TRANSFORM_BOX], "-box") &&
        !slice_is_any_case(values[PROPERTY_TRANSFORM_BOX], "view-box"))
        add_content(search, element, declared, &identity, depth, &box);
    if (box.low.x <= box.high.x)
        reference.box = (ViewBox){box.low, point_sub(box.high, box.low)};
    Affine map = identity;
    /* A declaration that is not valid leaves the attribute in force. */
    if (values[PROPERTY_TRANSFORM].start &&
        !transform_parse(values[PROPERTY_TRANSFORM], &reference, &map))
        transform_parse(element_get(search->layout->document, element, "transform"), &reference,
                        &map);
    if (values[PROPERTY_TRANSLATE].start || values[PROPERTY_ROTATE].start ||
        values[PROPERTY_SCALE].start)
        map = affine_compose(
            affine_compose(
                transform_of_property("translate", values[PROPERTY_TRANSLATE], &reference),
                transform_of_property("rotate", values[PROPERTY_ROTATE], &reference)),
            affine_compose(transform_of_property("scale", values[PROPERTY_SCALE], &reference),
                           map));
    const Point origin = transform_origin_parse(values[PROPERTY_TRANSFORM_ORIGIN], &reference);
    return point_is_zero(origin) ? map : affine_about(map, origin);
}

bool element_transform(const Layout *layout, uint32_t element, const Declared *declared,
                       const Placement *own, Affine *map) {
    BoxSearch search = {layout, own, MOST_IN_BOX, true};
    *map = transform_at(&search, element, declared, 0);
    return search.ok;
}

Box figures_box(const Layout *layout) {
    Box box = box_empty();
    add_content(&(BoxSearch){layout, layout->placements, MOST_IN_BOX, true}, 0, &(Declared){0},
                &layout->root_to_page, 0, &box);
    return box;
}

bool transform_is_from_css(const Document *document, uint32_t element, const Declared *declared) {
    const Slice *values = declared->values;
    return has_transform(declared) &&
           (values[PROPERTY_TRANSFORM_ORIGIN].start || values[PROPERTY_TRANSFORM_BOX].start ||
            values[PROPERTY_TRANSLATE].start || values[PROPERTY_ROTATE].start ||
            values[PROPERTY_SCALE].start ||
            values[PROPERTY_TRANSFORM].start !=
                slice_trim(element_get(document, element, "transform")).start);
}
