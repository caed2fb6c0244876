/* Probes: invariants of the class of a lattice Y at a prime p, which come from its maps into a
 * fixed lattice T. All lattices here have a power of p as their index in X. */
#ifndef SOLVER_LATTICES_PROBE_H
#define SOLVER_LATTICES_PROBE_H

#include "solver/lattices/sublattice.h"

/* A hash of an invariant of Y, from Hom(Y, T). With no `elements` the invariant is the sum of the
 * images of the maps. Otherwise these are rows of C that preserve T, and it is the dimension modulo
 * p of the span of the maps, each followed by each element. */
ulong probe_value(const space *v, const map_lattice *maps, const ratmat *elements,
                  const fmpz_t prime);

typedef enum {
    MATCH_ISOMORPHIC, /* `rows` is an element of C that maps Y into T with an index prime to p */
    MATCH_APART_BY_T, /* the probe with T and the elements `rows` tells them apart */
    MATCH_APART_BY_Y, /* the probe with Y and the elements `rows` does */
    MATCH_NO_PROBE    /* they are not isomorphic, but neither of those shows it */
} match;

/* Decides whether Y and T are isomorphic at p. */
match match_lattices(ratmat *rows, const space *v, const sublattice *y, const target *t,
                     const fmpz_t prime, rng *random);

#endif
