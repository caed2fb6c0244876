/* A chain of subgroups of the locally free class group, with an ideal for each step. */
#ifndef SOLVER_CLASSES_STABLE_CLASSES_H
#define SOLVER_CLASSES_STABLE_CLASSES_H

#include "solver/classes/projection.h"

/* One link of a chain of subgroups: its ideal has this order modulo those before it. */
typedef struct {
    left_ideal ideal;
    ratmat class; /* as class_of_lattice gives it */
    slong length;
    certificate_writer sums; /* those of a list that go along it */
} cycle;

/* Zero-filled is the trivial group. */
typedef struct {
    cycle *cycles;
    slong count;
    fmpz_t modulus; /* the product of their N, at whose primes each x generates */
} cycle_chain;

/* Ideals of the order whose classes generate a class group modulo the multiples of `exponent`. The
 * group is that of the order if `image` is NULL, and otherwise that of the image.
 * The quotient is of modest order. `result` is zero-filled, and may be cleared in any
 * case. */
bool cycle_chain_init(cycle_chain *result, survey *all, const ring_quotient *image,
                      const abelian_group *group, const fmpz_t exponent, fault *error);
void cycle_chain_clear(cycle_chain *chain);

/* class_of_lattice, for a lattice in A. */
bool class_of_ideal(ratmat *result, const survey *all, const ratmat *basis, fault *error);

#endif
