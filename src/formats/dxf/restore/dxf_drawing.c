#include "formats/dxf/restore/dxf_drawing.h"

#include "base/platform/memory.h"
#include "engine/drawing/limits.h"
#include "engine/pipeline/smooth.h"
#include "formats/cutting/cuts.h"
#include "formats/dxf/read/units.h"

/* Blocks that are drawn at more extreme scales are restored as if at these. */
#define LEAST_SCALE 1e-9
#define MOST_SCALE 1e9

static double scale_of(const DxfBlock *block) {
    return block->scale > 0 ? clamp(block->scale, LEAST_SCALE, MOST_SCALE) : 1;
}

/* One row's path so far. */
typedef struct {
    DxfDrawing *dxf;
    Row *row;
    Path path, piece;
    double meeting; /* ends this close meet already */
} Sewing;

static bool take_piece(Sewing *sewing, uint32_t index) {
    const Member *member = &sewing->dxf->rows.members.items[index];
    const Path own = entity_path(sewing->dxf->document, member_entity(sewing->dxf, index));
    const Remnant *remnant =
        member->state == STRAND_WHOLE ? NULL : rows_remnant(&sewing->dxf->rows, member->entity);
    Path *piece = &sewing->piece;
    path_clear(piece);
    if (remnant && member->state == STRAND_TRIMMED)
        return path_add(piece, VERB_MOVE, &remnant->ends[member->reversed]) &&
               path_add(piece, VERB_LINE, &remnant->ends[!member->reversed]);
    PathPlace end = {1, 1};
    while (end.verb < own.verbs.count && own.verbs.items[end.verb] != VERB_CLOSE &&
           (!remnant || end.verb <= remnant->edges))
        end = path_next(&own, end);
    return path_add(piece, VERB_MOVE, &own.points.items[member->reversed ? end.point - 1 : 0]) &&
           (member->reversed ? path_append_reversed : path_append)(piece, &own, (PathPlace){1, 1},
                                                                   end);
}

/* Brings the path to `*start`, which `next` leaves from. A line yields; two curves get a bridge. */
static bool meet(Sewing *sewing, Point *start, Verb next, Portion *before, Portion *after) {
    Path *path = &sewing->path;
    Point *end = &ARRAY_LAST(&path->points);
    const bool apart = point_distance(*end, *start) > sewing->meeting;
    sewing->row->mended |= apart;
    if (ARRAY_LAST(&path->verbs) == VERB_LINE &&
        (next != VERB_LINE || start == path->points.items)) {
        *end = *start;
        before->moved |= apart;
    } else if (next == VERB_LINE || !apart) {
        *start = *end;
        after->moved |= apart;
    } else {
        return path_add(path, VERB_LINE, &(Point){start->x, start->y});
    }
    return true;
}

static bool sew_row(Sewing *sewing) {
    const Row *row = sewing->row;
    const Member *members = sewing->dxf->rows.members.items;
    Portion *portions = sewing->dxf->portions.items;
    Path *path = &sewing->path;
    Path *piece = &sewing->piece;
    const uint32_t last = row->first + row->count - 1;
    path_clear(path);
    for (uint32_t i = row->first; i <= last; i++) {
        portions[i] = (Portion){.moved = members[i].state != STRAND_WHOLE};
        sewing->row->mended |= portions[i].moved;
        if (!take_piece(sewing, i) ||
            !(i == row->first ? path_add(path, VERB_MOVE, piece->points.items)
                              : meet(sewing, piece->points.items, piece->verbs.items[1],
                                     &portions[i - 1], &portions[i])) ||
            !path_append(path, piece, (PathPlace){1, 1}, path_end(piece)))
            return false;
        portions[i].end = (uint32_t)path->verbs.count;
        portions[i].edges = (piece->verbs.count - 1) & INT32_MAX;
    }
    if (!path->points.items || !path->verbs.items)
        return false;
    if (members[last].loop && !meet(sewing, path->points.items, path->verbs.items[1],
                                    &portions[last], &portions[row->first]))
        return false;
    return !point_equal(*path->points.items, ARRAY_LAST(&path->points)) ||
           path_add(path, VERB_CLOSE, NULL);
}

