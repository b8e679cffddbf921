#include "engine/verdict/raster.h"

/* Between curves, a few equal short edges are by design. */
enum { FEWEST_STAIRS_AMONG_CURVES = 16 };

Raster raster_find(const Polylines *lines, double error, double size, bool among_curves) {
    const Pixels pixels = pixels_find(lines);
    if (pixels.size == 0)
        return (Raster){.grid = grid_find(lines, 1.1 * error)};
    if (among_curves && pixels.unit_edges < FEWEST_STAIRS_AMONG_CURVES)
        return (Raster){0};
    return (Raster){.pixels = pixels,
                    .surely_pixels = (pixels.unit_edges >= 8 && pixels.size < size / 8) ||
                                     (pixels.unit_edges >= 4 && pixels.size < size / 30)};
}
