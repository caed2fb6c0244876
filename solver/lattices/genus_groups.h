/* Where End(V) has no definite component, the classes in the genus of Y form the group Cl(End Y).
 * Let R be the intersection of all those rings. Then each of the groups is Cl(R) modulo the norms
 * of the units of End(Y) at the bad primes, so one class group serves every genus. */
#ifndef SOLVER_LATTICES_GENUS_GROUPS_H
#define SOLVER_LATTICES_GENUS_GROUPS_H

#include "solver/class_group/proof.h"
#include "solver/lattices/census.h"

/* A quotient of Cl(R) is the Hermite form of its relations, on the generators of that group. */
typedef struct {
    ratmat relations;
    slong classes; /* how many classes at its prime have these norms */
} norm_quotient;

/* At one bad prime. */
typedef struct {
    norm_quotient *quotients; /* the different ones */
    slong count;
    slong *of_ring; /* for each ring of endomorphisms */
} local_norms;

typedef struct {
    const genera *all; /* borrowed */
    ratmat basis;      /* of R, in C */
    algebra ring;
    order_context *context;
    class_group_proof proof;
    local_norms *at;
    certificate_writer records; /* GROUPS of SPEC.md */
} genus_groups;

/* Finds R and its context. `result` is zero-filled, and must not move. */
void genus_groups_init(genus_groups *result, const genera *all, ulong seed);
/* Finds the groups. No component of R is definite. */
bool genus_groups_find(genus_groups *groups, bool unconditional, rng *random, fault *error);
void genus_groups_clear(genus_groups *groups);

/* The quotient of Cl(R) that belongs to genus g. */
void genus_group(ratmat *result, const genus_groups *groups, slong g);
/* The sum of the orders over all genera whose local classes are visited. Fails past a cap. */
bool genus_groups_count(fmpz_t result, const genus_groups *groups, fault *error);

#endif
