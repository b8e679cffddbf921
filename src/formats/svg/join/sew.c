#include "formats/svg/join/sew.h"

#include "engine/geom/reshape.h"

/* A seam of stitches, filed under the member that is to hold it. */
typedef struct {
    uint32_t keeper, first;
} Filed;

typedef struct {
    uint32_t keeper; /* a forest over the members; each root is the first of its set */
    bool changed;    /* of a root: its set is no longer what the elements say */
    bool holds_seams;
} Holder;

typedef struct {
    SvgDrawing *svg;
    const Bundle *bundle;
    Holder *holders;
    ARRAY_OF(Filed) seams;
    int most_decimals;
} Sewing;

static Shape *shape_of(const Sewing *sewing, uint32_t member) {
    return &sewing->svg->drawing.shapes[sewing->bundle->members[member].shape];
}

static uint32_t keeper_of(const Sewing *sewing, const Stitch *stitch) {
    Holder *holders = sewing->holders;
    uint32_t member = sewing->bundle->sources.items[stitch->strand].member;
    for (; holders[member].keeper != member; member = holders[member].keeper)
        holders[member].keeper = holders[holders[member].keeper].keeper;
    return member;
}

static int compare_filed(const void *a, const void *b) {
    const Filed *x = a;
    const Filed *y = b;
    return x->keeper != y->keeper ? (x->keeper < y->keeper ? -1 : 1)
                                  : (x->first > y->first) - (x->first < y->first);
}

static bool file_seams(Sewing *sewing) {
    const Tangle *tangle = &sewing->bundle->tangle;
    const Stitch *stitches = sewing->bundle->stitches.items;
    for (size_t i = 1; i < tangle->strands.count; i++) {
        const uint32_t a = keeper_of(sewing, &stitches[i - 1]);
        const uint32_t b = keeper_of(sewing, &stitches[i]);
        if (!stitches[i].first)
            sewing->holders[a < b ? b : a].keeper = a < b ? a : b;
    }
    for (uint32_t i = 0; i < tangle->strands.count; i++) {
        const uint32_t keeper = keeper_of(sewing, &stitches[i]);
        const StrandState state = tangle->strands.items[stitches[i].strand].state;
        sewing->holders[keeper].changed |=
            !stitches[i].first || stitches[i].loop || state != STRAND_WHOLE;
        if (!stitches[i].first || state == STRAND_DROPPED)
            continue;
        sewing->holders[keeper].holds_seams = true;
        if (!ARRAY_PUSH(&sewing->seams, (Filed){keeper, i}))
            return false;
    }
    ARRAY_SORT(&sewing->seams, compare_filed);
    return true;
}

/* Those of a point that has been shifted, up to six more. */
static int decimals_with(Point shift, int decimals) {
    const int most = decimals + 6;
    for (Point p = point_scale(shift, pow(10, decimals));
         decimals < most && fabs(remainder(p.x, 1)) + fabs(remainder(p.y, 1)) > 1e-6;
         p = point_scale(p, 10))
        decimals++;
    return decimals;
}

static bool sew_strand(const Sewing *sewing, const Stitch *stitch, Shape *keeper, Path *path) {
    const Strand *strand = &sewing->bundle->tangle.strands.items[stitch->strand];
    const StrandSource *subpath = &sewing->bundle->sources.items[stitch->strand];
    const Shape *shape = shape_of(sewing, subpath->member);
    const Affine from_page = affine_inverse(&keeper->to_page);
    if (strand->state == STRAND_TRIMMED) {
        const Point from = affine_point(&from_page, strand->ends[stitch->reversed]);
        const Point to = affine_point(&from_page, strand->ends[!stitch->reversed]);
        keeper->decimals = sewing->most_decimals; /* its ends may be any other member's */
        return (!stitch->first || path_add(path, VERB_MOVE, &from)) &&
               path_add(path, VERB_LINE, &to);
    }
    const Path *source = &shape->path;
    PathPlace at = {(uint32_t)path->verbs.count, (uint32_t)path->points.count};
    PathPlace end = subpath->move;
    for (uint32_t i = 0; i <= strand->link_count; i++)
        end = path_next(source, end);
    const Point *from =
        &source->points.items[stitch->reversed ? end.point - 1 : subpath->move.point];
    keeper->decimals = shape->decimals > keeper->decimals ? shape->decimals : keeper->decimals;
    if ((stitch->first && !path_add(path, VERB_MOVE, from)) ||
        !(stitch->reversed ? path_append_reversed
                           : path_append)(path, source, path_next(source, subpath->move), end))
        return false;
    /* The members' coordinates differ at most by a shift. */
    const Point shift = affine_vector(&from_page, (Point){shape->to_page.e - keeper->to_page.e,
                                                          shape->to_page.f - keeper->to_page.f});
    const Affine map = affine_translation(shift);
    for (; !point_is_zero(shift) && at.verb < path->verbs.count; at = path_next(path, at))
        verb_transform(path->verbs.items[at.verb], path->points.items + at.point, &map);
    keeper->decimals = decimals_with(shift, keeper->decimals);
    return true;
}

static bool sew_seam(const Sewing *sewing, const Filed *seam, Path *path) {
    const size_t start = path->points.count;
    const Stitch *first = &sewing->bundle->stitches.items[seam->first];
    for (const Stitch *stitch = first; stitch == first || !stitch[-1].last; stitch++)
        if (!sew_strand(sewing, stitch, shape_of(sewing, seam->keeper), path))
            return false;
    if (!first->loop)
        return true;
    ARRAY_LAST(&path->points) = path->points.items[start];
    if (ARRAY_LAST(&path->verbs) == VERB_LINE) { /* the close draws it */
        path->verbs.count--;
        path->points.count--;
    }
    return path_add(path, VERB_CLOSE, NULL);
}

static bool sew_all(const Sewing *sewing) {
    SvgDrawing *svg = sewing->svg;
    Path path = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < sewing->seams.count; i++) {
        const Filed *seam = &sewing->seams.items[i];
        if (!sewing->holders[seam->keeper].changed)
            continue;
        ok = sew_seam(sewing, seam, &path);
        if (ok && (i + 1 == sewing->seams.count || seam[1].keeper != seam->keeper)) {
            const uint32_t index = sewing->bundle->members[seam->keeper].shape;
            candidate_make_path(svg, index);
            svg->sources[index].fate = FATE_REWRITTEN;
            svg->drawing.shapes[index].free_start = true;
            ok = path_keep(&path, &svg->drawing.arenas[0], &svg->drawing.shapes[index].path);
            path_clear(&path);
        }
    }
    path_free(&path);
    return ok;
}

bool bundle_sew(SvgDrawing *svg, const Bundle *bundle) {
    Sewing sewing = {.svg = svg,
                     .bundle = bundle,
                     .holders = calloc(bundle->member_count, sizeof *sewing.holders)};
    if (!sewing.holders)
        return false;
    for (uint32_t i = 0; i < bundle->member_count; i++) {
        const int decimals = shape_of(&sewing, i)->decimals;
        sewing.holders[i].keeper = i;
        sewing.most_decimals = decimals > sewing.most_decimals ? decimals : sewing.most_decimals;
    }
    const bool ok = file_seams(&sewing) && sew_all(&sewing);
    for (uint32_t i = 0; ok && i < bundle->member_count; i++) {
        if (!sewing.holders[i].holds_seams) {
            svg->sources[bundle->members[i].shape].fate = FATE_REMOVED;
            *shape_of(&sewing, i) = (Shape){.fixed = true};
        }
    }
    ARRAY_FREE(&sewing.seams);
    free(sewing.holders);
    return ok;
}
