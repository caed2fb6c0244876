/* Integer matrices with a given characteristic polynomial. */
#ifndef FORMATS_INPUT_CHARPOLY_H
#define FORMATS_INPUT_CHARPOLY_H

#include "formats/statement/problem.h"

/* Gives the problem one semisimple matrix F for a monic polynomial: the rational canonical form,
 * which is the companion matrix if the polynomial is squarefree. If `norm` is not NULL the matrices
 * are F and norm/F, which must be integral, and each block is the ring that the two generate. */
void set_matrices_of_charpoly(problem *result, const fmpz_poly_t polynomial, const fmpz *norm);

#endif
