#include "svg/convert.h"

#include "pipeline/smooth.h"
#include "svg/collect.h"
#include "svg/compare.h"
#include "svg/expansion.h"
#include "svg/handles/write.h"
#include "svg/loose.h"
#include "svg/rewrite.h"
#include "xml/read.h"

static bool write_edits(Conversion *conversion, SvgDrawing *svg, Purpose purpose) {
    size_t *nodes = calloc(svg->drawing.shape_count + 1, sizeof *nodes);
    const bool ok = nodes && svg_rewrite(svg, conversion->editors, nodes) &&
                    report_make(&conversion->report, svg, nodes);
    free(nodes);
    if (!ok)
        return false;
    /* These go last, so that what they add to a tag comes after the rest for any number of threads.
     */
    Editor *editor = &conversion->editors[svg->drawing.settings.workers - 1];
    (purpose == FOR_DRAWING ? guides_hide : guides_write)(svg, editor);
    if (svg->request->compares)
        compare_write(svg, editor);
    conversion->size = svg->layout.size;
    return true;
}

/* The text is UTF-8 by now, whatever its declaration says. */
static void drop_declaration(Editor *editor) {
    Slice text = editor->document->text;
    if (slice_take(&text, "<?xml") && char_is_space(*text.start)) {
        slice_take_until(&text, '>');
        edit_replace(editor, 0, (uint32_t)(text.start - editor->document->text.start),
                     slice_of(""));
    }
}

static bool check_drawable(const Layout *layout, Problem *problem) {
    if (layout->document->has_include) /* librsvg would load it */
        return problem_set(problem, 0,
                           "it includes another file through XInclude, which is never loaded; put "
                           "that file's content in its place, or write SVG");
    return expansion_check(layout, problem);
}

static bool encode_pieces(Conversion *conversion, Problem *problem) {
    const Encoding *encoding = &conversion->document.encoding;
    Text whole = {0};
    for (size_t i = 1; i < conversion->pieces.count; i++)
        text_add(&whole, conversion->pieces.items[i]);
    const bool ok =
        whole.failed ? problem_no_memory(problem)
                     : encoding_encode(encoding, text_slice(&whole), &conversion->encoded, problem);
    text_free(&whole);
    conversion->pieces.items[1] = text_slice(&conversion->encoded);
    conversion->pieces.count = 2;
    return ok;
}

static bool splice(Conversion *conversion, Purpose purpose, Problem *problem) {
    const Document *document = &conversion->document;
    Slices *pieces = &conversion->pieces;
    if (purpose == FOR_DRAWING)
        drop_declaration(conversion->editors);
    if (!ARRAY_PUSH(pieces, purpose == FOR_DRAWING ? slice_of("") : document->encoding.mark) ||
        !edits_apply(conversion->editors, MOST_WORKERS, pieces))
        return problem_no_memory(problem);
    conversion->changed = pieces->count > 2;
    if (purpose == FOR_DRAWING)
        return true;
    if (conversion->changed)
        return document->encoding.name[0] == '\0' || encode_pieces(conversion, problem);
    pieces->items[0] = document->bytes;
    pieces->count = 1;
    return true;
}

bool svg_convert(Conversion *conversion, Slice file, const Request *request, Purpose purpose,
                 Problem *problem) {
    SvgDrawing svg = {0};
    *conversion = (Conversion){0};
    for (size_t i = 0; i < MOST_WORKERS; i++)
        conversion->editors[i].document = &conversion->document;
    const bool ok = document_read(&conversion->document, file, problem) &&
                    svg_collect(&svg, &conversion->document, request, problem) &&
                    (purpose != FOR_DRAWING || check_drawable(&svg.layout, problem)) &&
                    (!request->joins || loose_join(&svg)) &&
                    drawing_smooth(&svg.drawing, problem) && write_edits(conversion, &svg, purpose);
    svg_drawing_free(&svg);
    return ok ? splice(conversion, purpose, problem) : problem_no_memory(problem);
}

void conversion_free(Conversion *conversion) {
    ARRAY_FREE(&conversion->pieces);
    ARRAY_FREE(&conversion->report.warnings);
    for (size_t i = 0; i < MOST_WORKERS; i++)
        editor_free(&conversion->editors[i]);
    text_free(&conversion->encoded);
    document_free(&conversion->document);
}
