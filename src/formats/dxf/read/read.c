#include "formats/dxf/read/read.h"

#include "engine/topology/pointset.h"
#include "engine/verdict/digits.h"
#include "formats/dxf/groups/palette.h"
#include "formats/dxf/read/figure.h"
#include "formats/dxf/read/inserts.h"
#include "formats/dxf/read/scan.h"

/* Heights and widths are compared in steps of this. */
#define BODY_STEP 1e-5

enum { LAYER_FROZEN = 1, BLOCK_EXTERNAL = 4 };

typedef struct {
    DxfDocument *document;
    GroupReader groups;
    Referred referred;
    bool in_block; /* the last of the document's takes the entities */
} Reading;

static bool is_dwg(Slice file) {
    return file.length >= 6 && slice_take(&file, "AC10") && char_is_digit(file.start[0]) &&
           char_is_digit(file.start[1]);
}

bool dxf_detect(Slice file) {
    return is_dwg(file) || dialect_detect(file, &(Dialect){0}, &(Slice){0});
}

static EntityKind kind_of(Slice type) {
    static const char *const types[ENTITY_UNKNOWN] = {
        "LINE",
        "LWPOLYLINE",
        "POLYLINE",
        "ARC",
        "CIRCLE",
        "ELLIPSE",
        "SPLINE",
        "INSERT",
        "DIMENSION ARC_DIMENSION LARGE_RADIAL_DIMENSION ACAD_TABLE",
        "TEXT ATTRIB",
        "MTEXT",
        ("ATTDEF HATCH IMAGE LEADER MLEADER MLINE MPOLYGON MULTILEADER OLE2FRAME OLEFRAME POINT "
         "RAY SEQEND SHAPE SOLID TOLERANCE TRACE VIEWPORT WIPEOUT XLINE"),
        ("3DFACE 3DLINE 3DSOLID BODY EXTRUDEDSURFACE HELIX LOFTEDSURFACE MESH PLANESURFACE REGION "
         "REVOLVEDSURFACE SURFACE SWEPTSURFACE")};
    EntityKind kind = 0;
    while (kind < ENTITY_UNKNOWN && !slice_is_any_case(type, types[kind]) &&
           !slice_is_among(type, slice_of(types[kind])))
        kind++;
    return kind;
}

static void read_header(DxfDocument *document, GroupReader groups) {
    Group name = {0};
    for (Group group; group_take(&groups, &group); name = group) {
        double units = 0;
        if (group_is(name, 9, "$DWGCODEPAGE"))
            document->code_page = slice_trim(group.value);
        else if (group_is(name, 9, "$HANDSEED") && group.code == 5)
            document->handle_seed = group.value;
        else if (group_is(name, 9, "$INSUNITS") &&
                 group_number(groups.dialect, group, &units, &(int){0}))
            document->units = (int)clamp(units, 0, INT16_MAX);
    }
}

static bool add_layer(DxfDocument *document, const Fields *fields) {
    const double index = fields->of[FIELD_COLOUR];
    const DxfLayer layer = {palette_colour(fabs(index), fields->true_colour),
                            index < 0 || field_has_flag(fields, LAYER_FROZEN)};
    return ARRAY_PUSH(&document->layer_names,
                      (Named){fields->name, (uint32_t)document->layers.count}) &&
           ARRAY_PUSH(&document->layers, layer);
}

static bool open_block(Reading *reading, DxfBlock block) {
    DxfDocument *document = reading->document;
    block.first = block.end = (uint32_t)document->entities.count;
    reading->in_block = true;
    return (block.is_model || ARRAY_PUSH(&document->block_names,
                                         (Named){block.name, (uint32_t)document->blocks.count})) &&
           ARRAY_PUSH(&document->blocks, block);
}

static DxfBlock block_of(const Fields *fields) {
    const Slice name = fields->name;
    const Slice stem = name.length > 0 && (*name.start == '*' || *name.start == '$')
                           ? (Slice){name.start + 1, name.length - 1}
                           : slice_of("");
    const bool numbered = stem.length > 0 && (stem.length == 1 || char_is_digit(stem.start[1]));
    return (DxfBlock){
        .name = name,
        .base = field_point(fields, 10),
        .is_model = slice_is_any_case(stem, "Model_Space"),
        .is_generated =
            (numbered && (*stem.start == 'D' || *stem.start == 'T' || *stem.start == 'X')) ||
            slice_find_any_case(stem, "Paper_Space") || field_has_flag(fields, BLOCK_EXTERNAL)};
}

static void take_vertices(GroupReader *groups) {
    Fields fields;
    for (GroupReader ahead = *groups; fields_take(&ahead, &fields); *groups = ahead) {
        if (slice_is_any_case(fields.type, "VERTEX"))
            continue;
        *groups = slice_is_any_case(fields.type, "SEQEND") ? ahead : *groups;
        return;
    }
}

static uint64_t with_measure(uint64_t digest, double measure) {
    const double steps = round(measure / BODY_STEP) + 0.0; /* which is never -0 */
    uint64_t bits = 0;
    memcpy(&bits, &steps, sizeof bits);
    return hash_pair(digest, bits);
}

