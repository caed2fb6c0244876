/* An ideal of an order in the ring of a polynomial, a quaternion algebra, or the algebra of a
 * table. The basis of A is a reduced basis of the ring over which the ideal is generated. */
#include "solver/core/progress.h"
#include "solver/front/maximal_ring.h"
#include "solver/front/natural_size.h"
#include "solver/front/orders.h"
#include "solver/front/presentation.h"
#include "solver/front/ring_reduction.h"
#include "solver/pari/reduction.h"

/* A form is accurate enough if the change of basis that it leads to is this small. */
enum { SETTLED_BITS = 24, REDUCTION_ROUNDS = 32 };

static bool find_generated_ring(ratmat *result, const presentation *p, const setting_source *source,
                                fault *error) {
    const problem *input = source->input;
    const slong size = p->ring.dimension;
    const long typed_line = input->line[KEY_ORDER];
    const bool is_default = typed_line == 0 || input->order == ORDER_ASSOCIATED;
    const evaluator in = {.dimension = size, .ring = &p->ring, .symbols = &p->symbols};
    SCOPED(ratmat, generators);
    if (!evaluate_matrix(generators, &in, &input->order_elements, typed_line, error))
        return false;
    if (source->scalar_field.degree > 1)
        ratmat_append_rows(generators, &p->symbols.scalars);
    ratmat_set(result, &p->ring.one);
    if (ring_closure(result, &p->ring, generators))
        return true;
    if (is_default)
        return fault_set(error, FAULT_INPUT, algebra_line(input),
                         "there is no default order, because %s not integral; list elements that "
                         "generate one under `order`, or write `order = maximal`",
                         input->kind == PROBLEM_RING         ? "the root is"
                         : input->kind == PROBLEM_QUATERNION ? "i^2 or j^2 is"
                                                             : "products of the basis are");
    return refuse_order(result, size, typed_line, error);
}

/* Some order, which exists even if the letters are not integral. */
static void find_any_ring(ratmat *result, const presentation *p) {
    ratmat_identity(result, p->ring.dimension);
    ratmat_append_rows(result, &p->ring.one);
    if (ratmat_rows(&p->symbols.scalars) > 0)
        ratmat_append_rows(result, &p->symbols.scalars);
    span_basis(result, result);
}

static bool find_ring(ratmat *result, setting *s, const presentation *p, fault *error) {
    if (s->source->input->choice != CHOICE_NONE) {
        find_any_ring(result, p);
        return true;
    }
    if (s->source->input->order == ORDER_MAXIMAL)
        return find_maximal_ring(result, s, p, error);
    return find_generated_ring(result, p, s->source, error);
}

static void reduce_by_size(ratmat *basis, ratmat *form, const presentation *p,
                           const setting_source *source) {
    SCOPED(ratmat, natural);
    SCOPED(ratmat, change);
    bool settled = false;
    for (slong round = 0;; round++) {
        ratmat_scale(natural, basis, p->scale, NULL);
        natural_size_form(form, source, natural);
        if (settled || round == REDUCTION_ROUNDS)
            return;
        reduce_form(change, form);
        ratmat_mul(basis, change, basis);
        settled = labs(fmpz_mat_max_bits(change->num)) <= SETTLED_BITS;
    }
}

/* A table has no natural size, so its ring is reduced as a ring of matrices that acts on itself. */
static void reduce_as_matrices(ratmat *basis, ratmat *form, const presentation *p) {
    const slong size = p->ring.dimension;
    SCOPED(lattice, ring);
    SCOPED(ratmat, matrices);
    SCOPED(ratmat, one);
    SCOPED(ratmat, matrix);
    SCOPED(ratmat, change);
    lattice_from_basis(ring, basis);
    algebra_products(matrices, &p->ring, basis, basis);
    lattice_coordinates(matrices, ring, matrices);
    ratmat_reshape(matrices, matrices, size * size);
    reduce_ring(matrices, size);
    lattice_coordinates(one, ring, &p->ring.one);
    for (slong k = 0; k < size; k++) {
        ratmat_row(matrix, matrices, k);
        ratmat_reshape(matrix, matrix, size);
        ratmat_mul(matrix, one, matrix);
        ratmat_append_rows(change, matrix);
    }
    ratmat_mul(basis, change, basis);
    averaged_form(form, matrices, size);
    ratmat_mul(form, change, form);
    ratmat_transpose(change, change);
    ratmat_mul(form, form, change);
}

bool ideal_setting_init(setting *s, fault *error) {
    setting_source *source = s->source;
    SCOPED(presentation, p);
    SCOPED(ratmat, basis);
    progress_phase("order");
    if (!setting_find_scalars(source, error) || !presentation_init(p, source, error) ||
        !find_ring(basis, s, p, error))
        return false;
    if (source->input->kind == PROBLEM_TABLE)
        reduce_as_matrices(basis, &source->size_form, p);
    else
        reduce_by_size(basis, &source->size_form, p, source);
    setting_take_ring(s, p, basis, &p->ring.one);
    return setting_take_submodule(s, error);
}
