#include "formats/svg/write/picture.h"

#include "engine/geom/reshape.h"
#include "formats/svg/layout/layout.h"
#include "formats/svg/write/overlay.h"
#include "formats/syntax/number.h"
#include "formats/syntax/path_data.h"
#include "formats/syntax/transform.h"

/* As shares of the drawing's size. */
#define MARGIN 0.02
#define LINE_WIDTH 0.0007
#define DIGIT 1e-8
/* A letter is about this wide. */
#define LETTER 0.6

typedef struct {
    const Outlines *outlines;
    Affine from_pixels;
    int decimals;
    Path path;
    Text *svg;
} NewPage;

static bool place(NewPage *page, const Outline *outline) {
    const Path *own = &outline->path;
    const Affine map = affine_compose(page->from_pixels, outline->to_pixels);
    path_clear(&page->path);
    page->svg->failed |= !path_append(&page->path, own, (PathPlace){0, 0}, path_end(own));
    path_transform(&page->path, &map);
    return !page->svg->failed;
}

static Box with_label(Box box, const Label *label, const Affine *map) {
    double longest = 0;
    int lines = 0;
    for (Slice rest = label->text; rest.length > 0; lines++)
        longest = greater(longest, LETTER * (double)slice_take_until(&rest, '\n').length);
    for (int corner = 0; corner < 4; corner++)
        box = box_with(box,
                       affine_point(map, (Point){longest * (corner % 2 - (int)label->anchor / 2.),
                                                 corner < 2 ? -1 : lines * LABEL_LEADING - 1}));
    return box;
}

static Box bounds_of(NewPage *page) {
    const Outlines *outlines = page->outlines;
    Box box = box_empty();
    for (size_t i = 0; i < outlines->list.count && place(page, &outlines->list.items[i]); i++) {
        for (PathPlace at = {0, 0}; at.verb < page->path.verbs.count;
             at = path_next(&page->path, at)) {
            Cubic cubics[MOST_CUBICS_PER_VERB];
            for (size_t k = path_cubics(&page->path, at, cubics); k-- > 0;)
                box = box_union(box, cubic_tight_box(&cubics[k]));
        }
    }
    for (size_t i = 0; i < outlines->labels.count; i++) {
        const Affine map = affine_compose(page->from_pixels, outlines->labels.items[i].to_pixels);
        box = with_label(box, &outlines->labels.items[i], &map);
    }
    return box_extent(&box) > 0 && isfinite(box_extent(&box)) ? box : (Box){{0, 0}, {1, 1}};
}

static void add_number(const NewPage *page, const char *before, double value) {
    text_add_string(page->svg, before);
    text_add_number(page->svg, value, page->decimals);
}

static void begin(NewPage *page) {
    const Box box = bounds_of(page);
    const double size = greater(box.high.x - box.low.x, box.high.y - box.low.y);
    const Point margin = {MARGIN * size, MARGIN * size};
    const Point sides = point_step(point_sub(box.high, box.low), margin, 2);
    const double unit = page->outlines->pixels_per_unit / PIXELS_PER_MM;
    page->decimals = decimals_for(DIGIT * size * lesser(unit, 1));
    add_number(
        page,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
        "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" width=\"",
        sides.x * unit);
    add_number(page, "mm\" height=\"", sides.y * unit);
    add_number(page, "mm\" viewBox=\"", box.low.x - margin.x);
    add_number(page, " ", box.low.y - margin.y);
    add_number(page, " ", sides.x);
    add_number(page, " ", sides.y);
    add_number(
        page, "\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" stroke-width=\"",
        LINE_WIDTH * size);
    text_add_string(page->svg, "\">\n");
}

static int compare_layers(const void *a, const void *b) {
    const Outline *x = *(const Outline *const *)a;
    const Outline *y = *(const Outline *const *)b;
    return x->layer != y->layer ? (x->layer < y->layer ? -1 : 1) : (x > y) - (x < y);
}

static void add_layers(NewPage *page) {
    const Outlines *outlines = page->outlines;
    Text *svg = page->svg;
    ARRAY_OF(const Outline *) sorted = {0};
    for (size_t i = 0; i < outlines->list.count; i++)
        svg->failed |= !ARRAY_PUSH(&sorted, &outlines->list.items[i]);
    ARRAY_SORT(&sorted, compare_layers);
    for (size_t i = 0; i < sorted.count && place(page, sorted.items[i]); i++) {
        const Outline *outline = sorted.items[i];
        if (i == 0 || outline->layer != sorted.items[i - 1]->layer) {
            text_add_string(svg, "<g inkscape:groupmode=\"layer\" inkscape:label=\"");
            text_add_escaped(svg, outline->layer == 0 ? slice_of("0")
                                                      : outlines->layers.items[outline->layer]);
            text_add_string(svg, "\">\n");
        }
        text_format(svg, "<path stroke=\"#%06x\" d=\"", colour_packed(outline->colour));
        path_data_write(svg, &page->path, page->decimals);
        text_add_string(svg, i + 1 == sorted.count || outline->layer != sorted.items[i + 1]->layer
                                 ? "\"/>\n</g>\n"
                                 : "\"/>\n");
    }
    ARRAY_FREE(&sorted);
}

/* Renderers set very small fonts badly, so the font is large and the map small. */
static void add_label(const NewPage *page, const Label *label) {
    static const char *const anchors[] = {"start", "middle", "end"};
    const double size = 100;
    const Affine map = affine_compose(affine_compose(page->from_pixels, label->to_pixels),
                                      affine_scaling(1 / size, 1 / size));
    int line = 0;
    for (Slice rest = label->text; rest.length > 0; line++) {
        text_format(page->svg,
                    "<text font-family=\"sans-serif\" font-size=\"%g\" y=\"%g\" text-anchor=\"%s\" "
                    "fill=\"#%06x\" transform=\"",
                    size, size * line * LABEL_LEADING, anchors[label->anchor],
                    colour_packed(label->colour));
        transform_write(page->svg, &map, ' ');
        text_add_string(page->svg, "\">");
        text_add_escaped(page->svg, slice_take_until(&rest, '\n'));
        text_add_string(page->svg, "</text>\n");
    }
}

static void add_overlay(const NewPage *page) {
    Overlay overlay = {.text = *page->svg};
    text_add_string(&overlay.text, "<g " ROLE_ATTRIBUTE "=\"compare\">\n");
    for (size_t i = 0; i < page->outlines->list.count; i++) {
        const Outline *outline = &page->outlines->list.items[i];
        if (!outline->shape || outline->shape->fixed || outline->shape->edge_count < 2)
            continue;
        overlay.from_page = affine_compose(affine_compose(page->from_pixels, outline->to_pixels),
                                           affine_inverse(&outline->shape->to_page));
        overlay.scale = sqrt(fabs(affine_determinant(&overlay.from_page)));
        overlay_shape(&overlay, outline->shape);
    }
    text_add_string(&overlay.text, "</g>\n");
    *page->svg = overlay.text;
}

bool svg_of_outlines(const Outlines *outlines, const Request *request, Text *svg) {
    const double scale = 1 / outlines->pixels_per_unit;
    NewPage page = {.outlines = outlines, .from_pixels = affine_scaling(scale, scale), .svg = svg};
    begin(&page);
    add_layers(&page);
    for (size_t i = 0; i < outlines->labels.count; i++)
        add_label(&page, &outlines->labels.items[i]);
    if (request->compares)
        add_overlay(&page);
    text_add_string(svg, "</svg>\n");
    path_free(&page.path);
    return !svg->failed;
}
