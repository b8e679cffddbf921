#include "formats/svg/xml/doctype.h"

static void skip_past(Slice *rest, const char *end) {
    const char *found = slice_find(*rest, end);
    slice_advance(rest, found ? (size_t)(found - rest->start) + strlen(end) : rest->length);
}

size_t doctype_span_within(Slice text, size_t most) {
    size_t taken = 0;
    bool counts = false;
    for (Slice rest = text; rest.length > 0;) {
        const char next = *rest.start;
        if (slice_take(&rest, "<!--")) {
            skip_past(&rest, "-->");
        } else if (slice_take(&rest, "<?")) {
            skip_past(&rest, "?>");
        } else if (slice_take(&rest, "<!")) {
            counts = !slice_take(&rest, "ENTITY");
        } else if (next == '<') {
            break; /* the root */
        } else {
            slice_advance(&rest, 1);
            if (next == '"' || next == '\'')
                slice_take_until(&rest, next);
            counts = counts && next != '>';
            taken += counts;
            if (taken > most)
                return text.length - rest.length;
        }
    }
    return text.length;
}
