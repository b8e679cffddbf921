/* The check before cutting. Both return false when memory runs out. */
#ifndef PNSMOOTH_FORMATS_CUTTING_INSPECT_H
#define PNSMOOTH_FORMATS_CUTTING_INSPECT_H

#include "formats/cutting/cuts.h"
#include "formats/request/report.h"

/* Warns of outlines whose ends nearly meet. */
bool cuts_check_gaps(const Cuts *cuts, Report *report);
/* Writes the report's inspection: the size, the outlines and the holes. The cuts must be nested. */
bool cuts_describe(const Cuts *cuts, Report *report);

#endif
