#include "formats/svg/style/restyle.h"

#include "formats/svg/style/selector.h"

enum { MOST_RULES = 512, MOST_CLAIMS = 128 };
enum { AS_IT_IS, AS_PATH };

#define INLINE_RANK (UINT64_C(1) << 62U)
#define IMPORTANT_RANK (UINT64_C(1) << 63U)

/* How a rule applies to the element, under each of its two names. */
typedef struct {
    uint64_t ranks[2]; /* in the cascade; 0 if it does not */
    bool doubtful;
} Standing;

typedef struct {
    CssDeclaration declaration;
    Standing standing;
} Claim;

typedef struct {
    Claim items[MOST_CLAIMS];
    size_t count;
} Claims;

bool restyling_is_possible(const Styles *styles) {
    return !styles->keeps_names && styles->rules.count <= MOST_RULES;
}

static bool differs(const Standing *standing) {
    return standing->ranks[AS_IT_IS] != standing->ranks[AS_PATH];
}

static bool find_standing(const Styles *styles, size_t rule, uint32_t element, Standing *standing) {
    const Document *document = styles->document;
    for (Slice list = styles->rules.items[rule].selectors; list.length > 0;) {
        const Slice selector = css_take_selector(&list);
        if (selector_depends_on_others(selector, document->elements.items[element].name))
            return false;
        for (int as = AS_IT_IS; as <= AS_PATH; as++) {
            const Match match =
                selector_match(document, selector, element, as == AS_PATH ? "path" : NULL);
            if (match == MATCH_NO)
                continue;
            const uint64_t rank = (uint64_t)selector_specificity(selector) << 16U | (rule + 1);
            standing->ranks[as] = rank > standing->ranks[as] ? rank : standing->ranks[as];
            standing->doubtful |= match == MATCH_MAYBE;
        }
    }
    return true;
}

static bool add_claims(Claims *claims, Slice declarations, Standing standing) {
    for (CssDeclaration next; css_take_declaration(&declarations, &next);) {
        if (next.value.length == 0)
            continue;
        if (claims->count == MOST_CLAIMS)
            return false;
        claims->items[claims->count++] = (Claim){next, standing};
    }
    return true;
}

static bool gather_claims(const Styles *styles, uint32_t element, Claims *claims) {
    for (size_t i = 0; i < styles->rules.count; i++) {
        const CssRule *rule = &styles->rules.items[i];
        Standing standing = {.doubtful = rule->conditional};
        if (!find_standing(styles, i, element, &standing) ||
            ((standing.ranks[AS_IT_IS] > 0 || standing.ranks[AS_PATH] > 0) &&
             !add_claims(claims, rule->declarations, standing)))
            return false;
    }
    return add_claims(claims, element_get(styles->document, element, "style"),
                      (Standing){{INLINE_RANK, INLINE_RANK}, false});
}

static bool is_about(const Claim *claim, Slice name) {
    return slice_compare(claim->declaration.name, name) == 0;
}

/* NULL if none applies. */
static const CssDeclaration *winner(const Claims *claims, Slice name, int as) {
    const CssDeclaration *best = NULL;
    uint64_t highest = 0;
    for (const Claim *claim = claims->items; claim < claims->items + claims->count; claim++) {
        const uint64_t usual = claim->standing.ranks[as];
        const uint64_t rank = usual | (claim->declaration.important ? IMPORTANT_RANK : 0);
        if (usual > 0 && rank >= highest && is_about(claim, name)) {
            best = &claim->declaration;
            highest = rank;
        }
    }
    return best;
}

/* The value of a property that no rule sets; its start is NULL if that is not known. */
static Slice value_without_rules(const Document *document, uint32_t element, Slice name) {
    Slice family = name;
    const char *otherwise =
        slice_is_among(
            slice_take_until(&family, '-'),
            slice_of("fill stroke marker color font paint shape pointer cursor visibility"))
            ? "inherit"
        : slice_is(name, "opacity")                                             ? "1"
        : slice_is_among(name, slice_of("vector-effect filter mask clip-path")) ? "none"
                                                                                : NULL;
    if (!otherwise)
        return (Slice){0};
    const Attribute *attributes = element_attributes(document, element);
    for (uint32_t i = 0; i < document->elements.items[element].attribute_count; i++)
        if (slice_is(name, attributes[i].name))
            return slice_trim(attributes[i].value);
    return slice_of(otherwise);
}

/* Settles the property of a claim that differs, unless an earlier one has. */
static bool settle(const Document *document, uint32_t element, const Claims *claims,
                   const Claim *own, Text *text) {
    const Slice name = own->declaration.name;
    for (const Claim *claim = claims->items; claim < claims->items + claims->count; claim++) {
        if (is_about(claim, name) && claim->standing.doubtful)
            return false;
        if (is_about(claim, name) && claim < own && differs(&claim->standing))
            return true;
    }
    const CssDeclaration *before = winner(claims, name, AS_IT_IS);
    const CssDeclaration *after = winner(claims, name, AS_PATH);
    if (before && after && slice_compare(before->value, after->value) == 0)
        return true;
    const Slice value = before ? before->value : value_without_rules(document, element, name);
    if (!value.start || (after && after->important))
        return false;
    text_add_string(text, text->count > 0 ? ";" : "");
    text_add_escaped(text, name);
    text_add_string(text, ":");
    text_add_escaped(text, value);
    return true;
}

bool restyle_as_path(const Styles *styles, uint32_t element, Text *declarations) {
    Claims claims;
    claims.count = 0;
    bool ok = gather_claims(styles, element, &claims);
    for (const Claim *claim = claims.items; ok && claim < claims.items + claims.count; claim++)
        ok = !differs(&claim->standing) ||
             settle(styles->document, element, &claims, claim, declarations);
    return ok;
}
