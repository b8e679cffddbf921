#include "engine/api/answer.h"

#include <stdarg.h>
#include <stdio.h>

static const pns_result no_memory = {.status = PNS_NO_MEMORY, .message = "out of memory"};

Answer *answer_new(void) {
    Answer *answer = calloc(1, sizeof *answer);
    if (answer)
        answer->result.message = answer->message;
    return answer;
}

bool answer_fail(Answer *answer, pns_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(answer->message, sizeof answer->message, format,
                    arguments); /* may be cut short */
    va_end(arguments);
    answer->result = (pns_result){.status = status, .message = answer->message};
    return false;
}

const pns_result *answer_finish(Answer *answer, bool ok) {
    if (answer && (ok || answer->result.status != PNS_OK))
        return &answer->result;
    pns_result_free(answer ? &answer->result : NULL);
    return &no_memory;
}

void pns_result_free(const pns_result *result) {
    if (!result || result == &no_memory)
        return;
    Answer *answer = (Answer *)result; /* it is constant only to the caller */
    arena_free(&answer->arena);
    free(answer);
}
