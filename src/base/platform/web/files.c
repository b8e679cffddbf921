#include "base/platform/web/host.h"

#include <errno.h>

const char *error_text(int error) {
    return strerror(error);
}

size_t folder_length(const char *path) {
    const char *separators = host_uses_backslash() ? "/\\" : "/";
    size_t length = strlen(path);
    while (length > 0 && !strchr(separators, path[length - 1]))
        length--;
    return length;
}

int folder_make(const char *path) {
    return host_make_folder(path);
}

static bool take(size_t length, Text *text) {
    char *room = text_room(text, length + 1);
    if (room) {
        host_take(room);
        text->count += length;
    }
    return room != NULL;
}

Reading file_read(const char *path, size_t limit, Text *contents) {
    size_t length = 0;
    const int error = host_read(path, limit, &length);
    return (Reading){error != 0 || take(length, contents) ? error : ENOMEM, error == 0 || !path};
}

size_t file_peek(const char *path, char *start, size_t room) {
    return host_peek(path, start, room);
}

bool file_identify(const char *path, Stream stream, FileIdentity *identity) {
    return host_identify(path, stream, identity);
}

int file_write(Gate *gate, Destination destination, const Slices *pieces) {
    (void)gate;
    return host_write(destination.path, pieces->items, pieces->count, destination.only_copy);
}

char *file_target(const char *path) {
    Text name = {0};
    size_t length = 0;
    host_target(path, &length);
    if (!take(length, &name) || !text_string(&name))
        text_free(&name);
    return name.items;
}

bool stream_is_terminal(Stream stream) {
    return host_is_terminal(stream);
}

void errors_write(Slice text) {
    host_say(text.start, text.length);
}
