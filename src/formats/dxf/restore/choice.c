#include "formats/dxf/restore/choice.h"

#include "formats/dxf/groups/decode.h"

#include <strings.h>

typedef struct {
    const DxfDrawing *dxf;
    bool *found; /* for each of the ids, and then of the skips */
    Text name;
} Choosing;

typedef struct {
    bool named, skipped;
} Choice;

static Slice name_at(const Request *request, size_t index) {
    return index < request->ids.count ? request->ids.items[index]
                                      : request->skips.items[index - request->ids.count];
}

static void match(Choosing *choosing, Slice raw, uint64_t handle, const Entity *entity,
                  Choice *choice) {
    const Request *request = choosing->dxf->request;
    Text *name = &choosing->name;
    name->count = 0;
    text_add_decoded(name, raw, choosing->dxf->document->code_page);
    for (size_t i = 0; i < request->ids.count + request->skips.count; i++) {
        const Slice wanted = name_at(request, i);
        if ((handle != 0 && group_handle((Group){.value = wanted}) == handle) ||
            (entity && name_is_place(wanted, entity->start)) ||
            (name->count > 0 && wanted.length == name->count &&
             strncasecmp(wanted.start, name->items, name->count) == 0))
            choosing->found[i] = *(i < request->ids.count ? &choice->named : &choice->skipped) =
                true;
    }
}

static void choose_in_block(Choosing *choosing, size_t block) {
    const DxfDrawing *dxf = choosing->dxf;
    Choice all = {.named = dxf->request->ids.count == 0};
    match(choosing, dxf->document->blocks.items[block].name, 0, NULL, &all);
    for (size_t i = dxf->block_shapes[block]; i < dxf->block_shapes[block + 1]; i++) {
        const Row *row = &dxf->sources.items[i];
        Choice own = all;
        for (uint32_t member = row->first; member < row->first + row->count; member++) {
            const Fields fields = entity_fields(dxf->document, member_entity(dxf, member));
            match(choosing, fields.layer, fields.handle, member_entity(dxf, member), &own);
        }
        dxf->sources.items[i].chosen &= own.named && !own.skipped;
        dxf->drawing.shapes[i].fixed |= !own.named || own.skipped;
    }
}

bool shapes_choose(DxfDrawing *dxf, Problem *problem) {
    const DxfDocument *document = dxf->document;
    const size_t count = dxf->request->ids.count + dxf->request->skips.count;
    if (count == 0)
        return true;
    Choosing choosing = {dxf, calloc(count, sizeof(bool)), {0}};
    bool ok = choosing.found != NULL;
    for (size_t i = 0; ok && i < document->layer_names.count; i++)
        match(&choosing, document->layer_names.items[i].name, 0, NULL, &(Choice){0});
    for (size_t i = 0; ok && i < document->blocks.count; i++)
        choose_in_block(&choosing, i);
    ok = (ok && !choosing.name.failed) || problem_no_memory(problem);
    for (size_t i = 0; ok && choosing.found && i < count; i++) {
        const Slice name = name_at(dxf->request, i);
        ok =
            choosing.found[i] ||
            problem_set(problem, 0, "no layer, block or handle of an outline is \"%.*s\"; check %s",
                        (int)size_min(name.length, 100), name.start,
                        i < dxf->request->ids.count ? "--id" : "--skip");
    }
    free(choosing.found);
    text_free(&choosing.name);
    return ok;
}
