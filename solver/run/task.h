/* What a worker is sent: a request, and the path of its certificate. */
#ifndef SOLVER_RUN_TASK_H
#define SOLVER_RUN_TASK_H

#include "solver/process/child.h"
#include "solver/run/attempt.h"

/* Borrows its strings. */
typedef struct {
    request wanted;
    const char *certificate; /* or NULL */
} task;

/* Allocates nothing, since it runs in the library's caller. Fails if the worker has gone. */
bool task_send(const child *process, const task *job);

/* The strings of `result` lie in `storage`, whose old content goes. Fails if no task comes. */
bool task_receive(task *result, text_buffer *storage, const child *process);

#endif
