#include "cli/format.h"

#include <string.h>
#include <strings.h>

static const struct {
    const char *name, *ending;
} formats[FORMAT_UNSET] = {{"svg", ".svg"}, {"svgz", ".svgz"}, {"pdf", ".pdf"},
                           {"png", ".png"}, {"eps", ".eps"},   {"cairo-svg", ".svg"}};

Format format_named(const char *name) {
    Format format = FORMAT_SVG;
    while (format < FORMAT_UNSET && strcmp(name, formats[format].name) != 0)
        format++;
    return format;
}

Format format_of_file(const char *path) {
    const char *ending = strrchr(path, '.');
    if (ending && strcasecmp(ending, ".gz") == 0)
        return FORMAT_SVGZ;
    Format format = ending ? FORMAT_SVG : FORMAT_UNSET;
    while (format < FORMAT_UNSET && strcasecmp(ending, formats[format].ending) != 0)
        format++;
    return format;
}

const char *format_ending(Format format) {
    return formats[format].ending;
}
