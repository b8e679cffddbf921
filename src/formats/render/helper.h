/* The process in which librsvg runs: see renderer.h. */
#ifndef PNSMOOTH_FORMATS_RENDER_HELPER_H
#define PNSMOOTH_FORMATS_RENDER_HELPER_H

/* A program that has renderers calls this first. If it was started as the helper of one, this draws
 * what it is sent, and does not return. */
void helper_serve_if_asked(int argc, char *const *argv);

#endif
