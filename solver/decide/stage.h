/* An order with its class group. The order at the root of the search is the context's; each stage
 * below has one more definite component cut down to its centre. */
#ifndef SOLVER_DECIDE_STAGE_H
#define SOLVER_DECIDE_STAGE_H

#include "solver/core/abelian_group.h"
#include "solver/decide/central_rays.h"
#include "solver/decide/local.h"
#include "solver/decide/order_units.h"

typedef struct stage stage;

struct stage {
    semilocal_order *local;   /* at the primes of N; the root borrows it */
    const central_rays *rays; /* borrowed */
    bool *cut;                /* for each component; NULL at the root */
    stage *below;             /* NULL until it is asked for */

    /* The rest is set by stage_find_classes. */
    order_units *units;         /* at each prime */
    ratmat norm_logs;           /* of those in turn */
    ratmat relations;           /* the centre's, and the signs of the cut components */
    abelian_group modulo_norms; /* by both */
    abelian_group principal;    /* the classes of principal ideals in Cl */
};

/* The root. `result` is zero-filled. */
void stage_init(stage *result, semilocal_order *local, const central_rays *rays);
/* Clears the stages below it too. */
void stage_clear(stage *st);

/* The definite component to cut next, or -1. The largest comes first: it is the likeliest to have
 * no line at all. */
slong stage_next_cut(const stage *st);
/* The elements of the order whose part in that component is central. */
stage *stage_below(stage *st);

/* Does nothing the second time. */
void stage_find_classes(stage *st);
/* The locally free class group: the ray class group of the centre modulo norms of local units. */
void stage_class_group(abelian_group *result, const stage *st);

/* The logarithms of the norms of the units at prime number k of any order that holds that of the
 * rays. */
void local_norm_logs(ratmat *result, const central_rays *rays, slong k,
                     const residue_algebra *residue, rng *random);

/* The reduced degree of component i, and the norm of a square matrix over it. */
slong stage_degree(const stage *st, slong i);
void stage_norm(ratmat *result, const stage *st, slong i, const ratmat *matrix);

#endif
