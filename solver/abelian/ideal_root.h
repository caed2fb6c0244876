/* A generator of an ideal of an abelian field, from one of its square. No class group is needed. */
#ifndef SOLVER_ABELIAN_IDEAL_ROOT_H
#define SOLVER_ABELIAN_IDEAL_ROOT_H

#include "solver/abelian/abelian_field.h"

/* Finds an integer of the field whose square is x times a product of the units, which are rows on
 * the powers of zeta. There is one if x generates the square of an ideal, the class number is odd,
 * and so is the index of those units. */
bool root_up_to_units(fmpz_poly_t result, const abelian_field *field, const fmpz_poly_t x,
                      const ratmat *units);

#endif
