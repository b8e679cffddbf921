#include "engine/verdict/verdict.h"

const char *line_kind_name(LineKind kind) {
    static const char *const names[LINE_KINDS] = {"drawn",   "data",     "faceted", "plotted",
                                                  "stepped", "surveyed", "shaky",   "contoured",
                                                  "pixels",  "traced",   "curved"};
    return names[kind];
}
