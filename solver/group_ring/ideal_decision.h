/* Whether an ideal of a large integral group ring is principal. */
#ifndef SOLVER_GROUP_RING_IDEAL_DECISION_H
#define SOLVER_GROUP_RING_IDEAL_DECISION_H

#include "solver/context/decide.h"
#include "solver/group_ring/restriction.h"
#include "solver/group_ring/ring_quotient.h"

/* It must not move. */
typedef struct {
    bool decided; /* false leaves the ideal to the general method, and nothing else is set */
    /* For OUTCOME_FREE only its outcome and rank are set. Otherwise it is the decision on `basis`
     * in `quotient`, with what is known of the class in Z[G] itself. */
    decision found;
    restriction restricted; /* if its rank is not 0, the quotient is one of its ring */
    ring_quotient quotient;
    ratmat basis;
    ratmat right_order; /* for maps: a basis of the order in `quotient` that the decision is over */

    /* OUTCOME_FREE: a generator, its inverse, and the multipliers that give it from the generators
     * of the ideal. */
    ratmat generator, inverse, multipliers;
} ideal_decision;

/* `result` is zero-filled, and may be cleared in any case. It does not depend on the ideals that
 * came before. */
bool decide_group_ideal(ideal_decision *result, integral_group_ring *ring, const group_ideal *ideal,
                        fault *error);
/* The same for an ideal that is known to be stably free, and is suspected in one definite
 * component. */
bool decide_stably_free_ideal(ideal_decision *result, integral_group_ring *ring,
                              const group_ideal *ideal, slong focus, fault *error);
/* Only refutes, with OUTCOME_CLASS. It decides nothing if the class vanishes. */
bool decide_class_of_ideal(ideal_decision *result, integral_group_ring *ring,
                           const group_ideal *ideal, fault *error);
/* For an ideal with a source. It decides nothing unless the class vanishes. */
bool decide_group_maps(ideal_decision *result, integral_group_ring *ring, const group_ideal *maps,
                       fault *error);
void ideal_decision_clear(ideal_decision *d);

/* For an ideal that is not free: the records of rules `subgroup` and `residue`.
 */
void ideal_decision_write_quotient(certificate_writer *writer, const ideal_decision *d,
                                   slong group_order);

#endif
