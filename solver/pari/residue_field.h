/* The primes of a number field above a rational prime, and discrete logarithms modulo them. */
#ifndef SOLVER_PARI_RESIDUE_FIELD_H
#define SOLVER_PARI_RESIDUE_FIELD_H

#include "solver/pari/number_field.h"

typedef struct residue_field_handle residue_field_handle;

typedef struct {
    fmpz_t prime;
    slong degree, ramification;
    ratmat
        uniformiser;   /* with p it generates the prime ideal; it is a unit at the others above p */
    fmpz_t unit_count; /* p^degree - 1 */

    /* Set by residue_field_allow_logs. */
    fmpz_t cycle;     /* a divisor of that order */
    ratmat generator; /* an integer of the field; it generates the group modulo cycle-th powers */
    residue_field_handle *handle;
} residue_field;

/* All the primes above p, by increasing degree. Nothing is factored. They borrow `field`. */
residue_field *residue_fields_above(slong *count, const number_field *field, const fmpz_t prime);
void residue_fields_free(residue_field *list, slong count);

/* Prepares for logarithms modulo `cycle`. `primes` is one row, and includes those of `cycle`. */
void residue_field_allow_logs(residue_field *residue, const fmpz_t cycle, const ratmat *primes);
/* The logarithm of x, which has a denominator prime to p and is a unit at the prime ideal. Its cost
 * depends on the largest prime of the cycle. */
void residue_field_log(fmpz_t result, const residue_field *residue, const ratmat *x);

#endif
