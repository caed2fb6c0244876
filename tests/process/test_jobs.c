#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

#include "solver/core/progress.h"
#include "solver/process/jobs.h"

enum { JOBS = 120, NEVER = -1 };

typedef struct {
    slong stop_at, fail_from, fatal_at, die_at, hang_from;
    slong taken;
} script;

static const script PLAIN = {NEVER, JOBS, NEVER, NEVER, JOBS, 0};

/* Entries on both sides of the size of a word; one matrix is larger than a socket's buffer. */
static void matrix_of(ratmat *result, slong index) {
    rng random = {(ulong)index};
    ratmat_random(result, index == 5 ? 20000 : index % 4, 3, 9, &random);
    fmpz_mat_scalar_mul_2exp(result->num, result->num, (ulong)index);
    fmpz_set_ui(result->den, 11);
    ratmat_normalise(result);
}

static bool run(parcel *result, slong index, void *shared, fault *error) {
    const script *plan = shared;
    if (index == plan->fatal_at)
        progress_fatal(FAULT_UNDECIDED, "too hard");
    if (index == plan->die_at)
        (void)raise(SIGKILL);
    while (index >= plan->hang_from)
        pause();
    if (index >= plan->fail_from)
        return fault_set(error, FAULT_UNDECIDED, 0, "job %ld", (long)index);
    SCOPED(ratmat, a);
    matrix_of(a, index);
    parcel_put_ratmat(result, a);
    parcel_put_bytes(result, index % 2 ? "odd" : NULL, 3);
    return true;
}

static bool take(bool *enough, parcel *result, slong index, void *shared, fault *error) {
    (void)error;
    script *plan = shared;
    SCOPED(ratmat, expected);
    SCOPED(ratmat, found);
    assert_int_equal(index, plan->taken++);
    matrix_of(expected, index);
    parcel_take_ratmat(found, result);
    assert_true(ratmat_equal(found, expected));
    assert_int_equal(parcel_take_bytes(NULL, result) != NULL, index % 2);
    *enough = index == plan->stop_at;
    return true;
}

static void expect(script plan, slong processes, slong taken, const char *cause) {
    fault error = {0};
    assert_int_equal(jobs_run(&(job_list){JOBS, processes, &plan, run, take}, &error), !cause[0]);
    assert_string_equal(error.cause, cause);
    assert_int_equal(plan.taken, taken);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1); /* no worker is left */
}

static void results_come_in_order_for_any_number_of_processes(void **state) {
    (void)state;
    for (slong processes = 0; processes <= 4; processes++)
        expect(PLAIN, processes, JOBS, "");
}

static void short_jobs_come_in_order_and_stop_where_asked(void **state) {
    (void)state;
    for (slong processes = 0; processes <= 3; processes++) {
        script whole = PLAIN, part = PLAIN;
        fault error = {0};
        part.stop_at = 17;
        assert_true(jobs_run_short(&(job_list){JOBS, processes, &whole, run, take}, &error));
        assert_true(jobs_run_short(&(job_list){JOBS, processes, &part, run, take}, &error));
        assert_int_equal(whole.taken, JOBS);
        assert_int_equal(part.taken, 18);
    }
}

static void the_first_failure_counts(void **state) {
    (void)state;
    script plan = PLAIN;
    plan.fail_from = 6;
    for (slong processes = 1; processes <= 4; processes++)
        expect(plan, processes, 6, "job 6");
    plan.stop_at = 5;
    expect(plan, 4, 6, "");
}

static void stopping_does_not_wait_for_later_jobs(void **state) {
    (void)state;
    script plan = PLAIN;
    plan.stop_at = 5;
    plan.hang_from = 6;
    expect(plan, 3, 6, "");
}

static void a_worker_that_cannot_go_on_is_a_failure(void **state) {
    (void)state;
    script plan = PLAIN;
    plan.die_at = 9;
    expect(plan, 2, 9, "a worker died: Killed");
    plan.fatal_at = 7;
    expect(plan, 2, 7, "too hard");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(results_come_in_order_for_any_number_of_processes),
        cmocka_unit_test(short_jobs_come_in_order_and_stop_where_asked),
        cmocka_unit_test(the_first_failure_counts),
        cmocka_unit_test(stopping_does_not_wait_for_later_jobs),
        cmocka_unit_test(a_worker_that_cannot_go_on_is_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
