/* The classes in all genera from their class groups. Each class is reached from the first lattice
 * of its genus by steps at small primes, with the least index that those allow. */
#ifndef SOLVER_LATTICES_STEPPED_H
#define SOLVER_LATTICES_STEPPED_H

#include "solver/lattices/genus_groups.h"

/* `groups` has been initialised, and no more. `result` is zero-filled, and may be cleared in any
 * case. */
bool census_by_steps(census *result, genus_groups *groups, const census_settings *settings,
                     rng *random, fault *error);

/* The `element` of the listed lattice in genus g that has this class, a row on the generators of
 * Cl(R). */
slong genus_element(const genus_groups *groups, slong g, const ratmat *log);

#endif
