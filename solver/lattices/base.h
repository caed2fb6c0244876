/* The lattice in which a list is made, which is class 1 and is called X in the rest of this folder.
 * Where the module has a standard lattice it is that one, so that the list does not depend on which
 * lattice the problem gave: the order for an ideal, and the rational form for one matrix. */
#ifndef SOLVER_LATTICES_BASE_H
#define SOLVER_LATTICES_BASE_H

#include "solver/compare/tuple.h"
#include "solver/front/setting.h"

typedef struct {
    ratmat basis;    /* on that of the problem's lattice; no rows if it is that lattice */
    ratmat matrices; /* a list that spans the image of the order over Z */
    tuple letters;   /* the problem's generators */
    /* If it is an ideal: its basis in A, and the action on it. Otherwise no rows. */
    ratmat in_algebra;
    action on_ideal;
} base_lattice;

/* `order_basis` is in A. Unless `standard`, it is the problem's own lattice if there is one.
 * `result` is zero-filled, and may be cleared in any case. Fails past a limit. */
bool base_lattice_init(base_lattice *result, const setting *given, const problem *input,
                       const ratmat *order_basis, bool standard, fault *error);
void base_lattice_clear(base_lattice *base);

#endif
