#include "files/process.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

void process_prepare(void) {
    /* Each stand-in takes the lowest free number, and fails at what the descriptor is for. Unlike
     * /dev/null, a folder cannot be opened again for writing as /dev/stderr. */
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            (void)(descriptor == STDIN_FILENO ? open("/dev/null", O_WRONLY) : open("/", O_RDONLY));
    /* While this is ignored, nothing tells how the renderer has ended. */
    (void)signal(SIGCHLD, SIG_DFL);
    /* A file size limit is then an error like a full disk, and not the end of the process. */
    (void)signal(SIGXFSZ, SIG_IGN);
}
