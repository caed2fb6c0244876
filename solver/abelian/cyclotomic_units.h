/* The cyclotomic units of Q(zeta_n) and of its real subfield.
 *
 * For a prime power n they have index h+, the class number of the real subfield. That is 1 for the
 * primes up to 151 and for the powers of 2 up to 256 (see docs/method/algorithm.md). */
#ifndef SOLVER_ABELIAN_CYCLOTOMIC_UNITS_H
#define SOLVER_ABELIAN_CYCLOTOMIC_UNITS_H

#include "solver/abelian/abelian_field.h"
#include "solver/pari/class_group.h"

/* Whether n is one of those numbers. */
bool real_class_number_is_one(ulong n);

/* Whether an abelian field is one of those two fields, for any n. */
bool is_cyclotomic_or_real(const abelian_field *field);
/* For such a field: rows on the powers of zeta, of which the first generates the roots of unity.
 * They span a subgroup of finite index, and are independent if n is a prime power. */
void cyclotomic_unit_rows(ratmat *result, const abelian_field *field);

/* Whether a number field is one of them with h+ = 1, given by the polynomial of zeta_n or of
 * zeta_n + 1/zeta_n. */
bool has_cyclotomic_units(const number_field *field);
/* For such a field: its units, and no ideal classes. So `result` serves for principal ideals with
 * a known generator only. It is zero-filled. */
void cyclotomic_units(class_group *result, const number_field *field);

#endif
