/* Rule `order`: the listed rows are a basis of the order in the statement, and it preserves X.
 * Below, M is the ring that the basis of A spans. */
#include "certify/rules/setting/setting.h"

static matrix ring_generators(const setting *s) {
    return mat_stack(s->generators, check_expression(&s->in_algebra, &s->claim->order_elements));
}

static bool is_generated_order(const setting *s) {
    matrix generators = ring_generators(s), *maps = NEW(matrix, generators->rows);
    for (slong k = 0; k < generators->rows; k++)
        maps[k] =
            coordinates(products(&s->ambient, mat_row(generators, k), s->order.basis), s->order);
    return generates_all(s->order.section, maps, generators->rows);
}

static bool maps_into_lattice(const setting *s, matrix elements, matrix vector) {
    SCOPE;
    return mat_is_integral(orbits(s, elements, vector));
}

/* If X is a left module for M and the order a right one, it is enough to try generators of X
 * modulo the denominator of the order. */
bool order_preserves_lattice(const setting *s) {
    SCOPE;
    matrix basis = s->order.basis, vectors = mat_identity(s->m);
    bool is_module = has_integral_action(s);
    if (is_module && mat_is_integral(basis))
        return true;
    for (slong k = 0; k < s->generators->rows && is_module; k++) {
        matrix times = right_matrix(&s->ambient, mat_row(s->generators, k));
        is_module = mat_is_integral(coordinates(mat_mul(basis, times), s->order));
    }
    if (is_module)
        vectors = generators_modulo(s, mat_identity(s->n), standard_lattice(s->m), basis->den);
    for (slong i = 0; i < vectors->rows; i++)
        if (!maps_into_lattice(s, basis, mat_row(vectors, i)))
            return false;
    return true;
}

/* An order that holds M lies in its dual for the trace form, so only the primes of that dual can
 * be missing. The factor 2 shows that A acts faithfully. */
static bool is_associated_order(const setting *s) {
    fmpz *modulus = integer(0);
    fmpz_mul_ui(modulus, mat_inverse(s->ambient.gram)->den, 2);
    matrix vectors = test_vectors(s->m), form = mat_scalar(s->n, modulus);
    for (slong i = 0; i < vectors->rows && !mat_is_identity(form); i++) {
        SCOPE;
        matrix entries = mat_transpose(orbits(s, s->order.basis, mat_row(vectors, i)));
        form = keep(hermite_with(form, entries, modulus));
    }
    return mat_is_identity(form) && mat_is_integral(s->order.section);
}

/* Whether M times the rows stays in their span. Rule `basis` proves the rest. */
static bool is_left_module(const setting *s) {
    if (mat_is_integral(s->order.basis) && mat_is_integral(s->order.section))
        return true;
    for (slong k = 0; k < s->generators->rows; k++) {
        SCOPE;
        matrix images = products(&s->ambient, mat_row(s->generators, k), s->order.basis);
        if (!mat_is_integral(coordinates(images, s->order)))
            return false;
    }
    return true;
}

void check_order(setting *s, bool has_basis) {
    if (s->claim->lattice == LATTICE_ABSENT && s->claim->order == ORDER_GROUP_RING &&
        !next_is("order")) {
        s->order = standard_lattice(s->n);
        return;
    }
    matrix basis = read_fractions("order", s->n);
    s->order = lattice_if_independent(basis);
    REQUIRE(basis->rows == s->n && s->order.section, "the rows are not a basis of A");
    SCOPE;
    REQUIRE(s->m == 0 || order_preserves_lattice(s), "the order does not preserve X");
    if (s->claim->order == ORDER_GENERATED)
        REQUIRE(is_generated_order(s), "the rows are not a basis of the generated order");
    else if (s->claim->order != ORDER_ASSOCIATED)
        REQUIRE(mat_is_integral(basis) && mat_is_integral(s->order.section),
                "the rows are not a basis of the ring in the statement");
    else
        REQUIRE(has_basis ? is_left_module(s) : is_associated_order(s),
                "the rows are not a basis of the associated order");
}

/* The ring grows inside the dual of M, or else it is no order. */
void check_order_exists(const setting *s) {
    if (s->claim->order != ORDER_GENERATED)
        return;
    SCOPE;
    matrix generators = ring_generators(s), basis = mat_identity(s->n);
    matrix images = products(&s->ambient, generators, basis);
    while (!mat_is_integral(express(images, basis))) {
        REQUIRE(mat_is_integral(trace_pairing(&s->ambient, images)),
                "the elements generate no order");
        basis = span(mat_stack(basis, images));
        images = products(&s->ambient, generators, basis);
    }
    for (slong k = s->generators->rows; k < generators->rows; k++)
        REQUIRE(mat_is_integral(action_of(s, mat_row(generators, k))),
                "the order does not preserve X");
}
