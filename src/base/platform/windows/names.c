#include "base/platform/windows/names.h"

#include <errno.h>
#include <limits.h>

enum { MOST_AT_ONCE = 1 << 24 };

wchar_t *wide_of(Slice text) {
    wchar_t *wide = text.length < INT_MAX ? calloc(text.length + 1, sizeof *wide) : NULL;
    if (wide) /* it has room, and mends what is no UTF-8 */
        (void)MultiByteToWideChar(CP_UTF8, 0, text.start, (int)text.length, wide, (int)text.length);
    return wide;
}

char *utf8_of(const wchar_t *wide) {
    const size_t room = 3 * wcslen(wide) + 1;
    char *text = calloc(room, 1);
    if (text) /* it has room */
        (void)WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, (int)room, NULL, NULL);
    return text;
}

wchar_t *long_path_of(const char *path) {
    static const wchar_t local[] = L"\\\\?\\";
    static const wchar_t shared[] = L"\\\\?\\UNC";
    const size_t margin = COUNT_OF(shared);
    wchar_t *given = wide_of(slice_of(path));
    const DWORD room = given ? GetFullPathNameW(given, 0, NULL, NULL) : 0;
    wchar_t *whole = room > 0 ? calloc(margin + room, sizeof *whole) : NULL;
    const DWORD length = whole ? GetFullPathNameW(given, room, whole + margin, NULL) : 0;
    free(given);
    if (length == 0 || length >= room) {
        free(whole);
        SetLastError(ERROR_INVALID_NAME);
        return NULL;
    }
    const wchar_t *full = whole + margin;
    const bool is_remote = full[0] == L'\\' && full[1] == L'\\';
    const bool has_prefix = is_remote && (full[2] == L'?' || full[2] == L'.');
    wcscpy(whole, has_prefix ? L"" : is_remote ? shared : local);
    full += is_remote && !has_prefix;
    memmove(whole + wcslen(whole), full, (wcslen(full) + 1) * sizeof *whole);
    return whole;
}

int last_error(void) {
    static const struct {
        DWORD own;
        int error;
    } errors[] = {{ERROR_FILE_NOT_FOUND, ENOENT},    {ERROR_PATH_NOT_FOUND, ENOENT},
                  {ERROR_INVALID_DRIVE, ENOENT},     {ERROR_BAD_NETPATH, ENOENT},
                  {ERROR_BAD_NET_NAME, ENOENT},      {ERROR_INVALID_NAME, EINVAL},
                  {ERROR_ACCESS_DENIED, EACCES},     {ERROR_WRITE_PROTECT, EROFS},
                  {ERROR_SHARING_VIOLATION, EBUSY},  {ERROR_LOCK_VIOLATION, EBUSY},
                  {ERROR_USER_MAPPED_FILE, EBUSY},   {ERROR_UNABLE_TO_REMOVE_REPLACED, EBUSY},
                  {ERROR_DISK_FULL, ENOSPC},         {ERROR_HANDLE_DISK_FULL, ENOSPC},
                  {ERROR_NOT_ENOUGH_MEMORY, ENOMEM}, {ERROR_OUTOFMEMORY, ENOMEM},
                  {ERROR_FILE_EXISTS, EEXIST},       {ERROR_ALREADY_EXISTS, EEXIST},
                  {ERROR_BROKEN_PIPE, EPIPE},        {ERROR_NO_DATA, EPIPE},
                  {ERROR_PIPE_NOT_CONNECTED, EPIPE}, {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
                  {ERROR_DIRECTORY, ENOTDIR},        {ERROR_INVALID_HANDLE, EBADF}};
    const DWORD own = GetLastError();
    for (size_t i = 0; i < COUNT_OF(errors); i++)
        if (errors[i].own == own)
            return errors[i].error;
    return EIO;
}

HANDLE stream_handle(Stream stream) {
    return GetStdHandle(stream == STREAM_INPUT    ? STD_INPUT_HANDLE
                        : stream == STREAM_OUTPUT ? STD_OUTPUT_HANDLE
                                                  : STD_ERROR_HANDLE);
}

int handle_write(HANDLE handle, Slice bytes) {
    for (DWORD count = 0; bytes.length > 0; slice_advance(&bytes, count))
        if (!WriteFile(handle, bytes.start, (DWORD)size_min(bytes.length, MOST_AT_ONCE), &count,
                       NULL))
            return last_error();
    return 0;
}
