#include "engine/restore/exact.h"

bool exact_copy(const Knots *knots, const Exact *from, Arena *arena, Exact *exact) {
    *exact = (Exact){arena_copy(arena, from->of, knots_slots(knots), sizeof *from->of),
                     from->even_steps};
    return exact->of != NULL;
}
