/* Rings of polynomials, quaternion algebras, tables and quotients of group rings. */
#include <string.h>

#include "formats/input/problem_parser.h"
#include "tests/support/front_fixture.h"

#define MATRIX_UNITS                                                                               \
    "table = [[[1,0,0,0],[0,1,0,0],[0,0,0,0],[0,0,0,0]], "                                         \
    "[[0,0,0,0],[0,0,0,0],[1,0,0,0],[0,1,0,0]],"                                                   \
    "[[0,0,1,0],[0,0,0,1],[0,0,0,0],[0,0,0,0]], [[0,0,0,0],[0,0,0,0],[0,0,1,0],[0,0,0,1]]]\n"

/* The discriminant is that of the trace of the order on itself, and the index that of X in it. */
static const struct {
    const char *text, *discriminant, *index;
} ORDERS[] = {
    {"ring = x^2 + 163\norder = [7*x]\nideal = [47, 7*x + 12]", "31948", "47"},
    {"ring = t^2 + 163\norder = maximal\nideal = [t]", "163", "163"},
    {"ring = 2*x^2 + 1\norder = [2*x]\nideal = [x]", "8", "1/2"},
    {"ring = (x^2 - 5)*(3*x - 1)*(x^2 + 9)\norder = maximal\nideal = [2]", "20", "32"},
    {"ring = x^2 + 3\norder = associated\nideal = [2, x + 1]", "3", "4"},
    {"ring = x - 7\nideal = [x]", "1", "7"},
    {"quaternion = [-1, -11]\norder = [i, (1 + j)/2]\nideal = [j]", "1936", "121"},
    {"quaternion = [-1/4, 9]\norder = [2*i, j/3]\nideal = [k]\nside = right", "256", "81/16"},
    {"coefficients = y^2 - 5\nquaternion = [-1, y]\nideal = [i/(1 + j)]", "1024000000", "1/16"},
    {"table = [[[1, 0], [0, 1]], [[0, 1], [-5, 0]]]\nideal = [2*e1, e1 + e2]", "20", "2"},
    {"table = [[[1/2, 0], [0, 0]], [[0, 0], [0, 3]]]\norder = [2*e1]\nideal = [1/(e1 + e2)]", "1",
     "2/3"},
    {"table = [[[1, 0], [0, 1]], [[0, 1], [-3/4, 0]]]\norder = maximal\nideal = [2*e2]", "3", "3"},
    {"table = [[[2,0,0],[0,0,0],[0,0,0]], [[0,0,0],[0,3,0],[0,0,0]], [[0,0,0],[0,0,0],[0,0,5]]]\n"
     "order = maximal\nideal = [e1, e2, e3]",
     "1", "30"},
    {MATRIX_UNITS "order = [e1, 3*e2, e3]\nideal = [2]\nside = right", "144", "16"},
    {"group = C6\nmodulo = [a^2 - a + 1]\norder = group-ring\nideal = [1/(a + 1)]", "3", "1/3"},
    {"group = Q8\nmodulo = [a^2 + 1]\norder = [(1 + a + b + a*b)/2]\nideal = [1 + a, 1 + b]", "64",
     "4"},
    {"group = C4\ncoefficients = y^2 + 1\nmodulo = [a - y]\nideal = [1 + a]", "4", "2"},
    {"group = S3\nmodulo = [0]\norder = group-ring\nideal = [a]", "46656", "1"},
};

static void test_orders_and_ideals(void **state) {
    (void)state;
    for (size_t k = 0; k < COUNT_OF(ORDERS); k++) {
        SCOPED(front_fixture, f);
        SCOPED(ratmat, form);
        SCOPED(ratmat, ideal);
        front_fixture_init(f, ORDERS[k].text);
        const setting *s = &f->context;
        ratmat_mul(form, &s->ring.span.basis, &s->ambient.trace);
        order_form(form, &s->ring, form);
        assert_volume(form, ORDERS[k].discriminant);
        lattice_coordinates(ideal, &s->ring.span, &s->source->lattice);
        assert_volume(ideal, ORDERS[k].index);
    }
}

