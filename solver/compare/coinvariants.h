/* The coinvariants of a lattice for a group: its largest quotient on which the group acts
 * trivially. They do not depend on the generators, so a twist has the same. */
#ifndef SOLVER_COMPARE_COINVARIANTS_H
#define SOLVER_COMPARE_COINVARIANTS_H

#include "formats/certificate/certificate_writer.h"
#include "solver/compare/tuple.h"

/* Whether the orders of the coinvariants of the lattices and of their duals, modulo a positive
 * integer, tell all of them apart. If so, writes the record COINVARIANTS of SPEC.md. */
bool coinvariants_separate(certificate_writer *writer, const tuple *lattices, slong count,
                           const fmpz_t modulus);

#endif
