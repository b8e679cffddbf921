#include "formats/svg/style/style.h"

#include "formats/svg/style/selector.h"
#include "formats/syntax/length.h"

#include <strings.h>

/* Matching is bounded. With more bytes of selectors that name a shape's type, no element is
 * renamed. Of the rules for one id, class or type, only the last are matched. */
enum { MOST_TYPE_SELECTORS = 4096, MOST_RULES_PER_KEY = 200 };

#define NAME(literal)                                                                              \
    { literal, sizeof(literal) - 1 }

static const Slice property_names[PROPERTY_COUNT] = {NAME("marker-start"),
                                                     NAME("marker-mid"),
                                                     NAME("marker-end"),
                                                     NAME("stroke-linecap"),
                                                     NAME("opacity"),
                                                     NAME("stroke-opacity"),
                                                     NAME("mix-blend-mode"),
                                                     NAME("stroke-dasharray"),
                                                     NAME("fill"),
                                                     NAME("stroke"),
                                                     NAME("display"),
                                                     NAME("transform"),
                                                     NAME("clip-path"),
                                                     NAME("mask"),
                                                     NAME("filter"),
                                                     NAME("color"),
                                                     NAME("visibility"),
                                                     NAME("stroke-width"),
                                                     NAME("fill-opacity"),
                                                     NAME("fill-rule"),
                                                     NAME("font-size"),
                                                     NAME("width"),
                                                     NAME("height"),
                                                     NAME("transform-origin"),
                                                     NAME("d"),
                                                     NAME("transform-box"),
                                                     NAME("translate"),
                                                     NAME("rotate"),
                                                     NAME("scale")};

/* CSS ignores the case of names. The length and the first letter rule out most, cheaply. */
static bool is_named(Slice name, Slice lower_case) {
    return name.length == lower_case.length &&
           ((unsigned char)*name.start | 0x20U) == (unsigned char)*lower_case.start &&
           strncasecmp(name.start, lower_case.start, name.length) == 0;
}

static Property property_named(Slice name) {
    Property property = 0;
    while (property < PROPERTY_COUNT && !is_named(name, property_names[property]))
        property++;
    return property;
}

/* The size in the `font` shorthand: the first word that is one, and is no bare weight. */
static Slice size_in_font(Slice shorthand) {
    for (Slice word = slice_take_word(&shorthand); word.length > 0;
         word = slice_take_word(&shorthand)) {
        const Slice size = slice_take_until(&word, '/');
        if (size.length > 0 && !char_is_digit(size.start[size.length - 1]) &&
            !isnan(font_size_resolve(size, USUAL_FONT)))
            return size;
    }
    return slice_of("");
}

static bool declare_all(Declared *declared, Slice declarations) {
    bool any = false;
    for (CssDeclaration next; css_take_declaration(&declarations, &next);) {
        /* These may bring markers back: `all`, and a name with escapes, which are not read. */
        const bool unknown = is_named(next.name, slice_of("all")) || slice_find(next.name, "\\");
        const bool all_markers = unknown || is_named(next.name, slice_of("marker"));
        const bool is_font = is_named(next.name, slice_of("font"));
        const Property first = all_markers ? PROPERTY_MARKER_START
                               : is_font   ? PROPERTY_FONT_SIZE
                                           : property_named(next.name);
        next.value = unknown ? next.name : is_font ? size_in_font(next.value) : next.value;
        const Property last = all_markers ? PROPERTY_MARKER_END : first;
        for (Property p = first; p <= last && p < PROPERTY_COUNT; p++) {
            if (next.value.length == 0 || (declared->important[p] && !next.important))
                continue;
            declared->values[p] = next.value;
            declared->important[p] = next.important;
            any = true;
        }
    }
    return any;
}

static int compare_selectors(const void *a, const void *b) {
    const FiledSelector *x = a;
    const FiledSelector *y = b;
    const int order = slice_compare(x->key, y->key);
    return order != 0 ? order : (x->rule > y->rule) - (x->rule < y->rule);
}

