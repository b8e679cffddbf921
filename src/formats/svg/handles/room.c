#include "formats/svg/handles/room.h"

#include "formats/svg/style/selector.h"

/* With more, no element is compared with each. */
enum { MOST_CHILD_SELECTORS = 512 };

/* Whether it could match a group that has neither an id nor a class. */
static bool fits_new_group(Slice compound) {
    const Slice key = selector_key(compound);
    return key.length == 0 || slice_is(key, "g") || slice_find(compound, "(");
}

static bool weigh_selector(Slice selector, Rooms *rooms) {

    for (bool last = true; rooms->most == ROOM_IN_GROUP && selector.length > 0; last = false) {
        char combinator = ' ';
        const Slice compound = css_take_last_compound(&selector, &combinator);
        if (fits_new_group(compound) || rooms->children.count == MOST_CHILD_SELECTORS)
            rooms->most = ROOM_BESIDE;
        else if (last && combinator == '>' && !ARRAY_PUSH(&rooms->children, compound))
            return false;
    }
    return true;
}

bool rooms_find(const Styles *styles, Rooms *rooms) {
    *rooms = (Rooms){.most = styles->has_unread || styles->minds_siblings ? ROOM_NONE
                             : styles->document->has_defaults             ? ROOM_BESIDE
                                                                          : ROOM_IN_GROUP};
    for (size_t i = 0; i < styles->rules.count; i++)
        for (Slice list = styles->rules.items[i].selectors; list.length > 0;)
            if (!weigh_selector(css_take_selector(&list), rooms))
                return false;
    return true;
}

Room room_for_guide(const Rooms *rooms, const Document *document, uint32_t element) {
    if (element_is(document, document->elements.items[element].parent, "switch"))
        return ROOM_NONE;
    for (size_t i = 0; rooms->most == ROOM_IN_GROUP && i < rooms->children.count; i++)
        if (selector_match(document, rooms->children.items[i], element, NULL) != MATCH_NO ||
            selector_match(document, rooms->children.items[i], element, "path") != MATCH_NO)
            return ROOM_BESIDE;
    return rooms->most;
}
