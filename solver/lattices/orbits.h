/* The maximal sublattices of Y at a prime p, up to the automorphisms of Y there. Two functionals
 * are in one orbit exactly if they generate the same module over End(Y). */
#ifndef SOLVER_LATTICES_ORBITS_H
#define SOLVER_LATTICES_ORBITS_H

#include "solver/lattices/simple_modules.h"

typedef struct {
    ratmat span;   /* the Hermite form of the module that it generates */
    slong earlier; /* the one before it with a like hash, from 1, or 0 */
    ratmat functional;
} orbit;

/* For one simple module. Zero-filled is empty. */
typedef struct {
    orbit *orbits; /* each sublattice with that quotient is isomorphic at p to the kernel of one */
    slong count;
    certificate_writer records; /* CYCLIC of SPEC.md, if it is used */
} orbit_list;

/* For module j. `top` is from top_functionals, and `endomorphisms` is Hom(Y, Y), or NULL to list
 * each sublattice by itself. `result` is zero-filled, and may be cleared in any case. Fails past a
 * cap. */
bool orbit_list_init(orbit_list *result, const simple_modules *all, slong j, const sublattice *y,
                     const ratmat *top, const map_lattice *endomorphisms, rng *random,
                     fault *error);
void orbit_list_clear(orbit_list *list);

#endif
