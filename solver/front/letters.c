#include "solver/front/letters.h"

#include "solver/core/progress.h"
#include "solver/front/source.h"

/* The setting has evaluated them once already. */
static void typed_matrices(ratmat *result, const setting *s) {
    const problem *const input = s->source->input;
    SCOPED_POLY(fmpq_poly, modulus);
    SCOPED(ratmat, y);
    SCOPED(ratmat, matrix);
    SCOPED(ratmat, list);
    fault ignored = {0};
    fmpq_poly_set_coeff_si(modulus, 1, 1);
    ratmat_zero(y, 1, 1);
    const evaluator rationals = {.dimension = 1, .modulus = modulus, .y = y};
    for (slong k = 0; k < input->matrix_count; k++) {
        MUST(evaluate_matrix(matrix, &rationals, input->matrices + k, 0, &ignored));
        if (!input->right_side)
            ratmat_transpose(matrix, matrix);
        ratmat_reshape(matrix, matrix, s->dimension * s->dimension);
        ratmat_append_rows(list, matrix);
    }
    ratmat_right_inverse(matrix, &s->source->matrices);
    ratmat_mul(result, list, matrix);
}

static void galois_generators(ratmat *result, const setting *s) {
    const finite_group *const group = setting_group(s);
    const slong degree = s->coefficient_degree;
    ratmat_zero(result, group->generator_count + degree - 1, s->ambient.dimension);
    for (slong k = 0; k < group->generator_count; k++)
        fmpz_one(ratmat_at(result, k, group->step[k] * degree));
    for (slong k = 1; k < degree; k++)
        fmpz_one(ratmat_at(result, group->generator_count + k - 1, k));
}

void setting_generators(ratmat *result, const setting *s) {
    if (s->source->input->kind == PROBLEM_ALGEBRA)
        typed_matrices(result, s);
    else if (s->source->input->kind == PROBLEM_FIELD)
        galois_generators(result, s);
    else
        setting_letters(result, s);
}

void setting_spelling(ratmat *result, const setting *s) {
    if (problem_asks_principal(s->source->input))
        ratmat_set(result, &s->source->natural);
    else
        ratmat_identity(result, s->ambient.dimension);
}

const ratmat *setting_lattice(const setting *s) {
    return &s->source->lattice;
}