/* Whether the text has the name of a shape or of its geometry, other than as a class or an id. */
static bool names_shape(Slice text) {
    for (char before = ' '; text.length > 0; slice_advance(&text, 1)) {
        const Slice name = slice_take_name(&text);
        if (before != '.' && before != '#' &&
            slice_is_among(name, slice_of("path polygon polyline line points d x1 y1 x2 y2")))
            return true;
        if (text.length == 0)
            break;
        before = *text.start;
    }
    return false;
}

static bool file_rule(Styles *styles, CssRule rule) {
    Declared declared = {0};
    if (!declare_all(&declared, rule.declarations))
        return true;
    const uint32_t index = (uint32_t)styles->declared.count;
    /* One selector that a viewer does not know makes it drop the whole rule. */
    const bool doubtful = rule.conditional || !selectors_are_plain(rule.selectors);
    bool ok = ARRAY_PUSH(&styles->declared, declared);
    while (ok && rule.selectors.length > 0) {
        const Slice selector = css_take_selector(&rule.selectors);
        ok = ARRAY_PUSH(&styles->selectors,
                        (FiledSelector){selector_key(selector), selector, index, doubtful});
    }
    return ok;
}

/* A path has no `points` for a script to read or set, and is not found by the old name. */
static bool script_names_shapes(Slice script) {
    return slice_find(script, "points") || slice_find(script, "polyline") ||
           slice_find(script, "polygon");
}

static bool scripts_may_name_shapes(const Document *document) {
    for (size_t i = 0; i < document->attributes.count; i++) {
        const Attribute *attribute = &document->attributes.items[i];
        if (strncmp(attribute->name, "on", 2) == 0 && script_names_shapes(attribute->value))
            return true;
    }
    for (uint32_t e = 0; e < document->elements.count; e++)
        if (element_is(document, e, "script") && element_link(document, e).start)
            return true;
    return script_names_shapes(text_slice(&document->scripts));
}

/* What a rule that only may apply is taken to do: it can add a marker, dashes or paint, but not
 * take them away, and it moves and sizes nothing. */
static bool is_heeded_in_doubt(Property property, Slice value) {
    const bool cautious = property <= PROPERTY_MARKER_END || property == PROPERTY_PATH_DATA ||
                          (property >= PROPERTY_DASHES && property <= PROPERTY_STROKE) ||
                          (property >= PROPERTY_CLIP && property <= PROPERTY_FILTER);
    return cautious && !slice_is_any_case(value, "none") && !slice_is_any_case(value, "inherit");
}

/* Makes the last of `count` selectors stand for them all. */
static bool summarise(Styles *styles, FiledSelector *first, size_t count) {
    Declared all = {.doubted = true};
    for (const FiledSelector *filed = first; filed < first + count; filed++) {
        for (Property p = 0; p < PROPERTY_COUNT; p++) {
            const Slice value = styles->declared.items[filed->rule].values[p];
            all.important[p] = true;
            if (value.start && is_heeded_in_doubt(p, value))
                all.values[p] = value;
        }
    }
    first[count - 1] =
        (FiledSelector){first->key, slice_of("*"), (uint32_t)styles->declared.count, true};
    return ARRAY_PUSH(&styles->declared, all);
}

static bool summarise_long_rows(Styles *styles) {
    FiledSelector *filed = styles->selectors.items;
    for (size_t first = 0, end = 0; first < styles->selectors.count; first = end) {
        while (end < styles->selectors.count &&
               slice_compare(filed[end].key, filed[first].key) == 0)
            end++;
        if (end - first > MOST_RULES_PER_KEY &&
            !summarise(styles, filed + first, end - first - MOST_RULES_PER_KEY))
            return false;
    }
    return true;
}

