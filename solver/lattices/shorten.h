/* Small matrices for a lattice. */
#ifndef SOLVER_LATTICES_SHORTEN_H
#define SOLVER_LATTICES_SHORTEN_H

#include "solver/compare/tuple.h"

/* As `straighten`, but it also takes the long shears that matrices with large entries and small
 * eigenvalues need, such as [0, d; 1, 0] for a large d > 0. */
void shorten_matrices(tuple *x, ratmat *basis);

#endif
