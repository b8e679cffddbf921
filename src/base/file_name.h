/* The names of files. */
#ifndef PNSMOOTH_BASE_FILE_NAME_H
#define PNSMOOTH_BASE_FILE_NAME_H

#include <stddef.h>

/* Without links or dots. To be freed; NULL if it is not known. */
char *real_path(const char *path);
/* Of its folder's name, with the last slash; zero if it names none. */
size_t folder_length(const char *path);

#endif
