#include "certify/arithmetic/matrix.h"

#include "certify/arithmetic/sparse.h"

static const fmpz ONE = 1;

fmpz *integer(slong value) {
    fmpz *result = mat_zero(0, 0)->den;
    fmpz_set_si(result, value);
    return result;
}

/* Most numbers here fit a word, and FLINT would spend a call on each. */
void add_multiple(fmpz *sum, const fmpz *v, slong length, const fmpz *c) {
    const fmpz times = *c;
    for (slong j = 0; j < length && times != 0; j++) {
        slong word;
        if (v[j] == 0)
            continue;
        if (COEFF_IS_MPZ(times) || COEFF_IS_MPZ(v[j]) || COEFF_IS_MPZ(sum[j]) ||
            __builtin_mul_overflow(times, v[j], &word) ||
            __builtin_add_overflow(word, sum[j], &word) || word > COEFF_MAX || word < COEFF_MIN)
            fmpz_addmul(sum + j, v + j, c);
        else
            sum[j] = word;
    }
}

matrix keep(matrix m) {
    if (m)
        pool_keep(m);
    return m;
}

static matrix lowest_terms(matrix m) {
    SCOPED_FMPZ(common);
    fmpz_abs(common, m->den);
    for (slong i = 0; i < m->rows; i++)
        for (slong j = 0; j < m->columns && !fmpz_is_one(common); j++)
            if (!fmpz_is_zero(ENTRY(m, i, j)))
                fmpz_gcd(common, common, ENTRY(m, i, j));
    fmpz_mul_si(common, common, fmpz_sgn(m->den));
    if (!fmpz_is_one(common)) {
        fmpz_mat_scalar_divexact_fmpz(NUMERATOR(m), m->num, common);
        fmpz_divexact(m->den, m->den, common);
    }
    return m;
}

matrix mat_zero(slong rows, slong columns) {
    fmpz *den;
    matrix_struct *m = pool_matrix(rows, columns, sizeof(matrix_struct), &den);
    fmpz_one(m->den = den);
    m->rows = rows;
    m->columns = columns;
    return m;
}

matrix mat_unit(slong columns, slong j) {
    matrix m = mat_zero(1, columns);
    fmpz_one(ENTRY(m, 0, j));
    return m;
}

matrix mat_identity(slong size) {
    return mat_scalar(size, &ONE);
}

matrix mat_scalar(slong size, const fmpz *value) {
    matrix m = mat_zero(size, size);
    for (slong j = 0; j < size; j++)
        fmpz_set(ENTRY(m, j, j), value);
    return m;
}

matrix mat_diagonal(matrix block, slong copies) {
    matrix m = mat_zero(copies * block->rows, copies * block->columns);
    for (slong k = 0; k < copies; k++)
        mat_put(m, k * block->rows, k * block->columns, block);
    return m;
}

matrix mat_noise(slong rows, slong columns, ulong *state) {
    matrix m = mat_zero(rows, columns);
    for (slong k = 0; k < rows * columns; k++) {
        *state = *state * 48271 % 2147483647;
        fmpz_set_ui(ENTRY(m, k / columns, k % columns), *state % 4096);
    }
    return m;
}

void mat_put(matrix whole, slong row, slong column, matrix part) {
    SCOPED_FMPZ(factor);
    if (!fmpz_divisible(whole->den, part->den)) {
        fmpz_gcd(factor, whole->den, part->den);
        fmpz_divexact(factor, part->den, factor);
        fmpz_mat_scalar_mul_fmpz(NUMERATOR(whole), whole->num, factor);
        fmpz_mul(whole->den, whole->den, factor);
    }
    fmpz_divexact(factor, whole->den, part->den);
    for (slong i = 0; i < part->rows && part->columns > 0; i++)
        add_multiple(ENTRY(whole, row + i, column), ENTRY(part, i, 0), part->columns, factor);
}

matrix mat_finish(matrix m, const fmpz *denominator) {
    fmpz_set(m->den, denominator);
    return lowest_terms(m);
}

