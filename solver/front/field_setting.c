/* An ideal of a Galois extension L/K as a lattice for E[G]. */
#include "solver/core/progress.h"
#include "solver/front/cyclotomic_field.h"
#include "solver/front/representation.h"
#include "solver/pari/big_field.h"
#include "solver/pari/reduction.h"

/* A basis, starting with 1, of the integers of the subfield that an element generates. They are
 * the integers of L in the span of its powers, and are found modulo 1. */
static void subfield_integers(ratmat *result, const galois_field *field, const ratmat *element) {
    const slong degree = field->degree;
    ratmat_zero(result, 1, degree);
    fmpz_one(ratmat_at(result, 0, 0));
    if (_fmpz_vec_is_zero(ratmat_at(element, 0, 0) + 1, degree - 1))
        return;
    SCOPED(ratmat, times_element);
    SCOPED(ratmat, power);
    SCOPED(ratmat, powers);
    galois_field_multiplication(times_element, field, element);
    ratmat_set(power, result);
    for (slong k = 1; k < degree / field->relative_degree; k++) {
        ratmat_mul(power, power, times_element);
        ratmat_append_rows(powers, power);
    }
    ratmat_take_columns(powers, powers, 1, degree - 1);

    SCOPED(lattice, quotient);
    SCOPED(lattice, inside);
    SCOPED(ratmat, rest);
    lattice_standard(quotient, degree - 1);
    lattice_meet_space(inside, quotient, powers);
    reduce_rows(powers, &inside->basis);
    ratmat_mul(powers, powers, &inside->basis);
    ratmat_zero(rest, ratmat_rows(powers), 1);
    ratmat_append_columns(rest, powers);
    ratmat_append_rows(result, rest);
}

/* The matrices on L of a basis that starts with 1. */
static ratmat *multiplications(const galois_field *field, const ratmat *basis) {
    ratmat *result = NEW_ARRAY(ratmat, ratmat_rows(basis));
    SCOPED(ratmat, element);
    ratmat_identity(result, field->degree);
    for (slong k = 1; k < ratmat_rows(basis); k++) {
        ratmat_row(element, basis, k);
        galois_field_multiplication(result + k, field, element);
    }
    return result;
}

static void subring_init(algebra *result, const ratmat *basis, const ratmat *matrices) {
    const slong rank = ratmat_rows(basis);
    SCOPED(lattice, ring);
    SCOPED(ratmat, products);
    lattice_from_basis(ring, basis);
    algebra_begin(result, rank);
    for (slong i = 0; i < rank; i++) {
        ratmat_mul(products, basis, matrices + i);
        lattice_coordinates(products, ring, products);
        for (slong j = 0; j < rank; j++)
            algebra_push(result, 0, ratmat_at(products, j, 0), rank);
    }
    ratmat_identity(products, rank);
    ratmat_row(products, products, 0);
    algebra_finish(result, products);
}

/* Sets A, and its action on L. */
static bool find_group_ring(representation *space, setting *s, fault *error) {
    setting_source *source = s->source;
    const galois_field *field = &source->extension;
    SCOPED_POLY(fmpq_poly, generator);
    SCOPED_POLY(fmpq_poly, modulus);
    fmpq_poly_set_fmpz_poly(modulus, &field->polynomial);
    fmpq_poly_compose(generator, &source->input->coefficients, &field->y);
    fmpq_poly_rem(generator, generator, modulus);
    SCOPED(ratmat, element);
    galois_field_element(element, field, generator);
    galois_field_element(&source->y, field, &field->y);
    subfield_integers(&source->scalars, field, element);

    ratmat *scalars = multiplications(field, &source->scalars);
    SCOPED(algebra, integers);
    subring_init(integers, &source->scalars, scalars);
    const bool made = setting_make_group_ring(s, field->permutations, field->generator_count,
                                              field->degree, integers, error);
    if (made) {
        representation_init(space, s);
        for (slong k = 0; k < space->count; k++)
            ratmat_set(space->matrices + k, k < space->generator_count
                                                ? field->automorphisms + k
                                                : scalars + k - space->generator_count);
    }
    ratmat_array_free(scalars, integers->dimension);
    return made;
}

/* Replaces elements by a Z-basis of the fractional ideal that they generate. */
static void span_ideal(ratmat *elements, const galois_field *field) {
    SCOPED(ratmat, multiples);
    SCOPED(ratmat, block);
    for (slong k = 0; k < ratmat_rows(elements); k++) {
        ratmat_row(block, elements, k);
        galois_field_multiplication(block, field, block);
        ratmat_append_rows(multiples, block);
    }
    span_of_blocks(elements, multiples, field->degree);
}

