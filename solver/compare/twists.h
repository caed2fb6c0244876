/* Lattices for one finite matrix group, among which a twisted lattice is looked up. */
#ifndef SOLVER_COMPARE_TWISTS_H
#define SOLVER_COMPARE_TWISTS_H

#include "solver/compare/comparison.h"
#include "solver/compare/matrix_group.h"

typedef struct {
    tuple lattice;
    ulong fingerprint; /* equal for lattices in one genus */
} twist_member;

/* Zero-filled but for the group is empty. */
typedef struct {
    const matrix_group *group; /* borrowed */
    twist_member *members;
    slong count;
} twist_list;

void twist_list_clear(twist_list *list);
void twist_list_add(twist_list *list, const tuple *x);

/* Sets `place` to the number of a member that is isomorphic to x, and writes the records TWIST of
 * SPEC.md. If there is none it is -1, and nothing is written. Members are tried from number `first`
 * on and round again. Fails with
 * FAULT_UNDECIDED only if none is found and some comparison was undecided. */
bool twist_list_find(slong *place, certificate_writer *evidence, const twist_list *list,
                     const tuple *x, slong first, comparer *tools, fault *error);

#endif
