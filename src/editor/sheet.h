/* The drawing that is being edited: its bytes, and what they mean. A sheet never changes; an edit
 * makes new bytes, and those a new sheet. A shape is known by its place among the drawing's. */
#ifndef PNSMOOTH_EDITOR_SHEET_H
#define PNSMOOTH_EDITOR_SHEET_H

#include "engine/geom/trace.h"
#include "formats/svg/layout/svg_drawing.h"

#define NO_SHAPE SIZE_MAX

typedef struct {
    Text bytes; /* as read, so perhaps packed */
    Document document;
    Request request;
    SvgDrawing svg;
    Box page;       /* for a drawing without a size, round its shapes */
    uint32_t layer; /* the element that new shapes go into */
} Sheet;

/* Takes the file's bytes over. NULL on failure. */
Sheet *sheet_open(Text *file, Problem *problem);
Sheet *sheet_empty(Problem *problem);
void sheet_free(Sheet *sheet);

/* From CSS pixels, counted from the top left corner. */
Affine sheet_pixels_to_page(const Sheet *sheet);

bool sheet_has_handles(const Sheet *sheet, size_t shape);
/* Whether it has handles, or is a polyline or a curve that can be given some. */
bool sheet_may_edit(const Sheet *sheet, size_t shape);
/* The first such shape, from `from` on, that the element with this id holds or is a part of; or
 * NO_SHAPE. */
size_t sheet_find(const Sheet *sheet, Slice id, size_t from);
/* Sets `*shape` to the topmost such shape that is drawn within `reach` of a point of the page, or
 * to NO_SHAPE. Returns false when memory runs out. */
bool sheet_pick(const Sheet *sheet, Point at, double reach, size_t *shape);

#endif
