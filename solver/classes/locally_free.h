/* Cancellation for all locally free lattices: whether each stable class holds one class of ideals.
 *
 * That depends only on the image of the stable class in the class group of the order's image in its
 * definite components, and there only modulo doubles. So a few stable classes settle it. */
#ifndef SOLVER_CLASSES_LOCALLY_FREE_H
#define SOLVER_CLASSES_LOCALLY_FREE_H

#include "solver/classes/witness.h"

typedef struct {
    /* If it fails: two ideals that are stably isomorphic and not isomorphic, each by an integer and
     * an element. They are neighbours at p, which is 0 if it holds. */
    slong p;
    fmpz moduli[2];
    ratmat elements[2];
    /* If it holds: how many stable classes were tried, and whether that these suffice needs GRH. */
    slong stable_classes;
    bool under_grh;
    certificate_writer records; /* those of the verdict `fails`, or else the block ALONE */
} locally_free_cancellation;

/* `result` is zero-filled, and may be cleared in any case. */
bool decide_locally_free_cancellation(locally_free_cancellation *result, survey *all, fault *error);
void locally_free_cancellation_clear(locally_free_cancellation *found);

#endif
