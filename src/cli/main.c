#include "base/platform/process.h"
#include "cli/command.h"
#include "cli/message.h"
#include "formats/render/helper.h"

int main(int argc, char **argv) {
    const CommandLine line = process_prepare(argc, argv);
    if (!line.words) {
        message((Voice){0}, 0, "out of memory");
        return STATUS_FAILED;
    }
    helper_serve_if_asked(line.count, line.words);
    return (int)command_line_run(line.count, line.words);
}
