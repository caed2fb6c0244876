/* Discrete logarithms in a finite field F_p[t] / modulus, or in a subfield of it. An element is a
 * row of as many coefficients as the modulus has degree, each in [0, p). */
#ifndef SOLVER_PARI_FINITE_FIELD_H
#define SOLVER_PARI_FINITE_FIELD_H

#include "formats/base/fault.h"
#include "solver/core/ratmat.h"

/* One row: the primes of `cycle`, which divides p^degree - 1. Fails with FAULT_UNDECIDED if
 * logarithms modulo that in the field of this degree are out of reach. */
bool finite_field_primes(ratmat *result, const fmpz_t cycle, const fmpz_t prime, slong degree,
                         fault *error);

typedef struct finite_field_logs finite_field_logs;

/* For logarithms modulo `cycle` in the subfield of this degree. `modulus` is the row of
 * coefficients of a monic irreducible polynomial, and the row `primes` includes those of `cycle`.
 */
finite_field_logs *finite_field_logs_new(const fmpz_t prime, const ratmat *modulus, slong degree,
                                         const fmpz_t cycle, const ratmat *primes);
/* Accepts NULL. */
void finite_field_logs_free(finite_field_logs *logs);

/* The base: it generates the units of the subfield modulo their cycle-th powers. */
void finite_field_generator(ratmat *result, const finite_field_logs *logs);
/* The logarithm of a unit of the subfield. Its cost depends on the largest prime of the cycle,
 * until a small field has been asked often enough to get a table. */
void finite_field_log(fmpz_t result, finite_field_logs *logs, const fmpz *coefficients);

#endif
