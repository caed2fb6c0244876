/* E[G] modulo a two-sided ideal I. It is e E[G], where 1 - e is the identity of I, and the basis of
 * A is a reduced basis of e O_E[G]. */
#include "solver/core/progress.h"
#include "solver/front/presentation.h"
#include "solver/pari/reduction.h"

/* The matrix of x -> the sum of g x / g over all of G, which maps I onto its centre. */
static void conjugation_sum(ratmat *result, const finite_group *group, slong degree) {
    const slong size = group->order;
    ratmat_zero(result, size * degree, size * degree);
    for (slong g = 0; g < size; g++) {
        for (slong k = 0; k < size * degree; k++) {
            const slong conjugate =
                finite_group_mul(group, finite_group_mul(group, g, k / degree), group->inverse[g]);
            fmpz *entry = ratmat_at(result, k, conjugate * degree + k % degree);
            fmpz_add_ui(entry, entry, 1);
        }
    }
}

/* Finds the identity of I as the central sum of some combination of the m u_m, for the generators m
 * of I, and lists the u_m. It is the one central element of I that fixes each m. */
static void find_identity(ratmat *identity, ratmat *multipliers, const algebra *ring,
                          const ratmat *generators, const ratmat *to_centre) {
    const slong size = ring->dimension;
    const slong count = ratmat_rows(generators);
    SCOPED(ratmat, central);
    SCOPED(ratmat, block);
    for (slong k = 0; k < count; k++) {
        ratmat_row(block, generators, k);
        algebra_left_matrix(block, ring, block);
        ratmat_mul(block, block, to_centre);
        ratmat_append_rows(central, block);
    }
    SCOPED_ARRAY(slong, chosen, count * size);
    const slong rank = ratmat_pivots(chosen, NULL, central);
    ratmat_zero(identity, 1, size);
    ratmat_zero(multipliers, count, size);
    if (rank == 0)
        return;
    SCOPED(ratmat, weights);
    ratmat_pick_rows(central, central, chosen, rank);
    algebra_products(block, ring, central, generators);
    ratmat_reshape(block, block, count * size);
    ratmat_right_inverse(block, block);
    ratmat_reshape(weights, generators, count * size);
    ratmat_mul(weights, weights, block);
    ratmat_mul(identity, weights, central);
    for (slong k = 0; k < rank; k++)
        fmpz_set(ratmat_at(multipliers, chosen[k] / size, chosen[k] % size),
                 ratmat_at(weights, 0, k));
    fmpz_set(multipliers->den, weights->den);
}

static void group_presentation(presentation *result, const setting_source *source) {
    const finite_group *group = &source->group;
    const slong degree = source->scalar_field.degree;
    symbol_values *symbols = &result->symbols;
    group_ring_init(&result->ring, group->product, group->order, &source->scalar_field.integers);
    fmpz_one(result->scale);
    group_symbols(symbols, group, degree, &source->y);
}

static bool take_quotient(setting *s, const presentation *p, const ratmat *e, fault *error) {
    const long line = s->source->input->line[KEY_MODULO];
    SCOPED(ratmat, images);
    SCOPED(ratmat, basis);
    SCOPED(ratmat, change);
    if (ratmat_is_zero(e))
        return fault_set(error, FAULT_INPUT, line,
                         "the quotient is zero: these elements generate the whole group algebra");
    algebra_right_matrix(images, &p->ring, e);
    span_basis(basis, images);
    if (ratmat_rows(basis) > LIMIT_MATRIX_RING)
        return fault_limit(error, line, "the dimension of the quotient", LIMIT_MATRIX_RING);
    reduce_rows(change, basis);
    ratmat_mul(basis, change, basis);
    setting_take_ring(s, p, basis, e);
    MUST(span_solve(&s->source->spelling, images, basis));
    ratmat_transpose(change, basis);
    ratmat_mul(&s->source->size_form, basis, change);
    return true;
}

bool quotient_setting_init(setting *s, fault *error) {
    setting_source *source = s->source;
    const problem *input = source->input;
    progress_phase("group ring");
    if (!setting_find_scalars(source, error) ||
        !setting_find_group(source, input->permutations, input->generator_count, input->points,
                            source->scalar_field.degree, error))
        return false;
    SCOPED(presentation, p);
    SCOPED(ratmat, to_centre);
    group_presentation(p, source);
    conjugation_sum(to_centre, &source->group, source->scalar_field.degree);

    const evaluator in = {.dimension = p->ring.dimension,
                          .ring = &p->ring,
                          .group = &source->group,
                          .symbols = &p->symbols};
    SCOPED(ratmat, generators);
    SCOPED(ratmat, e);
    if (!evaluate_matrix(generators, &in, &input->modulo, input->line[KEY_MODULO], error))
        return false;
    find_identity(e, &source->multipliers, &p->ring, generators, to_centre);
    ratmat_sub(e, &p->ring.one, e);
    return take_quotient(s, p, e, error) && setting_take_submodule(s, error);
}
