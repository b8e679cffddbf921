/* This process, and a second one of the same program that it talks to. WebAssembly has neither. */
#ifndef PNSMOOTH_BASE_PLATFORM_PROCESS_H
#define PNSMOOTH_BASE_PLATFORM_PROCESS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    int count;
    char **words; /* in UTF-8; NULL if memory has run out. They are never freed */
} CommandLine;

/* Call first. Makes the program independent of the state that it was started in, and does for the
 * arguments what the system's shell does not. */
CommandLine process_prepare(int argc, char **argv);

/* The two ends may be one. */
typedef struct {
    intptr_t in, out;
} Channel;

/* Both return false once the other end has gone. */
bool channel_send(Channel channel, const void *bytes, size_t length);
bool channel_receive(Channel channel, void *bytes, size_t length);

typedef struct {
    intptr_t process; /* 0 while there is none */
    intptr_t leash;   /* on Windows, what ends it with its parent */
    Channel channel;
} Child;

typedef struct {
    int code;          /* that it exited with */
    const char *crash; /* what ended it instead; or NULL */
} ChildEnd;

typedef struct {
    const char *program; /* argv[0], for where the system cannot say */
    const char *argument;
    bool may_speak; /* on standard error */
} ChildOrder;

/* Returns 0 or an errno. */
int child_start(Child *child, ChildOrder order);
/* Closes its channel, and waits until it has ended. */
ChildEnd child_finish(Child *child);

/* In the child. A crash then leaves no file, and opens no window. */
Channel child_begin(void);
/* Changes once the parent has gone. */
intptr_t process_parent(void);
double process_seconds_worked(void);
/* Zero if it is not known. */
double process_peak_mebibytes(void);
/* At once, whatever other threads are doing. */
_Noreturn void process_end(int code);

#endif
