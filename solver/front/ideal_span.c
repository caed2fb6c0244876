#include "solver/front/ideal_span.h"

#include "solver/front/source.h"

enum { LARGEST_GROUP = 64 }; /* past which setting up again would cost as much as the answer */

/* Over E; or 0 if the problem is of no kind that this is asked of. */
static slong algebra_dimension(const problem *input) {
    SCOPED(finite_group, group);
    if (input->kind == PROBLEM_RING)
        return fmpq_poly_degree(&input->ring);
    if (input->kind == PROBLEM_QUATERNION)
        return 4;
    if (input->kind == PROBLEM_TABLE)
        return input->generator_count;
    return input->kind == PROBLEM_GROUP && !is_quotient(input) &&
                   finite_group_init(group, input->permutations, input->generator_count,
                                     input->points, FLINT_MIN(input->vectors.rows, LARGEST_GROUP))
               ? group->order
               : 0;
}

bool ideal_exceeds_its_basis(fmpz_t index, const problem *input) {
    if (input->lattice != LATTICE_IDEAL || input->vectors.rows != algebra_dimension(input))
        return false;
    SCOPED(setting, s);
    SCOPED(ratmat, rows);
    SCOPED_FMPQ(volume);
    fault ignored;
    if (!setting_init(s, input, &ignored) || s->dimension != s->ambient.dimension ||
        !setting_evaluate(rows, s, &input->vectors, 0, &ignored))
        return false;
    if (s->source->scalar_field.degree > 1)
        algebra_products(rows, &s->ambient, &s->source->symbols.scalars, rows);
    if (!ratmat_divide(rows, rows, &s->source->lattice))
        return false;
    ratmat_det(volume, rows);
    fmpz_abs(index, fmpq_numref(volume));
    return fmpz_cmp_si(index, 1) > 0;
}
