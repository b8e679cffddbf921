#include "engine/geom/point.h"

double point_wide_angle(Point a) {
    const double low = lesser(fabs(a.x), fabs(a.y));
    const double high = greater(fabs(a.x), fabs(a.y));
    if (!(high > 0 && high < INFINITY))
        return atan2(a.y, a.x);
    const double turned = low > 0.3 * high; /* back by 30 degrees, or not at all */
    const double slope = turned * TAN_30_DEGREES;
    const double to_axis =
        turned * (PI / 6) + small_arctangent((low - slope * high) / (high + slope * low));
    const double to_x = fabs(a.y) > fabs(a.x) ? PI / 2 - to_axis : to_axis;
    return copysign(a.x < 0 ? PI - to_x : to_x, a.y);
}

Point point_from_wide_angle(double angle) {
    if (!(fabs(angle) <= 1.4))
        return (Point){cos(angle), sin(angle)};
    const Point quarter = point_from_small_angle(angle / 4);
    const Point half = point_times(quarter, quarter);
    return point_times(half, half);
}
