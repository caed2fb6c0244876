/* Units modulo an ideal of an abelian field, against the general method and against powers. */
#include "solver/context/parts.h"
#include "solver/front/setting_context.h"
#include "solver/group_ring/group_rays.h"
#include "tests/support/front_fixture.h"

static void invariants_of(ratmat *result, const central_rays *rays) {
    SCOPED(abelian_group, group);
    SCOPED(ratmat, rows);
    ratmat_set(rows, &rays->relations);
    ratmat_append_rows(rows, &rays->class_relations);
    abelian_group_init(group, rows, rays->exponent);
    abelian_group_invariants(result, group);
}

static void random_unit(fmpz_poly_t result, const abelian_field *field, const residue_units *units,
                        rng *random) {
    SCOPED(ratmat, row);
    do {
        abelian_field_random(result, field, 1000, random);
        cyclotomic_to_row(row, field, result);
    } while (!abelian_residue_is_unit(units, row));
}

static void logarithm(ratmat *result, const abelian_field *field, const residue_units *units,
                      const fmpz_poly_t x) {
    SCOPED(ratmat, row);
    cyclotomic_to_row(row, field, x);
    ratmat_zero(result, 1, residue_units_width(units));
    residue_units_log(ratmat_at(result, 0, 0), units, row);
}

static void assert_onto_homomorphism(const abelian_field *field, const residue_units *units,
                                     rng *random) {
    SCOPED(abelian_group, group);
    SCOPED(abelian_group, rest);
    SCOPED(ratmat, row);
    SCOPED(ratmat, sum);
    SCOPED(ratmat, seen);
    SCOPED_POLY(fmpz_poly, x);
    SCOPED_POLY(fmpz_poly, y);
    SCOPED_FMPZ(size);
    abelian_group_init(group, &units->relations, units->exponent);
    for (slong trial = 0; trial < residue_units_width(units) + 20; trial++) {
        random_unit(x, field, units, random);
        random_unit(y, field, units, random);
        logarithm(sum, field, units, x);
        logarithm(row, field, units, y);
        ratmat_append_rows(seen, row);
        ratmat_add(sum, sum, row);
        cyclotomic_mul(x, field, x, y);
        logarithm(row, field, units, x);
        ratmat_sub(sum, sum, row);
        assert_true(abelian_group_is_zero(group, sum));
    }
    abelian_group_quotient(rest, group, seen, NULL);
    abelian_group_order(size, rest);
    assert_true(fmpz_is_one(size));
}

/* A homomorphism onto a group of the right structure is the logarithm. */
static void the_residues_are_those_of_the_general_method(void **state) {
    (void)state;
    static const char *const groups[] = {"group = C24", "group = C27",     "group = D32",
                                         "group = Q20", "group = C7 : C3", "group = SL(2,3)"};
    rng random = {1};
    for (size_t k = 0; k < COUNT_OF(groups); k++) {
        SCOPED(front_fixture, f);
        SCOPED(context_cache, contexts);
        SCOPED(group_rays, rays);
        SCOPED(ratmat, expected);
        SCOPED(ratmat, found);
        front_fixture_init(f, groups[k]);
        order_context *const context = setting_context(&f->context, contexts, 1);
        integral_group_ring *const ring = context_group_ring(context);
        SCOPED_ARRAY(bool, all, ring->table.count);
        for (slong i = 0; i < ring->table.count; i++)
            all[i] = true;
        assert_true(group_rays_init(rays, ring, all, false, &f->error));
        const stage *const general = context_stage(context, NULL, &f->error);
        assert_non_null(general);
        invariants_of(expected, general->rays);
        invariants_of(found, &rays->columns);
        assert_true(ratmat_equal(found, expected));
        for (slong i = 0; i < ring->table.count; i++)
            for (slong at = 0; at < ring->prime_count; at++)
                if (residue_units_width(group_rays_units(rays, i, at)) > 0)
                    assert_onto_homomorphism(ring->table.characters[i].field,
                                             group_rays_units(rays, i, at), &random);
    }
}