static bool parse_sheets(Document *document, CssRules *rules) {
    const Text *text = &document->style_sheets;
    for (size_t i = 0; text->count > 0 && i < document->sheets.count; i++) {
        const StyleSheet *sheet = &document->sheets.items[i];
        const size_t end = i + 1 < document->sheets.count ? sheet[1].start : text->count;
        const size_t first = rules->count;
        if (!css_parse(text->items + sheet->start, end - sheet->start, rules))
            return false;
        for (size_t r = first; r < rules->count; r++)
            rules->items[r].conditional |= sheet->conditional;
    }
    return true;
}

bool styles_read(Styles *styles, Document *document) {
    size_t type_bytes = 0;
    bool escapes = false;
    bool nests = false;
    *styles = (Styles){.document = document};
    bool ok = parse_sheets(document, &styles->rules);
    for (size_t i = 0; ok && i < styles->rules.count; i++) {
        const CssRule rule = styles->rules.items[i];
        const bool by_type = names_shape(rule.selectors);
        type_bytes += by_type ? rule.selectors.length : 0;
        escapes = escapes || selectors_hide_types(rule.selectors);
        nests = nests || slice_find(rule.selectors, "&");
        styles->minds_siblings = styles->minds_siblings || selectors_mind_siblings(rule.selectors);
        styles->minds_ids = styles->minds_ids || selector_tests_attribute(rule.selectors, "id");
        ok = file_rule(styles, rule) && (!by_type || ARRAY_PUSH(&styles->by_type, rule.selectors));
    }
    ARRAY_SORT(&styles->selectors, compare_selectors);
    const Slice sheets = text_slice(&document->style_sheets);
    styles->has_unread = document->has_external_style || slice_find_any_case(sheets, "@import");
    /* The selectors of @scope, and the parents of nested rules, are not matched. */
    const bool unmatched = (nests || slice_find_any_case(sheets, "@scope")) && names_shape(sheets);
    styles->keeps_names = styles->has_unread || document->has_defaults || escapes || unmatched ||
                          type_bytes > MOST_TYPE_SELECTORS || scripts_may_name_shapes(document);
    return ok && summarise_long_rows(styles);
}

void styles_free(Styles *styles) {
    ARRAY_FREE(&styles->rules);
    ARRAY_FREE(&styles->declared);
    ARRAY_FREE(&styles->selectors);
    ARRAY_FREE(&styles->by_type);
}

/* The cascade among the sheets' rules. */
typedef struct {
    Declared declared;
    uint64_t ranks[PROPERTY_COUNT];
    bool ignores_doubtful;
} Cascade;

static void apply_rule(const Styles *styles, const FiledSelector *filed, Match match,
                       Cascade *cascade) {
    const Declared *own = &styles->declared.items[filed->rule];
    cascade->declared.doubted |= own->doubted;
    const uint64_t usual = (uint64_t)selector_specificity(filed->selector) << 31U | filed->rule;
    for (Property p = 0; p < PROPERTY_COUNT; p++) {
        const uint64_t rank = (uint64_t)own->important[p] << 63U | usual;
        if (!own->values[p].start)
            continue;
        const bool doubtful = match == MATCH_MAYBE || filed->doubtful;
        cascade->declared.doubted |=
            doubtful && ((p >= PROPERTY_CAPS && p <= PROPERTY_STROKE && p != PROPERTY_FILL) ||
                         p == PROPERTY_COLOUR);
        /* The rank of a rule in a layer or in another rule is not known. */
        if (doubtful ? is_heeded_in_doubt(p, own->values[p]) &&
                           (rank >= cascade->ranks[p] || filed->doubtful)
                     : rank >= cascade->ranks[p]) {
            cascade->declared.values[p] = own->values[p];
            cascade->declared.important[p] = own->important[p];
            cascade->ranks[p] = filed->doubtful ? rank | (uint64_t)INT64_MAX : rank;
        }
    }
}

