/* The classes with their maximal sublattices, for Graphviz. */
#ifndef SOLVER_LATTICES_GRAPH_H
#define SOLVER_LATTICES_GRAPH_H

#include "solver/compare/comparison.h"
#include "solver/lattices/census.h"

/* The number of the listed class of any lattice in X. */
bool census_locate(slong *number, const census *found, const genera *all, const sublattice *y,
                   comparer *tools, fault *error);

/* Each genus is a cluster, and an arrow leads from a class to that of a maximal sublattice. The
 * arrows are those at the bad primes, and at the least other primes that connect the graph. Fails
 * past a cap. */
bool census_draw(text_buffer *text, const census *found, const genera *all, comparer *tools,
                 fault *error);

#endif