static bool read_ideal(ratmat *result, const setting_source *source, fault *error) {
    const galois_field *field = &source->extension;
    const long line = source->input->line[KEY_IDEAL];
    SCOPED_POLY(fmpq_poly, modulus);
    SCOPED(ratmat, x);
    SCOPED(ratmat, y);
    fmpq_poly_set_fmpz_poly(modulus, &field->polynomial);
    row_from_polynomial(x, &field->x, field->degree);
    row_from_polynomial(y, &field->y, field->degree);
    const evaluator in = {.dimension = field->degree, .modulus = modulus, .x = x, .y = y};
    if (!evaluate_matrix(result, &in, &source->input->vectors, line, error))
        return false;
    if (ratmat_is_zero(result))
        return fault_set(error, FAULT_INPUT, line, "the ideal is zero");
    MUST(ratmat_divide(result, result, &field->basis));
    span_ideal(result, field);
    return true;
}

/* The dual basis for a form, inside the span of `basis`. */
static void dual_basis(ratmat *basis, const ratmat *form) {
    SCOPED(ratmat, gram);
    ratmat_transpose(gram, basis);
    ratmat_mul(gram, form, gram);
    ratmat_mul(gram, basis, gram);
    MUST(ratmat_invert(gram, gram));
    ratmat_mul(basis, gram, basis);
}

/* Differents multiply in towers, so the inverse different of L/K is the dual, for the trace down to
 * Q, of the ideal that the inverse different of K generates. On K that trace is [L : K] times K's.
 */
static void inverse_different(ratmat *result, const setting_source *source) {
    const galois_field *field = &source->extension;
    SCOPED(ratmat, form);
    galois_field_trace_form(form, field);
    subfield_integers(result, field, &source->y);
    dual_basis(result, form);
    ratmat_scale_si(result, result, field->relative_degree, 1);
    span_ideal(result, field);
    dual_basis(result, form);
}

static bool find_ideal(ratmat *result, const setting_source *source, fault *error) {
    const galois_field *field = &source->extension;
    const problem *input = source->input;
    if (input->lattice == LATTICE_IDEAL)
        return read_ideal(result, source, error);
    inverse_different(result, source);
    return input->lattice == LATTICE_INVERSE_DIFFERENT ||
           big_field_square_root(result, &field->polynomial, &field->basis, &field->primes,
                                 result) ||
           fault_set(error, FAULT_INPUT, input->line[KEY_LATTICE],
                     "the inverse different is not the square of an ideal");
}

static void take_leopoldt_basis(setting *s, const ratmat *form) {
    ratmat *const basis = &s->source->lattice;
    leopoldt_basis(basis, &s->source->extension);
    s->dimension = ratmat_rows(basis);
    ratmat_mul(&s->gram, basis, form);
    ratmat_transpose(&s->gram, &s->gram);
    ratmat_mul(&s->gram, basis, &s->gram);
}

bool field_setting_init(setting *s, fault *error) {
    setting_source *source = s->source;
    const problem *input = source->input;
    const slong degree = input->field_degree * fmpq_poly_degree(&input->base);
    SCOPED(representation, space);
    if (!galois_field_init(&source->extension, input, error))
        return false;
    progress_phase("lattice");
    if (input->lattice != LATTICE_INTEGERS)
        galois_field_need_basis(&source->extension);
    if (!find_group_ring(space, s, error))
        return false;

    SCOPED(ratmat, form);
    SCOPED(ratmat, basis);
    galois_field_size_form(form, &source->extension);
    if (input->lattice == LATTICE_INTEGERS && source->extension.conductor > 0) {
        take_leopoldt_basis(s, form);
    } else if (input->lattice == LATTICE_INTEGERS) {
        s->dimension = degree;
        ratmat_identity(&source->lattice, degree);
        ratmat_swap(&s->gram, form);
    } else if (find_ideal(basis, source, error)) {
        setting_take_basis(s, basis, form);
    } else {
        return false;
    }
    return setting_take_action(s, space) < 0 ||
           fault_set(error, FAULT_INPUT, input->line[KEY_IDEAL],
                     "the ideal is not stable under the Galois group. To ask whether it is "
                     "principal, give the polynomial as `ring`");
}
