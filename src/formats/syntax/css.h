/* Just enough CSS to tell which rules may apply to an element. Hand-written because libcroco is
 * abandoned, and librsvg keeps its style engine to itself. */
#ifndef PNSMOOTH_FORMATS_SYNTAX_CSS_H
#define PNSMOOTH_FORMATS_SYNTAX_CSS_H

#include "base/text.h"

typedef struct {
    Slice selectors;    /* separated by commas */
    Slice declarations; /* without the braces */
    bool conditional;   /* it is inside an at-rule or another rule, so it may not apply */
} CssRule;

typedef ARRAY_OF(CssRule) CssRules;

/* Adds the rules of one sheet. Blanks out its comments. Returns false when memory runs out. */
bool css_parse(char *sheet, size_t length, CssRules *rules);

typedef struct {
    Slice name, value; /* without comments round them, and the value without "!important" */
    bool important;
} CssDeclaration;

/* Consumes the next declaration; false if there is none. */
bool css_take_declaration(Slice *rest, CssDeclaration *declaration);
/* Consumes the next selector of a list. */
Slice css_take_selector(Slice *rest);
/* Consumes the last compound of a selector, such as "path.a" of "g > path.a", and sets
 * `*combinator` to the one before it: ' ', '>', '+' or '~'. */
Slice css_take_last_compound(Slice *selector, char *combinator);

#endif
