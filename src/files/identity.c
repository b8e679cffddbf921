#include "files/identity.h"

#include <sys/stat.h>
#include <unistd.h>

static bool identify(const char *path, int descriptor, FileIdentity *identity) {
    struct stat file;
    if ((path ? stat(path, &file) : fstat(descriptor, &file)) != 0)
        return false;
    *identity = (FileIdentity){file.st_dev, file.st_ino, file.st_nlink};
    return S_ISREG(file.st_mode) && file.st_size > 0;
}

bool identity_of_input(const char *path, FileIdentity *identity) {
    return identify(path, STDIN_FILENO, identity);
}

bool identity_of_output(const char *path, FileIdentity *identity) {
    return identify(path, STDOUT_FILENO, identity);
}

int identity_compare(FileIdentity a, FileIdentity b) {
    return a.device != b.device ? (a.device > b.device ? 1 : -1)
                                : (a.node > b.node) - (a.node < b.node);
}
