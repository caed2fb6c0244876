/* The ring that some integer matrices generate, acting on Z^m. Matrices here multiply rows on the
 * right, whichever side they were typed for, and a list of them has one to a row. */
#include "solver/core/matrix_algebra.h"
#include "solver/core/progress.h"
#include "solver/front/finite_matrices.h"
#include "solver/front/matrix_words.h"
#include "solver/front/representation.h"
#include "solver/front/ring_reduction.h"

static bool read_generators(representation *result, const problem *input, fault *error) {
    const long line = input->line[KEY_ALGEBRA];
    SCOPED_POLY(fmpq_poly, modulus);
    SCOPED(ratmat, y);
    fmpq_poly_set_coeff_si(modulus, 1, 1);
    ratmat_zero(y, 1, 1);
    const evaluator rationals = {.dimension = 1, .modulus = modulus, .y = y};
    result->count = input->matrix_count;
    result->matrices = NEW_ARRAY(ratmat, result->count);
    for (slong k = 0; k < result->count; k++) {
        ratmat *matrix = result->matrices + k;
        if (!evaluate_matrix(matrix, &rationals, input->matrices + k, line, error))
            return false;
        if (!ratmat_is_integral(matrix))
            return fault_set(
                error, FAULT_INPUT, line,
                "matrix %ld does not preserve the lattice: its entries must be integers", k + 1);
        if (!input->right_side)
            ratmat_transpose(matrix, matrix);
    }
    return true;
}

/* The least lattice that contains the standard one and is preserved by the matrices. */
static void close_under(ratmat *result, const matrix_words *r) {
    SCOPED(lattice, closure);
    SCOPED(ratmat, images);
    lattice_standard(closure, ratmat_rows(&r->words));
    for (slong k = 0, quiet = 0; quiet < r->count; k = (k + 1) % r->count) {
        ratmat_mul(images, &closure->basis, r->times + k);
        if (lattice_contains(closure, images)) {
            quiet++;
            continue;
        }
        quiet = 0;
        ratmat_append_rows(images, &closure->basis);
        hermite_modulo(result, images, images->den);
        ratmat_scale(result, result, NULL, images->den);
        lattice_from_basis(closure, result);
    }
    ratmat_set(result, &closure->basis);
}

static bool find_ring(ratmat *result, const representation *generators, long line, fault *error) {
    SCOPED(matrix_words, basis);
    SCOPED(ratmat, change);
    if (!matrix_words_init(basis, generators->matrices, generators->count, line, error))
        return false;
    close_under(change, basis);
    ratmat_mul(result, change, &basis->words);
    reduce_ring(result, ratmat_rows(generators->matrices));
    return true;
}

static void take_lattice(setting *s, slong size) {
    setting_source *const source = s->source;
    SCOPED(ratmat, form);
    SCOPED(ratmat, standard);
    SCOPED(ratmat, to_lattice);
    averaged_form(form, &source->matrices, size);
    ratmat_identity(standard, size);
    setting_take_basis(s, standard, form);
    MUST(ratmat_invert(to_lattice, &source->lattice));
    source->action_matrices = NEW_ARRAY(ratmat, s->ambient.dimension);
    for (slong k = 0; k < s->ambient.dimension; k++) {
        ratmat *const matrix = source->action_matrices + k;
        ratmat_row(matrix, &source->matrices, k);
        ratmat_reshape(matrix, matrix, size);
        ratmat_mul(matrix, &source->lattice, matrix);
        ratmat_mul(matrix, matrix, to_lattice);
    }
    action_by_matrices(&s->action, &s->ambient, source->action_matrices);
}

bool algebra_setting_init(setting *s, fault *error) {
    const problem *input = s->source->input;
    const long line = input->line[KEY_ALGEBRA];
    const slong size = input->matrices[0].rows;
    SCOPED(representation, generators);
    progress_phase("ring of matrices");
    if (!setting_admits_dimension(s, size, line, error) ||
        !read_generators(generators, input, error) ||
        (input->is_matrix_group &&
         !matrices_generate_finite_group(generators->matrices, generators->count, line, error)) ||
        !find_ring(&s->source->matrices, generators, line, error))
        return false;
    matrix_algebra_init(&s->ambient, &s->source->matrices, size);

    if (!is_semisimple(&s->ambient))
        return fault_set(error, FAULT_INPUT, line,
                         "the matrices generate an algebra that is not semisimple");
    take_lattice(s, size);
    return true;
}
