/* What WebAssembly imports from the JavaScript that runs it: see src/web/engine.ts. */
#ifndef PNSMOOTH_BASE_PLATFORM_WEB_HOST_H
#define PNSMOOTH_BASE_PLATFORM_WEB_HOST_H

#include "base/platform/files.h"

#define FROM_HOST(name) __attribute__((import_module("host"), import_name(name)))
#define FOR_HOST(name) __attribute__((used, export_name(name)))

/* Those that return an int give 0, or an errno as WASI numbers them. */

/* The host keeps what these two find, and gives its length, until it is taken. */
FROM_HOST("read") int host_read(const char *path, size_t limit, size_t *length);
FROM_HOST("target") void host_target(const char *path, size_t *length);
FROM_HOST("take") void host_take(char *room);

FROM_HOST("peek") size_t host_peek(const char *path, char *start, size_t room);
FROM_HOST("write")
int host_write(const char *path, const Slice *pieces, size_t count, bool only_copy);
FROM_HOST("identify") bool host_identify(const char *path, Stream stream, FileIdentity *identity);
FROM_HOST("makeFolder") int host_make_folder(const char *path);
FROM_HOST("isTerminal") bool host_is_terminal(Stream stream);
FROM_HOST("usesBackslash") bool host_uses_backslash(void);
FROM_HOST("codePage") int host_code_page(const char *name);
FROM_HOST("decode") int32_t host_decode(int page, const char *bytes, size_t length);
FROM_HOST("say") void host_say(const char *text, size_t length);
FROM_HOST("progress") void host_progress(double share_done);
FROM_HOST("report") void host_report(const char *json, size_t length);

#endif
