/* Sums, products and residues of rational matrices. */
#include "solver/core/packed_product.h"
#include "solver/core/progress.h"
#include "solver/core/ratmat.h"
#include "solver/core/thresholds.h"

static void combine(ratmat *result, const ratmat *a, const ratmat *b, bool subtract) {
    if (ratmat_rows(a) != ratmat_rows(b) || ratmat_columns(a) != ratmat_columns(b))
        progress_fatal(FAULT_INTERNAL, "sum of matrices of different shapes");
    SCOPED(ratmat, sum);
    SCOPED_FMPZ(factor);
    ratmat_zero(sum, ratmat_rows(a), ratmat_columns(a));
    fmpz_lcm(sum->den, a->den, b->den);
    fmpz_divexact(factor, sum->den, a->den);
    fmpz_mat_scalar_mul_fmpz(sum->num, a->num, factor);
    fmpz_divexact(factor, sum->den, b->den);
    if (subtract)
        fmpz_neg(factor, factor);
    fmpz_mat_scalar_addmul_fmpz(sum->num, b->num, factor);
    ratmat_normalise(sum);
    ratmat_swap(result, sum);
}

void ratmat_add(ratmat *result, const ratmat *a, const ratmat *b) {
    combine(result, a, b, false);
}

void ratmat_sub(ratmat *result, const ratmat *a, const ratmat *b) {
    combine(result, a, b, true);
}

/* Sets the zero vector `out` to the sum of scalars[k] * lines[k]. It is first tried in machine
 * words, and done again if they might have overflowed. An fmpz that is a pointer reads as a word of
 * 63 bits, so it is caught too. */
static void combine_lines(fmpz *out, const fmpz *scalars, const fmpz *const *lines, slong count,
                          slong length) {
    ulong *const restrict sums = (ulong *)out;
    ulong scalar_bits = 0;
    ulong line_bits = 0;
    for (slong k = 0; k < count; k++) {
        const slong scalar = scalars[k];
        const fmpz *const line = lines[k];
        scalar_bits |= (ulong)FLINT_ABS(scalar);
        for (slong j = 0; j < length && scalar != 0; j++) {
            sums[j] += (ulong)scalar * (ulong)line[j];
            line_bits |= (ulong)line[j] ^ ((ulong)line[j] << 1U);
        }
    }
    if (FLINT_BIT_COUNT(scalar_bits) + FLINT_BIT_COUNT(line_bits) + FLINT_BIT_COUNT((ulong)count) <
        FLINT_BITS - 2)
        return;
    _nmod_vec_zero(sums, length);
    for (slong k = 0; k < count; k++)
        _fmpz_vec_scalar_addmul_fmpz(out, lines[k], length, scalars + k);
}

void ratmat_combination(ratmat *result, const ratmat *scalars, const ratmat *matrices) {
    const slong count = ratmat_columns(scalars);
    SCOPED(ratmat, sum);
    SCOPED_ARRAY(const fmpz *, lines, count);
    ratmat_zero(sum, ratmat_rows(matrices), ratmat_columns(matrices));
    for (slong i = 0; i < ratmat_rows(sum); i++) {
        for (slong k = 0; k < count; k++)
            lines[k] = ratmat_at(matrices + k, i, 0);
        combine_lines(ratmat_at(sum, i, 0), ratmat_at(scalars, 0, 0), lines, count,
                      ratmat_columns(sum));
    }
    fmpz_set(sum->den, scalars->den);
    ratmat_normalise(sum);
    ratmat_swap(result, sum);
}

/* Packing pays once each row of b is used this often, and FLINT's product has a set-up cost too. */
enum { FEWEST_USES_TO_PACK = 5, MOST_THIN_ROWS = 3 };

