/* Invariants that need no ring of endomorphisms: characteristic polynomials, ranks of polynomials
 * in a letter, and ranks of the trace pairing. Each test that finds a difference writes the WITNESS
 * of SPEC.md, and otherwise nothing. `letter` is the one that shows it. */
#ifndef SOLVER_COMPARE_RANKS_H
#define SOLVER_COMPARE_RANKS_H

#include "solver/compare/hom.h"

/* The values at a square matrix of its characteristic polynomial's repeated irreducible factors. */
typedef struct {
    slong count;
    fmpz_poly_struct *polynomials;
    ratmat *values;
} repeated_factors;

/* `result` is zero-filled. */
void repeated_factors_init(repeated_factors *result, const ratmat *a);
void repeated_factors_clear(repeated_factors *factors);

bool characteristic_polynomials_differ(certificate_writer *witness, slong *letter, const tuple *x,
                                       const tuple *y);

/* These two take lattices with equal characteristic polynomials. The first compares ranks over Q,
 * which for one letter decides whether QX and QY are isomorphic. */
bool ranks_differ(certificate_writer *witness, slong *letter, const tuple *x, const tuple *y);
/* Finds a modulus for which the images have different sizes. */
bool ranks_differ_locally(certificate_writer *witness, slong *letter, fmpz_t modulus,
                          const tuple *x, const tuple *y);

/* Compares the pairing of Hom(X, Y) and Hom(Y, X) with those of End(X) and End(Y). With modulus 0
 * this decides whether QX and QY are isomorphic. Otherwise it decides whether X and Y are so at
 * all primes of the modulus, if those exceed the rank; if not, the modulus becomes a divisor that
 * shows it. `forward` is Hom(X, Y). */
bool compare_pairings(bool *differ, certificate_writer *witness, fmpz_t modulus, const tuple *x,
                      const tuple *y, const hom *forward, rng *random, fault *error);

/* Removes from n every prime that divides d. */
void remove_primes_of(fmpz_t n, const fmpz_t d);

#endif
