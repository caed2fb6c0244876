/* The group of a polynomial that is Galois itself. Its roots are too many for the search of
 * root_group_init, and the automorphisms of its field give the same. */
#ifndef SOLVER_FRONT_REGULAR_ROOTS_H
#define SOLVER_FRONT_REGULAR_ROOTS_H

#include "solver/pari/root_group.h"

/* As root_group_init. False, with nothing set, if the polynomial is small or not seen to be Galois.
 */
bool regular_root_group(root_group *result, const fmpz_poly_t polynomial, const fmpz *known,
                        slong known_count);

#endif
