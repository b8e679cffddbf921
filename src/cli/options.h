/* The command line. */
#ifndef PNSMOOTH_CLI_OPTIONS_H
#define PNSMOOTH_CLI_OPTIONS_H

#include "formats/export/format.h"
#include "formats/render/picture.h"
#include "formats/request/request.h"

typedef enum { ACTION_SMOOTH, ACTION_HELP, ACTION_VERSION } Action;
typedef enum { VERBOSITY_QUIET, VERBOSITY_NORMAL, VERBOSITY_VERBOSE } Verbosity;

typedef struct {
    const char *program;
    Action action;
    char *const *files;
    size_t file_count; /* 0 for standard input */
    const char *output, *output_directory;
    bool in_place;
    Format format;
    Picture picture; /* its resolution and limits */
    bool strict;
    bool prints_accounts;
    Verbosity verbosity;
    Request request;
} Options;

/* Reports wrong usage and returns false. Free the options also then. */
bool options_parse(Options *options, int argc, char **argv);
void options_free(Options *options);

#endif
