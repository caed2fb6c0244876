/* Making, copying and rearranging rational matrices. */
#include "solver/core/ratmat.h"

void ratmat_clear(ratmat *a) {
    fmpz_mat_clear(a->num);
    fmpz_clear(a->den);
    *a = (ratmat){0};
}

void ratmat_array_free(ratmat *array, slong count) {
    for (slong i = 0; array != NULL && i < count; i++)
        ratmat_clear(array + i);
    flint_free(array);
}

void ratmat_swap(ratmat *a, ratmat *b) {
    const ratmat kept = *a;
    *a = *b;
    *b = kept;
}

/* Most entries are words that the divisor so far divides, and FLINT would take a whole gcd. */
static bool plainly_divides(const fmpz_t divisor, const fmpz_t x) {
    return fmpz_is_zero(x) || (!COEFF_IS_MPZ(*x) && !COEFF_IS_MPZ(*divisor) && *x % *divisor == 0);
}

void ratmat_normalise(ratmat *a) {
    if (fmpz_is_one(a->den))
        return;
    SCOPED_FMPZ(common);
    fmpz_abs(common, a->den);
    for (slong i = ratmat_rows(a) - 1; i >= 0 && !fmpz_is_one(common); i--)
        for (slong j = 0; j < ratmat_columns(a) && !fmpz_is_one(common); j++)
            if (!plainly_divides(common, ratmat_at(a, i, j)))
                fmpz_gcd(common, common, ratmat_at(a, i, j));
    if (fmpz_sgn(a->den) < 0)
        fmpz_neg(common, common);
    if (fmpz_is_one(common))
        return;
    fmpz_mat_scalar_divexact_fmpz(a->num, a->num, common);
    fmpz_divexact(a->den, a->den, common);
}

void ratmat_zero(ratmat *result, slong rows, slong columns) {
    if (ratmat_rows(result) == rows && ratmat_columns(result) == columns) {
        fmpz_mat_zero(result->num);
    } else {
        fmpz_mat_clear(result->num);
        fmpz_mat_init(result->num, rows, columns);
    }
    fmpz_one(result->den);
}

void ratmat_identity(ratmat *result, slong size) {
    ratmat_zero(result, size, size);
    fmpz_mat_one(result->num);
}

void ratmat_random(ratmat *result, slong rows, slong columns, slong bound, rng *random) {
    ratmat_zero(result, rows, columns);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < columns; j++)
            fmpz_set_si(ratmat_at(result, i, j), rng_within(random, bound));
}

void ratmat_set_integers(ratmat *result, const fmpz_mat_t a) {
    if (ratmat_rows(result) != fmpz_mat_nrows(a) || ratmat_columns(result) != fmpz_mat_ncols(a))
        ratmat_zero(result, fmpz_mat_nrows(a), fmpz_mat_ncols(a));
    fmpz_mat_set(result->num, a);
    fmpz_one(result->den);
}

void ratmat_set(ratmat *result, const ratmat *a) {
    if (result == a)
        return;
    ratmat_set_integers(result, a->num);
    if (!fmpz_is_zero(a->den))
        fmpz_set(result->den, a->den);
}

bool ratmat_equal(const ratmat *a, const ratmat *b) {
    return fmpz_equal(a->den, b->den) && fmpz_mat_equal(a->num, b->num);
}

bool ratmat_is_zero(const ratmat *a) {
    return fmpz_mat_is_zero(a->num);
}

bool ratmat_is_integral(const ratmat *a) {
    return fmpz_is_one(a->den);
}

/* Gives `built` the denominator of `a` and moves it into `result`, which may be `a`. */
static void finish_like(ratmat *result, ratmat *built, const ratmat *a) {
    if (!fmpz_is_zero(a->den))
        fmpz_set(built->den, a->den);
    ratmat_normalise(built);
    ratmat_swap(result, built);
}

static void take_block(ratmat *result, const ratmat *a, slong row, slong rows, slong column,
                       slong columns) {
    SCOPED(ratmat, block);
    ratmat_zero(block, rows, columns);
    for (slong i = 0; i < rows && columns > 0; i++)
        _fmpz_vec_set(ratmat_at(block, i, 0), ratmat_at(a, row + i, column), columns);
    finish_like(result, block, a);
}

void ratmat_take_rows(ratmat *result, const ratmat *a, slong first, slong count) {
    take_block(result, a, first, count, 0, ratmat_columns(a));
}

void ratmat_take_columns(ratmat *result, const ratmat *a, slong first, slong count) {
    take_block(result, a, 0, ratmat_rows(a), first, count);
}

void ratmat_row(ratmat *result, const ratmat *a, slong row) {
    ratmat_take_rows(result, a, row, 1);
}

void ratmat_pick_rows(ratmat *result, const ratmat *a, const slong *list, slong count) {
    SCOPED(ratmat, picked);
    const slong columns = ratmat_columns(a);
    ratmat_zero(picked, count, columns);
    for (slong i = 0; i < count && columns > 0; i++)
        _fmpz_vec_set(ratmat_at(picked, i, 0), ratmat_at(a, list[i], 0), columns);
    finish_like(result, picked, a);
}

