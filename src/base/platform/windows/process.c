#include "base/platform/process.h"

#include "base/platform/windows/names.h"

#include <errno.h>
#include <psapi.h>

#define TICKS_PER_SECOND 1e7
/* Exit codes from here on are those of exceptions. */
#define FIRST_EXCEPTION 0xC0000000UL

enum { MOST_AT_ONCE = 1 << 24, LONGEST_PATH = 32768 };

/* The C library's own parser, which MinGW's headers do not declare.
 * NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
int __wgetmainargs(int *count, wchar_t ***words, wchar_t ***environment, int expands_wildcards,
                   int *mode);

CommandLine process_prepare(int argc, char **argv) {
    (void)argc; /* these are in the system's code page, which lacks most letters */
    (void)argv;
    CommandLine line = {0, NULL};
    wchar_t **wide = NULL;
    if (__wgetmainargs(&line.count, &wide, &(wchar_t **){NULL}, true, &(int){0}) == 0)
        line.words = calloc((size_t)line.count + 1, sizeof *line.words);
    for (int i = 0; line.words && i < line.count; i++) {
        line.words[i] = utf8_of(wide[i]);
        if (!line.words[i]) {
            free(line.words);
            line.words = NULL;
        }
    }
    return line;
}

static HANDLE handle_of(intptr_t number) {
    return (HANDLE)number; /* NOLINT(performance-no-int-to-ptr): a handle is a number */
}

bool channel_send(Channel channel, const void *bytes, size_t length) {
    return handle_write(handle_of(channel.out), (Slice){bytes, length}) == 0;
}

bool channel_receive(Channel channel, void *bytes, size_t length) {
    DWORD count = 0;
    for (size_t done = 0; done < length; done += count)
        if (!ReadFile(handle_of(channel.in), (char *)bytes + done,
                      (DWORD)size_min(length - done, MOST_AT_ONCE), &count, NULL) ||
            count == 0)
            return false;
    return true;
}

/* Only its own two ends are inherited. With those of another thread's child, a crash of that one
 * would go unnoticed. */
static int spawn(HANDLE ends[2], const char *argument, PROCESS_INFORMATION *started) {
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(NULL, 1, 0, &size);
    STARTUPINFOEXW start = {.StartupInfo = {.cb = sizeof start,
                                            .dwFlags = STARTF_USESTDHANDLES,
                                            .hStdInput = ends[0],
                                            .hStdOutput = ends[1]},
                            .lpAttributeList = malloc(size)};
    Text line = {0};
    text_format(&line, "pnsmooth %s", argument);
    wchar_t *words = line.failed ? NULL : wide_of(text_slice(&line));
    wchar_t *program = calloc(LONGEST_PATH, sizeof *program);
    int error = ENOMEM;
    if (words && program && start.lpAttributeList &&
        InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &size)) {
        const bool ok =
            SetHandleInformation(ends[0], HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT) &&
            SetHandleInformation(ends[1], HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT) &&
            UpdateProcThreadAttribute(start.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                      ends, 2 * sizeof(HANDLE), NULL, NULL) &&
            GetModuleFileNameW(NULL, program, LONGEST_PATH) > 0 &&
            CreateProcessW(program, words, NULL, NULL, true,
                           EXTENDED_STARTUPINFO_PRESENT | DETACHED_PROCESS, NULL, NULL,
                           &start.StartupInfo, started);
        error = ok ? 0 : last_error();
        DeleteProcThreadAttributeList(start.lpAttributeList);
    }
    free(start.lpAttributeList);
    free(program);
    free(words);
    text_free(&line);
    return error;
}

/* A job ends the child when its parent's handle goes. Without one, it ends at its time limit. */
static HANDLE leash_for(HANDLE process) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
    HANDLE job = CreateJobObjectW(NULL, NULL);
    if (job &&
        SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits))
        AssignProcessToJobObject(job, process);
    return job;
}

static void close_all(const HANDLE *handles, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (handles[i])
            CloseHandle(handles[i]);
}

int child_start(Child *child, ChildOrder order) {
    HANDLE own[2] = {NULL, NULL};
    HANDLE theirs[2] = {NULL, NULL};
    PROCESS_INFORMATION started = {0};
    const int error =
        CreatePipe(&own[0], &theirs[1], NULL, 0) && CreatePipe(&theirs[0], &own[1], NULL, 0)
            ? spawn(theirs, order.argument, &started)
            : last_error();
    close_all(theirs, 2);
    close_all(&started.hThread, 1);
    close_all(own, error != 0 ? 2 : 0);
    if (error == 0)
        *child = (Child){(intptr_t)started.hProcess,
                         (intptr_t)leash_for(started.hProcess),
                         {(intptr_t)own[0], (intptr_t)own[1]}};
    return error;
}

ChildEnd child_finish(Child *child) {
    DWORD code = 0;
    close_all((HANDLE[]){handle_of(child->channel.in), handle_of(child->channel.out)}, 2);
    WaitForSingleObject(handle_of(child->process), INFINITE);
    GetExitCodeProcess(handle_of(child->process), &code);
    close_all((HANDLE[]){handle_of(child->process), handle_of(child->leash)}, 2);
    child->process = 0;
    return code >= FIRST_EXCEPTION ? (ChildEnd){0, "an exception"} : (ChildEnd){(int)code, NULL};
}

static LONG WINAPI end_quietly(EXCEPTION_POINTERS *exception) {
    TerminateProcess(GetCurrentProcess(), exception->ExceptionRecord->ExceptionCode);
    return EXCEPTION_EXECUTE_HANDLER;
}

Channel child_begin(void) {
    const Channel channel = {(intptr_t)stream_handle(STREAM_INPUT),
                             (intptr_t)stream_handle(STREAM_OUTPUT)};
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
    SetUnhandledExceptionFilter(end_quietly);
    SetStdHandle(STD_OUTPUT_HANDLE, NULL); /* so that no library prints into the channel */
    return channel;
}

intptr_t process_parent(void) {
    return 0;
}

static double seconds_of(FILETIME time) {
    return (double)((uint64_t)time.dwHighDateTime << 32U | time.dwLowDateTime) / TICKS_PER_SECOND;
}

double process_seconds_worked(void) {
    FILETIME times[4];
    return GetProcessTimes(GetCurrentProcess(), &times[0], &times[1], &times[2], &times[3])
               ? seconds_of(times[2]) + seconds_of(times[3])
               : 0;
}

double process_peak_mebibytes(void) {
    PROCESS_MEMORY_COUNTERS counters;
    return GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters)
               ? (double)counters.PeakWorkingSetSize / (1 << 20)
               : 0;
}

void process_end(int code) {
    TerminateProcess(GetCurrentProcess(), (UINT)code);
    ExitProcess((UINT)code);
}
