/* Hermite forms modulo an integer. Rows join a triangular basis one at a time, which costs a tall
 * matrix one reduction a row. FLINT's modular form takes an extended gcd for every entry. */
#include "certify/arithmetic/span.h"
#include "certify/arithmetic/sparse.h"

bool is_word_prime(const fmpz *p) {
    return fmpz_bits(p) < FLINT_BITS - 2 && n_is_prime(fmpz_get_ui(p));
}

static matrix echelon_by_flint(matrix rows, ulong p) {
    SCOPED_NMOD_MAT(echelon, rows->rows, rows->columns, p);
    set_residues(echelon, rows);
    matrix result = mat_zero(nmod_mat_rref(echelon), rows->columns);
    for (slong i = 0; i < result->rows; i++)
        for (slong j = i; j < result->columns; j++)
            fmpz_set_ui(ENTRY(result, i, j), nmod_mat_entry(echelon, i, j));
    return result;
}

static slong pivot_of(matrix echelon, slong i) {
    slong j = i;
    while (fmpz_is_zero(ENTRY(echelon, i, j)))
        j++;
    return j;
}

/* Modulo a prime the rows of the reduced echelon form are those with pivot 1. */
static matrix hermite_at_prime(matrix rows, const fmpz *p) {
    matrix form = mat_scalar(rows->columns, p), echelon = echelon_by_flint(rows, fmpz_get_ui(p));
    for (slong i = 0; i < echelon->rows; i++)
        _fmpz_vec_set(ENTRY(form, pivot_of(echelon, i), 0), ENTRY(echelon, i, 0), form->columns);
    return form;
}

/* Insertion is quicker on rows that are nearly all zeros. */
static bool suits_flint(matrix rows, const fmpz *modulus) {
    return !is_sparse(rows, 64) && is_word_prime(modulus);
}

lattice echelon_modulo(matrix rows, const fmpz *p) {
    SCOPE;
    matrix echelon = suits_flint(rows, p) ? echelon_by_flint(rows, fmpz_get_ui(p))
                                          : nonzero_rows(mat_mod(hermite(rows, p), p));
    matrix pivots = mat_zero(echelon->columns, echelon->rows);
    for (slong i = 0; i < echelon->rows; i++)
        fmpz_one(ENTRY(pivots, pivot_of(echelon, i), i));
    return (lattice){keep(echelon), keep(pivots)};
}

/* v += c * row modulo m, for residues from 0 to m - 1. Small integers are stored as words. */
static void add_residues(fmpz *v, const fmpz *row, slong length, const fmpz *c, const fmpz *m) {
    if (fmpz_is_zero(c) || length == 0) /* FLINT 2.8 cannot take an empty vector */
        return;
    if (COEFF_IS_MPZ(*m)) {
        for (slong j = 0; j < length; j++)
            if (!fmpz_is_zero(row + j)) {
                fmpz_addmul(v + j, row + j, c);
                fmpz_mod(v + j, v + j, m);
            }
        return;
    }
    nmod_t word;
    nmod_init(&word, (ulong)*m);
    _nmod_vec_scalar_addmul_nmod((ulong *)v, (const ulong *)row, length, (ulong)*c, word);
}

/* Subtracts the multiple of `row` that leaves the first entry of v least. */
static void reduce_lead(fmpz *v, const fmpz *row, slong length, const fmpz *modulus) {
    if (fmpz_cmp(v, row) < 0)
        return;
    SCOPED_FMPZ(quotient);
    fmpz_fdiv_qr(quotient, v, v, row);
    fmpz_sub(quotient, modulus, quotient);
    add_residues(v + 1, row + 1, length - 1, quotient, modulus);
}

/* A unimodular change of the two, after which `row` starts with their gcd and v with 0. */
static void exchange(fmpz *row, fmpz *v, slong length, const fmpz *modulus) {
    SCOPED_FMPZ(gcd);
    SCOPED_FMPZ(a);
    SCOPED_FMPZ(b);
    SCOPED_FMPZ(entry);
    fmpz_xgcd(gcd, a, b, row, v);
    fmpz_divexact(row, row, gcd);
    fmpz_divexact(v, v, gcd);
    for (slong j = 1; j < length; j++) {
        fmpz_fmma(entry, a, row + j, b, v + j);
        fmpz_mul(v + j, v + j, row);
        fmpz_submul(v + j, v, row + j);
        fmpz_mod(v + j, v + j, modulus);
        fmpz_mod(row + j, entry, modulus);
    }
    fmpz_set(row, gcd);
    fmpz_zero(v);
}

/* Adds v, which is overwritten, to a triangular basis. Rows i, i + 1, ... always span the last
 * coordinates of modulus * Z^n, so entries right of a pivot may be reduced. */
