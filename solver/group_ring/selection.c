/* Sets of components of Q[G]. */
#include "solver/group_ring/characters.h"

slong selection_dimension(const character_table *table, const bool *selected) {
    slong dimension = 0;
    for (slong i = 0; i < table->count; i++)
        dimension += selected[i] ? character_dimension(table->characters + i) : 0;
    return dimension;
}

void selection_idempotent(ratmat *result, const character_table *table, const bool *selected) {
    const finite_group *const group = table->group;
    ratmat_zero(result, 1, group->class_count);
    for (slong k = 0; k < group->class_count; k++) {
        slong sum = 0;
        for (slong i = 0; i < table->count; i++)
            sum += selected[i] ? table->characters[i].degree * table->characters[i].traces[k] : 0;
        fmpz_set_si(ratmat_at(result, 0, k), sum);
    }
    ratmat_scale_si(result, result, 1, group->order);
    element_from_classes(result, group, result);
}

/* The inner products of the rational characters, taken over the elements of order prime to p. */
static void regular_products(ratmat *result, const character_table *table, slong prime) {
    const finite_group *const group = table->group;
    ulong cofactor = (ulong)group->exponent;
    n_remove(&cofactor, (ulong)prime);
    SCOPED(ratmat, weighted);
    ratmat_zero(result, table->count, group->class_count);
    ratmat_zero(weighted, group->class_count, table->count);
    for (slong k = 0; k < group->class_count; k++) {
        if (finite_group_class_power(group, k, (slong)cofactor % group->exponent) != 0)
            continue;
        for (slong i = 0; i < table->count; i++) {
            const slong trace = table->characters[i].traces[k];
            fmpz_set_si(ratmat_at(result, i, k), trace);
            fmpz_set_si(ratmat_at(weighted, k, i), trace * group->class_size[k]);
        }
    }
    ratmat_mul(result, result, weighted);
}

/* If those products vanish between a set and the rest, its idempotent is supported on elements of
 * order prime to p, and is then a sum of blocks by Osima's theorem. */
slong rational_blocks(slong *block, const character_table *table, slong prime) {
    SCOPED(ratmat, products);
    SCOPED_ARRAY(bool, seen, table->count);
    SCOPED_ARRAY(slong, waiting, table->count);
    regular_products(products, table, prime);
    slong count = 0;
    for (slong first = 0; first < table->count; first++) {
        if (seen[first])
            continue;
        seen[first] = true;
        waiting[0] = first;
        for (slong left = 1; left > 0;) {
            const slong i = waiting[--left];
            block[i] = count;
            for (slong j = 0; j < table->count; j++)
                if (!seen[j] && !fmpz_is_zero(ratmat_at(products, i, j))) {
                    seen[j] = true;
                    waiting[left++] = j;
                }
        }
        count++;
    }
    return count;
}
