/* The rules that compare two lattices over Z[G] through their frames. Each stands in place of rule
 * `difference`. */
#ifndef CERTIFY_RULES_COMPARE_FRAMES_H
#define CERTIFY_RULES_COMPARE_FRAMES_H

#include "certify/rules/compare/compare.h"
#include "certify/rules/group_ring/group_ring.h"

void check_framed(comparison *c);
void check_shifted(comparison *c);
void check_unframed(comparison *c);

/* Reads the block EMBEDDING of one side. */
submodule read_embedding(const comparison *c, slong side, bool by_generators);
/* The Hermite form of a submodule, and the index of a lattice with such a form. */
matrix form_of(submodule x);
fmpz *index_of(matrix form);

#endif
