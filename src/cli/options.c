#include "cli/options.h"

#include "base/parallel.h"
#include "cli/message.h"
#include "engine/verdict/noise.h"
#include "formats/syntax/method.h"
#include "formats/syntax/number.h"

#include <getopt.h>
#include <limits.h>
#include <stdio.h>

enum {
    OPTION_CORNERS = UCHAR_MAX + 1,
    OPTION_NORMALS,
    OPTION_EMIT,
    OPTION_LEVELS,
    OPTION_PRECISION,
    OPTION_ID,
    OPTION_SKIP,
    OPTION_SELECTED_NODES,
    OPTION_BORDERS,
    OPTION_JOIN,
    OPTION_DENOISE,
    OPTION_MAX_MOVE,
    OPTION_EXPLAIN,
    OPTION_REFIT,
    OPTION_HOLES,
    OPTION_HANDLES,
    OPTION_COMPARE,
    OPTION_UNIT,
    OPTION_DXF_VERSION,
    OPTION_DPI,
    OPTION_RENDER_TIME,
    OPTION_RENDER_MEMORY,
    OPTION_STRICT,
    OPTION_VERSION
};

enum { MOST_PRECISION = 17, LARGEST_COUNT = 1000000000 };

static const struct option long_options[] = {
    {"output", required_argument, NULL, 'o'},
    {"output-dir", required_argument, NULL, 'd'},
    {"in-place", no_argument, NULL, 'i'},
    {"format", required_argument, NULL, 'f'},
    {"scheme", required_argument, NULL, 's'},
    {"degree", required_argument, NULL, 'm'},
    {"corners", required_argument, NULL, OPTION_CORNERS},
    {"normals", required_argument, NULL, OPTION_NORMALS},
    {"emit", required_argument, NULL, OPTION_EMIT},
    {"tolerance", required_argument, NULL, 't'},
    {"levels", required_argument, NULL, OPTION_LEVELS},
    {"precision", required_argument, NULL, OPTION_PRECISION},
    {"id", required_argument, NULL, OPTION_ID},
    {"skip", required_argument, NULL, OPTION_SKIP},
    {"selected-nodes", required_argument, NULL, OPTION_SELECTED_NODES},
    {"borders", required_argument, NULL, OPTION_BORDERS},
    {"join", optional_argument, NULL, OPTION_JOIN},
    {"denoise", required_argument, NULL, OPTION_DENOISE},
    {"max-move", required_argument, NULL, OPTION_MAX_MOVE},
    {"explain", no_argument, NULL, OPTION_EXPLAIN},
    {"refit", no_argument, NULL, OPTION_REFIT},
    {"holes", no_argument, NULL, OPTION_HOLES},
    {"handles", optional_argument, NULL, OPTION_HANDLES},
    {"compare", no_argument, NULL, OPTION_COMPARE},
    {"unit", required_argument, NULL, OPTION_UNIT},
    {"dxf-version", required_argument, NULL, OPTION_DXF_VERSION},
    {"dpi", required_argument, NULL, OPTION_DPI},
    {"render-time", required_argument, NULL, OPTION_RENDER_TIME},
    {"render-memory", required_argument, NULL, OPTION_RENDER_MEMORY},
    {"jobs", required_argument, NULL, 'j'},
    {"strict", no_argument, NULL, OPTION_STRICT},
    {"quiet", no_argument, NULL, 'q'},
    {"verbose", no_argument, NULL, 'v'},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, OPTION_VERSION},
    /* Abbreviations that later options would make ambiguous. */
    {.name = "e", required_argument, NULL, OPTION_EMIT},
    {NULL, 0, NULL, 0}};

/* An option as it was given. */
typedef struct {
    int code;
    const char *value;
} Given;

static const char *name_of(int code) {
    const struct option *option = long_options;
    while (option->name && option->val != code)
        option++;
    return option->name;
}

static bool expect(bool valid, Given given, const char *what) {
    return valid ||
           message_usage("--%s takes %s, not '%s'", name_of(given.code), what, given.value);
}

