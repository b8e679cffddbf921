#include "formats/dxf/read/inserts.h"

#include "formats/dxf/groups/decode.h"

enum { DEEPEST_NESTING = 100 };

static double or_one(double value) {
    return value == 0 ? 1 : value;
}

Insert insert_of(const DxfDocument *document, const Entity *entity, const Fields *fields) {
    const Named *named = names_find(&document->block_names, fields->name);
    const double facing = fields_facing(fields);
    Insert insert = {named && facing != 0 ? named->index : NO_BLOCK, affine_identity(),
                     .counts = {1, 1}};
    if (insert.block == NO_BLOCK ||
        (entity->kind != ENTITY_INSERT && !slice_is_any_case(fields->type, "ACAD_TABLE")))
        return insert;
    const bool is_insert = entity->kind == ENTITY_INSERT;
    const Affine frame = affine_compose(affine_scaling(facing, 1),
                                        affine_compose(affine_translation(field_point(fields, 10)),
                                                       affine_rotation(fields->of[50] * DEGREE)));
    const Affine scaling = is_insert
                               ? affine_scaling(or_one(fields->of[41]), or_one(fields->of[42]))
                               : affine_identity();
    insert.map = affine_compose(
        affine_compose(frame, scaling),
        affine_translation(point_scale(document->blocks.items[insert.block].base, -1)));
    for (int axis = 0; is_insert && axis < 2; axis++) {
        const double step = fields->of[44 + axis];
        insert.steps[axis] = affine_vector(&frame, axis ? (Point){0, step} : (Point){step, 0});
        insert.counts[axis] = step == 0 ? 1 : (size_t)clamp(fields->of[70 + axis], 1, INT16_MAX);
    }
    return insert;
}

typedef enum __attribute__((packed)) { BLOCK_UNSEEN, BLOCK_OPEN, BLOCK_DONE } Visit;

typedef struct {
    uint32_t outer, inner;
    double scale;
} Nesting;

typedef struct {
    DxfDocument *document;
    Visit *visits;
    int *depths;                /* of the blocks inside each */
    ARRAY_OF(Nesting) nestings; /* those in a block come before those of it */
    Problem *problem;
} BlockWalk;

static bool refuse_cycle(const BlockWalk *walk, const Entity *entity, Slice raw) {
    const DxfDocument *document = walk->document;
    Text name = {0};
    text_add_decoded(&name, (Slice){raw.start, size_min(raw.length, 60)}, document->code_page);
    if (text_string(&name))
        problem_set(walk->problem, dxf_line_of(document, document->file.start + entity->start),
                    "the block \"%s\" inserts itself, so it cannot be drawn; remove that INSERT",
                    name.items);
    text_free(&name);
    return problem_no_memory(walk->problem);
}

static bool visit(BlockWalk *walk, uint32_t index, int depth) {
    const DxfDocument *document = walk->document;
    const DxfBlock *block = &document->blocks.items[index];
    walk->visits[index] = BLOCK_OPEN;
    for (uint32_t i = block->first; i < block->end; i++) {
        const Entity *entity = &document->entities.items[i];
        GroupReader groups = entity_groups(document, entity);
        Fields fields;
        if ((entity->kind != ENTITY_INSERT && entity->kind != ENTITY_DIMENSION) ||
            !fields_take(&groups, &fields))
            continue;
        const Insert insert = insert_of(document, entity, &fields);
        if (insert.block == NO_BLOCK)
            continue;
        if (walk->visits[insert.block] == BLOCK_OPEN)
            return refuse_cycle(walk, entity, fields.name);
        if (depth + walk->depths[insert.block] >= DEEPEST_NESTING)
            return problem_set(walk->problem, 0,
                               "blocks are nested more than %d deep; explode some of them",
                               DEEPEST_NESTING);
        if (walk->visits[insert.block] == BLOCK_UNSEEN && !visit(walk, insert.block, depth + 1))
            return false;
        if (walk->depths[index] <= walk->depths[insert.block])
            walk->depths[index] = walk->depths[insert.block] + 1;
        if (!ARRAY_PUSH(&walk->nestings,
                        (Nesting){index, insert.block, affine_stretch(&insert.map).major}))
            return problem_no_memory(walk->problem);
    }
    walk->visits[index] = BLOCK_DONE;
    return true;
}

bool blocks_measure(DxfDocument *document, Problem *problem) {
    DxfBlock *blocks = document->blocks.items;
    const size_t count = document->blocks.count;
    BlockWalk walk = {document, calloc(count + 1, sizeof(Visit)), calloc(count + 1, sizeof(int)),
                      .problem = problem};
    bool ok = walk.visits && walk.depths;
    for (uint32_t i = 0; ok && i < count; i++) {
        blocks[i].scale = blocks[i].is_model;
        ok = walk.visits[i] == BLOCK_DONE || visit(&walk, i, 0);
    }
    for (size_t i = walk.nestings.count; ok && i-- > 0;) {
        const Nesting *nesting = &walk.nestings.items[i];
        blocks[nesting->inner].scale =
            greater(blocks[nesting->inner].scale, blocks[nesting->outer].scale * nesting->scale);
    }
    free(walk.visits);
    free(walk.depths);
    ARRAY_FREE(&walk.nestings);
    return ok || problem_no_memory(problem);
}
