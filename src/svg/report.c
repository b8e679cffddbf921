#include "svg/report.h"

#include "smooth/summary.h"
#include "svg/rewrite.h"

static bool has_opposite_normals(const Shape *shape) {
    for (const Chain *chain = shape->chains; chain; chain = chain->next)
        if (chain->opposite_normals)
            return true;
    return false;
}

/* The edges of the chosen shapes, by what they are part of. */
typedef struct {
    size_t loose, free, held, protected;
} Census;

static void count_edges(const Artwork *artwork, size_t index, Census *census) {
    const Shape *shape = &artwork->drawing.shapes[index];
    const Placement *placement = &artwork->scene.placements[artwork->sources[index].element];
    if (!placement->chosen || artwork->sources[index].tag == TAG_RECT)
        return;
    for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);) {
        for (uint32_t i = 0; i < run_piece_count(walk.run); i++) {
            const Piece piece = run_piece(walk.run, i);
            if (polyline_edges(&walk.run->whole.line) == 1)
                census->loose += !shape->has_curves && !placement->protected;
            else if (placement->protected)
                census->protected += piece.edges;
            else if (!walk.run->whole.fixed)
                *(piece.chain->fixed ? &census->held : &census->free) += piece.edges;
        }
    }
}

static Idleness find_idleness(const Artwork *artwork) {
    Census census = {0};
    for (size_t i = 0; i < artwork->drawing.shape_count; i++)
        count_edges(artwork, i, &census);
    if (census.loose > 2 && census.loose > census.free && !artwork->request->joins)
        return IDLE_LOOSE_LINES;
    if (census.held > census.free)
        return IDLE_HELD_BY_NEIGHBOURS;
    if (census.free == 0)
        return census.protected > 0 ? IDLE_PROTECTED : IDLE_NO_POLYLINES;
    return artwork->request->method.corners == CORNERS_NONE ? IDLE_NOTHING_TO_ROUND
                                                            : IDLE_ALL_CORNERS;
}

bool report_make(Report *report, Artwork *artwork, const size_t *nodes) {
    Points corners = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < artwork->drawing.shape_count; i++) {
        const Shape *shape = &artwork->drawing.shapes[i];
        if (has_opposite_normals(shape))
            ok = artwork_warn(artwork, i, &artwork->drawing.arenas[0],
                              "two neighbouring normals are opposite, so the edge between them "
                              "stays straight; turn one of them a little");
        const Problem *warning = artwork->sources[i].warning;
        ok = ok && (!warning || ARRAY_PUSH(&report->warnings, *warning));
        report->shapes += !shape->fixed;
        report->smoothed += nodes[i] > 0;
        if (ok && artwork->request->measures && !shape->fixed) {
            report->nodes_before += nodes[i] > 0 ? path_node_count(&shape->path) : 0;
            report->nodes_after += nodes[i];
            ok = shape_corners(shape, &corners) &&
                 shape_greatest_move(shape, &report->greatest_move);
        }
    }
    report->corners = corners.count;
    ARRAY_FREE(&corners);
    if (report->smoothed == 0 && report->warnings.count == 0 &&
        artwork->request->handles != HANDLES_REMOVE)
        report->idleness = find_idleness(artwork);
    return ok;
}