/* Sets `*choice` to the value's place among the space-separated `words`. */
static bool read_choice(Given given, const char *words, int *choice) {
    Slice rest = slice_of(words);
    for (*choice = 0; rest.length > 0; ++*choice)
        if (slice_is(slice_take_word(&rest), given.value))
            return true;
    return message_usage("--%s takes one of: %s; not '%s'", name_of(given.code), words,
                         given.value);
}

/* A count too large to hold is still a count, and is refused later as over a limit. */
static bool parse_count(Slice text, int *count) {
    int64_t value = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (!char_is_digit(text.start[i]))
            return false;
        value = value < LARGEST_COUNT ? value * 10 + (text.start[i] - '0') : value;
    }
    *count = (int)(value < LARGEST_COUNT ? value : LARGEST_COUNT);
    return text.length > 0;
}

static bool read_count(Given given, int least, int *count) {
    return expect(parse_count(slice_of(given.value), count) && *count >= least, given,
                  least == 0 ? "a whole number" : "a whole number from 1 up");
}

static bool read_length(Given given, Length *length) {
    const bool valid = length_parse(slice_of(given.value), length) && length->unit <= UNIT_PIXEL &&
                       length->value > 0;
    return expect(valid, given, "a positive length, such as 0.5 or 0.1mm");
}

/* A bare "mm" is one of them. */
static bool read_unit(Given given, Length *length) {
    char text[64];
    const bool bare = !char_is_digit(*given.value) && *given.value != '.';
    const int count = snprintf(text, sizeof text, "%s%s", bare ? "1" : "", given.value);
    return expect(count < (int)sizeof text && length_parse(slice_of(text), length) &&
                      length->unit == UNIT_PIXEL && length->value > 1e-9 && length->value < 1e9,
                  given, "a length in mm, cm, in, pt or px, such as 1mm");
}

