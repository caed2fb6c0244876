/* The primes of a number field above a rational prime, and discrete logarithms modulo them. */
#ifndef SOLVER_PARI_RESIDUE_FIELD_H
#define SOLVER_PARI_RESIDUE_FIELD_H

#include "solver/pari/finite_field.h"
#include "solver/pari/number_field.h"

typedef struct residue_field_handle residue_field_handle;

typedef struct {
    fmpz_t prime;
    slong degree, ramification;
    ratmat
        uniformiser;   /* with p it generates the prime ideal; it is a unit at the others above p */
    fmpz_t unit_count; /* p^degree - 1 */
    /* Set by residue_column_init: an integer of the field whose logarithm there is 1. */
    ratmat generator;
    residue_field_handle *handle;
} residue_field;

/* All the primes above p, by increasing degree. Nothing is factored. They borrow `field`. */
residue_field *residue_fields_above(slong *count, const number_field *field, const fmpz_t prime);
void residue_fields_free(residue_field *list, slong count);

/* The units of a residue field modulo cycle-th powers. */
typedef struct {
    fmpz_t prime, cycle;
    ratmat reduction;        /* row i is the image of the i-th member of a basis of the integers */
    finite_field_logs *logs; /* columns may share these, so whoever made them frees them */
} residue_column;

/* `cycle` divides the number of units, and `primes` is one row that includes its primes. `result`
 * is zero-filled. */
void residue_column_init(residue_column *result, residue_field *residue, const fmpz_t cycle,
                         const ratmat *primes);
void residue_column_clear(residue_column *column);
/* The image of x, which has a denominator prime to p. */
void residue_column_reduce(ratmat *result, const residue_column *column, const ratmat *x);
/* The logarithm of such an x that is a unit there. Its cost depends on the largest prime of the
 * cycle. */
void residue_column_log(fmpz_t result, const residue_column *column, const ratmat *x);

#endif
