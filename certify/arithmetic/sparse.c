#include "certify/arithmetic/sparse.h"

/* A matrix that fills in soon has larger entries than this, and is then left to FLINT. */
enum { LEAST_SIZE = 64, MOST_BITS = 28 };

bool is_sparse(matrix m, slong one_in) {
    slong allowed = m->rows * m->columns / one_in;
    for (slong i = 0; i < m->rows && allowed >= 0; i++)
        for (slong j = 0; j < m->columns; j++)
            allowed -= !fmpz_is_zero(ENTRY(m, i, j));
    return allowed >= 0;
}

static bool suits(matrix a) {
    return a->rows >= LEAST_SIZE && is_sparse(a, 4);
}

static bool is_small(const fmpz *row, slong length) {
    slong bits = _fmpz_vec_max_bits(row, length);
    return FLINT_ABS(bits) <= MOST_BITS;
}

/* The row from j on with the least entry in column j that is not zero, or -1. */
static slong least_entry(matrix m, slong j) {
    slong least = -1;
    for (slong i = j; i < m->rows; i++)
        if (!fmpz_is_zero(ENTRY(m, i, j)) &&
            (least < 0 || fmpz_cmpabs(ENTRY(m, i, j), ENTRY(m, least, j)) < 0))
            least = i;
    return least;
}

/* Leaves below entry (j, j) only remainders modulo it. Returns whether they are all zero. */
static bool reduce_column(matrix m, slong j) {
    SCOPED_FMPZ(quotient);
    bool is_clear = true;
    for (slong i = j + 1; i < m->rows; i++) {
        if (fmpz_is_zero(ENTRY(m, i, j)))
            continue;
        fmpz_tdiv_q(quotient, ENTRY(m, i, j), ENTRY(m, j, j));
        fmpz_neg(quotient, quotient);
        add_multiple(ENTRY(m, i, j), ENTRY(m, j, j), m->columns - j, quotient);
        is_clear = is_clear && fmpz_is_zero(ENTRY(m, i, j));
    }
    return is_clear;
}

/* Euclid's algorithm on the rows, until the square on the left is triangular with no zero on its
 * diagonal. False if it is singular, or the entries grow. */
static bool make_triangular(matrix m) {
    for (slong j = 0; j < m->rows;) {
        slong pivot = least_entry(m, j);
        if (pivot < 0 || !is_small(ENTRY(m, pivot, 0), m->columns))
            return false;
        fmpz_mat_swap_rows(NUMERATOR(m), NULL, j, pivot);
        j += reduce_column(m, j);
    }
    return true;
}

/* For (T | U) with T triangular, the X with T X = U. Its denominator grows as it is needed. */
static matrix substitute_back(matrix m) {
    const slong n = m->rows;
    matrix x = mat_zero(n, n);
    SCOPED_FMPZ(factor);
    for (slong i = n - 1; i >= 0; i--) {
        fmpz *row = ENTRY(x, i, 0);
        add_multiple(row, ENTRY(m, i, n), n, x->den);
        for (slong j = i + 1; j < n; j++) {
            fmpz_neg(factor, ENTRY(m, i, j));
            add_multiple(row, ENTRY(x, j, 0), n, factor);
        }
        _fmpz_vec_content(factor, row, n);
        fmpz_gcd(factor, factor, ENTRY(m, i, i));
        fmpz_mul_si(factor, factor, fmpz_sgn(ENTRY(m, i, i)));
        _fmpz_vec_scalar_divexact_fmpz(row, row, n, factor);
        fmpz_divexact(factor, ENTRY(m, i, i), factor);
        for (slong j = i + 1; j < n && !fmpz_is_one(factor); j++)
            _fmpz_vec_scalar_mul_fmpz(ENTRY(x, j, 0), ENTRY(x, j, 0), n, factor);
        fmpz_mul(x->den, x->den, factor);
        if (fmpz_bits(x->den) > 2 * MOST_BITS)
            return NULL;
    }
    return x;
}

matrix sparse_inverse(matrix a) {
    if (!suits(a))
        return NULL;
    SCOPE;
    const slong n = a->rows;
    matrix m = mat_zero(n, 2 * n);
    for (slong i = 0; i < n; i++) {
        _fmpz_vec_set(ENTRY(m, i, 0), ENTRY(a, i, 0), n);
        fmpz_one(ENTRY(m, i, n + i));
    }
    matrix x = make_triangular(m) ? substitute_back(m) : NULL;
    return x ? keep(mat_scale(x, a->den, integer(1))) : NULL;
}

const fmpz *sparse_index(matrix a) {
    if (!suits(a))
        return NULL;
    fmpz *index = integer(1);
    SCOPE;
    matrix m = mat_zero(a->rows, a->rows);
    fmpz_mat_set(NUMERATOR(m), a->num);
    if (!make_triangular(m))
        return NULL;
    for (slong j = 0; j < m->rows; j++)
        fmpz_mul(index, index, ENTRY(m, j, j));
    fmpz_abs(index, index);
    return index;
}
