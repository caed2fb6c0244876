/* Logarithms of one-units in the cyclotomic rings Z[z], modulo powers of the prime 1 - z. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "solver/core/abelian_group.h"
#include "solver/decide/one_units.h"
#include "solver/pari/number_field.h"

static void check_cyclotomic(ulong prime, ulong conductor, ulong power, rng *random) {
    SCOPED(number_field, field);
    SCOPED(one_units, group);
    SCOPED(abelian_group, logs);
    SCOPED(ratmat, pi);
    SCOPED(ratmat, modulus);
    SCOPED(ratmat, rows);
    SCOPED_POLY(fmpz_poly, polynomial);
    SCOPED_FMPZ(size);
    fault error = {0};
    fmpz_poly_cyclotomic(polynomial, conductor);
    assert_true(number_field_init(field, polynomial, NULL, 0, &error));
    const algebra *const ring = &field->integers;
    const fmpz prime_power = (slong)n_pow(prime, power);
    ratmat_zero(pi, 1, field->degree);
    fmpz_set_si(ratmat_at(pi, 0, 0), 1);
    fmpz_set_si(ratmat_at(pi, 0, 1), -1);
    assert_true(ratmat_divide(pi, pi, &field->basis));
    algebra_pow(modulus, ring, pi, power);
    algebra_left_matrix(modulus, ring, modulus);
    hermite_modulo(modulus, modulus, &prime_power);
    SCOPED(residue_ring, residues);
    residue_ring_init(residues, ring, &(const fmpz){(slong)prime}, &prime_power);
    one_units_init(group, residues, pi, modulus);

    one_units_relations(rows, group);
    fmpz_mat_det(size, rows->num);
    assert_int_equal(FLINT_ABS(fmpz_get_si(size)), n_pow(prime, power - 1));
    abelian_group_init(logs, rows, &prime_power);

    const slong count = ratmat_rows(&group->generators);
    for (int trial = 0; trial < 20; trial++) {
        SCOPED(ratmat, x);
        SCOPED(ratmat, log);
        SCOPED(ratmat, product);
        SCOPED(ratmat, sum);
        ratmat_set(product, &ring->one);
        ratmat_zero(sum, 1, count);
        ratmat_zero(log, 1, count);
        for (int factor = 0; factor < 3; factor++) {
            ratmat_random(x, 1, field->degree, 50, random);
            algebra_mul(x, ring, x, pi);
            ratmat_add(x, x, &ring->one);
            one_units_log(ratmat_at(log, 0, 0), group, x);
            ratmat_add(sum, sum, log);
            algebra_mul(product, ring, product, x);
        }
        one_units_log(ratmat_at(log, 0, 0), group, product);
        ratmat_sub(sum, sum, log);
        assert_true(abelian_group_is_zero(logs, sum));
        ratmat_sub(x, product, &ring->one);
        hermite_reduce(x, x, modulus, &prime_power);
        assert_int_equal(abelian_group_is_zero(logs, log), ratmat_is_zero(x));
    }
}

static void the_logarithm_is_an_isomorphism(void **state) {
    (void)state;
    rng random = {1};
    check_cyclotomic(2, 4, 3, &random);
    check_cyclotomic(2, 16, 21, &random);
    check_cyclotomic(3, 9, 11, &random);
    check_cyclotomic(7, 7, 8, &random);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_logarithm_is_an_isomorphism)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
