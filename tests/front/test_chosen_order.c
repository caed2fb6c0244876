/* The orders that a problem only names. Each is set up again from its statement alone. */
#include <stdio.h>
#include <string.h>

#include "formats/input/problem_parser.h"
#include "solver/front/chosen_order.h"
#include "tests/support/front_fixture.h"

static bool try_to_choose(question *asked, const char *text, fault *error) {
    if (!question_parse(asked, text, strlen(text), error))
        fail_msg("%s: %s", text, error->cause);
    return question_choose_orders(asked, error);
}

static void set_up_chosen(front_fixture *result, const char *text) {
    SCOPED(question, asked);
    fault error = {0};
    if (!try_to_choose(asked, text, &error))
        fail_msg("%s: %s", text, error.cause);
    assert_true(asked->first.remarks.length > 0);
    SCOPED_TEXT(statement, question_statement(asked));
    front_fixture_init(result, statement);
}

/* That of the trace of the order on itself. */
static void assert_discriminant(const char *text, const char *expected) {
    SCOPED(front_fixture, f);
    SCOPED(ratmat, form);
    set_up_chosen(f, text);
    const setting *s = &f->context;
    ratmat_mul(form, &s->ring.span.basis, &s->ambient.trace);
    order_form(form, &s->ring, form);
    assert_volume(form, expected);
}

static void test_discriminants_and_levels_over_the_rationals(void **state) {
    (void)state;
    for (ulong d = 1; d < 120; d++) {
        const ulong level = 1 + d * d % 47;
        if (!n_is_squarefree(d))
            continue;
        char text[64], expected[32];
        const ulong used = n_gcd(d, level) == 1 ? level : 1;
        (void)snprintf(text, sizeof text, "quaternion = %lu\nlevel = %lu", d, used);
        (void)snprintf(expected, sizeof expected, "%lu", 16 * d * d * used * used);
        assert_discriminant(text, expected);
    }
}

static void test_maximal_orders_of_every_kind(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"quaternion = [-1/4, -11]\norder = maximal", "1936"},
        {"quaternion = [-1, -11]\norder = maximal\nside = right", "1936"},
        {"coefficients = y^2 - 5\nquaternion = [-1, -1]\norder = maximal", "160000"},
        {"coefficients = y^2 - 5\nquaternion = [-1, -1]\nlevel = [11, y - 4]", "19360000"},
        {"coefficients = y^2 - 5\nquaternion = [-1, -1]\nlevel = 5", "100000000"},
        {"table = [[[1,0,0,0],[0,1,0,0],[0,0,0,0],[0,0,0,0]], [[0,0,0,0],[0,0,0,0],[6,0,0,0],"
         "[0,1,0,0]], [[0,0,1,0],[0,0,0,6],[0,0,0,0],[0,0,0,0]], [[0,0,0,0],[0,0,0,0],[0,0,1,0],"
         "[0,0,0,1]]]\norder = maximal",
         "16"},
        {"group = Q8\norder = maximal", "64"},
        {"group = S3\norder = maximal\nideal = [5, sum]", "16"},
        {"group = C3\norder = maximal\nmodule = [[1, a], [0, 3]]", "3"},
        {"group = C4\nmodulo = [sum]\norder = maximal", "4"},
        {"algebra = [[0, -99], [1, 0]]\norder = maximal", "11"},
        {"algebra = [[1, -6], [2, -1]]\norder = maximal", "11"}};
    for (size_t k = 0; k < COUNT_OF(CASES); k++)
        assert_discriminant(CASES[k][0], CASES[k][1]);
}

/* The basis has volume 3/4, and must not be multiplied by anything larger than its own order. */
static void test_a_pasted_ideal_keeps_its_basis(void **state) {
    (void)state;
    static const char *const MORE[] = {"", "side = right"};
    for (size_t k = 0; k < COUNT_OF(MORE); k++) {
        SCOPED(text_buffer, text);
        SCOPED(front_fixture, f);
        SCOPED(ratmat, basis);
        text_add(text, "Quaternion Algebra (-1, -7) with base ring Rational Field\n"
                       "Fractional ideal (1, 3*i, 1/2 + i + 1/2*j, 1/2*i + 1/2*k)\n");
        text_add(text, MORE[k]);
        set_up_chosen(f, text->text);
        ratmat_mul(basis, &f->context.source->lattice, &f->context.source->natural);
        assert_volume(basis, "3/4");
    }
}

static void test_two_ideals_get_one_maximal_order(void **state) {
    (void)state;
    SCOPED(question, asked);
    fault error = {0};
    assert_true(try_to_choose(asked,
                              "question = compare\nquaternion = 7\n"
                              "ideal = [1, 3*i, 1/2 + i + 1/2*j, 1/2*i + 1/2*k]\nand\n"
                              "quaternion = 7\nideal = [2]\n",
                              &error));
    assert_string_equal(asked->first.remarks.text, asked->second.remarks.text);
}

static void test_what_names_no_order_is_refused(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"quaternion = 6\nlevel = 9", "prime to the algebra's discriminant"},
        {"quaternion = 6\nlevel = 1/5", "must be integral"},
        {"quaternion = 6\nlevel = 0", "not zero"},
        {"quaternion = 6\nFractional ideal (1, i, j, i + j)", "no basis"}};
    for (size_t k = 0; k < COUNT_OF(CASES); k++) {
        SCOPED(question, asked);
        fault error = {0};
        assert_false(try_to_choose(asked, CASES[k][0], &error));
        assert_int_equal(error.line, 2);
        assert_non_null(strstr(error.cause, CASES[k][1]));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_discriminants_and_levels_over_the_rationals),
        cmocka_unit_test(test_maximal_orders_of_every_kind),
        cmocka_unit_test(test_a_pasted_ideal_keeps_its_basis),
        cmocka_unit_test(test_two_ideals_get_one_maximal_order),
        cmocka_unit_test(test_what_names_no_order_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
