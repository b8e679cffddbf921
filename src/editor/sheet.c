#include "editor/sheet.h"

#include "editor/look.h"
#include "engine/drawing/measure.h"
#include "formats/svg/layout/geometry.h"
#include "formats/svg/layout/placing.h"
#include "formats/svg/read/collect.h"

#define EMPTY_PAGE                                                                                 \
    "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"800\" height=\"600\" viewBox=\"0 0 800 "    \
    "600\">\n</svg>\n"

Affine sheet_pixels_to_page(const Sheet *sheet) {
    const Layout *layout = &sheet->svg.layout;
    return affine_compose(layout->root_to_page, affine_inverse(&layout->root_to_pixels));
}

static Box page_of(const Sheet *sheet) {
    const Layout *layout = &sheet->svg.layout;
    const Affine from_pixels = sheet_pixels_to_page(sheet);
    if (!point_is_zero(layout->size))
        return (Box){affine_point(&from_pixels, (Point){0, 0}),
                     affine_point(&from_pixels, layout->size)};
    const Box box = figures_box(layout);
    return box_extent(&box) > 0 ? box : (Box){{0, 0}, {800, 600}};
}

/* The top layer, if the drawing has layers and that one is open; else the root. */
static uint32_t layer_of(const Layout *layout) {
    const Document *document = layout->document;
    uint32_t last = 0;
    for (uint32_t e = 1; e < document->elements.count; e = document->elements.items[e].end)
        if (document->elements.items[e].name[0] != '\0' && !element_is(document, e, "metadata") &&
            !element_is(document, e, "defs"))
            last = e;
    const bool open = slice_is(element_get(document, last, "inkscape:groupmode"), "layer") &&
                      !element_find(document, last, "sodipodi:insensitive") &&
                      !layout->placements[last].hidden &&
                      affine_is_regular(&layout->placements[last].to_page);
    return open ? last : 0;
}

Sheet *sheet_open(Text *file, Problem *problem) {
    Sheet *sheet = calloc(1, sizeof *sheet);
    if (!sheet || file->failed) {
        text_free(file);
        free(sheet);
        problem_no_memory(problem);
        return NULL;
    }
    sheet->bytes = *file;
    *file = (Text){0};
    sheet->request = usual_request();
    sheet->request.settings.workers = usable_cores();
    if (!svg_collect(&sheet->svg, &sheet->document, text_slice(&sheet->bytes), &sheet->request,
                     problem)) {
        sheet_free(sheet);
        return NULL;
    }
    sheet->page = page_of(sheet);
    sheet->layer = layer_of(&sheet->svg.layout);
    return sheet;
}

Sheet *sheet_empty(Problem *problem) {
    Text file = {0};
    text_add_string(&file, EMPTY_PAGE);
    return sheet_open(&file, problem);
}

void sheet_free(Sheet *sheet) {
    if (!sheet)
        return;
    svg_drawing_free(&sheet->svg);
    document_free(&sheet->document);
    text_free(&sheet->bytes);
    free(sheet);
}

bool sheet_has_handles(const Sheet *sheet, size_t shape) {
    return shape < sheet->svg.drawing.shape_count && sheet->svg.sources[shape].guide != NO_ELEMENT;
}

bool sheet_may_edit(const Sheet *sheet, size_t shape) {
    if (shape >= sheet->svg.drawing.shape_count)
        return false;
    const Shape *own = &sheet->svg.drawing.shapes[shape];
    const Placement *placement = &sheet->svg.layout.placements[sheet->svg.sources[shape].element];
    return placement->space == 0 && placement_is_smoothed(placement) &&
           (sheet_has_handles(sheet, shape)
                ? own->path.verbs.count > 1
                : !own->fixed && (path_has_polyline(&own->path) || path_has_curve(&own->path)));
}

size_t sheet_find(const Sheet *sheet, Slice id, size_t from) {
    const IdEntry *entry = ids_find(&sheet->svg.layout.ids, id);
    const Element *elements = sheet->document.elements.items;
    for (size_t i = from; entry && i < sheet->svg.drawing.shape_count; i++) {
        const Source *source = &sheet->svg.sources[i];
        const bool holds =
            entry->element <= source->element && source->element < elements[entry->element].end;
        const bool guides =
            source->guide <= entry->element && entry->element < elements[source->guide].end;
        if ((holds || guides) && sheet_may_edit(sheet, i))
            return i;
    }
    return NO_SHAPE;
}

/* An open line is filled as if it were closed. */
static int winding_of(const Edges *edges, Point p) {
    int winding = 0;
    for (size_t i = 0, first = 0; i < edges->count; i++) {
        const bool ends =
            i + 1 == edges->count || !point_equal(edges->items[i].to, edges->items[i + 1].from);
        const Edge sides[2] = {edges->items[i], {edges->items[i].to, edges->items[first].from}};
        for (const Edge *e = sides; e <= sides + ends; e++) {
            const int way = (e->to.y > p.y) - (e->from.y > p.y);
            winding +=
                way * point_cross(point_sub(e->to, e->from), point_sub(p, e->from)) > 0 ? way : 0;
        }
        first = ends ? i + 1 : first;
    }
    return winding;
}

static bool is_hit(const Edges *edges, const Look *look, double scale, Point at, double reach) {
    const double near = reach + (look->stroke.kind == PAINT_NONE ? 0 : look->width * scale / 2);
    for (size_t i = 0; i < edges->count; i++)
        if (point_distance_to_edge_squared(at, edges->items[i].from, edges->items[i].to) <=
            square(near))
            return true;
    const int winding = look->fill.kind == PAINT_NONE ? 0 : winding_of(edges, at);
    return look->even_odd ? winding % 2 != 0 : winding != 0;
}

bool sheet_pick(const Sheet *sheet, Point at, double reach, size_t *shape) {
    ParsedPath parsed = {0};
    Legs legs = {0};
    Edges edges = {0};
    bool ok = true;
    *shape = NO_SHAPE;
    for (size_t i = sheet->svg.drawing.shape_count; ok && *shape == NO_SHAPE && i-- > 0;) {
        const Shape *own = &sheet->svg.drawing.shapes[i];
        const uint32_t element = sheet->svg.sources[i].element;
        const Box box = shape_node_box(own);
        const Point swing = {reach + box_extent(&box), reach + box_extent(&box)};
        if (!box_meets(&box, &(Box){point_sub(at, swing), point_add(at, swing)}) ||
            !sheet_may_edit(sheet, i))
            continue;
        legs.count = edges.count = 0;
        ok = element_geometry(&sheet->svg.layout, element, &parsed) != PARSE_NO_MEMORY &&
             path_legs(&parsed.path, &legs);
        legs_transform(&legs, &own->to_page);
        ok = ok && legs_flatten(&legs, reach / 4, &edges);
        const Look look = look_of(&sheet->svg.layout, element);
        *shape = ok && is_hit(&edges, &look, affine_stretch(&own->to_page).major, at, reach)
                     ? i
                     : NO_SHAPE;
    }
    parsed_path_free(&parsed);
    ARRAY_FREE(&legs);
    ARRAY_FREE(&edges);
    return ok;
}
