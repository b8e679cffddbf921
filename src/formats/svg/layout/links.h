/* Ids, and what refers to them. */
#ifndef PNSMOOTH_FORMATS_SVG_LAYOUT_LINKS_H
#define PNSMOOTH_FORMATS_SVG_LAYOUT_LINKS_H

#include "formats/svg/xml/document.h"

typedef struct {
    Slice id;
    uint32_t element;
} IdEntry;

/* Sorted by id, and then in document order. */
typedef ARRAY_OF(IdEntry) IdIndex;

/* Returns false when memory runs out. */
bool ids_index(const Document *document, IdIndex *ids);
/* The first entry with this id, or NULL. Others with the same id follow it. */
const IdEntry *ids_find(const IdIndex *ids, Slice id);
/* The element that "#id" or "url(#id)" names, or NO_ELEMENT. */
uint32_t ids_resolve(const IdIndex *ids, Slice reference);
/* The element that this one's href names, or NO_ELEMENT. */
uint32_t ids_follow(const IdIndex *ids, const Document *document, uint32_t element);

/* Sets `referred[e]` for each element that an attribute, style sheet or script may name. */
void ids_mark_referred(const IdIndex *ids, const Document *document, bool *referred);

#endif
