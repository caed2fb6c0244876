/* Two locally free lattices of rank one over a large Z[G], by the method of characters. Their
 * frames make them ideals I and J. If I is two-sided, as it is for a free lattice, a Swan module or
 * an abelian group, then Hom(I, J) is a left ideal of Z[G], and its generators are the
 * isomorphisms. */
#ifndef SOLVER_COMPARE_FRAMED_H
#define SOLVER_COMPARE_FRAMED_H

#include "solver/compare/comparison.h"
#include "solver/compare/sides.h"

/* Sets `decided`. If that is false, the lattices are left to compare_lattices, and `result` stays
 * zero-filled. Otherwise its evidence is FRAMED of SPEC.md. */
bool compare_framed(bool *decided, comparison *result, const sides *given, comparer *tools,
                    fault *error);

#endif