/* Into the zero matrix. FLINT's product ignores zeros, so it is for dense matrices only. */
static void multiply_numerators(ratmat *product, const ratmat *a, const ratmat *b) {
    const slong rows = ratmat_rows(a);
    const slong inner = ratmat_columns(a);
    slong nonzero = 0;
    for (slong i = 0; i < rows && rows > MOST_THIN_ROWS; i++)
        for (slong k = 0; k < inner; k++)
            nonzero += !fmpz_is_zero(ratmat_at(a, i, k));
    if (nonzero >= FEWEST_USES_TO_PACK * inner &&
        ratmat_columns(b) >= threshold_get(THRESHOLD_PACKED_COLUMNS) &&
        packed_product(product->num, a->num, b->num))
        return;
    if (3 * nonzero > rows * inner) {
        fmpz_mat_mul(product->num, a->num, b->num);
        return;
    }
    SCOPED_ARRAY(const fmpz *, lines, inner);
    for (slong k = 0; k < inner; k++)
        lines[k] = ratmat_at(b, k, 0);
    for (slong i = 0; i < rows; i++)
        combine_lines(ratmat_at(product, i, 0), ratmat_at(a, i, 0), lines, inner,
                      ratmat_columns(b));
}

void ratmat_mul(ratmat *result, const ratmat *a, const ratmat *b) {
    if (ratmat_columns(a) != ratmat_rows(b))
        progress_fatal(FAULT_INTERNAL, "product of matrices of unfit shapes");
    SCOPED(ratmat, product);
    const slong columns = ratmat_columns(b);
    ratmat_zero(product, ratmat_rows(a), columns);
    if (fmpz_mat_is_empty(a->num) || columns == 0) {
        ratmat_swap(result, product);
        return;
    }
    multiply_numerators(product, a, b);
    fmpz_mul(product->den, a->den, b->den);
    ratmat_normalise(product);
    ratmat_swap(result, product);
}

void ratmat_scale(ratmat *result, const ratmat *a, const fmpz_t numerator,
                  const fmpz_t denominator) {
    /* Copies, because either may be part of `result`. */
    SCOPED_FMPZ(up);
    SCOPED_FMPZ(down);
    fmpz_one(up);
    fmpz_one(down);
    if (numerator != NULL)
        fmpz_set(up, numerator);
    if (denominator != NULL)
        fmpz_set(down, denominator);
    ratmat_set(result, a);
    if (!fmpz_is_one(up))
        fmpz_mat_scalar_mul_fmpz(result->num, result->num, up);
    fmpz_mul(result->den, result->den, down);
    ratmat_normalise(result);
}

void ratmat_scale_si(ratmat *result, const ratmat *a, slong numerator, slong denominator) {
    SCOPED_FMPZ(up);
    SCOPED_FMPZ(down);
    fmpz_set_si(up, numerator);
    fmpz_set_si(down, denominator);
    ratmat_scale(result, a, up, down);
}

void ratmat_mod(ratmat *result, const ratmat *a, const fmpz_t modulus) {
    ratmat_set(result, a);
    if (!fmpz_is_one(result->den)) {
        if (!fmpz_invmod(result->den, result->den, modulus))
            progress_fatal(FAULT_INTERNAL, "a denominator is not prime to the modulus");
        fmpz_mat_scalar_mul_fmpz(result->num, result->num, result->den);
        fmpz_one(result->den);
    }
    fmpz_mat_scalar_mod_fmpz(result->num, result->num, modulus);
}

void ratmat_smod(ratmat *result, const ratmat *a, const fmpz_t modulus) {
    ratmat_mod(result, a, modulus);
    fmpz_mat_scalar_smod(result->num, result->num, modulus);
}

void ratmat_round(ratmat *result, const ratmat *a) {
    SCOPED_FMPZ(half);
    ratmat_set(result, a);
    fmpz_fdiv_q_2exp(half, result->den, 1);
    for (slong i = 0; i < ratmat_rows(result); i++)
        for (slong j = 0; j < ratmat_columns(result); j++) {
            fmpz *const entry = ratmat_at(result, i, j);
            fmpz_add(entry, entry, half);
            fmpz_fdiv_q(entry, entry, result->den);
        }
    fmpz_one(result->den);
}

void chinese_remainder(ratmat *vectors, fmpz_t modulus, const ratmat *residues,
                       const fmpz_t factor) {
    SCOPED(ratmat, step);
    ratmat_sub(step, residues, vectors);
    ratmat_scale(step, step, NULL, modulus);
    ratmat_smod(step, step, factor);
    ratmat_scale(step, step, modulus, NULL);
    ratmat_add(vectors, vectors, step);
    fmpz_mul(modulus, modulus, factor);
}
