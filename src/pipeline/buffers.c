#include "pipeline/buffers.h"

Buffers *buffers_open(Drawing *drawing) {
    const size_t count = drawing->settings.workers;
    Buffers *all = aligned_alloc(_Alignof(Buffers), count * sizeof *all);
    for (size_t i = 0; all && i < count; i++)
        all[i] = (Buffers){.settings = &drawing->settings, .results = &drawing->arenas[i]};
    return all;
}

void buffers_close(Buffers *all) {
    for (size_t i = 0; all && i < all->settings->workers; i++) {
        arena_free(&all[i].stages);
        limit_free(&all[i].limit);
        ARRAY_FREE(&all[i].samples);
        fitter_free(&all[i].fitter);
        ARRAY_FREE(&all[i].segments);
    }
    free(all);
}
