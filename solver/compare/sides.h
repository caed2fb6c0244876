/* The two problems of a comparison, as lattices for the same letters. */
#ifndef SOLVER_COMPARE_SIDES_H
#define SOLVER_COMPARE_SIDES_H

#include "formats/statement/comparison.h"
#include "solver/compare/tuple.h"
#include "solver/front/two_settings.h"

typedef struct {
    const question *asked; /* borrowed */
    bool has_two_fields;
    problem inputs[2]; /* shallow copies, which know the primes of both */
    fmpz *primes;
    setting settings[2]; /* unless the problem is an `algebra` */
    bool are_typed;      /* whether the letters are the typed matrices, */
    tuple typed[2];      /* which are then here, transposed */
} sides;

/* Fails with FAULT_INPUT if the problems do not fit together. `result` is zero-filled, must not
 * move, and may be cleared in any case. */
bool sides_init(sides *result, const question *asked, fault *error);
void sides_clear(sides *s);

/* X is the first lattice, and Y that of side `target`, which is 0 or 1. Unless `images` is NULL
 * they are in fields, and generator k of Y's group acts on X as element images[k] of X's group. */
void sides_tuples(tuple *x, tuple *y, const sides *s, slong target, const slong *images);

/* Whether the problems are of kinds that can be compared up to automorphisms. */
bool sides_may_be_groups(const sides *s);
/* For those: X and Y, each with the generators of its own group as letters. */
void sides_groups(tuple_pair *result, const sides *s);
/* The line that gives the group of a side. */
long sides_line(const sides *s, slong side);

/* A few short vectors that generate QX. `result` is zero-filled. */
void short_generators(ratmat *result, const tuple *x, rng *random);
/* An isomorphism from X to Y as a person reads it, by such vectors unless the letters are typed.
 * Free it with flint_free. */
char *sides_describe_map(const sides *s, const ratmat *map, const ratmat *generators);
/* The records SIDES of SPEC.md. */
void sides_write(certificate_writer *writer, const sides *s);

#endif
