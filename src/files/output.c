#include "files/output.h"

bool output_write(Gate *gate, Destination destination, const Slices *pieces, Problem *problem) {
    const int error = file_write(gate, destination, pieces);
    return error == 0 ||
           problem_set(problem, 0, "cannot write %.120s: %s; %s",
                       destination.path ? destination.path : "standard output", error_text(error),
                       error_is_lack_of_room(error) ? "make room and try again"
                                                    : "check the name and its permissions");
}
