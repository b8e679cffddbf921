#include "formats/svg/convert.h"

#include "base/platform/memory.h"
#include "engine/pipeline/smooth.h"
#include "formats/svg/handles/write.h"
#include "formats/svg/join/loose.h"
#include "formats/svg/read/collect.h"
#include "formats/svg/read/expansion.h"
#include "formats/svg/write/compare.h"
#include "formats/svg/write/for_renderer.h"
#include "formats/svg/write/outlines.h"
#include "formats/svg/write/rewrite.h"

enum { SHAPES_AT_ONCE = 2048, LARGE_TEXT = 8 << 20 };

/* The curves of the shapes that are done make room for the text of the next. */
static bool rewrite_shapes(Conversion *conversion, SvgDrawing *svg, Edits *all_edits) {
    const size_t count = svg->drawing.shape_count;
    size_t *nodes = calloc(count + 1, sizeof *nodes);
    bool ok = nodes != NULL;
    if (svg->document->text.length > LARGE_TEXT)
        memory_trim();
    for (size_t done = 0; ok && done < count;) {
        const size_t end = size_min(done + SHAPES_AT_ONCE, count);
        ok = svg_rewrite(svg, done, end, all_edits, nodes);
        for (; ok && done < end; done++)
            ok = report_add_source(&conversion->report, svg, done, nodes[done]);
        if (!svg->request->compares) /* whose overlay marks their corners */
            drawing_drop_curves(&svg->drawing, end);
    }
    free(nodes);
    return ok && report_finish(&conversion->report, svg);
}

static bool write_edits(Conversion *conversion, SvgDrawing *svg, Purpose purpose) {
    if (!rewrite_shapes(conversion, svg, conversion->all_edits))
        return false;
    /* These go last, so that what they add to a tag comes after the rest for any number of threads.
     */
    Edits *edits = &conversion->all_edits[svg->drawing.settings.workers - 1];
    (purpose == FOR_DRAWING ? guides_hide : guides_write)(svg, edits);
    if (purpose == FOR_DRAWING)
        renderer_prepare(&svg->layout, edits);
    if (svg->request->compares)
        compare_write(svg, edits);
    conversion->sides = svg->layout.sides;
    conversion->enlargement = svg->layout.enlargement;
    return true;
}

static bool check_drawable(const Layout *layout, Problem *problem) {
    if (layout->document->has_include) /* librsvg would load it */
        return problem_set(problem, 0,
                           "it includes another file through XInclude, which is never loaded; put "
                           "that file's content in its place, or write SVG");
    return expansion_check(layout, problem);
}

bool svg_convert(Conversion *conversion, Slice file, const Request *request, Purpose purpose,
                 Problem *problem) {
    SvgDrawing svg = {0};
    *conversion = (Conversion){0};
    for (size_t i = 0; i < MOST_WORKERS; i++)
        conversion->all_edits[i].document = &conversion->document;
    const bool ok =
        svg_collect(&svg, &conversion->document, file, request, problem) &&
        (purpose == FOR_EDITING || check_drawable(&svg.layout, problem)) &&
        (!request->joins || loose_join(&svg)) &&
        failure_explain(drawing_smooth(&svg.drawing), &svg.drawing.settings, request->audience,
                        problem) &&
        (purpose == FOR_OUTLINES ? rewrite_shapes(conversion, &svg, NULL) &&
                                       outlines_find(&conversion->outlines, &svg, problem)
                                 : write_edits(conversion, &svg, purpose));
    svg_drawing_free(&svg);
    if (!ok)
        return problem_no_memory(problem);
    return purpose == FOR_OUTLINES ||
           (purpose == FOR_DRAWING ? document_write_plain : document_write)(
               conversion->all_edits, MOST_WORKERS, &conversion->result, problem);
}

void conversion_free(Conversion *conversion) {
    written_free(&conversion->result);
    outlines_free(&conversion->outlines);
    report_free(&conversion->report);
    for (size_t i = 0; i < MOST_WORKERS; i++)
        edits_free(&conversion->all_edits[i]);
    document_free(&conversion->document);
}
