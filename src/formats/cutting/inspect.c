#include "formats/cutting/inspect.h"

#include "engine/topology/debris.h"
#include "formats/cutting/round.h"

#define NARROW_GAP_MM 1.0

enum { MOST_DIAMETERS = 12 };

typedef struct {
    uint32_t pen, track;
} OpenTrack;

static int compare_open(const void *a, const void *b) {
    const OpenTrack *x = a;
    const OpenTrack *y = b;
    return x->pen != y->pen ? (x->pen < y->pen ? -1 : 1)
                            : (x->track > y->track) - (x->track < y->track);
}

static bool find_gaps(const Cuts *cuts, const OpenTrack *open, size_t count, Gaps *gaps) {
    const Reach reach = {MEETING_MM, MEETING_MM};
    Tangle tangle = {0};
    Stitch *stitches = calloc(count + 1, sizeof *stitches);
    bool ok = stitches != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        const Track *track = &cuts->tracks.items[open[i].track];
        const Affine map = track_map(cuts, track);
        ok = tangle_add(&tangle, &track->outline->path, &map, track->move, 0);
    }
    ok = ok && debris_clear(&tangle, reach, (Ink){DOTS_UNSEEN, true}) &&
         strands_join(tangle.strands.items, count, reach, stitches) &&
         gaps_find(&tangle, stitches, MEETING_MM, gaps);
    ARRAY_FREE(&tangle.strands);
    ARRAY_FREE(&tangle.links);
    free(stitches);
    return ok;
}

/* A little more, in two digits. */
static double rounded_up(double length) {
    const double step = pow(10, floor(log10(1.02 * length)) - 1);
    return step * ceil(1.02 * length / step);
}

bool cuts_check_gaps(const Cuts *cuts, Report *report) {
    ARRAY_OF(OpenTrack) open = {0};
    Gaps gaps = {.narrow = NARROW_GAP_MM};
    bool ok = true;
    for (size_t i = 0; i < cuts->list.count; i++) {
        const Cut *cut = &cuts->list.items[i];
        for (uint32_t k = 0; ok && !cut->closed && k < cut->count; k++)
            ok = ARRAY_PUSH(
                &open, (OpenTrack){track_pen(cut_track(cuts, cut, k)), cut->stitches[k].strand});
    }
    ARRAY_SORT(&open, compare_open);
    for (size_t first = 0, end = 0; ok && first < open.count; first = end) {
        while (end < open.count && open.items[end].pen == open.items[first].pen)
            end++;
        ok = find_gaps(cuts, open.items + first, end - first, &gaps);
    }
    if (ok && gaps.ajar > 0) {
        const Point at = point_mix(gaps.widest.ends[0], gaps.widest.ends[1], 0.5);
        const bool one = gaps.ajar == 1;
        Problem warning = {0};
        problem_set(&warning, 0,
                    "%zu %s open, though %s ends nearly meet: the widest gap is %.3g mm, at (%g, "
                    "%g) mm; --join=%gmm closes %s",
                    gaps.ajar, one ? "outline stays" : "outlines stay", one ? "its" : "their",
                    gaps.widest.width, at.x, at.y, rounded_up(gaps.widest.width),
                    one ? "it" : "them");
        ok = ARRAY_PUSH(&report->warnings, warning);
        if (report->openings.outlines <= gaps.ajar) /* that note would say no more */
            report->openings = (Openings){0};
    }
    ARRAY_FREE(&open);
    ARRAY_FREE(&gaps.places);
    return ok;
}

typedef ARRAY_OF(double) Diameters;

static bool list_diameters(const Cuts *cuts, Diameters *diameters) {
    Contour contour = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < cuts->list.count; i++) {
        const Cut *cut = &cuts->list.items[i];
        if (!cut->closed || cut->around == NO_CUT || cut->count > 1)
            continue;
        const Track *track = cut_track(cuts, cut, 0);
        const Affine map = track_map(cuts, track);
        Round circle;
        ok = contour_read(&contour, &track->outline->path, track->move, &map,
                          (Fineness){0, 1, track_tolerance(cuts, track)}) &&
             (!contour_is_round(&contour, &circle) ||
              ARRAY_PUSH(diameters, round(200 * circle.radius) / 100));
    }
    ARRAY_FREE(&contour.segments);
    return ok;
}

static int compare_diameters(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void describe_holes(Diameters *diameters, size_t holes, Text *text) {
    ARRAY_SORT(diameters, compare_diameters);
    text_add_string(text, holes > 0 ? "; holes:" : "; no holes");
    size_t told = 0;
    for (size_t end = 0, sizes = 0; told < diameters->count && sizes < MOST_DIAMETERS;
         told = end, sizes++) {
        while (end < diameters->count && diameters->items[end] == diameters->items[told])
            end++;
        text_format(text, "%s %zu of %g mm", told > 0 ? "," : "", end - told,
                    diameters->items[told]);
    }
    if (told < diameters->count)
        text_format(text, ", %zu larger", diameters->count - told);
    if (diameters->count < holes)
        text_format(text, "%s %zu not round", told > 0 ? "," : "", holes - diameters->count);
}

bool cuts_describe(const Cuts *cuts, Report *report) {
    Box box = box_empty();
    size_t closed = 0;
    size_t holes = 0;
    for (size_t i = 0; i < cuts->list.count; i++) {
        const Cut *cut = &cuts->list.items[i];
        box = box_union(box, cut->box);
        closed += cut->closed;
        holes += cut->closed && cut->around != NO_CUT;
    }
    const Point size = cuts->list.count > 0 ? point_sub(box.high, box.low) : (Point){0, 0};
    Text *text = &report->inspection;
    Diameters diameters = {0};
    const bool ok = list_diameters(cuts, &diameters);
    text_format(text, "%.2f x %.2f mm; %zu closed and %zu open outlines", size.x, size.y, closed,
                cuts->list.count - closed);
    describe_holes(&diameters, holes, text);
    text_format(text, "; greatest move %.3g mm",
                report->greatest_move * report->pixels_per_unit / PIXELS_PER_MM);
    ARRAY_FREE(&diameters);
    return ok && text_string(text);
}
