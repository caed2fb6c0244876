/* The polynomial that --splitting-field states is that of a linear form in the roots of a small
 * one. Then its integers and automorphisms are found as for the key `splitting`. */
#ifndef SOLVER_FRONT_FIELD_BY_ROOTS_H
#define SOLVER_FRONT_FIELD_BY_ROOTS_H

#include "solver/front/galois_field.h"

/* For a field over Q whose polynomial is set: all but its `basis` and `values`. False, with nothing
 * set, unless the polynomial is known to have come about in that way. */
bool field_by_roots(galois_field *field, const problem *input);

#endif