matrix mat_block(matrix m, slong row, slong column, slong rows, slong columns) {
    matrix result = mat_zero(rows, columns);
    for (slong i = 0; i < rows && columns > 0; i++)
        add_multiple(ENTRY(result, i, 0), ENTRY(m, row + i, column), columns, &ONE);
    return mat_finish(result, m->den);
}

matrix mat_row(matrix m, slong i) {
    return mat_block(m, i, 0, 1, m->columns);
}

matrix mat_stack(matrix top, matrix bottom) {
    matrix result = mat_zero(top->rows + bottom->rows, top->columns);
    mat_put(result, 0, 0, top);
    mat_put(result, top->rows, 0, bottom);
    return result;
}

matrix mat_reshape(matrix m, slong rows, slong columns) {
    matrix result = mat_zero(rows, columns);
    slong step = (slong)n_gcd((ulong)columns, (ulong)m->columns);
    for (slong k = 0; k < rows * columns; k += step)
        add_multiple(ENTRY(result, k / columns, k % columns),
                     ENTRY(m, k / m->columns, k % m->columns), step, &ONE);
    fmpz_set(result->den, m->den);
    return result;
}

matrix mat_transpose(matrix m) {
    matrix result = mat_zero(m->columns, m->rows);
    for (slong i = 0; i < m->rows; i++)
        for (slong j = 0; j < m->columns; j++)
            if (!fmpz_is_zero(ENTRY(m, i, j)))
                fmpz_set(ENTRY(result, j, i), ENTRY(m, i, j));
    fmpz_set(result->den, m->den);
    return result;
}

matrix mat_scale(matrix m, const fmpz *num, const fmpz *den) {
    matrix result = mat_zero(m->rows, m->columns);
    for (slong i = 0; i < m->rows && m->columns > 0; i++)
        add_multiple(ENTRY(result, i, 0), ENTRY(m, i, 0), m->columns, num);
    fmpz_mul(result->den, m->den, den);
    return lowest_terms(result);
}

matrix mat_numerator(matrix m) {
    return mat_is_integral(m) ? m : mat_scale(m, m->den, integer(1));
}

matrix mat_add(matrix a, slong times, matrix b) {
    matrix sum = mat_zero(a->rows, a->columns);
    SCOPED_FMPZ(factor);
    fmpz_lcm(sum->den, a->den, b->den);
    mat_put(sum, 0, 0, a);
    fmpz_divexact(factor, sum->den, b->den);
    fmpz_mul_si(factor, factor, times);
    for (slong i = 0; i < b->rows && b->columns > 0; i++)
        add_multiple(ENTRY(sum, i, 0), ENTRY(b, i, 0), b->columns, factor);
    return lowest_terms(sum);
}

/* FLINT's product does not profit from zeros, and many factors here are nearly permutations. */
matrix mat_mul(matrix a, matrix b) {
    if (a->rows > 32 && (mat_is_identity(a) || mat_is_identity(b)))
        return mat_is_identity(a) ? b : a;
    if (a->rows > 32 && !is_sparse(a, 16) && is_sparse(b, 16)) {
        SCOPE;
        return keep(mat_transpose(mat_mul(mat_transpose(b), mat_transpose(a))));
    }
    matrix result = mat_zero(a->rows, b->columns);
    if (a->rows > 2 && !is_sparse(a, 3))
        fmpz_mat_mul(NUMERATOR(result), a->num, b->num);
    else
        for (slong i = 0; i < a->rows && b->columns > 0; i++)
            for (slong j = 0; j < a->columns; j++)
                add_multiple(ENTRY(result, i, 0), ENTRY(b, j, 0), b->columns, ENTRY(a, i, j));
    fmpz_mul(result->den, a->den, b->den);
    return lowest_terms(result);
}

static matrix solve_densely(matrix b, matrix a) {
    SCOPE;
    matrix x = mat_zero(a->rows, b->rows), left = mat_transpose(a), right = mat_transpose(b);
    bool few_rows = b->rows > 0 && 16 * b->rows <= a->rows; /* then lifting is the fastest */
    int solved = few_rows ? fmpz_mat_solve_dixon_den(NUMERATOR(x), x->den, left->num, right->num)
                          : fmpz_mat_solve(NUMERATOR(x), x->den, left->num, right->num);
    return solved ? keep(mat_scale(mat_transpose(x), a->den, b->den)) : NULL;
}

