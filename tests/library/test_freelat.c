#include <fcntl.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

#include "formats/base/scoped.h"
#include "formats/input/problem_parser.h"
#include "solver/context/context_cache.h"
#include "solver/library/freelat.h"
#include "solver/questions/dispatch.h"

enum { THREADS = 4 };
static const char FIELD[] = "x^4 + x^3 + x^2 + x + 1";

static void gives_verdicts_and_generators(void **state) {
    (void)state;
    freelat_result *result = freelat_solve("group = C2\nmodule = [[1, 0], [0, 3]]", NULL, 0, 0);
    assert_int_equal(freelat_result_status(result), FREELAT_DECIDED);
    assert_string_equal(freelat_result_verdict(result), "free");
    assert_null(freelat_result_reason(result));
    assert_null(freelat_result_error(result));
    assert_int_equal(freelat_result_rank(result), 2);
    assert_non_null(freelat_result_generator(result, 1));
    assert_null(freelat_result_generator(result, 2));
    assert_null(freelat_result_generator(result, -1));
    freelat_result_clear(result);

    result = freelat_solve("field = x^2 + 1\norder = group-ring", NULL, 0, 0);
    assert_string_equal(freelat_result_verdict(result), "not-free");
    assert_string_equal(freelat_result_reason(result), "local");
    assert_non_null(strstr(freelat_result_explanation(result), "not locally free"));
    freelat_result_clear(result);
}

static void expect_failure(freelat_result *result, freelat_status status, const char *cause) {
    assert_int_equal(freelat_result_status(result), status);
    assert_non_null(strstr(freelat_result_error(result), cause));
    freelat_result_clear(result);
}

static void returns_errors(void **state) {
    (void)state;
    expect_failure(freelat_solve("\nfield = x^2 - 1", NULL, 0, 0), FREELAT_BAD_INPUT, "problem:2:");
    expect_failure(freelat_solve(NULL, NULL, 0, 0), FREELAT_BAD_INPUT, "NULL");
    expect_failure(freelat_solve(FIELD, NULL, 0, -1), FREELAT_BAD_INPUT, "time limit");
    expect_failure(freelat_solve("(x + 1)^512 + 1", NULL, 0, 0.1), FREELAT_UNDECIDED, "time-out");
    expect_failure(freelat_solve(FIELD, "Makefile/c.gz", 0, 0), FREELAT_ERROR, "cannot write");
    expect_failure(NULL, FREELAT_ERROR, "memory");
}

static void answers_the_other_questions(void **state) {
    (void)state;
    freelat_result *result =
        freelat_compare(NULL, "[[0, 1], [1, 0]]", "[[1, 0], [1, -1]]", NULL, 0, 0);
    assert_string_equal(freelat_result_verdict(result), "isomorphic");
    assert_non_null(strstr(freelat_result_json(result), freelat_result_map(result)));
    freelat_result_clear(result);
    expect_failure(freelat_compare(NULL, FIELD, "\nx^2 +", NULL, 0, 0), FREELAT_BAD_INPUT,
                   "second:2:");
    expect_failure(freelat_compare(NULL, FIELD, NULL, NULL, 0, 0), FREELAT_BAD_INPUT, "NULL");

    result = freelat_cancellation(NULL, "group = Q8 x C2", NULL, 0, 0);
    assert_string_equal(freelat_result_verdict(result), "fails");
    assert_int_equal(freelat_result_witness(result)[0], '[');
    freelat_result_clear(result);

    for (int stably_free = 0; stably_free <= 1; stably_free++) {
        result = freelat_classes(NULL, "group = Q8", stably_free, NULL, 0, 0);
        assert_int_equal(freelat_result_count(result), stably_free ? 1 : 2);
        assert_true(freelat_result_complete(result));
        assert_int_equal(freelat_result_class(result, 1) == NULL, stably_free);
        assert_true(freelat_result_class_is_stably_free(result, 0));
        assert_false(freelat_result_class_is_stably_free(result, 1));
        freelat_result_clear(result);
    }
}

