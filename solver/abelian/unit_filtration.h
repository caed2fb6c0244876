/* A subgroup of (1 + P) / (1 + P^L), where P is the product of the primes of Z[zeta] above p. It
 * has generators of order p modulo the later ones, in echelon form along the powers of P.
 *
 * A unit x stands for x^E, where E is prime to p and takes every unit in question into 1 + P. */
#ifndef SOLVER_ABELIAN_UNIT_FILTRATION_H
#define SOLVER_ABELIAN_UNIT_FILTRATION_H

#include "solver/abelian/abelian_field.h"

typedef struct unit_filtration unit_filtration;

/* The trivial subgroup. The field is borrowed. */
unit_filtration *unit_filtration_new(const abelian_field *field, ulong prime, slong level,
                                     const fmpz_t to_one_units);
/* Accepts NULL. */
void unit_filtration_free(unit_filtration *group);

/* The number of generators, a power of p in P^L, and a multiple of the exponent. */
slong unit_filtration_rank(const unit_filtration *group);
ulong unit_filtration_modulus(const unit_filtration *group);
ulong unit_filtration_exponent(const unit_filtration *group);

/* Adds a generator if x is no product of those there are. The other functions need the products of
 * the generators to be a group. */
void unit_filtration_add(unit_filtration *group, const fmpz_poly_t x);
/* Writes the exponent of each generator in a member. */
void unit_filtration_log(fmpz *exponents, const unit_filtration *group, const fmpz_poly_t x);
void unit_filtration_relations(ratmat *result, const unit_filtration *group);

#endif
