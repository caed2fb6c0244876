/* The parts of an order context that the decision works with. As in order_context.h, each belongs
 * to the context and is found on demand, and NULL is a failure. */
#ifndef SOLVER_CONTEXT_PARTS_H
#define SOLVER_CONTEXT_PARTS_H

#include "solver/construct/matrix_forms.h"
#include "solver/context/order_context.h"
#include "solver/decide/stage.h"

/* What is known of Z[G] from its characters. It has orders and contexts of its own, so it is made
 * a layer above, by context_group_ring, which also says how to free it. */
struct integral_group_ring;
typedef struct {
    struct integral_group_ring *ring; /* NULL until it is asked for */
    void (*free_ring)(struct integral_group_ring *ring);
} group_ring_part;

group_ring_part *context_group_ring_part(order_context *context);

/* The seed with which the context was made. */
ulong context_seed(const order_context *context);
/* The seed of the decision's own random choices, which is the same for every lattice. */
uint64_t context_lattice_seed(const order_context *context);

const conductor *context_conductor(order_context *context, fault *error);
/* The order at the primes of N. In a group algebra that needs no components. */
semilocal_order *context_semilocal(order_context *context, fault *error);
/* The root of the stages whose rays have this reach in each component; NULL asks for all. */
stage *context_stage(order_context *context, const ray_reach *reach, fault *error);
/* The root for context_class_group. It has the columns of context_stage(NULL) and serves for
 * classes alone: where the units or generators of a centre are large, it keeps only their
 * logarithms. */
stage *context_class_stage(order_context *context, fault *error);
matrix_forms *context_matrix_forms(order_context *context, fault *error);

#endif
