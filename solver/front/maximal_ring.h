/* `order = maximal`. It names an order only in a commutative algebra; any other has many. */
#ifndef SOLVER_FRONT_MAXIMAL_RING_H
#define SOLVER_FRONT_MAXIMAL_RING_H

#include "solver/front/presentation.h"

/* Finds a basis of the maximal order in the presentation, and sets the setting's `maximal_primes`.
 * If the algebra is not commutative it fails; see chosen_order.h. */
bool find_maximal_ring(ratmat *result, setting *s, const presentation *p, fault *error);

#endif
