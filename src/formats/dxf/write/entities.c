#include "formats/dxf/write/entities.h"

/* An ARC has no ends of its own, so its numbers must be fine enough to meet its neighbours'. */
enum { FINE_DECIMALS = 12, ARC_DECIMALS = 9, CLOSED = 1, DASHES_RUN_ON = 128 };

/* A flatter arc has its centre too far away to give its ends. */
#define LEAST_BULGE 1e-6

static void put_subclass(const EntityPen *pen, const char *name) {
    if (pen->has_subclasses)
        put(pen->out, 100, name);
}

static void put_unless_zero(GroupText *out, int code, double value) {
    if (value != 0)
        put_real(out, code, value, FINE_DECIMALS);
}

static uint64_t begin(EntityPen *pen, const char *type, const char *subclass) {
    const uint64_t handle = pen->begin(pen, type, 0);
    put_subclass(pen, subclass);
    return handle;
}

static void put_place(const EntityPen *pen, int code, Point at, int decimals) {
    put_point(pen->out, code, at, decimals);
    put_real(pen->out, code + 20, pen->height, FINE_DECIMALS);
}

static void finish(const EntityPen *pen) {
    if (pen->extended.length > 0)
        text_add(&pen->out->text, pen->extended);
}

static void begin_round(EntityPen *pen, const char *type, Round circle, int decimals) {
    begin(pen, type, "AcDbCircle");
    put_unless_zero(pen->out, 39, pen->thickness);
    put_place(pen, 10, circle.centre, decimals);
    put_real(pen->out, 40, circle.radius, decimals);
}

static void write_edge(EntityPen *pen, Bulge from, Point to, int decimals) {
    if (fabs(from.bulge) < LEAST_BULGE) {
        begin(pen, "LINE", "AcDbLine");
        put_unless_zero(pen->out, 39, pen->thickness);
        put_place(pen, 10, from.at, decimals);
        put_place(pen, 11, to, decimals);
    } else {
        const Point centre = bulge_centre(from, to);
        begin_round(pen, "ARC", (Round){centre, point_distance(centre, to)},
                    decimals > ARC_DECIMALS ? decimals : ARC_DECIMALS);
        put_subclass(pen, "AcDbArc");
        for (int end = 0; end < 2; end++) { /* it runs counter-clockwise */
            const Point spoke = point_sub(end == (from.bulge > 0) ? to : from.at, centre);
            put_real(pen->out, 50 + end, fmod(atan2(spoke.y, spoke.x) / DEGREE + 360, 360),
                     ARC_DECIMALS);
        }
    }
    finish(pen);
}

static void write_light(EntityPen *pen, const Bulges *bulges, size_t flags, int decimals) {
    GroupText *out = pen->out;
    begin(pen, "LWPOLYLINE", "AcDbPolyline");
    put_whole(out, 90, bulges->count);
    put_whole(out, 70, flags);
    put_unless_zero(out, 43, pen->width);
    put_unless_zero(out, 38, pen->height);
    put_unless_zero(out, 39, pen->thickness);
    for (size_t i = 0; i < bulges->count; i++) {
        put_point(out, 10, bulges->items[i].at, decimals);
        put_unless_zero(out, 42, bulges->items[i].bulge);
    }
    finish(pen);
}

static void write_heavy(EntityPen *pen, const Bulges *bulges, size_t flags, int decimals) {
    GroupText *out = pen->out;
    const uint64_t handle = begin(pen, "POLYLINE", "AcDb2dPolyline");
    put_whole(out, 66, 1); /* vertices follow */
    put_place(pen, 10, (Point){0, 0}, 0);
    put_unless_zero(out, 39, pen->thickness);
    put_whole(out, 70, flags);
    put_unless_zero(out, 40, pen->width);
    put_unless_zero(out, 41, pen->width);
    finish(pen);
    for (size_t i = 0; i < bulges->count; i++) {
        pen->begin(pen, "VERTEX", handle);
        put_subclass(pen, "AcDbVertex");
        put_subclass(pen, "AcDb2dVertex");
        put_place(pen, 10, bulges->items[i].at, decimals);
        put_unless_zero(out, 42, bulges->items[i].bulge);
    }
    pen->begin(pen, "SEQEND", handle);
}

void entities_write(EntityPen *pen, const Toolpath *toolpath) {
    const Bulges *bulges = &toolpath->bulges;
    const bool closed = toolpath->contour.closed;
    const int decimals = toolpath->decimals > pen->decimals ? toolpath->decimals : pen->decimals;
    const size_t flags = (closed ? CLOSED : 0) + (pen->runs_dashes_on ? DASHES_RUN_ON : 0);
    if (toolpath->is_circle) {
        begin_round(pen, "CIRCLE", toolpath->circle, toolpath->decimals);
        finish(pen);
    } else if (bulges->count > 1 && pen->form != FORM_LOOSE) {
        (pen->form == FORM_POLYLINE ? write_heavy : write_light)(pen, bulges, flags, decimals);
    } else if (bulges->count > 1) {
        for (size_t i = 0; i < bulges->count - !closed; i++)
            write_edge(pen, bulges->items[i], bulges->items[(i + 1) % bulges->count].at, decimals);
    }
}
