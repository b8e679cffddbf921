/* What passes between a renderer and its helper process. Both are the same program, so structs go
 * as they are. */
#ifndef PNSMOOTH_FORMATS_RENDER_CHANNEL_H
#define PNSMOOTH_FORMATS_RENDER_CHANNEL_H

#include "base/platform/process.h"
#include "base/problem.h"
#include "formats/render/picture.h"

#define HELPER_ARGUMENT "--render-helper"

/* How the helper ends when a drawing passes a limit. */
enum { HELPER_OUT_OF_TIME = 70, HELPER_OUT_OF_MEMORY = 71, HELPER_KEPT_WAITING = 72 };

/* A linked file that never arrives takes none of the processor's time. It is waited for this many
 * times as long as the limit on that. */
#define WAIT_PER_LIMIT 10.0

/* Followed by the path and the document. */
typedef struct {
    Picture picture; /* its pointers mean nothing */
    size_t path_length;
} Order;

/* Followed by the result. */
typedef struct {
    Problem problem;
    size_t length;
    bool drawn;
} Reply;

/* Returns false once the other end has gone, or when memory runs out. */
static inline bool channel_receive_text(Channel channel, Text *text, size_t length) {
    char *room = text_room(text, length);
    if (!room || !channel_receive(channel, room, length))
        return false;
    text->count += length;
    return true;
}

#endif
