#include "formats/dxf/write/splice.h"

#include "engine/topology/pointset.h"
#include "formats/cutting/cuts.h"
#include "formats/dxf/restore/survivors.h"
#include "formats/dxf/write/heir.h"

enum { MOST_DECIMALS = 15 };

typedef enum __attribute__((packed)) { ENTITY_STAYS, ENTITY_GOES, ENTITY_HAS_HEIR } EntityFate;

/* New text, in place of the old from `start` up to `end`. */
typedef struct {
    uint32_t start, end;
    size_t first, count;
} Patch;

typedef struct {
    const DxfDrawing *dxf;
    Spliced *spliced;
    EntityFate *fates;
    ARRAY_OF(Patch) patches;
    uint64_t next_handle;
    Heir heir;
    Survivors survivors;
    double tolerance; /* of the shape in hand */
    Path span;
    Toolpath toolpath;
    Problem *problem;
} Splicing;

/* Writes the span after the member's entity, or in its place. */
static bool write_span(Splicing *s, const Shape *shape, uint32_t member) {
    const DxfDrawing *dxf = s->dxf;
    const Entity *model = member_entity(dxf, member);
    EntityFate *fate = &s->fates[model - dxf->document->entities.items];
    const Settings *settings = &dxf->drawing.settings;
    const Fineness fineness = {settings->tolerance / shape->to_page.a, dxf_millimetre(dxf, shape),
                               s->tolerance};
    const size_t first = s->spliced->added.text.count;
    if (!heir_take_after(&s->heir, model) ||
        !contour_read(&s->toolpath.contour, &s->span, (PathPlace){0, 0},
                      &(Affine){1, 0, 0, 1, 0, 0}, fineness))
        return false;
    const bool may_be_circle = model->freedom == FREEDOM_FULL && s->heir.pen.width == 0;
    if (!toolpath_make(&s->toolpath,
                       settings->emit == EMIT_LINES || settings->levels != NOT_SET ? SHAPES_LINES
                       : may_be_circle                                             ? SHAPES_CIRCLES
                                                                                   : SHAPES_ARCS,
                       s->problem))
        return false;
    s->heir.inherits = *fate == ENTITY_GOES;
    s->heir.pen.decimals = shape->decimals < MOST_DECIMALS ? shape->decimals : MOST_DECIMALS;
    *fate = *fate == ENTITY_GOES ? ENTITY_HAS_HEIR : *fate;
    entities_write(&s->heir.pen, &s->toolpath);
    return ARRAY_PUSH(&s->patches,
                      (Patch){model->end, model->end, first, s->spliced->added.text.count - first});
}

/* A span is a run of edges that need new entities. In a loop the first may go on from the last. */
static bool write_spans(Splicing *s, const Shape *shape, const Row *row) {
    const Path *path = &row->result;
    const bool *is_new = s->survivors.is_new.items;
    const bool loop = ARRAY_LAST(&path->verbs) == VERB_CLOSE;
    const uint32_t end = (uint32_t)path->verbs.count - loop;
    PathPlace at = {1, 1};
    while (loop && at.verb < end && is_new[at.verb])
        at = path_next(path, at);
    uint32_t member = 0;
    path_clear(&s->span);
    for (uint32_t step = 1; step < end; step++, at = path_next(path, at)) {
        at = at.verb == end ? (PathPlace){1, 1} : at;
        const uint32_t own = s->survivors.members.items[at.verb];
        if (is_new[at.verb] && (s->span.verbs.count == 0 || s->survivors.stays.items[member]))
            member = own;
        if (is_new[at.verb] &&
            !((s->span.verbs.count > 0 ||
               path_add(&s->span, VERB_MOVE, &path->points.items[at.point - 1])) &&
              path_append(&s->span, path, at, path_next(path, at))))
            return false;
        if (s->span.verbs.count > 0 && (!is_new[at.verb] || step + 1 == end)) {
            if (!write_span(s, shape, row->first + member))
                return false;
            path_clear(&s->span);
        }
    }
    return true;
}

static bool splice_shape(Splicing *s, size_t index) {
    const Row *row = &s->dxf->sources.items[index];
    if (!survivors_find(s->dxf, index, &s->survivors))
        return false;
    for (uint32_t i = 0; i < row->count; i++)
        if (!s->survivors.stays.items[i])
            s->fates[s->dxf->rows.members.items[row->first + i].entity] = ENTITY_GOES;
    s->tolerance = row->tolerance;
    return write_spans(s, &s->dxf->drawing.shapes[index], row);
}

static bool find_middle(Splicing *s, uint32_t member, Site *middle) {
    const Entity *entity = member_entity(s->dxf, member);
    if (!entity_figure(s->dxf->document, entity, &s->span, &(Body){0}))
        return false;
    *middle =
        (Site){point_mix(*s->span.points.items, ARRAY_LAST(&s->span.points), 0.5), entity->style};
    return true;
}

