#include "formats/input/charpoly.h"

#include "formats/base/scoped.h"
#include "formats/input/expression_parser.h"

/* Multiplication by x on the columns 1, x, x^2, ... modulo f. */
static void companion_matrix(fmpz_mat_t result, const fmpz_poly_t f) {
    const slong degree = fmpz_poly_degree(f);
    for (slong i = 0; i < degree; i++) {
        if (i > 0)
            fmpz_one(fmpz_mat_entry(result, i, i - 1));
        fmpz_neg(fmpz_mat_entry(result, i, degree - 1), f->coeffs + i);
    }
}

/* Columns that span a multiple of Z[x, y], on the powers of x, where y is `second` / `denominator`.
 * As xy is an integer and both are integral, the powers of each below the degree span that ring. */
static void span_of_powers(fmpz_mat_t result, const fmpz_mat_t second, const fmpz_t denominator) {
    const slong degree = fmpz_mat_nrows(second);
    SCOPED_MAT(rows, 2 * degree, degree);
    SCOPED_MAT(power, degree, 1);
    SCOPED_MAT(next, degree, 1);
    fmpz *const scale = fmpz_mat_entry(power, 0, 0);
    fmpz_pow_ui(scale, denominator, (ulong)degree);
    for (slong k = 0; k < degree; k++)
        fmpz_set(fmpz_mat_entry(rows, k, k), scale);
    for (slong k = 0; k < degree; k++) {
        fmpz_mat_mul(next, second, power);
        fmpz_mat_scalar_divexact_fmpz(power, next, denominator);
        for (slong i = 0; i < degree; i++)
            fmpz_set(fmpz_mat_entry(rows, degree + k, i), fmpz_mat_entry(power, i, 0));
    }
    SCOPED_MAT(form, 2 * degree, degree);
    fmpz_mat_hnf(form, rows);
    for (slong k = 0; k < degree; k++)
        for (slong i = 0; i < degree; i++)
            fmpz_set(fmpz_mat_entry(result, i, k), fmpz_mat_entry(form, k, i));
}

/* Replaces the companion matrix F, and sets norm/F, on a basis of the ring of the two. */
static void adjoin_dual(fmpz_mat_t matrix, fmpz_mat_t dual, const fmpz_t norm) {
    const slong degree = fmpz_mat_nrows(matrix);
    SCOPED_FMPZ(denominator);
    SCOPED_MAT(basis, degree, degree);
    SCOPED_MAT(images, degree, degree);
    fmpz_mat_inv(dual, denominator, matrix);
    fmpz_mat_scalar_mul_fmpz(dual, dual, norm);
    span_of_powers(basis, dual, denominator);
    fmpz_mat_mul(images, matrix, basis);
    fmpz_mat_solve(matrix, denominator, basis, images);
    fmpz_mat_scalar_divexact_fmpz(matrix, matrix, denominator);
    fmpz_mat_inv(dual, denominator, matrix);
    fmpz_mat_scalar_mul_fmpz(dual, dual, norm);
    fmpz_mat_scalar_divexact_fmpz(dual, dual, denominator);
}

/* Writes the rows of a block-diagonal matrix that hold the block. */
static void put_block(expression_matrix *result, slong start, const fmpz_mat_t block) {
    const fmpz zero = 0;
    const slong size = fmpz_mat_nrows(block);
    for (slong i = 0; i < size; i++)
        for (slong j = -start; j < result->columns - start; j++)
            expression_set_integer(result->entries + (start + i) * result->columns + start + j,
                                   j >= 0 && j < size ? fmpz_mat_entry(block, i, j) : &zero);
}

void set_matrices_of_charpoly(problem *result, const fmpz_poly_t polynomial, const fmpz *norm) {
    const slong size = fmpz_poly_degree(polynomial);
    while (result->matrix_count < (norm == NULL ? 1 : 2))
        *ARRAY_PUSH(result->matrices, result->matrix_count) =
            (expression_matrix){NEW_ARRAY(expression, size * size), size, size};
    SCOPED_POLY(fmpz_poly, rest);
    SCOPED_POLY(fmpz_poly, repeated);
    SCOPED_POLY(fmpz_poly, radical);
    for (fmpz_poly_set(rest, polynomial); fmpz_poly_degree(rest) > 0;
         fmpz_poly_swap(rest, repeated)) {
        fmpz_poly_derivative(repeated, rest);
        fmpz_poly_gcd(repeated, rest, repeated);
        fmpz_poly_div(radical, rest, repeated);
        const slong degree = fmpz_poly_degree(radical), start = size - fmpz_poly_degree(rest);
        SCOPED_MAT(block, degree, degree);
        companion_matrix(block, radical);
        if (norm != NULL) {
            SCOPED_MAT(dual, degree, degree);
            adjoin_dual(block, dual, norm);
            put_block(result->matrices + 1, start, dual);
        }
        put_block(result->matrices, start, block);
    }
    result->generator_count = result->matrix_count;
    result->lattice = LATTICE_ACTION;
}
