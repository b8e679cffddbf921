#include "formats/svg/join/candidate.h"

#include "engine/topology/pointset.h"
#include "formats/svg/style/restyle.h"

static bool has_area(const Path *path) {
    for (size_t i = 1; i < path->verbs.count; i++)
        if (verb_is_curve(path->verbs.items[i]) ||
            (path->verbs.items[i] != VERB_MOVE && path->verbs.items[i - 1] != VERB_MOVE))
            return true;
    return false;
}

static bool may_join(const SvgDrawing *svg, size_t index) {
    const Source *source = &svg->sources[index];
    const Shape *shape = &svg->drawing.shapes[index];
    const Placement *placement = &svg->layout.placements[source->element];
    return !shape->fixed && !shape->annotations && source->guide == NO_ELEMENT &&
           !source->gets_guide && shape->path.verbs.count > 1 && !placement->mid_markers &&
           !placement->end_markers && !placement->stroke_uses_box && !placement->uses_own_box &&
           !(placement->filled && has_area(&shape->path));
}

static bool must_stay(const SvgDrawing *svg, uint32_t element) {
    const Document *document = svg->document;
    return svg->layout.referred[element] ||
           (svg->layout.styles.minds_ids && element_find(document, element, "id")) ||
           document->elements.items[element].end > element + 1 ||
           element_is(document, document->elements.items[element].parent, "switch");
}

/* NIB_COUNT if it is none. */
static NibProperty nib_property(Slice name) {
    static const char *const names[NIB_COUNT] = {"stroke-width", "opacity", "stroke-opacity",
                                                 "stroke"};
    NibProperty property = 0;
    while (property < NIB_COUNT && !slice_is(name, names[property]))
        property++;
    return property;
}

Nib nib_of(const Document *document, uint32_t element) {
    const Attribute *attributes = element_attributes(document, element);
    Nib nib = {0};
    for (uint32_t i = 0; i < document->elements.items[element].attribute_count; i++) {
        const NibProperty property = nib_property(slice_of(attributes[i].name));
        if (property < NIB_COUNT)
            nib.values[property] = slice_trim(attributes[i].value);
    }
    Slice style = element_get(document, element, "style");
    for (CssDeclaration next; css_take_declaration(&style, &next);) {
        const NibProperty property = nib_property(next.name);
        if (property < NIB_COUNT)
            nib.values[property] = next.value;
    }
    return nib;
}

static uint64_t digest(Slice text, uint64_t hash) {
    for (size_t i = 0; i < text.length; i++)
        hash = hash_pair(hash, (unsigned char)text.start[i]);
    return hash;
}

/* A sum, so that the order does not matter. No candidate shows a fill, so a line is like an arc
 * that has to say `fill="none"`. */
static void add_setting(Candidate *candidate, Slice name, Slice value, uint64_t seed) {
    if (name.length == 0 || slice_is_among(name, slice_of("fill fill-rule fill-opacity")))
        return;
    const uint64_t hash = digest(value, digest(name, seed));
    candidate->look += hash;
    candidate->frame += nib_property(name) < NIB_COUNT ? 0 : hash;
}

static void add_declarations(Candidate *candidate, Slice declarations, uint64_t seed) {
    for (CssDeclaration next; css_take_declaration(&declarations, &next);)
        add_setting(candidate, next.name, next.value, seed + next.important);
}

/* Whether it looks the same in coordinates that are only shifted, as PDF converters give each line.
 */
static bool may_shift(const SvgDrawing *svg, uint32_t element) {
    const Declared declared = style_declared(&svg->layout.styles, element);
    return !declared.values[PROPERTY_CLIP].start;
}

static Candidate candidate_for(const SvgDrawing *svg, uint32_t shape) {
    enum { AS_ATTRIBUTE = 1, AS_STYLE = 2, AS_RULE = 4 };
    const uint32_t element = svg->sources[shape].element;
    const Element *e = &svg->document->elements.items[element];
    const Attribute *attributes = element_attributes(svg->document, element);
    const bool stays = must_stay(svg, element);
    Candidate candidate = {hash_pair(e->parent, stays ? element : 0), hash_pair(e->parent, 0),
                           shape, 0, stays};
    for (const Attribute *a = attributes; a < attributes + e->attribute_count; a++) {
        const Slice name = slice_of(a->name);
        if (slice_is(name, "style"))
            add_declarations(&candidate, a->value, AS_STYLE);
        else if (slice_is(name, "transform") && may_shift(svg, element))
            candidate.frame += digest(a->value, AS_ATTRIBUTE);
        else if (!slice_is_among(name, slice_of("id d points x1 y1 x2 y2 sodipodi:nodetypes")))
            add_setting(&candidate, name, a->value, AS_ATTRIBUTE);
    }
    add_declarations(&candidate, svg->sources[shape].restyling, AS_RULE);
    const Affine *map = &svg->drawing.shapes[shape].to_page;
    const double turn[] = {map->a + 0.0, map->b + 0.0, map->c + 0.0, map->d + 0.0}; /* never -0 */
    uint64_t bits[COUNT_OF(turn)];
    memcpy(bits, turn, sizeof bits);
    candidate.look += hash_pair(hash_pair(bits[0], bits[1]), hash_pair(bits[2], bits[3]));
    return candidate;
}

static bool paints_area(const SvgDrawing *svg, uint32_t element) {
    return element_is_among(svg->document, element, "use image") ||
           (svg->layout.placements[element].filled &&
            element_is_among(svg->document, element, "path polygon polyline rect circle ellipse"));
}

static void count_levels(const SvgDrawing *svg, Candidates *candidates) {
    uint32_t level = 0;
    uint32_t element = 0;
    for (size_t i = 0; i < candidates->count; i++, element++) {
        for (; element < svg->sources[candidates->items[i].shape].element; element++)
            level += paints_area(svg, element);
        candidates->items[i].level = level;
    }
}

bool candidates_find(SvgDrawing *svg, Candidates *candidates) {
    const Styles *styles = &svg->layout.styles;
    const bool restyles = restyling_is_possible(styles);
    Text text = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < svg->drawing.shape_count; i++) {
        Source *source = &svg->sources[i];
        text.count = 0;
        if (!may_join(svg, i))
            continue;
        /* Joining removes elements, which would change what `:nth-child` and the like select. */
        if (styles->minds_siblings ||
            (svg->drawing.shapes[i].lines_only &&
             !(restyles && restyle_as_path(styles, source->element, &text)))) {
            svg->unjoined_for_style++;
            continue;
        }
        if (text.count > 0) {
            source->restyling = (Slice){ARENA_COPY(&svg->drawing.arenas[0], &text), text.count};
            ok = source->restyling.start != NULL;
        }
        ok = ok && ARRAY_PUSH(candidates, candidate_for(svg, i));
    }
    count_levels(svg, candidates);
    ok = ok && !text.failed;
    text_free(&text);
    return ok;
}

void candidate_make_path(const SvgDrawing *svg, uint32_t shape) {
    Source *source = &svg->sources[shape];
    source->needs_no_fill = svg->layout.placements[source->element].filled;
    svg->drawing.shapes[shape].lines_only = false;
}
