/* Takes the place of the renderer where no second process can be started. */
#include "formats/render/renderer.h"

bool renderer_draw(Renderer *renderer, const Picture *picture, Text *output, Problem *problem) {
    (void)renderer;
    (void)picture;
    (void)output;
    return problem_set(problem, 0,
                       "this format needs librsvg, which the WebAssembly build cannot load; write "
                       "SVG or DXF");
}

void renderer_close(Renderer *renderer) {
    (void)renderer;
}