static void evaluate_text(ratmat *result, const front_fixture *f, const char *text) {
    SCOPED(expression_matrix, program);
    fault error = {0};
    if (!problem_parse_vector(program, &f->input, text, &error) ||
        !setting_evaluate(result, &f->context, program, 0, &error))
        fail_msg("%s: %s", text, error.cause);
}

static void test_printed_elements_read_back(void **state) {
    (void)state;
    rng random = {1};
    for (size_t k = 0; k < COUNT_OF(ORDERS); k++) {
        SCOPED(front_fixture, f);
        SCOPED(ratmat, element);
        SCOPED(ratmat, again);
        front_fixture_init(f, ORDERS[k].text);
        for (slong trial = 0; trial < 10; trial++) {
            ratmat_random(element, 1, f->context.ambient.dimension, 2, &random);
            ratmat_scale_si(element, element, 1, 1 + trial % 3);
            SCOPED_TEXT(text, setting_describe_element(&f->context, element));
            evaluate_text(again, f, text);
            assert_true(ratmat_equal(again, element));
        }
    }
}

static void test_products_are_as_typed(void **state) {
    (void)state;
    static const char *const CASES[][3] = {
        {"ring = t^3 - 2\nideal = [1]", "1/t", "t^2/2"},
        {"quaternion = [2, 3]\nideal = [1]", "i*j + k*k + j*k", "-6 - 3*i + k"},
        {"quaternion = [2, 3]\nideal = [1]\nside = right", "i*j + k*i", "-2*j + k"},
        {"coefficients = y^2 - 2\nquaternion = [y, -1]\nideal = [1]", "i^3 + y*k", "y*i + y*k"},
        {MATRIX_UNITS "ideal = [1]", "e2*e3 + 2", "3*e1 + 2*e4"},
        {"group = C5\nmodulo = [sum]\nideal = [1]", "a^4 + sum", "-1 - a - a^2 - a^3"},
    };
    for (size_t k = 0; k < COUNT_OF(CASES); k++) {
        SCOPED(front_fixture, f);
        SCOPED(ratmat, element);
        front_fixture_init(f, CASES[k][0]);
        evaluate_text(element, f, CASES[k][1]);
        SCOPED_TEXT(text, setting_describe_element(&f->context, element));
        assert_string_equal(text, CASES[k][2]);
    }
}

static void test_an_order_needs_no_lattice(void **state) {
    (void)state;
    SCOPED(front_fixture, f);
    front_fixture_init(f, "coefficients = y^3 - y^2 - 2*y + 1\nquaternion = [-1, -y^2 - 1]");
    assert_int_equal(f->context.dimension, 0);
    assert_int_equal(order_rank(&f->context.ring), 12);
}

/* A generator of a principal ideal is short for the norm form, however skewed the order is. */
static void test_a_definite_ideal_is_reduced_for_its_norm(void **state) {
    (void)state;
    SCOPED(front_fixture, f);
    SCOPED(ratmat, first);
    front_fixture_init(f, "quaternion = [-1, 1 - 2^127]\norder = [i, (1 + j)/2]\n"
                          "ideal = [(2^200 + 1)*(3 + 5*i + j), 2^300*(3 + 5*i + j)]");
    ratmat_row(first, &f->context.source->lattice, 0);
    SCOPED_TEXT(text, setting_describe_element(&f->context, first));
    assert_in_range(strlen(text), strlen("3 + 5*i + j"), strlen("-3 - 5*i - j"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_orders_and_ideals),
        cmocka_unit_test(test_printed_elements_read_back),
        cmocka_unit_test(test_products_are_as_typed),
        cmocka_unit_test(test_an_order_needs_no_lattice),
        cmocka_unit_test(test_a_definite_ideal_is_reduced_for_its_norm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
