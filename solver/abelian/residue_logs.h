/* Logarithms in the units of an abelian field F modulo the p-part of the conductor of Z[G] in a
 * component of degree d. By Jacobinski that ideal is |G| / d times the inverse different.
 *
 * The columns are first the residue fields, and then generators of the units that are 1 modulo all
 * primes above p. */
#ifndef SOLVER_ABELIAN_RESIDUE_LOGS_H
#define SOLVER_ABELIAN_RESIDUE_LOGS_H

#include "solver/abelian/unit_filtration.h"
#include "solver/pari/finite_field.h"

typedef struct {
    slong width;
    fmpz_t exponent;  /* a multiple of the group's */
    ratmat relations; /* a square matrix */

    nmod_t prime;
    slong prime_count, residue_length;
    fmpz_t residue_order;    /* of the units of each residue field */
    ulong *reductions;       /* row j holds zeta^j at each prime in turn */
    finite_field_logs *tame; /* NULL if the ideal is 1, and then the width is 0 */
    unit_filtration *wild;   /* NULL if the ideal is squarefree */
} residue_logs;

/* `quotient` is |G| / d. Fails with FAULT_UNDECIDED if logarithms are out of reach. `result` is
 * zero-filled, borrows the field, and may be cleared in any case. */
bool residue_logs_init(residue_logs *result, const abelian_field *field, ulong prime,
                       ulong quotient, rng *random, fault *error);
void residue_logs_clear(residue_logs *logs);

/* Whether an integer of F is a unit above p. */
bool residue_is_unit(const residue_logs *logs, const fmpz_poly_t x);
/* Writes the columns of such a unit. */
void residue_log(fmpz *row, const residue_logs *logs, const fmpz_poly_t x);

#endif
