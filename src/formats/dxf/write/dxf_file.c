#include "formats/dxf/write/dxf_file.h"

#include "formats/dxf/groups/palette.h"

enum { HEADER_DECIMALS = 6 };

/* Every object has a handle. Those of the layers and then of the entities follow these. */
typedef enum {
    HANDLE_NONE,
    HANDLE_VIEWPORTS,
    HANDLE_VIEWPORT,
    HANDLE_LINE_TYPES,
    HANDLE_BY_BLOCK,
    HANDLE_BY_LAYER,
    HANDLE_CONTINUOUS,
    HANDLE_LAYERS,
    HANDLE_STYLES,
    HANDLE_STYLE,
    HANDLE_VIEWS,
    HANDLE_SYSTEMS,
    HANDLE_APPLICATIONS,
    HANDLE_APPLICATION,
    HANDLE_DIMENSION_STYLES,
    HANDLE_DIMENSION_STYLE,
    HANDLE_BLOCK_RECORDS,
    HANDLE_MODEL,
    HANDLE_MODEL_BEGIN,
    HANDLE_MODEL_END,
    HANDLE_PAPER,
    HANDLE_PAPER_BEGIN,
    HANDLE_PAPER_END,
    HANDLE_DICTIONARY,
    HANDLE_GROUPS,
    HANDLE_PLOT_STYLES,
    HANDLE_PLOT_STYLE,
    HANDLE_FIRST_LAYER
} DxfHandle;

static void begin_object(GroupText *text, const char *type, size_t handle, DxfHandle owner) {
    put(text, 0, type);
    put_handle(text, owner == HANDLE_DIMENSION_STYLES ? 105 : 5, handle); /* there 5 is a name */
    put_handle(text, 330, owner);
}

/* True black would vanish on a dark screen, so black is the foreground alone. */
static void put_colour(GroupText *text, int index, Colour colour) {
    put_whole(text, 62, (size_t)index);
    if (colour_packed(colour) != 0)
        put_whole(text, 420, colour_packed(colour));
}

static size_t next_handle(const DxfFile *file) {
    return HANDLE_FIRST_LAYER + file->layers->count + file->entity_count;
}

void dxf_choose_pen(DxfFile *file, uint32_t layer, Colour colour) {
    if (file->colour_index == 0 || colour_packed(colour) != colour_packed(file->colour))
        file->colour_index = palette_nearest(colour);
    file->layer = layer;
    file->colour = colour;
}

static uint64_t begin_entity(EntityPen *pen, const char *type, uint64_t owner) {
    DxfFile *file = (DxfFile *)pen;
    GroupText *text = pen->out;
    (void)owner; /* it writes no vertices */
    if (file->is_r12) {
        put(text, 0, type);
    } else {
        begin_object(text, type, next_handle(file), HANDLE_MODEL);
        put(text, 100, "AcDbEntity");
    }
    file->entity_count++;
    put_slice(text, 8, text_slice(&file->layers->items[file->layer].name));
    put_colour(text, file->colour_index, file->is_r12 ? (Colour){0} : file->colour);
    return 0;
}

void dxf_begin(DxfFile *file, const Layers *layers, DxfVersion version, int units) {
    const bool is_r12 = version == DXF_R12;
    *file = (DxfFile){.pen = {begin_entity, &file->entities, is_r12 ? FORM_LOOSE : FORM_LWPOLYLINE,
                              !is_r12, .height = 0},
                      .layers = layers,
                      .is_r12 = is_r12,
                      .units = units,
                      .entities = new_group_text()};
}

static void begin_section(GroupText *text, const char *name) {
    put(text, 0, "SECTION");
    put(text, 2, name);
}

static void put_header(GroupText *text, const DxfFile *file, Box extent) {
    begin_section(text, "HEADER");
    put(text, 9, "$ACADVER");
    put(text, 1, file->is_r12 ? "AC1009" : "AC1021");
    put(text, 9, "$DWGCODEPAGE");
    put(text, 3, "ANSI_1252"); /* readers look for it, though 2007 is always UTF-8 */
    put(text, 9, "$EXTMIN");
    put_point(text, 10, extent.low, HEADER_DECIMALS);
    put_whole(text, 30, 0);
    put(text, 9, "$EXTMAX");
    put_point(text, 10, extent.high, HEADER_DECIMALS);
    put_whole(text, 30, 0);
    put(text, 9, "$INSUNITS");
    put_whole(text, 70, (size_t)file->units); /* which R12 lacks, but its readers now look for */
    if (!file->is_r12) {
        put(text, 9, "$MEASUREMENT");
        put_whole(text, 70, 1); /* metric */
        put(text, 9, "$HANDSEED");
        put_handle(text, 5, next_handle(file));
    }
    put(text, 0, "ENDSEC");
}

