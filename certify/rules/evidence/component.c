/* Rule `component`: eA is a simple component of A, and the FIELD is its centre. */
#include "certify/rules/evidence/evidence.h"

/* In E[G] the sums of the conjugacy classes, times the basis of E. */
static lattice class_sums(const algebra *ring) {
    slong size = ring->order, degree = ring->dimension / size, count = 0;
    slong *class_of = NEW(slong, size), *inverses = NEW(slong, size);
    for (slong g = 0; g < size; g++)
        inverses[g] = group_inverse(ring, g);
    for (slong g = 0; g < size; g++) {
        if (class_of[g] > 0)
            continue;
        count++;
        for (slong h = 0; h < size; h++)
            class_of[ring->group[ring->group[h * size + g] * size + inverses[h]]] = count;
    }
    lattice sums = {mat_zero(count * degree, ring->dimension),
                    mat_zero(ring->dimension, count * degree)};
    for (slong g = 0, seen = 0; g < size; seen = FLINT_MAX(seen, class_of[g]), g++)
        for (slong j = 0; j < degree; j++) {
            slong row = (class_of[g] - 1) * degree + j;
            fmpz_one(ENTRY(sums.basis, row, g * degree + j));
            fmpz_set_ui(ENTRY(sums.section, g * degree + j, row), class_of[g] > seen);
        }
    return sums;
}

static lattice centre_of(const setting *s) {
    if (s->ambient.order > 1)
        return class_sums(&s->ambient);
    lattice centre = standard_lattice(s->n);
    for (slong k = 0; k < s->generators->rows; k++) {
        SCOPE;
        matrix w = mat_row(s->generators, k);
        matrix commutator = mat_add(left_matrix(&s->ambient, w), -1, right_matrix(&s->ambient, w));
        matrix images = mat_mul(centre.basis, commutator);
        if (mat_is_zero(images))
            continue;
        centre = lattice_kernel(centre, images);
        keep(centre.basis);
        keep(centre.section);
    }
    return centre;
}

static void read_units(component *c) {
    c->units = read_rows("unit", c->field.degree);
    c->unit_chains = NEW(matrix, c->units->rows + c->field.degree + 1);
    for (; c->unit_count < c->units->rows; c->unit_count++)
        c->unit_chains[c->unit_count] = mat_row(c->units, c->unit_count);
    while (c->unit_count < c->field.degree && next_is("chain"))
        c->unit_chains[c->unit_count++] = check_chain(&c->field, NULL, 0);
}

static void read_component(component *c, const setting *s, lattice centre) {
    const algebra *ambient = &s->ambient;
    read_row("component", 0);
    matrix e = c->idempotent = read_fraction("idempotent", s->n), z = read_fraction("root", s->n);
    REQUIRE(coordinates(mat_stack(e, z), centre), "the idempotent or the root is not central");
    REQUIRE(!mat_is_zero(e) && mat_equal(product(ambient, e, e), e),
            "e is not a nonzero idempotent");
    REQUIRE(mat_equal(product(ambient, e, z), z), "the root is not in the component");
    c->field = check_field();
    slong degree = c->field.degree;
    matrix z_powers = mat_stack(e, mat_block(powers(ambient, z, degree + 1), 1, 0, degree, s->n));
    REQUIRE(mat_is_zero(mat_mul(c->field.polynomial, z_powers)), "the root has another polynomial");
    REQUIRE(mat_rank(mat_mul(products(ambient, e, centre.basis), centre.section)) == degree,
            "the field is not the whole centre");
    matrix dimension = mat_mul(trace_pairing(ambient, e), mat_transpose(ambient->one));
    c->size = (slong)n_sqrt(fmpz_get_ui(ENTRY(dimension, 0, 0)) / (ulong)degree);
    c->integers = mat_mul(mat_inverse(c->field.z_powers), mat_block(z_powers, 0, 0, degree, s->n));
    /* The trace on A of w a is size times the trace from F to Q of w trd(a), for w in F. */
    matrix traces = mat_transpose(trace_pairing(ambient, c->integers));
    c->trace = mat_scale(mat_solve(traces, c->field.ring.gram), integer(1), integer(c->size));
    read_units(c);

    fmpz_poly_struct polynomial = polynomial_view(c->field.polynomial);
    slong complex_places;
    fmpz_poly_signature(&c->real_places, &complex_places, &polynomial);
    if (c->size % 2 == 0 && c->real_places > 0) {
        c->basis = row_basis(left_matrix(ambient, e));
        c->embeddings = real_embeddings(c, EMBEDDING_BITS);
        c->signature = form_signature(s, c, c->field.ring.one);
    }
}

void check_component(evidence *e) {
    lattice centre = centre_of(e->setting);
    e->components = NEW(component, centre.basis->rows);
    while (next_is("component")) {
        component *c = e->components + e->component_count;
        REQUIRE(e->component_count < centre.basis->rows, "there are too many components");
        read_component(c, e->setting, centre);
        for (const component *other = e->components; other < c; other++)
            REQUIRE(!mat_equal(other->idempotent, c->idempotent), "a component is repeated");
        e->component_count++;
    }
}

lattice cut_order(const setting *s, const component *c, lattice order) {
    matrix parts = products(&s->ambient, c->idempotent, order.basis);
    return lattice_kernel(order, mat_mul(parts, quotient_map(c->integers)));
}
