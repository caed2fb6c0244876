#include "solver/front/setting_context.h"
#include "tests/support/front_fixture.h"

/* Each lattice is faithful, and each order is the associated one. */
static const char *const PROBLEMS[] = {
    "field = x^6 + 108",
    "field = 16*x^8 - 96*x^6 + 144*x^4 - 72*x^2 + 9\nlattice = inverse-different",
    "field = x^8 + 1\nideal = [1 + x]",
    "base = y^2 + y + 1\nfield = x^3 - 2",
    "base = y^4 - 2\nfield = 3*x^2 + y^2 + 1\ncoefficients = y^2",
    "group = D8\nideal = [4, 1 + b, sum/2]",
    "group = A4\nideal = [6, 1 + a*b^-1 - b]\nside = right",
    "group = S3\nmodule = [[3, a^-1/2], [sum, 0], [0, 1 + b]]",
    "group = C4\ncoefficients = 2*y^2 + 3\nideal = [2, y + a]",
    "group = C2\ncoefficients = y^2 + 5\naction = [[[0, 1], [1, 0]]]\n"
    "basis = [[2, 0], [0, 2], [1 + y, 1 + y]]",
    "group = [(1,2,3), (1,2)]\nside = right\n"
    "action = [[[0, 1, 0, 0], [0, 0, 1, 0], [1, 0, 0, 0], [0, 0, 0, 1]],\n"
    "          [[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, -1]]]",
    "algebra = [[[1, 70], [0, -1]], [[0, 0], [3, 0]]]\norder = associated",
    "algebra = [[[0, -4], [4, 0]], [[2, 0], [0, 0]]]\norder = associated\nside = right",
};

/* The matrices of the basis of A, one to a row. */
static void flattened_action(ratmat *result, const setting *s) {
    SCOPED(ratmat, row);
    ratmat_zero(result, s->ambient.dimension, s->dimension * s->dimension);
    for (slong k = 0; k < s->ambient.dimension; k++) {
        basis_action(row, s, k);
        assert_true(ratmat_is_integral(row));
        ratmat_reshape(row, row, s->dimension * s->dimension);
        ratmat_put(result, k, 0, row);
    }
}

static void matrix_of(ratmat *result, const setting *s, const ratmat *element) {
    SCOPED(ratmat, all);
    flattened_action(all, s);
    ratmat_mul(result, element, all);
    ratmat_reshape(result, result, s->dimension);
}

static void test_lattice_is_a_left_module(void **state) {
    (void)state;
    rng random = {1};
    for (size_t k = 0; k < COUNT_OF(PROBLEMS); k++) {
        SCOPED(front_fixture, f);
        SCOPED(ratmat, a);
        SCOPED(ratmat, b);
        SCOPED(ratmat, product);
        front_fixture_init(f, PROBLEMS[k]);
        const setting *s = &f->context;
        ratmat_random(a, 1, s->ambient.dimension, 1000, &random);
        ratmat_random(b, 1, s->ambient.dimension, 1000, &random);
        algebra_mul(product, &s->ambient, a, b);
        matrix_of(product, s, product);
        matrix_of(a, s, a);
        matrix_of(b, s, b);
        ratmat_mul(b, b, a);
        assert_true(ratmat_equal(product, b));
        matrix_of(a, s, &s->ambient.one);
        assert_true(fmpz_mat_is_one(a->num));
    }
}

static void test_associated_order_agrees_with_its_definition(void **state) {
    (void)state;
    size_t larger = 0;
    for (size_t k = 0; k < COUNT_OF(PROBLEMS); k++) {
        SCOPED(front_fixture, f);
        SCOPED(ratmat, plain);
        front_fixture_init(f, PROBLEMS[k]);
        flattened_action(plain, &f->context);
        integral_preimage(plain, plain);
        lattice_coordinates(plain, &f->context.ring.span, plain);
        assert_true(ratmat_is_integral(plain));
        assert_volume(plain, "1");
        larger += !f->context.ring.span.standard;
    }
    assert_true(2 * larger > COUNT_OF(PROBLEMS));
}