/* Unless --join is given, debris goes only with the entity that it repeats. */
static bool drop_debris(Splicing *s) {
    const DxfDrawing *dxf = s->dxf;
    const Member *members = dxf->rows.members.items;
    const bool all =
        dxf->request->joins && dxf->request->ids.count + dxf->request->skips.count == 0;
    size_t debris = 0;
    size_t gone = 0;
    for (size_t i = 0; i < dxf->rows.members.count; i++) {
        debris += members[i].state == STRAND_DROPPED;
        gone += s->fates[members[i].entity] != ENTITY_STAYS;
    }
    if (debris == 0)
        return true;
    PointSet middles = {0};
    Site middle;
    bool ok = pointset_begin(
        &middles, gone + 1,
        greater(dxf->rows.rounding, MEETING_MM * PIXELS_PER_MM / dxf->pixels_per_unit));
    for (uint32_t i = 0; ok && i < dxf->rows.members.count; i++)
        if (s->fates[members[i].entity] != ENTITY_STAYS && (ok = find_middle(s, i, &middle)))
            pointset_number(&middles, middle);
    for (uint32_t i = 0; ok && i < dxf->rows.members.count; i++)
        if (members[i].state == STRAND_DROPPED && (ok = find_middle(s, i, &middle)) &&
            (all || pointset_has(&middles, middle)))
            s->fates[members[i].entity] = ENTITY_GOES;
    pointset_free(&middles);
    return ok;
}

static bool patch_rest(Splicing *s) {
    const DxfDocument *document = s->dxf->document;
    for (size_t i = 0; i < document->entities.count; i++) {
        const uint32_t start = document->entities.items[i].start;
        while (s->fates[i] == ENTITY_GOES && i + 1 < document->entities.count &&
               s->fates[i + 1] != ENTITY_STAYS &&
               document->entities.items[i].end == document->entities.items[i + 1].start)
            i++;
        if (s->fates[i] != ENTITY_STAYS &&
            !ARRAY_PUSH(&s->patches, (Patch){start, document->entities.items[i].end, 0, 0}))
            return false;
    }
    if (s->next_handle == document->next_handle || !document->handle_seed.start)
        return true;
    Text *text = &s->spliced->added.text;
    const uint32_t start = (uint32_t)(document->handle_seed.start - document->file.start);
    const size_t first = text->count;
    text_format(text, "%llX", (unsigned long long)s->next_handle);
    return ARRAY_PUSH(&s->patches, (Patch){start, start + (uint32_t)document->handle_seed.length,
                                           first, text->count - first});
}

static int compare_patches(const void *a, const void *b) {
    const Patch *x = a;
    const Patch *y = b;
    return x->start != y->start ? (x->start < y->start ? -1 : 1)
           : x->end != y->end   ? (x->end < y->end ? -1 : 1)
                                : (x->first > y->first) - (x->first < y->first);
}

static bool add_piece(Slices *pieces, const char *text, size_t first, size_t count) {
    return count == 0 || ARRAY_PUSH(pieces, (Slice){text + first, count});
}

static bool apply_patches(Splicing *s) {
    const Slice file = s->dxf->document->file;
    Slices *pieces = &s->spliced->pieces;
    size_t done = 0;
    ARRAY_SORT(&s->patches, compare_patches);
    for (size_t i = 0; i < s->patches.count; i++) {
        const Patch *patch = &s->patches.items[i];
        if (!add_piece(pieces, file.start, done, patch->start - done) ||
            !add_piece(pieces, s->spliced->added.text.items, patch->first, patch->count))
            return false;
        done = patch->end;
    }
    return add_piece(pieces, file.start, done, file.length - done);
}

bool dxf_splice(const DxfDrawing *dxf, Spliced *spliced, Problem *problem) {
    const DxfDocument *document = dxf->document;
    *spliced = (Spliced){.added.dialect = document->dialect};
    Splicing s = {dxf, spliced, calloc(document->entities.count + 1, sizeof(EntityFate)),
                  .next_handle = document->next_handle, .problem = problem};
    s.heir =
        (Heir){.pen.out = &spliced->added, .document = document, .next_handle = &s.next_handle};
    bool ok = s.fates != NULL;
    for (size_t i = 0; ok && i < dxf->sources.count; i++)
        ok = dxf->sources.items[i].result.verbs.count == 0 || splice_shape(&s, i);
    ok =
        ok && drop_debris(&s) && patch_rest(&s) && !spliced->added.text.failed && apply_patches(&s);
    free(s.fates);
    ARRAY_FREE(&s.patches);
    path_free(&s.heir.scratch);
    survivors_free(&s.survivors);
    path_free(&s.span);
    toolpath_free(&s.toolpath);
    return ok || problem_no_memory(problem);
}
