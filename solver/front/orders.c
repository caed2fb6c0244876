#include "solver/front/orders.h"

/* Multiplies by each generator once, and says whether the lattice grew. */
static bool multiply_through(lattice *span, const algebra *ring, const ratmat *generators) {
    SCOPED(ratmat, products);
    SCOPED(ratmat, rows);
    bool grew = false;
    for (slong k = 0; k < ratmat_rows(generators); k++) {
        ratmat_row(products, generators, k);
        algebra_products(products, ring, products, &span->basis);
        if (lattice_contains(span, products))
            continue;
        ratmat_set(rows, &span->basis);
        ratmat_append_rows(rows, products);
        lattice_from_span(span, rows);
        grew = true;
    }
    return grew;
}

/* An order has an integral trace form, which also bounds the growth of a lattice of full rank. */
bool ring_closure(ratmat *basis, const algebra *ring, const ratmat *generators) {
    SCOPED(lattice, span);
    SCOPED(ratmat, trace_form);
    SCOPED(ratmat, gram);
    algebra_form(trace_form, ring, &ring->trace);
    lattice_from_basis(span, basis);
    for (;;) {
        const slong rank = lattice_rank(span);
        const bool grew = multiply_through(span, ring, generators);
        ratmat_set(basis, &span->basis);
        if (lattice_rank(span) > rank)
            continue;
        ratmat_transpose(gram, basis);
        ratmat_mul(gram, trace_form, gram);
        ratmat_mul(gram, basis, gram);
        if (rank < ring->dimension || !ratmat_is_integral(gram))
            return false;
        if (!grew)
            return true;
    }
}

bool refuse_order(const ratmat *basis, slong dimension, long line, fault *error) {
    if (ratmat_rows(basis) < dimension)
        return fault_set(error, FAULT_INPUT, line,
                         "the elements do not generate an order: their ring spans %ld of the "
                         "algebra's %ld dimensions over Q",
                         (long)ratmat_rows(basis), (long)dimension);
    return fault_set(error, FAULT_INPUT, line,
                     "the elements do not generate an order: some of their products are not "
                     "integral");
}

/* An order that contains O_E[G] lies in its dual, which is O_E[G] / |G|. So for a group we work
 * with |G| times the order, by its Hermite form modulo |G|. */

/* Adds rows to the lattice `form` / |G|. False if they are not in O_E[G] / |G|. */
static bool enlarge(ratmat *form, bool *grew, const ratmat *rows, const fmpz_t modulus) {
    if (!ratmat_is_integral(rows))
        return false;
    SCOPED(ratmat, fresh);
    hermite_reduce(fresh, rows, form, modulus);
    if (ratmat_is_zero(fresh))
        return true;
    ratmat_append_rows(form, fresh);
    hermite_modulo(form, form, modulus);
    *grew = true;
    return true;
}

/* Generators of the order as a ring. The repeated squares of the group's generators are among them,
 * so that a few rounds of multiplying reach every element of a long cyclic group. */
static void ring_generators(ratmat *result, const setting *s, const ratmat *elements) {
    const finite_group *group = &s->source->group;
    const slong degree = s->coefficient_degree;
    SCOPED_ARRAY(bool, listed, group->order);
    SCOPED_ARRAY(slong, chosen, s->ambient.dimension);
    slong count = 0;
    for (slong k = 1; k < degree; k++)
        chosen[count++] = k;
    listed[0] = true;
    for (slong k = 0; k < group->generator_count; k++) {
        slong g = group->step[k];
        for (slong reach = 1; reach < group->order && !listed[g]; reach *= 2) {
            listed[g] = true;
            chosen[count++] = g * degree;
            g = finite_group_mul(group, g, g);
        }
    }
    ratmat_identity(result, s->ambient.dimension);
    ratmat_pick_rows(result, result, chosen, count);
    ratmat_append_rows(result, elements);
}

static bool close_group_ring(ratmat *result, const setting *s, const ratmat *elements) {
    const fmpz modulus = s->group_order;
    SCOPED(ratmat, generators);
    SCOPED(ratmat, products);
    ring_generators(generators, s, elements);
    ratmat_identity(result, s->ambient.dimension);
    ratmat_scale_si(result, result, s->group_order, 1);
    for (bool grew = true; grew;) {
        grew = false;
        for (slong k = ratmat_rows(generators) - 1; k >= 0; k--) {
            ratmat_row(products, generators, k);
            algebra_right_matrix(products, &s->ambient, products);
            ratmat_mul(products, result, products);
            if (!enlarge(result, &grew, products, &modulus))
                return false;
        }
    }
    ratmat_scale_si(result, result, 1, s->group_order);
    return true;
}

