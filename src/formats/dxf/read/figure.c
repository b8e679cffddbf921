#include "formats/dxf/read/figure.h"

#include "formats/cutting/bulges.h"
#include "formats/dxf/read/spline.h"
#include "formats/syntax/path_data.h"

/* The centre of a longer arc would move with the last digit of its radius. */
#define LONGEST_ARC (135 * DEGREE)
/* Heights that differ by this are one. */
#define LEVEL 1e-6
#define LEAST_BULGE 1e-9
/* Pi is often written with six digits. */
#define WHOLE_TURN 1e-5

enum {
    POLYLINE_CLOSED = 1,
    POLYLINE_FITTED = 2 | 4,
    POLYLINE_3D = 8,
    POLYLINE_MESH = 16 | 64,
    VERTEX_OF_FRAME = 16
};

/* The points centre + major cos t + minor sin t. */
typedef struct {
    Point centre, major, minor;
} Ellipse;

static Point ellipse_at(const Ellipse *e, double t) {
    return point_step(point_step(e->centre, e->major, cos(t)), e->minor, sin(t));
}

static bool add_sweep(Path *path, const Ellipse *e, double from, double sweep) {
    const Arc arc = {{point_length(e->major), point_length(e->minor)},
                     point_angle(e->major) / DEGREE,
                     false,
                     point_cross(e->major, e->minor) * sweep > 0};
    const int pieces = (int)ceil(fabs(sweep) / LONGEST_ARC);
    for (int i = 1; i <= pieces; i++)
        if (!path_add_arc(path, arc, ellipse_at(e, from + sweep * i / pieces)))
            return false;
    return true;
}

/* Between equal angles, an arc is a whole turn only if they are written differently. */
static FigureState add_ellipse(Path *path, const Ellipse *e, double from, double to) {
    const double part = fmod(fmod(to - from, 2 * PI) + 2 * PI, 2 * PI);
    const bool whole = fabs(to - from) > PI && (part < WHOLE_TURN || part > 2 * PI - WHOLE_TURN);
    const Point start = ellipse_at(e, from);
    if (point_is_zero(e->minor) || (!whole && part == 0))
        return FIGURE_FLAT;
    if (!path_add(path, VERB_MOVE, &start) || !add_sweep(path, e, from, whole ? 2 * PI : part))
        return FIGURE_NO_MEMORY;
    if (whole)
        ARRAY_LAST(&path->points) = start;
    return !whole || path_add(path, VERB_CLOSE, NULL) ? FIGURE_FLAT : FIGURE_NO_MEMORY;
}

typedef struct {
    Path *path;
    size_t move; /* its first point */
    double facing;
    double bulge; /* of the edge after the last vertex, seen from above */
    size_t vertices, widths;
    double narrowest, widest;
    FigureState state;
} PolylineBuilder;

static bool add_edge(Path *path, Point to, double bulge) {
    const Point from = ARRAY_LAST(&path->points);
    if (point_equal(from, to))
        return true;
    if (fabs(bulge) < LEAST_BULGE)
        return path_add(path, VERB_LINE, &to);
    const Point centre = bulge_centre((Bulge){from, bulge}, to);
    const Point spoke = point_sub(from, centre);
    if (!add_sweep(path, &(Ellipse){centre, spoke, point_perpendicular(spoke)}, 0, 4 * atan(bulge)))
        return false;
    ARRAY_LAST(&path->points) = to;
    return true;
}

static void add_vertex(PolylineBuilder *line, Point at) {
    at.x *= line->facing;
    if (!(line->vertices++ == 0 ? path_add(line->path, VERB_MOVE, &at)
                                : add_edge(line->path, at, line->bulge)))
        line->state = FIGURE_NO_MEMORY;
    line->bulge = 0;
}

static void note_width(PolylineBuilder *line, double width) {
    line->narrowest = lesser(line->narrowest, width);
    line->widest = greater(line->widest, width);
    line->widths++;
}

static void read_light_vertices(PolylineBuilder *line, GroupReader groups) {
    double x = 0;
    for (Group group; line->state == FIGURE_FLAT && group_take(&groups, &group);) {
        double value = 0;
        if (group.code < 10 || group.code > 42 ||
            !group_number(groups.dialect, group, &value, &(int){0}))
            continue;
        if (group.code == 10)
            x = value;
        else if (group.code == 20)
            add_vertex(line, (Point){x, value});
        else if (group.code == 42)
            line->bulge = line->facing * value;
        else if (group.code >= 40 && value != 0)
            note_width(line, value);
    }
}

static void read_vertices(PolylineBuilder *line, const Fields *head, GroupReader groups,
                          Body *body) {
    const bool in_space = field_has_flag(head, POLYLINE_3D);
    for (Fields vertex; line->state == FIGURE_FLAT && fields_take(&groups, &vertex);) {
        if (!slice_is_any_case(vertex.type, "VERTEX") || field_has_flag(&vertex, VERTEX_OF_FRAME))
            continue;
        body->height = in_space && line->vertices == 0 ? vertex.of[30] : body->height;
        body->decimals = vertex.decimals > body->decimals ? vertex.decimals : body->decimals;
        line->state = vertex.malformed                                         ? FIGURE_MALFORMED
                      : in_space && fabs(vertex.of[30] - body->height) > LEVEL ? FIGURE_3D
                                                                               : FIGURE_FLAT;
        add_vertex(line, field_point(&vertex, 10));
        line->bulge = line->facing * vertex.of[42];
        for (int code = 40; code <= 41; code++)
            if (vertex.of[code] != 0 || head->of[code] != 0)
                note_width(line, vertex.of[code] != 0 ? vertex.of[code] : head->of[code]);
    }
}

