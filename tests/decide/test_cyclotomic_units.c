#include <math.h>

#include "solver/abelian/cyclotomic_units.h"
#include "solver/construct/known_bases.h"
#include "tests/support/decision_fixture.h"

static void cyclotomic_field(number_field *result, ulong n, bool real) {
    SCOPED_POLY(fmpz_poly, polynomial);
    fault error;
    (real ? fmpz_poly_cos_minpoly : fmpz_poly_cyclotomic)(polynomial, n);
    assert_true(number_field_init(result, polynomial, NULL, 0, &error));
}

/* A fixed multiple of it. */
static double regulator(const class_group *group) {
    const number_field *const field = group->field;
    const slong rank = field->real_places + field->complex_places - 1;
    SCOPED(ratmat, unit);
    SCOPED(ratmat, all);
    SCOPED_FMPQ(value);
    SCOPED_ARRAY(double, logs, rank + 1);
    assert_int_equal(ratmat_rows(&group->units), rank + 1);
    ratmat_zero(all, rank, rank);
    for (slong k = 0; k < rank; k++) {
        ratmat_row(unit, &group->units, k + 1);
        number_field_logs(logs, field, unit);
        for (slong place = 0; place < rank; place++)
            fmpz_set_d(ratmat_at(all, k, place), ldexp(logs[place], 30));
    }
    ratmat_det(value, all);
    return fabs(fmpq_get_d(value));
}

static void they_are_all_the_units_that_pari_finds(void **state) {
    (void)state;
    static const ulong conductors[] = {5, 8, 13, 16, 23, 32};
    const fmpz one = 1;
    for (size_t k = 0; k < 2 * COUNT_OF(conductors); k++) {
        SCOPED(number_field, field);
        SCOPED(class_group, written);
        SCOPED(class_group, found);
        SCOPED(ratmat, root);
        fault error;
        cyclotomic_field(field, conductors[k / 2], k % 2 == 1);
        assert_true(has_cyclotomic_units(field));
        cyclotomic_units(written, field);
        assert_true(class_group_init(found, field, &one, &error));
        assert_true(fabs(regulator(written) / regulator(found) - 1) < 1e-4);
        assert_int_equal(written->roots_of_unity, found->roots_of_unity);
        ratmat_row(root, &written->units, 0);
        algebra_pow(root, &field->integers, root, (ulong)found->roots_of_unity / 2);
        ratmat_add(root, root, &field->integers.one);
        assert_true(ratmat_is_zero(root));
    }
}

static void other_conductors_are_refused(void **state) {
    (void)state;
    SCOPED(number_field, composite);
    SCOPED(number_field, real);
    cyclotomic_field(composite, 15, false);
    cyclotomic_field(real, 21, true);
    assert_false(has_cyclotomic_units(composite));
    assert_false(has_cyclotomic_units(real));
}

/* Whether the largest component has a known basis. */
static bool has_known_basis(decision_fixture *d, const char *text) {
    decision_fixture_init(d, text, 0);
    assert_int_equal(decision_test_locally(d), 0);
    assert_true(inquiry_find_known_bases(&d->q));
    return d->q.reach[d->q.count - 1] == REACH_UNITS;
}

/* Swan modules of cyclic groups are free, and Q(zeta_59) is far past what PARI does in a test. */
static void a_swan_module_needs_no_class_group(void **state) {
    (void)state;
    SCOPED(decision_fixture, d);
    assert_true(has_known_basis(d, "group = C59\nideal = [3, sum]"));
    assert_true(inquiry_find_class(&d->q, d->q.reach));
    assert_true(lattice_class_is_zero(&d->q.class));
}

/* The primes above 149 are not principal. */
static void an_ideal_with_no_short_generator_needs_its_class_group(void **state) {
    (void)state;
    SCOPED(decision_fixture, d);
    assert_false(has_known_basis(d, "group = C37\nideal = [149, a - 16]"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(they_are_all_the_units_that_pari_finds),
        cmocka_unit_test(other_conductors_are_refused),
        cmocka_unit_test(a_swan_module_needs_no_class_group),
        cmocka_unit_test(an_ideal_with_no_short_generator_needs_its_class_group),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
