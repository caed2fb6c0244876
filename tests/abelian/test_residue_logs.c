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

static void random_unit(fmpz_poly_t result, const abelian_field *field, const residue_logs *logs,
                        rng *random) {
    do
        abelian_field_random(result, field, 1000, random);
    while (!residue_is_unit(logs, result));
}

static void logarithm(ratmat *result, const residue_logs *logs, const fmpz_poly_t x) {
    ratmat_zero(result, 1, logs->width);
    residue_log(ratmat_at(result, 0, 0), logs, x);
}

static void assert_onto_homomorphism(const abelian_field *field, const residue_logs *logs,
                                     rng *random) {
    SCOPED(abelian_group, group);
    SCOPED(abelian_group, rest);
    SCOPED(ratmat, row);
    SCOPED(ratmat, sum);
    SCOPED(ratmat, seen);
    SCOPED_POLY(fmpz_poly, x);
    SCOPED_POLY(fmpz_poly, y);
    SCOPED_FMPZ(size);
    abelian_group_init(group, &logs->relations, logs->exponent);
    for (slong trial = 0; trial < logs->width + 20; trial++) {
        random_unit(x, field, logs, random);
        random_unit(y, field, logs, random);
        logarithm(sum, logs, x);
        logarithm(row, logs, y);
        ratmat_append_rows(seen, row);
        ratmat_add(sum, sum, row);
        cyclotomic_mul(x, field, x, y);
        logarithm(row, logs, x);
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
                if (group_rays_logs(rays, i, at)->width > 0)
                    assert_onto_homomorphism(ring->table.characters[i].field,
                                             group_rays_logs(rays, i, at), &random);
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

/* In Z[zeta_(p^a)] the units 1 + (1 - zeta) y, modulo p^k. */
static void assert_orders_in_filtration(slong level, ulong prime, slong k, rng *random) {
    const fmpz one = 1, modulus = (fmpz)n_pow(prime, (ulong)k);
    SCOPED_ARRAY(bool, fixes, level);
    SCOPED(abelian_field, field);
    SCOPED(abelian_group, group);
    SCOPED(ratmat, row);
    SCOPED_POLY(fmpz_poly, x);
    SCOPED_POLY(fmpz_poly, shifted);
    SCOPED_FMPZ(size);
    fixes[1] = true;
    abelian_field_init(field, level, fixes);
    const slong rank = field->length * k - 1;
    unit_filtration *const units = unit_filtration_new(field, prime, rank + 1, &one);
    for (slong tested = 0; tested < 20;) {
        abelian_field_random(x, field, (ulong)modulus, random);
        fmpz_poly_shift_left(shifted, x, 1);
        fmpz_poly_sub(x, x, shifted);
        fmpz_poly_one(shifted);
        fmpz_poly_add(x, x, shifted);
        cyclotomic_reduce(x, field);
        if (unit_filtration_rank(units) < rank) {
            unit_filtration_add(units, x);
            continue;
        }
        unit_filtration_relations(row, units);
        fmpz_set_ui(size, unit_filtration_exponent(units));
        abelian_group_init(group, row, size);
        ratmat_zero(row, 1, rank);
        unit_filtration_log(ratmat_at(row, 0, 0), units, x);
        abelian_group_element_order(size, group, row);
        assert_int_equal(fmpz_get_si(size), order_by_powers(field, x, &modulus));
        tested++;
    }
    unit_filtration_free(units);
}

static void a_logarithm_in_the_filtration_has_the_order_of_its_unit(void **state) {
    (void)state;
    rng random = {2};
    assert_orders_in_filtration(8, 2, 3, &random);
    assert_orders_in_filtration(16, 2, 2, &random);
    assert_orders_in_filtration(9, 3, 2, &random);
    assert_orders_in_filtration(5, 5, 2, &random);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_residues_are_those_of_the_general_method),
        cmocka_unit_test(a_logarithm_in_the_filtration_has_the_order_of_its_unit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
