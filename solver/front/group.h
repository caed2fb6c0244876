/* The group ring of a finite group. */
#ifndef SOLVER_FRONT_GROUP_H
#define SOLVER_FRONT_GROUP_H

#include "solver/core/algebra.h"
#include "solver/core/finite_group.h"

/* The group ring over a commutative ring, with w_s g as basis element g * dimension + s. */
void group_ring_init(algebra *result, const slong *table, slong order, const algebra *coefficients);

#endif
