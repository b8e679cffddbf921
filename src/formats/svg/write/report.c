#include "formats/svg/write/report.h"

#include "engine/pipeline/summary.h"
#include "engine/prepare/holes.h"
#include "formats/svg/write/rewrite.h"

static bool has_opposite_normals(const Shape *shape) {
    for (const Chain *chain = shape->chains; chain; chain = chain->next)
        if (chain->result.opposite_normals)
            return true;
    return false;
}

/* The edges of the chosen shapes, by what they are part of. */
typedef struct {
    size_t loose, free, held, protected;
    size_t series, pixels, curves, too_curved; /* among the free ones */
} EdgeCounts;

static void count_edges(const SvgDrawing *svg, size_t index, EdgeCounts *counts) {
    const Shape *shape = &svg->drawing.shapes[index];
    const Placement *placement = &svg->layout.placements[svg->sources[index].element];
    if (!placement->chosen || svg->sources[index].tag == TAG_RECT)
        return;
    for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);) {
        for (uint32_t i = 0; i < run_piece_count(walk.run); i++) {
            const RunPiece piece = run_piece(walk.run, i);
            if (polyline_edges(&walk.run->whole.line) == 1)
                counts->loose += !shape->has_curves && !placement->protected;
            else if (placement->protected)
                counts->protected += piece.edges;
            else if (!walk.run->whole.fixed)
                *(piece.chain->fixed ? &counts->held : &counts->free) += piece.edges;
            counts->too_curved += piece.chain->result.outcome == OUTCOME_TOO_MANY_ARCS;
        }
    }
}

static void count_kinds(const Shape *shape, EdgeCounts *counts) {
    for (RunWalk walk = {.shape = shape}; !shape->fixed && run_walk_next(&walk);) {
        const LineKind kind = walk.run->whole.verdict->kind;
        counts->pixels += kind == LINE_PIXELS ? polyline_edges(&walk.run->whole.line) : 0;
        counts->curves +=
            walk.run->whole.verdict->bulge > 0 || shape->method.corners != CORNERS_AUTO;
        counts->series += kind == LINE_DATA ? polyline_edges(&walk.run->whole.line) : 0;
    }
}

static Idleness idleness_of(const EdgeCounts *all, const Request *request) {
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
    if (2 * all->pixels > all->free && request->denoise.value == 0)
        return IDLE_PIXELS;
    /* Frames, ticks and markers can have more edges than the data. */
    return 5 * all->series > all->free ? IDLE_SERIES : IDLE_ALL_CORNERS;
}

static Idleness find_idleness(const SvgDrawing *svg) {
    EdgeCounts counts = {0};
    for (size_t i = 0; i < svg->drawing.shape_count; i++) {
        count_edges(svg, i, &counts);
        count_kinds(&svg->drawing.shapes[i], &counts);
    }
    return svg->unjoined_for_style > counts.free ? IDLE_STYLED_LINES
                                                 : idleness_of(&counts, svg->request);
}

static Openings openings_of(const SvgDrawing *svg) {
    const Affine from_page = affine_inverse(&svg->layout.root_to_page);
    Openings openings = {.outlines = svg->gaps.outlines, .gap_count = svg->gaps.places.count};
    for (size_t i = 0; i < size_min(openings.gap_count, MOST_GAPS_TOLD); i++) {
        Gap *gap = &openings.gaps[i];
        *gap = svg->gaps.places.items[i];
        gap->ends[0] = affine_point(&from_page, gap->ends[0]);
        gap->ends[1] = affine_point(&from_page, gap->ends[1]);
    }
    return openings;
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

static bool add_warnings(SvgDrawing *svg, size_t index, Problems *warnings) {
    bool ok = !has_opposite_normals(&svg->drawing.shapes[index]) ||
              svg_warn(svg, index, &svg->drawing.arenas[0],
                       "two neighbouring normals are opposite, so the edge between them "
                       "stays straight; turn one of them a little");
    for (const Warning *own = svg->sources[index].warnings; ok && own; own = own->next)
        ok = ARRAY_PUSH(warnings, own->problem);
    return ok;
}

static bool add_account(const SvgDrawing *svg, size_t index, size_t nodes, Report *report) {
    const Shape *shape = &svg->drawing.shapes[index];
    const Verdict *verdict = subpaths_verdict(shape, 0, shape->subpath_count);
    const Slice id = element_get(svg->document, svg->sources[index].element, "id");
    const size_t before = path_node_count(shape->given ? shape->given : &shape->path);
    Account account = {.name = id.length > 0 ? strndup(id.start, id.length) : NULL,
                       .line = element_line(svg->document, svg->sources[index].element),
                       .verdict = !verdict                  ? line_kind_name(LINE_CURVED)
                                  : verdict->confidence > 0 ? line_kind_name(verdict->kind)
                                                            : "unjudged",
                       .confidence = verdict ? verdict->confidence : 1,
                       .nodes_before = before,
                       .nodes_after = nodes > 0 ? nodes : before};
    if ((account.name || id.length == 0) &&
        (nodes == 0 || shape_greatest_move(shape, &account.move)) &&
        ARRAY_PUSH(&report->accounts, account))
        return true;
    free(account.name);
    return false;
}

static bool has_physical_size(const Document *document) {
    const Slice width = slice_trim(element_get(document, 0, "width"));
    return width.length > 2 &&
           slice_is_among((Slice){width.start + width.length - 2, 2}, slice_of("mm cm in pt pc"));
}

bool report_make(Report *report, SvgDrawing *svg, const size_t *nodes) {
    Points corners = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < svg->drawing.shape_count; i++) {
        const Shape *shape = &svg->drawing.shapes[i];
        ok = add_warnings(svg, i, &report->warnings);
        ok = ok &&
             (!svg->request->explains || shape->fixed || add_account(svg, i, nodes[i], report));
        report->coarse_holes += count_coarse_holes(shape, &svg->drawing.settings);
        report->shapes += !shape->fixed;
        report->smoothed += nodes[i] > 0;
        report->with_handles += !shape->fixed && shape->exact_vertices;
        if (ok && svg->request->measures && nodes[i] > 0) {
            report->nodes_before += path_node_count(shape->given ? shape->given : &shape->path);
            report->nodes_after += nodes[i];
            ok = shape_corners(shape, &corners) &&
                 shape_greatest_move(shape, &report->greatest_move);
        }
    }
    report->pixels_per_unit = svg->layout.pixels_per_unit;
    report->is_physical = has_physical_size(svg->document);
    report->openings = openings_of(svg);
    report->corners = corners.count;
    ARRAY_FREE(&corners);
    if (report->smoothed == 0 && report->coarse_holes == 0 && report->warnings.count == 0 &&
        svg->request->handles != HANDLES_REMOVE)
        report->idleness = find_idleness(svg);
    return ok;
}

void report_free(Report *report) {
    for (size_t i = 0; i < report->accounts.count; i++)
        free(report->accounts.items[i].name);
    ARRAY_FREE(&report->accounts);
    ARRAY_FREE(&report->warnings);
}
