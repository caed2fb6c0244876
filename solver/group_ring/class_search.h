/* The search for components of Q[G] in which the class of a sum of ideals is not zero. */
#ifndef SOLVER_GROUP_RING_CLASS_SEARCH_H
#define SOLVER_GROUP_RING_CLASS_SEARCH_H

#include "solver/group_ring/ideal_norms.h"
#include "solver/group_ring/ring_classes.h"

typedef struct {
    integral_group_ring *ring; /* these two are borrowed */
    rng *random;
    ideal_norms *norms; /* of each ideal */
    slong ideal_count;
    slong *level, level_count; /* as from quotient_levels */
    bool *none;                /* the empty selection */

    /* Of the last test: whether the class is not zero, and if so a few components that show it. */
    bool shows;
    bool *support;
    /* Whether it was a test of all components, which leaves these two. */
    bool whole;
    ring_classes tested;
    ratmat class;
} class_search;

/* `result` is zero-filled. */
void class_search_init(class_search *result, integral_group_ring *ring, const group_ideal *ideals,
                       slong count, rng *random);
void class_search_clear(class_search *search);

/* Finds the class in every centre, and tests nothing more. */
bool class_search_resolve(class_search *search, fault *error);
/* Tests the components that need no class group of a field above this degree. */
bool class_search_run(class_search *search, slong degree, fault *error);
/* After a test of some components: finds the class in all of them, and so sets `whole`, if that is
 * cheap. */
void class_search_widen(class_search *search);

#endif
