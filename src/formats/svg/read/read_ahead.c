#include "formats/svg/read/read_ahead.h"

#include "formats/svg/layout/geometry.h"
#include "formats/svg/xml/gzip.h"
#include "formats/svg/xml/read.h"

enum { CHUNK = 64 << 10, LONGEST_TAG_START = 1024 };

typedef struct {
    Task task;
    ReadAhead *ahead;
    Document *document;
    Arena *arenas;
    Problem *problem;
    ParsedPath parsed[MOST_WORKERS];
} Reading;

static bool ends_with_name(Slice text, const char *name) {
    const size_t length = strlen(name);
    return text.length > length && char_is_space(text.start[text.length - length - 1]) &&
           memcmp(text.start + text.length - length, name, length) == 0;
}

/* Of the element whose geometry follows the "=" at the end of `before`. */
static Tag likely_tag(Slice before) {
    if (ends_with_name(before, "d"))
        return TAG_PATH;
    if (!ends_with_name(before, "points"))
        return TAG_OTHER;
    slice_advance(&before, before.length - size_min(before.length, LONGEST_TAG_START));
    const char *open = slice_find_last(before, '<');
    Slice tag = open ? slice_between(open, before.start + before.length) : slice_of("");
    return slice_take(&tag, "<polygon")    ? TAG_POLYGON
           : slice_take(&tag, "<polyline") ? TAG_POLYLINE
                                           : TAG_OTHER;
}

/* Takes the values that begin in the chunk. Returns false when memory runs out. */
static bool guess_chunk(Slice file, size_t chunk, ParsedPath *parsed, Arena *arena,
                        Guesses *guesses) {
    const char *const end = file.start + size_min((chunk + 1) * CHUNK, file.length);
    for (const char *at = file.start + chunk * CHUNK; at < end; at++) {
        at = memchr(at, '=', (size_t)(end - at));
        if (!at)
            break;
        Slice rest = slice_between(at + 1, file.start + file.length);
        Guess guess = {.tag = likely_tag(slice_between(file.start, at))};
        if (guess.tag == TAG_OTHER || !(slice_take(&rest, "\"") || slice_take(&rest, "'")))
            continue;
        guess.text = slice_take_until(&rest, at[1]);
        const ParseResult result = geometry_parse(guess.tag, guess.text, parsed);
        guess.decimals = parsed->decimals;
        if (result == PARSE_NO_MEMORY ||
            (result == PARSE_OK &&
             !(geometry_keep(parsed, arena, &guess.path) && ARRAY_PUSH(guesses, guess))))
            return false;
        at = rest.start - 1;
    }
    return true;
}

static bool read_part(Task *task, size_t index, size_t worker) {
    Reading *job = (Reading *)task;
    ReadAhead *ahead = job->ahead;
    if (index == 0)
        return document_read(job->document, ahead->file, job->problem);
    ParsedPath parsed = job->parsed[worker];
    const bool ok = guess_chunk(ahead->file, index - 1, &parsed, &job->arenas[worker],
                                &ahead->chunks[index - 1]);
    job->parsed[worker] = parsed;
    return ok;
}

bool read_ahead(ReadAhead *ahead, Document *document, Slice file, Arena *arenas, size_t workers,
                Problem *problem) {
    const size_t count = workers > 1 && !gzip_detect(file) ? (file.length + CHUNK - 1) / CHUNK : 0;
    *document = (Document){0};
    *ahead = (ReadAhead){file, calloc(count + 1, sizeof *ahead->chunks), 0};
    ahead->count = ahead->chunks ? count : 0;
    Reading job = {.task = {read_part},
                   .ahead = ahead,
                   .document = document,
                   .arenas = arenas,
                   .problem = problem};
    const bool ok = ahead->chunks && parallel_for(&job.task, count + 1, workers);
    for (size_t i = 0; i < workers; i++)
        parsed_path_free(&job.parsed[i]);
    return ok || problem_no_memory(problem);
}

static int compare_guesses(const void *a, const void *b) {
    const Guess *x = a;
    const Guess *y = b;
    return (x->text.start > y->text.start) - (x->text.start < y->text.start);
}

const Guess *read_ahead_find(const ReadAhead *ahead, const Document *document,
                             const Source *source) {
    if (ahead->count == 0 || source->tag > TAG_POLYGON)
        return NULL;
    const Slice text = geometry_text(document, source->element, source->tag);
    const size_t equals_sign = (uintptr_t)text.start - 2 - (uintptr_t)ahead->file.start;
    if (equals_sign >= ahead->file.length || ahead->chunks[equals_sign / CHUNK].count == 0)
        return NULL;
    const Guesses *guesses = &ahead->chunks[equals_sign / CHUNK];
    const Guess *guess = bsearch(&(Guess){.text = text}, guesses->items, guesses->count,
                                 sizeof *guess, compare_guesses);
    return guess && guess->text.length == text.length && guess->tag == source->tag ? guess : NULL;
}

void read_ahead_free(ReadAhead *ahead) {
    for (size_t i = 0; i < ahead->count; i++)
        ARRAY_FREE(&ahead->chunks[i]);
    free(ahead->chunks);
}
