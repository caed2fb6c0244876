/* Rule `ring`: some units of an order give the reduced norms of all its units at p, and the factors
 * of a character at p kill those. Elements are on the basis of the node's order here. */
#include "certify/rules/evidence/evidence.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>

/* So many pseudo-random members of an ideal are tried as its generators before its basis is. */
enum { RANDOM_GENERATORS = 12 };
/* From this rank on, commutators with so many elements save more norms than they cost. */
enum { COMMUTATORS_FROM = 8, COMMUTATORS = 3 };

typedef struct {
    const algebra *ambient;
    lattice order;
    bool is_standard;    /* whether that has the basis of A */
    matrix listed_basis; /* on which the records are written */
    const fmpz *p;
    matrix primes; /* the listed units may miss an index that none of these divides */
    matrix basis, one, radical;
    matrix complement, to_complement; /* a basis modulo the radical, and the coordinates on it */
    matrix commutators[COMMUTATORS];
    slong commutator_count;
} finite_ring;

static matrix in_order(const finite_ring *r, matrix listed) {
    matrix result = coordinates(mat_mul(listed, r->listed_basis), r->order);
    REQUIRE(mat_is_integral(result), "an element is not in the order");
    return result;
}

static matrix times(const finite_ring *r, matrix a, matrix b) {
    SCOPE;
    if (r->is_standard)
        return keep(products(r->ambient, a, b));
    matrix basis = r->order.basis;
    matrix all = products(r->ambient, mat_mul(a, basis), mat_mul(b, basis));
    return keep(mat_mul(all, r->order.section));
}

static matrix times_modulo_radical(const finite_ring *r, matrix a, matrix b) {
    return hermite_residues(times(r, a, b), r->radical);
}

/* The maps x -> a x and x -> x a. */
static matrix left_map(const finite_ring *r, matrix a) {
    return r->is_standard ? left_matrix(r->ambient, a) : times(r, a, r->basis);
}

static matrix right_map(const finite_ring *r, matrix a) {
    return r->is_standard ? right_matrix(r->ambient, a) : times(r, r->basis, a);
}

static matrix modulo_radical(const finite_ring *r, matrix rows) {
    return mat_mul_mod(rows, r->to_complement, r->p);
}

/* Of e (order / J) e. */
static slong corner_dimension(const finite_ring *r, matrix e) {
    SCOPE;
    matrix multiples = modulo_radical(r, mat_mul(r->complement, right_map(r, e)));
    matrix basis = mat_mul(nonzero_rows(mat_mod(hermite(multiples, r->p), r->p)), r->complement);
    return rank_modulo(modulo_radical(r, mat_mul_mod(basis, left_map(r, e), r->p)), r->p);
}

/* Whether the polynomial is irreducible of this degree, with a root whose powers have an index
 * among the nonzero elements of its field that none of a row of primes divides. */
static bool has_generating_root(matrix polynomial, slong degree, const fmpz *p, matrix primes) {
    fmpz *order = integer(0), *cofactor = integer(0);
    fmpz_pow_ui(order, p, (ulong)degree);
    fmpz_sub_ui(order, order, 1);
    fmpz_poly_struct view = polynomial_view(polynomial);
    if (fmpz_is_zero(view.coeffs) || fmpz_is_zero(view.coeffs + degree))
        return false;
    SCOPED_FLINT(fmpz_mod_ctx, field, p);
    fmpz_mod_poly_t minimal, x;
    fmpz_mod_poly_init(minimal, field);
    fmpz_mod_poly_init(x, field);
    fmpz_mod_poly_set_fmpz_poly(minimal, &view, field);
    fmpz_mod_poly_make_monic(minimal, minimal, field);
    bool generates = fmpz_mod_poly_is_irreducible(minimal, field);
    for (slong j = 0; generates && j < primes->columns; j++) {
        if (!fmpz_divisible(order, ENTRY(primes, 0, j)))
            continue;
        fmpz_divexact(cofactor, order, ENTRY(primes, 0, j));
        fmpz_mod_poly_zero(x, field);
        fmpz_mod_poly_set_coeff_ui(x, 1, 1, field);
        fmpz_mod_poly_rem(x, x, minimal, field);
        fmpz_mod_poly_powmod_fmpz_binexp(x, x, cofactor, minimal, field);
        generates = !fmpz_mod_poly_is_one(x, field);
    }
    fmpz_mod_poly_clear(minimal, field);
    fmpz_mod_poly_clear(x, field);
    return generates;
}

