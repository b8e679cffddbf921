/* The whole conversion. The first bytes choose the options, each as its distance from '0'. What
 * follows is a document if it begins with "<", a path on each line if it begins with "M", and else
 * the points of paths on a small grid, where coincidences are common. */
#include "targets.h"

#include "formats/svg/convert.h"
#include "formats/svg/layout/geometry.h"
#include "formats/svg/xml/read.h"
#include "promises/check.h"

enum { SCHEME, DEGREE_OR_LEVELS, CORNERS, EMIT, TOLERANCE, DENOISE, JOIN, EXTRAS, OPTION_BYTES };
enum { GRID = 15, WILDEST = 20 };

static Request request_from(const char *bytes) {
    static const double lengths[] = {0, 0.02, 0.5, 30};
    unsigned pick[OPTION_BYTES];
    for (int i = 0; i < OPTION_BYTES; i++)
        pick[i] = (unsigned char)(bytes[i] - '0');
    Request request = {
        .method = {{(Scheme)(pick[SCHEME] % (SCHEME_FAIR + 1)), 1 + pick[DEGREE_OR_LEVELS] % 5},
                   (CornerRule)(pick[CORNERS] % 3),
                   pick[CORNERS] % 180,
                   pick[CORNERS] % 6 == 3},
        .settings = {.emit = (Emit)(pick[EMIT] % 3),
                     .levels = NOT_SET,
                     .precision = pick[EXTRAS] % 8 == 1 ? 1 : NOT_SET,
                     .shared_borders = pick[EXTRAS] % 8 != 2,
                     .workers = 1,
                     .model = &fitted_model},
        .tolerance = {lengths[pick[TOLERANCE] % 4], UNIT_USER},
        .denoise = {lengths[pick[DENOISE] % 4], UNIT_USER},
        .join_reach = {lengths[pick[JOIN] / 2 % 4], UNIT_USER},
        .joins = pick[JOIN] % 2 == 1,
        .compares = pick[EXTRAS] % 8 == 3,
        .measures = true};
    request.denoise.value = pick[DENOISE] % 8 == 4 ? DENOISE_AUTO : request.denoise.value;
    request.settings.holes = pick[EXTRAS] % 8 == 6;
    /* Only what the command line allows. */
    request.settings.refit = pick[EXTRAS] % 8 == 7 && request.method.rule.scheme == SCHEME_AUTO;
    request.settings.shared_borders &= request.method.rule.scheme != SCHEME_MONOTONE;
    if (pick[EXTRAS] % 8 == 4 && !request.joins && request.denoise.value == 0)
        request.handles = HANDLES_ADD;
    if (pick[EXTRAS] % 8 == 5 && request.method.rule.scheme != SCHEME_AUTO &&
        !rule_makes_cubics(request.method.rule) && request.settings.emit != EMIT_ARCS) {
        request.settings.levels = (int)(pick[DEGREE_OR_LEVELS] / 5 % 4);
        request.settings.shared_borders = false;
    }
    return request;
}

static void add_grid_points(Text *document, Slice bytes) {
    char command = 'M';
    for (size_t i = 0; i < bytes.length; i++) {
        const unsigned byte = (unsigned char)bytes.start[i];
        if (byte < GRID * GRID)
            text_format(document, "%c%u,%u", command, byte % GRID, byte / GRID);
        else if (byte % 2 == 1 && command == 'L')
            text_add_string(document, "Z");
        command = byte < GRID * GRID ? 'L' : 'M';
    }
}

static void make_document(Text *document, Slice body) {
    if (*body.start == '<') {
        text_add(document, body);
        return;
    }
    const bool as_written = *body.start == 'M';
    text_add_string(document, "<svg>");
    while (body.length > 0) {
        text_format(document, "<path id='s%zu' d='", body.length);
        (as_written ? text_add : add_grid_points)(document, slice_take_until(&body, '\n'));
        text_add_string(document, "'/>");
    }
    text_add_string(document, "</svg>");
}

typedef struct {
    size_t malformed;
    double largest;
} Survey;

/* How far from the origin it goes, leaving out the radii of arcs. */
static double reach_of(const Path *path) {
    double reach = 0;
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count; at = path_next(path, at)) {
        const Verb verb = path->verbs.items[at.verb];
        for (uint32_t i = verb == VERB_ARC ? 2 : 0; i < verb_points(verb); i++)
            reach = greater(reach, point_length(path->points.items[at.point + i]));
    }
    return reach;
}

static Survey survey(const Document *document) {
    Survey found = {0, 0};
    ParsedPath parsed = {0};
    for (uint32_t e = 0; e < document->elements.count; e++) {
        const Tag tag = element_tag(document, e);
        if (tag > TAG_POLYGON)
            continue;
        const ParseResult result =
            tag == TAG_PATH ? path_data_parse(element_get(document, e, "d"), &parsed)
                            : points_parse(element_get(document, e, "points"), false, &parsed);
        found.malformed += result != PARSE_OK;
        found.largest = greater(found.largest, reach_of(&parsed.path));
    }
    parsed_path_free(&parsed);
    return found;
}

static void check_result(const Conversion *conversion, const Request *request, Slice body) {
    const bool is_plain = !memchr(body.start, '<', body.length) && !slice_find(body, "'");
    Text result = {0};
    for (size_t i = 0; i < conversion->result.pieces.count; i++)
        text_add(&result, conversion->result.pieces.items[i]);
    Document again;
    Problem problem = {0};
    REQUIRE(document_read(&again, text_slice(&result), &problem));
    const Slice input = conversion->document.text;
    REQUIRE(!slice_find(again.text, "nan") || slice_find(input, "nan"));
    REQUIRE(!slice_find(again.text, "inf") || slice_find(input, "inf"));
    const Survey before = survey(&conversion->document);
    const Survey after = survey(&again);
    /* A stretch makes a modest curve on the page a wild one in the element's own coordinates, lines
     * become paths, and a curve that begins near the largest coordinate may swing out past it. */
    if (is_plain && before.largest < LARGEST_COORDINATE / 1000) {
        REQUIRE(after.malformed == before.malformed);
        REQUIRE(after.largest <= WILDEST * (before.largest + 1));
    }
    Tally tally = {0};
    if (*body.start != '<' && *body.start != 'M')
        promises_tally(&conversion->document, &again, request, &tally);
    REQUIRE(tally_is_clean(&tally));
    document_free(&again);
    text_free(&result);
}

void fuzz_geometry(Slice input) {
    if (input.length <= OPTION_BYTES)
        return;
    const Request request = request_from(input.start);
    slice_advance(&input, OPTION_BYTES);
    Text document = {0};
    make_document(&document, input);
    documents_prepare();
    Conversion conversion;
    Problem problem = {0};
    if (svg_convert(&conversion, text_slice(&document), &request, FOR_EDITING, &problem))
        check_result(&conversion, &request, input);
    else
        REQUIRE(problem.text[0] != '\0' && !strstr(problem.text, "out of memory"));
    conversion_free(&conversion);
    text_free(&document);
}
