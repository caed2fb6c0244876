/* The group ring of a finite group. */
#ifndef SOLVER_FRONT_GROUP_H
#define SOLVER_FRONT_GROUP_H

#include "solver/core/algebra.h"
#include "solver/core/finite_group.h"

/* The product g h, or h g for the opposite group, is entry g * order + h. Free with flint_free. */
slong *finite_group_table(const finite_group *group, bool opposite);

/* The group ring over a commutative ring, with w_s g as basis element g * dimension + s. */
void group_ring_init(algebra *result, const slong *table, slong order, const algebra *coefficients);

#endif
