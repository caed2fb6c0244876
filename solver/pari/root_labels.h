/* Private to this folder: carries the numbering of the roots from one prime to another. */
#ifndef SOLVER_PARI_ROOT_LABELS_H
#define SOLVER_PARI_ROOT_LABELS_H

#include "solver/pari/root_group.h"
#include "solver/pari/unramified_roots.h"

/* Sets the group's residues, so that it acts on them as it does on `roots`. `frobenius` multiplies
 * its elements by Frobenius. False if the group is not the Galois group. */
bool label_roots(root_group *group, GEN polynomial, unramified_roots *roots, const long *frobenius,
                 rng *random);

#endif
