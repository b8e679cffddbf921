#include "engine/drawing/buffers.h"

#include "base/platform/memory.h"

Buffers *buffers_open(Drawing *drawing) {
    const size_t count = drawing->settings.workers;
    Buffers *all = memory_allocate_aligned(_Alignof(Buffers), count * sizeof *all);
    for (size_t i = 0; all && i < count; i++)
        all[i] = (Buffers){.settings = &drawing->settings,
                           .results = &drawing->arenas[i],
                           .curves = &drawing->curves[i]};
    return all;
}

void buffers_release(Buffers *buffers) {
    arena_free(&buffers->passing);
    arena_free(&buffers->stages);
    limit_free(&buffers->limit);
    ARRAY_FREE(&buffers->samples);
    fitter_free(&buffers->fitter);
    ARRAY_FREE(&buffers->segments);
}

void buffers_close(Buffers *all) {
    for (size_t i = 0; all && i < all->settings->workers; i++)
        buffers_release(&all[i]);
    memory_free_aligned(all);
}
