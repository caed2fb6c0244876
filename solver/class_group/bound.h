/* A norm up to which the primes of a number field generate its class group. */
#ifndef SOLVER_CLASS_GROUP_BOUND_H
#define SOLVER_CLASS_GROUP_BOUND_H

#include "solver/pari/number_field.h"

typedef enum { BOUND_MINKOWSKI, BOUND_ZIMMERT, BOUND_GRH } bound_kind;

typedef struct {
    bound_kind kind;
    double norm;        /* an integer, which may be far too large to use */
    slong gamma, alpha; /* Zimmert's parameters, in hundredths */
} generator_bound;

/* The better of Minkowski's bound and Zimmert's. */
generator_bound outright_bound(const number_field *field);
/* The least bound that meets the criterion of Belabas, Diaz y Diaz and Friedman, or `outright` if
 * that is no larger. */
generator_bound bound_under_grh(const number_field *field, generator_bound outright);

/* The block BOUND. */
void bound_write(certificate_writer *writer, const generator_bound *bound);

#endif
