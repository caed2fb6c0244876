/* Whether the finite groups that the letters of two lattices generate are conjugate in GL(n, Z).
 * docs/method/comparison.md has the method. */
#ifndef SOLVER_COMPARE_CONJUGACY_H
#define SOLVER_COMPARE_CONJUGACY_H

#include "solver/compare/comparison.h"
#include "solver/compare/matrix_group.h"

typedef struct {
    /* That of the closest identification of the groups, but with the evidence for all of them. If
     * they are conjugate, the map takes the one group to the other. */
    comparison closest;
    slong cases;          /* twists that were compared */
    bool is_coloured;     /* whether those were only the twists that preserve colours */
    bool has_many_twists; /* whether a search for the twists gave up */
    slong orders[2];      /* 0 for a group that was not listed */
    slong counts[2];      /* of the letters of each side */
    group_word *words[2]; /* if conjugate: each letter of a side, in the letters of the other */
} conjugacy;

/* An infinite group is FAULT_INPUT, at the line of its side. `result` is zero-filled, and may be
 * cleared in any case. */
bool decide_conjugacy(conjugacy *result, const tuple lattices[2], const long lines[2],
                      comparer *tools, fault *error);
void conjugacy_clear(conjugacy *found);

/* Whether the letters generate small finite groups that are conjugate over Q by a map other than
 * those that `compare` has ruled out: one that does not send the letters to each other in turn. */
bool has_other_identification(const tuple lattices[2], bool is_rationally_isomorphic);

#endif
