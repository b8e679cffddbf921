#include "smooth/workshop.h"

Workshop *workshops_open(Drawing *drawing) {
    const size_t count = drawing->settings.workers;
    Workshop *workshops = aligned_alloc(_Alignof(Workshop), count * sizeof *workshops);
    for (size_t i = 0; workshops && i < count; i++)
        workshops[i] = (Workshop){.settings = &drawing->settings, .arena = &drawing->arenas[i]};
    return workshops;
}

void workshops_close(Workshop *workshops) {
    for (size_t i = 0; workshops && i < workshops->settings->workers; i++) {
        Workshop *shop = &workshops[i];
        knots_free(&shop->knots);
        facets_free(&shop->evidence);
        ARRAY_FREE(&shop->trail);
        limit_free(&shop->limit);
        ARRAY_FREE(&shop->samples);
        fitter_free(&shop->fitter);
        ARRAY_FREE(&shop->segments);
    }
    free(workshops);
}