static void require_field_corner(const finite_ring *r, matrix e, matrix omega) {
    SCOPE;
    slong degree = corner_dimension(r, e);
    REQUIRE(degree > 0 && mat_equal(times_modulo_radical(r, e, times(r, omega, e)),
                                    hermite_residues(omega, r->radical)),
            "omega is not in a nonzero corner");
    matrix all_powers = mat_zero(degree + 1, e->columns), x = hermite_residues(e, r->radical);
    for (slong k = 0; k <= degree; k++) {
        mat_put(all_powers, k, 0, x);
        x = times_modulo_radical(r, omega, x);
    }
    matrix minimal = kernel_modulo(all_powers, r->p);
    REQUIRE(minimal->rows == 1 && has_generating_root(minimal, degree, r->p, r->primes),
            "the corner is not a field whose units omega generates");
}

/* Returns the units omega + 1 - e. */
static matrix read_corners(const finite_ring *r) {
    slong n = r->listed_basis->rows;
    matrix sum = mat_zero(1, r->one->columns), units = mat_zero(0, r->one->columns);
    while (next_is("idempotent")) {
        SCOPE;
        matrix e = in_order(r, read_row("idempotent", n));
        matrix omega = in_order(r, read_row("primitive", n));
        REQUIRE(mat_equal(times_modulo_radical(r, e, e), hermite_residues(e, r->radical)) &&
                    mat_is_zero(times_modulo_radical(r, e, sum)) &&
                    mat_is_zero(times_modulo_radical(r, sum, e)),
                "the idempotents are not orthogonal idempotents");
        require_field_corner(r, e, omega);
        units = keep(mat_stack(units, mat_add(mat_add(omega, 1, r->one), -1, e)));
        sum = keep(mat_add(sum, 1, e));
    }
    REQUIRE(mat_is_zero(hermite_residues(mat_add(sum, -1, r->one), r->radical)),
            "the idempotents do not add up to 1");
    return units;
}

/* The square, modulo p, of the ideal with this Hermite form. It is the sum of the x * ideal, for
 * any x that generate it as a right ideal. */
static matrix square_of(const finite_ring *r, matrix ideal) {
    matrix rows = nonzero_rows(mat_mod(ideal, r->p));
    matrix square = mat_scale(r->basis, r->p, integer(1)), generated = square;
    ulong state = 1;
    matrix mixed = mat_mul(mat_noise(RANDOM_GENERATORS, rows->rows, &state), rows);
    matrix candidates = mat_stack(mat_mod(mixed, r->p), rows);
    for (slong j = 0; j < candidates->rows && !mat_equal(generated, ideal); j++) {
        SCOPE;
        matrix x = mat_row(candidates, j);
        if (mat_is_zero(hermite_residues(x, generated)))
            continue;
        matrix times_x = left_map(r, x);
        generated = keep(hermite_with(generated, times_x, r->p));
        square = keep(hermite_with(square, mat_mul_mod(rows, times_x, r->p), r->p));
    }
    return square;
}

/* The rows of a Hermite form whose diagonal entry is larger in that of a sublattice. */
static matrix rows_beyond(matrix form, matrix sublattice) {
    matrix rows = mat_zero(form->rows, form->columns);
    for (slong j = 0; j < form->rows; j++)
        if (!fmpz_equal(ENTRY(form, j, j), ENTRY(sublattice, j, j)))
            _fmpz_vec_set(ENTRY(rows, j, 0), ENTRY(form, j, 0), form->columns);
    return nonzero_rows(rows);
}

/* Rows that span one ideal modulo a smaller one and some commutators. Those need no unit of their
 * own: for b in the ideal, 1 + ab and 1 + ba have the same norm. */
static matrix layer_of(const finite_ring *r, matrix ideal, matrix smaller) {
    SCOPE;
    matrix rows = rows_beyond(ideal, smaller);
    for (slong j = 0; j < r->commutator_count; j++)
        smaller = hermite_with(smaller, mat_mul_mod(rows, r->commutators[j], r->p), r->p);
    return keep(rows_beyond(ideal, smaller));
}

/* The maps x -> ax - xa for a few a, which usually generate the order. */
static void choose_commutators(finite_ring *r) {
    ulong state = 1;
    for (slong j = 0; j < COMMUTATORS && r->basis->rows >= COMMUTATORS_FROM; j++) {
        matrix a = mat_mod(mat_noise(1, r->basis->rows, &state), r->p);
        matrix map = mat_mod(mat_add(left_map(r, a), -1, right_map(r, a)), r->p);
        if (!mat_is_zero(map))
            r->commutators[r->commutator_count++] = map;
    }
}

