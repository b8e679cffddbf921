/* Libraries that are loaded when they are first needed, and then stay. */
#ifndef PNSMOOTH_BASE_PLATFORM_LOADING_H
#define PNSMOOTH_BASE_PLATFORM_LOADING_H

typedef void (*AnyFunction)(void);

typedef struct LoadedLibrary LoadedLibrary;

/* With cairo and GLib. NULL if it cannot be loaded. */
LoadedLibrary *librsvg_load(void);
/* Of it, or of a library that it has brought. NULL if there is none. */
AnyFunction loaded_function(LoadedLibrary *library, const char *name);
/* After either has failed: why, or where it was looked for. */
const char *loading_failure(void);

#endif
