#include "formats/svg/write/overlay.h"

#include "engine/pipeline/summary.h"
#include "formats/syntax/number.h"

#define LINE_PER_SIZE 0.0015
#define LINE_PER_EDGE 0.05
#define RING_IN_LINES 7.0

static void open_path(Overlay *overlay, const char *colour, double weight) {
    text_format(&overlay->text, "<%s%spath", overlay->prefix ? overlay->prefix : "",
                overlay->prefix ? ":" : "");
    text_format(&overlay->text,
                " style=\"fill:none;marker:none;stroke-dasharray:none;"
                "stroke-linecap:round;stroke-linejoin:round;stroke:%s;stroke-width:",
                colour);
    text_add_number(&overlay->text, weight * overlay->width * overlay->scale,
                    decimals_for(overlay->width * overlay->scale / 100));
    text_add_string(&overlay->text, "\" d=\"");
}

static void add_point(Overlay *overlay, const char *before, Point on_page, const char *after) {
    text_add_string(&overlay->text, before);
    text_add_point(&overlay->text, affine_point(&overlay->from_page, on_page),
                   decimals_for(overlay->width * overlay->scale / 20));
    text_add_string(&overlay->text, after);
}

void overlay_shape(Overlay *overlay, const Shape *shape) {
    Points corners = {0};
    overlay->text.failed |= !shape_corners(shape, &corners);
    overlay->width = clamp(LINE_PER_EDGE * shape->length / shape->edge_count,
                           LINE_PER_SIZE * shape->extent / 4, LINE_PER_SIZE * shape->extent * 2);
    open_path(overlay, "#2f7de1", 1);
    for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);) {
        const Polyline *line = &walk.run->whole.line;
        size_t first = walk.run->reversed ? line->count - 1 : 0;
        for (uint32_t i = 0; line->closed && i < line->count; i++)
            first = line->vertices[i].source < line->vertices[first].source ? i : first;
        for (size_t i = 0; i < line->count; i++)
            add_point(
                overlay, i == 0 ? "M" : " ",
                polyline_point(line, walk.run->reversed ? first + line->count - i : first + i), "");
        text_add_string(&overlay->text, line->closed ? "Z" : "");
    }
    text_add_string(&overlay->text, "\"/>\n");
    /* A line of no length with round caps is a dot. */
    open_path(overlay, "#2f7de1", 3.5);
    for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);)
        for (uint32_t i = 0; i < walk.run->whole.line.count; i++)
            add_point(overlay, "M", walk.run->whole.line.vertices[i].at, "h0");
    text_add_string(&overlay->text, "\"/>\n");
    open_path(overlay, "#e0301e", 5.5);
    for (size_t i = 0; i < corners.count; i++)
        add_point(overlay, "M", corners.items[i], "h0");
    text_add_string(&overlay->text, "\"/>\n");
    ARRAY_FREE(&corners);
}

/* Radii that are too small grow to fit exactly, which rounded ones would not. */
static void draw_ring(Overlay *overlay, Point centre) {
    const double radius = RING_IN_LINES * overlay->width;
    add_point(overlay, "M", (Point){centre.x + radius, centre.y}, "");
    for (int side = -1; side <= 1; side += 2) {
        text_add_string(&overlay->text, "A");
        text_add_point(&overlay->text,
                       affine_vector(&overlay->from_page, (Point){radius / 2, radius / 2}),
                       decimals_for(overlay->width * overlay->scale / 20));
        add_point(overlay, " 0 0 0 ", (Point){centre.x + side * radius, centre.y}, "");
    }
}

void overlay_gaps(Overlay *overlay, const Gaps *gaps) {
    if (gaps->places.count == 0)
        return;
    overlay->width = LINE_PER_SIZE * gaps->extent;
    open_path(overlay, "#d018c8", 1.5);
    for (const Gap *gap = gaps->places.items; gap < gaps->places.items + gaps->places.count;
         gap++) {
        if (gap->width < RING_IN_LINES * overlay->width) {
            draw_ring(overlay, point_mix(gap->ends[0], gap->ends[1], 0.5));
        } else {
            draw_ring(overlay, gap->ends[0]);
            draw_ring(overlay, gap->ends[1]);
        }
    }
    text_add_string(&overlay->text, "\"/>\n");
}
