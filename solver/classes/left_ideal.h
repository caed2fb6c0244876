/* Locally free left ideals of the order, and the lattices of maps between them. */
#ifndef SOLVER_CLASSES_LEFT_IDEAL_H
#define SOLVER_CLASSES_LEFT_IDEAL_H

#include "solver/classes/survey.h"
#include "solver/process/parcel.h"

/* The ideal X that an integer N and an element x generate. Zero-filled is valid as an output. */
typedef struct {
    lattice span;   /* on a reduced basis */
    fmpz_t modulus; /* N, the least positive integer in X */
    /* x and 1 / x. At the primes of N and of the walks, x alone generates X. */
    ratmat local, inverse;
} left_ideal;

void left_ideal_clear(left_ideal *x);
void left_ideal_set(left_ideal *result, const left_ideal *x);
void left_ideal_whole(left_ideal *result, const survey *all);
/* From a basis of an ideal inside the order. */
bool left_ideal_init(left_ideal *result, survey *all, const ratmat *basis, fault *error);
/* A short ideal that is isomorphic to a locally free lattice in A: it is the lattice times `map`.
 */
bool left_ideal_shorten(left_ideal *result, ratmat *map, survey *all, const ratmat *basis,
                        fault *error);
/* Makes x generate at the primes of `more` too. */
bool left_ideal_localise(left_ideal *x, survey *all, const fmpz_t more, fault *error);

/* An a that carries one ideal into the other, as an element of the order at the walks' primes. */
void left_ideal_local_map(ratmat *result, const survey *all, const left_ideal *from,
                          const ratmat *a, const left_ideal *to);
/* Whether X a lies in a left ideal. */
bool left_ideal_is_carried(const survey *all, const left_ideal *x, const ratmat *a,
                           const lattice *to);
/* A basis of m X + order * a x. For a neighbour's element and p^2 this is the neighbour of X. For
 * the x and N of a second ideal, at whose primes x generates, its class is the sum of the two. */
void left_ideal_below(ratmat *result, const survey *all, const left_ideal *x, const ratmat *a,
                      const fmpz_t m);
/* A reduced basis of the lattice of the a that carry the ideal into `to`. */
void left_ideal_maps(ratmat *result, const survey *all, const left_ideal *from, const lattice *to);
/* A short element that generates X together with N. */
void left_ideal_second_generator(ratmat *result, const survey *all, const left_ideal *x);

void parcel_put_ideal(parcel *box, const left_ideal *x);
void parcel_take_ideal(left_ideal *result, parcel *box);
/* The block IDEAL of SPEC.md. */
void left_ideal_write(certificate_writer *writer, const left_ideal *x);

#endif
