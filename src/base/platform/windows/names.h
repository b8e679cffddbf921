/* Between UTF-8 and errno on one side, and Windows's wide names and error codes on the other. */
#ifndef PNSMOOTH_BASE_PLATFORM_WINDOWS_NAMES_H
#define PNSMOOTH_BASE_PLATFORM_WINDOWS_NAMES_H

#include "base/platform/files.h"

#define WIN32_LEAN_AND_MEAN
#define NOGDI
#include <windows.h>

#define SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

/* All three are to be freed, and NULL after a failure. */
wchar_t *wide_of(Slice text);
char *utf8_of(const wchar_t *wide);
/* Absolute, and with the prefix that lifts the limit of 260 characters. */
wchar_t *long_path_of(const char *path);

/* The errno for the last failure of this thread. */
int last_error(void);
HANDLE stream_handle(Stream stream);
/* Returns 0 or an errno. */
int handle_write(HANDLE handle, Slice bytes);

#endif
