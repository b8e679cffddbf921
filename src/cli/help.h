/* The texts of --help and --version. */
#ifndef PNSMOOTH_CLI_HELP_H
#define PNSMOOTH_CLI_HELP_H

const char *help_text(void);
const char *version_text(void);

#endif