static FigureState add_polyline(EntityKind kind, const Fields *fields, GroupReader groups,
                                Path *path, Body *body) {
    const bool heavy = kind == ENTITY_POLYLINE;
    const double facing = heavy && field_has_flag(fields, POLYLINE_3D) ? 1 : fields_facing(fields);
    PolylineBuilder line = {
        .path = path, .move = path->points.count, .facing = facing, .narrowest = INFINITY};
    if (facing == 0 || (heavy && field_has_flag(fields, POLYLINE_MESH)))
        return FIGURE_3D;
    if (heavy)
        read_vertices(&line, fields, groups, body);
    else
        read_light_vertices(&line, groups);
    if (line.state != FIGURE_FLAT || line.vertices == 0)
        return line.state;
    if (field_has_flag(fields, POLYLINE_CLOSED) &&
        !(add_edge(path, path->points.items[line.move], line.bulge) &&
          path_add(path, VERB_CLOSE, NULL)))
        return FIGURE_NO_MEMORY;
    body->width = line.widths > 0 || heavy ? line.widest : fields->of[43];
    const bool tapers =
        line.widths > 0 && (line.narrowest != line.widest || line.widths < 2 * (line.vertices - 1));
    return tapers || (heavy && field_has_flag(fields, POLYLINE_FITTED)) ? FIGURE_FIXED
                                                                        : FIGURE_FLAT;
}

static FigureState add_line(const Fields *fields, Path *path) {
    const Point ends[2] = {field_point(fields, 10), field_point(fields, 11)};
    if (fabs(fields->of[30] - fields->of[31]) > LEVEL ||
        (fields->of[FIELD_THICKNESS] != 0 && fields_facing(fields) == 0))
        return FIGURE_3D;
    return path_add(path, VERB_MOVE, ends) && add_edge(path, ends[1], 0) ? FIGURE_FLAT
                                                                         : FIGURE_NO_MEMORY;
}

static FigureState add_conic(EntityKind kind, const Fields *fields, Path *path) {
    const double facing = fields_facing(fields);
    const Point centre = field_point(fields, 10);
    const Point major = field_point(fields, 11);
    const double size = fabs(fields->of[40]);
    const Ellipse circle = {{facing * centre.x, centre.y}, {facing * size, 0}, {0, size}};
    if (facing == 0)
        return FIGURE_3D;
    if (kind == ENTITY_ELLIPSE)
        return add_ellipse(
            path, &(Ellipse){centre, major, point_scale(point_perpendicular(major), facing * size)},
            fields->of[41],
            fields->of[41] == fields->of[42] ? fields->of[41] + 2 * PI : fields->of[42]);
    return kind == ENTITY_CIRCLE
               ? add_ellipse(path, &circle, 0, 2 * PI)
               : add_ellipse(path, &circle, fields->of[50] * DEGREE, fields->of[51] * DEGREE);
}

static bool is_in_range(const Path *path, size_t first) {
    for (size_t i = first; i < path->points.count; i++)
        if (!(fabs(path->points.items[i].x) + fabs(path->points.items[i].y) <= LARGEST_COORDINATE))
            return false;
    return true;
}

FigureState figure_add(EntityKind kind, const Fields *fields, GroupReader groups, Path *path,
                       Body *body) {
    const Path before = *path;
    const double facing = fields_facing(fields);
    const bool in_world = kind == ENTITY_LINE || kind == ENTITY_ELLIPSE || kind == ENTITY_SPLINE;
    const double height =
        fields->of[38] != 0 && fields->of[30] == 0 ? fields->of[38] : fields->of[30];
    *body = (Body){in_world ? height : facing * height, facing * fields->of[FIELD_THICKNESS], 0,
                   fields->decimals};
    FigureState state = fields->malformed     ? FIGURE_MALFORMED
                        : kind == ENTITY_LINE ? add_line(fields, path)
                        : kind == ENTITY_SPLINE
                            ? spline_add(fields, groups, path, LEVEL, &body->height)
                        : kind <= ENTITY_POLYLINE ? add_polyline(kind, fields, groups, path, body)
                                                  : add_conic(kind, fields, path);
    if (state <= FIGURE_FIXED && !is_in_range(path, before.points.count))
        state = FIGURE_MALFORMED;
    if (state > FIGURE_FIXED || path->points.count < before.points.count + 2) {
        path->verbs.count = before.verbs.count;
        path->points.count = before.points.count;
    }
    return state;
}

Fields entity_fields(const DxfDocument *document, const Entity *entity) {
    GroupReader groups = entity_groups(document, entity);
    Fields fields = {0};
    fields_take(&groups, &fields);
    return fields;
}

bool entity_figure(const DxfDocument *document, const Entity *entity, Path *path, Body *body) {
    const Fields fields = entity_fields(document, entity);
    path_clear(path);
    return figure_add(entity->kind, &fields, entity_groups(document, entity), path, body) !=
           FIGURE_NO_MEMORY;
}