static slong order_by_powers(const abelian_field *field, const fmpz_poly_t x,
                             const fmpz_t modulus) {
    SCOPED_POLY(fmpz_poly, power);
    slong count = 1;
    for (fmpz_poly_scalar_mod_fmpz(power, x, modulus); !fmpz_poly_is_one(power); count++) {
        cyclotomic_mul(power, field, power, x);
        fmpz_poly_scalar_mod_fmpz(power, power, modulus);
    }
    return count;
}

/* The units 1 + (1 - zeta) y of Z[zeta_(p^a)], modulo p^k. */
static void assert_orders_of_one_units(slong level, ulong prime, slong k, rng *random) {
    SCOPED_ARRAY(bool, fixes, level);
    SCOPED(abelian_field, field);
    SCOPED(residue_ring, ring);
    SCOPED(one_units, units);
    SCOPED(abelian_group, group);
    SCOPED(ratmat, row);
    SCOPED(ratmat, log);
    SCOPED_POLY(fmpz_poly, uniformiser);
    SCOPED_POLY(fmpz_poly, x);
    SCOPED_FMPZ(size);
    fixes[1] = true;
    abelian_field_init(field, level, fixes);
    residue_ring_init_abelian(ring, field, prime, n_pow(prime, (ulong)k));
    fmpz_poly_set_coeff_si(uniformiser, 0, 1);
    fmpz_poly_set_coeff_si(uniformiser, 1, -1);
    cyclotomic_to_row(row, field, uniformiser);
    residue_ring_ideal(log, ring, row, field->length * k, NULL);
    one_units_init(units, ring, row, log);
    one_units_relations(log, units);
    fmpz_one(size);
    include_one_unit_exponent(size, ring->prime, field->length, field->length * k);
    abelian_group_init(group, log, size);
    ratmat_zero(log, 1, ratmat_rows(&units->generators));
    for (slong trial = 0; trial < 20; trial++) {
        abelian_field_random(x, field, 1000, random);
        cyclotomic_mul(x, field, x, uniformiser);
        fmpz_add_ui(x->coeffs, x->coeffs, 1);
        cyclotomic_to_row(row, field, x);
        one_units_log(ratmat_at(log, 0, 0), units, row);
        abelian_group_element_order(size, group, log);
        assert_int_equal(fmpz_get_si(size), order_by_powers(field, x, ring->prime_power));
    }
}

static void a_logarithm_has_the_order_of_its_unit(void **state) {
    (void)state;
    rng random = {2};
    assert_orders_of_one_units(8, 2, 3, &random);
    assert_orders_of_one_units(16, 2, 2, &random);
    assert_orders_of_one_units(9, 3, 2, &random);
    assert_orders_of_one_units(5, 5, 2, &random);
}

/* The polynomial of 105 has the coefficient -2. */
static void residues_multiply_as_polynomials_do(void **state) {
    (void)state;
    static const slong conductors[] = {1, 3, 4, 12, 49, 105};
    const fmpz modulus = 243;
    rng random = {3};
    for (size_t k = 0; k < COUNT_OF(conductors); k++) {
        SCOPED_ARRAY(bool, fixes, conductors[k]);
        SCOPED(abelian_field, field);
        SCOPED(ratmat, rows);
        SCOPED(ratmat, expected);
        SCOPED_POLY(fmpz_poly, x);
        SCOPED_POLY(fmpz_poly, y);
        fixes[1 % conductors[k]] = true;
        abelian_field_init(field, conductors[k], fixes);
        ratmat_random(rows, 2, field->length, modulus, &random);
        ratmat_mod(rows, rows, &modulus);
        cyclotomic_from_row(x, rows, 0);
        cyclotomic_from_row(y, rows, 1);
        cyclotomic_mul(x, field, x, y);
        cyclotomic_to_row(expected, field, x);
        ratmat_mod(expected, expected, &modulus);
        cyclotomic_mul_residues(ratmat_at(rows, 0, 0), field, ratmat_at(rows, 1, 0),
                                (ulong)modulus);
        ratmat_row(rows, rows, 0);
        assert_true(ratmat_equal(rows, expected));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_residues_are_those_of_the_general_method),
        cmocka_unit_test(a_logarithm_has_the_order_of_its_unit),
        cmocka_unit_test(residues_multiply_as_polynomials_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
