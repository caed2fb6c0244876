/* The units of an abelian field F modulo the p-part of the conductor of Z[G] in a component of
 * degree d. By Jacobinski that ideal is |G| / d times the inverse different. F needs no basis: its
 * elements are rows on the powers of zeta, and its primes come from the law of decomposition. */
#ifndef SOLVER_DECIDE_ABELIAN_RESIDUES_H
#define SOLVER_DECIDE_ABELIAN_RESIDUES_H

#include "solver/decide/residue_units.h"

/* `quotient` is |G| / d. Fails with FAULT_UNDECIDED if logarithms are out of reach. `result` is
 * zero-filled, borrows the field, and may be cleared in any case. */
bool abelian_residues_init(residue_units *result, const abelian_field *field, ulong prime,
                           ulong quotient, rng *random, fault *error);
/* For those: whether an integer of F is a unit above p. */
bool abelian_residue_is_unit(const residue_units *units, const ratmat *x);

#endif
