/* Eichler orders in a quaternion algebra over any number field. */
#ifndef SOLVER_FRONT_EICHLER_ORDER_H
#define SOLVER_FRONT_EICHLER_ORDER_H

#include "formats/base/fault.h"
#include "solver/core/given_algebra.h"
#include "solver/core/order.h"

/* Replaces the basis of a maximal order by that of an Eichler order in it. The level is the ideal
 * that the central rows of `level` generate. Fails, with line 0, unless that is integral, not zero,
 * and prime to the discriminant. */
bool eichler_order(ratmat *basis, const given_algebra *given, const ratmat *level, rng *random,
                   fault *error);

#endif
