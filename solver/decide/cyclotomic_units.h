/* The units of Q(zeta_n) and of its real subfield, for a prime power n, with no class group.
 *
 * The cyclotomic units have index h+, the class number of the real subfield. That is 1 for the
 * primes up to 151 and for the powers of 2 up to 256 (see docs/method/algorithm.md). */
#ifndef SOLVER_DECIDE_CYCLOTOMIC_UNITS_H
#define SOLVER_DECIDE_CYCLOTOMIC_UNITS_H

#include "solver/pari/class_group.h"

/* Whether n is one of those numbers. */
bool real_class_number_is_one(ulong n);

/* Whether the field is one of those, given by the polynomial of zeta_n or of zeta_n + 1/zeta_n. */
bool has_cyclotomic_units(const number_field *field);

/* For such a field: its units, and no ideal classes. So `result` serves for principal ideals with
 * a known generator only. It is zero-filled. */
void cyclotomic_units(class_group *result, const number_field *field);

#endif