static void expect_as_alone(freelat_context *context, const char *text) {
    freelat_result *shared = freelat_context_solve(context, text, NULL, 0, 0);
    freelat_result *alone = freelat_solve(text, NULL, 0, 0);
    assert_int_equal(freelat_result_status(shared), FREELAT_DECIDED);
    assert_string_equal(freelat_result_json(shared), freelat_result_json(alone));
    freelat_result_clear(shared);
    freelat_result_clear(alone);
}

static void a_context_changes_no_answer_and_survives_failures(void **state) {
    (void)state;
    freelat_context *context = freelat_context_new();
    expect_as_alone(context, "group = Q8\nideal = [3, sum]\norder = group-ring");
    expect_failure(freelat_context_solve(context, "x^2 - 1", NULL, 0, 0), FREELAT_BAD_INPUT,
                   "reducible");
    expect_as_alone(context, "group = Q8\nideal = [7, sum]\norder = group-ring");
    expect_failure(freelat_context_solve(context, "(x + 1)^512 + 1", NULL, 0, 0.1),
                   FREELAT_UNDECIDED, "time-out");
    expect_as_alone(context, FIELD);
    freelat_context_clear(context);
    freelat_context_clear(NULL);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1); /* no process is left */
}

static void a_context_follows_its_caller_and_holds_none_of_its_files(void **state) {
    (void)state;
    char folder[] = "/tmp/freelat-test-XXXXXX", byte = 0;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    freelat_context *context = freelat_context_new();
    expect_as_alone(context, FIELD);
    close(ends[1]);
    assert_int_equal(read(ends[0], &byte, 1), 0);
    close(ends[0]);

    const int before = open(".", O_RDONLY);
    assert_int_equal(chdir(mkdtemp(folder)), 0);
    freelat_result_clear(freelat_context_solve(context, FIELD, "c.gz", 0, 0));
    assert_int_equal(unlink("c.gz"), 0);
    assert_int_equal(fchdir(before), 0);
    assert_int_equal(rmdir(folder), 0);
    close(before);
    freelat_context_clear(context);
}

static void *solve_field(void *unused) {
    (void)unused;
    return freelat_solve(FIELD, NULL, 0, 0);
}

/* Solving in this process first starts PARI in it, as a host such as GP or Sage would have. */
static void serves_threads_of_a_host_that_uses_pari(void **state) {
    (void)state;
    SCOPED(question, asked);
    SCOPED(context_cache, contexts);
    SCOPED(answer, direct);
    fault error;
    assert_true(question_parse(asked, FIELD, strlen(FIELD), &error));
    assert_true(answer_question(direct, asked, &(answer_settings){.contexts = contexts}, &error));
    pthread_t threads[THREADS];
    void *results[THREADS + 1] = {[THREADS] = solve_field(NULL)};
#ifdef __SANITIZE_ADDRESS__ /* its allocator, unlike libc's, may be forked while locked */
    for (int i = 0; i < THREADS; i++)
        results[i] = solve_field(threads);
#else
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, solve_field, NULL), 0);
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_join(threads[i], &results[i]), 0);
#endif
    for (int i = 0; i <= THREADS; i++) {
        assert_non_null(strstr(direct->lines.text, freelat_result_generator(results[i], 0)));
        freelat_result_clear(results[i]);
    }
}

static void gives_class_groups(void **state) {
    (void)state;
    static const char problem_text[] = "ring = x^2 + 21\nideal = [1]";
    freelat_result *result =
        freelat_class_group(NULL, problem_text, FREELAT_UNCONDITIONAL, NULL, 0, 0);
    assert_string_equal(freelat_result_class_number(result), "4");
    assert_string_equal(freelat_result_invariant(result, 1), "2");
    assert_null(freelat_result_invariant(result, 2));
    assert_string_equal(freelat_result_coordinate(result, 1), "0");
    assert_true(freelat_result_complete(result) && freelat_result_complete_under_grh(result));
    char text[200];
    (void)snprintf(text, sizeof text, "ring = x^2 + 21\nideal = %s",
                   freelat_result_ideal(result, 1));
    freelat_result_clear(result);
    result = freelat_class_group(NULL, text, 0, NULL, 0, 0);
    assert_string_equal(freelat_result_coordinate(result, 1), "1");
    freelat_result_clear(result);
    expect_failure(freelat_class_group(NULL, text, FREELAT_COUNT, NULL, 0, 0), FREELAT_BAD_INPUT,
                   "no such option");
}

