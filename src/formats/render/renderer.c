#include "formats/render/renderer.h"

#include "base/platform/files.h"
#include "formats/render/channel.h"
#include "formats/syntax/length.h"

/* The usual limits: so much for any picture, and more for each million bytes and pixels. */
#define LEAST_SECONDS 20.0
#define SECONDS_PER_MEGABYTE 2.0
#define SECONDS_PER_MEGAPIXEL 0.5
#define LEAST_MEBIBYTES 1024.0
#define MEBIBYTES_PER_MEGABYTE 60.0
#define MEBIBYTES_PER_MEGAPIXEL 20.0

void renderer_close(Renderer *renderer) {
    if (renderer->helper.process != 0)
        child_finish(&renderer->helper);
}

static Order order_for(const Picture *picture) {
    Order order = {*picture, strlen(picture->path)};
    const double megabytes = (double)picture->svg.length / 1e6;
    const double pixels =
        picture->surface == SURFACE_PNG
            ? picture->size.x * picture->size.y *
                  square((picture->zoom > 0 ? picture->zoom : 1) * picture->dpi / PIXELS_PER_INCH)
            : (double)picture->width * picture->height;
    if (picture->most_seconds == 0)
        order.picture.most_seconds = round(LEAST_SECONDS + SECONDS_PER_MEGABYTE * megabytes +
                                           SECONDS_PER_MEGAPIXEL * pixels / 1e6);
    if (picture->most_mebibytes == 0)
        order.picture.most_mebibytes = round(LEAST_MEBIBYTES + MEBIBYTES_PER_MEGABYTE * megabytes +
                                             MEBIBYTES_PER_MEGAPIXEL * pixels / 1e6);
    return order;
}

static bool explain_end(ChildEnd end, const Picture *picture, Problem *problem) {
    if (end.code == HELPER_OUT_OF_TIME)
        return problem_set(problem, 0,
                           "drawing it takes too long, over the time limit of %g seconds; raise "
                           "--render-time, or write SVG instead",
                           picture->most_seconds);
    if (end.code == HELPER_KEPT_WAITING)
        return problem_set(problem, 0,
                           "a file that it links to has not arrived in %g seconds; mend the link, "
                           "raise --render-time, or write SVG instead",
                           WAIT_PER_LIMIT * picture->most_seconds);
    if (end.code == HELPER_OUT_OF_MEMORY)
        return problem_set(problem, 0,
                           "drawing it takes too much memory, over the limit of %g MiB; raise "
                           "--render-memory, or write SVG instead",
                           picture->most_mebibytes);
    return problem_set(problem, 0, "librsvg crashed while drawing it (%s); write SVG instead",
                       end.crash ? end.crash : "it gave up");
}

bool renderer_draw(Renderer *renderer, const Picture *picture, Text *output, Problem *problem) {
    /* What a failing library prints is for its authors, who can ask for it. */
    const ChildOrder start = {renderer->program, HELPER_ARGUMENT,
                              getenv("RSVG_LOG") || getenv("LD_DEBUG")};
    const int error = renderer->helper.process != 0 ? 0 : child_start(&renderer->helper, start);
    if (error != 0)
        return problem_set(problem, 0, "cannot start the process that draws it: %s",
                           error_text(error));
    const Order order = order_for(picture);
    const Channel channel = renderer->helper.channel;
    Reply reply;
    if (channel_send(channel, &order, sizeof order) &&
        channel_send(channel, picture->path, order.path_length) &&
        channel_send(channel, picture->svg.start, picture->svg.length) &&
        channel_receive(channel, &reply, sizeof reply) &&
        channel_receive_text(channel, output, reply.length))
        return reply.drawn || problem_set(problem, 0, "%s", reply.problem.text);
    const ChildEnd end = child_finish(&renderer->helper);
    return output->failed ? problem_no_memory(problem) : explain_end(end, &order.picture, problem);
}
