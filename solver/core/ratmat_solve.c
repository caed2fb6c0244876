/* Linear systems, ranks and kernels over Q. */
#include "solver/core/progress.h"
#include "solver/core/ratmat.h"
#include "solver/core/subspace.h"

/* A rank modulo a prime is a lower bound. It is proved by writing the other rows in terms of the
 * independent ones, and if that fails the next prime is tried. */
static const ulong FIRST_RANK_PRIME = UWORD(983475610293847637);

bool ratmat_divide(ratmat *result, const ratmat *b, const ratmat *a) {
    if (ratmat_rows(a) != ratmat_columns(a) || ratmat_columns(b) != ratmat_columns(a))
        progress_fatal(FAULT_INTERNAL, "quotient of matrices of unfit shapes");
    SCOPED(ratmat, system);
    SCOPED(ratmat, sides);
    SCOPED(ratmat, solution);
    ratmat_transpose(system, a);
    ratmat_transpose(sides, b);
    ratmat_zero(solution, ratmat_rows(sides), ratmat_columns(sides));
    if (!fmpz_mat_is_empty(sides->num) &&
        !fmpz_mat_solve(solution->num, solution->den, system->num, sides->num))
        return false;
    ratmat_scale(solution, solution, system->den, sides->den);
    ratmat_transpose(result, solution);
    return true;
}

static bool is_upper_triangular(const ratmat *a) {
    for (slong i = 0; i < ratmat_rows(a); i++)
        if (fmpz_is_zero(ratmat_at(a, i, i)) || !_fmpz_vec_is_zero(ratmat_at(a, i, 0), i))
            return false;
    return true;
}

/* Back substitution. The denominator grows only when it must, which for a Hermite form keeps it
 * far below the determinant. */
static void invert_triangular(ratmat *result, const ratmat *a) {
    SCOPED(ratmat, inverse);
    SCOPED_FMPZ(factor);
    const slong size = ratmat_rows(a);
    ratmat_zero(inverse, size, size);
    for (slong i = size - 1; i >= 0; i--) {
        fmpz *const row = ratmat_at(inverse, i, i);
        fmpz_set(row, inverse->den);
        for (slong k = i + 1; k < size; k++)
            _fmpz_vec_scalar_submul_fmpz(row + (k - i), ratmat_at(inverse, k, k), size - k,
                                         ratmat_at(a, i, k));
        _fmpz_vec_content_chained(factor, row, size - i, ratmat_at(a, i, i));
        fmpz_divexact(factor, ratmat_at(a, i, i), factor);
        if (!fmpz_is_one(factor)) {
            fmpz_mat_scalar_mul_fmpz(inverse->num, inverse->num, factor);
            fmpz_mul(inverse->den, inverse->den, factor);
        }
        _fmpz_vec_scalar_divexact_fmpz(row, row, size - i, ratmat_at(a, i, i));
    }
    ratmat_scale(result, inverse, a->den, NULL);
}

/* Large changes of basis often have a small integer inverse, which one small prime shows. */
static bool invert_if_small(ratmat *result, const ratmat *a) {
    enum { LEAST_SIZE = 128, PRIME = 67108859, SMALL_BITS = 20 };
    const slong size = ratmat_rows(a);
    if (size < LEAST_SIZE || labs(fmpz_mat_max_bits(a->num)) > SMALL_BITS)
        return false;
    SCOPED_NMOD_MAT(residues, size, size, PRIME);
    SCOPED_NMOD_MAT(inverse, size, size, PRIME);
    SCOPED(ratmat, guess);
    SCOPED(ratmat, product);
    fmpz_mat_get_nmod_mat(residues, a->num);
    if (!nmod_mat_inv(inverse, residues))
        return false;
    nmod_mat_scalar_mul(inverse, inverse, fmpz_fdiv_ui(a->den, PRIME));
    ratmat_zero(guess, size, size);
    fmpz_mat_set_nmod_mat(guess->num, inverse);
    if (labs(fmpz_mat_max_bits(guess->num)) > SMALL_BITS)
        return false;
    ratmat_mul(product, guess, a);
    if (!ratmat_is_integral(product) || !fmpz_mat_is_one(product->num))
        return false;
    ratmat_swap(result, guess);
    return true;
}

bool ratmat_invert(ratmat *result, const ratmat *a) {
    if (ratmat_rows(a) == ratmat_columns(a) && is_upper_triangular(a)) {
        invert_triangular(result, a);
        return true;
    }
    if (ratmat_rows(a) == ratmat_columns(a) && invert_if_small(result, a))
        return true;
    SCOPED(ratmat, identity);
    ratmat_identity(identity, ratmat_rows(a));
    return ratmat_divide(result, identity, a);
}

void ratmat_det(fmpq_t result, const ratmat *a) {
    fmpz_mat_det(fmpq_numref(result), a->num);
    fmpz_pow_ui(fmpq_denref(result), a->den, (ulong)ratmat_rows(a));
    fmpq_canonicalise(result);
}