static bool add_shape(Sewing *sewing, const DxfBlock *block, Shape *shape) {
    DxfDrawing *dxf = sewing->dxf;
    const Row *row = sewing->row;
    const Entity *first = member_entity(dxf, row->first);
    const double scale = scale_of(block);
    *shape = (Shape){
        .to_page = affine_scaling(scale, scale),
        .space = first->plane,
        .method = dxf->request->method,
        .free_start = row->count > 1,
        .fixed = first->freedom == FREEDOM_NONE || block->is_generated ||
                 (row->count == 1 && (first->kind == ENTITY_ARC || first->kind == ENTITY_CIRCLE))};
    for (uint32_t i = row->first; i < row->first + row->count; i++) {
        const Entity *entity = member_entity(dxf, i);
        if (entity->kind <= ENTITY_POLYLINE && entity->decimals > shape->decimals)
            shape->decimals = entity->decimals;
    }
    sewing->meeting = MEETING_MM / 2 * dxf_millimetre(dxf, shape);
    if (!sew_row(sewing) || !path_keep(&sewing->path, &dxf->arena, &shape->path))
        return false;
    sewing->row->path = shape->path;
    shape->fixed = shape->fixed || shape_strain(shape, &dxf->drawing.settings) != STRAIN_NONE;
    return true;
}

static bool find_rows(DxfDrawing *dxf) {
    const DxfDocument *document = dxf->document;
    Settings *settings = &dxf->drawing.settings;
    double bridged = 0;
    for (size_t b = 0; b < document->blocks.count; b++) {
        const DxfBlock *block = &document->blocks.items[b];
        const double scale = scale_of(block);
        uint32_t first = (uint32_t)dxf->rows.members.count;
        if (!rows_find(document, block,
                       (JoinLimits){dxf_length(dxf, dxf->request->join_reach) / scale,
                                    settings->max_move / scale, dxf->request->joins},
                       &dxf->rows))
            return false;
        bridged = greater(bridged, dxf->rows.bridged * scale);
        for (uint32_t i = first; i < dxf->rows.members.count; i++) {
            const Member *member = &dxf->rows.members.items[i];
            if (member->last && member->state != STRAND_DROPPED &&
                !ARRAY_PUSH(
                    &dxf->sources,
                    (Row){.first = first, .count = i + 1 - first, .chosen = !block->is_generated}))
                return false;
            first = member->last ? i + 1 : first;
        }
        dxf->block_shapes[b + 1] = dxf->sources.count;
    }
    settings->max_move -= settings->max_move > 0 ? bridged : 0;
    return true;
}

static bool make_shapes(DxfDrawing *dxf) {
    Drawing *drawing = &dxf->drawing;
    Sewing sewing = {.dxf = dxf};
    drawing->shapes = memory_allocate((dxf->sources.count + 1) * sizeof(Shape));
    bool ok = drawing->shapes && ARRAY_RESERVE(&dxf->portions, dxf->rows.members.count + 1);
    for (size_t b = 0; ok && b < dxf->document->blocks.count; b++) {
        while (ok && drawing->shape_count < dxf->block_shapes[b + 1]) {
            sewing.row = &dxf->sources.items[drawing->shape_count];
            ok = add_shape(&sewing, &dxf->document->blocks.items[b],
                           &drawing->shapes[drawing->shape_count++]);
        }
    }
    path_free(&sewing.path);
    path_free(&sewing.piece);
    return ok;
}

bool dxf_drawing_make(DxfDrawing *dxf, const DxfDocument *document, const Request *request) {
    *dxf = (DxfDrawing){.document = document,
                        .request = request,
                        .pixels_per_unit =
                            request->unit.value > 0
                                ? request->unit.value
                                : PIXELS_PER_MM * unit_of_code(document->units).millimetres,
                        .block_shapes = calloc(document->blocks.count + 1, sizeof(size_t)),
                        .drawing.settings = request->settings};
    Settings *settings = &dxf->drawing.settings;
    settings->tolerance = dxf_length(dxf, request->tolerance);
    settings->denoise = dxf_length(dxf, request->denoise);
    settings->max_move = dxf_length(dxf, request->max_move);
    settings->unrounded = settings->precision == NOT_SET;
    return dxf->block_shapes && find_rows(dxf) && make_shapes(dxf);
}

void dxf_drawing_free(DxfDrawing *dxf) {
    ARRAY_FREE(&dxf->rows.members);
    ARRAY_FREE(&dxf->rows.remnants);
    ARRAY_FREE(&dxf->portions);
    ARRAY_FREE(&dxf->sources);
    free(dxf->block_shapes);
    free(dxf->drawing.shapes);
    drawing_free(&dxf->drawing);
    arena_free(&dxf->arena);
}
