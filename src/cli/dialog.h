/* Takes the arguments that Inkscape gives the extension: the dialog's settings, the selection, and
 * the drawing. Inkscape takes standard output as the new drawing, or keeps the old one if there is
 * none. It shows standard error in a window, and ignores the exit status. */
#ifndef PNSMOOTH_CLI_DIALOG_H
#define PNSMOOTH_CLI_DIALOG_H

#include "cli/options.h"

#define DIALOG_ARGUMENT "--from-inkscape"

/* The extension's script puts that first. Where Inkscape runs the program itself, it is a hidden
 * setting among the others. */
bool dialog_is_asked(int argc, char *const *argv);

/* As options_parse. The options point into `arena`. */
bool dialog_parse(Options *options, int argc, char **argv, Arena *arena);

#endif