static slong pivots_modulo(slong *rows, slong *columns, const ratmat *a, ulong prime) {
    SCOPED(subspace, span);
    subspace_init(span, ratmat_columns(a), prime);
    for (slong i = 0; i < ratmat_rows(a) && span->dimension < span->length; i++)
        if (subspace_add_vector(span, ratmat_at(a, i, 0)))
            rows[span->dimension - 1] = i;
    for (slong k = 0; k < span->dimension; k++) {
        slong place = 0;
        for (slong other = 0; other < span->dimension; other++)
            place += span->pivot[other] < span->pivot[k];
        columns[place] = span->pivot[k];
    }
    return span->dimension;
}

/* Completes `order`, whose first `rank` rows meet the listed columns in an invertible matrix, and
 * writes the other rows in terms of those. Returns false if that is not possible. */
static bool express_rest(ratmat *coordinates, slong *order, const ratmat *a, const slong *columns,
                         slong rank) {
    const slong count = ratmat_rows(a);
    for (slong i = 0, used = 0; i < count; i++) {
        if (used < rank && order[used] == i)
            used++;
        else
            order[rank + i - used] = i;
    }
    SCOPED(ratmat, chosen);
    SCOPED(ratmat, others);
    SCOPED(ratmat, square);
    ratmat_pick_rows(chosen, a, order, rank);
    ratmat_pick_rows(others, a, order + rank, count - rank);
    ratmat_pick_columns(square, chosen, columns, rank);
    ratmat_pick_columns(coordinates, others, columns, rank);
    if (count - rank > rank) {
        MUST(ratmat_invert(square, square));
        ratmat_mul(coordinates, coordinates, square);
    } else {
        MUST(ratmat_divide(coordinates, coordinates, square));
    }
    if (rank == ratmat_columns(a))
        return true;
    ratmat_mul(chosen, coordinates, chosen);
    return ratmat_equal(chosen, others);
}

slong ratmat_pivots(slong *rows, slong *columns, const ratmat *a) {
    const slong most = FLINT_MIN(ratmat_rows(a), ratmat_columns(a));
    SCOPED(ratmat, coordinates);
    SCOPED_ARRAY(slong, order, ratmat_rows(a));
    SCOPED_ARRAY(slong, pivots, most);
    ulong prime = FIRST_RANK_PRIME;
    slong rank = pivots_modulo(order, pivots, a, prime);
    while (rank < most && !express_rest(coordinates, order, a, pivots, rank)) {
        prime = n_nextprime(prime, 1);
        rank = pivots_modulo(order, pivots, a, prime);
    }
    for (slong k = 0; k < rank; k++) {
        if (rows != NULL)
            rows[k] = order[k];
        if (columns != NULL)
            columns[k] = pivots[k];
    }
    return rank;
}

slong ratmat_express(ratmat *coordinates, slong *order, const ratmat *a) {
    SCOPED(ratmat, found); /* `coordinates` may be `a` */
    SCOPED_ARRAY(slong, columns, ratmat_columns(a));
    for (ulong prime = FIRST_RANK_PRIME;; prime = n_nextprime(prime, 1)) {
        const slong rank = pivots_modulo(order, columns, a, prime);
        if (express_rest(found, order, a, columns, rank)) {
            ratmat_swap(coordinates, found);
            return rank;
        }
    }
}

void ratmat_right_inverse(ratmat *result, const ratmat *a) {
    const slong rank = ratmat_rows(a);
    SCOPED(ratmat, square);
    SCOPED(ratmat, inverse);
    SCOPED_ARRAY(slong, columns, ratmat_columns(a));
    if (rank == ratmat_columns(a) && ratmat_invert(result, a))
        return;
    if (ratmat_pivots(NULL, columns, a) != rank)
        progress_fatal(FAULT_INTERNAL, "the rows of a basis are dependent");
    ratmat_pick_columns(square, a, columns, rank);
    MUST(ratmat_invert(square, square));
    ratmat_zero(inverse, ratmat_columns(a), rank);
    fmpz_set(inverse->den, square->den);
    for (slong k = 0; k < rank; k++)
        _fmpz_vec_swap(ratmat_at(inverse, columns[k], 0), ratmat_at(square, k, 0), rank);
    ratmat_swap(result, inverse);
}

void ratmat_kernel(ratmat *result, const ratmat *a) {
    const slong count = ratmat_rows(a);
    SCOPED(ratmat, coordinates);
    SCOPED_FMPZ(content);
    SCOPED_ARRAY(slong, order, count);
    const slong rank = ratmat_express(coordinates, order, a);
    ratmat_zero(result, count - rank, count);
    for (slong i = 0; i < count - rank; i++) {
        fmpz *const row = ratmat_at(result, i, 0);
        for (slong k = 0; k < rank; k++)
            fmpz_neg(row + order[k], ratmat_at(coordinates, i, k));
        fmpz_set(row + order[rank + i], coordinates->den);
        _fmpz_vec_content(content, row, count);
        _fmpz_vec_scalar_divexact_fmpz(row, row, count, content);
    }
}

void ratmat_annihilator(ratmat *result, const ratmat *rows) {
    ratmat_transpose(result, rows);
    ratmat_kernel(result, result);
    ratmat_transpose(result, result);
}
