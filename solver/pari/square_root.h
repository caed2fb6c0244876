/* Square roots in a number field that is known by its polynomial alone. */
#ifndef SOLVER_PARI_SQUARE_ROOT_H
#define SOLVER_PARI_SQUARE_ROOT_H

#include "solver/core/ratmat.h"

/* A root of x in Z[t] / modulus, which is monic and irreducible. False if there is none. */
bool polynomial_square_root(fmpz_poly_t result, const fmpz_poly_t x, const fmpz_poly_t modulus);

#endif
