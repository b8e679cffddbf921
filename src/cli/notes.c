#include "cli/notes.h"

#include <stdio.h>

typedef struct {
    const char *cause;
    Term help; /* TERM_COUNT if nothing does */
    const char *effect;
} Explanation;

static const Explanation hints[] = {
    [IDLE_NO_POLYLINES] = {"there is no polyline, polygon or run of lines to smooth", TERM_COUNT,
                           NULL},
    [IDLE_LOOSE_LINES] = {"it is mostly loose lines", TERM_JOIN, "chains them first"},
    [IDLE_ALL_CORNERS] = {"every vertex is a corner", TERM_M4PT, "rounds them"},
    [IDLE_CORNERS_KEPT] = {"every vertex is a corner", TERM_NO_CORNERS, "rounds them"},
    [IDLE_TOO_MANY_ARCS] = {"its curves need more arcs than it has edges", TERM_TOLERANCE,
                            "allows them"},
    [IDLE_MOVE_LIMITED] = {"every curve would move its line by more than is allowed", TERM_COUNT,
                           NULL},
    [IDLE_SERIES] = {"its lines look like measured data", TERM_MONOTONE, "smooths a chart"},
    [IDLE_PIXELS] = {"its outlines are pixel stairs", TERM_DENOISE_AUTO, "smooths them"},
    [IDLE_NO_LUMPS] = {"no tracer's lumps were found", TERM_DENOISE_LENGTH, "removes them anyway"},
    [IDLE_NO_CHART] = {"none of its lines is a chart that bends", TERM_M4PT, "rounds any shape"},
    [IDLE_HELD_BY_NEIGHBOURS] = {"its edges are shared with shapes that are not being smoothed",
                                 TERM_SEPARATE, "frees them"},
    [IDLE_PROTECTED] = {"its polylines are markers, clips, patterns or live shapes", TERM_ID,
                        "smooths one"},
    [IDLE_STYLED_LINES] =
        {"its style sheet could draw joined lines differently; put the styles on the elements",
         TERM_COUNT, NULL},
    [IDLE_TIED] = {"groups, hatches or other objects refer to its lines, so they stay; if any are "
                   "faceted, --dxf-version restores them in a new file",
                   TERM_COUNT, NULL},
    [IDLE_NOT_FACETED] = {"none of its outlines seems to be faceted", TERM_COUNT, NULL},
    [IDLE_NOTHING_TO_ROUND] = {
        "its lines are straight from end to end or from junction to junction", TERM_COUNT, NULL}};

void note_hint(Voice voice, Idleness idleness) {
    const Explanation *hint = &hints[idleness];
    /* Any message halts a live preview, so the dialog itself says that a shape of corners stays. */
    if (idleness == IDLE_NOT || ((idleness == IDLE_ALL_CORNERS || idleness == IDLE_CORNERS_KEPT) &&
                                 voice.audience == AUDIENCE_DIALOG))
        return;
    if (hint->help == TERM_COUNT)
        message(voice, 0, "nothing was smoothed: %s", hint->cause);
    else
        message(voice, 0, "nothing was smoothed: %s; %s %s", hint->cause,
                term_for(hint->help, voice.audience), hint->effect);
}

void note_openings(Voice voice, const Openings *openings) {
    char places[MOST_GAPS_TOLD + 1][80] = {{0}};
    const size_t told = size_min(openings->gap_count, MOST_GAPS_TOLD);
    bool any_width = false;
    for (size_t i = 0; i < told; i++) {
        const Gap *gap = &openings->gaps[i];
        const Point at = point_mix(gap->ends[0], gap->ends[1], 0.5);
        const char *comma = i > 0 ? ", " : "";
        any_width = any_width || gap->width > 0;
        if (gap->width > 0)
            (void)snprintf(places[i], sizeof *places, "%sa gap of %.3g at (%g, %g)", comma,
                           gap->width, at.x, at.y);
        else
            (void)snprintf(places[i], sizeof *places, "%san end at (%g, %g)", comma, at.x, at.y);
    }
    if (told < openings->gap_count)
        (void)snprintf(places[told], sizeof *places, " and %zu more", openings->gap_count - told);
    _Static_assert(COUNT_OF(places) == 5, "the format names each");
    message(voice, 0, "%zu %s open: %s%s%s%s%s%s", openings->outlines,
            openings->outlines == 1 ? "outline stays" : "outlines stay", places[0], places[1],
            places[2], places[3], places[4],
            voice.audience == AUDIENCE_DIALOG ? ""
            : any_width ? "; --compare marks the places, and --join=LEN bridges gaps"
                        : "; --compare marks the places");
}

void note_coarse_holes(Voice voice, size_t count) {
    if (count > 0)
        message(voice, 0, "%zu regular %s; %s makes circles of such, and keeps the other corners",
                count,
                count == 1 ? "polygon of 5 to 9 sides stays one"
                           : "polygons of 5 to 9 sides stay polygons",
                term_for(TERM_HOLES, voice.audience));
}

/* A length in the drawing's own units, which is how options take it, and what that is outside it.
 */
static void describe_length(double length, const Report *report, char *text, size_t room) {
    const char *unit = report->is_physical ? "mm" : "px";
    const double scale =
        report->pixels_per_unit * (report->is_physical ? MM_PER_INCH / PIXELS_PER_INCH : 1);
    if (fabs(scale - 1) < 1e-4)
        (void)snprintf(text, room, "%.3g %s", length, unit);
    else
        (void)snprintf(text, room, "%.3g units (%.3g %s)", length, length * scale, unit);
}

void note_summary(Voice voice, const Report *report) {
    char move[64];
    describe_length(report->greatest_move, report, move, sizeof move);
    message(voice, 0,
            "%zu of %zu shapes smoothed, %zu nodes before and %zu after, %zu corners kept, "
            "greatest move %s",
            report->smoothed, report->shapes, report->nodes_before, report->nodes_after,
            report->corners, move);
}

void note_accounts(const char *file, const Report *report) {
    for (size_t i = 0; i < report->accounts.count; i++) {
        const Account *account = &report->accounts.items[i];
        char line[32];
        char figures[128];
        (void)snprintf(line, sizeof line, "line %d", account->line);
        (void)snprintf(figures, sizeof figures, "%s\t%.3f\t%zu\t%zu\t%.4g", account->verdict,
                       account->confidence, account->nodes_before, account->nodes_after,
                       account->move);
        message_row(file, account->name ? account->name : line, figures);
    }
}
