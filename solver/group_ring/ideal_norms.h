/* The reduced norm of an ideal of Z[G]: in each centre, the ideal that the norms of its members
 * generate. Random members give it. Too few would give too small an ideal, and no wrong verdict:
 * every generator is multiplied back, and evidence is found another way. */
#ifndef SOLVER_GROUP_RING_IDEAL_NORMS_H
#define SOLVER_GROUP_RING_IDEAL_NORMS_H

#include "solver/group_ring/group_rays.h"
#include "solver/group_ring/norms.h"

typedef struct {
    slong count;
    abelian_ideal *ideals;
    /* For the components that have been resolved, as from abelian_ideal_reduce. */
    central_value generators;
    slong **exponents; /* NULL before that */
} ideal_norms;

/* `result` is zero-filled. */
void ideal_norms_init(ideal_norms *result, const integral_group_ring *ring,
                      const group_ideal *ideal, rng *random);
void ideal_norms_clear(ideal_norms *norms);

/* Whether the norm in component i is not 1. */
bool ideal_norms_are_proper(const ideal_norms *norms, slong i);
/* Finds the class in component i, unless it is known. */
bool ideal_norms_resolve(ideal_norms *norms, integral_group_ring *ring, slong i, rng *random,
                         fault *error);
/* The class on the columns, whose components all have generators. */
void ideal_norms_log(ratmat *result, const ideal_norms *norms, const group_rays *rays);

#endif
