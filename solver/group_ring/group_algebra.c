#include "solver/group_ring/group_algebra.h"

#include "solver/core/progress.h"
#include "solver/core/subspace.h"

void element_set_integer(ratmat *result, const finite_group *group, const fmpz_t value) {
    ratmat_zero(result, 1, group->order);
    fmpz_set(ratmat_at(result, 0, 0), value);
}

void element_set_one(ratmat *result, const finite_group *group) {
    ratmat_zero(result, 1, group->order);
    fmpz_one(ratmat_at(result, 0, 0));
}

void element_from_classes(ratmat *result, const finite_group *group, const ratmat *values) {
    ratmat_pick_columns(result, values, group->class_of, group->order);
}

/* The terms are enough to generate any group of this order, nearly always. */
void element_random(ratmat *result, const finite_group *group, slong bound, rng *random) {
    const slong terms = 2 * (slong)FLINT_BIT_COUNT((ulong)group->order) + 4;
    ratmat_zero(result, 1, group->order);
    for (slong k = 0; k < terms; k++) {
        const slong g = (slong)rng_below(random, (ulong)group->order);
        fmpz_set_si(ratmat_at(result, 0, g), rng_within(random, bound));
    }
}

void elements_mul(ratmat *result, const finite_group *group, const ratmat *rows,
                  const ratmat *factor, const slong *columns, slong count) {
    SCOPED(ratmat, map);
    ratmat_zero(map, group->order, count);
    fmpz_set(map->den, factor->den);
    for (slong g = 0; g < group->order; g++)
        for (slong k = 0; k < count; k++) {
            const slong h =
                finite_group_mul(group, group->inverse[g], columns == NULL ? k : columns[k]);
            fmpz_set(ratmat_at(map, g, k), ratmat_at(factor, 0, h));
        }
    ratmat_mul(result, rows, map);
}

void element_orbits(ratmat *result, const finite_group *group, const ratmat *vectors) {
    const slong size = group->order, width = ratmat_columns(vectors);
    SCOPED(ratmat, rows);
    ratmat_zero(rows, ratmat_rows(vectors) * size, width);
    for (slong row = 0; row < ratmat_rows(rows); row++)
        for (slong first = 0; first < width; first += size)
            for (slong h = 0; h < size; h++)
                fmpz_set(ratmat_at(rows, row, first + finite_group_mul(group, row % size, h)),
                         ratmat_at(vectors, row / size, first + h));
    ratmat_swap(result, rows);
}

void element_translates(ratmat *result, const finite_group *group, const ratmat *a,
                        const slong *list, slong count) {
    SCOPED(ratmat, rows);
    ratmat_zero(rows, count, group->order);
    fmpz_set(rows->den, a->den);
    for (slong k = 0; k < count; k++)
        for (slong g = 0; g < group->order; g++)
            fmpz_set(ratmat_at(rows, k, finite_group_mul(group, g, list[k])), ratmat_at(a, 0, g));
    ratmat_swap(result, rows);
}

void independent_translates(slong *list, const finite_group *group, const ratmat *a,
                            slong dimension, ulong prime) {
    SCOPED(subspace, span);
    SCOPED(ratmat, row);
    subspace_init(span, group->order, prime);
    for (slong g = 0; g < group->order && span->dimension < dimension; g++) {
        element_translates(row, group, a, &g, 1);
        if (subspace_add_vector(span, ratmat_at(row, 0, 0)))
            list[span->dimension - 1] = g;
    }
    MUST(span->dimension == dimension);
}
