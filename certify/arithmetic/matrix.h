/* Rational matrices, as values in the pool: whoever makes one fills it in, and then it does not
 * change. Vectors are rows, and a linear map acts on the right. */
#ifndef CERTIFY_ARITHMETIC_MATRIX_H
#define CERTIFY_ARITHMETIC_MATRIX_H

#include "certify/arithmetic/run.h"

typedef struct {
    fmpz_mat_t num;
    fmpz *den; /* positive, and prime to the content of num */
    slong rows, columns;
} matrix_struct;
typedef const matrix_struct *matrix;

#define ENTRY(m, i, j) fmpz_mat_entry((m)->num, i, j)
/* For filling in a matrix that has just been made. */
#define NUMERATOR(m) ((fmpz_mat_struct *)(m)->num)

fmpz *integer(slong value);
/* sum += c * v, for vectors that do not overlap. */
void add_multiple(fmpz *sum, const fmpz *v, slong length, const fmpz *c);
/* Lets m, which may be NULL, outlast the innermost SCOPE. */
matrix keep(matrix m);

matrix mat_zero(slong rows, slong columns);
matrix mat_unit(slong columns, slong j);
matrix mat_identity(slong size);
/* An integer times the identity. */
matrix mat_scalar(slong size, const fmpz *value);
matrix mat_diagonal(matrix block, slong copies);
/* Pseudo-random integers below 2^12, the same in every run; `state` starts at 1. */
matrix mat_noise(slong rows, slong columns, ulong *state);
/* Copies `part` into a place of `whole` that is still zero. */
void mat_put(matrix whole, slong row, slong column, matrix part);
/* Divides an integer matrix that has just been made, in place. */
matrix mat_finish(matrix m, const fmpz *denominator);
matrix mat_block(matrix m, slong row, slong column, slong rows, slong columns);
matrix mat_row(matrix m, slong i);
matrix mat_stack(matrix top, matrix bottom);
/* The same entries, row by row, in another shape. */
matrix mat_reshape(matrix m, slong rows, slong columns);
matrix mat_transpose(matrix m);

/* m * num / den, for a nonzero den. */
matrix mat_scale(matrix m, const fmpz *num, const fmpz *den);
matrix mat_numerator(matrix m);
/* a + times * b. */
matrix mat_add(matrix a, slong times, matrix b);
/* If one factor is the identity, this may be the other and no copy. */
matrix mat_mul(matrix a, matrix b);
/* x with x * a = b, or NULL if the square matrix a is singular. */
matrix mat_solve(matrix b, matrix a);
matrix mat_inverse(matrix a);

bool mat_equal(matrix a, matrix b);
bool mat_is_zero(matrix m);
bool mat_is_identity(matrix m);
/* False for NULL. */
bool mat_is_integral(matrix m);
slong mat_bits(matrix m);

/* For integer matrices: |det|; the residues; the rank modulo a prime. */
const fmpz *mat_index(matrix m);
matrix mat_mod(matrix m, const fmpz *modulus);
slong mat_rank_mod(matrix m, ulong p);
/* Fills in FLINT's matrix, which is zero and of the same shape. */
void set_residues(nmod_mat_t residues, matrix m);
/* The residues of a product of integer matrices. */
matrix mat_mul_mod(matrix a, matrix b, const fmpz *modulus);

#endif