typedef struct {
    const char *name, *subclass;
    DxfHandle handle;
} Table;

static void begin_table(GroupText *text, const Table *table, size_t count) {
    put(text, 0, "TABLE");
    put(text, 2, table->name);
    put_handle(text, 5, table->handle);
    put_handle(text, 330, HANDLE_NONE);
    put(text, 100, "AcDbSymbolTable");
    put_whole(text, 70, size_min(count, INT16_MAX));
}

static void begin_record(GroupText *text, const Table *table, size_t handle, Slice name) {
    begin_object(text, table->name, handle, table->handle);
    put(text, 100, "AcDbSymbolTableRecord");
    put(text, 100, table->subclass);
    put_slice(text, 2, name);
    put_whole(text, 70, 0);
}

/* The drawing opens in full view. */
static void put_viewport(GroupText *text, Box extent) {
    const Table table = {"VPORT", "AcDbViewportTableRecord", HANDLE_VIEWPORTS};
    const Point size = point_sub(extent.high, extent.low);
    begin_table(text, &table, 1);
    begin_record(text, &table, HANDLE_VIEWPORT, slice_of("*Active"));
    put_point(text, 10, (Point){0, 0}, 0);
    put_point(text, 11, (Point){1, 1}, 0);
    put_point(text, 12, point_mix(extent.low, extent.high, 0.5), HEADER_DECIMALS);
    put_real(text, 40, greater(1.1 * greater(size.x, size.y), 1), HEADER_DECIMALS);
    put_whole(text, 41, 1);
    put(text, 0, "ENDTAB");
}

static void put_no_dashes(GroupText *text) {
    put(text, 3, "");
    put_whole(text, 72, 'A');
    put_whole(text, 73, 0);
    put_whole(text, 40, 0);
}

static void put_line_types(GroupText *text) {
    static const char *const names[] = {"ByBlock", "ByLayer", "Continuous"};
    const Table table = {"LTYPE", "AcDbLinetypeTableRecord", HANDLE_LINE_TYPES};
    begin_table(text, &table, COUNT_OF(names));
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        begin_record(text, &table, HANDLE_BY_BLOCK + i, slice_of(names[i]));
        put_no_dashes(text);
    }
    put(text, 0, "ENDTAB");
}

static bool is_listed(const Layers *layers, size_t index) {
    const Slice name = text_slice(&layers->items[index].name);
    return name.length > 0 && (index == 0 || !slice_is(name, "0"));
}

static void put_layers(GroupText *text, const Layers *layers) {
    const Table table = {"LAYER", "AcDbLayerTableRecord", HANDLE_LAYERS};
    begin_table(text, &table, layers->count);
    for (size_t i = 0; i < layers->count; i++) {
        const Layer *layer = &layers->items[i];
        const Slice name = text_slice(&layer->name);
        if (!is_listed(layers, i))
            continue;
        begin_record(text, &table, HANDLE_FIRST_LAYER + i, name);
        put_colour(text, palette_nearest(layer->colour), layer->colour);
        put(text, 6, "Continuous");
        put_handle(text, 390, HANDLE_PLOT_STYLE);
    }
    put(text, 0, "ENDTAB");
}

/* These say nothing of the drawing, but strict readers expect them. */
static void put_required_tables(GroupText *text) {
    static const struct {
        Table table;
        size_t count;
        struct {
            DxfHandle handle;
            const char *name;
        } records[2];
    } tables[] = {
        {{"STYLE", "AcDbTextStyleTableRecord", HANDLE_STYLES}, 1, {{HANDLE_STYLE, "Standard"}}},
        {.table = {"VIEW", NULL, HANDLE_VIEWS}},
        {.table = {"UCS", NULL, HANDLE_SYSTEMS}},
        {{"APPID", "AcDbRegAppTableRecord", HANDLE_APPLICATIONS},
         1,
         {{HANDLE_APPLICATION, "ACAD"}}},
        {{"DIMSTYLE", "AcDbDimStyleTableRecord", HANDLE_DIMENSION_STYLES},
         1,
         {{HANDLE_DIMENSION_STYLE, "Standard"}}},
        {{"BLOCK_RECORD", "AcDbBlockTableRecord", HANDLE_BLOCK_RECORDS},
         2,
         {{HANDLE_MODEL, "*Model_Space"}, {HANDLE_PAPER, "*Paper_Space"}}}};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        const Table *table = &tables[i].table;
        begin_table(text, table, tables[i].count);
        if (table->handle == HANDLE_DIMENSION_STYLES)
            put(text, 100, "AcDbDimStyleTable");
        for (size_t r = 0; r < tables[i].count; r++)
            begin_record(text, table, tables[i].records[r].handle,
                         slice_of(tables[i].records[r].name));
        put(text, 0, "ENDTAB");
    }
}

