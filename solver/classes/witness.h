/* The search for a neighbour of the order that is not free. There is none exactly if every stably
 * free lattice is free. */
#ifndef SOLVER_CLASSES_WITNESS_H
#define SOLVER_CLASSES_WITNESS_H

#include "solver/classes/fibre.h"

typedef struct {
    /* With p^2 the element generates such a neighbour. It has no rows if there is none. */
    slong p;
    ratmat element;
    certificate_writer records; /* for that neighbour: those of the verdict `fails` */
} witness;

static inline bool witness_is_found(const witness *w) {
    return ratmat_rows(&w->element) > 0;
}

/* `principal` gets the order as its one class. If no witness is found, its moves prove that. Both
 * results are zero-filled, and may be cleared in any case. */
bool witness_search(witness *result, fibre *principal, survey *all, fault *error);
void witness_clear(witness *w);

#endif
