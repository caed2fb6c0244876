/* LLL for a Gram matrix of modest entries, in double precision. */
#ifndef SOLVER_NUMERIC_FLOAT_FORM_H
#define SOLVER_NUMERIC_FLOAT_FORM_H

#include "solver/core/ratmat.h"

/* As basis_reduce, to which it falls back if the precision is too low. Otherwise the result is
 * reduced only up to rounding errors. */
void basis_reduce_quickly(ratmat *result, const ratmat *basis, const ratmat *form);

#endif
