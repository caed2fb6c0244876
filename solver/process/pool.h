/* Keeps several child processes at work. What a task is, and how it travels, is the owner's affair:
 * the jobs of one question and the lines of a batch both run here. */
#ifndef SOLVER_PROCESS_POOL_H
#define SOLVER_PROCESS_POOL_H

#include "solver/process/child.h"

/* The functions get `owner`, and return false to end the run in failure. */
typedef struct {
    slong slots;
    void *owner;
    /* Gives an idle slot its next task, if there is one. Sets `busy` to the process that is at work
     * in the slot, or to NULL. */
    bool (*fill)(const child **busy, slong slot, void *owner);
    /* Reads from a process that has written something, or has ended. */
    bool (*collect)(slong slot, void *owner);
    /* Whether to go on. It is asked before each round, and so at least five times a second. */
    bool (*goes_on)(void *owner);
} process_pool;

/* Runs until the owner stops it, or no slot is busy. It leaves the processes as they are. */
bool pool_run(const process_pool *pool);

#endif
