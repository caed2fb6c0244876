/* The congruences under which x + y u, in a cyclic form of D, is 1 modulo g M. Ideals are given by
 * Z-bases. Every prime of g, and every prime at which O_K is not in M, divides `modulus`. The
 * letters are those of step 2 in docs/method/indefinite.md. */
#ifndef SOLVER_SKEW_LEVEL_H
#define SOLVER_SKEW_LEVEL_H

#include "solver/skew/cyclic_form.h"
#include "solver/skew/lifting.h"
#include "solver/skew/sampler.h"

typedef struct {
    ratmat twisted;  /* inside D: the largest ideal Y of K with Y u in g M */
    lattice modulus; /* m, the integral ideal nr(u) N(Y) of F */
    lattice step;    /* an ideal a of F with m in a, a^2 in m, and a O_K in g M */
    ratmat primes;   /* those of m that do not divide g, one below the other */
    fmpz period;     /* the least positive integer in m */
} level;

/* Fails if m cannot be factored. `result` is zero-filled, and may be cleared in any case. */
bool level_init(level *result, const lifting_problem *task, const cyclic_form *form, fault *error);
void level_clear(level *l);

/* A reduced coset of elements s of L, congruent to the start modulo g L, for which nr(s) divided by
 * the wanted norm is 1 modulo m. Fails only if the task breaks its conditions. */
bool level_coset(sampler *result, const level *l, const lifting_problem *task, rng *random,
                 fault *error);

/* nr(s) divided by the wanted norm: an integer of the centre if s lies in L. */
void excess_norm(ratmat *result, const lifting_problem *task, const ratmat *s);
/* All products of elements of the centre by rows of D. */
void central_multiples(ratmat *result, const component *d, const ratmat *central,
                       const ratmat *rows);
/* A basis of the product of an ideal of the centre and a lattice in D. */
void ideal_times(ratmat *result, const component *d, const ratmat *ideal, const lattice *module);

#endif
