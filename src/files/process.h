/* Makes a program independent of the state that it was started in. */
#ifndef PNSMOOTH_FILES_PROCESS_H
#define PNSMOOTH_FILES_PROCESS_H

/* Call first. A standard descriptor that is closed stays unusable, but no other file takes its
 * number. */
void process_prepare(void);

#endif
