/* Private to this folder: the roots of a polynomial in an unramified extension Z_p[t]/(T), at a
 * prime whose Frobenius has a large order. All of it lives on PARI's stack. */
#ifndef SOLVER_PARI_UNRAMIFIED_ROOTS_H
#define SOLVER_PARI_UNRAMIFIED_ROOTS_H

#include "solver/pari/session.h"

typedef struct {
    long count;       /* of roots, which are numbered from 0 */
    long degree;      /* of T, which is the order of Frobenius */
    double root_bits; /* no complex root is larger than 2^root_bits */
    GEN factors;      /* the irreducible factors over Z */
    GEN prime, ring;  /* p and T */
    GEN power_sums;   /* the traces of 1, t, ..., t^(2 degree - 2) */
    long *factor;     /* the number of each root's factor, from 0 */
    long *frobenius;  /* the image of each root; the roots of a cycle are consecutive */

    GEN modulus; /* a power of p */
    GEN roots;   /* polynomials in t, right modulo that */
} unramified_roots;

/* For a monic squarefree integer polynomial. */
void unramified_roots_init(unramified_roots *result, GEN polynomial);
/* Makes the modulus at least 2^bits. */
void unramified_roots_lift(unramified_roots *roots, long bits);

/* constant + the sum of weights[k] times root number which[k], for k < length. */
GEN unramified_roots_combine(const unramified_roots *roots, long constant, const long *weights,
                             const long *which, long length);
/* The trace to Z_p of a polynomial in t, modulo the modulus. */
GEN unramified_roots_trace(const unramified_roots *roots, GEN element);

/* Room for `count` numbers on the stack, which start as zero. */
static inline long *stack_numbers(long count) {
    return zero_zv(count) + 1;
}

#endif
