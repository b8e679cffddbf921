/* The editor's files: opening, saving and exporting. */
#ifndef PNSMOOTH_EDITOR_STORE_H
#define PNSMOOTH_EDITOR_STORE_H

#include "base/platform/files.h"
#include "editor/sheet.h"
#include "formats/export/export.h"

#include <sys/stat.h>

/* The file that a drawing is kept in. */
typedef struct {
    char *path;       /* owned; NULL until it has one */
    struct stat seen; /* when it was last read or written; zero if it was not there */
    bool packed;
} Store;

/* Both leave the store as it was on failure. A file that is not there opens as an empty page.
 * Saving hides every guide. */
Sheet *store_open(Store *store, const char *path, Problem *problem);
bool store_save(Store *store, const char *path, const Sheet *sheet, Gate *gate, Problem *problem);
/* Whether another program has written the file since. */
bool store_is_stale(const Store *store);

/* Writes the drawing without its handles. Nothing else in it is smoothed. `home` is where the
 * drawing really lies, if the store's file is only a copy; it may be NULL. */
bool store_export(const Store *store, const char *home, const char *path, Export export,
                  const Sheet *sheet, Gate *gate, Problem *warning, Problem *problem);

#endif
