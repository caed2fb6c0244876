/* The method for large group rings, on small groups, against the general one. */
#include "solver/front/setting_context.h"
#include "solver/group_ring/ideal_decision.h"
#include "solver/group_ring/norms.h"
#include "tests/support/front_fixture.h"

/* Between them: commutative, split, definite, quaternion matrix and indefinite components. */
static const char *const GROUPS[] = {"C12",     "C15",     "D16",     "S4",      "Q16",    "Q20",
                                     "Q8 x C2", "C4 x C4", "Q8 x C3", "Q8 x S3", "C7 : C3"};

typedef struct {
    front_fixture front;
    integral_group_ring ring;
} ring_fixture;

static void ring_fixture_init(ring_fixture *f, const char *group) {
    char text[100];
    (void)snprintf(text, sizeof text, "group = %s", group);
    front_fixture_init(&f->front, text);
    integral_group_ring_init(&f->ring, setting_group(&f->front.context), 5);
}

static void ring_fixture_clear(ring_fixture *f) {
    integral_group_ring_clear(&f->ring);
    front_fixture_clear(&f->front);
}

static void products_agree_with_the_table_of_the_algebra(void **state) {
    (void)state;
    SCOPED(ring_fixture, f);
    SCOPED(ratmat, a);
    SCOPED(ratmat, b);
    SCOPED(ratmat, expected);
    SCOPED_FMPZ(scale);
    rng random = {1};
    ring_fixture_init(f, "Q8 x S3");
    for (ulong bits = 0; bits < 200; bits += 13) {
        ratmat_random(a, 1, 48, 1000, &random);
        fmpz_set_ui(scale, 3);
        fmpz_pow_ui(scale, scale, bits);
        ratmat_scale(a, a, scale, NULL);
        if (bits % 2 == 0)
            element_random(b, &f->ring.group, 1000, &random);
        else
            ratmat_random(b, 1, 48, 1000, &random);
        ratmat_scale_si(b, b, 1, 7);
        algebra_mul(expected, &f->front.context.ambient, a, b);
        element_mul(a, &f->ring.group, a, b);
        assert_true(ratmat_equal(a, expected));
    }
}

/* The determinant of a on Z[G] is the product of the absolute norms, each to the power chi(1). */
static void assert_norms_give_determinant(const ring_fixture *f, const central_value *norms,
                                          const ratmat *a) {
    SCOPED(ratmat, times);
    SCOPED_FMPZ(determinant);
    SCOPED_FMPZ(norm);
    algebra_left_matrix(times, &f->front.context.ambient, a);
    fmpz_mat_det(determinant, times->num);
    fmpz_abs(determinant, determinant);
    for (slong i = 0; i < norms->count; i++) {
        const rational_character *const chi = f->ring.table.characters + i;
        fmpz_poly_resultant(norm, chi->field->cyclotomic, norms->at + i);
        fmpz_abs(norm, norm);
        fmpz_root(norm, norm, abelian_field_index(chi->field));
        fmpz_pow_ui(norm, norm, (ulong)chi->degree);
        assert_true(!fmpz_is_zero(norm) && fmpz_divisible(determinant, norm));
        fmpz_divexact(determinant, determinant, norm);
    }
    assert_true(fmpz_is_one(determinant));
}

static void norms_agree_with_the_determinant_and_the_adjugate(void **state) {
    (void)state;
    const fmpz exactly = 0, modulus = 24;
    rng random = {2};
    for (size_t k = 0; k < COUNT_OF(GROUPS); k++) {
        SCOPED(ring_fixture, f);
        SCOPED(ratmat, a);
        SCOPED(ratmat, adjugate);
        SCOPED(central_value, norms);
        SCOPED(central_value, residues);
        ring_fixture_init(f, GROUPS[k]);
        ratmat_random(a, 1, f->ring.group.order, 1000, &random);
        element_adjugate(adjugate, norms, &f->ring.table, NULL, a, &exactly);
        assert_norms_give_determinant(f, norms, a);
        element_norms(residues, &f->ring.table, NULL, a, &modulus);
        for (slong i = 0; i < norms->count; i++) {
            fmpz_poly_sub(residues->at + i, residues->at + i, norms->at + i);
            fmpz_poly_scalar_mod_fmpz(residues->at + i, residues->at + i, &modulus);
            assert_true(fmpz_poly_is_zero(residues->at + i));
        }
        element_mul(a, &f->ring.group, a, adjugate);
        central_value_element(adjugate, &f->ring.table, norms);
        assert_true(ratmat_equal(a, adjugate));
    }
}