static void lists_and_counts_lattices(void **state) {
    (void)state;
    freelat_result *listed = freelat_lattices(NULL, "[[0, -3], [1, 0]]", 0, NULL, 0, 0);
    assert_int_equal(freelat_result_genera(listed), 2);
    assert_int_equal(freelat_result_genus(listed, 1), 2);
    assert_null(freelat_result_lattice(listed, 2));
    freelat_result *result = freelat_compare(NULL, freelat_result_lattice(listed, 0),
                                             freelat_result_lattice(listed, 1), NULL, 0, 0);
    assert_string_equal(freelat_result_reason(result), "local");
    freelat_result_clear(result);
    freelat_result_clear(listed);
    result = freelat_lattices(NULL, "ring = x^2 + 3", 0, NULL, 0, 0);
    assert_string_equal(freelat_result_lattice(result, 0), "[1]");
    freelat_result_clear(result);
    result = freelat_lattices(NULL, "group = C2", FREELAT_COUNT | FREELAT_UP_TO_AUTOMORPHISMS, NULL,
                              0, 0);
    assert_string_equal(freelat_result_verdict(result), "counted");
    assert_int_equal(freelat_result_count(result), 2);
    freelat_result_clear(result);
}

static void gives_two_witnesses(void **state) {
    (void)state;
    freelat_result *result =
        freelat_locally_free_cancellation(NULL, "quaternion = 11", 0, NULL, 0, 0);
    assert_string_equal(freelat_result_verdict(result), "fails");
    assert_string_not_equal(freelat_result_witness_of_two(result, 0),
                            freelat_result_witness_of_two(result, 1));
    assert_null(freelat_result_witness_of_two(result, 2));
    freelat_result_clear(result);
    result = freelat_classes_with(NULL, "group = Q8", FREELAT_STABLY_FREE | FREELAT_UNCONDITIONAL,
                                  NULL, 0, 0);
    assert_int_equal(freelat_result_count(result), 1);
    freelat_result_clear(result);
}

static void compares_up_to_automorphisms(void **state) {
    (void)state;
    static const char first[] = "[[0, -1], [1, 0]]",
                      second[] = "[[[-1, 0], [0, -1]], [[1, -2], [1, -1]]]";
    freelat_result *result = freelat_compare_up_to_automorphisms(NULL, first, second, NULL, 0, 0);
    assert_string_equal(freelat_result_verdict(result), "isomorphic");
    assert_non_null(freelat_result_map(result));
    freelat_result_clear(result);
}

static void serves_a_host_that_has_given_flint_threads(void **state) {
    (void)state;
    flint_set_num_threads(2);
    freelat_result *result = freelat_solve("group = Q64\nideal = [7, sum]", NULL, 0, 200);
    assert_int_equal(flint_get_num_threads(), 2);
    flint_set_num_threads(1);
    assert_int_equal(freelat_result_status(result), FREELAT_DECIDED);
    freelat_result_clear(result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gives_verdicts_and_generators),
        cmocka_unit_test(returns_errors),
        cmocka_unit_test(answers_the_other_questions),
        cmocka_unit_test(a_context_changes_no_answer_and_survives_failures),
        cmocka_unit_test(a_context_follows_its_caller_and_holds_none_of_its_files),
        cmocka_unit_test(serves_threads_of_a_host_that_uses_pari),
        cmocka_unit_test(gives_class_groups),
        cmocka_unit_test(lists_and_counts_lattices),
        cmocka_unit_test(gives_two_witnesses),
        cmocka_unit_test(compares_up_to_automorphisms),
        cmocka_unit_test(serves_a_host_that_has_given_flint_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
