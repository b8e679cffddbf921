#include "syntax/css.h"

/* The length up to the first of `stops` that is outside quotes and brackets. */
static size_t span_until(Slice text, const char *stops) {
    size_t depth = 0;
    char quote = 0;
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.start[i];
        if (c == '\\')
            i++;
        else if (quote)
            quote = (char)(c == quote ? 0 : quote);
        else if (c == '"' || c == '\'')
            quote = c;
        else if (depth == 0 && !char_is_name(c) && c != '\0' && strchr(stops, c))
            return i;
        else if (c == '(' || c == '[' || c == '{')
            depth++;
        else if (depth > 0 && (c == ')' || c == ']' || c == '}'))
            depth--;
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

static void blank_comments(char *sheet, size_t length) {
    for (size_t i = 0; i + 1 < length; i++) {
        if (sheet[i] != '/' || sheet[i + 1] != '*')
            continue;
        const char *close = slice_find((Slice){sheet + i + 2, length - i - 2}, "*/");
        const size_t end = close ? (size_t)(close - sheet) + 2 : length;
        memset(sheet + i, ' ', end - i);
        i = end - 1;
    }
}

bool css_parse(char *sheet, size_t length, CssRules *rules) {
    blank_comments(sheet, length);
    for (Slice rest = {sheet, length}; rest.length > 0;) {
        char found = 0;
        const Slice prelude = take_until(&rest, "{};", &found);
        /* Stepping into an at-rule's block treats its rules as if they always applied. */
        if (found == '{' && prelude.length > 0 && *prelude.start != '@' &&
            !ARRAY_PUSH(rules, (CssRule){prelude, take_until(&rest, "}", &found)}))
            return false;
    }
    return true;
}

/* A `style` attribute cannot be blanked out, as a sheet is. */
static void skip_comments(Slice *rest) {
    for (slice_skip_space(rest); rest->length > 0 && *rest->start == '/' && slice_take(rest, "/*");
         slice_skip_space(rest)) {
        const char *close = slice_find(*rest, "*/");
        slice_advance(rest, close ? (size_t)(close - rest->start) + 2 : rest->length);
    }
}

bool css_take_declaration(Slice *rest, CssDeclaration *declaration) {
    char found = 0;
    skip_comments(rest);
    if (rest->length == 0)
        return false;
    Slice text = take_until(rest, ";", &found);
    declaration->name = slice_trim(slice_take_until(&text, ':'));
    declaration->value = slice_trim(slice_take_until(&text, '!'));
    declaration->important = text.length > 0;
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
