/* SVG numbers. Hand-written because strtod and printf follow the locale, accept what SVG does not,
 * and would take most of the running time. */
#ifndef PNSMOOTH_FORMATS_SYNTAX_NUMBER_H
#define PNSMOOTH_FORMATS_SYNTAX_NUMBER_H

#include "base/text.h"
#include "engine/geom/point.h"

enum { NUMBER_ROOM = 40 };

/* Skips white space and one comma. */
static inline void skip_separator(Slice *rest) {
    slice_skip_space(rest);
    if (rest->length > 0 && *rest->start == ',') {
        slice_advance(rest, 1);
        slice_skip_space(rest);
    }
}

/* Consumes a finite number. Raises `*decimals` to those that it needs. */
bool number_take(Slice *rest, double *value, int *decimals);
/* Consumes a number and the separator after it. */
bool number_take_item(Slice *rest, double *value);

/* Writes at most NUMBER_ROOM bytes, without trailing zeros, and returns their end. */
char *number_write(char *out, double value, int decimals);
void text_add_number(Text *text, double value, int decimals);
void text_add_point(Text *text, Point point, int decimals);

/* The decimals that resolve `step`. */
int decimals_for(double step);

#endif
