/* Draws pictures in a second process, under limits of time and memory. librsvg aborts on some valid
 * drawings, and takes hours on others; that must cost no more than the one picture. The process is
 * this same program, is started when first needed, and is kept for the next picture. */
#ifndef PNSMOOTH_FORMATS_RENDER_RENDERER_H
#define PNSMOOTH_FORMATS_RENDER_RENDERER_H

#include "base/platform/process.h"
#include "base/problem.h"
#include "formats/render/picture.h"

/* For one thread at a time. */
typedef struct {
    const char *program; /* argv[0] */
    Child helper;
} Renderer;

bool renderer_draw(Renderer *renderer, const Picture *picture, Text *output, Problem *problem);
void renderer_close(Renderer *renderer);

#endif
