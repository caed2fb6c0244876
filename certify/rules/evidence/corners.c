#include "certify/rules/evidence/corners.h"

/* So many pseudo-random members of an ideal are tried as its generators before its basis is. */
enum { RANDOM_GENERATORS = 12 };
/* From this dimension on, commutators save more norms than they cost. */
enum { COMMUTATORS_FROM = 8 };

finite_ring finite_ring_of(const algebra *ambient, lattice order, const fmpz *p) {
    return (finite_ring){.ambient = ambient,
                         .order = order,
                         .is_standard = mat_is_identity(order.basis),
                         .p = p,
                         .basis = mat_identity(order.basis->rows),
                         .one = coordinates(ambient->one, order)};
}

static matrix all_products(const finite_ring *r, matrix a, matrix b) {
    SCOPE;
    matrix basis = r->order.basis;
    matrix all = products(r->ambient, mat_mul(a, basis), mat_mul(b, basis));
    return keep(mat_mul(all, r->order.section));
}

matrix times(const finite_ring *r, matrix a, matrix b) {
    SCOPE;
    return keep(mat_mod(r->is_standard ? product(r->ambient, a, b) : all_products(r, a, b), r->p));
}

matrix left_map(const finite_ring *r, matrix a) {
    return r->is_standard ? left_matrix(r->ambient, a) : all_products(r, a, r->basis);
}

matrix right_map(const finite_ring *r, matrix a) {
    return r->is_standard ? right_matrix(r->ambient, a) : all_products(r, r->basis, a);
}

/* After x -> 3 x^2 - 2 x^3, the defect x^2 - x is a multiple of the square of the one before. */
matrix lift_idempotent(const finite_ring *r, matrix x) {
    SCOPE;
    for (slong power = 1; power < 2 * r->basis->rows; power *= 2) {
        matrix square = times(r, x, x);
        if (mat_equal(square, mat_mod(x, r->p)))
            return keep(square);
        x = mat_add(mat_add(square, 2, square), -2, times(r, square, x));
    }
    return NULL;
}

corner corner_of(const finite_ring *r, matrix e) {
    if (mat_equal(e, mat_mod(r->one, r->p)))
        return (corner){.whole = r, .span = {r->basis, r->basis}};
    SCOPE;
    matrix multiples = echelon_modulo(right_map(r, e), r->p).basis;
    lattice span = echelon_modulo(mat_mul_mod(multiples, left_map(r, e), r->p), r->p);
    return (corner){.whole = r, .span = {keep(span.basis), keep(span.section)}};
}

/* The map that a row on the basis of the corner gives on that basis. */
static matrix corner_map(const corner *c, matrix x, bool on_left) {
    SCOPE;
    const finite_ring *r = c->whole;
    x = mat_mul_mod(x, c->span.basis, r->p);
    matrix map = on_left ? left_map(r, x) : right_map(r, x);
    if (c->span.basis == r->basis)
        return keep(map);
    return keep(mat_mul(mat_mul_mod(c->span.basis, map, r->p), c->span.section));
}

/* A few elements usually generate the corner. */
void choose_commutators(corner *c) {
    const slong size = c->span.basis->rows;
    ulong state = 1;
    for (slong j = 0; j < COMMUTATORS && size >= COMMUTATORS_FROM; j++) {
        SCOPE;
        matrix a = mat_mod(mat_noise(1, size, &state), c->whole->p);
        matrix map = mat_add(corner_map(c, a, true), -1, corner_map(c, a, false));
        map = mat_mod(map, c->whole->p);
        if (!mat_is_zero(map))
            c->commutators[c->commutator_count++] = keep(map);
    }
}

matrix rows_beyond(matrix form, matrix sublattice) {
    matrix rows = mat_zero(form->rows, form->columns);
    for (slong j = 0; j < form->rows; j++)
        if (!fmpz_equal(ENTRY(form, j, j), ENTRY(sublattice, j, j)))
            _fmpz_vec_set(ENTRY(rows, j, 0), ENTRY(form, j, 0), form->columns);
    return nonzero_rows(rows);
}

static matrix zero_ideal(const corner *c) {
    return mat_scalar(c->span.basis->rows, c->whole->p);
}

/* For the Hermite forms of an ideal of the corner and of a smaller one. */
static matrix layer_of(const corner *c, matrix ideal, matrix smaller) {
    SCOPE;
    const fmpz *p = c->whole->p;
    matrix rows = rows_beyond(ideal, smaller);
    for (slong j = 0; j < c->commutator_count; j++)
        smaller = hermite_with(smaller, mat_mul_mod(rows, c->commutators[j], p), p);
    return keep(mat_mul_mod(rows_beyond(ideal, smaller), c->span.basis, p));
}

matrix top_layer(const corner *c) {
    return layer_of(c, mat_identity(c->span.basis->rows), zero_ideal(c));
}

/* The square of the ideal with this Hermite form. It is the sum of the x * ideal, for any x that
 * generate it as a right ideal. */
static matrix square_of(const corner *c, matrix ideal) {
    const fmpz *p = c->whole->p;
    matrix square = zero_ideal(c), generated = square, rows = rows_beyond(ideal, square);
    ulong state = 1;
    matrix mixed = mat_mul_mod(mat_noise(RANDOM_GENERATORS, rows->rows, &state), rows, p);
    matrix candidates = mat_stack(mixed, rows);
    for (slong j = 0; j < candidates->rows && !mat_equal(generated, ideal); j++) {
        SCOPE;
        matrix x = mat_row(candidates, j);
        if (mat_is_zero(hermite_residues(x, generated)))
            continue;
        matrix times_x = corner_map(c, x, true);
        generated = keep(hermite_with(generated, times_x, p));
        square = keep(hermite_with(square, mat_mul_mod(rows, times_x, p), p));
    }
    return square;
}

matrix ideal_layers(const corner *c, matrix ideal) {
    matrix zero = zero_ideal(c), rows = mat_zero(0, c->whole->basis->rows);
    ideal = hermite(ideal, c->whole->p);
    while (!mat_equal(ideal, zero)) {
        SCOPE;
        matrix square = square_of(c, ideal);
        if (mat_equal(square, ideal))
            return NULL;
        rows = keep(mat_stack(rows, layer_of(c, ideal, square)));
        ideal = keep(square);
    }
    return rows;
}
