/* The splitting field of a rational polynomial. */
#ifndef SOLVER_PARI_SPLITTING_FIELD_H
#define SOLVER_PARI_SPLITTING_FIELD_H

#include "formats/base/fault.h"
#include "formats/base/flint_compat.h"

/* An irreducible polynomial that defines the splitting field of `given`, which has positive degree
 * and may be reducible. It is `given` itself if that is irreducible and Galois. Fails if the degree
 * is past the limit, or appears so from the share of primes that split. */
bool splitting_field(fmpq_poly_t result, const fmpq_poly_t given, fault *error);

/* Whether enough small primes split a squarefree polynomial for its splitting field to be within
 * the limit. If not, the fault says so. */
bool splitting_field_seems_small(const fmpz_poly_t squarefree, fault *error);

#endif