/* The layers J / J^2, J^2 / J^4, ... modulo p, unless only the nilpotency of J matters. */
static matrix radical_layers(const finite_ring *r, bool wants_rows) {
    matrix ideal = r->radical, rows = mat_zero(0, ideal->columns);
    while (!mat_is_zero(mat_mod(ideal, r->p))) {
        SCOPE;
        matrix square = square_of(r, ideal);
        REQUIRE(!mat_equal(square, ideal), "the radical is not nilpotent");
        if (wants_rows)
            rows = keep(mat_stack(rows, layer_of(r, ideal, square)));
        ideal = keep(square);
    }
    return rows;
}

/* The 1 + x for x in the layers of J, and in those of p and for p = 2 of 4 times the order. From
 * there on, the p-th powers of the generators of one layer generate the next. */
static matrix one_unit_generators(const finite_ring *r, matrix layers, const fmpz *modulus) {
    matrix rows = layers, top = layer_of(r, r->basis, mat_scale(r->basis, r->p, integer(1)));
    fmpz *scale = integer(1);
    for (slong step = fmpz_is_even(r->p) ? 2 : 1; step > 0; step--) {
        fmpz_mul(scale, scale, r->p);
        if (!fmpz_divisible(scale, modulus))
            rows = mat_stack(rows, mat_scale(top, scale, integer(1)));
    }
    matrix units = mat_block(rows, 0, 0, rows->rows, rows->columns);
    for (slong j = 0; j < units->rows; j++)
        _fmpz_vec_add(ENTRY(units, j, 0), ENTRY(units, j, 0), ENTRY(r->one, 0, 0), units->columns);
    return units;
}

static void read_radical(finite_ring *r) {
    matrix generators = in_order(r, read_rows("radical", r->listed_basis->rows));
    r->radical = mat_scale(r->basis, r->p, integer(1));
    for (slong j = 0; j < generators->rows; j++) {
        SCOPE;
        matrix x = mat_row(generators, j);
        if (!mat_is_zero(hermite_residues(x, r->radical)))
            r->radical = keep(hermite_with(r->radical, right_map(r, x), r->p));
    }
    r->complement = rows_beyond(r->basis, r->radical);
    r->to_complement =
        mat_mul(hermite_residues(r->basis, r->radical), mat_transpose(r->complement));
    for (slong j = 0; j < generators->rows; j++) {
        SCOPE;
        REQUIRE(mat_is_zero(modulo_radical(r, left_map(r, mat_row(generators, j)))),
                "J is not a two-sided ideal");
    }
}

matrix check_local_units(const algebra *ambient, lattice order, matrix listed_basis,
                         const unit_demand *demand) {
    SCOPE;
    finite_ring r = {.ambient = ambient, .order = order, .listed_basis = listed_basis};
    r.basis = mat_identity(order.basis->rows);
    r.is_standard = mat_is_identity(order.basis);
    r.p = demand->p;
    r.primes = demand->primes;
    r.one = coordinates(ambient->one, order);
    read_radical(&r);
    if (demand->modulus)
        choose_commutators(&r);
    matrix units = read_corners(&r), layers = radical_layers(&r, demand->modulus != NULL);
    if (demand->modulus)
        units = mat_stack(units, one_unit_generators(&r, layers, demand->modulus));
    return keep(mat_mul(units, order.basis));
}

static void require_killed(const evidence *e, const character *psi, const fmpz *p, matrix unit) {
    SCOPE;
    element_powers powers = powers_of_element(e->setting, unit);
    slong sum = 0;
    for (slong i = 0; i < e->component_count; i++)
        if (character_involves(psi, i, p)) {
            const component *c = e->components + i;
            matrix norm = fmpz_is_one(ENTRY(psi->cut, 0, i))
                              ? reduced_norm(e->setting, c, true, unit)
                              : norm_from_powers(c, &powers);
            sum = (sum + character_value(psi, i, p, norm)) % psi->modulus;
        }
    REQUIRE(sum == 0, "the character does not kill the norm of a unit of the ring");
}

const fmpz *check_ring(const evidence *e, const character *psi, lattice order) {
    matrix record = read_row("ring", 2);
    SCOPE;
    unit_demand demand = {.p = take_large_prime(record, 0)};
    demand.modulus = take_large_power(record, 1, demand.p);
    demand.primes = mat_scale(mat_identity(1), integer(psi->ell), integer(1));
    for (const factor *f = psi->factors; f; f = f->next) {
        matrix p_to_k = mat_scale(f->home->field.ring.one, demand.modulus, integer(1));
        REQUIRE(!fmpz_equal(f->prime, demand.p) || mat_is_zero(hermite_residues(p_to_k, f->ideal)),
                "the modulus of the ring is not in the ideal of a factor");
    }
    matrix units = check_local_units(&e->setting->ambient, order, e->setting->order.basis, &demand);
    for (slong j = 0; j < units->rows; j++)
        require_killed(e, psi, demand.p, mat_row(units, j));
    return demand.p;
}
