/* An ideal for each invariant factor of the class group. */
#ifndef SOLVER_CLASS_GROUP_GENERATORS_H
#define SOLVER_CLASS_GROUP_GENERATORS_H

#include "solver/class_group/proof.h"

/* The left ideal that m and x generate. At the primes of m the reduced norm of x divides m. */
typedef struct {
    fmpz_t modulus; /* m */
    ratmat element; /* x, on the basis of the order */
} class_generator;

typedef struct {
    class_generator *ideals;
    slong count;
    ratmat classes; /* a row for each, as class_of_lattice gives it */
} class_generators;

/* `result` is zero-filled, and may be cleared in any case. */
bool class_generators_init(class_generators *result, const class_group_proof *proof, fault *error);
void class_generators_clear(class_generators *generators);

/* The block GENERATORS. */
bool class_generators_write(certificate_writer *writer, const class_generators *generators,
                            const class_group_proof *proof, fault *error);
/* One row: the least coordinates of a class on the generators. */
void class_coordinates(ratmat *result, const class_generators *generators,
                       const class_group_proof *proof, const ratmat *class);

#endif
