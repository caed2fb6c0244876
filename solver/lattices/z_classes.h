/* The Z-classes of a finite matrix group: the orbits of its automorphisms on the classes of the
 * lattices in its rational module. They are the conjugacy classes in GL(n, Z) of the subgroups that
 * are conjugate to it in GL(n, Q). */
#ifndef SOLVER_LATTICES_Z_CLASSES_H
#define SOLVER_LATTICES_Z_CLASSES_H

#include "solver/compare/comparison.h"
#include "solver/lattices/lattice_list.h"

/* Orbits are numbered from 0, in the order of their first members. */
typedef struct {
    slong count, genera; /* of orbits on the classes, and on their genera */
    slong *orbit;        /* of each class */
    slong *genus;        /* for each class, the orbit of its genus */
} z_classes;

/* `letters` are the generators of the group on X, and `listed` has them on a basis of each class of
 * the list. Writes the records Z-CLASSES of SPEC.md. An infinite group is FAULT_INPUT at the given
 * line. `result` is zero-filled, and may be cleared in any case. */
bool z_classes_init(z_classes *result, certificate_writer *evidence, const lattice_list *list,
                    const tuple *letters, const tuple *listed, comparer *tools, long line,
                    fault *error);
void z_classes_clear(z_classes *orbits);

#endif
