/* What is known of one integral group ring, for all of its ideals. Each part is computed when it is
 * first asked for, from a random stream of its own. */
#ifndef SOLVER_GROUP_RING_GROUP_RING_H
#define SOLVER_GROUP_RING_GROUP_RING_H

#include "solver/decide/abelian_residues.h"
#include "solver/group_ring/corner.h"
#include "solver/group_ring/field_classes.h"
#include "solver/group_ring/group_ideal.h"

enum { MOST_GROUP_PRIMES = 5 }; /* of an order below 30030 */

/* A prime of |G|. */
typedef struct {
    ulong prime, power; /* p, and its power in |G| */
    slong *block;       /* of each component, as from rational_blocks */
    slong block_count;
    residue_units *units; /* for the first component with each field and degree */
} group_prime;

/* It must not move. */
typedef struct integral_group_ring {
    ulong seed;
    finite_group group;
    character_table table;
    group_prime primes[MOST_GROUP_PRIMES];
    slong prime_count;
    field_classes *classes; /* for each field */
    corner *corners;        /* for each component */
} integral_group_ring;

/* Copies the table of the group. `result` is zero-filled. */
void integral_group_ring_init(integral_group_ring *result, const finite_group *group, ulong seed);
void integral_group_ring_clear(integral_group_ring *ring);

/* Whether the order of the context is Z[G], on the basis G. */
bool context_is_group_ring(const order_context *context);
/* For such a context: what it knows of Z[G]. That belongs to it, and lasts as long. */
integral_group_ring *context_group_ring(order_context *context);

/* The parts for component i, and prime number k. NULL is a failure. */
const residue_units *group_ring_units(integral_group_ring *ring, slong i, slong k, fault *error);
field_classes *group_ring_classes(integral_group_ring *ring, slong i, fault *error);
/* That of the order over which the ideal is one. */
const corner *group_ring_corner(integral_group_ring *ring, const group_ideal *ideal, slong i);

/* The idempotent of the marked blocks at a prime, modulo that prime. */
void blocks_idempotent(ratmat *result, const integral_group_ring *ring, const group_prime *at,
                       const bool *marked);

#endif
