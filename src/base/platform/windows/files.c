#include "base/platform/windows/names.h"

#include <errno.h>

enum { CHUNK = 1 << 16, MOST_AT_ONCE = 1 << 24 };

const char *error_text(int error) {
    return error == EBUSY    ? "another program has it open"
           : error == EINVAL ? "Windows allows no such name"
                             : strerror(error);
}

size_t folder_length(const char *path) {
    size_t length = strlen(path);
    while (length > 0 && !strchr("/\\", path[length - 1]) && !(length == 2 && path[1] == ':'))
        length--;
    return length;
}

static bool is_folder(const wchar_t *path) {
    const DWORD attributes = GetFileAttributesW(path);
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY);
}

static int make_with_parents(wchar_t *path) {
    wchar_t *last = wcsrchr(path, L'\\');
    int error = CreateDirectoryW(path, NULL) ? 0 : last_error();
    if (error == ENOENT && last) {
        *last = L'\0';
        const bool has_parent = make_with_parents(path) == 0;
        *last = L'\\';
        error = !has_parent ? error : CreateDirectoryW(path, NULL) ? 0 : last_error();
    }
    return is_folder(path) ? 0 : error == EEXIST ? ENOTDIR : error;
}

int folder_make(const char *path) {
    wchar_t *name = long_path_of(path);
    const int error = name ? make_with_parents(name) : last_error();
    free(name);
    return error;
}

/* A folder opens too. */
static int open_existing(const char *path, DWORD access, HANDLE *handle) {
    wchar_t *name = long_path_of(path);
    *handle = name ? CreateFileW(name, access, SHARE_ALL, NULL, OPEN_EXISTING,
                                 FILE_FLAG_BACKUP_SEMANTICS, NULL)
                   : INVALID_HANDLE_VALUE;
    const int error = *handle == INVALID_HANDLE_VALUE ? last_error() : 0;
    free(name);
    return error;
}

static bool describe(HANDLE handle, BY_HANDLE_FILE_INFORMATION *file) {
    return GetFileType(handle) == FILE_TYPE_DISK && GetFileInformationByHandle(handle, file);
}

static int read_all(HANDLE handle, size_t limit, Text *contents) {
    BY_HANDLE_FILE_INFORMATION file;
    if (describe(handle, &file)) {
        if (file.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY)
            return EISDIR;
        if (file.nFileSizeHigh > 0 || file.nFileSizeLow > limit)
            return EFBIG;
        if (!text_room(contents, (size_t)file.nFileSizeLow + 1))
            return ENOMEM;
    }
    for (DWORD count = 1; count > 0; contents->count += count) {
        if (contents->count > limit)
            return EFBIG;
        if (contents->count == contents->capacity && !text_room(contents, CHUNK))
            return ENOMEM;
        if (!ReadFile(handle, contents->items + contents->count,
                      (DWORD)size_min(contents->capacity - contents->count, MOST_AT_ONCE), &count,
                      NULL))
            return last_error() == EPIPE || GetLastError() == ERROR_HANDLE_EOF ? 0 : last_error();
    }
    return 0;
}

Reading file_read(const char *path, size_t limit, Text *contents) {
    HANDLE handle = stream_handle(STREAM_INPUT);
    const int refusal = path ? open_existing(path, GENERIC_READ, &handle) : 0;
    if (refusal != 0)
        return (Reading){refusal, false};
    const int error = read_all(handle, limit, contents);
    if (path)
        CloseHandle(handle);
    return (Reading){error, true};
}

size_t file_peek(const char *path, char *start, size_t room) {
    HANDLE handle = stream_handle(STREAM_INPUT);
    DWORD count = 0;
    if (path && open_existing(path, GENERIC_READ, &handle) != 0)
        return 0;
    if (GetFileType(handle) == FILE_TYPE_DISK && ReadFile(handle, start, (DWORD)room, &count, NULL))
        SetFilePointer(handle, -(LONG)count, NULL, FILE_CURRENT);
    if (path)
        CloseHandle(handle);
    return count;
}

bool file_identify(const char *path, Stream stream, FileIdentity *identity) {
    HANDLE handle = stream_handle(stream);
    BY_HANDLE_FILE_INFORMATION file = {0};
    if (path && open_existing(path, FILE_READ_ATTRIBUTES, &handle) != 0)
        return false;
    const bool known = describe(handle, &file);
    if (path)
        CloseHandle(handle);
    *identity = (FileIdentity){file.dwVolumeSerialNumber,
                               (uint64_t)file.nFileIndexHigh << 32U | file.nFileIndexLow,
                               file.nNumberOfLinks};
    return known && !(file.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) &&
           (file.nFileSizeHigh > 0 || file.nFileSizeLow > 0);
}

/* The progress line needs its escape sequences understood. */
bool stream_is_terminal(Stream stream) {
    DWORD mode = 0;
    return GetConsoleMode(stream_handle(stream), &mode) &&
           (stream != STREAM_ERRORS ||
            SetConsoleMode(stream_handle(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING));
}
