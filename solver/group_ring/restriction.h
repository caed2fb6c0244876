/* An ideal X of Z[G] as a lattice for a subgroup H. On the cosets in a good order, its Hermite form
 * has the diagonal 1 at first and m at last, which give free summands. What is left is a lattice Y
 * of a rank r that is small if X is near to Z[G] or to m Z[G]. By Dress's induction theorem a class
 * that is not zero stays so on some hyperelementary subgroup. */
#ifndef SOLVER_GROUP_RING_RESTRICTION_H
#define SOLVER_GROUP_RING_RESTRICTION_H

#include "solver/group_ring/group_ring.h"
#include "solver/group_ring/subgroups.h"

/* The ideal modulo m, by its members or by its quotient, whichever is the smaller. */
typedef struct {
    bool is_sparse;    /* whether the first is to be used */
    ratmat spanning;   /* rows that span it over Z */
    ratmat characters; /* columns with values in Q/Z, whose common kernel in Z[G] it is */
} ideal_outline;

/* `result` is zero-filled. */
void ideal_outline_init(ideal_outline *result, const finite_group *group, const group_ideal *ideal);
void ideal_outline_clear(ideal_outline *outline);

/* It must not move. Zero-filled is valid as an output. */
typedef struct {
    numbered_subgroup part;
    integral_group_ring ring; /* Z[H] */
    slong *cosets;            /* a t for each coset H t */
    slong before, rank;       /* how many of them come before those of Y, and r */
    ratmat lattice;           /* the Hermite form of Y */
    group_ideal *ideals;      /* its r diagonal blocks, whose classes add up to that of Y */
} restriction;

void restriction_init(restriction *result, const numbered_subgroup *part,
                      const integral_group_ring *whole, const group_ideal *ideal,
                      const ideal_outline *outline, rng *random);
void restriction_clear(restriction *restricted);

#endif
