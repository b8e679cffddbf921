/* The stored form of handles (docs/handles.md), and the places on a polygon that have one. */
#ifndef PNSMOOTH_FORMATS_SVG_HANDLES_GUIDE_H
#define PNSMOOTH_FORMATS_SVG_HANDLES_GUIDE_H

#include "formats/svg/layout/svg_drawing.h"

#define GUIDE_VERSION "1"
#define VERSION_ATTRIBUTE "data-pnsmooth-version"
#define METHOD_ATTRIBUTE "data-pnsmooth-method"
#define CURVES_ATTRIBUTE "data-pnsmooth-curves"
#define DRAWN_ATTRIBUTE "data-pnsmooth-drawn"
#define PLACED_ATTRIBUTE "data-pnsmooth-placed"
#define MIRROR_ATTRIBUTE "data-pnsmooth-mirror"
#define AUTO_ATTRIBUTE "data-pnsmooth-auto"
#define CORNER_ATTRIBUTE "data-pnsmooth-corner"

/* A vertex with a line on at least one side; repeated points are one. */
typedef struct {
    Point at;
    Point inferred; /* the naive normal, as a unit vector in the shape's coordinates */
    uint32_t verb;
} Post;

typedef ARRAY_OF(Post) Posts;

/* Returns false when memory runs out. */
bool shape_posts(const Shape *shape, Posts *posts);
/* A length to judge nearness by: the mean step from one post to the next. */
double posts_spacing(const Posts *posts);
/* How long handles are drawn, in the shape's coordinates. */
double posts_handle_length(const Posts *posts);

/* 1 or -1: inferred handles stand on the side of most given ones; without any, outside the shape.
 */
double posts_side(const Posts *posts, const Annotation *annotations);

/* From the coordinates of one element to those of another. */
Affine transform_between(const Layout *layout, uint32_t from, uint32_t to);
/* The element in whose coordinates a guide is read: its curve, or itself if it is where it was put
 * while the curve's transform has changed. */
uint32_t guide_frame(const Layout *layout, const Source *source);
/* Whether it moves no point of a shape of that size by more than rounding. */
bool transform_is_identity(const Affine *m, double size);

bool element_has_role(const Document *document, uint32_t element, const char *role);
/* Whether it is a guide, or a casing, polygon or handle, in its guide or out of it. */
bool element_is_guide_part(const Document *document, uint32_t element);

#endif
