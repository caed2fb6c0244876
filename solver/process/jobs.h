/* Independent jobs of one question, on several cores. The results are taken in the order of the
 * jobs, and the first failure in that order is the failure of all, so nothing depends on the number
 * of processes. A time-out or Ctrl-C ends the workers with their parent. */
#ifndef SOLVER_PROCESS_JOBS_H
#define SOLVER_PROCESS_JOBS_H

#include "formats/base/fault.h"
#include "solver/process/parcel.h"

typedef struct {
    slong count;
    slong processes; /* below 2, the jobs run in this process */
    void *shared;    /* for the two functions below */

    /* Does a job, perhaps in a copy of this process that was made when jobs_run began. So `result`
     * must depend only on `index` and on what `shared` held then: take random numbers from a stream
     * of the job's own. What it adds to an order context may be lost, so fill that first. */
    bool (*run)(parcel *result, slong index, void *shared, fault *error);
    /* Takes a result in this process, for index 0, 1, ... in turn. Setting `enough` drops the
     * remaining jobs. */
    bool (*take)(bool *enough, parcel *result, slong index, void *shared, fault *error);
} job_list;

/* Reports its progress in the current phase. Starting the workers costs a few milliseconds. A
 * worker starts none of its own. */
bool jobs_run(const job_list *jobs, fault *error);
/* The same for many jobs that are each shorter than a message between processes. They are handed
 * out in a few runs for each process, so a failure also drops the earlier results of its run. */
bool jobs_run_short(const job_list *jobs, fault *error);

/* How many cores this process may use. */
slong available_cores(void);

#endif
