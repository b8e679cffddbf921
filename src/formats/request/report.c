#include "formats/request/report.h"

#include "engine/pipeline/summary.h"
#include "engine/prepare/holes.h"

static void count_kinds(const Shape *shape, EdgeCounts *counts) {
    for (RunWalk walk = {.shape = shape}; !shape->fixed && run_walk_next(&walk);) {
        const LineKind kind = walk.run->whole.verdict->kind;
        counts->pixels += kind == LINE_PIXELS ? polyline_edges(&walk.run->whole.line) : 0;
        counts->curves +=
            walk.run->whole.verdict->bulge > 0 || shape->method.corners != CORNERS_AUTO;
        counts->series += kind == LINE_DATA ? polyline_edges(&walk.run->whole.line) : 0;
    }
}

void edges_count(const Shape *shape, bool protected, EdgeCounts *counts) {
    count_kinds(shape, counts);
    for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);) {
        for (uint32_t i = 0; i < run_piece_count(walk.run); i++) {
            const RunPiece piece = run_piece(walk.run, i);
            if (polyline_edges(&walk.run->whole.line) == 1)
                counts->loose += !shape->has_curves && !protected;
            else if (protected)
                counts->protected += piece.edges;
            else if (!walk.run->whole.fixed)
                *(piece.chain->fixed ? &counts->held : &counts->free) += piece.edges;
            counts->too_curved += piece.chain->result.outcome == OUTCOME_TOO_MANY_ARCS;
        }
    }
}

Idleness idleness_of(const EdgeCounts *all, const Request *request) {
    if (all->loose > 2 && all->loose > all->free && !request->joins &&
        all->loose > 20 * all->series)
        return IDLE_LOOSE_LINES;
    if (all->too_curved > 0)
        return IDLE_TOO_MANY_ARCS;
    if (all->held > all->free)
        return IDLE_HELD_BY_NEIGHBOURS;
    if (all->free == 0)
        return all->protected > 0 ? IDLE_PROTECTED : IDLE_NO_POLYLINES;
    if (request->max_move.value > 0 && all->curves > 0)
        return IDLE_MOVE_LIMITED;
    if (request->method.rule.scheme == SCHEME_MONOTONE)
        return IDLE_NO_CHART;
    if (request->method.corners != CORNERS_NONE && request->method.rule.scheme != SCHEME_AUTO)
        return IDLE_CORNERS_KEPT;
    if (request->method.corners == CORNERS_NONE)
        return IDLE_NOTHING_TO_ROUND;
    if (request->settings.refit && request->denoise.value == DENOISE_AUTO)
        return IDLE_NO_LUMPS;
    if (2 * all->pixels > all->free && request->denoise.value == 0)
        return IDLE_PIXELS;
    /* Frames, ticks and markers can have more edges than the data. */
    return 5 * all->series > all->free ? IDLE_SERIES : IDLE_ALL_CORNERS;
}

static size_t count_coarse_holes(const Shape *shape, const Settings *settings) {
    size_t count = 0;
    if (settings->emit != EMIT_ARCS || settings->holes || shape->method.rule.scheme != SCHEME_AUTO)
        return 0;
    for (const Chain *chain = shape->chains; chain; chain = chain->next)
        count += !chain->fixed && !chain_is_changed(chain) &&
                 is_coarse_hole(&chain->line, chain->verdict->rounding);
    return count;
}

static bool add_account(const Shape *shape, ShapeEntry entry, Report *report) {
    const Verdict *verdict = subpaths_verdict(shape, 0, shape->subpath_count);
    const size_t before = path_node_count(shape->given ? shape->given : &shape->path);
    Account account = {.name = entry.name.length > 0 ? slice_copy(entry.name) : NULL,
                       .line = entry.line,
                       .place = entry.place,
                       .verdict = !verdict                  ? line_kind_name(LINE_CURVED)
                                  : verdict->confidence > 0 ? line_kind_name(verdict->kind)
                                                            : "unjudged",
                       .confidence = verdict ? verdict->confidence : 1,
                       .nodes_before = before,
                       .nodes_after = entry.nodes > 0 ? entry.nodes : before};
    if ((account.name || entry.name.length == 0) &&
        (entry.nodes == 0 || shape_greatest_move(shape, &account.move)) &&
        ARRAY_PUSH(&report->accounts, account))
        return true;
    free(account.name);
    return false;
}

bool report_add_shape(Report *report, const Request *request, const Shape *shape,
                      ShapeEntry entry) {
    report->coarse_holes += count_coarse_holes(shape, &request->settings);
    report->shapes += !shape->fixed;
    report->smoothed += entry.nodes > 0;
    report->with_handles += !shape->fixed && shape->exact_vertices;
    if (request->explains && !shape->fixed && !add_account(shape, entry, report))
        return false;
    if (!request->measures || entry.nodes == 0)
        return true;
    Points corners = {0};
    const bool ok =
        shape_corners(shape, &corners) && shape_greatest_move(shape, &report->greatest_move);
    report->nodes_before += path_node_count(shape->given ? shape->given : &shape->path);
    report->nodes_after += entry.nodes;
    report->corners += corners.count;
    ARRAY_FREE(&corners);
    return ok;
}

void report_free(Report *report) {
    for (size_t i = 0; i < report->accounts.count; i++)
        free(report->accounts.items[i].name);
    ARRAY_FREE(&report->accounts);
    ARRAY_FREE(&report->warnings);
    ARRAY_FREE(&report->notes);
    text_free(&report->inspection);
    text_free(&report->sketches);
}
