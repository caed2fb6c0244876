/* Whether some square matrices of one size generate a finite subgroup of GL(n, Z). Each function
 * returns false with a fault at the given line if they do not. */
#ifndef SOLVER_FRONT_FINITE_MATRICES_H
#define SOLVER_FRONT_FINITE_MATRICES_H

#include "formats/base/fault.h"
#include "solver/core/ratmat.h"

/* Tests only that each is integral with determinant 1 or -1. */
bool matrices_are_unimodular(const ratmat *matrices, slong count, long line, fault *error);

/* Lists no element, so the order may be any. The algebra that they span has its usual limits. */
bool matrices_generate_finite_group(const ratmat *matrices, slong count, long line, fault *error);

/* Fills in `error` and returns false. */
bool fault_infinite_group(fault *error, long line);

#endif
