/* Whether the generators of an ideal, which may have been meant as its basis, are one. */
#ifndef SOLVER_FRONT_IDEAL_SPAN_H
#define SOLVER_FRONT_IDEAL_SPAN_H

#include "formats/statement/problem.h"

/* True, with the index, if the generators are a basis of the algebra over E, and their O_E-span is
 * smaller than the ideal. False for any other problem, among them an ideal of a field or of a large
 * group. */
bool ideal_exceeds_its_basis(fmpz_t index, const problem *input);

#endif
