/* Changes to a document, as replacements in its text. */
#ifndef PNSMOOTH_FORMATS_SVG_XML_EDIT_H
#define PNSMOOTH_FORMATS_SVG_XML_EDIT_H

#include "formats/svg/xml/document.h"

/* Declarations for one `style` attribute are put together when the edits are applied. */
typedef enum { EDIT_TEXT, EDIT_NEW_STYLE, EDIT_MORE_STYLE } EditKind;

typedef struct {
    uint32_t start, end;
    Slice text;
    EditKind kind;
} Edit;

/* One thread's edits. A failure to allocate sets `failed` for good. */
typedef struct {
    const Document *document;
    ARRAY_OF(Edit) list;
    Arena arena;
    bool failed;
} Edits;

/* All of these copy the text that they are given, which must already be valid XML. Insertions at
 * one place keep their order. An edit inside a removed element is dropped. */
void edit_replace(Edits *edits, uint32_t start, uint32_t end, Slice text);
void edit_rename(Edits *edits, uint32_t element, const char *name);
/* Puts `name="value"` in the place of the attribute `old`, or at the end if there is none. */
void edit_set_attribute(Edits *edits, uint32_t element, const char *old, const char *name,
                        Slice value);
/* Adds a declaration to the end of the `style` attribute. */
void edit_add_style(Edits *edits, uint32_t element, const char *declaration);
void edit_remove_attribute(Edits *edits, uint32_t element, const char *name);
void edit_remove_element(Edits *edits, uint32_t element);
/* Adds to the end of the element's content. */
void edit_append_child(Edits *edits, uint32_t element, Slice markup);

/* Adds the tag name for a new SVG element inside `parent`. */
void text_add_tag(Text *text, const Document *document, uint32_t parent, const char *name);

/* The edited text, as slices of the document and of the edits. False when memory ran
 * out. */
bool edits_apply(Edits *all_edits, size_t count, Slices *pieces);
void edits_free(Edits *edits);

#endif
