/* The primes at which the roots of a polynomial may fail to generate an unramified ring. Only these
 * are factored: the rest of the polynomial's discriminant may have thousands of digits. */
#ifndef SOLVER_FRONT_ROOT_PRIMES_H
#define SOLVER_FRONT_ROOT_PRIMES_H

#include "solver/front/root_field.h"

/* Sets the field's forms and primes, once its group is known. */
bool find_root_primes(root_field *field, const fmpz *known, slong known_count, fault *error);

/* The size of the part prime to those primes of the discriminants of the irreducible factors. */
slong spare_discriminant_bits(const root_field *field);

#endif
