#include "engine/drawing/restraints.h"

Restraint *attempt_restrain(Attempt *attempt, const Polyline *line, Arena *arena) {
    Restraint *own = attempt->restraints
                         ? arena_copy(arena, attempt->restraints, line->count, sizeof *own)
                         : ARENA_ZEROED(arena, Restraint, line->count);
    attempt->restraints = own;
    return own;
}

void restraints_straighten(Restraint *restraints, const Polyline *line, size_t edge, size_t reach) {
    for (size_t i = 0; i <= size_min(reach, line->count); i++) {
        if (line->closed || edge + i < line->count)
            restraints[polyline_wrap(line, edge + i)] = RESTRAINT_STRAIGHT;
        if (line->closed || i <= edge)
            restraints[polyline_wrap(line, edge + line->count - i)] = RESTRAINT_STRAIGHT;
    }
}
