#include "formats/dxf/restore/outlines.h"

#include "formats/dxf/groups/decode.h"
#include "formats/dxf/groups/palette.h"
#include "formats/dxf/read/inserts.h"
#include "formats/dxf/read/label.h"
#include "formats/dxf/read/units.h"

/* What the copies of blocks may add, in segments. Each outline, word or insert counts for more. */
#define MOST_COPIED 2e7
#define COST_OF_ITEM 20

typedef struct {
    const DxfDrawing *dxf;
    Outlines *outlines;
    uint32_t *layers; /* for each of the document's, its place among the outlines'; or 0 */
    Names undeclared; /* layers that no table lists */
    double allowance;
    Text text;
    Path part;
} ModelWalk;

/* How one entity is drawn, and what a block that it inserts inherits. */
typedef struct {
    Affine to_pixels;
    Slice layer;
    Colour colour;
    bool hidden, is_remark, is_copy;
} Look;

static Look look_of(const DxfDocument *document, const Fields *fields, const Look *outer) {
    Look look = *outer;
    look.layer = slice_is(fields->layer, "0") ? outer->layer : fields->layer;
    const Named *named = names_find(&document->layer_names, look.layer);
    const DxfLayer layer = named ? document->layers.items[named->index] : (DxfLayer){0};
    const double index = fields->of[FIELD_COLOUR];
    if (index != COLOUR_BY_BLOCK || fields->true_colour >= 0)
        look.colour = index == COLOUR_BY_LAYER && fields->true_colour < 0
                          ? layer.colour
                          : palette_colour(index, fields->true_colour);
    look.hidden = layer.hidden || fields->of[FIELD_INVISIBLE] != 0;
    return look;
}

static bool keep_text(ModelWalk *walk, Slice *kept) {
    *kept = (Slice){walk->text.count > 0 ? ARENA_COPY(&walk->outlines->arena, &walk->text) : "",
                    walk->text.count};
    walk->text.count = 0;
    return kept->start && !walk->text.failed;
}

static bool number_layer(ModelWalk *walk, Slice name, uint32_t *number) {
    const DxfDocument *document = walk->dxf->document;
    const Named *declared = names_find(&document->layer_names, name);
    const Named *seen = declared ? NULL : names_find(&walk->undeclared, name);
    *number = declared ? walk->layers[declared->index] : seen ? seen->index : 0;
    if (*number > 0 || slice_is(name, "0"))
        return true;
    Slice label;
    *number = (uint32_t)walk->outlines->layers.count;
    text_add_decoded(&walk->text, declared ? declared->name : name, document->code_page);
    if (declared)
        walk->layers[declared->index] = *number;
    return keep_text(walk, &label) && ARRAY_PUSH(&walk->outlines->layers, label) &&
           (declared || names_add(&walk->undeclared, (Named){name, *number}));
}

static bool charge(ModelWalk *walk, const Look *look, size_t cost) {
    walk->allowance -= look->is_copy ? (double)(cost + COST_OF_ITEM) : 0;
    return walk->allowance >= 0;
}

/* Where joining has mended a row that stays as it was, the file still has the gaps. */
static bool add_row(ModelWalk *walk, size_t index, const Look *outer) {
    const DxfDrawing *dxf = walk->dxf;
    const Row *row = &dxf->sources.items[index];
    const Shape *shape = &dxf->drawing.shapes[index];
    const Fields fields = entity_fields(dxf->document, member_entity(dxf, row->first));
    const Look look = look_of(dxf->document, &fields, outer);
    const bool is_new = row->result.verbs.count > 0;
    Outline outline = {is_new ? row->result : row->path, look.to_pixels, look.colour,
                       .is_remark = look.is_remark, .shape = shape};
    if (!charge(walk, &look, shape->path.verbs.count + outline.path.verbs.count) ||
        (!look.hidden && !number_layer(walk, look.layer, &outline.layer)))
        return false;
    const bool in_parts = row->mended && !is_new;
    for (uint32_t i = 0; !look.hidden && i < (in_parts ? row->count : 1); i++) {
        if (in_parts && !(entity_figure(dxf->document, member_entity(dxf, row->first + i),
                                        &walk->part, &(Body){0}) &&
                          path_keep(&walk->part, &walk->outlines->arena, &outline.path)))
            return false;
        if (!ARRAY_PUSH(&walk->outlines->list, outline))
            return false;
        outline.shape = NULL;
    }
    return true;
}