static bool close_ring(ratmat *result, const setting *s, const ratmat *elements) {
    if (s->group_order > 0)
        return close_group_ring(result, s, elements);
    SCOPED(ratmat, generators);
    ratmat_set(generators, elements);
    ratmat_append_rows(generators, &s->source->symbols.letters);
    ratmat_append_rows(generators, &s->source->symbols.scalars);
    ratmat_identity(result, s->ambient.dimension);
    return ring_closure(result, &s->ambient, generators);
}

static bool preserves_lattice(const setting *s, const ratmat *elements, slong row) {
    SCOPED(ratmat, element);
    SCOPED(ratmat, matrix);
    ratmat_row(element, elements, row);
    action_matrix(matrix, &s->action, element);
    return ratmat_is_integral(matrix);
}

bool generated_order(ratmat *result, const setting *s, fault *error) {
    const problem *input = s->source->input;
    const long line = input->line[KEY_ORDER];
    SCOPED(ratmat, elements);
    if (!setting_evaluate(elements, s, &input->order_elements, line, error))
        return false;
    if (!close_ring(result, s, elements))
        return refuse_order(result, s->ambient.dimension, line, error);
    for (slong k = 0; k < ratmat_rows(elements) && s->dimension > 0; k++)
        if (!preserves_lattice(s, elements, k))
            return fault_set(error, FAULT_INPUT, line,
                             "element %ld of the order does not preserve the lattice", k + 1);
    return true;
}

/* Row k is b_k times basis vector i of X. */
static void images_of(ratmat *result, const setting *s, slong i) {
    SCOPED(ratmat, vector);
    ratmat_zero(vector, 1, s->dimension);
    fmpz_one(ratmat_at(vector, 0, i));
    action_orbit(result, &s->action, vector);
}

/* The annihilator is a sum of components, so it is the kernel of (a, b) -> trace of a b on X. */
static bool is_faithful(const setting *s) {
    SCOPED(ratmat, form);
    SCOPED(ratmat, traces);
    action_traces(traces, &s->action);
    algebra_form(form, &s->ambient, traces);
    return ratmat_pivots(NULL, NULL, form) == s->ambient.dimension;
}

/* Whether each of the rows, divided by |G|, preserves the lattice. */
static bool all_preserve_lattice(const setting *s, const ratmat *rows) {
    SCOPED(ratmat, elements);
    ratmat_scale_si(elements, rows, 1, s->group_order);
    for (slong k = 0; k < ratmat_rows(elements); k++)
        if (!preserves_lattice(s, elements, k))
            return false;
    return true;
}

/* Keeps the elements that send each basis vector in turn into |G| X. For a tame field none is left
 * after the first few. If few are left, it is cheaper to try those than the other vectors. */
static void associated_in_group_ring(ratmat *result, const setting *s) {
    const fmpz modulus = s->group_order;
    SCOPED(ratmat, candidates);
    SCOPED(ratmat, images);
    ratmat_identity(candidates, s->ambient.dimension);
    bool may_be_final = true;
    for (slong i = s->dimension - 1; i >= 0 && ratmat_rows(candidates) > 0; i--) {
        images_of(images, s, i);
        ratmat_mul(images, candidates, images);
        ratmat_scale(images, images, NULL, &modulus);
        if (ratmat_is_integral(images)) {
            if (may_be_final && 4 * ratmat_rows(candidates) < i &&
                all_preserve_lattice(s, candidates))
                break;
            may_be_final = false;
            continue;
        }
        may_be_final = true;
        integral_sublattice(images, images);
        ratmat_mul(candidates, images, candidates);
        hermite_modulo(candidates, candidates, &modulus);
        hermite_proper_rows(candidates, candidates, &modulus);
    }
    hermite_modulo(result, candidates, &modulus);
    ratmat_scale(result, result, NULL, &modulus);
}

static void associated_in_algebra(ratmat *result, const setting *s) {
    SCOPED(ratmat, matrices);
    SCOPED(ratmat, basis);
    for (slong i = 0; i < s->dimension; i++) {
        images_of(basis, s, i);
        ratmat_append_columns(matrices, basis);
    }
    integral_preimage(basis, matrices);
    hermite_modulo(result, basis, basis->den);
    ratmat_scale(result, result, NULL, basis->den);
}

bool associated_order(ratmat *result, const setting *s) {
    const problem_kind kind = s->source->input->kind;
    if (kind != PROBLEM_FIELD && kind != PROBLEM_ALGEBRA && !is_faithful(s))
        return false;
    if (s->group_order > 0)
        associated_in_group_ring(result, s);
    else
        associated_in_algebra(result, s);
    return true;
}