matrix mat_inverse(matrix a) {
    if (mat_is_identity(a))
        return a;
    SCOPE;
    matrix inverse = sparse_inverse(a);
    return keep(inverse ? inverse : solve_densely(mat_identity(a->rows), a));
}

matrix mat_solve(matrix b, matrix a) {
    if (fmpz_mat_is_one(a->num))
        return mat_scale(b, a->den, integer(1));
    if (b->rows < 2 * a->rows)
        return solve_densely(b, a);
    SCOPE;
    matrix inverse = mat_inverse(a);
    return inverse ? keep(mat_mul(b, inverse)) : NULL;
}

bool mat_equal(matrix a, matrix b) {
    return fmpz_equal(a->den, b->den) && fmpz_mat_equal(a->num, b->num);
}

bool mat_is_zero(matrix m) {
    return fmpz_mat_is_zero(m->num);
}

bool mat_is_identity(matrix m) {
    return m->rows == m->columns && fmpz_is_one(m->den) && fmpz_mat_is_one(m->num);
}

bool mat_is_integral(matrix m) {
    return m && fmpz_is_one(m->den);
}

slong mat_bits(matrix m) {
    slong bits = fmpz_mat_max_bits(m->num);
    return FLINT_MAX(FLINT_ABS(bits), (slong)fmpz_bits(m->den));
}

const fmpz *mat_index(matrix m) {
    const fmpz *known = sparse_index(m);
    if (known)
        return known;
    fmpz *index = integer(0);
    fmpz_mat_det(index, m->num);
    fmpz_abs(index, index);
    return index;
}

matrix mat_mod(matrix m, const fmpz *modulus) {
    matrix result = mat_zero(m->rows, m->columns);
    for (slong i = 0; i < m->rows; i++)
        for (slong j = 0; j < m->columns; j++)
            if (!fmpz_is_zero(ENTRY(m, i, j)))
                fmpz_mod(ENTRY(result, i, j), ENTRY(m, i, j), modulus);
    return result;
}

/* Most entries are residues already, and are stored as such. */
void set_residues(nmod_mat_t residues, matrix m) {
    const ulong modulus = residues->mod.n;
    for (slong i = 0; i < m->rows; i++)
        for (slong j = 0; j < m->columns; j++) {
            const fmpz *x = ENTRY(m, i, j);
            bool is_reduced = !COEFF_IS_MPZ(*x) && *x >= 0 && (ulong)*x < modulus;
            nmod_mat_entry(residues, i, j) = is_reduced ? (ulong)*x : fmpz_fdiv_ui(x, modulus);
        }
}

/* For a small modulus FLINT packs several residues into a word. */
matrix mat_mul_mod(matrix a, matrix b, const fmpz *modulus) {
    SCOPE;
    if (COEFF_IS_MPZ(*modulus) || a->rows < 8 || b->columns < 8 || is_sparse(a, 32))
        return keep(mat_mod(mat_mul(a, b), modulus));
    matrix result = mat_zero(a->rows, b->columns);
    SCOPED_NMOD_MAT(left, a->rows, a->columns, fmpz_get_ui(modulus));
    SCOPED_NMOD_MAT(right, b->rows, b->columns, fmpz_get_ui(modulus));
    SCOPED_NMOD_MAT(product, a->rows, b->columns, fmpz_get_ui(modulus));
    set_residues(left, a);
    set_residues(right, b);
    nmod_mat_mul(product, left, right);
    fmpz_mat_set_nmod_mat_unsigned(NUMERATOR(result), product);
    return keep(result);
}

slong mat_rank_mod(matrix m, ulong p) {
    SCOPED_NMOD_MAT(residues, m->rows, m->columns, p);
    set_residues(residues, m);
    return nmod_mat_rank(residues);
}
