#include "formats/render/eps.h"

#include "formats/syntax/number.h"

enum { DECIMALS = 3 };

/* Copies up to and with the comment's key, and consumes its value. */
static bool copy_to_value(Slice *rest, const char *key, Text *copy) {
    const char *found = slice_find(*rest, key);
    if (!found)
        return false;
    const Slice front = slice_between(rest->start, found + strlen(key));
    text_add(copy, front);
    slice_advance(rest, front.length);
    slice_take_until(rest, '\n');
    return true;
}

void eps_set_page(Text *eps, Point size) {
    const Point whole = {ceil(size.x), ceil(size.y)};
    Slice rest = text_slice(eps);
    Text copy = {0};
    if (copy_to_value(&rest, "\n%%BoundingBox:", &copy)) {
        /* cairo hangs the page from the top of a box of whole points. */
        text_format(&copy, " 0 0 %.0f %.0f\n%%%%HiResBoundingBox: 0 ", whole.x, whole.y);
        text_add_number(&copy, whole.y - size.y, DECIMALS);
        text_add_string(&copy, " ");
        text_add_number(&copy, size.x, DECIMALS);
        text_format(&copy, " %.0f\n", whole.y);
    }
    if (copy_to_value(&rest, "\n%%PageBoundingBox:", &copy))
        text_format(&copy, " 0 0 %.0f %.0f\n", whole.x, whole.y);
    text_add(&copy, rest);
    text_free(eps);
    *eps = copy;
}
