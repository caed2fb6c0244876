/* The classes with their maximal sublattices, for Graphviz. */
#ifndef SOLVER_LATTICES_GRAPH_H
#define SOLVER_LATTICES_GRAPH_H

#include "solver/lattices/locate.h"

/* Each genus is a cluster, and an arrow leads from a class to that of a maximal sublattice. The
 * arrows are those at the bad primes, and at the least other primes that connect the graph. One
 * class is filled. Fails past a cap. */
bool draw_classes(text_buffer *text, const lattice_list *list, slong filled, comparer *tools,
                  fault *error);

#endif
