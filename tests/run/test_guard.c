#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

#include "formats/base/scoped.h"
#include "solver/core/progress.h"
#include "solver/process/child.h"
#include "solver/process/jobs.h"
#include "solver/run/guard.h"

const char *__asan_default_options(void);
const char *__asan_default_options(void) {
    return "allocator_may_return_null=1";
}

static FILE *out;

static void report(const fault *error) {
    (void)fputs(error->cause, out);
    (void)fflush(out);
}

/* The guarded process must print the cause and nothing else, and exit with its kind. */
static void expect_ending(void (*body)(void), fault_kind kind, const char *cause) {
    SCOPED(child, process);
    fault error;
    (void)fflush(stdout);
    assert_true(child_start(process, &error));
    if (process->pid == 0) {
        dup2(process->channel, STDOUT_FILENO);
        out = guard_take_output(false);
        guard_start(&(guard_settings){0}, report);
        progress_phase("first");
        progress_phase("second");
        body();
        _Exit(0);
    }
    while (child_read(process))
        continue;
    assert_string_equal(process->text, cause);
    assert_true(WIFEXITED(process->status));
    assert_int_equal(WEXITSTATUS(process->status), kind);
}

static void misuse_flint(void) {
    SCOPED_MAT(wide, 1, 2);
    SCOPED_FMPZ(determinant);
    fmpz_mat_det(determinant, wide);
}

static void divide_by_zero_in_gmp(void) {
    mpz_t zero;
    mpz_init(zero);
    mpz_tdiv_q(zero, zero, zero);
}

static void exhaust_flint(void) {
    flint_free(flint_malloc(SIZE_MAX / 2));
}

static void exhaust_gmp(void) {
    void *(*allocate)(size_t) = NULL;
    mp_get_memory_functions(&allocate, NULL, NULL);
    free(allocate(SIZE_MAX / 2));
}

static long descend(long depth) {
    volatile char frame[1024];
    frame[0] = (char)depth;
    return depth == 0 ? 0 : descend(depth - 1) + frame[0];
}

static void exhaust_stack(void) {
    setrlimit(RLIMIT_STACK, &(struct rlimit){1 << 20, 1 << 20});
    (void)fprintf(out, "%ld", descend(1L << 24));
}

static void fail_fatally(void) {
    progress_phase("first");
    progress_fatal(FAULT_UNDECIDED, "too hard");
}

static bool wait_for_ever(parcel *result, slong index, void *shared, fault *error) {
    (void)result, (void)index, (void)shared, (void)error;
    while (pause() < 0)
        continue;
    return true;
}

static bool abort_in_job(parcel *result, slong index, void *shared, fault *error) {
    (void)result, (void)index, (void)shared, (void)error;
    abort();
}

static void time_out_among_jobs(void) {
    fault error;
    guard_start(&(guard_settings){.timeout = 0.1}, report);
    progress_phase("jobs");
    jobs_run(&(job_list){.count = 3, .processes = 3, .run = wait_for_ever}, &error);
}

static void crash_among_jobs(void) {
    fault error;
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    if (!jobs_run(&(job_list){.count = 3, .processes = 3, .run = abort_in_job}, &error))
        progress_fatal(FAULT_UNDECIDED, strstr(error.cause, "a worker died") ? "died" : "other");
}

/* The workers share the output, so it ends only once they all have. */
static void workers_end_with_their_parent_and_report_nothing(void **state) {
    (void)state;
    expect_ending(time_out_among_jobs, FAULT_UNDECIDED, "time-out after 0.1 s in phase \"jobs\"");
    expect_ending(crash_among_jobs, FAULT_UNDECIDED, "died in phase \"second\"");
}

static void library_aborts_become_internal_errors(void **state) {
    (void)state;
    expect_ending(misuse_flint, FAULT_INTERNAL,
                  "internal error: a library aborted in phase \"second\"");
    expect_ending(divide_by_zero_in_gmp, FAULT_INTERNAL,
                  "internal error: division by zero in phase \"second\"");
    expect_ending(exhaust_stack, FAULT_INTERNAL,
                  "internal error: invalid memory access in phase \"second\"");
}

static void lack_of_memory_is_undecided(void **state) {
    (void)state;
    expect_ending(exhaust_flint, FAULT_UNDECIDED, "out of memory in phase \"second\"");
    expect_ending(exhaust_gmp, FAULT_UNDECIDED, "out of memory in phase \"second\"");
}

static void a_fatal_failure_names_the_phase_it_came_back_to(void **state) {
    (void)state;
    expect_ending(fail_fatally, FAULT_UNDECIDED, "too hard in phase \"first\"");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(library_aborts_become_internal_errors),
        cmocka_unit_test(workers_end_with_their_parent_and_report_nothing),
        cmocka_unit_test(lack_of_memory_is_undecided),
        cmocka_unit_test(a_fatal_failure_names_the_phase_it_came_back_to),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
