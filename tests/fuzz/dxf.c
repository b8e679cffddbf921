/* Any bytes as a DXF file. What is written must be readable again. */
#include "targets.h"

#include "formats/dxf/read/read.h"
#include "formats/export/from_dxf.h"

static void require_readable(Slice written, Format format) {
    Problem problem = {0};
    if (format == FORMAT_DXF) {
        DxfDocument document;
        REQUIRE(dxf_read(&document, written, TIES_KEPT, &problem));
        dxf_document_free(&document);
        return;
    }
    Request idle = usual_request();
    Conversion conversion;
    idle.only_guided = true;
    idle.settings.workers = 1;
    REQUIRE(svg_convert(&conversion, written, &idle, FOR_EDITING, &problem));
    conversion_free(&conversion);
}

static void convert(Slice input, Request request, Format format) {
    request.settings.workers = 1;
    request_suit_format(&request, format);
    DxfResult result;
    Report report = {0};
    Problem problem = {0};
    Text written = {0};
    if (export_from_dxf(&(Export){.format = format, .request = &request}, input, &result, &report,
                        &problem)) {
        text_add_all(&written, &result.pieces);
        require_readable(text_slice(&written), format);
    } else {
        REQUIRE(problem.text[0] != '\0' && !strstr(problem.text, "out of memory"));
    }
    text_free(&written);
    report_free(&report);
    dxf_result_free(&result);
}

void fuzz_dxf(Slice input) {
    if (!dxf_detect(input))
        return;
    Request request = usual_request();
    request.measures = request.explains = request.compares = true;
    request.joins = input.length % 2 == 1;
    request.join_reach.value = input.length % 4 == 3 ? 0.5 : 0;
    request.settings.refit = input.length % 5 == 0;
    convert(input, request, FORMAT_DXF);
    request.dxf_version = DXF_R12;
    convert(input, request, input.length % 3 == 0 ? FORMAT_DXF : FORMAT_SVG);
}
