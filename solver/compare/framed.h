/* Two lattices over a large Z[G], of which at least one is locally free, by the method of
 * characters. Frames make them sums of a free module and of ideals I and J. The isomorphisms from I
 * to J are the generators of Hom(I, J), which is a left ideal of the right order of I. */
#ifndef SOLVER_COMPARE_FRAMED_H
#define SOLVER_COMPARE_FRAMED_H

#include "solver/compare/comparison.h"
#include "solver/compare/sides.h"

/* Sets `decided`. If that is false, the lattices are left to compare_lattices, and `result` stays
 * zero-filled. Otherwise its evidence is FRAMED, SHIFTED or UNFRAMED of SPEC.md. */
bool compare_framed(bool *decided, comparison *result, const sides *given, comparer *tools,
                    fault *error);

#endif
