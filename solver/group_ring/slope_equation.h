/* Integer combinations of given integers of an abelian field that reach a given value. */
#ifndef SOLVER_GROUP_RING_SLOPE_EQUATION_H
#define SOLVER_GROUP_RING_SLOPE_EQUATION_H

#include "solver/abelian/abelian_field.h"

/* All is borrowed. */
typedef struct {
    const abelian_field *field;
    const ratmat *slopes; /* rows on the powers of zeta */
    const fmpz_poly_struct *goal;
    /* A combination of the first `scalable` rows may also be multiplied by `scale` times any
     * integer of the field. */
    slong scalable, scale;
} slope_equation;

/* The goal is the sum of the slopes with these coefficients, and of each scalar times the
 * combination of the first slopes that its direction gives. */
typedef struct {
    ratmat coefficients;
    ratmat directions, scalars;
} slope_solution;

/* False if there is no solution, and now and then if there is. `result` is zero-filled. */
bool slope_equation_solve(slope_solution *result, const slope_equation *equation, rng *random);
void slope_solution_clear(slope_solution *solution);

#endif
