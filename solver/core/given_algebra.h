/* A semisimple Q-algebra A, with what its user knows about it. Everything is borrowed, and all but
 * `ring` may be zero. */
#ifndef SOLVER_CORE_GIVEN_ALGEBRA_H
#define SOLVER_CORE_GIVEN_ALGEBRA_H

#include "solver/core/algebra.h"
#include "solver/core/finite_group.h"

typedef struct {
    const algebra *ring;

    /* For A = E[G], basis element g * coefficient_degree + s is w_s g, where w_0 = 1, w_1, ... is
     * the integral basis of E and element 0 of G is the identity. Otherwise group_order is 0. */
    slong group_order, coefficient_degree;
    const finite_group *group; /* G, as it is multiplied in A */

    const fmpz *primes; /* numbers to try as divisors before anything is factored */
    slong prime_count;
} given_algebra;

#endif
