/* A finite group by its table, with its conjugacy classes. Element 0 is the identity. */
#ifndef SOLVER_CORE_FINITE_GROUP_H
#define SOLVER_CORE_FINITE_GROUP_H

#include "solver/core/ratmat.h"

typedef struct finite_group {
    slong order;
    slong *product; /* g h is entry g * order + h */
    slong *inverse;
    slong exponent; /* the least even multiple of the exponent */
    slong class_count;
    slong *class_of, *representative, *class_size; /* classes go by their least members */
    slong *power; /* the class of the t-th powers in class k is entry k * exponent + t */

    /* A group from permutations is numbered breadth first, and has words for its elements. One
     * from a table has no generators. */
    slong generator_count;
    slong *step; /* g s is entry g * generator_count + s, for generator s */
    /* Each element g but the identity is parent[g] times generator letter[g], and parent[g] < g. */
    slong *parent, *letter;

    struct finite_group *opposite; /* NULL until it is asked for */
} finite_group;

/* From permutations that multiply left to right. False if the order passes `most`. `result` is
 * zero-filled, and may be cleared in any case. */
bool finite_group_init(finite_group *result, const slong *permutations, slong count, slong points,
                       slong most);
/* Copies the table. `result` is zero-filled. */
void finite_group_from_table(finite_group *result, const slong *product, slong size);
void finite_group_clear(finite_group *group);

/* The same elements with the product reversed. It belongs to `group`. */
const finite_group *finite_group_opposite(finite_group *group);

static inline slong finite_group_mul(const finite_group *group, slong g, slong h) {
    return group->product[g * group->order + h];
}

/* The class of the t-th powers in a class, for 0 <= t < exponent. */
static inline slong finite_group_class_power(const finite_group *group, slong class, slong t) {
    return group->power[class * group->exponent + t];
}

slong finite_group_element_order(const finite_group *group, slong g);
/* A random power of a random element. That favours small orders, which suit subgroups. */
slong finite_group_random_power(const finite_group *group, rng *random);

#endif
