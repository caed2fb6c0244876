/* Q(zeta_n) by its cyclotomic polynomial. The powers of zeta are a reduced basis of its integers
 * and its automorphisms are known, so nothing is embedded, reduced or searched for. */
#ifndef SOLVER_FRONT_CYCLOTOMIC_FIELD_H
#define SOLVER_FRONT_CYCLOTOMIC_FIELD_H

#include "solver/front/galois_field.h"

/* For a field over Q whose polynomial and conductor are set: its basis, primes and automorphisms.
 */
void cyclotomic_field_init(galois_field *field);
/* The Gram matrix of the form T2. */
void cyclotomic_size_form(ratmat *result, const galois_field *field);
/* A basis of the integers that starts with the generator of Leopoldt's theorem. */
void leopoldt_basis(ratmat *result, const galois_field *field);

#endif
