/* Rule `descent`: each prime up to the bound lies in S, or has the class of a product of primes of
 * S and of smaller norm. */
#include "certify/rules/class_group/centre.h"

/* The primes of one norm q = p^degree, of which `left` are outside S and not yet reached. */
typedef struct {
    const s_units *units;
    bool is_normal;
    ulong p, q;
    slong degree, left;
    bool *is_reached; /* in the order of split_prime, once that is needed */
    splitting above;  /* or with no ideals */
    ulong *roots;     /* otherwise: z modulo each prime that is reached */
    slong root_count;
} level;

/* A field is normal if its polynomial has all its roots in it. */
static bool read_conjugates(const number_field *field) {
    matrix roots = read_rows("conjugate", field->degree);
    if (roots->rows == 0)
        return field->degree <= 2;
    REQUIRE(roots->rows == field->degree, "the conjugates are not as many as the degree");
    for (slong i = 0; i < roots->rows; i++) {
        SCOPE;
        matrix root = mat_row(roots, i);
        REQUIRE(
            mat_is_zero(mat_mul(field->polynomial, powers(&field->ring, root, roots->rows + 1))),
            "a conjugate is not a root of the polynomial");
        for (slong j = 0; j < i; j++)
            REQUIRE(!mat_equal(root, mat_row(roots, j)), "a conjugate is repeated");
    }
    return true;
}

static splitting primes_above(const s_units *units, ulong p) {
    const fmpz *prime = integer((slong)p);
    const splitting *known = base_splitting(units, prime);
    return known ? *known : split_prime(&units->centre, prime);
}

/* Requires the primes of x above r to be in S or of smaller norm. Returns whether all are smaller.
 */
static bool require_earlier(const level *at, matrix x, ulong r) {
    SCOPE;
    splitting above = primes_above(at->units, r);
    bool all_smaller = true;
    for (const prime_ideal *prime = above.ideals; prime < above.ideals + above.count; prime++)
        if (fmpz_cmp_ui(prime->norm, at->q) >= 0 && valuation(NULL, prime, x) > 0) {
            REQUIRE(prime->column != NO_COLUMN, "a descent uses a later prime");
            all_smaller = false;
        }
    return all_smaller;
}

/* The same for all r that divide `rest`, a part of the norm that is prime to p. The primes above r
 * need no look if their share of the norm is below q. */
static bool require_earlier_cofactor(const level *at, matrix x, fmpz *rest) {
    const s_units *units = at->units;
    ulong last = units->base_count > 0 ? fmpz_get_ui(units->base[units->base_count - 1].p) : 0;
    bool all_smaller = true;
    for (ulong r = 2; fmpz_cmp_ui(rest, at->q) >= 0; r = n_nextprime(r, 1)) {
        REQUIRE(r < at->q || r <= last, "a descent uses a later prime");
        ulong share = 1;
        while (fmpz_fdiv_ui(rest, r) == 0) {
            fmpz_divexact_ui(rest, rest, r);
            share = FLINT_MIN(share * r, at->q);
        }
        if (share >= at->q && !require_earlier(at, x, r))
            all_smaller = false;
    }
    return all_smaller;
}

/* For x whose norm has p just once, where p is not in the base and does not divide the index: the
 * one common root modulo p of x and the polynomial. */
static ulong root_of(const centre *f, matrix x, ulong p) {
    matrix coefficients = mat_mul(x, f->on_powers);
    fmpz_poly_struct first = polynomial_view(f->field->polynomial);
    fmpz_poly_struct second = polynomial_view(coefficients);
    SCOPED_FLINT(nmod_poly, common, p);
    SCOPED_FLINT(nmod_poly, other, p);
    fmpz_poly_get_nmod_poly(common, &first);
    fmpz_poly_get_nmod_poly(other, &second);
    nmod_poly_gcd(common, common, other);
    return n_negmod(common->coeffs[0], p);
}

static void reach_by_root(level *at, matrix x) {
    ulong root = root_of(&at->units->centre, x, at->p);
    for (slong j = 0; j < at->root_count; j++)
        REQUIRE(at->roots[j] != root, "a prime has two descents");
    at->roots[at->root_count++] = root;
}

/* Marks the one prime above p of x that is not earlier. Returns whether the others are smaller. */
static bool reach_by_valuations(level *at, matrix x) {
    bool all_smaller = true;
    slong found = 0;
    for (slong j = 0; j < at->above.count; j++) {
        const prime_ideal *prime = at->above.ideals + j;
        slong value = prime->degree < at->degree ? 0 : valuation(NULL, prime, x);
        if (value > 0 && prime->column != NO_COLUMN) {
            all_smaller = false;
        } else if (value > 0) {
            REQUIRE(value == 1 && prime->degree == at->degree, "a descent uses a later prime");
            REQUIRE(!at->is_reached[j], "a prime has two descents");
            at->is_reached[j] = true;
            found++;
        }
    }
    REQUIRE(found == 1, "a descent does not have exactly one new prime");
    return all_smaller;
}

static void read_descent(level *at) {
    SCOPE;
    const centre *f = &at->units->centre;
    REQUIRE(next_is("descent"), "a prime of norm %lu has no descent", at->q);
    matrix x = read_row("descent", f->field->degree);
    fmpz *rest = integer(0);
    fmpz_set(rest, absolute_norm(f->home, x));
    REQUIRE(!fmpz_is_zero(rest), "a descent is zero");
    slong times = fmpz_remove(rest, rest, integer((slong)at->p));
    REQUIRE(times > 0, "a prime of norm %lu has no descent", at->q);
    bool all_smaller = require_earlier_cofactor(at, x, rest);
    if (at->above.count > 0)
        all_smaller = reach_by_valuations(at, x) && all_smaller;
    else
        REQUIRE(times == 1, "a descent uses a later prime");
    if (at->is_normal && all_smaller) {
        at->left = 0;
        return;
    }
    if (at->above.count == 0 && (at->left > 1 || at->root_count > 0))
        reach_by_root(at, x);
    at->left--;
}

/* Most p have no prime of S, and need only their primes of degree one: roots then name them. */
static void descend_level(level at, slong count) {
    SCOPE;
    const centre *f = &at.units->centre;
    const fmpz *p = integer((slong)at.p);
    if (at.degree > 1 || base_splitting(at.units, p) || fmpz_divisible(f->on_powers->den, p))
        at.above = primes_above(at.units, at.p);
    at.is_reached = NEW(bool, at.above.count);
    at.roots = NEW(ulong, count);
    at.left = count;
    for (slong j = 0; j < at.above.count; j++)
        at.left -= at.above.ideals[j].degree == at.degree && at.above.ideals[j].column != NO_COLUMN;
    while (at.left > 0)
        read_descent(&at);
}

void check_descent(const s_units *units, ulong bound) {
    const centre *f = &units->centre;
    level at = {.units = units, .is_normal = read_conjugates(f->field)};
    slong counts[FLINT_BITS];
    for (at.p = 2; at.p <= bound && f->field->degree > 1; at.p = n_nextprime(at.p, 1)) {
        slong largest = count_primes(counts, f, at.p, bound);
        at.q = 1;
        /* A prime whose degree is that of the field is principal. */
        for (at.degree = 1; at.degree <= largest && at.degree < f->field->degree; at.degree++) {
            at.q *= at.p;
            if (counts[at.degree] > 0)
                descend_level(at, counts[at.degree]);
        }
    }
}
