#include "editor/revise.h"

#include "formats/svg/convert.h"
#include "formats/svg/layout/figure.h"

/* Reading handles back rounds their directions, so the bytes may take a few updates to settle. */
enum { MOST_UPDATES = 6 };

/* The elements that make up a shape: its group, or itself and any guide. */
typedef struct {
    uint32_t elements[2];
    size_t count;
} Members;

static Members members_of(const Sheet *sheet, size_t shape) {
    const Source *source = &sheet->svg.sources[shape];
    const Element *elements = sheet->document.elements.items;
    const uint32_t parent = elements[source->element].parent;
    if (source->guide == NO_ELEMENT)
        return (Members){{source->element}, 1};
    const bool is_own =
        slice_is(element_get(&sheet->document, parent, ROLE_ATTRIBUTE), "editable") &&
        source->element == parent + 1 && source->guide == elements[source->element].end &&
        elements[source->guide].end == elements[parent].end;
    return is_own ? (Members){{parent}, 1} : (Members){{source->element, source->guide}, 2};
}

static bool members_are_last(Members members, const Element *elements) {
    const Element *last = &elements[members.elements[members.count - 1]];
    return last->end == elements[last->parent].end &&
           (members.count == 1 || elements[members.elements[0]].end == members.elements[1]);
}

/* How many shapes begin before that place in the text. */
static size_t shapes_before(const Sheet *sheet, uint32_t offset) {
    size_t count = 0;
    while (count < sheet->svg.drawing.shape_count &&
           sheet->document.elements.items[sheet->svg.sources[count].element].start < offset)
        count++;
    return count;
}

static bool take_bytes(const Written *written, Revision *revision, Problem *problem) {
    Text bytes = {0};
    text_add_all(&bytes, &written->pieces);
    text_free(&revision->bytes);
    revision->bytes = bytes;
    return !bytes.failed || problem_no_memory(problem);
}

/* Frees the editor. */
static bool finish(Edits *edits, Revision *revision, Problem *problem) {
    Written written = {0};
    const bool ok =
        document_write(edits, 1, &written, problem) && take_bytes(&written, revision, problem);
    written_free(&written);
    edits_free(edits);
    return ok;
}

static bool check_report(const Report *report, Revision *revision, Problem *problem) {
    const Problem *warning = report->warnings.count > 0 ? report->warnings.items : NULL;
    if (warning)
        revision->warning = *warning;
    return report->with_handles > 0 ||
           problem_set(problem, 0, "%s",
                       warning ? warning->text : "this shape cannot have handles");
}

static bool redraw(Slice bytes, const Redrawing *redrawn, Revision *revision, Problem *problem) {
    Focus focus = {revision->shape, redrawn};
    Request request = usual_request();
    request.settings.workers = 1;
    request.focus = &focus;
    bool ok = true;
    bool changed = true;
    for (int round = 0; ok && changed && round < MOST_UPDATES; round++) {
        Conversion conversion;
        ok = svg_convert(&conversion, bytes, &request, FOR_EDITING, problem) &&
             check_report(&conversion.report, revision, problem);
        changed = round == 0 || !written_equals(&conversion.result, bytes);
        ok = ok && (!changed || take_bytes(&conversion.result, revision, problem));
        conversion_free(&conversion);
        bytes = text_slice(&revision->bytes);
        focus.redrawn = NULL;
    }
    return ok;
}

bool revise_polygon(const Sheet *sheet, size_t shape, const Redrawing *redrawn, Revision *revision,
                    Problem *problem) {
    revision->shape = shape;
    return redraw(sheet->document.bytes, redrawn, revision, problem);
}

bool revise_add(const Sheet *sheet, const Look *look, const Redrawing *redrawn, Revision *revision,
                Problem *problem) {
    Edits edits = {.document = &sheet->document};
    Text markup = {0};
    text_add_string(&markup, "<");
    text_add_tag(&markup, &sheet->document, sheet->layer, "path");
    text_add_string(&markup, " style=\"");
    for (LookPart part = 0; part < LOOK_PARTS; part++) {
        look_write(&markup, look, part);
        text_add_string(&markup, ";");
    }
    text_add_string(&markup, "stroke-linecap:round;stroke-linejoin:round\" d=\"\"/>\n");
    edits.failed = markup.failed;
    edit_append_child(&edits, sheet->layer, text_slice(&markup));
    text_free(&markup);
    revision->shape = shapes_before(sheet, sheet->document.elements.items[sheet->layer].stop);
    return finish(&edits, revision, problem) &&
           redraw(text_slice(&revision->bytes), redrawn, revision, problem);
}