static void test_form_is_invariant_for_a_group(void **state) {
    (void)state;
    for (size_t k = 0; k < COUNT_OF(PROBLEMS); k++) {
        SCOPED(front_fixture, f);
        SCOPED(ratmat, matrix);
        SCOPED(ratmat, moved);
        front_fixture_init(f, PROBLEMS[k]);
        const setting *s = &f->context;
        assert_int_equal(ratmat_pivots(NULL, NULL, &s->gram), s->dimension);
        for (slong g = 0; g < s->group_order && f->input.kind == PROBLEM_GROUP; g++) {
            basis_action(matrix, s, g * s->coefficient_degree);
            ratmat_transpose(moved, matrix);
            ratmat_mul(moved, &s->gram, moved);
            ratmat_mul(moved, matrix, moved);
            assert_true(ratmat_equal(moved, &s->gram));
        }
    }
}

/* The vector of V that expressions stand for. */
static void read_back(ratmat *result, const setting *s, const expression_matrix *entries) {
    const setting_source *source = s->source;
    const galois_field *field = &source->extension;
    SCOPED_POLY(fmpq_poly, modulus);
    SCOPED(ratmat, x);
    SCOPED(ratmat, y);
    fault error = {0};
    evaluator in = {.dimension = 1, .modulus = modulus};
    if (source->input->kind == PROBLEM_FIELD) {
        fmpq_poly_set_fmpz_poly(modulus, &field->polynomial);
        row_from_polynomial(x, &field->x, field->degree);
        row_from_polynomial(y, &field->y, field->degree);
        in = (evaluator){.dimension = field->degree, .modulus = modulus, .x = x, .y = y};
    } else if (source->input->lattice != LATTICE_ACTION) {
        assert_true(setting_evaluate(result, s, entries, 0, &error));
        return;
    } else if (source->input->kind == PROBLEM_GROUP) {
        in = (evaluator){.dimension = s->coefficient_degree,
                         .ring = &source->scalar_field.integers,
                         .y = &source->y};
    }
    assert_true(evaluate_matrix(result, &in, entries, 0, &error));
    if (source->input->kind == PROBLEM_FIELD)
        assert_true(ratmat_divide(result, result, &field->basis));
}

static void test_printed_vectors_read_back(void **state) {
    (void)state;
    rng random = {2};
    for (size_t k = 0; k < COUNT_OF(PROBLEMS); k++) {
        SCOPED(front_fixture, f);
        front_fixture_init(f, PROBLEMS[k]);
        for (slong bound = 0; bound < 4; bound++) {
            SCOPED(ratmat, vector);
            SCOPED(ratmat, read);
            SCOPED(expression_matrix, entries);
            ratmat_random(vector, 1, f->context.dimension, bound, &random);
            char *text = setting_describe(&f->context, vector);
            assert_true(problem_parse_vector(entries, &f->input, text, &f->error));
            flint_free(text);
            read_back(read, &f->context, entries);
            ratmat_mul(vector, vector, &f->context.source->lattice);
            assert_true(ratmat_equal(read, vector));
        }
    }
}

/* With a = (1,2,3) and b = (1,2), the elements are 1, a, b, a^2, a b, b a, and b a b = a^2. */
static void test_elements_are_numbered_breadth_first(void **state) {
    (void)state;
    SCOPED(front_fixture, left);
    SCOPED(front_fixture, right);
    front_fixture_init(left, "group = [(1,2,3), (1,2)]");
    front_fixture_init(right, "group = [(1,2,3), (1,2)]\nideal = [1]\nside = right");
    assert_int_equal(left->context.dimension, 0);
    assert_true(left->context.ring.span.standard);
    assert_int_equal(finite_group_mul(setting_algebra(&left->context).group, 1, 2), 4);
    assert_int_equal(finite_group_mul(setting_algebra(&left->context).group, 5, 2), 3);
    assert_int_equal(finite_group_mul(setting_algebra(&right->context).group, 1, 2), 5);
}

