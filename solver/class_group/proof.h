/* The records that prove the class group of an order: a ray class group of the centre, and the
 * local units by whose reduced norms it is divided. */
#ifndef SOLVER_CLASS_GROUP_PROOF_H
#define SOLVER_CLASS_GROUP_PROOF_H

#include "solver/class_group/rays.h"
#include "solver/core/action.h"
#include "solver/decide/local.h"

/* It must not move. */
typedef struct {
    order_context *context; /* borrowed */
    ray_proof rays;
    semilocal_order *local;     /* at the primes of `rays` and of the conductor */
    semilocal_order own_local;  /* that, unless the context's serves */
    const abelian_group *group; /* context_class_group */
    ratmat invariants;          /* one row */
    fmpz_t order;
    certificate_writer records; /* GROUP, with its own COMPONENTs */
} class_group_proof;

/* As ray_proof_init. Whether it assumes GRH is in result->rays.under_grh. */
bool class_group_proof_init(class_group_proof *result, order_context *context, bool unconditional,
                            fault *error);
void class_group_proof_clear(class_group_proof *proof);

/* Appends PLACE for a lattice, and sets its class as class_of_lattice does. Fails with FAULT_INPUT,
 * and writes nothing, if it is not locally free. */
bool place_write(certificate_writer *writer, ratmat *class, class_group_proof *proof,
                 const action *x, fault *error);

#endif
