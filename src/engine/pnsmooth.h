/* libpnsmooth: turns polylines into smooth curves. See pnsmooth(3).
 *
 * Every function is reentrant, keeps no pointer that it was given, and never prints or exits.
 * Lengths are in the caller's own unit. Angles are in radians, and positive from the x axis toward
 * the y axis. In every struct that the caller fills, zero is the default: begin with `= {0}` in C
 * or `{}` in C++. Later versions take their new members from `reserved`, so built programs keep
 * working. They may also add values to the enums of results. */
#ifndef PNSMOOTH_H
#define PNSMOOTH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PNS_VERSION_MAJOR 1
#define PNS_VERSION_MINOR 0
#define PNS_VERSION_PATCH 0

#if defined(__GNUC__) && defined(__ELF__)
#define PNS_API __attribute__((visibility("default")))
#else
#define PNS_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct pns_point {
    double x, y;
} pns_point;

/* ---- Input */

typedef enum pns_edge_kind { PNS_LINE, PNS_CUBIC, PNS_ARC } pns_edge_kind;

/* The way to a point from the one before it. */
typedef struct pns_edge {
    pns_edge_kind kind;
    pns_point control[2]; /* of a cubic Bezier curve */
    double sweep;         /* of a circular arc: how far it turns, less than a whole turn */
    pns_point centre;     /* of an arc in a result; ignored in input */
    double radius;        /* likewise */
    uint64_t reserved[4];
} pns_edge;

/* Each array is NULL or has `count` items. Coordinates must be finite, and none beyond 1e15. */
typedef struct pns_path {
    const pns_point *points; /* at least two; repeats are allowed */
    size_t count;
    bool closed; /* an edge leads back to the first point, which need not be repeated */
    /* It is part of one shape with the path before it, as a hole is. The paths of a shape share
     * their size, their rounding and their evidence. */
    bool same_shape;
    bool fixed; /* it is only a neighbour, and stays as it is; then so must all of its shape */
    /* A closed path is to begin where it did, even if that takes another node. MLR and LLR leave
     * the points: they begin at a corner if there is one, and otherwise near the first point. */
    bool keep_start;
    /* Of any length; (0, 0) for none. Under AUTO and FAIR the curve is perpendicular to each, and
     * it may point to either side. They only steer M4PT and MLR, and must then all be on one side.
     */
    const pns_point *normals;
    const bool *corners; /* true for a corner at exactly that point; overrules a normal */
    /* edges[i] ends at points[i], and edges[0] closes the path. Curves among them stay as they are,
     * unless the options say `refit`. */
    const pns_edge *edges;
    double rounding; /* what the points were rounded to at least, such as 0.01; 0 if unknown */
    uint64_t reserved[6];
} pns_path;

typedef enum pns_scheme {
    PNS_SCHEME_AUTO,     /* restore what was faceted, and leave the rest */
    PNS_SCHEME_M4PT,     /* a round curve through every point */
    PNS_SCHEME_MLR,      /* a rounder one near them */
    PNS_SCHEME_L4PT,     /* the classical 4-point scheme */
    PNS_SCHEME_LLR,      /* Lane and Riesenfeld's: a B-spline */
    PNS_SCHEME_MONOTONE, /* through the points of a chart, without overshoot; other paths stay */
    PNS_SCHEME_FAIR      /* through every point, with continuous curvature and no needless wave */
} pns_scheme;

typedef enum pns_corner_rule {
    PNS_CORNERS_USUAL,        /* FIND under PNS_SCHEME_AUTO, and otherwise NONE */
    PNS_CORNERS_FIND,         /* find corners and straight edges */
    PNS_CORNERS_NONE,         /* round every point */
    PNS_CORNERS_BY_ANGLE,     /* keep each turn of over `corner_angle` */
    PNS_CORNERS_FIND_BY_ANGLE /* the same, and also find straight edges */
} pns_corner_rule;

/* What new edges are made of. Curves of the input stay as they are, unless they are refitted. */
typedef enum pns_emit {
    PNS_EMIT_CUBICS, /* lines and cubics */
    PNS_EMIT_ARCS,   /* lines, and circular arcs of at most half a turn; a circle is several */
    PNS_EMIT_LINES   /* short lines */
} pns_emit;

#define PNS_DENOISE_AUTO (-1.0)

typedef struct pns_options {
    pns_scheme scheme;
    int degree; /* of MLR and LLR, from 1 to 100; 0 for 3 */
    pns_corner_rule corners;
    pns_emit emit;
    double corner_angle; /* from 0 to pi */
    double tolerance;    /* from the ideal curve; 0 to suit each shape */
    double denoise;      /* remove any noise found up to this length; or PNS_DENOISE_AUTO */
    double max_move;     /* what would move further is flattened, or stays; 0 for no limit */
    double join_reach;   /* with `join`, the widest gap to bridge; 0 for what rounding explains */
    /* First chain open paths whose ends meet, and drop those that only repeat others. This takes
     * the paths that are not fixed, and are each a whole shape. */
    bool join;
    /* Write shapes that have curves anew, in fewer edges, and do not restore them. This needs
     * PNS_SCHEME_AUTO. */
    bool refit;
    bool holes;            /* regular polygons of five to nine sides are circles too */
    bool separate_borders; /* neighbours do not share their borders, and may come to cross */
    bool round_results;    /* round new points to as few decimals as the command line writes */
    int threads;           /* the most to use, with the caller's; 0 for 1. The result is the same */
    /* Is called now and then, and at least once, on the caller's thread. `done` rises from 0 to 1.
     * Return true to go on, or false to cancel. */
    bool (*progress)(double done, void *data);
    void *progress_data;
    uint64_t reserved[16];
} pns_options;

