/* Rule `lattice`: the listed rows are a basis of the lattice that the statement defines. */
#include "certify/rules/setting/roots.h"

/* The basis that is dual to one of O_K, for the trace from K to Q. */
static matrix dual_of_base(const setting *s) {
    const algebra *ring = &s->field.ring;
    matrix y_powers = powers(ring, s->in_field.y, fmpq_poly_degree(&s->claim->base));
    matrix integers =
        lattice_kernel(standard_lattice(ring->dimension), quotient_map(y_powers)).basis;
    matrix form = mat_mul(trace_pairing(ring, integers), mat_transpose(integers));
    return mat_scale(mat_mul(mat_inverse(form), integers), integer(s->group.order), integer(1));
}

/* Whether X is all the x whose products with `other` have integral trace to K. The coordinates of
 * that trace are the traces to Q of the products with the dual basis. */
static bool is_dual(const setting *s, matrix other) {
    const algebra *ring = &s->field.ring;
    matrix partners = s->roots ? other : products(ring, dual_of_base(s), other);
    return spans_all(mat_mul(trace_pairing(ring, partners), mat_transpose(s->module.basis)));
}

/* For a splitting field, rule `action` does the rest: X is stable under G. */
static bool is_fractional_ideal(const setting *s) {
    matrix basis = s->module.basis;
    if (!s->roots)
        return mat_is_integral(
            coordinates(products(&s->field.ring, s->field.ring_generators, basis), s->module));
    for (slong row = 0; row < s->roots->ring_generators->rows; row += s->m) {
        SCOPE;
        matrix times = mat_block(s->roots->ring_generators, row, 0, s->m, s->m);
        if (!mat_is_integral(coordinates(mat_mul(basis, times), s->module)))
            return false;
    }
    return true;
}

static bool is_stated_lattice(const setting *s, matrix vectors) {
    SCOPE;
    const problem *claim = s->claim;
    matrix basis = s->module.basis, standard = mat_identity(basis->columns);
    if (claim->lattice == LATTICE_INVERSE_DIFFERENT)
        return basis->rows == basis->columns && is_dual(s, standard);
    if (claim->lattice == LATTICE_SQRT_INVERSE_DIFFERENT)
        return basis->rows == basis->columns && is_dual(s, basis) && is_fractional_ideal(s);
    if (claim->vectors.rows == 0)
        return (claim->lattice == LATTICE_INTEGERS || claim->lattice == LATTICE_ACTION) &&
               basis->rows == basis->columns && mat_is_integral(basis) &&
               mat_is_integral(s->module.section);
    const algebra *ring = s->is_regular ? &s->ambient : &s->field.ring;
    return spans_all(coordinates(multiples(ring, vectors), s->module));
}

bool set_lattice(setting *s, matrix basis) {
    if (basis->rows == 0)
        return false;
    s->module = lattice_if_independent(basis);
    if (!s->module.section)
        return false;
    s->module_generators = NULL;
    s->m = basis->rows;
    s->d = s->m / s->n;
    return true;
}

void check_lattice(setting *s) {
    REQUIRE(set_lattice(s, read_fractions("lattice", s->on_space[0]->rows)),
            "the rows are dependent or absent");
    matrix vectors = check_expression(s->in_vectors, &s->claim->vectors);
    REQUIRE(is_stated_lattice(s, vectors),
            "the rows are not a basis of the lattice in the statement");
    if (s->is_regular)
        s->module_generators = coordinates(vectors, s->module);
}
