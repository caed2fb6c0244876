#include "solver/decide/residue_ring.h"

#include "solver/core/lattice.h"

void residue_ring_init(residue_ring *result, const algebra *integers, const fmpz_t prime,
                       const fmpz_t prime_power) {
    result->integers = integers;
    fmpz_set(result->prime, prime);
    fmpz_set(result->prime_power, prime_power);
    ratmat_set(&result->one, &integers->one);
}

void residue_ring_init_abelian(residue_ring *result, const abelian_field *field, ulong prime,
                               ulong prime_power) {
    result->abelian = field;
    fmpz_set_ui(result->prime, prime);
    fmpz_set_ui(result->prime_power, prime_power);
    ratmat_zero(&result->one, 1, field->length);
    fmpz_one(ratmat_at(&result->one, 0, 0));
    abelian_field_periods(&result->span, field);
    hermite_modulo(&result->span, &result->span, result->prime_power);
    hermite_proper_rows(&result->span, &result->span, result->prime_power);
}

void residue_ring_copy(residue_ring *result, const residue_ring *ring) {
    result->integers = ring->integers;
    result->abelian = ring->abelian;
    fmpz_set(result->prime, ring->prime);
    fmpz_set(result->prime_power, ring->prime_power);
    ratmat_set(&result->one, &ring->one);
    if (ring->abelian != NULL)
        ratmat_set(&result->span, &ring->span);
}

void residue_ring_clear(residue_ring *ring) {
    fmpz_clear(ring->prime);
    fmpz_clear(ring->prime_power);
    ratmat_clear(&ring->one);
    ratmat_clear(&ring->span);
    *ring = (residue_ring){0};
}

void residue_ring_mul(ratmat *x, const residue_ring *ring, const ratmat *ys, slong row) {
    if (ring->abelian != NULL) {
        cyclotomic_mul_residues(ratmat_at(x, 0, 0), ring->abelian, ratmat_at(ys, row, 0),
                                fmpz_get_ui(ring->prime_power));
        return;
    }
    SCOPED(ratmat, y);
    ratmat_row(y, ys, row);
    algebra_mul(x, ring->integers, y, x);
    ratmat_mod(x, x, ring->prime_power);
}

/* The factors share their squarings. */
void residue_ring_mul_powers(ratmat *x, const residue_ring *ring, const ratmat *rows, slong first,
                             const fmpz *exponents, slong count) {
    SCOPED(ratmat, product);
    bool is_one = true;
    for (slong bit = _fmpz_vec_max_bits(exponents, count) - 1; bit >= 0; bit--) {
        if (!is_one)
            residue_ring_mul(product, ring, product, 0);
        for (slong k = 0; k < count; k++) {
            if (!fmpz_tstbit(exponents + k, (ulong)bit))
                continue;
            if (is_one)
                ratmat_row(product, rows, first + k);
            else
                residue_ring_mul(product, ring, rows, first + k);
            is_one = false;
        }
    }
    if (!is_one)
        residue_ring_mul(x, ring, product, 0);
}

void residue_ring_pow(ratmat *result, const residue_ring *ring, const ratmat *x,
                      const fmpz_t exponent) {
    SCOPED(ratmat, base);
    ratmat_mod(base, x, ring->prime_power);
    ratmat_mod(result, &ring->one, ring->prime_power);
    residue_ring_mul_powers(result, ring, base, 0, exponent, 1);
}

/* Appends rows that span the multiples of a reduced x. */
static void append_multiples(ratmat *rows, const residue_ring *ring, const ratmat *x) {
    SCOPED(ratmat, multiples);
    SCOPED(ratmat, product);
    if (ring->abelian == NULL)
        algebra_left_matrix(multiples, ring->integers, x);
    else
        ratmat_zero(multiples, ratmat_rows(&ring->span), ratmat_columns(x));
    for (slong j = 0; ring->abelian != NULL && j < ratmat_rows(multiples); j++) {
        ratmat_set(product, x);
        residue_ring_mul(product, ring, &ring->span, j);
        ratmat_put(multiples, j, 0, product);
    }
    ratmat_append_rows(rows, multiples);
}

/* In a Dedekind ring the powers of the generators generate the power of the ideal. */
void residue_ring_ideal(ratmat *result, const residue_ring *ring, const ratmat *generators,
                        slong power, const ratmat *modulus) {
    SCOPED(ratmat, rows);
    SCOPED(ratmat, x);
    SCOPED_FMPZ(exponent);
    SCOPED_FMPZ(integer);
    fmpz_set_si(exponent, power);
    fmpz_powm(integer, ring->prime, exponent, ring->prime_power);
    ratmat_scale(x, &ring->one, integer, NULL);
    append_multiples(rows, ring, x);
    if (modulus != NULL)
        ratmat_append_rows(rows, modulus);
    for (slong k = 0; k < ratmat_rows(generators); k++) {
        ratmat_row(x, generators, k);
        residue_ring_pow(x, ring, x, exponent);
        append_multiples(rows, ring, x);
    }
    hermite_modulo(result, rows, ring->prime_power);
}
