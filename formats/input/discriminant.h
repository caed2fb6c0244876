/* The quaternion algebra over Q with a given discriminant. */
#ifndef FORMATS_INPUT_DISCRIMINANT_H
#define FORMATS_INPUT_DISCRIMINANT_H

#include "formats/base/fault.h"
#include "formats/base/flint_compat.h"

#define LIMIT_DISCRIMINANT_BITS 2048L

/* Sets two constants i^2 and j^2 for which just the primes of the discriminant ramify. The choice
 * depends on nothing else. Fails unless that is a squarefree positive integer. */
bool algebra_of_discriminant(fmpq_poly_t first, fmpq_poly_t second, const fmpq_t discriminant,
                             long line, fault *error);

#endif
