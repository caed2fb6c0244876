/* Discrete logarithms by baby steps and giant steps. */
#include "certify/rules/evidence/evidence.h"

#include <stdlib.h>

typedef struct baby_step {
    ulong hash;
    slong exponent;
} baby_step;

/* All words of an entry count: modulo 2^89 - 1, many roots of unity end in a word of zeros. */
static ulong hash_of(matrix residue) {
    const ulong odd = UWORD(0x9e3779b97f4a7c15);
    ulong hash = 0;
    for (slong j = 0; j < residue->columns; j++)
        hash = (hash ^ hash >> 29) * odd + fmpz_fdiv_ui(ENTRY(residue, 0, j), odd);
    return hash;
}

static int by_hash(const void *a, const void *b) {
    ulong first = ((const baby_step *)a)->hash, second = ((const baby_step *)b)->hash;
    return (first > second) - (first < second);
}

/* u = u * by, in place, so that a long walk takes no memory. */
static void step(matrix u, const cyclic_group *group, matrix by) {
    SCOPE;
    fmpz_mat_set(NUMERATOR(u), hermite_residues(product(group->ring, u, by), group->ideal)->num);
}

cyclic_group cyclic_group_of(const algebra *ring, matrix ideal, matrix root, slong order) {
    LIMIT(order <= WORD(1) << 40, "a discrete logarithm is in a group of order above 2^40");
    slong count = FLINT_MIN(order, 2 * (slong)n_sqrt((ulong)order));
    matrix stride = power(ring, root, integer(order - count), ideal);
    cyclic_group group = {ring, ideal, root, stride, order, count, NEW(baby_step, count)};
    matrix u = hermite_residues(ring->one, ideal);
    for (slong k = 0; k < count; k++) {
        group.steps[k] = (baby_step){hash_of(u), k};
        step(u, &group, root);
    }
    qsort(group.steps, (size_t)count, sizeof(baby_step), by_hash);
    return group;
}

slong logarithm(const cyclic_group *group, matrix u) {
    SCOPE;
    matrix walker = mat_row(u, 0);
    const baby_step *end = group->steps + group->step_count;
    for (slong passed = 0; passed < group->order; passed += group->step_count) {
        baby_step key = {hash_of(walker), 0};
        const baby_step *found =
            bsearch(&key, group->steps, (size_t)group->step_count, sizeof key, by_hash);
        while (found && found > group->steps && found[-1].hash == key.hash)
            found--;
        for (; found && found < end && found->hash == key.hash; found++) {
            slong k = passed + found->exponent;
            if (mat_equal(power(group->ring, group->root, integer(k), group->ideal), u))
                return k;
        }
        step(walker, group, group->stride);
    }
    return -1;
}
