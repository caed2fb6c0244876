/* Roots of principal ideals, against the elements that they were made from. */
#include "solver/abelian/cyclotomic_units.h"
#include "solver/abelian/ideal_root.h"
#include "tests/support/front_fixture.h"

static void real_field(abelian_field *result, slong level) {
    SCOPED_ARRAY(bool, fixes, level);
    fixes[1] = fixes[level - 1] = true;
    abelian_field_init(result, level, fixes);
}

static void a_square_times_units_has_a_root_that_is_an_associate(void **state) {
    (void)state;
    static const slong levels[] = {7, 29, 32, 59};
    rng random = {1};
    for (size_t k = 0; k < COUNT_OF(levels); k++) {
        SCOPED(abelian_field, field);
        SCOPED(ratmat, units);
        SCOPED_POLY(fmpz_poly, known);
        SCOPED_POLY(fmpz_poly, square);
        SCOPED_POLY(fmpz_poly, x);
        SCOPED_FMPZ(norm);
        real_field(field, levels[k]);
        cyclotomic_unit_rows(units, field);
        abelian_field_random(known, field, 100, &random);
        cyclotomic_pow(square, field, known, 2);
        for (slong j = 0; j < ratmat_rows(units); j += 2) {
            cyclotomic_from_row(x, units, j);
            cyclotomic_mul(square, field, square, x);
        }
        assert_true(root_up_to_units(x, field, square, units));
        cyclotomic_divide(x, field, x, known);
        fmpz_poly_resultant(norm, field->cyclotomic, x);
        assert_true(fmpz_is_one(norm));
        fmpz_poly_scalar_mul_si(square, square, 3);
        assert_false(root_up_to_units(x, field, square, units));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_square_times_units_has_a_root_that_is_an_associate)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
