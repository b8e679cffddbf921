/* What passes between a renderer and its helper process. Both are the same program, so structs go
 * as they are. */
#ifndef PNSMOOTH_FORMATS_RENDER_CHANNEL_H
#define PNSMOOTH_FORMATS_RENDER_CHANNEL_H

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

/* All return false once the other end has gone. The last also does when memory runs out. */
bool channel_send(int socket, const void *bytes, size_t length);
bool channel_receive(int socket, void *bytes, size_t length);
bool channel_receive_text(int socket, Text *text, size_t length);

#endif
