/* For each element of a document: where it lies on the page, what it inherits, and whether it may
 * be smoothed. The page is the root's user space, made square if the viewBox stretches it. */
#ifndef PNSMOOTH_FORMATS_SVG_LAYOUT_LAYOUT_H
#define PNSMOOTH_FORMATS_SVG_LAYOUT_LAYOUT_H

#include "formats/request/request.h"
#include "formats/svg/layout/links.h"
#include "formats/svg/style/style.h"

/* The attribute that marks everything that pnsmooth itself adds to a document. */
#define ROLE_ATTRIBUTE "data-pnsmooth"

typedef struct {
    Affine to_page;
    Point viewport; /* what percentages refer to */
    Font font;
    uint32_t space; /* 0 for what is drawn in place; else the element that holds it */
    uint32_t user;  /* the first element that draws this one, or is clipped by it */
    bool placed, out_of_memory;

    bool named, skipped; /* by --id and --skip, this very element */
    bool chosen;         /* it falls within what --id and --skip select */
    bool protected;      /* left alone unless it is named */
    bool ours;           /* a guide or an overlay, or inside one */
    bool hidden;

    bool mid_markers, end_markers, dashed, filled;
    bool stroke_uses_box; /* a gradient or pattern, which may follow the bounding box */
    bool uses_own_box;    /* so may its transform, clip, mask or filter */
    bool sets_fill;       /* it does not inherit one */
    bool transform_from_css;
    bool fill_from_css; /* so a fill attribute would not prevail */
    bool fill_is_important;
} Placement;

typedef struct {
    const Document *document;
    IdIndex ids;
    Styles styles;
    Placement *placements;
    bool *referred;
    Affine root_to_page;
    Affine root_to_pixels;  /* from the top left corner of the sheet */
    Point size;             /* in CSS pixels; zero if the document does not say */
    Point sides;            /* the same, but with one side if only that is given */
    double pixels_per_unit; /* of the page */
    double enlargement;     /* of all those but `sides`, over what a viewer would show */
    bool is_physical;       /* its size is given in a unit of length */
    bool has_old_pixels;    /* it is taken to have 90 to the inch */
} Layout;

/* Free the layout also after a failure. */
bool layout_find(Layout *layout, Document *document, const Request *request, Problem *problem);
void layout_free(Layout *layout);

/* The coordinates and style of one of the times that an element is drawn: inside `outer`, which is
 * its parent or a `use`, and is placed as `from`. */
Placement layout_instance(const Layout *layout, uint32_t element, const Declared *declared,
                          uint32_t outer, const Placement *from);

/* On the page. */
double layout_length(const Layout *layout, Length length);

static inline bool placement_is_smoothed(const Placement *placement) {
    return placement->chosen && !placement->protected && !placement->ours;
}

#endif
