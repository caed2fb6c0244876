/* Random units of the blocks of Z_p[G], and the classes of their norms.
 *
 * A block whose centre has dimension k needs at most about k units to give all norms. With too few,
 * a class would seem not to vanish; its evidence, which is found another way, would then fail. */
#ifndef SOLVER_GROUP_RING_LOCAL_UNITS_H
#define SOLVER_GROUP_RING_LOCAL_UNITS_H

#include "solver/group_ring/group_rays.h"
#include "solver/group_ring/ring_quotient.h"

/* An element of Z[G] that is a unit of one block at one prime. */
typedef struct {
    slong prime_number, block;
    ratmat element;
} block_unit;

typedef struct {
    slong count;
    block_unit *units;
    ratmat logs; /* a row for each, which is zero outside its prime and block */
} local_units;

/* The units of Z[G], or if `definite` is not NULL of the subring whose image in that quotient is
 * central; the norm in a definite component is then the element itself. `result` is zero-filled. */
void local_units_init(local_units *result, const group_rays *rays, const ring_quotient *definite,
                      rng *random);
/* One unit of each block, all with this image in the quotient. Their logarithms leave out the
 * definite components. */
void local_units_above(local_units *result, const group_rays *rays, const ring_quotient *definite,
                       const ratmat *image, rng *random);
void local_units_clear(local_units *list);

/* The unit modulo |G| that is, in each block, the product of its units to these exponents. */
void local_units_product(ratmat *result, const local_units *list, const group_rays *rays,
                         const fmpz *exponents);

#endif
