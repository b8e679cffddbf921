#include "base/platform/loading.h"

#include "base/platform/windows/names.h"

#include <psapi.h>

enum { LONGEST_PATH = 32768, MOST_MODULES = 1024 };

/* As MSYS2 and so Inkscape name it, and as Microsoft's compiler does. */
static const wchar_t *const names[] = {L"librsvg-2-2.dll", L"rsvg-2-2.dll"};

/* `folders` are separated by semicolons. What it needs is looked for beside it. */
static HMODULE load_from(const wchar_t *folders, wchar_t *room) {
    HMODULE module = NULL;
    for (size_t i = 0; !module && i < COUNT_OF(names); i++) {
        const DWORD length = SearchPathW(folders, names[i], NULL, LONGEST_PATH, room, NULL);
        if (length > 0 && length < LONGEST_PATH)
            module = LoadLibraryExW(room, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
    }
    return module;
}

/* Never from the current folder, which may hold anyone's files. */
LoadedLibrary *librsvg_load(void) {
    static const wchar_t *const places[] = {L"%ProgramFiles%\\Inkscape\\bin", L"%PATH%"};
    wchar_t *folders = calloc((size_t)2 * LONGEST_PATH, sizeof *folders);
    HMODULE module = NULL;
    wchar_t *last = folders && GetModuleFileNameW(NULL, folders, LONGEST_PATH) > 0
                        ? wcsrchr(folders, L'\\')
                        : NULL;
    if (last) {
        *last = L'\0';
        module = load_from(folders, folders + LONGEST_PATH);
    }
    for (size_t i = 0; last && !module && i < COUNT_OF(places); i++) {
        const DWORD length = ExpandEnvironmentStringsW(places[i], folders, LONGEST_PATH);
        module = length > 0 && length <= LONGEST_PATH ? load_from(folders, folders + LONGEST_PATH)
                                                      : NULL;
    }
    free(folders);
    return (LoadedLibrary *)module;
}

AnyFunction loaded_function(LoadedLibrary *library, const char *name) {
    HMODULE modules[MOST_MODULES];
    DWORD size = 0;
    FARPROC function = GetProcAddress((HMODULE)library, name);
    if (!function && EnumProcessModules(GetCurrentProcess(), modules, sizeof modules, &size))
        for (size_t i = 0; !function && i < size_min(size / sizeof(HMODULE), MOST_MODULES); i++)
            function = GetProcAddress(modules[i], name);
    return (AnyFunction)function;
}

const char *loading_failure(void) {
    return "librsvg-2-2.dll beside pnsmooth.exe, in Inkscape's bin folder or on the PATH";
}
