/* Lattice reduction and enumeration. */
#ifndef SOLVER_PARI_REDUCTION_H
#define SOLVER_PARI_REDUCTION_H

#include "solver/core/ratmat.h"

/* A unimodular U such that U * rows is LLL-reduced, for independent rows. */
void reduce_rows(ratmat *transform, const ratmat *rows);
/* A unimodular U such that U * gram * U^T is LLL-reduced, for a positive definite form. */
void reduce_form(ratmat *transform, const ratmat *gram);
/* Every nonzero integer row x, up to sign, with x * gram * x^T <= bound. Returns false, with some
 * of them, if there are more than `most`. The form is positive definite and need not be reduced. */
bool short_vectors(ratmat *result, const ratmat *gram, const fmpq_t bound, slong most);
/* For a reduced form: one row that is very likely among the few shortest, at a small part of the
 * cost of a full search. */
void guess_shortest_vector(ratmat *result, const ratmat *gram);

#endif
