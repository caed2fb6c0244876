/* A lattice for a finite group: an ideal, a submodule of E[G]^k, or one given by matrices. */
#include "formats/base/limits.h"
#include "solver/core/progress.h"
#include "solver/front/representation.h"
#include "solver/pari/big_field.h"

bool setting_find_group(setting_source *source, const slong *permutations, slong count,
                        slong points, slong degree, fault *error) {
    const long line = algebra_line(source->input);
    if (!finite_group_init(&source->group, permutations, count, points, LIMIT_GROUP_ORDER))
        return fault_limit(error, line, "the order of the group", LIMIT_GROUP_ORDER);
    return source->group.order * degree <= LIMIT_DIMENSION ||
           fault_limit(error, line, "the dimension of the group algebra", LIMIT_DIMENSION);
}

bool setting_make_group_ring(setting *s, const slong *permutations, slong count, slong points,
                             const algebra *integers, fault *error) {
    const finite_group *group = &s->source->group;
    if (!setting_find_group(s->source, permutations, count, points, integers->dimension, error))
        return false;
    s->group_order = group->order;
    s->coefficient_degree = integers->dimension;
    if (s->source->input->right_side)
        group = finite_group_opposite(&s->source->group);
    group_ring_init(&s->ambient, group->product, group->order, integers);
    return true;
}

bool setting_find_scalars(setting_source *source, fault *error) {
    const problem *input = source->input;
    const long line = input->line[KEY_COEFFICIENTS];
    if (!polynomial_is_irreducible(&input->coefficients))
        return fault_set(error, FAULT_INPUT, line,
                         "the polynomial of the coefficients is reducible");
    SCOPED_POLY(fmpz_poly, monic);
    SCOPED_POLY(fmpq_poly, y);
    polynomial_make_monic(monic, y, &input->coefficients);
    if (!number_field_init(&source->scalar_field, monic, input->primes, input->prime_count,
                           error)) {
        error->line = line;
        return false;
    }
    row_from_polynomial(&source->y, y, source->scalar_field.degree);
    MUST(ratmat_divide(&source->y, &source->y, &source->scalar_field.basis));
    return true;
}

/* Left multiplication by one basis element, on each of `copies` copies of the ring. */
static void multiplication_on_copies(ratmat *result, const algebra *ring, slong element,
                                     slong copies) {
    const slong size = ring->dimension;
    SCOPED(ratmat, block);
    ratmat_zero(block, 1, size);
    fmpz_one(ratmat_at(block, 0, element));
    algebra_left_matrix(block, ring, block);
    ratmat_zero(result, copies * size, copies * size);
    for (slong k = 0; k < copies; k++)
        ratmat_put(result, k * size, k * size, block);
}

/* Row i n + k is b_k times vector i, where the entries of a vector lie in a ring of dimension n. */
static void all_multiples(ratmat *result, const algebra *ring, const ratmat *vectors) {
    const slong size = ring->dimension;
    SCOPED(ratmat, integral);
    SCOPED(ratmat, block);
    SCOPED_FMPZ(denominator);
    fmpz_set(denominator, vectors->den);
    ratmat_set_integers(integral, vectors->num);
    ratmat_zero(result, ratmat_rows(integral) * size, ratmat_columns(integral));
    for (slong i = 0; i < ratmat_rows(integral); i++)
        for (slong j = 0; j < ratmat_columns(integral); j += size) {
            ratmat_row(block, integral, i);
            ratmat_take_columns(block, block, j, size);
            algebra_right_matrix(block, ring, block);
            ratmat_put(result, i * size, j, block);
        }
    ratmat_scale(result, result, NULL, denominator);
}

/* Replaces vectors over a ring by a Z-basis of the module that they generate. */
static bool span_over(ratmat *vectors, const algebra *ring, long line, fault *error) {
    if (ratmat_is_zero(vectors))
        return fault_set(error, FAULT_INPUT, line, "the lattice is zero");
    if (ratmat_rows(vectors) * ring->dimension * ratmat_columns(vectors) > LIMIT_ACTION_ENTRIES)
        return fault_limit(error, line, "the number of entries in the generators' multiples",
                           LIMIT_ACTION_ENTRIES);
    all_multiples(vectors, ring, vectors);
    span_of_blocks(vectors, vectors, ring->dimension);
    return true;
}

