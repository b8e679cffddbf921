#include "formats/svg/join/stroke.h"

#include "formats/syntax/colour.h"
#include "formats/syntax/number.h"

/* The most that a pen changes from one piece to the next without being seen to jump: a share of its
 * greatest width, or of full opacity. CAD line weights differ by more. */
#define GENTLE_STEP 0.2
enum { COLOUR_STEP = 80 }; /* and of a channel, out of 255 */

enum { FEWEST_PIECES = 5, FEWEST_ROUND_NIBS = 3, FEWEST_OTHER_NIBS = 6, MOST_PIECES_PER_JUMP = 4 };

typedef struct {
    SvgDrawing *svg;
    const Ink *inks;
    double reach;
} StrokeSearch;

/* Candidates that follow one another. */
typedef struct {
    const Candidate *first;
    uint32_t count;
    bool backward; /* each ends where the one before it began */
} CandidateRow;

static uint32_t element_of(const StrokeSearch *search, const Candidate *candidate) {
    return search->svg->sources[candidate->shape].element;
}

static Nib candidate_nib(const StrokeSearch *search, const Candidate *candidate) {
    return nib_of(search->svg->document, element_of(search, candidate));
}

static bool is_one_open_subpath(const Path *path) {
    return path_subpath_end(path, (PathPlace){0, 0}).verb == path->verbs.count &&
           ARRAY_LAST(&path->verbs) != VERB_CLOSE;
}

static bool colours_blend(Slice a, Slice b) {
    if (a.length == b.length && (a.length == 0 || slice_compare(a, b) == 0))
        return true;
    const Paint from = paint_parse(a, (Paint){.kind = PAINT_NONE});
    const Paint to = paint_parse(b, (Paint){.kind = PAINT_NONE});
    return from.kind == PAINT_COLOUR && to.kind == PAINT_COLOUR &&
           abs(from.colour.red - to.colour.red) <= COLOUR_STEP &&
           abs(from.colour.green - to.colour.green) <= COLOUR_STEP &&
           abs(from.colour.blue - to.colour.blue) <= COLOUR_STEP;
}

static bool continues(const StrokeSearch *search, const Candidate *next, bool backward) {
    const Document *document = search->svg->document;
    const Candidate *before = next - 1;
    const Element *element = &document->elements.items[element_of(search, before)];
    const Shape *head = &search->svg->drawing.shapes[(backward ? next : before)->shape];
    const Shape *tail = &search->svg->drawing.shapes[(backward ? before : next)->shape];
    return before->frame == next->frame && element->end == element_of(search, next) &&
           !element_is(document, element->parent, "switch") &&
           !element_is(document, element->parent, "defs") && is_one_open_subpath(&head->path) &&
           is_one_open_subpath(&tail->path) &&
           point_distance(affine_point(&head->to_page, ARRAY_LAST(&head->path.points)),
                          affine_point(&tail->to_page, tail->path.points.items[0])) <=
               search->reach &&
           (before->look == next->look ||
            colours_blend(candidate_nib(search, before).values[NIB_COLOUR],
                          candidate_nib(search, next).values[NIB_COLOUR]));
}

static CandidateRow longest_row(const StrokeSearch *search, const Candidate *first,
                                const Candidate *end) {
    CandidateRow rows[2] = {{first, 1, false}, {first, 1, true}};
    for (CandidateRow *row = rows; row < rows + 2; row++)
        while (first + row->count < end && continues(search, first + row->count, row->backward))
            row->count++;
    return rows[rows[1].count > rows[0].count];
}

static double number_or(Slice text, double otherwise) {
    double value = 0;
    int decimals = 0;
    if (!text.start || !number_take(&text, &value, &decimals))
        return otherwise;
    return slice_is(text, "%") ? value / 100 : value;
}

/* How the nib changes along a row. */
typedef struct {
    uint32_t changes, kinds; /* the kinds are only counted up to FEWEST_OTHER_NIBS */
    uint64_t seen[FEWEST_OTHER_NIBS];
    double widest, width_step, opacity_step;
} Variation;

