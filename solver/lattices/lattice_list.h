/* All lattices for an order in one semisimple module, up to isomorphism. docs/method/lattices.md
 * has the method. */
#ifndef SOLVER_LATTICES_LATTICE_LIST_H
#define SOLVER_LATTICES_LATTICE_LIST_H

#include "solver/lattices/genus_groups.h"

typedef struct {
    space space;
    genera genera;
    bool is_walked;      /* whether End(V) has a definite component, */
    genus_groups groups; /* or else the class groups */
    census classes;
} lattice_list;

/* `matrices` is a list that spans the image of the order in End(X) over Z, and `known` has numbers
 * to try as divisors. `result` is zero-filled, must not move, and may be cleared in any case. */
bool lattice_list_init(lattice_list *result, const ratmat *matrices, const fmpz *known,
                       slong known_count, const census_settings *settings, fault *error);
void lattice_list_clear(lattice_list *list);

/* The records of rule `lattices` after the setting. `listed` has a record for each class, unless
 * they are only counted. */
void lattice_list_write(certificate_writer *writer, const lattice_list *list,
                        const certificate_writer *listed);

#endif
