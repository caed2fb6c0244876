/* Primes P of degree one of the centre, above good primes. A lattice Y has a maximal sublattice
 * whose quotient P kills. It is in the genus of Y, and its class is that of Y plus that of P. */
#ifndef SOLVER_LATTICES_STEP_PRIMES_H
#define SOLVER_LATTICES_STEP_PRIMES_H

#include "solver/lattices/genus_groups.h"

typedef struct {
    fmpz_t prime;
    ratmat element;         /* of the image of the order; with the prime it generates P there */
    ratmat matrix;          /* of that element */
    simple_modules simples; /* at the prime, unless Y / PY is simple */
    double weight;          /* the logarithm of the index of the sublattice */
    slong component;
    ratmat generators; /* of P in the centre of that component: the prime, and one more */
} step_prime;

/* Zero-filled is empty. */
typedef struct {
    step_prime *primes;
    slong count;
    ratmat logs; /* a row for each: its class, on the generators of Cl(R) */
} step_primes;

/* The least ones whose class is not zero: as many as are wanted, and enough to generate Cl(R). */
bool step_primes_init(step_primes *result, genus_groups *groups, slong wanted, rng *random,
                      fault *error);
void step_primes_clear(step_primes *list);

/* The records `prime`, `ideal` and `multiple`. */
bool step_prime_write(certificate_writer *writer, const step_prime *step,
                      const genus_groups *groups, fault *error);
/* The maximal sublattice. */
void step_down(sublattice *result, const space *v, const sublattice *y, const step_prime *step);

#endif
