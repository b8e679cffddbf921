#include "base/platform/windows/names.h"

#include <errno.h>

enum { BUFFER = 1 << 20, NAME_ROOM = 40, CHARACTERS_AT_ONCE = 4096 };

/* A console takes characters, and would show bytes in some code page. */
static int write_console(HANDLE console, Slice text) {
    wchar_t *wide = wide_of(text);
    int error = wide ? 0 : ENOMEM;
    DWORD count = 0;
    for (size_t done = 0, all = wide ? wcslen(wide) : 0; error == 0 && done < all; done += count)
        if (!WriteConsoleW(console, wide + done, (DWORD)size_min(all - done, CHARACTERS_AT_ONCE),
                           &count, NULL))
            error = last_error();
    free(wide);
    return error;
}

/* Small pieces are gathered, since each write is a call of the system. */
static int write_pieces(HANDLE handle, const Slices *pieces) {
    const bool is_console = GetConsoleMode(handle, &(DWORD){0});
    Text gathered = {0};
    int error = 0;
    for (size_t i = 0; error == 0 && i < pieces->count; i++) {
        text_add(&gathered, pieces->items[i]);
        if (!gathered.failed && i + 1 < pieces->count && (is_console || gathered.count < BUFFER))
            continue;
        error = gathered.failed
                    ? ENOMEM
                    : (is_console ? write_console : handle_write)(handle, text_slice(&gathered));
        gathered.count = 0;
    }
    text_free(&gathered);
    return error;
}

void errors_write(Slice text) {
    HANDLE handle = stream_handle(STREAM_ERRORS);
    (void)(GetConsoleMode(handle, &(DWORD){0}) ? write_console : handle_write)(handle, text);
}

/* With every link followed; or as it is, if it is not there. Takes `name` over. */
static wchar_t *final_name(wchar_t *name) {
    HANDLE handle = name ? CreateFileW(name, 0, SHARE_ALL, NULL, OPEN_EXISTING,
                                       FILE_FLAG_BACKUP_SEMANTICS, NULL)
                         : INVALID_HANDLE_VALUE;
    if (handle == INVALID_HANDLE_VALUE)
        return name;
    const DWORD room = GetFinalPathNameByHandleW(handle, NULL, 0, 0) + 1;
    wchar_t *found = calloc(room, sizeof *found);
    const DWORD length = found ? GetFinalPathNameByHandleW(handle, found, room, 0) : 0;
    const bool known = length > 0 && length < room;
    CloseHandle(handle);
    free(known ? name : found);
    return known ? found : name;
}

/* While it is so marked, Windows deletes it however the process ends. Not every file system can. */
static bool mark_unfinished(HANDLE handle, bool unfinished) {
    FILE_DISPOSITION_INFO disposition = {unfinished};
    return SetFileInformationByHandle(handle, FileDispositionInfo, &disposition,
                                      sizeof disposition);
}

/* `name` holds the target's folder, and has room for more. */
static int write_temporary(wchar_t *name, const Slices *pieces, bool flushes) {
    wchar_t *own = name + wcslen(name);
    HANDLE handle = INVALID_HANDLE_VALUE;
    for (unsigned attempt = 0; handle == INVALID_HANDLE_VALUE; attempt++) {
        (void)swprintf(own, NAME_ROOM, L".pnsmooth-%lu-%u.tmp", GetCurrentThreadId(),
                       attempt); /* it fits */
        handle = CreateFileW(name, GENERIC_WRITE | DELETE, 0, NULL, CREATE_NEW, 0, NULL);
        if (handle == INVALID_HANDLE_VALUE && last_error() != EEXIST)
            return last_error();
    }
    const bool marked = mark_unfinished(handle, true);
    int error = write_pieces(handle, pieces);
    if (error == 0 &&
        ((flushes && !FlushFileBuffers(handle)) || (marked && !mark_unfinished(handle, false))))
        error = last_error();
    if (!CloseHandle(handle) && error == 0)
        error = last_error();
    if (error != 0)
        DeleteFileW(name);
    return error;
}

/* ReplaceFile keeps the permissions, attributes and streams. Where it gives up, perhaps half way, a
 * move still leaves the whole new file under the name. */
static int take_name(const wchar_t *temporary, const wchar_t *target, bool exists) {
    if ((exists &&
         ReplaceFileW(target, temporary, NULL, REPLACEFILE_IGNORE_MERGE_ERRORS, NULL, NULL)) ||
        MoveFileExW(temporary, target, MOVEFILE_REPLACE_EXISTING))
        return 0;
    const int error = last_error();
    if (!exists ||
        GetFileAttributesW(target) != INVALID_FILE_ATTRIBUTES) /* else it is all there is */
        DeleteFileW(temporary);
    return error;
}

static int replace(const wchar_t *target, const Slices *pieces, bool exists, bool flushes) {
    const wchar_t *last = wcsrchr(target, L'\\');
    const size_t folder = last ? (size_t)(last - target) + 1 : 0;
    wchar_t *temporary = calloc(folder + NAME_ROOM, sizeof *temporary);
    if (!temporary)
        return ENOMEM;
    memcpy(temporary, target, folder * sizeof *target);
    int error = write_temporary(temporary, pieces, flushes);
    if (error == 0)
        error = take_name(temporary, target, exists);
    free(temporary);
    return error;
}

/* Opening it for writing tells whether it is there, may be changed, and is a file. */
static int write_named(const wchar_t *target, const Slices *pieces, bool flushes) {
    HANDLE handle = CreateFileW(target, GENERIC_WRITE, SHARE_ALL, NULL, OPEN_EXISTING, 0, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        const int error = last_error();
        const DWORD attributes = GetFileAttributesW(target);
        if (attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY))
            return EISDIR;
        return error == ENOENT ? replace(target, pieces, false, flushes) : error;
    }
    const bool is_file = GetFileType(handle) == FILE_TYPE_DISK;
    const int error = is_file ? 0 : write_pieces(handle, pieces);
    CloseHandle(handle);
    return is_file ? replace(target, pieces, true, flushes) : error;
}

int file_write(Gate *gate, Destination destination, const Slices *pieces) {
    (void)gate;
    wchar_t *target = destination.path ? final_name(long_path_of(destination.path)) : NULL;
    const int error = !destination.path ? write_pieces(stream_handle(STREAM_OUTPUT), pieces)
                      : target          ? write_named(target, pieces, destination.only_copy)
                                        : last_error();
    free(target);
    if (error == EPIPE) /* the reader has had enough */
        ExitProcess(EXIT_FAILURE);
    return error;
}

char *file_target(const char *path) {
    wchar_t *target = final_name(long_path_of(path));
    if (!target)
        return slice_copy(slice_of(path));
    char *name = utf8_of(CharUpperW(target));
    free(target);
    return name;
}
