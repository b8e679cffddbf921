#include "geom/polyline.h"

void polyline_straighten(const Polyline *line, size_t edge, size_t reach) {
    for (size_t i = 0; i <= size_min(reach, line->count); i++) {
        if (line->closed || edge + i < line->count)
            polyline_vertex(line, edge + i)->restraint = RESTRAINT_STRAIGHT;
        if (line->closed || i <= edge)
            polyline_vertex(line, edge + line->count - i)->restraint = RESTRAINT_STRAIGHT;
    }
}
