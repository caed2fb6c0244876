/* A ring of square matrices as an algebra. */
#ifndef SOLVER_CORE_MATRIX_ALGEBRA_H
#define SOLVER_CORE_MATRIX_ALGEBRA_H

#include "solver/core/algebra.h"

/* `basis` has a matrix of this size in each row, row by row, and spans a ring with 1. The ring acts
 * on the left of rows, so the product b_i b_j has the matrix of b_j first. `result` is zero-filled.
 */
void matrix_algebra_init(algebra *result, const ratmat *basis, slong size);

#endif
