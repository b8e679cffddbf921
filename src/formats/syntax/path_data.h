/* The `d` of a path and the `points` of a polyline or polygon. Hand-written: no C library on offer
 * parses these without flattening arcs or pulling in a renderer. */
#ifndef PNSMOOTH_FORMATS_SYNTAX_PATH_DATA_H
#define PNSMOOTH_FORMATS_SYNTAX_PATH_DATA_H

#include "base/text.h"
#include "engine/geom/path.h"

/* Beyond this a double no longer resolves whole units. */
#define LARGEST_COORDINATE 1e15

typedef enum { PARSE_OK, PARSE_MALFORMED, PARSE_NO_MEMORY } ParseResult;

/* Keeps its buffers from one element to the next. */
typedef struct {
    Path path;
    int decimals;    /* the most that any coordinate needs */
    size_t error_at; /* in the text, if that is malformed */
    /* The moves that were not written: those that begin a subpath straight after a close. */
    ARRAY_OF(uint32_t) implied_moves;
} ParsedPath;

ParseResult path_data_parse(Slice text, ParsedPath *parsed);
ParseResult points_parse(Slice text, bool closed, ParsedPath *parsed);
void parsed_path_free(ParsedPath *parsed);

void path_data_write(Text *text, const Path *path, int decimals);
/* The path must be one subpath of lines. */
void points_write(Text *text, const Path *path, int decimals);

/* Leaves the path as writing and reading it would. */
void path_round(Path *path, int decimals);

#endif
