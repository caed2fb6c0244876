/* The integers of a splitting field: the ring of the roots, enlarged at the few primes where it is
 * not maximal. The radical J at such a prime p is stable under G, which permutes the primes above
 * p. So the ring is maximal at all of them or at none, and then the inverse of J is a larger ring.
 */
#ifndef SOLVER_FRONT_ROOT_INTEGERS_H
#define SOLVER_FRONT_ROOT_INTEGERS_H

#include "solver/front/root_lattice.h"

/* Makes the lattice O_L. */
void find_root_integers(root_lattice *l, rng *random);

/* For O_L and its trace form. Two rows for each wild prime of the field in turn: an a with a J in
 * p O_L, and a b in J for which a b / p is not in J. */
void find_wild_witnesses(ratmat *result, root_lattice *l, const ratmat *trace_form, rng *random);
/* Elements whose conjugates span O_L modulo each of the field's primes. */
void find_module_generators(ratmat *result, root_lattice *l, rng *random);

/* A basis of the square root of the inverse different, given one of that. False if there is none.
 */
bool halve_inverse_different(ratmat *basis, root_lattice *l, const ratmat *trace_form, rng *random);

#endif