static void put_space(GroupText *text, const char *name, DxfHandle record, DxfHandle begin,
                      DxfHandle end) {
    begin_object(text, "BLOCK", begin, record);
    put(text, 100, "AcDbEntity");
    put(text, 8, "0");
    put(text, 100, "AcDbBlockBegin");
    put(text, 2, name);
    put_whole(text, 70, 0);
    put_point(text, 10, (Point){0, 0}, 0);
    put_whole(text, 30, 0);
    put(text, 3, name);
    put(text, 1, "");
    begin_object(text, "ENDBLK", end, record);
    put(text, 100, "AcDbEntity");
    put(text, 8, "0");
    put(text, 100, "AcDbBlockEnd");
}

static void put_objects(GroupText *text) {
    begin_section(text, "OBJECTS");
    begin_object(text, "DICTIONARY", HANDLE_DICTIONARY, HANDLE_NONE);
    put(text, 100, "AcDbDictionary");
    put(text, 3, "ACAD_GROUP");
    put_handle(text, 350, HANDLE_GROUPS);
    put(text, 3, "ACAD_PLOTSTYLENAME");
    put_handle(text, 350, HANDLE_PLOT_STYLES);
    begin_object(text, "DICTIONARY", HANDLE_GROUPS, HANDLE_DICTIONARY);
    put(text, 100, "AcDbDictionary");
    begin_object(text, "ACDBDICTIONARYWDFLT", HANDLE_PLOT_STYLES, HANDLE_DICTIONARY);
    put(text, 100, "AcDbDictionary");
    put(text, 3, "Normal");
    put_handle(text, 350, HANDLE_PLOT_STYLE);
    put(text, 100, "AcDbDictionaryWithDefault");
    put_handle(text, 340, HANDLE_PLOT_STYLE);
    begin_object(text, "ACDBPLACEHOLDER", HANDLE_PLOT_STYLE, HANDLE_PLOT_STYLES);
    put(text, 0, "ENDSEC");
}

static void put_r12_tables(GroupText *text, const Layers *layers) {
    put(text, 0, "TABLE");
    put(text, 2, "LTYPE");
    put_whole(text, 70, 1);
    put(text, 0, "LTYPE");
    put(text, 2, "CONTINUOUS");
    put_whole(text, 70, 0);
    put_no_dashes(text);
    put(text, 0, "ENDTAB");
    put(text, 0, "TABLE");
    put(text, 2, "LAYER");
    put_whole(text, 70, size_min(layers->count, INT16_MAX));
    for (size_t i = 0; i < layers->count; i++) {
        if (!is_listed(layers, i))
            continue;
        put(text, 0, "LAYER");
        put_slice(text, 2, text_slice(&layers->items[i].name));
        put_whole(text, 70, 0);
        put_whole(text, 62, (size_t)palette_nearest(layers->items[i].colour));
        put(text, 6, "CONTINUOUS");
    }
    put(text, 0, "ENDTAB");
}

static void put_preamble(GroupText *text, const DxfFile *file, Box extent) {
    begin_section(text, "CLASSES");
    put(text, 0, "ENDSEC");
    begin_section(text, "TABLES");
    put_viewport(text, extent);
    put_line_types(text);
    put_layers(text, file->layers);
    put_required_tables(text);
    put(text, 0, "ENDSEC");
    begin_section(text, "BLOCKS");
    put_space(text, "*Model_Space", HANDLE_MODEL, HANDLE_MODEL_BEGIN, HANDLE_MODEL_END);
    put_space(text, "*Paper_Space", HANDLE_PAPER, HANDLE_PAPER_BEGIN, HANDLE_PAPER_END);
}

bool dxf_finish(const DxfFile *file, Box extent, Text *output) {
    GroupText text = new_group_text();
    put_header(&text, file, extent);
    if (file->is_r12) {
        begin_section(&text, "TABLES");
        put_r12_tables(&text, file->layers);
    } else {
        put_preamble(&text, file, extent);
    }
    put(&text, 0, "ENDSEC");
    begin_section(&text, "ENTITIES");
    text_add(&text.text, text_slice(&file->entities.text));
    put(&text, 0, "ENDSEC");
    if (!file->is_r12)
        put_objects(&text);
    put(&text, 0, "EOF");
    *output = text.text;
    return !file->entities.text.failed && !output->failed;
}