static bool add_label(ModelWalk *walk, const Entity *entity, const Fields *fields,
                      const Look *look) {
    Label label = label_of(walk->dxf->document, entity, fields, &walk->text);
    label.to_pixels = affine_compose(look->to_pixels, label.to_pixels);
    label.colour = look->colour;
    return keep_text(walk, &label.text) &&
           (label.text.length == 0 || !affine_is_regular(&label.to_pixels) ||
            ARRAY_PUSH(&walk->outlines->labels, label));
}

static bool visit(ModelWalk *walk, size_t block, const Look *outer);

static bool add_insert(ModelWalk *walk, const Entity *entity, const Fields *fields,
                       const Look *own) {
    const Insert insert = insert_of(walk->dxf->document, entity, fields);
    Look look = *own;
    look.is_copy = true;
    look.is_remark |= entity->kind == ENTITY_DIMENSION;
    walk->outlines->losses[LOSS_OTHER] += insert.block == NO_BLOCK;
    for (size_t i = 0; insert.block != NO_BLOCK && i < insert.counts[0] * insert.counts[1]; i++) {
        const size_t row = i / insert.counts[0];
        const Point shift = point_step(point_scale(insert.steps[0], (double)(i % insert.counts[0])),
                                       insert.steps[1], (double)row);
        look.to_pixels =
            affine_compose(own->to_pixels, affine_compose(affine_translation(shift), insert.map));
        const Affine *m = &look.to_pixels;
        const bool fits =
            affine_is_regular(m) &&
            fabs(m->a) + fabs(m->b) + fabs(m->c) + fabs(m->d) + fabs(m->e) + fabs(m->f) < 1e30;
        if (!charge(walk, &look, 0) || (fits && !visit(walk, insert.block, &look)))
            return false;
    }
    return true;
}

static bool visit(ModelWalk *walk, size_t block, const Look *outer) {
    const DxfDocument *document = walk->dxf->document;
    const DxfBlock *own = &document->blocks.items[block];
    for (size_t i = walk->dxf->block_shapes[block]; i < walk->dxf->block_shapes[block + 1]; i++)
        if (!add_row(walk, i, outer))
            return false;
    if (!charge(walk, outer, own->end - own->first))
        return false;
    for (uint32_t i = own->first; i < own->end; i++) {
        const Entity *entity = &document->entities.items[i];
        if (entity->kind < ENTITY_INSERT && !entity->unread)
            continue;
        const Fields fields = entity_fields(document, entity);
        const Look look = look_of(document, &fields, outer);
        const bool is_text = entity->kind == ENTITY_TEXT || entity->kind == ENTITY_MTEXT;
        const bool inserts = entity->kind == ENTITY_INSERT || entity->kind == ENTITY_DIMENSION;
        if (!charge(walk, &look, (entity->end - entity->start) / COST_OF_ITEM))
            return false;
        if (look.hidden)
            continue;
        if (!(is_text ? add_label(walk, entity, &fields, &look)
                      : !inserts || add_insert(walk, entity, &fields, &look)))
            return false;
        walk->outlines->losses[LOSS_OTHER] +=
            !is_text && !inserts && !look.is_remark &&
            !slice_is_among(fields.type, slice_of("ATTDEF VIEWPORT"));
    }
    return true;
}

OutlinesResult dxf_outlines_find(const DxfDrawing *dxf, Outlines *outlines) {
    const DxfDocument *document = dxf->document;
    const double scale = dxf->pixels_per_unit;
    const Look sheet = {.to_pixels = affine_scaling(scale, -scale), .layer = slice_of("0")};
    *outlines = (Outlines){.pixels_per_unit = scale,
                           .keeps_unit = true,
                           .unit_is_known = dxf->request->unit.value > 0 ||
                                            unit_of_code(document->units).code != UNITS_NONE};
    outlines->losses[LOSS_FIT_POINTS] = document->guessed;
    ModelWalk walk = {dxf, outlines, calloc(document->layers.count + 1, sizeof(uint32_t)),
                      .allowance = MOST_COPIED + (double)document->file.length};
    bool ok = walk.layers && ARRAY_PUSH(&outlines->layers, slice_of(""));
    for (size_t i = 0; ok && i < document->blocks.count; i++)
        ok = !document->blocks.items[i].is_model || visit(&walk, i, &sheet);
    free(walk.layers);
    ARRAY_FREE(&walk.undeclared);
    text_free(&walk.text);
    path_free(&walk.part);
    return ok ? OUTLINES_FOUND : walk.allowance < 0 ? OUTLINES_TOO_MANY : OUTLINES_NO_MEMORY;
}
