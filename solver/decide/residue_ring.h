/* The integers of a centre modulo a power of a prime. Elements are rows: on an integral basis, or
 * for an abelian field that has none, on the powers of zeta. A lattice is given by its Hermite
 * form, which holds that prime power times every row. */
#ifndef SOLVER_DECIDE_RESIDUE_RING_H
#define SOLVER_DECIDE_RESIDUE_RING_H

#include "solver/abelian/abelian_field.h"
#include "solver/core/algebra.h"

typedef struct {
    const algebra *integers;      /* borrowed; one of these two is NULL */
    const abelian_field *abelian; /* borrowed */
    fmpz_t prime, prime_power;
    ratmat one;
    ratmat span; /* for an abelian field: rows that span its integers */
} residue_ring;

/* `result` is zero-filled. */
void residue_ring_init(residue_ring *result, const algebra *integers, const fmpz_t prime,
                       const fmpz_t prime_power);
/* The prime power is at most the largest order of a group. */
void residue_ring_init_abelian(residue_ring *result, const abelian_field *field, ulong prime,
                               ulong prime_power);
void residue_ring_copy(residue_ring *result, const residue_ring *ring);
void residue_ring_clear(residue_ring *ring);

/* Multiplies x by one row of ys. Both are reduced, and so is the result. */
void residue_ring_mul(ratmat *x, const residue_ring *ring, const ratmat *ys, slong row);
/* Multiplies x by a power of each of `count` rows, from row `first` on. All are reduced, and no
 * exponent is negative. */
void residue_ring_mul_powers(ratmat *x, const residue_ring *ring, const ratmat *rows, slong first,
                             const fmpz *exponents, slong count);
/* For any x whose denominator is prime to p. */
void residue_ring_pow(ratmat *result, const residue_ring *ring, const ratmat *x,
                      const fmpz_t exponent);

/* I^power plus the lattice `modulus`, which may be NULL, for the ideal I of p and some rows. */
void residue_ring_ideal(ratmat *result, const residue_ring *ring, const ratmat *generators,
                        slong power, const ratmat *modulus);

#endif
