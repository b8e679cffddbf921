#include "formats/svg/join/loose.h"

#include "engine/topology/reach.h"
#include "formats/svg/join/ink.h"
#include "formats/svg/join/sew.h"
#include "formats/svg/join/stroke.h"

static bool add_strands(Bundle *bundle, uint32_t member, const Shape *shape) {
    const Path *path = &shape->path;
    for (PathPlace move = {0, 0}; move.verb < path->verbs.count;
         move = path_subpath_end(path, move))
        if (!tangle_add(&bundle->tangle, path, &shape->to_page, move,
                        bundle->members[member].level) ||
            !ARRAY_PUSH(&bundle->sources,
                        (StrandSource){member, move, path_subpath_end(path, move)}))
            return false;
    return true;
}

static bool join_bundle(SvgDrawing *svg, Bundle *bundle, const Ink *inks, Reach reach) {
    Tangle *tangle = &bundle->tangle;
    const uint32_t element = svg->sources[bundle->members->shape].element;
    Ink ink = inks[element];

    tangle->strands.count = tangle->links.count = bundle->sources.count = 0;
    for (uint32_t i = 0; i < bundle->member_count; i++)
        if (!add_strands(bundle, i, &svg->drawing.shapes[bundle->members[i].shape]))
            return false;
    if (tangle->links.count < 2)
        return true;
    if (bundle->members->stays || tangle->strands.count == 1) /* a dot may be all that it has */
        ink.dots = DOTS_KEPT;
    return ARRAY_RESERVE(&bundle->stitches, tangle->strands.count) &&
           debris_clear(tangle, reach, ink) &&
           strands_join(tangle->strands.items, tangle->strands.count, reach,
                        bundle->stitches.items) &&
           (svg->layout.placements[element].hidden ||
            gaps_find(tangle, bundle->stitches.items, reach.rounding, &svg->gaps)) &&
           bundle_sew(svg, bundle);
}

static int compare_candidates(const void *a, const void *b) {
    const Candidate *x = a;
    const Candidate *y = b;
    return x->look != y->look ? (x->look < y->look ? -1 : 1)
                              : (x->shape > y->shape) - (x->shape < y->shape);
}

static bool join_bundles(SvgDrawing *svg, Candidates *candidates, const Ink *inks, Reach reach) {
    const Candidate *items = candidates->items;
    Bundle bundle = {0};
    bool ok = true;
    ARRAY_SORT(candidates, compare_candidates);
    for (size_t first = 0, end = 0; ok && first < candidates->count; first = end) {
        while (end < candidates->count && items[end].look == items[first].look)
            end++;
        bundle.members = items + first;
        bundle.member_count = (uint32_t)(end - first);
        ok = join_bundle(svg, &bundle, inks, reach);
    }
    ARRAY_FREE(&bundle.tangle.strands);
    ARRAY_FREE(&bundle.tangle.links);
    ARRAY_FREE(&bundle.sources);
    ARRAY_FREE(&bundle.stitches);
    return ok;
}

static bool reach_find(SvgDrawing *svg, const Candidates *candidates, Reach *reach) {
    ReachSurvey survey = new_reach_survey();
    bool ok = true;
    for (size_t i = 0; ok && i < candidates->count; i++) {
        const Shape *shape = &svg->drawing.shapes[candidates->items[i].shape];
        ok = reach_note(&survey, &shape->path, &shape->to_page, shape->decimals);
    }
    svg->gaps.extent = box_extent(&survey.bounds);
    *reach = reach_settle(&survey, layout_length(&svg->layout, svg->request->join_reach),
                          svg->drawing.settings.max_move);
    return ok;
}

bool loose_join(SvgDrawing *svg) {
    Candidates candidates = {0};
    bool ok = candidates_find(svg, &candidates);
    if (ok && candidates.count > 0) {
        Ink *inks = inks_find(&svg->layout);
        Reach reach;
        ok = inks && reach_find(svg, &candidates, &reach) &&
             strokes_join(svg, &candidates, inks, reach.most) &&
             join_bundles(svg, &candidates, inks, reach);
        if (ok && svg->drawing.settings.max_move > 0) /* ends may have moved by that already */
            svg->drawing.settings.max_move -= reach.most;
        free(inks);
    }
    ARRAY_FREE(&candidates);
    return ok;
}
