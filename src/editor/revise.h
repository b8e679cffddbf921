/* The changes that can be made to a sheet. Each writes the new bytes, in which all else is as it
 * was. */
#ifndef PNSMOOTH_EDITOR_REVISE_H
#define PNSMOOTH_EDITOR_REVISE_H

#include "editor/look.h"
#include "editor/sheet.h"

typedef struct {
    Text bytes;
    size_t shape; /* where the one that was changed or added now is */
    Problem warning;
} Revision;

typedef enum { STACK_FRONT, STACK_BACK } Stacking;

/* Gives the shape that polygon, normals and method, and handles if it has none. */
bool revise_polygon(const Sheet *sheet, size_t shape, const Redrawing *redrawn, Revision *revision,
                    Problem *problem);
/* These two go on as revise_polygon does, with a new shape in the sheet's layer or with a copy. */
bool revise_add(const Sheet *sheet, const Look *look, const Redrawing *redrawn, Revision *revision,
                Problem *problem);
bool revise_copy(const Sheet *sheet, size_t shape, const Redrawing *redrawn, Revision *revision,
                 Problem *problem);

/* As the command line would. */
bool revise_by_request(const Sheet *sheet, const Request *request, Revision *revision,
                       Problem *problem);
/* Leaves the curve as a plain path. */
bool revise_release(const Sheet *sheet, size_t shape, Revision *revision, Problem *problem);
bool revise_remove(const Sheet *sheet, size_t shape, Revision *revision, Problem *problem);
bool revise_stacking(const Sheet *sheet, size_t shape, Stacking stacking, Revision *revision,
                     Problem *problem);
bool revise_look(const Sheet *sheet, size_t shape, const Look *look, LookPart part,
                 Revision *revision, Problem *problem);

#endif
