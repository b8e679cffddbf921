#include "formats/svg/style/selector.h"

#include "formats/syntax/css.h"

/* Consumes the type of a compound; empty for any type. */
static Slice take_type(Slice *compound) {
    slice_take(compound, "*");
    const Slice name = slice_take_name(compound);
    return slice_take(compound, "|") ? take_type(compound) : name;
}

static Match match_compound(const Document *document, Slice compound, uint32_t element,
                            const char *name) {
    if (memchr(compound.start, '\\', compound.length))
        return MATCH_MAYBE;
    const Slice type = take_type(&compound);
    if (type.length > 0 && !slice_is(type, name ? name : document->elements.items[element].name))
        return MATCH_NO;
    while (compound.length > 0) {
        if (slice_take(&compound, "#")) {
            if (slice_compare(slice_take_name(&compound), element_get(document, element, "id")) !=
                0)
                return MATCH_NO;
        } else if (slice_take(&compound, ".")) {
            if (!slice_is_among(slice_take_name(&compound),
                                element_get(document, element, "class")))
                return MATCH_NO;
        } else {
            return MATCH_MAYBE;
        }
    }
    return MATCH_YES;
}

Match selector_match(const Document *document, Slice selector, uint32_t element,
                     const char *as_name) {
    char combinator = ' ';
    if (selector.length == 0)
        return MATCH_NO;
    Match result =
        match_compound(document, css_take_last_compound(&selector, &combinator), element, as_name);
    bool skipped = false; /* a farther ancestor might have done as well as the one taken */
    while (result != MATCH_NO && selector.length > 0) {
        if (combinator == '+' || combinator == '~')
            return MATCH_MAYBE;
        const bool any_ancestor = combinator == ' ';
        const Slice compound = css_take_last_compound(&selector, &combinator);
        Match match = MATCH_NO;
        do {
            element = document->elements.items[element].parent;
            if (element == NO_ELEMENT)
                return MATCH_NO;
            match = match_compound(document, compound, element, NULL);
        } while (match == MATCH_NO && any_ancestor);
        if (match == MATCH_NO && skipped)
            return MATCH_MAYBE;
        skipped = skipped || any_ancestor;
        result = match < result ? match : result;
    }
    return result;
}

Slice selector_key(Slice selector) {
    char combinator = ' ';
    if (selector.length == 0 || memchr(selector.start, '\\', selector.length))
        return slice_of("");
    Slice compound = css_take_last_compound(&selector, &combinator);
    const Slice type = take_type(&compound);
    return slice_take(&compound, "#") || slice_take(&compound, ".") ? slice_take_name(&compound)
                                                                    : type;
}

uint32_t selector_specificity(Slice selector) {
    uint32_t sum = 0;
    for (size_t i = 0; i < selector.length; i++) {
        const char c = selector.start[i];
        const bool begins_type =
            char_is_name(c) && (i == 0 || strchr(" >+~", selector.start[i - 1]));
        sum += c == '#' ? 1U << 16U : c == '.' || c == '[' || c == ':' ? 1U << 8U : begins_type;
    }
    return sum;
}

bool selector_tests_attribute(Slice selector, const char *names) {
    for (slice_take_until(&selector, '['); selector.length > 0; slice_take_until(&selector, '[')) {
        slice_skip_space(&selector);
        if (slice_is_among(slice_take_name(&selector), slice_of(names)))
            return true;
    }
    return false;
}

bool selector_depends_on_others(Slice selector, const char *name) {
    if (selector_tests_attribute(selector, "d points x1 y1 x2 y2"))
        return true;
    char combinator = ' ';
    for (bool is_last = true; selector.length > 0; is_last = false) {
        Slice compound = css_take_last_compound(&selector, &combinator);
        const Slice type = take_type(&compound);
        if ((slice_is(type, name) || slice_is(type, "path")) &&
            (!is_last || slice_find(compound, "-of-type")))
            return true;
        slice_take_until(&compound, '(');
        if (slice_find(compound, name) || slice_find(compound, "path"))
            return true;
    }
    return false;
}

bool selectors_are_plain(Slice list) {
    for (size_t i = 0; i < list.length; i++) {
        const char c = list.start[i];
        const bool named = i + 1 < list.length && char_is_name(list.start[i + 1]) &&
                           !char_is_digit(list.start[i + 1]);
        if (c == '.' || c == '#'
                ? !named
                : !char_is_name(c) && !char_is_space(c) && c != ',' && c != '>' && c != '*')
            return false;
    }
    return true;
}

bool selectors_mind_siblings(Slice list) {
    static const char *const signs[] = {"+",     ":first-", ":last-", ":only-",
                                        ":nth-", ":has(",   ":empty"};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (slice_find_any_case(list, signs[i]))
            return true;
    for (slice_take_until(&list, '~'); list.length > 0; slice_take_until(&list, '~'))
        if (*list.start != '=')
            return true;
    return false;
}

bool selectors_hide_types(Slice list) {
    bool in_type = true;
    for (size_t i = 0; i < list.length; i++) {
        const char c = list.start[i];
        if (c == '\\' && in_type)
            return true;
        in_type = char_is_name(c) || c == '\\' ? in_type : char_is_space(c) || strchr(",>+~(|", c);
        i += c == '\\';
    }
    return slice_find_any_case(list, "-of-type") != NULL;
}
