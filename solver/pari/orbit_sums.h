/* Private to this folder: the orbits of a Galois group on tuples of roots, by van Hoeij's knapsack.
 * An orbit is a union of orbits of Frobenius over which every polynomial in the roots adds up to a
 * small integer. No resolvent is formed, so a few hundred bits of the roots are enough. */
#ifndef SOLVER_PARI_ORBIT_SUMS_H
#define SOLVER_PARI_ORBIT_SUMS_H

#include "solver/pari/root_group.h"
#include "solver/pari/unramified_roots.h"

/* A set of tuples that the Galois group permutes, by its orbits under Frobenius. */
typedef struct {
    long count, length;
    bool are_sets; /* whether the order within a tuple is forgotten */
    long *members; /* one tuple of each orbit, side by side */
    long *sizes;
    long degree; /* of the polynomials to add up */
    knapsack_method *step;
} tuple_cycles;

/* The precision that galois_orbits needs of the roots. */
long galois_orbits_bits(const unramified_roots *roots, const tuple_cycles *cycles);

/* Gives each cycle the number of its Galois orbit, from 0, and returns how many there are, or 0 if
 * the search stalls. If the degree is too low, the orbits may come out too small. */
long galois_orbits(long *orbit, const unramified_roots *roots, const tuple_cycles *cycles,
                   rng *random);

#endif
