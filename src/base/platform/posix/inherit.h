/* Gives a new file the owner, permissions, ACL and extended attributes of the one that it replaces.
 */
#ifndef PNSMOOTH_BASE_PLATFORM_POSIX_INHERIT_H
#define PNSMOOTH_BASE_PLATFORM_POSIX_INHERIT_H

#include <sys/stat.h>

/* What the system or the file system does not allow is passed over, as long as that gives nobody
 * more access. Returns 0, or the errno that stopped it. */
int inherit_from(const char *old_path, const struct stat *old, int descriptor);

#endif
