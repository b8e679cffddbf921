/* libFuzzer's way in. The build defines TARGET as one of the functions in targets.h. */
#include "targets.h"

#include <stdint.h>

#ifndef TARGET
#define TARGET fuzz_geometry
#endif

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    TARGET((Slice){(const char *)bytes, size});
    return 0;
}
