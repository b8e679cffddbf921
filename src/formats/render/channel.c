#include "formats/render/channel.h"

#include <errno.h>
#include <sys/socket.h>

/* Where it is missing, the socket has SO_NOSIGPIPE instead. */
#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif

enum { MOST_AT_ONCE = 1 << 24 };

bool channel_send(int socket, const void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        const ssize_t count = send(socket, (const char *)bytes + done,
                                   size_min(length - done, MOST_AT_ONCE), MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR)
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool channel_receive(int socket, void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        const ssize_t count =
            recv(socket, (char *)bytes + done, size_min(length - done, MOST_AT_ONCE), 0);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool channel_receive_text(int socket, Text *text, size_t length) {
    char *room = text_room(text, length);
    if (!room || !channel_receive(socket, room, length))
        return false;
    text->count += length;
    return true;
}
