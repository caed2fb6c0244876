#include "solver/abelian/cyclotomic_units.h"

#include "solver/core/progress.h"
#include "solver/structure/centre_fields.h"

enum { LARGEST_PRIME = 151, LARGEST_POWER_OF_TWO = 256 };

bool real_class_number_is_one(ulong n) {
    return (n & (n - 1)) == 0 ? n <= LARGEST_POWER_OF_TWO : n <= LARGEST_PRIME && n_is_prime(n);
}

/* Adds a multiple of a power of zeta to row i, which has a column for each of the n powers. */
static void add_power(ratmat *units, slong i, slong exponent, slong multiple) {
    const slong n = ratmat_columns(units);
    fmpz *const entry = ratmat_at(units, i, (exponent % n + n) % n);
    fmpz_add_si(entry, entry, multiple);
}

/* For w of order `level`: the sums of t consecutive powers of w, centred on 1, and where it is a
 * unit 1 - w or its real norm. Up to a root of unity t and level - t give the same unit. Writes
 * from row `count` on, and returns the new count. */
static slong put_level(ratmat *units, slong count, slong level, bool real) {
    const slong step = ratmat_columns(units) / level;
    for (slong t = 3; t < (level % 2 == 0 ? level / 2 : level); t += 2) {
        if (n_gcd((ulong)level, (ulong)t) != 1)
            continue;
        for (slong j = -(t / 2); j <= t / 2; j++)
            add_power(units, count, j * step, 1);
        count++;
    }
    n_factor_t factors;
    n_factor_init(&factors);
    n_factor(&factors, (ulong)level, 1);
    if (factors.num == 1)
        return count;
    for (slong sign = real ? -1 : 1; sign <= 1; sign += 2) {
        add_power(units, count, 0, 1);
        add_power(units, count, sign * step, -1);
    }
    return count + 1;
}

/* The units on all n powers of zeta. Those of the real subfield are symmetric. */
static void units_on_powers(ratmat *result, slong n, bool real) {
    ratmat_zero(result, n + 1, n);
    add_power(result, 0, real ? 0 : 1, -1);
    slong count = 1;
    for (slong level = 3; level <= n; level++)
        if (n % level == 0 && n_gcd((ulong)level, (ulong)(n / level)) == 1)
            count = put_level(result, count, level, real);
    ratmat_take_rows(result, result, 0, count);
}

bool is_cyclotomic_or_real(const abelian_field *field) {
    return abelian_field_index(field) == (abelian_field_is_real(field) ? 2 : 1);
}

void cyclotomic_unit_rows(ratmat *result, const abelian_field *field) {
    SCOPED(ratmat, units);
    SCOPED_POLY(fmpz_poly, x);
    units_on_powers(units, field->conductor, abelian_field_is_real(field));
    ratmat_zero(result, ratmat_rows(units), field->length);
    for (slong i = 0; i < ratmat_rows(units); i++) {
        cyclotomic_from_row(x, units, i);
        cyclotomic_reduce(x, field);
        _fmpz_vec_set(ratmat_at(result, i, 0), x->coeffs, x->length);
    }
}

static ulong conductor_of(const number_field *field) {
    return field->real_places > 0 ? real_cyclotomic_index(field->polynomial)
                                  : fmpz_poly_is_cyclotomic(field->polynomial);
}

bool has_cyclotomic_units(const number_field *field) {
    const ulong n = conductor_of(field);
    return field->degree > 1 && n > 0 && real_class_number_is_one(n);
}

/* Row k is zeta^k on the integral basis, or in the real subfield half of zeta^k + zeta^-k. */
static void powers_in_field(ratmat *result, const number_field *field, slong n, bool real) {
    SCOPED(ratmat, root);
    SCOPED(ratmat, power);
    SCOPED(ratmat, before);
    SCOPED(ratmat, next);
    MUST(ratmat_invert(root, &field->basis));
    ratmat_row(root, root, 1);
    ratmat_set(power, &field->integers.one);
    ratmat_scale_si(before, root, 1, 2);
    ratmat_zero(result, n, field->degree);
    for (slong k = 0; k < n; k++) {
        ratmat_put(result, k, 0, power);
        algebra_mul(next, &field->integers, root, power);
        if (real)
            ratmat_sub(next, next, before);
        ratmat_swap(before, power);
        ratmat_swap(power, next);
    }
}

void cyclotomic_units(class_group *result, const number_field *field) {
    const slong n = (slong)conductor_of(field);
    const bool real = field->real_places > 0;
    SCOPED(ratmat, powers);
    result->field = field;
    result->roots_of_unity = real ? 2 : n * (1 + n % 2);
    ratmat_zero(&result->powers, 0, field->degree);
    powers_in_field(powers, field, n, real);
    units_on_powers(&result->units, n, real);
    ratmat_mul(&result->units, &result->units, powers);
}