static bool add_figure(Reading *reading, const Fields *fields, Entity *entity) {
    DxfDocument *document = reading->document;
    Body body;
    const FigureState state = figure_add(entity->kind, fields, entity_groups(document, entity),
                                         &document->geometry, &body);
    document->unread[UNREAD_3D] += state == FIGURE_3D;
    document->unread[UNREAD_MALFORMED] += state == FIGURE_MALFORMED;
    document->guessed += state == FIGURE_GUESSED;
    entity->unread = state > FIGURE_FIXED;
    const uint64_t plane = with_measure(document->blocks.count, body.height);
    const bool is_polyline = entity->kind == ENTITY_LWPOLYLINE || entity->kind == ENTITY_POLYLINE;
    const Path path = entity_path(document, entity);
    entity->plane = (uint32_t)(plane >> 32U);
    entity->style =
        (uint32_t)(with_measure(with_measure(hash_pair(plane, fields->style), body.thickness),
                                body.width) >>
                   32U);
    entity->decimals =
        (uint8_t)(document->dialect.codes == CODES_TEXT ? body.decimals : digits_needed(&path));
    entity->freedom = state != FIGURE_FLAT                                      ? FREEDOM_NONE
                      : !handle_is_referred(&reading->referred, fields->handle) ? FREEDOM_FULL
                      : is_polyline                                             ? FREEDOM_IN_PLACE
                                                                                : FREEDOM_NONE;
    document->tied +=
        entity->kind == ENTITY_LINE && state == FIGURE_FLAT && entity->freedom == FREEDOM_NONE;
    return state != FIGURE_NO_MEMORY;
}

static bool add_entity(Reading *reading, const Fields *fields, const char *start) {
    DxfDocument *document = reading->document;
    const EntityKind kind = kind_of(fields->type);
    if (kind == ENTITY_POLYLINE)
        take_vertices(&reading->groups);
    if (fields->of[FIELD_ON_PAPER] != 0 || slice_is_any_case(fields->type, "SEQEND"))
        return true;
    if (kind == ENTITY_UNKNOWN && document->unread[UNREAD_UNKNOWN]++ == 0)
        document->first_unknown = fields->type;
    document->unread[UNREAD_3D] +=
        kind == ENTITY_SOLID || (kind == ENTITY_INSERT && fields_facing(fields) == 0);
    const Entity entity = {.start = (uint32_t)(start - document->file.start),
                           .end = (uint32_t)(reading->groups.rest.start - document->file.start),
                           .move = {(uint32_t)document->geometry.verbs.count,
                                    (uint32_t)document->geometry.points.count},
                           .kind = kind};
    ARRAY_LAST(&document->blocks).end++;
    return ARRAY_PUSH(&document->entities, entity) &&
           (kind > ENTITY_SPLINE || add_figure(reading, fields, &ARRAY_LAST(&document->entities)));
}

/* Records are told by their type, so that a missing ENDSEC or ENDBLK does no harm. */
static bool read_record(Reading *reading, const Fields *fields, const char *start) {
    const Slice type = fields->type;
    if (slice_is_any_case(type, "SECTION")) {
        GroupReader groups = {reading->groups.dialect,
                              slice_between(start, reading->groups.rest.start)};
        reading->in_block = false;
        read_header(reading->document, groups);
        return !slice_is_any_case(fields->name, "ENTITIES") ||
               open_block(reading, (DxfBlock){.name = slice_of(""), .is_model = true});
    }
    if (slice_is_any_case(type, "BLOCK"))
        return open_block(reading, block_of(fields));
    reading->in_block = reading->in_block && !slice_is_any_case(type, "ENDSEC") &&
                        !slice_is_any_case(type, "ENDBLK");
    if (reading->in_block)
        return add_entity(reading, fields, start);
    return !slice_is_any_case(type, "LAYER") || add_layer(reading->document, fields);
}

static bool read_records(Reading *reading) {
    Group first;
    Fields fields;
    for (GroupReader ahead = reading->groups; group_take(&ahead, &first); ahead = reading->groups)
        if (fields_take(&reading->groups, &fields) && !read_record(reading, &fields, first.start))
            return false;
    names_sort(&reading->document->block_names);
    names_sort(&reading->document->layer_names);
    return true;
}

bool dxf_read(DxfDocument *document, Slice file, Ties ties, Problem *problem) {
    *document = (DxfDocument){.file = file, .code_page = slice_of(""), .next_handle = 1};
    Reading reading = {.document = document, .groups.dialect = &document->dialect};
    if (!dialect_detect(file, &document->dialect, &reading.groups.rest))
        return problem_set(
            problem, 0,
            "this is DWG, which pnsmooth does not read; save it as DXF in a CAD program");
    bool ok = file_scan(document, &reading.groups.rest, &reading.referred, problem);
    reading.referred.count = ties == TIES_KEPT ? reading.referred.count : 0;
    ok = ok && (read_records(&reading) || problem_no_memory(problem));
    ARRAY_FREE(&reading.referred);
    return ok && blocks_measure(document, problem);
}
