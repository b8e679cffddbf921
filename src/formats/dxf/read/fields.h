/* The groups of one record, by their codes. Of a repeated code the last counts. */
#ifndef PNSMOOTH_FORMATS_DXF_READ_FIELDS_H
#define PNSMOOTH_FORMATS_DXF_READ_FIELDS_H

#include "engine/geom/point.h"
#include "formats/dxf/groups/group.h"

enum {
    FIELD_THICKNESS = 39,
    FIELD_INVISIBLE = 60,
    FIELD_COLOUR = 62,
    FIELD_ON_PAPER = 67,
    FIELD_FLAGS = 70,
    FIELD_LIMIT = 76
};

enum { COLOUR_BY_BLOCK = 0, COLOUR_BY_LAYER = 256 };

typedef struct {
    Slice type, name, layer, text; /* codes 0, 2, 8 and 1 */
    uint64_t handle;
    double of[FIELD_LIMIT]; /* from code 10 on; zero if absent, but the colour is then by layer */
    double extrusion[3];
    double true_colour; /* negative if absent */
    uint64_t style;     /* a digest of the groups that `is_style`, and of extended data */
    int decimals;       /* of its first two points */
    bool malformed;     /* one of its numbers is none */
} Fields;

/* Whether any entity may have the code, to say how and where it is drawn. */
bool code_is_style(int code);

/* Reads from a group with code 0 up to the next. False if the reader is at no such group. */
bool fields_take(GroupReader *reader, Fields *fields);

static inline Point field_point(const Fields *fields, int code) {
    return (Point){fields->of[code], fields->of[code + 10]};
}

static inline bool field_has_flag(const Fields *fields, unsigned flags) {
    return ((unsigned)clamp(fields->of[FIELD_FLAGS], 0, UINT16_MAX) & flags) != 0;
}

/* 1 if its own plane is seen from above, -1 if from below, and 0 if that is tilted. From below, its
 * x and its z are the world's, negated. */
static inline double fields_facing(const Fields *fields) {
    const double *e = fields->extrusion;
    return fabs(e[0]) + fabs(e[1]) > 1e-9 * fabs(e[2]) ? 0 : e[2] < 0 ? -1 : 1;
}

#endif
