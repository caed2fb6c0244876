/* A child process that talks to its parent through a socket, and which dies with it. */
#ifndef SOLVER_PROCESS_CHILD_H
#define SOLVER_PROCESS_CHILD_H

#include <sys/types.h>

#include "formats/base/fault.h"
#include "solver/process/parcel.h"

/* Zero-filled is idle. */
typedef struct {
    pid_t pid;
    int channel;
    char *text; /* what child_read has read so far, or NULL */
    size_t length;
    int status; /* as from waitpid, once it has ended */
} child;

/* Forks. In the child, `pid` stays 0 and `channel` is its own end. */
bool child_start(child *result, fault *error);

/* Waits for more output. Once there is no more, collects the status and returns false. */
bool child_read(child *process);

/* These four work from either end, and fail if the other end has gone. */
bool child_send_bytes(const child *process, const char *bytes, size_t length);
/* Adds `length` bytes to the text. */
bool child_receive_text(text_buffer *text, size_t length, const child *process);
bool child_send(const child *process, const parcel *message);
bool child_receive(parcel *message, const child *process);

/* Tells it that no more parcels will come, and waits for it to end. */
void child_dismiss(child *process);
/* Kills it if it is still running, and collects its status. */
void child_stop(child *process);
/* The same, and leaves it idle. */
void child_clear(child *process);

/* Linux kills a child when the thread that started it ends. Elsewhere, or after
 * child_outlive_thread, a child has to call child_exit_if_orphan now and then. That is safe in a
 * signal handler, and does nothing in a process that child_start did not start. */
void child_outlive_thread(void);
void child_exit_if_orphan(void);

#endif