/* ---- Results */

typedef enum pns_status {
    PNS_OK,
    PNS_BAD_INPUT,
    PNS_BAD_OPTIONS,
    PNS_TOO_MUCH_WORK, /* as asked, it would take over ten million points, or take without end */
    PNS_NO_MEMORY,
    PNS_CANCELLED
} pns_status;

/* How a path was probably made. */
typedef enum pns_verdict {
    PNS_UNJUDGED,  /* it is fixed, or the options left nothing to decide */
    PNS_DRAWN,     /* its straight edges are meant */
    PNS_DATA,      /* its points are measurements */
    PNS_FACETED,   /* they are on a curve, and at its corners */
    PNS_PLOTTED,   /* on the graph of a function */
    PNS_STEPPED,   /* at even steps along an outline, missing its corners */
    PNS_SURVEYED,  /* on an irregular line, such as a coast */
    PNS_SHAKY,     /* scattered about a curve */
    PNS_CONTOURED, /* where a curve crosses the lines of a grid */
    PNS_PIXELS,    /* on the edges of pixels */
    PNS_TRACED,    /* it is a tracer's lumpy curves */
    PNS_CURVED     /* it is curves already */
} pns_verdict;

typedef struct pns_node {
    pns_point at;
    pns_edge edge; /* from the node before; ignore that of the first */
    /* The input point that it came from, or is nearest to along the path. Where two paths were
     * joined, it is the end of the one that arrives. */
    size_t path, vertex;
    bool on_vertex; /* it is exactly that point */
    uint64_t reserved[6];
} pns_node;

typedef struct pns_curve {
    const pns_node *nodes; /* if it is closed, the last is where the first is */
    size_t count;
    bool closed;
    bool changed; /* if not, its nodes are the input's points with all repeats, and one to close it
                   */
    pns_verdict verdict;
    double confidence; /* the probability of a curve if it got one, and else of none */
    uint64_t reserved[6];
} pns_curve;

/* A point, and the normal there. */
typedef struct pns_pair {
    pns_point at, normal;
} pns_pair;

/* The library owns it and all that it points to, until pns_result_free. It may grow at its end. */
typedef struct pns_result {
    pns_status status;
    const char *message; /* in English: what was wrong, and where; "" for PNS_OK */
    const pns_curve *curves;
    size_t curve_count; /* 0 after a failure */
    const pns_pair *pairs;
    size_t pair_count; /* 0, except from pns_subdivide */
} pns_result;

/* ---- Smoothing. No function returns NULL, even when memory runs out. Options may be NULL. */

/* Smooths one polyline, and gives one curve. */
PNS_API const pns_result *pns_smooth_polyline(const pns_point *points, size_t count, bool closed,
                                              const pns_options *options);

/* Smooths paths together. A border that they share gets one curve, copies get one result, and under
 * PNS_SCHEME_AUTO no path comes to cross itself or another. Gives one curve for each path, in their
 * order. With `join`, a chain of paths gives one curve, in the place and the direction of the
 * earliest of them. */
PNS_API const pns_result *pns_smooth(const pns_path *paths, size_t count,
                                     const pns_options *options);

/* Takes any result once, whatever its status; or NULL. */
PNS_API void pns_result_free(const pns_result *result);

/* ---- The operations of Lipovetsky and Dyn's paper */

/* Sets `*average` to the pair that is `weight` of the way from `a` to `b`, along the circular arc
 * that turns as their normals do. The weight may be outside 0 to 1. The normal that comes out has
 * length 1. Gives PNS_BAD_INPUT, and sets nothing, if a number is not finite, or if a normal is
 * zero or opposite to the other. */
PNS_API pns_status pns_circle_average(pns_pair a, pns_pair b, double weight, pns_pair *average);

/* Gives the pairs after exactly `levels` levels of M4PT, MLR, L4PT or LLR. Each level doubles the
 * edges, and open ends stay. Of the options it reads only `scheme`, where AUTO means M4PT, and
 * `degree`. A normal of (0, 0) is inferred from the neighbouring points; the others must be to one
 * side, which is not checked, and no two neighbours opposite or at one place. A closed line needs
 * three pairs, and does not repeat its first. L4PT and LLR ignore normals, and give those of their
 * polygon. */
PNS_API const pns_result *pns_subdivide(const pns_pair *pairs, size_t count, bool closed,
                                        int levels, const pns_options *options);

/* ---- Names. The strings are constant. */

/* "drawn", "faceted" and so on; "unknown" for what is no verdict. */
PNS_API const char *pns_verdict_name(pns_verdict verdict);

/* Of the library that is running, such as "1.0.0". */
PNS_API const char *pns_version(void);

#ifdef __cplusplus
}
#endif

#endif
