#include "formats/cutting/cuts.h"

#include "engine/pipeline/summary.h"
#include "formats/syntax/length.h"

typedef ARRAY_OF(Strand) Strands;

/* Its length is only that across its nodes, which is enough to tell a dot from a loop. */
static bool add_track(Cuts *cuts, Track track, PathPlace end, Strands *strands) {
    const Path *path = &track.outline->path;
    const Affine map = track_map(cuts, &track);
    const Point start = affine_point(&map, path->points.items[track.move.point]);
    Strand strand = {.ends = {start, start}, .group = track_pen(&track)};
    Box box = {start, start};
    for (PathPlace at = path_next(path, track.move); at.verb < end.verb; at = path_next(path, at)) {
        const Verb verb = path->verbs.items[at.verb];
        strand.ends[1] =
            verb == VERB_CLOSE
                ? start
                : affine_point(&map, path->points.items[path_next(path, at).point - 1]);
        box = box_with(box, strand.ends[1]);
        strand.link_count += verb_is_curve(verb);
    }
    strand.length = box_extent(&box);
    return (strand.length == 0 && strand.link_count == 0) ||
           (ARRAY_PUSH(&cuts->tracks, track) && ARRAY_PUSH(strands, strand));
}

static bool list_cuts(Cuts *cuts, const Strand *strands) {
    const Stitch *first = cuts->stitches.items;
    for (const Stitch *s = first; s < cuts->stitches.items + cuts->tracks.count; s++) {
        if (!s->last)
            continue;
        Cut cut = {first, (uint32_t)(s + 1 - first), NO_CUT,
                   .ends = {strands[first->strand].ends[first->reversed],
                            strands[s->strand].ends[!s->reversed]}};
        cut.closed = point_distance(cut.ends[0], cut.ends[1]) <= MEETING_MM;
        first = s + 1;
        if (!ARRAY_PUSH(&cuts->list, cut))
            return false;
    }
    return true;
}

bool cuts_find(const Outlines *outlines, Cuts *cuts) {
    const double scale = 1 / PIXELS_PER_MM;
    *cuts = (Cuts){.from_pixels = {scale, 0, 0, -scale, 0, scale * outlines->height}};
    Strands strands = {0};
    bool ok = true;
    for (size_t i = 0; i < outlines->list.count; i++) {
        const Outline *outline = &outlines->list.items[i];
        for (PathPlace move = {0, 0}, end;
             ok && !outline->is_remark && move.verb < outline->path.verbs.count; move = end) {
            end = path_subpath_end(&outline->path, move);
            ok = add_track(cuts, (Track){outline, move}, end, &strands);
        }
    }
    ok = ok && (strands.count == 0 ||
                (ARRAY_RESERVE(&cuts->stitches, strands.count) &&
                 strands_join(strands.items, strands.count, (Reach){MEETING_MM, MEETING_MM},
                              cuts->stitches.items) &&
                 list_cuts(cuts, strands.items)));
    ARRAY_FREE(&strands);
    return ok;
}

double track_tolerance(const Cuts *cuts, const Track *track) {
    const Affine map = track_map(cuts, track);
    return track->outline->shape
               ? shape_tolerance(track->outline->shape) * affine_stretch(&map).minor
               : 0;
}

void cuts_free(Cuts *cuts) {
    ARRAY_FREE(&cuts->tracks);
    ARRAY_FREE(&cuts->stitches);
    ARRAY_FREE(&cuts->list);
}
