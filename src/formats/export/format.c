#include "formats/export/format.h"

#include "base/array.h"
#include "base/text.h"

#include <string.h>

static const struct {
    const char *name, *ending;
} formats[FORMAT_UNSET] = {{"svg", ".svg"}, {"svgz", ".svgz"},     {"pdf", ".pdf"}, {"png", ".png"},
                           {"eps", ".eps"}, {"cairo-svg", ".svg"}, {"dxf", ".dxf"}};

Format format_named(const char *name) {
    Format format = FORMAT_SVG;
    while (format < FORMAT_UNSET && strcmp(name, formats[format].name) != 0)
        format++;
    return format;
}

/* From the last dot on; empty if there is none. */
static Slice ending_of(Slice path) {
    const char *end = path.start + path.length;
    for (size_t length = 1; length <= path.length; length++)
        if (*(end - length) == '.')
            return (Slice){end - length, length};
    return (Slice){end, 0};
}

static Format format_of_ending(Slice ending) {
    Format format = FORMAT_SVG;
    while (format < FORMAT_UNSET && !slice_is_any_case(ending, formats[format].ending))
        format++;
    return format;
}

Format format_of_file(const char *path) {
    const Slice ending = ending_of(slice_of(path));
    return slice_is_any_case(ending, ".gz") ? FORMAT_SVGZ : format_of_ending(ending);
}

const char *format_ending(Format format) {
    return formats[format].ending;
}

static bool is_foreign(Slice ending) {
    static const char *const endings[] = {
        ".3mf",  ".ai",    ".avif", ".bmp",  ".cdr",  ".cgm",  ".dgn",   ".doc",     ".docx",
        ".dwf",  ".dwg",   ".dxb",  ".emf",  ".gbr",  ".gco",  ".gcode", ".geojson", ".gif",
        ".heic", ".hpgl",  ".ico",  ".iges", ".igs",  ".jpeg", ".jpg",   ".jxl",     ".kml",
        ".lbrn", ".lbrn2", ".nc",   ".ngc",  ".obj",  ".odg",  ".plt",   ".ppm",     ".pptx",
        ".ps",   ".psd",   ".scad", ".shp",  ".step", ".stl",  ".stp",   ".tap",     ".tga",
        ".tif",  ".tiff",  ".webp", ".wmf",  ".xcf",  ".xps"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (slice_is_any_case(ending, endings[i]))
            return true;
    return false;
}

const char *foreign_ending(const char *path) {
    const Slice last = ending_of(slice_of(path));
    if (!slice_is_any_case(last, ".gz"))
        return is_foreign(last) ? last.start : NULL;
    const Slice inner = ending_of(slice_between(path, last.start));
    return is_foreign(inner) || format_is_drawn(format_of_ending(inner)) ? inner.start : NULL;
}