/* On the powers of zeta, the residue of an integer of a subfield need not lie in that field. */
static void inverses_modulo_an_integer_are_inverses(void **state) {
    (void)state;
    static const char *const groups[] = {"A5", "D30 x C4", "Metacyclic(7,4,6)",
                                         "Metacyclic(13,3,3)"};
    const fmpz modulus = (slong)101 * 101 * 1009;
    rng random = {4};
    SCOPED(ratmat, primes);
    ratmat_zero(primes, 1, 2);
    fmpz_set_si(ratmat_at(primes, 0, 0), 101);
    fmpz_set_si(ratmat_at(primes, 0, 1), 1009);
    for (size_t k = 0; k < COUNT_OF(groups); k++) {
        SCOPED(ring_fixture, f);
        SCOPED(ratmat, a);
        SCOPED(ratmat, inverse);
        ring_fixture_init(f, groups[k]);
        do
            ratmat_random(a, 1, f->ring.group.order, 1000, &random);
        while (!element_invert_modulo(inverse, &f->ring.table, a, &modulus, primes));
        element_mul_mod(a, &f->ring.group, a, inverse, &modulus);
        assert_true(ratmat_equal(a, &f->front.context.ambient.one));
    }
}

/* A prime, or its square, and an element that is singular in the trivial component at least. */
static void random_ideal(group_ideal *result, const finite_group *group, rng *random) {
    static const slong primes[] = {11, 13, 17, 29, 41};
    const slong prime = primes[rng_below(random, COUNT_OF(primes))];
    const fmpz integer = rng_below(random, 4) == 0 ? prime * prime : prime;
    SCOPED(ratmat, element);
    element_random(element, group, prime, random);
    fmpz_zero(ratmat_at(element, 0, 0));
    for (slong g = 1; g < group->order; g++)
        fmpz_sub(ratmat_at(element, 0, 0), ratmat_at(element, 0, 0), ratmat_at(element, 0, g));
    element_set_integer(&result->generators, group, &integer);
    ratmat_append_rows(&result->generators, element);
    ratmat_identity(&result->primes, 1);
    ratmat_scale_si(&result->primes, &result->primes, prime, 1);
}

/* Returns the outcome, or OUTCOME_RANK if the ideal was left to the general method. */
static outcome compare_methods(ring_fixture *f, context_cache *contexts, const group_ideal *ideal) {
    const algebra *const ambient = &f->front.context.ambient;
    const decide_options options = {.skip_basis = true, .skip_stable_basis = true};
    SCOPED(ideal_decision, quick);
    SCOPED(decision, general);
    SCOPED(action, x);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, multiples);
    assert_true(decide_group_ideal(quick, &f->ring, ideal, &f->front.error));
    if (!quick->decided)
        return OUTCOME_RANK;
    ratmat_row(basis, &ideal->generators, 1);
    algebra_right_matrix(basis, ambient, basis);
    hermite_modulo(basis, basis, group_ideal_integer(ideal));
    action_on_ideal(x, ambient, basis);
    assert_true(decide(general, setting_context(&f->front.context, contexts, 5), x, &options,
                       &f->front.error));
    assert_int_equal(quick->found.outcome, general->outcome);
    if (general->outcome == OUTCOME_CLASS) {
        assert_true(fmpz_equal(quick->found.class_order, general->class_order));
        assert_true(ratmat_equal(&quick->found.class_group, &general->class_group));
    } else if (general->outcome == OUTCOME_FREE) {
        algebra_right_matrix(multiples, ambient, &quick->generator);
        assert_true(ratmat_divide(multiples, multiples, basis) && ratmat_is_integral(multiples));
        assert_volume(multiples, "1");
    }
    return general->outcome;
}

static void random_ideals_get_the_decision_of_the_general_method(void **state) {
    (void)state;
    slong seen[OUTCOME_CANCELLATION + 1] = {0};
    rng random = {3};
    for (size_t k = 0; k < COUNT_OF(GROUPS); k++) {
        SCOPED(ring_fixture, f);
        SCOPED(context_cache, contexts);
        ring_fixture_init(f, GROUPS[k]);
        for (int trial = 0; trial < 4; trial++) {
            SCOPED(group_ideal, ideal);
            random_ideal(ideal, &f->ring.group, &random);
            seen[compare_methods(f, contexts, ideal)]++;
        }
    }
    assert_true(seen[OUTCOME_FREE] >= 10 && seen[OUTCOME_CLASS] >= 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_agree_with_the_table_of_the_algebra),
        cmocka_unit_test(norms_agree_with_the_determinant_and_the_adjugate),
        cmocka_unit_test(inverses_modulo_an_integer_are_inverses),
        cmocka_unit_test(random_ideals_get_the_decision_of_the_general_method),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
