#include "cli/message.h"

#include <stdarg.h>
#include <stdio.h>

/* Not from the heap, so that running out of memory can still be reported. */
enum { LONGEST_MESSAGE = 4600 };

/* Controls, and the marks that reorder or break a line, would let a file rewrite a message. */
static bool is_control(const unsigned char *bytes, size_t length) {
    if (length == 3 && bytes[0] == 0xE2)
        return (bytes[1] == 0x80 && bytes[2] >= 0xA8 && bytes[2] <= 0xAE) ||
               (bytes[1] == 0x81 && bytes[2] >= 0xA6 && bytes[2] <= 0xA9);
    return bytes[0] < ' ' || bytes[0] == 0x7F ||
           (length == 2 && bytes[0] == 0xC2 && bytes[1] < 0xA0);
}

static void put_escaped(Slice text) {
    char line[4 * LONGEST_MESSAGE + 2];
    size_t used = 0;
    while (text.length > 0) {
        const unsigned char *bytes = (const unsigned char *)text.start;
        const size_t length = utf8_length(text);
        if (length == 0 || is_control(bytes, length)) {
            used += (size_t)snprintf(line + used, sizeof line - used, "\\x%02X", bytes[0]);
            slice_advance(&text, 1);
        } else {
            memcpy(line + used, text.start, length);
            used += length;
            slice_advance(&text, length);
        }
    }
    line[used++] = '\n';
    (void)fwrite(line, 1, used, stderr); /* there is nowhere left to report a failure */
}

__attribute__((format(printf, 3, 0))) static void
put_message(const char *file, int line, const char *format, va_list arguments) {
    char text[LONGEST_MESSAGE];
    const int used = !file      ? snprintf(text, sizeof text, "pnsmooth: ")
                     : line > 0 ? snprintf(text, sizeof text, "pnsmooth: %.4096s:%d: ", file, line)
                                : snprintf(text, sizeof text, "pnsmooth: %.4096s: ", file);
    (void)vsnprintf(text + used, sizeof text - (size_t)used, format, arguments);
    put_escaped(slice_of(text));
}

void message(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_message(file, line, format, arguments);
    va_end(arguments);
}

bool message_usage(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    put_message(NULL, 0, format, arguments);
    va_end(arguments);
    put_escaped(slice_of("Try 'pnsmooth --help' for more information."));
    return false;
}

void message_hint(const char *file, Idleness idleness) {
    static const char *const hints[] = {
        [IDLE_NO_POLYLINES] = "there is no polyline, polygon or run of lines to smooth",
        [IDLE_LOOSE_LINES] = "it is mostly loose lines; --join chains them first",
        [IDLE_ALL_CORNERS] = "every vertex is a corner; --scheme m4pt rounds them",
        [IDLE_SERIES] = "its lines look like measured data; --scheme monotone smooths a chart",
        [IDLE_PIXELS] = "its outlines are pixel stairs; --denoise auto smooths them",
        [IDLE_NO_CHART] = "none of its lines is a chart that bends; --scheme m4pt rounds any shape",
        [IDLE_HELD_BY_NEIGHBOURS] =
            ("its edges are shared with shapes that are not being smoothed; "
             "--borders separate frees them"),
        [IDLE_PROTECTED] =
            "its polylines are markers, clips, patterns or live shapes; --id smooths one",
        [IDLE_NOTHING_TO_ROUND] =
            "its lines are straight from end to end or from junction to junction"};
    if (idleness != IDLE_NOT)
        message(file, 0, "nothing was smoothed: %s", hints[idleness]);
}

void message_openings(const char *file, const Openings *openings) {
    char places[MOST_GAPS_TOLD + 1][80] = {{0}};
    const size_t told = size_min(openings->gap_count, MOST_GAPS_TOLD);
    bool any_width = false;
    for (size_t i = 0; i < told; i++) {
        const Gap *gap = &openings->gaps[i];
        const Point at = point_mix(gap->ends[0], gap->ends[1], 0.5);
        const char *comma = i > 0 ? ", " : "";
        any_width = any_width || gap->width > 0;
        if (gap->width > 0)
            (void)snprintf(places[i], sizeof *places, "%sa gap of %.3g at (%g, %g)", comma,
                           gap->width, at.x, at.y);
        else
            (void)snprintf(places[i], sizeof *places, "%san end at (%g, %g)", comma, at.x, at.y);
    }
    if (told < openings->gap_count)
        (void)snprintf(places[told], sizeof *places, " and %zu more", openings->gap_count - told);
    _Static_assert(COUNT_OF(places) == 5, "the format names each");
    message(file, 0, "%zu %s open: %s%s%s%s%s; --compare marks the places%s", openings->outlines,
            openings->outlines == 1 ? "outline stays" : "outlines stay", places[0], places[1],
            places[2], places[3], places[4], any_width ? ", and --join=LEN bridges gaps" : "");
}

void message_coarse_holes(const char *file, size_t count) {
    if (count > 0)
        message(file, 0,
                "%zu regular %s; --holes makes circles of such, and keeps the other corners", count,
                count == 1 ? "polygon of 5 to 9 sides stays one"
                           : "polygons of 5 to 9 sides stay polygons");
}

void message_summary(const char *file, const Report *report) {
    message(file, 0,
            "%zu of %zu shapes smoothed, %zu nodes before and %zu after, %zu corners kept, "
            "greatest move %.3g",
            report->smoothed, report->shapes, report->nodes_before, report->nodes_after,
            report->corners, report->greatest_move);
}
