/* Subgroups of a group that is given by its table. */
#ifndef SOLVER_GROUP_RING_SUBGROUPS_H
#define SOLVER_GROUP_RING_SUBGROUPS_H

#include "formats/base/limits.h"
#include "solver/group_ring/group_algebra.h"

enum { MOST_SUBGROUP_GENERATORS = 16 };

/* Its elements are numbered breadth first, as SPEC.md numbers those of a group. */
typedef struct {
    slong size, generator_count;
    slong generators[MOST_SUBGROUP_GENERATORS];
    short members[LIMIT_GROUP_ORDER];
    short number[LIMIT_GROUP_ORDER]; /* of each element of G, or -1 */
} numbered_subgroup;

/* Finds up to `most` subgroups with more than bound / 2 and at most `bound` elements, by a random
 * search. No two meet the classes of G alike. Returns how many there are, the largest first. */
slong random_subgroups(numbered_subgroup *list, slong most, const finite_group *group, slong bound,
                       rng *random);
/* As a group of its own, with the numbers of its members. `result` is zero-filled. */
void subgroup_as_group(finite_group *result, const numbered_subgroup *part,
                       const finite_group *group);

#endif
