/* A finite group by its table, its conjugacy classes, and products in Q[G]. An element of Q[G] is a
 * row with a coefficient for each element of G; element 0 is the identity. */
#ifndef SOLVER_GROUP_RING_CAYLEY_H
#define SOLVER_GROUP_RING_CAYLEY_H

#include "solver/core/ratmat.h"

typedef struct {
    slong order;
    slong *product; /* g h is entry g * order + h */
    slong *inverse;
    slong exponent; /* the least even multiple of the exponent */

    slong class_count;
    slong *class_of, *representative, *class_size;
    slong *power; /* the class of the t-th powers in class k is entry k * exponent + t */
} cayley_table;

/* Copies `product`. `result` is zero-filled. */
void cayley_table_init(cayley_table *result, const slong *product, slong order);
void cayley_table_clear(cayley_table *group);

static inline slong cayley_mul(const cayley_table *group, slong g, slong h) {
    return group->product[g * group->order + h];
}
static inline slong cayley_class_power(const cayley_table *group, slong class, slong t) {
    return group->power[class * group->exponent + t];
}

slong cayley_element_order(const cayley_table *group, slong g);
/* A random power of a random element. That favours small orders, which suit subgroups. */
slong cayley_random_power(const cayley_table *group, rng *random);

/* An integer, as an element of Q[G]. */
void element_set_integer(ratmat *result, const cayley_table *group, const fmpz_t value);
void element_set_one(ratmat *result, const cayley_table *group);
/* The element whose coefficients are a class function. */
void element_from_classes(ratmat *result, const cayley_table *group, const ratmat *values);
/* A sum of a few random terms, with coefficients in [-bound, bound]. */
void element_random(ratmat *result, const cayley_table *group, slong bound, rng *random);

/* The product, which is quick if either factor has few terms. */
void element_mul(ratmat *result, const cayley_table *group, const ratmat *a, const ratmat *b);
/* The same, reduced symmetrically unless the modulus is 0. */
void element_mul_mod(ratmat *result, const cayley_table *group, const ratmat *a, const ratmat *b,
                     const fmpz_t modulus);
/* The product of two matrices over Q[G], whose entries stand side by side in each row. */
void element_matrix_mul(ratmat *result, const cayley_table *group, const ratmat *a,
                        const ratmat *b);
void element_matrix_identity(ratmat *result, const cayley_table *group, slong size);
/* Entry (i, j) of such a matrix. */
void element_matrix_entry(ratmat *result, const cayley_table *group, const ratmat *a, slong i,
                          slong j);
/* The listed coefficients of each row times the element `factor`; all if `columns` is NULL. */
void elements_mul(ratmat *result, const cayley_table *group, const ratmat *rows,
                  const ratmat *factor, const slong *columns, slong count);
/* The rows a g for the listed g. */
void element_translates(ratmat *result, const cayley_table *group, const ratmat *a,
                        const slong *list, slong count);
/* Lists the first g whose a g are a basis of a Q[G], which has this dimension. The prime divides no
 * minor that matters: a is idempotent, and the prime exceeds the order of G. */
void independent_translates(slong *list, const cayley_table *group, const ratmat *a,
                            slong dimension, ulong prime);

#endif
