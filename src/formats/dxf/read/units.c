#include "formats/dxf/read/units.h"

#include "base/array.h"

#include <math.h>

static const DxfUnit units[] = {{UNITS_MILLIMETRES, 1, "millimetres"},
                                {1, 25.4, "inches"},
                                {2, 304.8, "feet"},
                                {5, 10, "centimetres"},
                                {6, 1000, "metres"},
                                {7, 1e6, "kilometres"},
                                {8, 25.4e-6, "microinches"},
                                {9, 0.0254, "mils"},
                                {10, 914.4, "yards"},
                                {12, 1e-6, "nanometres"},
                                {13, 0.001, "micrometres"},
                                {14, 100, "decimetres"},
                                {21, 304.8006096, "survey feet"}};

DxfUnit unit_of_code(int code) {
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (units[i].code == code)
            return units[i];
    return (DxfUnit){UNITS_NONE, 1, units->name};
}

int code_of_unit(double millimetres) {
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (fabs(units[i].millimetres / millimetres - 1) < 1e-9)
            return units[i].code;
    return UNITS_NONE;
}
