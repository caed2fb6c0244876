/* The Z-classes of a finite matrix group: the orbits of its automorphisms on the classes of the
 * lattices in its rational module. They are the conjugacy classes in GL(n, Z) of the subgroups that
 * are conjugate to it in GL(n, Q). */
#ifndef SOLVER_COMPARE_Z_CLASSES_H
#define SOLVER_COMPARE_Z_CLASSES_H

#include "solver/compare/comparison.h"

/* Orbits are numbered from 0, in the order of their first members. */
typedef struct {
    slong count, genera; /* of orbits on the classes, and on their genera */
    slong *orbit;        /* of each class */
    slong *genus;        /* for each class, the orbit of its genus */
} z_classes;

/* `lattices` has one lattice of each class, for the generators of the group, and `genus` the number
 * of its genus, which is below `count`. Writes the records Z-CLASSES of SPEC.md. An infinite group
 * is FAULT_INPUT at the given line. `result` is zero-filled, and may be cleared in any case. */
bool z_classes_find(z_classes *result, certificate_writer *evidence, const tuple *lattices,
                    const slong *genus, slong count, comparer *tools, long line, fault *error);
void z_classes_clear(z_classes *orbits);

#endif
