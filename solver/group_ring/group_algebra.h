/* Elements of Q[G], and their products. An element is a row with a coefficient for each element of
 * G. */
#ifndef SOLVER_GROUP_RING_GROUP_ALGEBRA_H
#define SOLVER_GROUP_RING_GROUP_ALGEBRA_H

#include "solver/core/finite_group.h"

/* An integer, as an element of Q[G]. */
void element_set_integer(ratmat *result, const finite_group *group, const fmpz_t value);
void element_set_one(ratmat *result, const finite_group *group);
/* The element whose coefficients are a class function. */
void element_from_classes(ratmat *result, const finite_group *group, const ratmat *values);
/* A sum of a few random terms, with coefficients in [-bound, bound]. */
void element_random(ratmat *result, const finite_group *group, slong bound, rng *random);

/* The product, which is quick if either factor has few terms. */
void element_mul(ratmat *result, const finite_group *group, const ratmat *a, const ratmat *b);
/* The same, reduced symmetrically unless the modulus is 0. */
void element_mul_mod(ratmat *result, const finite_group *group, const ratmat *a, const ratmat *b,
                     const fmpz_t modulus);
/* The product of two matrices over Q[G], whose entries stand side by side in each row. */
void element_matrix_mul(ratmat *result, const finite_group *group, const ratmat *a,
                        const ratmat *b);
void element_matrix_identity(ratmat *result, const finite_group *group, slong size);
/* Entry (i, j) of such a matrix. */
void element_matrix_entry(ratmat *result, const finite_group *group, const ratmat *a, slong i,
                          slong j);
/* The listed coefficients of each row times the element `factor`; all if `columns` is NULL. */
void elements_mul(ratmat *result, const finite_group *group, const ratmat *rows,
                  const ratmat *factor, const slong *columns, slong count);
/* For each vector v over Z[G] in turn, the rows g v for all g. */
void element_orbits(ratmat *result, const finite_group *group, const ratmat *vectors);
/* The rows a g for the listed g. */
void element_translates(ratmat *result, const finite_group *group, const ratmat *a,
                        const slong *list, slong count);
/* Lists the first g whose a g are a basis of a Q[G], which has this dimension. The prime divides no
 * minor that matters: a is idempotent, and the prime exceeds the order of G. */
void independent_translates(slong *list, const finite_group *group, const ratmat *a,
                            slong dimension, ulong prime);

#endif
