#define _GNU_SOURCE /* for sched_getaffinity */
#include "solver/process/jobs.h"

#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "solver/core/progress.h"
#include "solver/process/pool.h"

enum { LEAD_PER_WORKER = 16 }; /* how far the workers may run ahead of the slowest job */
enum { IDLE = -1 };

slong available_cores(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return FLINT_MAX(online, 1);
}

static bool run_in_place(const job_list *jobs, fault *error) {
    bool enough = false;
    for (slong index = 0; index < jobs->count && !enough; index++) {
        SCOPED(parcel, result);
        progress_steps(index, jobs->count);
        if (!jobs->run(result, index, jobs->shared, error) ||
            !jobs->take(&enough, result, index, jobs->shared, error))
            return false;
    }
    return true;
}

/* The worker's side. It is sent an index, and answers with a fault and then, if that is of kind
 * FAULT_NONE, the result. */

static const child *parent_link;

/* The fault is sent from the stack, since memory may have run out. */
static bool send_fault(fault error) {
    const parcel message = {.content = {.text = (char *)&error, .length = sizeof error}};
    return child_send(parent_link, &message);
}

static void give_up(fault_kind kind, const char *cause) {
    fault error = {0};
    fault_set(&error, kind, 0, "%s%s", kind == FAULT_INTERNAL ? "internal error: " : "", cause);
    _Exit(send_fault(error) ? 0 : FAULT_INTERNAL);
}

static void on_tick(int number) {
    (void)number;
    child_exit_if_orphan();
}

/* The parent's handlers would print its report a second time. */
static void leave_signals_to_parent(void) {
    static const int handled[] = {SIGINT, SIGTERM, SIGHUP, SIGSEGV,
                                  SIGBUS, SIGFPE,  SIGILL, SIGABRT};
    for (size_t i = 0; i < sizeof handled / sizeof *handled; i++)
        if (signal(handled[i], SIG_DFL) == SIG_IGN)
            (void)signal(handled[i], SIG_IGN);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_tick, .sa_flags = SA_RESTART}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_interval = {1, 0}, .it_value = {1, 0}}, NULL);
}

static _Noreturn void serve(const child *link, const job_list *jobs) {
    static progress_record record = {.on_fatal = give_up};
    parent_link = link;
    progress_attach(&record);
    leave_signals_to_parent();
    for (parcel order = {0}; child_receive(&order, link);) {
        SCOPED(parcel, result);
        fault error = {0};
        if (!jobs->run(result, parcel_take_slong(&order), jobs->shared, &error)) {
            error.kind = error.kind == FAULT_NONE ? FAULT_INTERNAL : error.kind;
            _Exit(send_fault(error) ? 0 : FAULT_INTERNAL);
        }
        if (!send_fault((fault){0}) || !child_send(link, result))
            break;
    }
    _Exit(0);
}

/* The parent's side. */

typedef struct {
    child process;
    slong job; /* or IDLE */
} job_worker;

typedef struct {
    bool arrived;
    fault error;
    parcel result;
} job_outcome;

typedef struct {
    const job_list *jobs;
    job_worker *workers;
    slong worker_count;
    job_outcome *outcomes; /* that of job i is entry i modulo `lead` */
    slong lead;
    slong next, end; /* the jobs from `next` to before `end` are still to be handed out */
    slong taken;     /* how many results have been passed on */
    bool enough;
    fault *error;
} job_pool;

static void job_pool_clear(job_pool *pool) {
    for (slong w = 0; w < pool->worker_count; w++)
        child_clear(&pool->workers[w].process);
    for (slong i = 0; i < pool->lead; i++)
        parcel_clear(&pool->outcomes[i].result);
    flint_free(pool->workers);
    flint_free(pool->outcomes);
}

/* Starts as many workers as the system allows, which may be none. */
static void job_pool_init(job_pool *pool, const job_list *jobs, slong wanted) {
    *pool = (job_pool){.jobs = jobs, .lead = LEAD_PER_WORKER * wanted, .end = jobs->count};
    pool->workers = NEW_ARRAY(job_worker, wanted);
    pool->outcomes = NEW_ARRAY(job_outcome, pool->lead);
    for (fault refusal; pool->worker_count < wanted; pool->worker_count++) {
        job_worker *worker = &pool->workers[pool->worker_count];
        if (!child_start(&worker->process, &refusal))
            break;
        if (worker->process.pid == 0)
            serve(&worker->process, jobs);
        worker->job = IDLE;
    }
}