void ratmat_pick_columns(ratmat *result, const ratmat *a, const slong *list, slong count) {
    SCOPED(ratmat, picked);
    ratmat_zero(picked, ratmat_rows(a), count);
    for (slong i = 0; i < ratmat_rows(a); i++)
        for (slong j = 0; j < count; j++)
            fmpz_set(ratmat_at(picked, i, j), ratmat_at(a, i, list[j]));
    finish_like(result, picked, a);
}

void ratmat_put(ratmat *a, slong row, slong column, const ratmat *block) {
    if (fmpz_mat_is_empty(block->num))
        return;
    SCOPED_FMPZ(factor);
    if (!fmpz_divisible(a->den, block->den)) {
        fmpz_gcd(factor, a->den, block->den);
        fmpz_divexact(factor, block->den, factor);
        fmpz_mat_scalar_mul_fmpz(a->num, a->num, factor);
        fmpz_mul(a->den, a->den, factor);
    }
    fmpz_divexact(factor, a->den, block->den);
    for (slong i = 0; i < ratmat_rows(block); i++)
        _fmpz_vec_scalar_mul_fmpz(ratmat_at(a, row + i, column), ratmat_at(block, i, 0),
                                  ratmat_columns(block), factor);
    ratmat_normalise(a);
}

/* Enlarges `a` with zeros and puts `more` at (row, column). */
static void append(ratmat *a, const ratmat *more, slong row, slong column) {
    SCOPED(ratmat, grown);
    SCOPED(ratmat, copy);
    if (more == a) {
        ratmat_set(copy, a);
        more = copy;
    }
    ratmat_zero(grown, FLINT_MAX(ratmat_rows(a), row + ratmat_rows(more)),
                FLINT_MAX(ratmat_columns(a), column + ratmat_columns(more)));
    for (slong i = 0; i < ratmat_rows(a) && ratmat_columns(a) > 0; i++)
        _fmpz_vec_swap(ratmat_at(grown, i, 0), ratmat_at(a, i, 0), ratmat_columns(a));
    if (!fmpz_mat_is_empty(a->num))
        fmpz_set(grown->den, a->den);

    ratmat_put(grown, row, column, more);
    ratmat_swap(a, grown);
}

void ratmat_append_rows(ratmat *a, const ratmat *more) {
    append(a, more, ratmat_rows(a), 0);
}

void ratmat_append_columns(ratmat *a, const ratmat *more) {
    append(a, more, 0, ratmat_columns(a));
}

void ratmat_stack(ratmat *result, const ratmat *blocks, slong count) {
    const slong columns = ratmat_columns(blocks);
    SCOPED(ratmat, all);
    SCOPED_FMPZ(factor);
    slong rows = 0;
    for (slong k = 0; k < count; k++)
        rows += ratmat_rows(blocks + k);
    ratmat_zero(all, rows, columns);
    for (slong k = 0; k < count; k++)
        fmpz_lcm(all->den, all->den, blocks[k].den);
    for (slong k = 0, row = 0; k < count && columns > 0; k++) {
        fmpz_divexact(factor, all->den, blocks[k].den);
        for (slong i = 0; i < ratmat_rows(blocks + k); i++)
            _fmpz_vec_scalar_mul_fmpz(ratmat_at(all, row++, 0), ratmat_at(blocks + k, i, 0),
                                      columns, factor);
    }
    ratmat_swap(result, all);
}

void ratmat_reshape(ratmat *result, const ratmat *a, slong columns) {
    SCOPED(ratmat, shaped);
    const slong old = ratmat_columns(a);
    const slong size = ratmat_rows(a) * old;
    ratmat_zero(shaped, size / columns, columns);
    /* Both matrices have their rows end to end in pieces of this length. */
    const slong piece = (slong)n_gcd((ulong)old, (ulong)columns);
    for (slong k = 0; k < size; k += piece) {
        fmpz *const to = ratmat_at(shaped, k / columns, k % columns);
        const fmpz *const from = ratmat_at(a, k / old, k % old);
        for (slong j = 0; j < piece; j++)
            if (COEFF_IS_MPZ(from[j]))
                fmpz_set(to + j, from + j);
            else
                to[j] = from[j];
    }
    finish_like(result, shaped, a);
}

void ratmat_transpose(ratmat *result, const ratmat *a) {
    SCOPED(ratmat, turned);
    ratmat_zero(turned, ratmat_columns(a), ratmat_rows(a));
    fmpz_mat_transpose(turned->num, a->num);
    finish_like(result, turned, a);
}

void ratmat_block_diagonal(ratmat *result, const ratmat *a, const ratmat *b) {
    SCOPED(ratmat, both);
    ratmat_zero(both, ratmat_rows(a) + ratmat_rows(b), ratmat_columns(a) + ratmat_columns(b));
    ratmat_put(both, 0, 0, a);
    ratmat_put(both, ratmat_rows(a), ratmat_columns(a), b);
    ratmat_swap(result, both);
}