/* The form on A^k that is the sum of a form on each entry. */
static void form_on_copies(ratmat *result, const ratmat *form, slong copies) {
    const slong size = ratmat_rows(form);
    ratmat_zero(result, copies * size, copies * size);
    for (slong k = 0; k < copies; k++)
        ratmat_put(result, k * size, k * size, form);
}

bool setting_take_submodule(setting *s, fault *error) {
    const problem *input = s->source->input;
    if (input->lattice == LATTICE_ABSENT)
        return true;
    const long line = input->line[input->lattice == LATTICE_IDEAL ? KEY_IDEAL : KEY_MODULE];
    const slong copies = input->vectors.columns;
    SCOPED(ratmat, basis);
    SCOPED(ratmat, form);
    progress_phase("lattice");
    if (copies * s->ambient.dimension > LIMIT_DIMENSION)
        return fault_limit(error, line, "the dimension of the module", LIMIT_DIMENSION);
    if (!setting_evaluate(basis, s, &input->vectors, line, error) ||
        !span_over(basis, &s->ambient, line, error))
        return false;
    if (s->group_order == 0)
        form_on_copies(form, &s->source->size_form, copies);
    setting_take_basis(s, basis, s->group_order == 0 ? form : NULL);
    action_on_ideal(&s->action, &s->ambient, &s->source->lattice);
    return true;
}

/* Transposes a square matrix whose entries are `degree` columns wide. */
static void transpose_entries(ratmat *a, slong degree) {
    for (slong i = 0; i < ratmat_rows(a); i++)
        for (slong j = 0; j < i; j++)
            _fmpz_vec_swap(ratmat_at(a, i, j * degree), ratmat_at(a, j, i * degree), degree);
}

static bool read_matrices(representation *space, const setting *s, const evaluator *scalars,
                          fault *error) {
    const problem *input = s->source->input;
    for (slong k = 0; k < space->generator_count; k++) {
        ratmat *matrix = space->matrices + k;
        if (!evaluate_matrix(matrix, scalars, input->matrices + k, input->line[KEY_ACTION], error))
            return false;
        if (!input->right_side)
            transpose_entries(matrix, scalars->dimension);
        all_multiples(matrix, scalars->ring, matrix);
    }
    for (slong k = 0; k < scalars->dimension; k++)
        multiplication_on_copies(space->matrices + space->generator_count + k, scalars->ring, k,
                                 input->matrices[0].rows);
    return true;
}

static bool read_action(setting *s, fault *error) {
    const problem *input = s->source->input;
    const algebra *integers = &s->source->scalar_field.integers;
    const evaluator scalars = {
        .dimension = integers->dimension, .ring = integers, .y = &s->source->y};
    const slong dimension = input->matrices[0].rows * integers->dimension;
    const long line = input->line[KEY_ACTION];
    SCOPED(representation, space);
    SCOPED(ratmat, form);
    representation_init(space, s);
    if (!setting_admits_dimension(s, dimension, line, error) ||
        !read_matrices(space, s, &scalars, error))
        return false;
    if (!representation_is_valid(form, space, s))
        return fault_set(error, FAULT_INPUT, line,
                         "the matrices are not a representation of the group: they must satisfy "
                         "M(gh) = M(g)M(h), where gh is g and then h");

    SCOPED(ratmat, basis);
    const bool has_basis = input->vectors.rows > 0;
    const long basis_line = has_basis ? input->line[KEY_BASIS] : line;
    ratmat_identity(basis, dimension);
    if (has_basis && (!evaluate_matrix(basis, &scalars, &input->vectors, basis_line, error) ||
                      !span_over(basis, integers, basis_line, error)))
        return false;
    setting_take_basis(s, basis, form);
    const slong failed = setting_take_action(s, space);
    return failed < 0 ||
           fault_set(error, FAULT_INPUT, basis_line,
                     "the matrix of %s does not preserve the lattice", input->names[failed]);
}

bool group_algebra_init(setting *s, fault *error) {
    setting_source *source = s->source;
    const problem *input = source->input;
    progress_phase("group ring");
    if (!setting_find_scalars(source, error) ||
        !setting_make_group_ring(s, input->permutations, input->generator_count, input->points,
                                 &source->scalar_field.integers, error))
        return false;
    group_symbols(&source->symbols, &source->group, s->coefficient_degree, &source->y);
    return true;
}

bool group_setting_init(setting *s, fault *error) {
    if (!group_algebra_init(s, error))
        return false;
    if (s->source->input->lattice != LATTICE_ACTION)
        return setting_take_submodule(s, error);
    progress_phase("lattice");
    return read_action(s, error);
}
