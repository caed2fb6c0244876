/* A left ideal of Z[G] that holds an integer m prime to |G|. So it is locally free, with the basis
 * 1 at the primes of |G|. Or a lattice of maps between two such ideals, which is a left ideal of an
 * order that is Z[G] at those primes and conjugate to it at the others. */
#ifndef SOLVER_GROUP_RING_GROUP_IDEAL_H
#define SOLVER_GROUP_RING_GROUP_IDEAL_H

#include "solver/core/given_algebra.h"
#include "solver/group_ring/corner.h"
#include "solver/group_ring/group_algebra.h"

/* A left ideal I from which maps start. Both matrices have its integer k as their first row. */
typedef struct {
    ratmat generators;
    ratmat cofactors; /* they generate k / I as a right ideal */
    corner *corners;  /* of the right order of I, for each component; made on demand */
    slong corner_count;
} map_source;

void map_source_clear(map_source *source);

typedef struct {
    /* The first is a unit modulo |G|. Mostly it is m > 0, and the others are reduced modulo m. */
    ratmat generators;
    fmpz_t large_integer; /* m, if the first generator is something much smaller; otherwise 0 */
    ratmat primes;        /* one row, increasing: primes of m within a word, and all below 2^16 */
    /* No rows, or the sum of the B(a, g a) g, for the first generator a and a form B on the ideal
     * as in decide_options.trace_form. */
    ratmat pairing;
    /* Borrowed, and mostly NULL. Otherwise all generators but the first have their multipliers in
     * k / I. If they generate the left ideal J, then this is k Hom(I, J). */
    map_source *source;
} group_ideal;

void group_ideal_clear(group_ideal *ideal);

/* m. */
static inline const fmpz *group_ideal_integer(const group_ideal *ideal) {
    return fmpz_is_zero(ideal->large_integer) ? ratmat_at(&ideal->generators, 0, 0)
                                              : ideal->large_integer;
}

static inline bool group_ideal_starts_with_integer(const group_ideal *ideal) {
    return fmpz_is_zero(ideal->large_integer);
}

/* Sets `primes`, with little effort. The algebra's known primes are tried as divisors. */
void group_ideal_find_primes(group_ideal *ideal, const given_algebra *given);
/* The part of n that has none of a row of primes. */
void remove_primes(fmpz_t result, const fmpz_t n, const ratmat *primes);
/* Whether it starts with m, and all primes of m are listed. */
bool group_ideal_is_factored(const group_ideal *ideal);

/* A random multiplier for generator j, from elements with few terms within the bound. */
void group_ideal_draw_multiplier(ratmat *result, const finite_group *group,
                                 const group_ideal *ideal, slong j, slong bound, rng *random);
/* The sum of the products of the rows of `multipliers` by the generators. */
void group_ideal_member(ratmat *result, const finite_group *group, const group_ideal *ideal,
                        const ratmat *multipliers);

#endif
