/* Rule `ring`: some units of an order give the reduced norms of all its units at p, and the factors
 * of a character at p kill those. Elements are on the basis of the node's order here. */
#include "certify/rules/evidence/corners.h"
#include "certify/rules/evidence/evidence.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>

/* The order modulo p, with its ideal J. */
typedef struct {
    finite_ring ring;
    const unit_demand *demand;
    matrix listed_basis;  /* on which the records are written */
    matrix radical;       /* the Hermite form of J */
    matrix to_complement; /* a map whose kernel modulo p is J */
} local_order;

static matrix in_order(const local_order *o, matrix listed) {
    matrix result = coordinates(mat_mul(listed, o->listed_basis), o->ring.order);
    REQUIRE(mat_is_integral(result), "an element is not in the order");
    return result;
}

static matrix modulo_radical(const local_order *o, matrix rows) {
    return mat_mul_mod(rows, o->to_complement, o->ring.p);
}

static bool are_congruent(const local_order *o, matrix a, matrix b) {
    return mat_is_zero(modulo_radical(o, mat_add(a, -1, b)));
}

static void read_radical(local_order *o) {
    const finite_ring *r = &o->ring;
    matrix generators = in_order(o, read_rows("radical", o->listed_basis->rows));
    o->radical = mat_scalar(r->basis->rows, r->p);
    for (slong j = 0; j < generators->rows; j++) {
        SCOPE;
        matrix x = mat_row(generators, j);
        if (!mat_is_zero(hermite_residues(x, o->radical)))
            o->radical = keep(hermite_with(o->radical, right_map(r, x), r->p));
    }
    matrix complement = mat_transpose(rows_beyond(r->basis, o->radical));
    o->to_complement = mat_mul(hermite_residues(r->basis, o->radical), complement);
    for (slong j = 0; j < generators->rows; j++) {
        SCOPE;
        REQUIRE(mat_is_zero(modulo_radical(o, left_map(r, mat_row(generators, j)))),
                "J is not a two-sided ideal");
    }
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

/* The corner of e has this dimension modulo J. */
static void require_field_corner(const local_order *o, matrix e, matrix omega, slong degree) {
    SCOPE;
    const finite_ring *r = &o->ring;
    REQUIRE(degree > 0 && are_congruent(o, times(r, e, times(r, omega, e)), omega),
            "omega is not in a nonzero corner");
    matrix all_powers = mat_zero(degree + 1, e->columns), x = e;
    for (slong k = 0; k <= degree; k++) {
        mat_put(all_powers, k, 0, x);
        x = times(r, omega, x);
    }
    matrix minimal = kernel_modulo(modulo_radical(o, all_powers), r->p);
    REQUIRE(minimal->rows == 1 && has_generating_root(minimal, degree, r->p, o->demand->primes),
            "the corner is not a field whose units omega generates");
}

/* The x of the units 1 + x of a corner: the layers of J, and those of p and for p = 2 of 4 times
 * the corner. From there on, the p-th powers of the generators of one layer generate the next. */
static matrix one_unit_layers(const corner *c, matrix layers, const fmpz *modulus) {
    const fmpz *p = c->whole->p;
    matrix top = top_layer(c);
    fmpz *scale = integer(1);
    for (slong step = fmpz_is_even(p) ? 2 : 1; step > 0; step--) {
        fmpz_mul(scale, scale, p);
        if (!fmpz_divisible(scale, modulus))
            layers = mat_stack(layers, mat_scale(top, scale, integer(1)));
    }
    return layers;
}

/* Reads omega. Returns the x for which the 1 + x are the units of the corner that are demanded. */
static matrix read_corner(const local_order *o, matrix e, matrix lifted) {
    SCOPE;
    const fmpz *modulus = o->demand->modulus;
    matrix omega = in_order(o, read_row("primitive", o->listed_basis->rows));
    corner c = corner_of(&o->ring, lifted);
    matrix radical = kernel_modulo(modulo_radical(o, c.span.basis), o->ring.p);
    require_field_corner(o, e, omega, radical->columns - radical->rows);
    if (modulus)
        choose_commutators(&c);
    matrix layers = ideal_layers(&c, radical), primitive = mat_add(omega, -1, e);
    REQUIRE(layers, "the radical is not nilpotent");
    return keep(modulus ? mat_stack(primitive, one_unit_layers(&c, layers, modulus)) : primitive);
}

/* The idempotents are lifted in turn to orthogonal ones modulo p, whose sum is 1 - rest. */
static matrix read_corners(const local_order *o) {
    const finite_ring *r = &o->ring;
    matrix rest = r->one, rows = mat_zero(0, rest->columns);
    while (next_is("idempotent")) {
        SCOPE;
        matrix e = in_order(o, read_row("idempotent", o->listed_basis->rows));
        matrix inside = times(r, rest, times(r, e, rest));
        REQUIRE(are_congruent(o, times(r, e, e), e) && are_congruent(o, inside, e),
                "the idempotents are not orthogonal idempotents");
        matrix lifted = lift_idempotent(r, inside);
        REQUIRE(lifted, "the radical is not nilpotent");
        rows = keep(mat_stack(rows, read_corner(o, e, lifted)));
        rest = keep(mat_add(rest, -1, lifted));
    }
    REQUIRE(mat_is_zero(modulo_radical(o, rest)), "the idempotents do not add up to 1");
    REQUIRE(mat_is_zero(mat_mod(rest, r->p)), "the radical is not nilpotent");
    return rows;
}

matrix check_local_units(const algebra *ambient, lattice order, matrix listed_basis,
                         const unit_demand *demand) {
    SCOPE;
    local_order o = {.demand = demand, .listed_basis = listed_basis};
    o.ring = finite_ring_of(ambient, order, demand->p);
    read_radical(&o);
    matrix rows = read_corners(&o), ones = mat_zero(rows->rows, rows->columns);
    for (slong j = 0; j < rows->rows; j++)
        mat_put(ones, j, 0, o.ring.one);
    return keep(mat_mul(mat_add(ones, 1, rows), order.basis));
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
