/* A file's name without links or dots. */
#ifndef PNSMOOTH_BASE_REAL_PATH_H
#define PNSMOOTH_BASE_REAL_PATH_H

/* To be freed; NULL if it is not known. */
char *real_path(const char *path);

#endif