static void insert(matrix form, fmpz *v, const fmpz *modulus) {
    slong n = form->rows;
    for (slong i = 0; i < n; i++) {
        reduce_lead(v + i, ENTRY(form, i, i), n - i, modulus);
        if (!fmpz_is_zero(v + i))
            exchange(ENTRY(form, i, i), v + i, n - i, modulus);
    }
}

static matrix hermite_by_insertion(matrix rows, const fmpz *modulus) {
    slong n = rows->columns, unit_pivots = 0;
    matrix form = mat_scalar(n, modulus);
    fmpz *v = ENTRY(mat_zero(1, n), 0, 0);
    for (slong i = 0; i < rows->rows && unit_pivots < n; i++) {
        _fmpz_vec_scalar_mod_fmpz(v, ENTRY(rows, i, 0), n, modulus);
        insert(form, v, modulus);
        while (unit_pivots < n && fmpz_is_one(ENTRY(form, unit_pivots, unit_pivots)))
            unit_pivots++;
    }
    for (slong i = n - 2; i >= 0; i--)
        for (slong j = i + 1; j < n; j++)
            reduce_lead(ENTRY(form, i, j), ENTRY(form, j, j), n - j, modulus);
    return form;
}

matrix hermite(matrix rows, const fmpz *modulus) {
    SCOPE;
    if (rows->columns == 0 || fmpz_is_one(modulus))
        return keep(mat_identity(rows->columns));
    if (suits_flint(rows, modulus))
        return keep(hermite_at_prime(rows, modulus));
    return keep(hermite_by_insertion(rows, modulus));
}

/* A column with 1 on the diagonal has no other entry. So the rows of those columns map Z^n onto the
 * other columns, with their span as the kernel, and all the work is done there. */
matrix hermite_with(matrix form, matrix rows, const fmpz *modulus) {
    SCOPE;
    slong n = form->rows, count = 0, *others = NEW(slong, n);
    for (slong j = 0; j < n; j++)
        if (!fmpz_is_one(ENTRY(form, j, j)))
            others[count++] = j;
    if (count == n)
        return keep(hermite(mat_stack(nonzero_rows(mat_mod(form, modulus)), rows), modulus));
    matrix tails = mat_zero(n, count), onto = mat_zero(n, count), corner = mat_zero(count, count);
    for (slong i = 0; i < n; i++)
        for (slong k = 0; k < count && fmpz_is_one(ENTRY(form, i, i)); k++)
            if (!fmpz_is_zero(ENTRY(form, i, others[k]))) {
                fmpz_set(ENTRY(tails, i, k), ENTRY(form, i, others[k]));
                fmpz_neg(ENTRY(onto, i, k), ENTRY(tails, i, k));
            }
    for (slong k = 0; k < count; k++) {
        fmpz_one(ENTRY(onto, others[k], k));
        for (slong j = k; j < count; j++)
            fmpz_mod(ENTRY(corner, k, j), ENTRY(form, others[k], others[j]), modulus);
    }
    corner = hermite(mat_stack(nonzero_rows(corner), mat_mul_mod(rows, onto, modulus)), modulus);
    tails = hermite_residues(tails, corner);
    for (slong k = 0; k < count; k++)
        _fmpz_vec_set(ENTRY(tails, others[k], 0), ENTRY(corner, k, 0), count);
    matrix result = mat_identity(n);
    for (slong i = 0; i < n; i++)
        for (slong k = 0; k < count; k++)
            if (!fmpz_is_zero(ENTRY(tails, i, k)))
                fmpz_set(ENTRY(result, i, others[k]), ENTRY(tails, i, k));
    return keep(result);
}

static matrix hermite_divide(matrix rows, matrix form, bool wants_quotients) {
    matrix residues = mat_block(rows, 0, 0, rows->rows, rows->columns);
    matrix quotients = mat_zero(rows->rows, rows->columns);
    fmpz *negative = integer(0);
    for (slong k = 0; k < rows->rows; k++)
        for (slong i = 0; i < form->rows; i++) {
            if (fmpz_is_zero(ENTRY(residues, k, i)))
                continue;
            fmpz_fdiv_q(ENTRY(quotients, k, i), ENTRY(residues, k, i), ENTRY(form, i, i));
            fmpz_neg(negative, ENTRY(quotients, k, i));
            add_multiple(ENTRY(residues, k, i), ENTRY(form, i, i), form->rows - i, negative);
        }
    return wants_quotients ? quotients : residues;
}

matrix hermite_residues(matrix rows, matrix form) {
    return hermite_divide(rows, form, false);
}

matrix hermite_quotients(matrix rows, matrix form) {
    return hermite_divide(rows, form, true);
}