static void add_without_ids(Text *markup, const Document *document, uint32_t element) {
    const Element *own = &document->elements.items[element];
    Edits edits = {.document = document};
    Slices pieces = {0};
    edit_replace(&edits, 0, own->start, slice_of("\n"));
    for (uint32_t e = element; e < own->end; e++)
        edit_remove_attribute(&edits, e, "id");
    edit_replace(&edits, own->stop, (uint32_t)document->text.length, slice_of(""));
    markup->failed |= !edits_apply(&edits, 1, &pieces);
    text_add_all(markup, &pieces);
    ARRAY_FREE(&pieces);
    edits_free(&edits);
}

bool revise_copy(const Sheet *sheet, size_t shape, const Redrawing *redrawn, Revision *revision,
                 Problem *problem) {
    const Members members = members_of(sheet, shape);
    Edits edits = {.document = &sheet->document};
    Text markup = {0};
    const Element *elements = sheet->document.elements.items;
    const Element *own = &elements[members.elements[0]];
    /* Ungrouped curves and guides pair by their order, so a new pair must follow all others. */
    const uint32_t after = members.count == 2 ? elements[own->parent].content_end : own->stop;
    for (size_t i = 0; i < members.count; i++)
        add_without_ids(&markup, &sheet->document, members.elements[i]);
    edits.failed = markup.failed;
    edit_replace(&edits, after, after, text_slice(&markup));
    text_free(&markup);
    revision->shape = shapes_before(sheet, after);
    return finish(&edits, revision, problem) &&
           redraw(text_slice(&revision->bytes), redrawn, revision, problem);
}

bool revise_by_request(const Sheet *sheet, const Request *request, Revision *revision,
                       Problem *problem) {
    Conversion conversion;
    const bool ok =
        svg_convert(&conversion, sheet->document.bytes, request, FOR_EDITING, problem) &&
        take_bytes(&conversion.result, revision, problem);
    conversion_free(&conversion);
    return ok;
}

bool revise_release(const Sheet *sheet, size_t shape, Revision *revision, Problem *problem) {
    Request request = sheet->request;
    request.focus = &(Focus){shape, NULL};
    request.handles = HANDLES_REMOVE;
    revision->shape = NO_SHAPE;
    return revise_by_request(sheet, &request, revision, problem);
}

bool revise_remove(const Sheet *sheet, size_t shape, Revision *revision, Problem *problem) {
    const Members members = members_of(sheet, shape);
    Edits edits = {.document = &sheet->document};
    for (size_t i = 0; i < members.count; i++)
        edit_remove_element(&edits, members.elements[i]);
    revision->shape = NO_SHAPE;
    return finish(&edits, revision, problem);
}

bool revise_stacking(const Sheet *sheet, size_t shape, Stacking stacking, Revision *revision,
                     Problem *problem) {
    const Document *document = &sheet->document;
    const Element *elements = document->elements.items;
    const Members members = members_of(sheet, shape);
    const uint32_t parent = elements[members.elements[0]].parent;
    uint32_t first = parent + 1;
    while (!element_is_drawn(document, first))
        first = elements[first].end;
    const uint32_t place =
        stacking == STACK_FRONT ? elements[parent].content_end : elements[first].start;
    const bool is_there = stacking == STACK_FRONT ? members_are_last(members, elements)
                                                  : first == members.elements[0];
    Edits edits = {.document = document};
    for (size_t i = 0; !is_there && i < members.count; i++) {
        /* A guide that is first stays, and its curve goes before it. */
        if (stacking == STACK_BACK && members.elements[i] == first)
            continue;
        const Element *own = &elements[members.elements[i]];
        edit_replace(
            &edits, place, place,
            slice_between(document->text.start + own->start, document->text.start + own->stop));
        edit_replace(&edits, place, place, slice_of("\n"));
        edit_remove_element(&edits, members.elements[i]);
    }
    revision->shape = shapes_before(sheet, place) - (stacking == STACK_FRONT);
    return finish(&edits, revision, problem);
}

bool revise_look(const Sheet *sheet, size_t shape, const Look *look, LookPart part,
                 Revision *revision, Problem *problem) {
    const uint32_t element = sheet->svg.sources[shape].element;
    Slice rest = element_get(&sheet->document, element, "style");
    Text style = {0};
    look_write(&style, look, part);
    const char *from = rest.start;
    for (CssDeclaration next; css_take_declaration(&rest, &next); from = rest.start) {
        if (slice_is_any_case(next.name, look_property(part)))
            continue;
        Slice kept = slice_trim(slice_between(from, rest.start));
        kept.length -= kept.length > 0 && kept.start[kept.length - 1] == ';';
        text_add_string(&style, ";");
        text_add_escaped(&style, kept);
    }
    Edits edits = {.document = &sheet->document, .failed = style.failed};
    edit_set_attribute(&edits, element, "style", "style", text_slice(&style));
    text_free(&style);
    revision->shape = shape;
    return finish(&edits, revision, problem);
}
