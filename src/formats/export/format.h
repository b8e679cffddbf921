/* The output formats, by name and by file ending. */
#ifndef PNSMOOTH_FORMATS_EXPORT_FORMAT_H
#define PNSMOOTH_FORMATS_EXPORT_FORMAT_H

#include <stdbool.h>

typedef enum {
    FORMAT_SVG,
    FORMAT_SVGZ,
    FORMAT_PDF,
    FORMAT_PNG,
    FORMAT_EPS,
    FORMAT_CAIRO_SVG,
    FORMAT_DXF,
    FORMAT_UNSET
} Format;

/* Both yield FORMAT_UNSET for what they do not know. */
Format format_named(const char *name);
Format format_of_file(const char *path);

const char *format_ending(Format format);
/* The path's ending if it names a well-known format that is none of these, or else NULL. Only
 * SVG is ever packed, so ".pdf.gz" is such an ending. */
const char *foreign_ending(const char *path);

static inline bool format_is_drawn(Format format) {
    return format != FORMAT_SVG && format != FORMAT_SVGZ && format != FORMAT_UNSET;
}

static inline bool format_is_binary(Format format) {
    return format == FORMAT_SVGZ || format == FORMAT_PDF || format == FORMAT_PNG;
}

#endif
