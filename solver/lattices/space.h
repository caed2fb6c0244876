/* The rational module V = QX, with the two rings that act on it: the image of the order, and the
 * algebra C of all that commutes with it. X is Z^m, matrices multiply rows on the right, and a
 * *list* of matrices has one in each row, as in compare/tuple.h. */
#ifndef SOLVER_LATTICES_SPACE_H
#define SOLVER_LATTICES_SPACE_H

#include "solver/compare/hom.h"
#include "solver/core/given_algebra.h"
#include "solver/core/order.h"

typedef struct {
    slong size; /* m */

    ratmat image; /* a list that is a basis of the image of the order */
    tuple acting; /* the same matrices */
    algebra ring; /* on that basis, acting on the left */
    order whole;  /* the span of that basis */

    hom maps;          /* its basis is that of End(X), and of C */
    algebra commutant; /* C, in which the product is that of the matrices */

    fmpz_t dual_exponent; /* of the dual of the image for the trace form, modulo the image */
    ratmat primes;        /* one row: those of the discriminant of the image, increasing */
    ratmat bad_primes;    /* those whose square divides it; at any other the image is maximal */
    fmpz *known;          /* the primes again, and the user's */
    slong known_count;
} space;

/* `matrices` is a list that spans a semisimple ring over Z, and `known` has numbers to try as
 * divisors. `result` is zero-filled, must not move, and may be cleared in any case. */
bool space_init(space *result, const ratmat *matrices, const fmpz *known, slong known_count,
                rng *random, fault *error);
void space_clear(space *v);

/* Reduces the basis of an order in C, and makes the order an algebra on it. `result` is
 * zero-filled.
 */
void space_subring(algebra *result, ratmat *basis, const space *v);
/* An algebra inside C, with the primes that are known. It borrows from both. */
given_algebra space_algebra(const space *v, const algebra *ring);
bool space_is_bad_prime(const space *v, ulong prime);

/* The records IMAGE of SPEC.md. */
void space_write(certificate_writer *writer, const space *v);

#endif
