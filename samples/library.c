/* Restores a faceted slot, and prints it as SVG path data.
 *
 *     cc library.c $(pkg-config --cflags --libs pnsmooth) -lm && ./a.out */
#include <math.h>
#include <pnsmooth.h>
#include <stdio.h>

enum { STEPS = 8, COUNT = 2 * (STEPS + 1) };

static void print_curve(const pns_curve *curve) {
    printf("M%g,%g", curve->nodes[0].at.x, curve->nodes[0].at.y);
    for (size_t i = 1; i < curve->count; i++) {
        const pns_node *node = &curve->nodes[i];
        const pns_point *control = node->edge.control;
        if (node->edge.kind == PNS_CUBIC)
            printf(" C%g,%g %g,%g ", control[0].x, control[0].y, control[1].x, control[1].y);
        else
            printf(" L");
        printf("%g,%g", node->at.x, node->at.y);
    }
    puts(curve->closed ? " Z" : "");
}

int main(void) {
    pns_point points[COUNT];
    for (int i = 0; i <= STEPS; i++) { /* two half circles, 60 apart */
        const double angle = acos(-1) * i / STEPS;
        points[i].x = 70 + 10 * sin(angle);
        points[i].y = 10 - 10 * cos(angle);
        points[STEPS + 1 + i].x = 80 - points[i].x;
        points[STEPS + 1 + i].y = 20 - points[i].y;
    }
    const pns_result *result = pns_smooth_polyline(points, COUNT, true, NULL);
    const bool ok = result->status == PNS_OK;
    if (ok) {
        printf("%s\n", pns_verdict_name(result->curves[0].verdict));
        print_curve(&result->curves[0]);
    } else {
        (void)fprintf(stderr, "%s\n", result->message);
    }
    pns_result_free(result);
    return ok ? 0 : 1;
}
