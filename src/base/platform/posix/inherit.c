#include "base/platform/posix/inherit.h"

#include "base/text.h"

#include <errno.h>
#include <unistd.h>

enum { ALL_PERMISSIONS = 07777, OTHERS_TO_GROUP = 3 };

/* The functions that return an int give 0, or the errno that stopped them. */

/* FUSE, CIFS and FAT have a word of their own each for what they cannot store. */
static int unless_refused(int error) {
    static const int refusals[] = {EPERM, EACCES, EINVAL, ENOSYS, ENOTSUP, EOPNOTSUPP};
    for (size_t i = 0; i < COUNT_OF(refusals); i++)
        if (error == refusals[i])
            return 0;
    return error;
}

#ifdef HAVE_LINUX_XATTRS
/* Four system calls do the work of libattr and libacl, which every start would have to load. */
#include <sys/xattr.h>

#define ACL_NAME "system.posix_acl_access"

/* Linux's limit on a value, and on the list of names. */
enum { ROOM = 1 << 16 };

typedef struct {
    const char *from;
    int to;
    char names[ROOM], value[ROOM];
} Copying;

static int copy_attribute(Copying *copying, const char *name) {
    const ssize_t length = getxattr(copying->from, name, copying->value, ROOM);
    return length < 0 || fsetxattr(copying->to, name, copying->value, (size_t)length, 0) != 0
               ? errno
               : 0;
}

/* These vouch for the old contents. */
static bool is_seal(const char *name) {
    return slice_is_among(slice_of(name),
                          slice_of("security.capability security.ima security.evm"));
}

static int copy_listed(Copying *copying, bool *has_acl) {
    const ssize_t length = listxattr(copying->from, copying->names, ROOM);
    if (length < 0)
        return unless_refused(errno);
    for (const char *name = copying->names; name < copying->names + length;
         name += strlen(name) + 1) {
        const bool is_acl = strcmp(name, ACL_NAME) == 0;
        const int error = is_acl || is_seal(name) ? 0 : copy_attribute(copying, name);
        if (error != ENODATA && unless_refused(error) != 0)
            return error;
        *has_acl |= is_acl;
    }
    /* The ACL goes last, since it may forbid writing the others. Without it, its mask would become
     * the group's permissions. And the folder may have handed down one that the old file lacks. */
    if (*has_acl)
        return copy_attribute(copying, ACL_NAME);
    return fremovexattr(copying->to, ACL_NAME) == 0 || errno == ENODATA ? 0 : unless_refused(errno);
}

static int copy_attributes(const char *from, int to, bool *has_acl) {
    Copying *copying = malloc(sizeof *copying);
    if (!copying)
        return ENOMEM;
    copying->from = from;
    copying->to = to;
    const int error = copy_listed(copying, has_acl);
    free(copying);
    return error;
}
#else
static int copy_attributes(const char *from, int to, bool *has_acl) {
    (void)from;
    (void)to;
    *has_acl = false;
    return 0;
}
#endif

/* Only root may give a file away; others keep at least the group if they can. */
static int copy_owner(const struct stat *old, int descriptor) {
    return fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                   fchown(descriptor, (uid_t)-1, old->st_gid) == 0
               ? 0
               : unless_refused(errno);
}

int inherit_from(const char *old_path, const struct stat *old, int descriptor) {
    bool has_acl = false;
    struct stat own;
    int error = copy_owner(old, descriptor);
    if (error == 0)
        error = copy_attributes(old_path, descriptor, &has_acl);
    if (error != 0 || fstat(descriptor, &own) != 0)
        return error != 0 ? error : errno;
    mode_t mode = old->st_mode & ALL_PERMISSIONS;
    if (own.st_gid != old->st_gid && !has_acl) /* to the old file, this group were others */
        mode &= ~(mode_t)S_IRWXG | (mode & S_IRWXO) << OTHERS_TO_GROUP;
    return fchmod(descriptor, mode) == 0 ? 0 : unless_refused(errno);
}
