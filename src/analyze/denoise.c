#include "analyze/denoise.h"
bool denoise_polyline(const Polyline *line, double reach, Arena *arena, Polyline *sparse) {
    (void)line;
    (void)reach;
    (void)arena;
    (void)sparse;
    return true;
}