static bool take_group_mark(Slice *text) {
    static const char *const marks[] = {",", ".", "'", " ", "\u00A0", "\u202F", "\u2019", "\u066C"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (slice_take(text, marks[i]))
            return true;
    return false;
}

/* Inkscape groups the digits as its user's locale does: 1,000 or 1.000 or 1,00,000. */
static bool parse_grouped_count(Slice text, int *count) {
    char digits[32];
    size_t length = 0;
    size_t last_mark = 0;
    for (; text.length > 0 && length < sizeof digits; slice_advance(&text, 1)) {
        if (length > 0 && take_group_mark(&text))
            last_mark = length;
        if (text.length == 0)
            return false;
        digits[length++] = *text.start;
    }
    return (last_mark == 0 || length - last_mark >= 3) &&
           parse_count((Slice){digits, length}, count);
}

/* The id may itself hold colons. */
static bool read_node(Given given, NodeNames *nodes) {
    const char *last = strrchr(given.value, ':');
    const char *middle = last ? slice_find_last(slice_between(given.value, last), ':') : NULL;
    int subpath = 0;
    int node = 0;
    return expect(middle && parse_grouped_count(slice_between(middle + 1, last), &subpath) &&
                      parse_grouped_count(slice_of(last + 1), &node),
                  given, "ID:SUBPATH:NODE") &&
           (ARRAY_PUSH(nodes, (NodeName){slice_between(given.value, middle), (uint32_t)subpath,
                                         (uint32_t)node}) ||
            message_usage("out of memory"));
}

/* The options that decide the curve. */
static bool read_method_option(Request *request, Given given) {
    int number = 0;
    bool ok = true;
    switch (given.code) {
    case 's':
        request->scheme_given = true;
        return expect(scheme_parse(slice_of(given.value), &request->method.rule.scheme), given,
                      "monotone, fair, auto, m4pt, mlr, l4pt or llr");
    case 'm':
        request->degree_given = true;
        ok = read_count(given, 1, &number);
        request->method.rule.degree = (unsigned)number;
        return ok;
    case OPTION_CORNERS:
        request->corners_given = true;
        return expect(corners_parse(slice_of(given.value), &request->method), given,
                      "auto, none, a turn from 0 to 180 degrees, or auto:DEGREES");
    case OPTION_NORMALS:
        ok = read_choice(given, "given naive", &number);
        request->ignores_annotations = number == 1;
        return ok;
    case OPTION_EMIT:
        request->emit_given = true;
        ok = read_choice(given, "curves arcs lines", &number);
        request->settings.emit = number == 0 ? EMIT_CURVES : number == 1 ? EMIT_ARCS : EMIT_LINES;
        return ok;
    case OPTION_BORDERS:
        ok = read_choice(given, "shared separate", &number);
        request->settings.shared_borders = number == 0;
        return ok;
    case 't':
        return read_length(given, &request->tolerance);
    case OPTION_DENOISE:
        request->denoise = (Length){DENOISE_AUTO, UNIT_USER};
        return strcmp(given.value, "auto") == 0 || read_length(given, &request->denoise);
    case OPTION_MAX_MOVE:
        return read_length(given, &request->max_move);
    case OPTION_REFIT:
        request->settings.refit = true;
        return true;
    case OPTION_HOLES:
        request->settings.holes = true;
        return true;
    case OPTION_LEVELS:
        return read_count(given, 0, &request->settings.levels);
    case OPTION_PRECISION:
        return expect(parse_count(slice_of(given.value), &request->settings.precision) &&
                          request->settings.precision <= MOST_PRECISION,
                      given, "a whole number from 0 to 17");
    case OPTION_ID:
    case OPTION_SKIP:
        return ARRAY_PUSH(given.code == OPTION_ID ? &request->ids : &request->skips,
                          slice_of(given.value)) ||
               message_usage("out of memory");
    case OPTION_SELECTED_NODES:
        return read_node(given, &request->nodes);
    default:
        return false;
    }
}

static bool read_positive(Given given, double *value) {
    Slice text = slice_of(given.value);
    int decimals = 0;
    return expect(number_take(&text, value, &decimals) && text.length == 0 && *value > 0, given,
                  "a positive number");
}

static bool read_option(Options *options, Given given) {
    Request *request = &options->request;
    int number = 0;
    switch (given.code) {
    case 'o':
    case 'd':
        *(given.code == 'o' ? &options->output : &options->output_directory) = given.value;
        return expect(given.value[0] != '\0', given, "a name");
    case 'f':
        options->format = format_named(given.value);
        return expect(options->format != FORMAT_UNSET, given,
                      "svg, svgz, pdf, png, eps, dxf or cairo-svg");
    case 'j':
        if (!read_count(given, 1, &number))
            return false;
        request->settings.workers = size_min((size_t)number, MOST_WORKERS);
        return true;
    case OPTION_UNIT:
        return read_unit(given, &request->unit);
    case OPTION_DXF_VERSION:
        request->dxf_version = strcmp(given.value, "2007") == 0 ? DXF_2007 : DXF_R12;
        return expect(request->dxf_version == DXF_2007 ||
                          slice_is_any_case(slice_of(given.value), "r12"),
                      given, "r12 or 2007");
    case OPTION_DPI:
        return read_positive(given, &options->picture.dpi);
    case OPTION_RENDER_TIME:
        return read_positive(given, &options->picture.most_seconds);
    case OPTION_RENDER_MEMORY:
        return read_positive(given, &options->picture.most_mebibytes);
    case OPTION_JOIN:
        request->joins = true;
        return given.value[0] == '\0' || read_length(given, &request->join_reach);
    case OPTION_HANDLES:
        request->handles = given.value[0] == '\0' ? HANDLES_ADD : HANDLES_REMOVE;
        return expect(given.value[0] == '\0' || strcmp(given.value, "remove") == 0, given,
                      "no value, or 'remove'");
    case 'i':
        options->in_place = true;
        return true;
    case OPTION_COMPARE:
        request->compares = true;
        return true;
    case OPTION_EXPLAIN:
        options->prints_accounts = request->explains = true;
        return true;
    case OPTION_STRICT:
        options->strict = true;
        return true;
    case 'q':
    case 'v':
        options->verbosity = given.code == 'q' ? VERBOSITY_QUIET : VERBOSITY_VERBOSE;
        return true;
    case 'h':
    case OPTION_VERSION:
        options->action = given.code == 'h' ? ACTION_HELP : ACTION_VERSION;
        return true;
    default:
        return read_method_option(request, given);
    }
}

static bool check_destination(const Options *options) {
    const int destinations =
        (options->output != NULL) + (options->output_directory != NULL) + options->in_place;
    if (destinations > 1)
        return message_usage("use only one of --output, --output-dir and --in-place");
    const bool each = options->in_place || options->output_directory;
    for (size_t i = 0;
         options->file_count > 1 && !each && options->request.joins && i < options->file_count; i++)
        if (length_parse(slice_of(options->files[i]), &(Length){0}))
            return message_usage("--join takes its length after an equals sign, as in --join=%s",
                                 options->files[i]);
    if (options->file_count > 1 && !each)
        return message_usage("several files need --output-dir or --in-place");
    bool standard_input = options->file_count == 0;
    for (size_t i = 0; i < options->file_count; i++)
        standard_input = standard_input || strcmp(options->files[i], "-") == 0;
    if (each && standard_input)
        return message_usage("--output-dir and --in-place need file names, not standard input");
    if (options->in_place && format_is_drawn(options->format))
        return message_usage(
            "--in-place would replace each drawing by another format; use --output-dir");
    return true;
}

static bool settle_request(Request *request) {
    const bool restores = request->method.rule.scheme == SCHEME_AUTO;
    if (!request->corners_given)
        request->method.corners = restores ? CORNERS_AUTO : CORNERS_NONE;
    if (request->handles == HANDLES_ADD && (request->joins || request->denoise.value != 0))
        return message_usage(
            "--handles keeps the vertices as they are; run --join or --denoise first");
    if (request->handles == HANDLES_ADD && request->max_move.value > 0)
        return message_usage("handles cannot remember --max-move; use one or the other");
    if (request->settings.refit && (!restores || request->handles == HANDLES_ADD))
        return message_usage("--refit follows the curves that are there, so it takes neither "
                             "--scheme nor --handles");
    /* Two series that coincide for a while must each stay smooth where they part. */
    const bool charts = request->method.rule.scheme == SCHEME_MONOTONE;
    request->settings.shared_borders &= !charts;
    if (request->settings.levels == NOT_SET)
        return true;
    request->settings.shared_borders = false;
    if (restores || rule_makes_cubics(request->method.rule))
        return message_usage("--levels needs a named scheme: m4pt, mlr, l4pt or llr");
    return request->settings.emit != EMIT_ARCS ||
           message_usage("--levels writes lines, so it cannot --emit arcs");
}

bool options_parse(Options *options, int argc, char **argv) {
    *options = (Options){.format = FORMAT_UNSET,
                         .program = argv[0],
                         .picture = {.dpi = PIXELS_PER_INCH},
                         .verbosity = VERBOSITY_NORMAL,
                         .request = usual_request()};
    for (int code;
         (code = getopt_long(argc, argv, ":o:d:if:s:m:t:j:qvh", long_options, NULL)) != -1;) {
        /* MinGW reports a value too many as it does a missing one. */
        if (code == ':' && strchr(argv[optind - 1], '=') == NULL)
            return message_usage("--%s needs a value", name_of(optopt));
        if ((code == '?' || code == ':') && optopt != 0 && name_of(optopt))
            return message_usage("--%s takes no value", name_of(optopt));
        if (code == '?')
            return optopt != 0
                       ? message_usage("unknown option '-%c'", optopt)
                       : message_usage("unknown or ambiguous option '%s'", argv[optind - 1]);
        if (!read_option(options, (Given){code, optarg ? optarg : ""}))
            return false;
        if (options->action != ACTION_SMOOTH)
            return true;
    }
    options->files = argv + optind;
    options->file_count = (size_t)(argc - optind);
    options->request.measures = options->verbosity == VERBOSITY_VERBOSE;
    if (options->request.settings.workers == 0)
        options->request.settings.workers = size_min(usable_cores(), MOST_WORKERS);
    return check_destination(options) && settle_request(&options->request);
}

void options_free(Options *options) {
    ARRAY_FREE(&options->request.ids);
    ARRAY_FREE(&options->request.skips);
    ARRAY_FREE(&options->request.nodes);
}