static void apply_rules_under(const Styles *styles, Slice key, uint32_t element, Cascade *cascade) {
    const FiledSelector *filed = styles->selectors.items;
    size_t end = 0;
    for (size_t high = styles->selectors.count; end < high;) {
        const size_t middle = end + (high - end) / 2;
        if (slice_compare(filed[middle].key, key) <= 0)
            end = middle + 1;
        else
            high = middle;
    }
    for (size_t n = 1; n <= size_min(end, MOST_RULES_PER_KEY + 1); n++) {
        const FiledSelector *candidate = &filed[end - n];
        if (slice_compare(candidate->key, key) != 0)
            break;
        const Match match = selector_match(styles->document, candidate->selector, element, NULL);
        if (match != MATCH_NO &&
            !(cascade->ignores_doubtful && (match == MATCH_MAYBE || candidate->doubtful)))
            apply_rule(styles, candidate, match, cascade);
    }
}

static Declared run_cascade(const Styles *styles, uint32_t element, Cascade cascade) {
    const Document *document = styles->document;
    const Element *e = &document->elements.items[element];
    for (uint32_t i = 0; i < e->attribute_count; i++) {
        const Attribute *attribute = element_attributes(document, element) + i;
        const Property property = property_named(slice_of(attribute->name));
        if (property < PROPERTY_PATH_DATA)
            cascade.declared.values[property] = slice_trim(attribute->value);
    }
    /* Not a presentation attribute by the letter, but librsvg and Inkscape honour it. */
    const Slice marker = element_get(document, element, "marker");
    for (Property p = PROPERTY_MARKER_START; marker.start && p <= PROPERTY_MARKER_END; p++)
        if (!cascade.declared.values[p].start)
            cascade.declared.values[p] = slice_trim(marker);
    if (styles->selectors.count > 0) {
        apply_rules_under(styles, slice_of(""), element, &cascade);
        apply_rules_under(styles, slice_of(e->name), element, &cascade);
        const Slice id = element_get(document, element, "id");
        if (id.length > 0)
            apply_rules_under(styles, id, element, &cascade);
        for (Slice classes = element_get(document, element, "class"); classes.length > 0;)
            apply_rules_under(styles, slice_take_word(&classes), element, &cascade);
    }
    declare_all(&cascade.declared, element_get(document, element, "style"));
    return cascade.declared;
}

Declared style_declared(const Styles *styles, uint32_t element) {
    return run_cascade(styles, element, (Cascade){.ignores_doubtful = false});
}

Declared style_shown(const Styles *styles, uint32_t element) {
    Declared declared = style_declared(styles, element);
    if (styles->selectors.count == 0)
        return declared;
    const Declared sure = run_cascade(styles, element, (Cascade){.ignores_doubtful = true});
    for (Property p = PROPERTY_FILL; p <= PROPERTY_STROKE; p++)
        declared.values[p] = sure.values[p].start ? sure.values[p] : declared.values[p];
    return declared;
}

/* How strongly a list of selectors surely applies, and whether it may apply more strongly. */
typedef struct {
    int64_t sure, possible; /* specificities; -1 for no match */
} Strength;

static void add_match(Strength *strength, Match match, int64_t specificity) {
    if (match != MATCH_NO && specificity > strength->possible)
        strength->possible = specificity;
    if (match == MATCH_YES && specificity > strength->sure)
        strength->sure = specificity;
}

static bool applies_alike(const Document *document, Slice list, uint32_t element) {
    Strength before = {-1, -1};
    Strength after = {-1, -1};
    bool differs = false;
    while (list.length > 0) {
        const Slice selector = css_take_selector(&list);
        if (selector_depends_on_others(selector, document->elements.items[element].name))
            return false;
        const Match old = selector_match(document, selector, element, NULL);
        const Match new = selector_match(document, selector, element, "path");
        differs = differs || old != new;
        add_match(&before, old, selector_specificity(selector));
        add_match(&after, new, selector_specificity(selector));
    }
    return !differs ||
           (before.sure >= 0 && before.sure == after.sure && before.possible == after.possible);
}

bool style_allows_renaming(const Styles *styles, uint32_t element) {
    bool alike = !styles->keeps_names;
    for (size_t i = 0; alike && i < styles->by_type.count; i++)
        alike = applies_alike(styles->document, styles->by_type.items[i], element);
    return alike;
}
