#include "solver/decide/one_units.h"

void append_layer_units(ratmat *units, const ratmat *one, const ratmat *layer, const ratmat *next) {
    SCOPED(ratmat, rows);
    SCOPED_ARRAY(slong, rising, ratmat_rows(layer));
    slong count = 0;
    for (slong j = 0; j < ratmat_rows(layer); j++)
        if (!fmpz_equal(ratmat_at(layer, j, j), ratmat_at(next, j, j)))
            rising[count++] = j;
    ratmat_pick_rows(rows, layer, rising, count);
    for (slong i = 0; i < count; i++)
        _fmpz_vec_add(ratmat_at(rows, i, 0), ratmat_at(rows, i, 0), ratmat_at(one, 0, 0),
                      ratmat_columns(one));
    ratmat_append_rows(units, rows);
}

void one_units_init(one_units *result, const residue_ring *ring, const ratmat *radical,
                    const ratmat *modulus) {
    residue_ring_copy(&result->ring, ring);
    ratmat_set(&result->radical, radical);
    ratmat_zero(&result->generators, 0, ratmat_columns(modulus));
    result->layers = NEW_ARRAY(ratmat, FLINT_BITS);
    residue_ring_ideal(result->layers, ring, radical, 1, modulus);
    while (!ratmat_equal(result->layers + result->depth, modulus)) {
        ratmat *const next = result->layers + ++result->depth;
        residue_ring_ideal(next, ring, radical, WORD(1) << (ulong)result->depth, modulus);
        append_layer_units(&result->generators, &ring->one, next - 1, next);
    }
    ratmat_mod(&result->generators, &result->generators, ring->prime_power);
    result->tails = NEW_ARRAY(slong, (result->depth + 1) * ratmat_rows(modulus));
    for (slong t = 0; t <= result->depth; t++)
        hermite_tails(result->tails + t * ratmat_rows(modulus), result->layers + t);
}

void one_units_clear(one_units *group) {
    residue_ring_clear(&group->ring);
    ratmat_clear(&group->radical);
    ratmat_clear(&group->generators);
    ratmat_array_free(group->layers, group->depth + 1);
    flint_free(group->tails);
    *group = (one_units){0};
}

void one_units_ideal(ratmat *result, const one_units *group, slong power) {
    residue_ring_ideal(result, &group->ring, &group->radical, power, group->layers + group->depth);
}

/* Each layer multiplies the unit by generators until it lies in the next, or would do so. */
void one_units_log(fmpz *exponents, const one_units *group, const ratmat *x) {
    const residue_ring *const ring = &group->ring;
    SCOPED(ratmat, unit);
    SCOPED(ratmat, defect);
    ratmat_mod(unit, x, ring->prime_power);
    for (slong t = 0, first = 0; t < group->depth; t++) {
        const slong *const tails = group->tails + t * ratmat_columns(x);
        fmpz *const digits = exponents + first;
        ratmat_sub(defect, &ring->one, unit);
        const slong count =
            hermite_digits(digits, defect, group->layers + t, tails, ring->prime_power);
        if (t + 1 < group->depth)
            residue_ring_mul_powers(unit, ring, &group->generators, first, digits, count);
        _fmpz_vec_neg(digits, digits, count);
        first += count;
    }
}

void one_units_relations(ratmat *result, const one_units *group) {
    const slong count = ratmat_rows(&group->generators);
    SCOPED(ratmat, power);
    SCOPED_FMPZ(rise);
    ratmat_zero(result, count, count);
    for (slong t = 0, k = 0; t < group->depth; t++)
        for (slong j = 0; j < ratmat_rows(group->layers); j++) {
            fmpz_divexact(rise, ratmat_at(group->layers + t + 1, j, j),
                          ratmat_at(group->layers + t, j, j));
            if (fmpz_is_one(rise))
                continue;
            ratmat_row(power, &group->generators, k);
            residue_ring_pow(power, &group->ring, power, rise);
            one_units_log(ratmat_at(result, k, 0), group, power);
            fmpz_sub(ratmat_at(result, k, k), ratmat_at(result, k, k), rise);
            k++;
        }
}

/* A p-th power takes 1 + P^j into 1 + P^min(pj, j + e). */
void include_one_unit_exponent(fmpz_t exponent, const fmpz_t prime, slong ramification,
                               slong level) {
    const slong factor = fmpz_cmp_si(prime, level) < 0 ? fmpz_get_si(prime) : level;
    SCOPED_FMPZ(power);
    fmpz_one(power);
    for (slong j = 1; j < level; j = FLINT_MIN(j * factor, j + ramification))
        fmpz_mul(power, power, prime);
    fmpz_lcm(exponent, exponent, power);
}
