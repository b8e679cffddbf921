#include "formats/syntax/css.h"

enum { DEEPEST_BLOCK = 16 };

static bool is_comment(Slice text, size_t at) {
    return text.start[at] == '/' && at + 1 < text.length && text.start[at + 1] == '*';
}

/* Where the token at `at` ends: a comment, an escape, a string, an address, or one character. */
static size_t token_end(Slice text, size_t at) {
    const char c = text.start[at];
    if (is_comment(text, at)) {
        const char *close = slice_find((Slice){text.start + at + 2, text.length - at - 2}, "*/");
        return close ? (size_t)(close - text.start) + 2 : text.length;
    }
    const bool in_address =
        c == '(' && at >= 3 && slice_is_any_case((Slice){text.start + at - 3, 3}, "url");
    if (c != '"' && c != '\'' && !in_address)
        return size_min(at + 1 + (c == '\\'), text.length);
    size_t end = at + 1;
    while (in_address && end < text.length && char_is_space(text.start[end]))
        end++;
    if (in_address && end < text.length && (text.start[end] == '"' || text.start[end] == '\''))
        end = token_end(text, end);
    /* A string that is left open ends with its line. */
    while (end < text.length && text.start[end] != (in_address ? ')' : c) &&
           (in_address || text.start[end] != '\n'))
        end += 1 + (text.start[end] == '\\');
    return size_min(end + 1, text.length);
}

/* The length up to the first of `stops` that is outside comments, quotes and brackets. */
static size_t span_until(Slice text, const char *stops) {
    size_t depth = 0;
    for (size_t i = 0; i < text.length;) {
        const char c = text.start[i];
        const size_t end = char_is_name(c) ? i + 1 : token_end(text, i);
        if (end == i + 1 && !char_is_name(c) && c != '\0') {
            if (depth == 0 && strchr(stops, c))
                return i;
            depth += c == '(' || c == '[' || c == '{';
            depth -= depth > 0 && (c == ')' || c == ']' || c == '}');
        }
        i = end;
    }
    return text.length;
}

/* Consumes up to and with the first of `stops`, which `*found` gets. */
static Slice take_until(Slice *rest, const char *stops, char *found) {
    const Slice front = {rest->start, span_until(*rest, stops)};
    *found = (char)(front.length < rest->length ? rest->start[front.length] : 0);
    if (rest->length > 0)
        slice_advance(rest, size_min(front.length + 1, rest->length));
    return slice_trim(front);
}

/* Also the marks of an XML comment, which may stand round a sheet. */
static void blank_comments(char *sheet, size_t length) {
    const Slice text = {sheet, length};
    for (size_t at = 0, end = 0; at < length; at = end) {
        Slice rest = {sheet + at, length - at};
        const bool is_mark = (sheet[at] == '<' && slice_take(&rest, "<!--")) ||
                             (sheet[at] == '-' && slice_take(&rest, "-->"));
        end = is_mark ? length - rest.length : token_end(text, at);
        if (is_mark || is_comment(text, at))
            memset(sheet + at, ' ', end - at);
    }
}

/* `outer` has the selectors that declarations in the block belong to, if any. What is nested too
 * deep is read as if it could apply to anything. */
static bool parse_block(Slice rest, CssRule outer, int depth, CssRules *rules) {
    const char *first = rest.start; /* of the declarations in a row */
    for (char found = ';'; found != 0;) {
        const char *start = rest.start;
        const Slice prelude = take_until(&rest, depth < DEEPEST_BLOCK ? "{;" : "{};", &found);
        if (found == ';')
            continue;
        const CssRule own = {depth < DEEPEST_BLOCK ? outer.selectors : slice_of("*"),
                             slice_trim(slice_between(first, found == '{' ? start : rest.start)),
                             outer.conditional};
        if (own.selectors.length > 0 && own.declarations.length > 0 && !ARRAY_PUSH(rules, own))
            return false;
        const bool is_at_rule = prelude.length > 0 && *prelude.start == '@';
        const CssRule inner = {is_at_rule ? outer.selectors : prelude,
                               .conditional = depth > 0 || is_at_rule};
        if (found == '{' && depth < DEEPEST_BLOCK &&
            !parse_block(take_until(&rest, "}", &(char){0}), inner, depth + 1, rules))
            return false;
        first = rest.start;
    }
    return true;
}

bool css_parse(char *sheet, size_t length, CssRules *rules) {
    blank_comments(sheet, length);
    return length == 0 ||
           parse_block((Slice){sheet, length}, (CssRule){.conditional = false}, 0, rules);
}

/* A `style` attribute cannot be blanked out, as a sheet is. */
static Slice without_outer_comments(Slice text) {
    if (text.length == 0 || !memchr(text.start, '*', text.length))
        return slice_trim(text);
    size_t first = text.length;
    size_t last = 0;
    for (size_t at = 0, end = 0; at < text.length; at = end) {
        end = token_end(text, at);
        if (!is_comment(text, at) && !char_is_space(text.start[at])) {
            first = size_min(first, at);
            last = end;
        }
    }
    return first < last ? (Slice){text.start + first, last - first} : (Slice){text.start, 0};
}

bool css_take_declaration(Slice *rest, CssDeclaration *declaration) {
    char found = 0;
    slice_skip_space(rest);
    if (rest->length == 0)
        return false;
    declaration->name = without_outer_comments(take_until(rest, ":;", &found));
    declaration->value = found == ':' ? without_outer_comments(take_until(rest, "!;", &found))
                                      : (Slice){rest->start, 0};
    declaration->important = found == '!';
    if (found == '!' &&
        !slice_is_any_case(without_outer_comments(take_until(rest, ";", &found)), "important"))
        declaration->value.length = 0; /* it is invalid */
    return true;
}

Slice css_take_selector(Slice *rest) {
    char found = 0;
    return take_until(rest, ",", &found);
}

static bool is_combinator(char c) {
    return char_is_space(c) || c == '>' || c == '+' || c == '~';
}

Slice css_take_last_compound(Slice *selector, char *combinator) {
    size_t start = selector->length;
    for (size_t depth = 0; start > 0; start--) {
        const char c = selector->start[start - 1];
        if (c == ')' || c == ']')
            depth++;
        else if (depth > 0 && (c == '(' || c == '['))
            depth--;
        else if (depth == 0 && is_combinator(c))
            break;
    }
    const Slice compound = {selector->start + start, selector->length - start};
    *combinator = ' ';
    for (; start > 0 && is_combinator(selector->start[start - 1]); start--)
        if (!char_is_space(selector->start[start - 1]))
            *combinator = selector->start[start - 1];
    selector->length = start;
    return compound;
}
