/* The product of the ray class groups of the centres, modulo the conductor. The columns of the
 * components stand side by side. */
#ifndef SOLVER_DECIDE_CENTRAL_RAYS_H
#define SOLVER_DECIDE_CENTRAL_RAYS_H

#include "solver/core/abelian_group.h"
#include "solver/decide/conductor.h"
#include "solver/decide/ray_group.h"

/* How much is computed of one component. */
typedef enum {
    REACH_CLASSES, /* all of its ray class group */
    REACH_LOGS,    /* the same group, but its units and generators only as far as they have logs */
    REACH_SMOOTH,  /* the quotient without the large primes in the orders of large residue fields */
    REACH_UNITS,   /* cyclotomic units and no ideal classes, for ideals with a known generator */
    REACH_NOTHING  /* no columns, which leaves a quotient of the class group */
} ray_reach;

typedef struct {
    const conductor *conductor; /* borrowed; NULL if the centres are abelian fields */
    slong count;                /* of components */
    slong prime_count;          /* of N */
    ray_reach *reach;           /* these three are for each component */
    ray_group *groups;
    slong *first; /* column */
    slong width;
    fmpz_t exponent;
    ratmat relations, class_relations; /* as for a ray_group */
    ratmat unit_logs;                  /* the units of each component in turn */
} central_rays;

/* `result` is zero-filled, and may be cleared in any case. */
bool central_rays_init(central_rays *result, const conductor *g, const ray_reach *reach,
                       fault *error);
/* The same in two steps, between which the caller fills in `groups`. One that stays zero-filled has
 * no columns. The first `padding` columns are trivial, and belong to no component. */
void central_rays_begin(central_rays *result, slong count, slong prime_count);
void central_rays_join(central_rays *rays, slong padding);
void central_rays_clear(central_rays *rays);

static inline const component *rays_component(const central_rays *rays, slong i) {
    return rays->conductor->simple->components + i;
}

/* Appends the unit vectors of the columns [first, end). */
void rays_append_columns(ratmat *rows, const central_rays *rays, slong first, slong end);
/* Writes into a row of all columns the class of an ideal of centre i. The chain generates it times
 * these powers of the generators of the class group. */
void rays_put_class(ratmat *row, const central_rays *rays, slong i, const ratmat *chain,
                    const slong *exponents);
/* The locally free class group, from the columns modulo `relations` and the norms of local units.
 */
void rays_class_group(abelian_group *result, const central_rays *rays,
                      const abelian_group *modulo_norms);

#endif
