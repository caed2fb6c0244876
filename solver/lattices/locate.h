/* The listed class of a given lattice. */
#ifndef SOLVER_LATTICES_LOCATE_H
#define SOLVER_LATTICES_LOCATE_H

#include "solver/compare/comparison.h"
#include "solver/lattices/lattice_list.h"

/* The number, from 0, for any lattice in X. */
bool locate_class(slong *number, const lattice_list *list, const sublattice *y, comparer *tools,
                  fault *error);
/* The same for the span of any basis of V, with an element of C that carries the listed lattice
 * onto it. */
bool locate_with_map(slong *number, ratmat *map, const lattice_list *list, const ratmat *basis,
                     comparer *tools, fault *error);

#endif
