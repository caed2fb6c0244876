/* Generators for the invariant factors of a finite abelian group. */
#ifndef SOLVER_PARI_SMITH_BASIS_H
#define SOLVER_PARI_SMITH_BASIS_H

#include "solver/core/ratmat.h"

/* For Z^n modulo the rows of a nonsingular matrix: a row for each invariant factor above 1,
 * smallest first. Their entries are not negative, and they use the earliest columns that can serve.
 */
void smith_basis(ratmat *result, const ratmat *relations);

#endif
