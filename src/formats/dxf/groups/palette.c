#include "formats/dxf/groups/palette.h"

#include <limits.h>

enum { FIRST_SHADE = 10, FIRST_GREY = 250, LAST_INDEX = 255 };

/* Between the first nine and the greys come 24 hues, each in five shades, strong and pale. */
static Colour colour_at(int index) {
    static const uint32_t first[FIRST_SHADE] = {0,        0xFF0000, 0xFFFF00, 0x00FF00, 0x00FFFF,
                                                0x0000FF, 0xFF00FF, 0x000000, 0x808080, 0xC0C0C0};
    static const uint8_t greys[] = {51, 91, 132, 173, 214, 255};
    static const double shades[] = {255, 165, 127, 76, 38};
    if (index < FIRST_SHADE)
        return colour_unpacked(first[index]);
    if (index >= FIRST_GREY)
        return colour_unpacked(greys[index - FIRST_GREY] * 0x010101U);
    const int hue = (index - FIRST_SHADE) / 10 * 15;
    const double high = shades[index % 10 / 2];
    return colour_of_hue(hue, index % 2 ? high / 2 : 0, high);
}

int palette_nearest(Colour colour) {
    int nearest = INDEX_FOREGROUND;
    int least = INT_MAX;
    for (int index = 1; index <= LAST_INDEX && least > 0; index++) {
        const Colour entry = colour_at(index);
        const int red = entry.red - colour.red;
        const int green = entry.green - colour.green;
        const int blue = entry.blue - colour.blue;
        const int distance = red * red + green * green + blue * blue;
        if (distance < least) {
            least = distance;
            nearest = index;
        }
    }
    return nearest;
}

Colour palette_colour(double index, double true_colour) {
    if (true_colour >= 0 && true_colour <= UINT32_MAX)
        return colour_unpacked((uint32_t)true_colour);
    return colour_at(index >= 1 && index <= LAST_INDEX ? (int)index : INDEX_FOREGROUND);
}
