#include "solver/front/finite_matrices.h"

#include "solver/core/progress.h"
#include "solver/front/matrix_words.h"

bool matrices_are_unimodular(const ratmat *matrices, slong count, long line, fault *error) {
    SCOPED_FMPZ(determinant);
    for (slong k = 0; k < count; k++) {
        if (!ratmat_is_integral(matrices + k))
            return fault_set(error, FAULT_INPUT, line,
                             "matrix %ld is not in GL(n, Z): its entries must be integers", k + 1);
        fmpz_mat_det(determinant, matrices[k].num);
        if (!fmpz_is_pm1(determinant))
            return fault_set(error, FAULT_INPUT, line,
                             "matrix %ld is not in GL(n, Z): its determinant must be 1 or -1",
                             k + 1);
    }
    return true;
}

bool fault_infinite_group(fault *error, long line) {
    return fault_set(error, FAULT_INPUT, line,
                     "the matrices generate an infinite group, and a finite one is needed; "
                     "'algebra' takes any matrices, each in its turn");
}

/* Tr(a / b) for the words a and b. */
static void trace_form(ratmat *result, const ratmat *words, slong size) {
    SCOPED(ratmat, duals);
    SCOPED(ratmat, word);
    ratmat_zero(duals, ratmat_rows(words), size * size);
    for (slong i = 0; i < ratmat_rows(words); i++) {
        ratmat_row(word, words, i);
        ratmat_reshape(word, word, size);
        MUST(ratmat_invert(word, word));
        ratmat_transpose(word, word);
        ratmat_reshape(word, word, size * size);
        ratmat_put(duals, i, 0, word);
    }
    ratmat_transpose(duals, duals);
    ratmat_mul(result, words, duals);
}

/* By the signs of the leading minors, which elimination without fractions gives as its pivots. */
static bool is_positive_definite(const ratmat *form) {
    const slong size = ratmat_rows(form);
    SCOPED_MAT(reduced, size, size);
    SCOPED_FMPZ(last);
    SCOPED_ARRAY(slong, order, size);
    fmpz_mat_transpose(reduced, form->num);
    for (slong i = 0; i < size; i++)
        order[i] = i;
    if (!fmpz_mat_equal(reduced, form->num) ||
        fmpz_mat_fflu(reduced, last, order, form->num, 1) < size)
        return false;
    for (slong i = 0; i < size; i++)
        if (order[i] != i || fmpz_sgn(fmpz_mat_entry(reduced, i, i)) <= 0)
            return false;
    return true;
}

/* For a finite group, Tr(a / b) extends to an invariant positive definite form on the algebra.
 * Conversely a group of isometries of such a form that preserves a lattice is finite. */
bool matrices_generate_finite_group(const ratmat *matrices, slong count, long line, fault *error) {
    SCOPED(matrix_words, basis);
    SCOPED(ratmat, form);
    SCOPED(ratmat, moved);
    if (!matrices_are_unimodular(matrices, count, line, error) ||
        !matrix_words_init(basis, matrices, count, line, error))
        return false;
    trace_form(form, &basis->words, ratmat_rows(matrices));
    for (slong k = 0; k < count; k++) {
        ratmat_mul(moved, basis->times + k, form);
        ratmat_transpose(moved, moved);
        ratmat_mul(moved, basis->times + k, moved);
        if (!ratmat_equal(moved, form))
            return fault_infinite_group(error, line);
    }
    return is_positive_definite(form) || fault_infinite_group(error, line);
}
