/* What JavaScript calls for one polyline. Everything passes as doubles, so that it need not know
 * how structs are laid out. */
#include "base/platform/web/host.h"
#include "engine/pnsmooth.h"

/* As in points.ts. */
typedef enum {
    SETTING_CLOSED,
    SETTING_SCHEME,
    SETTING_DEGREE,
    SETTING_CORNERS,
    SETTING_CORNER_ANGLE,
    SETTING_EMIT,
    SETTING_TOLERANCE,
    SETTING_DENOISE,
    SETTING_MAX_MOVE,
    SETTING_HOLES,
    SETTING_ROUND,
    SETTING_KEEP_START
} Setting;

/* `normals` and `corners` may be NULL. The host is given a JSON report. */
FOR_HOST("points")
bool web_points(const pns_point *points, size_t count, const pns_point *normals,
                const bool *corners, const double *settings);

static void add_node(Text *json, const pns_node *node) {
    const pns_edge *edge = &node->edge;
    text_format(json, "[%d,%zu,%.17g,%.17g", edge->kind, node->vertex, node->at.x, node->at.y);
    if (edge->kind == PNS_CUBIC)
        text_format(json, ",%.17g,%.17g,%.17g,%.17g", edge->control[0].x, edge->control[0].y,
                    edge->control[1].x, edge->control[1].y);
    else if (edge->kind == PNS_ARC)
        text_format(json, ",%.17g,%.17g,%.17g,%.17g", edge->centre.x, edge->centre.y, edge->radius,
                    edge->sweep);
    text_add_string(json, "]");
}

static void add_curve(Text *json, const pns_curve *curve) {
    text_format(json, "{\"verdict\":\"%s\",\"confidence\":%.3f,\"changed\":%s,\"nodes\":[",
                pns_verdict_name(curve->verdict), curve->confidence,
                curve->changed ? "true" : "false");
    for (size_t i = 0; i < curve->count; i++) {
        text_add_string(json, i > 0 ? "," : "");
        add_node(json, &curve->nodes[i]);
    }
    text_add_string(json, "]}");
}

bool web_points(const pns_point *points, size_t count, const pns_point *normals,
                const bool *corners, const double *settings) {
    const pns_path path = {points,
                           count,
                           settings[SETTING_CLOSED] != 0,
                           .keep_start = settings[SETTING_KEEP_START] != 0,
                           .normals = normals,
                           .corners = corners};
    const pns_options options = {.scheme = (pns_scheme)settings[SETTING_SCHEME],
                                 .degree = (int)settings[SETTING_DEGREE],
                                 .corners = (pns_corner_rule)settings[SETTING_CORNERS],
                                 .emit = (pns_emit)settings[SETTING_EMIT],
                                 .corner_angle = settings[SETTING_CORNER_ANGLE],
                                 .tolerance = settings[SETTING_TOLERANCE],
                                 .denoise = settings[SETTING_DENOISE],
                                 .max_move = settings[SETTING_MAX_MOVE],
                                 .holes = settings[SETTING_HOLES] != 0,
                                 .round_results = settings[SETTING_ROUND] != 0};
    const pns_result *result = pns_smooth(&path, 1, &options);
    Text json = {0};
    if (result->status == PNS_OK)
        add_curve(&json, result->curves);
    const bool ok = result->status == PNS_OK && !json.failed;
    if (ok)
        host_report(json.items, json.count);
    else
        errors_write(slice_of(json.failed ? "out of memory" : result->message));
    text_free(&json);
    pns_result_free(result);
    return ok;
}
