/* The control polygon of one shape, with its normals, in a form that is easy to change. Everything
 * is in the shape's own coordinates. */
#ifndef PNSMOOTH_EDITOR_CAGE_H
#define PNSMOOTH_EDITOR_CAGE_H

#include "engine/drawing/drawing.h"

typedef enum __attribute__((packed)) {
    ENDING_OPEN,
    ENDING_RETURNS, /* to its start, without a close */
    ENDING_CLOSED
} Ending;

typedef struct {
    Point at;
    Point normal;      /* with HINT_NORMAL */
    Point controls[2]; /* of `edge`, if that is a curve of the input */
    Verb edge;         /* that ends here; at the start of a loop, the last */
    Hint hint;
    bool starts;   /* a subpath */
    Ending ending; /* of the subpath that it starts */
    /* In a symmetric cage: the dot that is its image, and the side of the axis that it is on. */
    size_t partner;
    bool is_left;
} Dot;

typedef struct {
    ARRAY_OF(Dot) dots;
    Shape shape;   /* as its element gives it, but for its path and annotations */
    Point axis[2]; /* unless they are equal: on the line that edits keep it symmetric in */
} Cage;

/* Along a subpath. */
typedef enum { WAY_NONE, WAY_BACK, WAY_ON } Way;

/* The dots of one subpath. */
typedef struct {
    size_t first, last;
    bool loop;
} Strip;

static inline bool cage_is_symmetric(const Cage *cage) {
    return !point_equal(cage->axis[0], cage->axis[1]);
}

/* The mirror in the axis as the page shows it, in the shape's coordinates. */
Affine cage_mirror(const Cage *cage);

Strip cage_strip(const Cage *cage, size_t dot);
bool cage_is_end(const Cage *cage, size_t dot);
/* The next dot that way. Beyond an open end, itself. */
size_t cage_neighbour(const Cage *cage, size_t dot, Way way);
/* Round the dots, after `map`. */
Box cage_box(const Cage *cage, const Affine *map);
/* The unit normal that the page shows as this one; zero if that is zero. */
Point cage_normal_from_page(const Cage *cage, Point on_page);

void cage_move_dot(Cage *cage, size_t dot, Point to);
void cage_transform(Cage *cage, const Affine *map);
/* A subpath that would be left with one dot goes too. */
void cage_remove(Cage *cage, size_t dot);
void cage_close(Cage *cage, size_t dot);
/* Takes out the edge before the dot. */
void cage_open(Cage *cage, size_t dot);

/* The rest return false when memory runs out. */

bool cage_read(Cage *cage, const Shape *shape);
bool cage_copy(Cage *cage, const Cage *source);
/* The new dot comes after `dot`; or with WAY_BACK before it, which must then start its subpath. */
bool cage_insert(Cage *cage, size_t dot, Way way, Point at);
/* Completes an open subpath by its mirror image in the line through its ends, as seen on the page.
 * That line becomes the axis. */
bool cage_reflect(Cage *cage, size_t dot);

#endif