static void report_death(fault *error, child *process) {
    child_stop(process);
    fault_set(error, FAULT_INTERNAL, 0, "a worker died: %s",
              WIFSIGNALED(process->status) ? strsignal(WTERMSIG(process->status))
                                           : "it sent no result");
}

static void collect_outcome(job_pool *pool, job_worker *worker) {
    job_outcome *outcome = &pool->outcomes[worker->job % pool->lead];
    SCOPED(parcel, heading);
    bool whole = child_receive(heading, &worker->process);
    if (whole)
        parcel_take_plain(&outcome->error, sizeof outcome->error, heading);
    if (whole && outcome->error.kind == FAULT_NONE)
        whole = child_receive(&outcome->result, &worker->process);
    if (!whole)
        report_death(&outcome->error, &worker->process);
    if (outcome->error.kind != FAULT_NONE)
        pool->end = pool->next; /* the earlier jobs are all under way */
    outcome->arrived = true;
    worker->job = IDLE;
}

/* A worker that has gone shows when its channel is read. */
static bool hand_out(const child **busy, slong slot, void *owner) {
    job_pool *const pool = owner;
    job_worker *const worker = &pool->workers[slot];
    if (worker->job == IDLE && pool->next < FLINT_MIN(pool->end, pool->taken + pool->lead)) {
        SCOPED(parcel, order);
        worker->job = pool->next++;
        parcel_put_slong(order, worker->job);
        (void)child_send(&worker->process, order);
    }
    *busy = worker->job == IDLE ? NULL : &worker->process;
    return true;
}

static bool is_unfinished(void *owner) {
    const job_pool *const pool = owner;
    return !pool->enough && pool->taken < pool->jobs->count;
}

/* Passes on the outcomes whose turn has come. */
static bool take_in_order(slong slot, void *owner) {
    job_pool *const pool = owner;
    const job_list *const jobs = pool->jobs;
    collect_outcome(pool, &pool->workers[slot]);
    for (; is_unfinished(pool) && pool->outcomes[pool->taken % pool->lead].arrived; pool->taken++) {
        job_outcome *const outcome = &pool->outcomes[pool->taken % pool->lead];
        outcome->arrived = false;
        progress_steps(pool->taken, jobs->count);
        if (outcome->error.kind != FAULT_NONE) {
            *pool->error = outcome->error;
            return false;
        }
        if (!jobs->take(&pool->enough, &outcome->result, pool->taken, jobs->shared, pool->error))
            return false;
    }
    return true;
}

bool jobs_run(const job_list *jobs, fault *error) {
    SCOPED(job_pool, pool);
    if (jobs->processes > 1 && jobs->count > 1 && parent_link == NULL)
        job_pool_init(pool, jobs, FLINT_MIN(jobs->processes, jobs->count));
    if (pool->worker_count == 0)
        return run_in_place(jobs, error);
    pool->error = error;
    return pool_run(
        &(process_pool){pool->worker_count, pool, hand_out, take_in_order, is_unfinished});
}

/* Short jobs, of which a run of `length` counts as one. */
typedef struct {
    const job_list *jobs;
    slong length;
} job_runs;

static slong end_of_run(const job_runs *runs, slong run) {
    return FLINT_MIN((run + 1) * runs->length, runs->jobs->count);
}

static bool do_run(parcel *result, slong run, void *shared, fault *error) {
    const job_runs *const runs = shared;
    for (slong index = run * runs->length; index < end_of_run(runs, run); index++)
        if (!runs->jobs->run(result, index, runs->jobs->shared, error))
            return false;
    return true;
}

static bool take_run(bool *enough, parcel *result, slong run, void *shared, fault *error) {
    const job_runs *const runs = shared;
    for (slong index = run * runs->length; index < end_of_run(runs, run) && !*enough; index++)
        if (!runs->jobs->take(enough, result, index, runs->jobs->shared, error))
            return false;
    return true;
}

bool jobs_run_short(const job_list *jobs, fault *error) {
    enum { RUNS_PER_PROCESS = 4 };
    job_runs runs = {jobs, 1 + jobs->count / (RUNS_PER_PROCESS * FLINT_MAX(jobs->processes, 1))};
    const slong count = (jobs->count + runs.length - 1) / runs.length;
    return jobs_run(&(job_list){count, jobs->processes, &runs, do_run, take_run}, error);
}
