/* The product of the ray class groups of some centres of Q[G], modulo the conductor and the
 * ramified real places. Elements of a centre are polynomials in zeta. */
#ifndef SOLVER_GROUP_RING_GROUP_RAYS_H
#define SOLVER_GROUP_RING_GROUP_RAYS_H

#include "solver/decide/central_rays.h"
#include "solver/group_ring/group_ring.h"

typedef struct {
    const integral_group_ring *ring; /* borrowed */
    /* For each component; borrowed. NULL if it is left out, and it then has no columns. */
    const field_classes **classes;
    central_rays columns; /* column 0 is a trivial one of no component, so that no row is empty */
} group_rays;

/* With `cut`, the definite components have no signs. `result` is zero-filled, and may be cleared in
 * any case. */
bool group_rays_init(group_rays *result, integral_group_ring *ring, const bool *selected, bool cut,
                     fault *error);
void group_rays_clear(group_rays *rays);

/* The units of a selected component i at prime number k. */
static inline const residue_units *group_rays_units(const group_rays *rays, slong i, slong k) {
    return rays->columns.groups[i].at + k;
}

/* Lists the columns of the selected components, and returns how many there are. */
slong group_rays_list(slong *list, const group_rays *rays, const bool *selected);

#endif
