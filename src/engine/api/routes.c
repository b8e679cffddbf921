#include "engine/api/routes.h"

#include "engine/api/shapes.h"
#include "engine/topology/debris.h"
#include "engine/topology/reach.h"
#include "engine/verdict/digits.h"

#define NO_STRAND UINT32_MAX

typedef struct {
    Tangle tangle;
    ARRAY_OF(size_t) paths; /* of each strand */
    ReachSurvey survey;
} LoosePaths;

static bool is_loose(const pns_path *paths, size_t count, size_t index) {
    return !paths[index].closed && !paths[index].fixed && !paths[index].same_shape &&
           !(index + 1 < count && paths[index + 1].same_shape);
}

static bool gather(const pns_path *paths, size_t count, LoosePaths *loose) {
    const Affine identity = affine_identity();
    Path own = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        const pns_path *path = &paths[i];
        if (!is_loose(paths, count, i))
            continue;
        path_clear(&own);
        for (size_t k = 0; ok && k < path->count; k++) {
            const Point at = point_in(path->points[k]);
            ok = k == 0 ? path_add(&own, VERB_MOVE, &at)
                        : path_add_edge(&own, path->edges ? &path->edges[k] : &(pns_edge){0}, at);
        }
        ok = ok && tangle_add(&loose->tangle, &own, &identity, (PathPlace){0, 0}, 0) &&
             ARRAY_PUSH(&loose->paths, i) &&
             reach_note(&loose->survey, &own, &identity,
                        path->rounding > 0 ? (int)lround(-log10(path->rounding))
                                           : digits_needed(&own));
    }
    path_free(&own);
    return ok;
}

static bool add_chain(const LoosePaths *loose, const Stitch *first, Routes *routes) {
    for (const Stitch *s = first; s == first || !s[-1].last; s++) {
        const Strand *strand = &loose->tangle.strands.items[s->strand];
        if (strand->state != STRAND_DROPPED &&
            !ARRAY_PUSH(&routes->legs,
                        (RouteLeg){loose->paths.items[s->strand],
                                   strand->link_count + 1,
                                   s->reversed,
                                   s->first,
                                   s->last,
                                   s->last && first->loop,
                                   strand->state == STRAND_TRIMMED,
                                   {strand->ends[s->reversed], strand->ends[!s->reversed]}}))
            return false;
    }
    return true;
}

/* Sets `leads[path]` to the first stitch of the chain in which that path is the earliest. */
static void find_leads(const LoosePaths *loose, const Stitch *stitches, const Stitch **leads) {
    const Stitch *first = stitches;
    uint32_t earliest = NO_STRAND;
    for (const Stitch *s = stitches; s < stitches + loose->paths.count; s++) {
        earliest = s->strand < earliest ? s->strand : earliest;
        if (s->last) {
            leads[loose->paths.items[earliest]] = first;
            first = s + 1;
            earliest = NO_STRAND;
        }
    }
}

bool routes_find(const pns_path *paths, size_t count, const pns_options *options, Routes *routes) {
    LoosePaths loose = {.survey = new_reach_survey()};
    Arena arena = {0};
    bool ok = !options->join || gather(paths, count, &loose);
    const bool joins = ok && loose.tangle.links.count >= 2;
    Stitch *stitches = joins ? ARENA_NEW(&arena, Stitch, loose.paths.count) : NULL;
    const Stitch **leads = joins ? ARENA_ZEROED(&arena, const Stitch *, count) : NULL;
    const Reach reach = reach_settle(&loose.survey, options->join_reach, options->max_move);
    if (joins) {
        routes->bridged = reach.most;
        ok = stitches && leads &&
             debris_clear(&loose.tangle, reach,
                          (Ink){loose.paths.count > 1 ? DOTS_UNSEEN : DOTS_KEPT, true}) &&
             strands_join(loose.tangle.strands.items, loose.paths.count, reach, stitches);
        if (ok)
            find_leads(&loose, stitches, leads);
    }
    for (size_t i = 0; ok && i < count; i++)
        ok = joins && is_loose(paths, count, i)
                 ? !leads[i] || add_chain(&loose, leads[i], routes)
                 : ARRAY_PUSH(&routes->legs, (RouteLeg){.path = i,
                                                        .count = paths[i].count,
                                                        .first = true,
                                                        .last = true,
                                                        .loop = paths[i].closed});
    ARRAY_FREE(&loose.tangle.strands);
    ARRAY_FREE(&loose.tangle.links);
    ARRAY_FREE(&loose.paths);
    arena_free(&arena);
    return ok;
}
