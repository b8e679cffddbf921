/* The words for schemes and corner rules, shared by the command line and the stored handles. */
#ifndef PNSMOOTH_FORMATS_SYNTAX_METHOD_H
#define PNSMOOTH_FORMATS_SYNTAX_METHOD_H

#include "base/text.h"
#include "engine/drawing/settings.h"

bool scheme_parse(Slice text, Scheme *scheme);
/* "auto", "none", "auto:DEGREES", or a turn from 0 to 180 degrees. */
bool corners_parse(Slice text, Method *method);
/* "SCHEME DEGREE CORNERS". */
bool method_parse(Slice text, Method *method);
void method_write(Text *text, const Method *method);

#endif
