#include "files/output.h"

#include <errno.h>

static bool is_lack_of_room(int error) {
#ifdef EDQUOT /* Windows has none */
    if (error == EDQUOT)
        return true;
#endif
    return error == ENOSPC || error == EFBIG;
}

bool output_write(Gate *gate, Destination destination, const Slices *pieces, Problem *problem) {
    const int error = file_write(gate, destination, pieces);
    return error == 0 ||
           problem_set(problem, 0, "cannot write %.120s: %s; %s",
                       destination.path ? destination.path : "standard output", error_text(error),
                       is_lack_of_room(error) ? "make room and try again"
                                              : "check the name and its permissions");
}
