/* At such a prime some g of prime order moves no root, modulo a prime ideal. So the prime divides
 * the norm of z - g(z) for every linear form z. */
#include "solver/front/root_primes.h"

#include "solver/pari/integer_primes.h"

/* Each further form halves the chance of a needless prime, at the least. */
enum { FORM_COUNT = 8, FORM_WEIGHT = 8 };

static bool has_distinct_entries(const ratmat *row) {
    for (slong g = 1; g < ratmat_columns(row); g++)
        for (slong h = 0; h < g; h++)
            if (fmpz_equal(ratmat_at(row, 0, g), ratmat_at(row, 0, h)))
                return false;
    return true;
}

/* The first is small, and has only the roots of the base. */
static void choose_forms(root_field *field) {
    const root_group *const roots = &field->roots;
    SCOPED_FMPZ(prime);
    SCOPED(ratmat, values);
    SCOPED(ratmat, row);
    rng random = {0};
    fmpz_set_ui(prime, roots->prime);
    root_field_values(values, field, prime);
    ratmat_zero(&field->forms, 1, roots->count);
    slong tried = 0;
    do {
        for (slong k = 0; k < roots->base_length; k++)
            fmpz_set_si(ratmat_at(&field->forms, 0, roots->base[k]),
                        rng_within(&random, 2 + tried / 4));
        tried++;
        ratmat_mul(row, &field->forms, values);
        ratmat_mod(row, row, prime);
    } while (!has_distinct_entries(row));
    ratmat_random(row, FORM_COUNT - 1, roots->count, FORM_WEIGHT, &random);
    ratmat_append_rows(&field->forms, row);
}

/* The values of the forms, modulo a power of q that is beyond twice any of the norms. */
static void form_values(ratmat *values, fmpz_t modulus, const root_field *field) {
    SCOPED_FMPZ(bound);
    SCOPED(ratmat, roots);
    fmpz_poly_bound_roots(bound, &field->polynomial);
    fmpz_mul_ui(bound, bound, 2 * (ulong)field->roots.count);
    const slong bits = (slong)fmpz_bits(bound) + labs(fmpz_mat_max_bits(field->forms.num));
    fmpz_set_ui(modulus, field->roots.prime);
    fmpz_pow_ui(
        modulus, modulus,
        (ulong)(field->degree * bits / ((slong)FLINT_BIT_COUNT(field->roots.prime) - 1) + 2));
    root_field_values(roots, field, modulus);
    ratmat_mul(values, &field->forms, roots);
}

/* The norm of z - g(z), for the values of z. */
static void difference_norm(fmpz_t norm, const fmpz *values, const finite_group *group, slong g,
                            const fmpz_t modulus) {
    SCOPED_FMPZ(difference);
    fmpz_one(norm);
    for (slong h = 0; h < group->order; h++) {
        fmpz_sub(difference, values + h, values + finite_group_mul(group, h, g));
        fmpz_mul(norm, norm, difference);
        fmpz_smod(norm, norm, modulus);
    }
}

/* Whether the class has elements of prime order, and none of their powers lies in an earlier one.
 */
static bool is_representative(const finite_group *group, slong class) {
    const slong order = finite_group_element_order(group, group->representative[class]);
    bool first = n_is_prime((ulong)order);
    for (slong t = 2; t < order; t++)
        first &= finite_group_class_power(group, class, t) >= class;
    return first;
}

static void remove_primes(fmpz_t number, const ratmat *primes) {
    for (slong k = 0; k < ratmat_columns(primes); k++)
        fmpz_remove(number, number, ratmat_at(primes, 0, k));
}

/* The discriminants of the factors, and their product. */
static void factor_discriminants(ratmat *result, const fmpz_poly_t polynomial) {
    SCOPED_POLY(fmpz_poly_factor, factors);
    fmpz_poly_factor(factors, polynomial);
    ratmat_zero(result, 1, factors->num);
    for (slong k = 0; k < factors->num; k++)
        fmpz_poly_discriminant(ratmat_at(result, 0, k), factors->p + k);
}

bool find_root_primes(root_field *field, const fmpz *known, slong known_count, fault *error) {
    const finite_group *const group = &field->group;
    SCOPED_FMPZ(rest);
    SCOPED_FMPZ(common);
    SCOPED_FMPZ(norm);
    SCOPED_FMPZ(modulus);
    SCOPED(ratmat, values);
    SCOPED(ratmat, more);
    choose_forms(field);
    form_values(values, modulus, field);
    fmpz_poly_discriminant(rest, &field->polynomial);
    fmpz_abs(rest, rest);
    ratmat_zero(&field->primes, 1, 0);
    for (slong c = 1; c < group->class_count && !fmpz_is_one(rest); c++) {
        if (!is_representative(group, c))
            continue;
        fmpz_set(common, rest);
        for (slong k = 0; k < FORM_COUNT && !fmpz_is_one(common); k++) {
            difference_norm(norm, ratmat_at(values, k, 0), group, group->representative[c],
                            modulus);
            fmpz_gcd(common, common, norm);
        }
        if (!integer_primes(more, common, known, known_count, error))
            return false;
        remove_primes(rest, more);
        if (ratmat_columns(more) > 0)
            ratmat_append_columns(&field->primes, more);
    }
    return true;
}

slong spare_discriminant_bits(const root_field *field) {
    SCOPED(ratmat, discriminants);
    factor_discriminants(discriminants, &field->polynomial);
    slong bits = 0;
    for (slong k = 0; k < ratmat_columns(discriminants); k++) {
        remove_primes(ratmat_at(discriminants, 0, k), &field->primes);
        bits += (slong)fmpz_bits(ratmat_at(discriminants, 0, k)) - 1;
    }
    return bits;
}