/* 1 + b generates a left ideal that holds a + a b, and a right one that holds a + b a. */
static void test_sides_differ(void **state) {
    (void)state;
    static const char *const texts[] = {
        "group = [(1,2,3), (1,2)]\nideal = [1 + b]\norder = group-ring",
        "group = [(1,2,3), (1,2)]\nideal = [1 + b]\norder = group-ring\nside = right"};
    for (slong side = 0; side < 2; side++) {
        SCOPED(front_fixture, f);
        SCOPED(lattice, x);
        SCOPED(ratmat, element);
        front_fixture_init(f, texts[side]);
        lattice_from_basis(x, &f->context.source->lattice);
        for (slong other = 4; other <= 5; other++) {
            ratmat_zero(element, 1, 6);
            fmpz_one(ratmat_at(element, 0, 1));
            fmpz_one(ratmat_at(element, 0, other));
            assert_int_equal(lattice_contains(x, element), other == 4 + side);
        }
    }
}

static void test_generated_orders(void **state) {
    (void)state;
    static const char *const volumes[][2] = {
        {"group = C2\nideal = [2, 1 + a]\norder = [(1 + a)/2]", "1/2"},
        {"group = S3\norder = [sum/6]", "1/6"},
        {"group = C64\norder = [(1 + a^32)/2]", "1/4294967296"},
        {"group = C2 x C2\norder = [(1 + a)/2, (1 + b)/2]", "1/16"},
        {"group = C2\ncoefficients = y^2 + 1\norder = [(1 + a)/(1 + y)]", "1/2"},
        {"group = Q8\norder = [a + b]", "1"},
    };
    for (size_t k = 0; k < COUNT_OF(volumes); k++) {
        SCOPED(front_fixture, f);
        front_fixture_init(f, volumes[k][0]);
        assert_volume(&f->context.ring.span.basis, volumes[k][1]);
    }
}

/* The ring that 4 and 6 times an idempotent generate holds twice it. */
static void test_ring_of_matrices_is_closed(void **state) {
    (void)state;
    SCOPED(front_fixture, f);
    SCOPED(ratmat, form);
    front_fixture_init(f, "algebra = [[[4, 0], [0, 0]], [[6, 0], [0, 0]]]");
    algebra_form(form, &f->context.ambient, &f->context.ambient.trace);
    assert_volume(form, "4");
}

/* Z[z] for z^4 = z + 1, on a badly skewed basis. */
static void test_a_ring_of_large_matrices_gets_a_short_basis(void **state) {
    (void)state;
    SCOPED(front_fixture, f);
    front_fixture_init(
        f, "algebra = [[[25292908145956, 2202977231779537, -2987020364437687, 6510494989657895], "
           "[-284576004684, -24786175453291, 33607615079935, -73250993597916], [4175623267, "
           "363690997200, -493129206840, 1074822009454], [-52848780, -4603055465, 6241290294, "
           "-13603485825]]]");
    assert_in_range(f->context.ambient.constant_bits, 1, 2);
    for (slong k = 0; k < 4; k++)
        assert_in_range(labs(fmpz_mat_max_bits(f->context.action.matrices[k].num)), 1, 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_lattice_is_a_left_module),
        cmocka_unit_test(test_associated_order_agrees_with_its_definition),
        cmocka_unit_test(test_form_is_invariant_for_a_group),
        cmocka_unit_test(test_printed_vectors_read_back),
        cmocka_unit_test(test_elements_are_numbered_breadth_first),
        cmocka_unit_test(test_sides_differ),
        cmocka_unit_test(test_generated_orders),
        cmocka_unit_test(test_ring_of_matrices_is_closed),
        cmocka_unit_test(test_a_ring_of_large_matrices_gets_a_short_basis),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
