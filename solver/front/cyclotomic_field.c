#include "solver/front/cyclotomic_field.h"

/* Row k is zeta^k, for k < n. */
static void powers_of_zeta(ratmat *result, const galois_field *field) {
    const slong degree = field->degree;
    ratmat_zero(result, field->conductor, degree);
    fmpz_one(ratmat_at(result, 0, 0));
    for (slong k = 1; k < field->conductor; k++) {
        fmpz *const row = ratmat_at(result, k, 0);
        _fmpz_vec_set(row + 1, ratmat_at(result, k - 1, 0), degree - 1);
        _fmpz_vec_scalar_submul_fmpz(row, field->polynomial.coeffs, degree,
                                     ratmat_at(result, k - 1, degree - 1));
    }
}

/* Adds zeta -> zeta^a. `place` numbers the units modulo n, which are the embeddings. */
static void add_automorphism(galois_field *field, const ratmat *powers, const slong *place,
                             slong a) {
    const slong n = field->conductor;
    SCOPED_ARRAY(slong, images, field->degree);
    for (slong i = 0; i < field->degree; i++)
        images[i] = a * i % n;
    ratmat_pick_rows(field->automorphisms + field->generator_count, powers, images, field->degree);
    for (slong unit = 1; unit < n; unit++)
        if (place[unit] >= 0)
            field->permutations[field->generator_count * field->degree + place[unit]] =
                place[unit * a % n];
    field->generator_count++;
}

/* The unit whose order modulo the subgroup that is reached is greatest. */
static slong best_unit(const bool *reached, const slong *place, slong n) {
    slong best = 1;
    slong best_order = 1;
    for (slong unit = 2; unit < n; unit++) {
        slong order = 1;
        for (slong power = unit; place[unit] >= 0 && !reached[power]; power = power * unit % n)
            order++;
        best = order > best_order ? unit : best;
        best_order = FLINT_MAX(order, best_order);
    }
    return best;
}

static void find_automorphisms(galois_field *field, const ratmat *powers) {
    const slong n = field->conductor;
    const slong room = (slong)FLINT_BIT_COUNT((ulong)field->degree);
    SCOPED_ARRAY(slong, place, n);
    SCOPED_ARRAY(bool, reached, n);
    field->automorphisms = NEW_ARRAY(ratmat, room);
    field->permutations = NEW_ARRAY(slong, room * field->degree);
    for (slong unit = 0, count = 0; unit < n; unit++)
        place[unit] = n_gcd((ulong)n, (ulong)unit) == 1 ? count++ : -1;
    reached[1] = true;
    for (slong a = best_unit(reached, place, n); a != 1; a = best_unit(reached, place, n)) {
        add_automorphism(field, powers, place, a);
        for (slong unit = 1; unit < n; unit++)
            for (slong next = unit * a % n; reached[unit] && !reached[next]; next = next * a % n)
                reached[next] = true;
    }
}

/* The n for which zeta or its negative is a primitive root, and that is not twice an odd number. */
static ulong least_conductor(const galois_field *field) {
    return (ulong)(field->conductor % 4 == 2 ? field->conductor / 2 : field->conductor);
}

void cyclotomic_field_init(galois_field *field) {
    SCOPED(ratmat, powers);
    n_factor_t factors;
    n_factor_init(&factors);
    n_factor(&factors, least_conductor(field), 1);
    ratmat_zero(&field->primes, 1, factors.num);
    for (slong k = 0; k < factors.num; k++)
        fmpz_set_ui(ratmat_at(&field->primes, 0, k), factors.p[k]);
    powers_of_zeta(powers, field);
    ratmat_identity(&field->basis, field->degree);
    ratmat_take_rows(&field->times_z, powers, 1, field->degree);
    find_automorphisms(field, powers);
}

/* The conjugate of zeta^j is zeta^-j. */
void cyclotomic_size_form(ratmat *result, const galois_field *field) {
    SCOPED_POLY(fmpz_poly, traces);
    fmpz_poly_power_sums(traces, &field->polynomial, field->degree);
    ratmat_zero(result, field->degree, field->degree);
    for (slong i = 0; i < field->degree; i++)
        for (slong j = 0; j < field->degree; j++)
            fmpz_poly_get_coeff_fmpz(ratmat_at(result, i, j), traces, labs(i - j));
}

/* The generator is the sum of one primitive d-th root of unity for each divisor d of the least
 * conductor that has all of its odd primes, and is not twice an odd number. It replaces the power
 * of zeta in its last term, which changes places with 1. */
void leopoldt_basis(ratmat *result, const galois_field *field) {
    const ulong n = least_conductor(field);
    const slong scale = field->conductor / (slong)n;
    SCOPED(ratmat, powers);
    ulong odd_primes = 1;
    for (slong k = 0; k < ratmat_columns(&field->primes); k++)
        odd_primes *= fmpz_is_odd(ratmat_at(&field->primes, 0, k))
                          ? fmpz_get_ui(ratmat_at(&field->primes, 0, k))
                          : 1;
    powers_of_zeta(powers, field);
    ratmat_identity(result, field->degree);
    _fmpz_vec_swap(ratmat_at(result, 0, 0), ratmat_at(result, scale, 0), field->degree);
    for (ulong d = odd_primes; d < n; d += odd_primes)
        if (n % d == 0 && d % 4 != 2)
            _fmpz_vec_add(ratmat_at(result, 0, 0), ratmat_at(result, 0, 0),
                          ratmat_at(powers, field->conductor / (slong)d % field->conductor, 0),
                          field->degree);
}
