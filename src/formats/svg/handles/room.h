/* Whether a guide can be put beside an element without changing how the drawing looks. */
#ifndef PNSMOOTH_FORMATS_SVG_HANDLES_ROOM_H
#define PNSMOOTH_FORMATS_SVG_HANDLES_ROOM_H

#include "formats/svg/style/style.h"

typedef enum {
    ROOM_NONE,   /* a new sibling may change which rules apply, or which branch is shown */
    ROOM_BESIDE, /* a new group round it may */
    ROOM_IN_GROUP
} Room;

/* What the style sheets say, whatever the element. */
typedef struct {
    Room most;
    Slices children; /* the last compounds of the selectors that need a direct parent */
} Rooms;

/* Returns false when memory runs out. */
bool rooms_find(const Styles *styles, Rooms *rooms);
Room room_for_guide(const Rooms *rooms, const Document *document, uint32_t element);

#endif
