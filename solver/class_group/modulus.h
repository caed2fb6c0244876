/* The primes at which an order may lack reduced norms, as rule `modulus` of SPEC.md sees them. */
#ifndef SOLVER_CLASS_GROUP_MODULUS_H
#define SOLVER_CLASS_GROUP_MODULUS_H

#include "solver/context/order_context.h"

/* One row, increasing: the primes at which the order lacks integers of the centre, or has a
 * discriminant over them. */
bool modulus_primes(ratmat *result, order_context *context, fault *error);

/* One row: the primes in the orders of the tame columns above p. Fails with FAULT_UNDECIDED if the
 * checker could not take logarithms there. */
bool tame_primes_at(ratmat *result, order_context *context, const fmpz_t p, fault *error);

/* Adds the primes of n to a row. Fails with FAULT_UNDECIDED if one is too large for the checker's
 * logarithms; `what` names n. */
bool add_small_primes(ratmat *primes, const fmpz_t n, const char *what, fault *error);
/* Fails in the same way if a large one among a row of primes divides the order of the group. */
bool are_small_primes(const ratmat *primes, const fmpz_t size, fault *error);
/* Sorts a row, and drops what is repeated. */
void sort_primes(ratmat *primes);

#endif
