#include "base/problem.h"

#include <stdarg.h>
#include <stdio.h>

bool problem_set(Problem *problem, int line, const char *format, ...) {
    if (problem->text[0] != '\0')
        return false;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(problem->text, sizeof problem->text, format, arguments); /* may be cut short */
    va_end(arguments);
    problem->line = line;
    return false;
}

bool problem_no_memory(Problem *problem) {
    return problem_set(problem, 0, "out of memory; free some, or split the drawing");
}
