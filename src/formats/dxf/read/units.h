/* The units of a header's $INSUNITS. */
#ifndef PNSMOOTH_FORMATS_DXF_READ_UNITS_H
#define PNSMOOTH_FORMATS_DXF_READ_UNITS_H

typedef struct {
    int code;
    double millimetres;
    const char *name;
} DxfUnit;

enum { UNITS_NONE = 0, UNITS_MILLIMETRES = 4 };

/* Millimetres, with the code UNITS_NONE, if it names no unit that parts or plans are drawn in. */
DxfUnit unit_of_code(int code);
/* UNITS_NONE if no unit has that length. */
int code_of_unit(double millimetres);

#endif
