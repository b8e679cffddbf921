/* Matches CSS selectors: types, ids, classes and ancestors exactly, everything else as "maybe". */
#ifndef PNSMOOTH_FORMATS_SVG_STYLE_SELECTOR_H
#define PNSMOOTH_FORMATS_SVG_STYLE_SELECTOR_H

#include "formats/svg/xml/document.h"

typedef enum { MATCH_NO, MATCH_MAYBE, MATCH_YES } Match;

/* With `as_name`, the element is matched as if it had that name. */
Match selector_match(const Document *document, Slice selector, uint32_t element,
                     const char *as_name);
/* An id, class or type that a matching element must have; empty if there is none. */
Slice selector_key(Slice selector);
uint32_t selector_specificity(Slice selector);
/* Whether renaming a `name` element to "path" could matter in a way that selector_match cannot see:
 * to a sibling, inside :not(), :is() or :has(), or through the geometry attribute. */
bool selector_depends_on_others(Slice selector, const char *name);

/* Whether it has a test in brackets for one of the attributes. */
bool selector_tests_attribute(Slice selector, const char *names);

/* These look at a whole list of selectors, and err toward caution. */

/* Whether it has nothing but types, ids, classes and ancestors. */
bool selectors_are_plain(Slice list);
bool selectors_mind_siblings(Slice list);
/* Whether it may name a type in a way that is not read: by escapes, or by counting a type's
 * elements. */
bool selectors_hide_types(Slice list);

#endif