static void note_nib(Variation *variation, const Nib *before, const Nib *nib) {
    uint64_t kind = 0;
    for (NibProperty p = 0; p < NIB_COUNT; p++)
        for (size_t i = 0; i < nib->values[p].length; i++)
            kind = kind * 131 + (unsigned char)nib->values[p].start[i];
    uint32_t known = 0;
    while (known < variation->kinds && variation->seen[known] != kind)
        known++;
    if (known == variation->kinds && known < FEWEST_OTHER_NIBS)
        variation->seen[variation->kinds++] = kind;
    const double width = number_or(nib->values[NIB_WIDTH], 1);
    variation->widest = greater(variation->widest, width);
    double step = fabs(width - number_or(before->values[NIB_WIDTH], 1));
    variation->width_step = greater(variation->width_step, step);
    for (NibProperty p = NIB_OPACITY; p <= NIB_STROKE_OPACITY; p++) {
        const double fade = fabs(number_or(nib->values[p], 1) - number_or(before->values[p], 1));
        variation->opacity_step = greater(variation->opacity_step, fade);
        step += fade;
    }
    const Slice colour = nib->values[NIB_COLOUR];
    variation->changes +=
        step > 0 || (colour.length > 0 && slice_compare(colour, before->values[NIB_COLOUR]) != 0);
}

/* A pen changes by small steps, or all the time. Layers of a drawing do neither. */
static bool is_stroke(const StrokeSearch *search, const CandidateRow *row) {
    if (row->count < FEWEST_PIECES)
        return false;
    Variation variation = {0};
    Nib before = candidate_nib(search, row->first);
    for (const Candidate *piece = row->first; piece < row->first + row->count; piece++) {
        const Nib nib = candidate_nib(search, piece);
        note_nib(&variation, &before, &nib);
        before = nib;
    }
    const bool round = search->inks[element_of(search, row->first)].dots == DOTS_ROUND;
    if (variation.width_step <= GENTLE_STEP * variation.widest &&
        variation.opacity_step <= GENTLE_STEP)
        return variation.changes >= (round ? 1 : 2);
    return MOST_PIECES_PER_JUMP * variation.changes >= row->count &&
           variation.kinds >= (round ? FEWEST_ROUND_NIBS : FEWEST_OTHER_NIBS);
}

/* The first piece's shape becomes the whole stroke, and the others are emptied. */
static bool join_row(SvgDrawing *svg, const CandidateRow *row, Path *path) {
    Arena *arena = &svg->drawing.arenas[0];
    Stroke *stroke = ARENA_NEW(arena, Stroke, 1);
    if (!stroke)
        return false;
    *stroke = (Stroke){ARENA_NEW(arena, StrokePiece, row->count),
                       ARENA_NEW(arena, uint32_t, row->count), row->count};
    if (!stroke->pieces || !stroke->ends)
        return false;
    Shape *whole = &svg->drawing.shapes[row->first->shape];
    path_clear(path);
    for (uint32_t i = 0; i < row->count; i++) {
        const uint32_t index = row->first[row->backward ? row->count - 1 - i : i].shape;
        Shape *shape = &svg->drawing.shapes[index];
        const PathPlace move = {0, 0};
        if (!path_append(path, &shape->path, i == 0 ? move : path_next(&shape->path, move),
                         path_subpath_end(&shape->path, move)))
            return false;
        stroke->pieces[i] = (StrokePiece){index, shape->path};
        stroke->ends[i] = (uint32_t)path->verbs.count;
        whole->decimals = shape->decimals > whole->decimals ? shape->decimals : whole->decimals;
        candidate_make_path(svg, index);
        if (shape != whole)
            *shape = (Shape){.fixed = true};
    }
    whole->keeps_start = true; /* the parts of a loop are counted from there */
    svg->sources[row->first->shape].stroke = stroke;
    return path_keep(path, arena, &whole->path);
}

bool strokes_join(SvgDrawing *svg, Candidates *candidates, const Ink *inks, double reach) {
    const StrokeSearch search = {svg, inks, reach};
    Candidate *items = candidates->items;
    Path path = {0};
    size_t kept = 0;
    bool ok = true;
    for (size_t next = 0; ok && next < candidates->count;) {
        const CandidateRow row = longest_row(&search, items + next, items + candidates->count);
        if (is_stroke(&search, &row)) {
            ok = join_row(svg, &row, &path);
        } else {
            memmove(items + kept, row.first, row.count * sizeof *items);
            kept += row.count;
        }
        next += row.count;
    }
    candidates->count = kept;
    path_free(&path);
    return ok;
}
