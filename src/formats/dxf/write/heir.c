#include "formats/dxf/write/heir.h"

#include "formats/dxf/read/figure.h"

enum { DASHES_RUN_ON = 128 };

/* Without any comment before it. */
static void copy_group(GroupText *out, Group group) {
    if (value_type(group.code) == VALUE_STRING || out->dialect.codes == CODES_TEXT)
        put_slice(out, group.code, group.value);
    else
        put_bytes(out, group.code, group.value);
}

static uint64_t begin_heir(EntityPen *pen, const char *type, uint64_t owner) {
    Heir *heir = (Heir *)pen;
    GroupReader groups = entity_groups(heir->document, heir->model);
    Group group;
    uint64_t handle = 0;
    bool in_ties = false;
    put(pen->out, 0, type);
    group_take(&groups, &group);
    while (group_take(&groups, &group) && group.code != 0 && group.code < CODE_FIRST_EXTENDED) {
        const bool is_tie = in_ties || group.code == 102;
        in_ties = group.code == 102 ? slice_find(group.value, "{") != NULL : in_ties;
        if (group.code == 5)
            handle = heir->inherits ? group_handle(group) : (*heir->next_handle)++;
        if (group.code == 5 && !heir->inherits)
            put_handle(pen->out, 5, handle);
        else if (group.code == 330 && !is_tie && owner != 0)
            put_handle(pen->out, 330, owner);
        else if (is_tie ? heir->inherits
                        : group.code == 5 || group.code == 330 || code_is_style(group.code) ||
                              group_is(group, 100, "AcDbEntity"))
            copy_group(pen->out, group);
    }
    heir->inherits = false;
    return handle;
}

bool heir_take_after(Heir *heir, const Entity *model) {
    const GroupReader whole = entity_groups(heir->document, model);
    GroupReader groups = whole;
    Fields fields;
    Body body;
    if (!fields_take(&groups, &fields) ||
        !entity_figure(heir->document, model, &heir->scratch, &body))
        return false;
    const bool is_polyline = model->kind == ENTITY_LWPOLYLINE || model->kind == ENTITY_POLYLINE;
    heir->model = model;
    heir->pen = (EntityPen){begin_heir,
                            heir->pen.out,
                            .form = model->kind == ENTITY_POLYLINE ? FORM_POLYLINE
                                    : is_polyline                  ? FORM_LWPOLYLINE
                                                                   : FORM_LOOSE,
                            .runs_dashes_on = is_polyline && field_has_flag(&fields, DASHES_RUN_ON),
                            .height = body.height,
                            .thickness = body.thickness,
                            .width = body.width};
    GroupReader own = {whole.dialect, slice_between(whole.rest.start, groups.rest.start)};
    for (Group group; !heir->pen.extended.start && group_take(&own, &group);) {
        heir->pen.has_subclasses |= group.code == 100;
        if (group.code >= CODE_FIRST_EXTENDED)
            heir->pen.extended = slice_between(group.start, groups.rest.start);
    }
    return true;
}
