#include "formats/svg/write/report.h"

#include "formats/request/sketch.h"
#include "formats/svg/layout/placing.h"

static bool has_opposite_normals(const Shape *shape) {
    for (const Chain *chain = shape->chains; chain; chain = chain->next)
        if (chain->result.opposite_normals)
            return true;
    return false;
}

static Idleness find_idleness(const SvgDrawing *svg) {
    EdgeCounts counts = {0};
    for (size_t i = 0; i < svg->drawing.shape_count; i++) {
        const Placement *placement = &svg->layout.placements[svg->sources[i].element];
        if (placement->chosen && svg->sources[i].tag != TAG_RECT)
            edges_count(&svg->drawing.shapes[i], placement->protected, &counts);
    }
    return svg->unjoined_for_style > counts.free ? IDLE_STYLED_LINES
                                                 : idleness_of(&counts, svg->request);
}

static Openings openings_of(const SvgDrawing *svg) {
    const Affine from_page = affine_inverse(&svg->layout.root_to_page);
    Openings openings = {.outlines = svg->gaps.outlines, .gap_count = svg->gaps.places.count};
    for (size_t i = 0; i < size_min(openings.gap_count, MOST_GAPS_TOLD); i++) {
        Gap *gap = &openings.gaps[i];
        *gap = svg->gaps.places.items[i];
        gap->ends[0] = affine_point(&from_page, gap->ends[0]);
        gap->ends[1] = affine_point(&from_page, gap->ends[1]);
    }
    return openings;
}

static bool add_warnings(SvgDrawing *svg, size_t index, Problems *warnings) {
    bool ok = !has_opposite_normals(&svg->drawing.shapes[index]) ||
              svg_warn(svg, index, &svg->drawing.arenas[0],
                       "two neighbouring normals are opposite, so the edge between them "
                       "stays straight; turn one of them a little");
    for (const Warning *own = svg->sources[index].warnings; ok && own; own = own->next)
        ok = ARRAY_PUSH(warnings, own->problem);
    return ok;
}

static Affine page_to_pixels(const Layout *layout) {
    return affine_compose(layout->root_to_pixels, affine_inverse(&layout->root_to_page));
}

static bool add_sketch(Report *report, const SvgDrawing *svg, size_t index) {
    const Shape *shape = &svg->drawing.shapes[index];
    const uint32_t element = svg->sources[index].element;
    const Affine to_view = affine_compose(page_to_pixels(&svg->layout), shape->to_page);
    if (shape->space == 0 && !svg->layout.placements[element].hidden)
        sketch_add(&report->sketches, shape, &to_view,
                   svg->document->elements.items[element].start);
    return !report->sketches.failed;
}

/* One of no given size shows what lies right of and below its origin. */
static Point sheet_of(const Layout *layout) {
    const Affine to_pixels = page_to_pixels(layout);
    return point_is_zero(layout->size) ? affine_point(&to_pixels, figures_box(layout).high)
                                       : layout->size;
}

bool report_add_source(Report *report, SvgDrawing *svg, size_t index, size_t nodes) {
    const uint32_t element = svg->sources[index].element;
    ShapeEntry entry = {.place = svg->document->elements.items[element].start, .nodes = nodes};
    if (svg->request->explains) {
        entry.name = element_get(svg->document, element, "id");
        entry.line = element_line(svg->document, element);
    }
    return add_warnings(svg, index, &report->warnings) &&
           report_add_shape(report, svg->request, &svg->drawing.shapes[index], entry) &&
           (!svg->request->sketches || add_sketch(report, svg, index));
}

bool report_finish(Report *report, const SvgDrawing *svg) {
    bool ok = true;
    if (svg->request->sketches)
        report->sheet = sheet_of(&svg->layout);
    report->pixels_per_unit = svg->layout.pixels_per_unit;
    report->is_physical = svg->layout.is_physical;
    report->openings = openings_of(svg);
    if (svg->layout.has_old_pixels) {
        Problem note = {0};
        problem_set(&note, 0,
                    "it is from Inkscape 0.91 or older, so 90 pixels are taken for an inch; --unit "
                    "LEN overrules that");
        ok = ARRAY_PUSH(&report->notes, note);
    }
    if (report->smoothed == 0 && report->coarse_holes == 0 && report->warnings.count == 0 &&
        svg->request->handles != HANDLES_REMOVE)
        report->idleness = find_idleness(svg);
    return ok;
}
