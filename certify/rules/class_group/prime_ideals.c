/* The primes of a centre, which the checker finds by itself. */
#include "certify/rules/class_group/centre.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>

centre centre_of_component(const component *c) {
    return (centre){c, &c->field, mat_inverse(c->field.z_powers), mat_index(c->field.ring.gram)};
}

/* For each distinct irreducible factor modulo p of a monic polynomial, two rows of its width: the
 * factor, and the polynomial divided by it. */
static matrix factors_modulo(matrix polynomial, const fmpz *p) {
    matrix rows = mat_zero(2 * polynomial->columns, polynomial->columns);
    fmpz_poly_struct view = polynomial_view(polynomial);
    SCOPED_FLINT(fmpz_mod_ctx, field, p);
    fmpz_mod_poly_t whole, rest;
    fmpz_mod_poly_factor_t factors;
    fmpz_mod_poly_init(whole, field);
    fmpz_mod_poly_init(rest, field);
    fmpz_mod_poly_factor_init(factors, field);
    fmpz_mod_poly_set_fmpz_poly(whole, &view, field);
    fmpz_mod_poly_factor(factors, whole, field);
    slong count = factors->num;
    for (slong j = 0; j < count; j++) {
        fmpz_mod_poly_t remainder;
        fmpz_mod_poly_init(remainder, field);
        fmpz_mod_poly_divrem(rest, remainder, whole, factors->poly + j, field);
        fmpz_mod_poly_clear(remainder, field);
        _fmpz_vec_set(ENTRY(rows, 2 * j, 0), factors->poly[j].coeffs, factors->poly[j].length);
        _fmpz_vec_set(ENTRY(rows, 2 * j + 1, 0), rest->coeffs, rest->length);
    }
    fmpz_mod_poly_factor_clear(factors, field);
    fmpz_mod_poly_clear(rest, field);
    fmpz_mod_poly_clear(whole, field);
    return mat_block(rows, 0, 0, 2 * count, polynomial->columns);
}

static slong degree_of(matrix polynomials, slong i) {
    slong degree = polynomials->columns - 1;
    while (degree > 0 && fmpz_is_zero(ENTRY(polynomials, i, degree)))
        degree--;
    return degree;
}

static void add_prime(splitting *above, const centre *f, slong degree, matrix generators,
                      matrix lowering) {
    fmpz *norm = integer(0);
    fmpz_pow_ui(norm, above->p, (ulong)degree);
    above->ideals[above->count++] = (prime_ideal){
        above->p, norm, degree, generators, left_matrix(&f->field->ring, lowering), NO_COLUMN};
}

/* Dedekind: if p does not divide the index of Z[z], the primes are the (p, g(z)) for the factors g
 * of the polynomial, and its quotient by g takes that prime into p O_F. */
static void split_polynomial(splitting *above, const centre *f) {
    const number_field *field = f->field;
    matrix factors = factors_modulo(field->polynomial, above->p);
    matrix values = mat_block(factors, 0, 0, factors->rows, field->degree);
    values = mat_mul_mod(values, field->z_powers, above->p);
    for (slong j = 0; j < factors->rows; j += 2) {
        slong degree = degree_of(factors, j);
        matrix generator = degree < field->degree ? mat_row(values, j) : mat_zero(1, field->degree);
        add_prime(above, f, degree, generator, mat_row(values, j + 1));
    }
}

/* An element, not a multiple of p, whose products with the generators of a prime are. */
static matrix lowering_element(const centre *f, const fmpz *p, matrix generators) {
    SCOPE;
    slong n = f->field->degree;
    matrix images = products(&f->field->ring, mat_identity(n), generators);
    return keep(mat_row(kernel_modulo(mat_reshape(images, n, n * generators->rows), p), 0));
}

/* The monic polynomial of least degree that a satisfies modulo an ideal that holds p, and in
 * *all_powers as many powers of a as that has coefficients. */
static matrix minimal_polynomial(matrix *all_powers, const algebra *ring, matrix a, matrix ideal,
                                 const fmpz *p) {
    slong n = ring->dimension;
    matrix times_a = left_matrix(ring, a), x = ring->one, falling = mat_zero(n + 1, n);
    *all_powers = mat_zero(n + 1, n);
    for (slong k = 0; k <= n; k++) {
        mat_put(*all_powers, k, 0, x);
        mat_put(falling, n - k, 0, x);
        x = mat_mul_mod(x, times_a, p);
    }
    matrix relations = kernel_modulo(hermite_residues(falling, ideal), p);
    slong degree = n + 1 - relations->rows;
    matrix polynomial = mat_zero(1, degree + 1);
    for (slong k = 0; k <= degree; k++)
        fmpz_set(ENTRY(polynomial, 0, k), ENTRY(relations, relations->rows - 1, n - k));
    *all_powers = mat_block(*all_powers, 0, 0, degree + 1, n);
    return polynomial;
}

/* Adds the primes that hold p and the generators. Each holds g(a) for exactly one factor g of the
 * minimal polynomial of an element a. If that is irreducible and a generates all residues, the
 * ideal is prime; a pseudo-random a soon does one or the other. */
static void split_ideal(splitting *above, const centre *f, matrix generators, ulong *state) {
    const algebra *ring = &f->field->ring;
    matrix ideal = ideal_of(ring, generators, above->p), all_powers;
    slong dimension = 0;
    for (slong j = 0; j < ring->dimension; j++)
        dimension += !fmpz_is_one(ENTRY(ideal, j, j));
    while (dimension > 1) {
        matrix a = mat_mod(mat_noise(1, ring->dimension, state), above->p);
        matrix minimal = minimal_polynomial(&all_powers, ring, a, ideal, above->p);
        matrix factors = factors_modulo(minimal, above->p);
        if (degree_of(factors, 0) == dimension)
            break;
        if (degree_of(factors, 1) == 0)
            continue;
        for (slong j = 0; j < factors->rows; j += 2) {
            matrix value = mat_mod(mat_mul(mat_row(factors, j), all_powers), above->p);
            split_ideal(above, f, mat_stack(generators, value), state);
        }
        return;
    }
    add_prime(above, f, dimension, generators, lowering_element(f, above->p, generators));
}

splitting split_prime(const centre *f, const fmpz *p) {
    splitting above = {p, NEW(prime_ideal, f->field->degree), 0};
    ulong state = 1;
    if (fmpz_divisible(f->on_powers->den, p))
        split_ideal(&above, f, mat_zero(1, f->field->degree), &state);
    else
        split_polynomial(&above, f);
    return above;
}

/* The gcd with x^(p^d) - x is the product of the irreducible factors whose degree divides d. */
static void count_factors(slong *counts, const centre *f, ulong p, slong largest) {
    fmpz_poly_struct view = polynomial_view(f->field->polynomial);
    SCOPED_FLINT(nmod_poly, polynomial, p);
    SCOPED_FLINT(nmod_poly, frobenius, p);
    SCOPED_FLINT(nmod_poly, x, p);
    SCOPED_FLINT(nmod_poly, common, p);
    fmpz_poly_get_nmod_poly(polynomial, &view);
    nmod_poly_set_coeff_ui(x, 1, 1);
    nmod_poly_rem(frobenius, x, polynomial);
    for (slong d = 1; d <= largest; d++) {
        nmod_poly_powmod_ui_binexp(frobenius, frobenius, p, polynomial);
        nmod_poly_sub(common, frobenius, x);
        nmod_poly_gcd(common, common, polynomial);
        slong roots = nmod_poly_degree(common);
        for (slong part = 1; part < d; part++)
            roots -= d % part == 0 ? part * counts[part] : 0;
        counts[d] = roots / d;
    }
}

slong count_primes(slong *counts, const centre *f, ulong p, ulong bound) {
    slong largest = 0, n = f->field->degree;
    for (ulong rest = bound; rest >= p && largest < n; rest /= p)
        counts[++largest] = 0;
    if (fmpz_fdiv_ui(f->on_powers->den, p) == 0) {
        SCOPE;
        splitting above = split_prime(f, integer((slong)p));
        for (slong j = 0; j < above.count; j++)
            if (above.ideals[j].degree <= largest)
                counts[above.ideals[j].degree]++;
    } else if (n == 2 && p > 2) {
        const fmpz *c = ENTRY(f->field->polynomial, 0, 0);
        ulong linear = fmpz_fdiv_ui(c + 1, p), constant = n_mulmod2(fmpz_fdiv_ui(c, p), 4, p);
        counts[1] = 1 + n_jacobi((slong)n_submod(n_mulmod2(linear, linear, p), constant, p), p);
        if (largest == 2)
            counts[2] = counts[1] == 0;
    } else {
        count_factors(counts, f, p, largest);
    }
    return largest;
}

slong valuation(matrix *unit, const prime_ideal *prime, matrix x) {
    SCOPE;
    slong count = 0, n = x->columns;
    matrix rest = mat_row(x, 0);
    fmpz *next = ENTRY(mat_zero(1, n), 0, 0);
    for (;; count++) {
        _fmpz_vec_zero(next, n);
        for (slong j = 0; j < n; j++)
            add_multiple(next, ENTRY(prime->lowering, j, 0), n, ENTRY(rest, 0, j));
        slong divisible = 0;
        while (divisible < n && fmpz_divisible(next + divisible, prime->p))
            divisible++;
        if (divisible < n)
            break;
        _fmpz_vec_scalar_divexact_fmpz(ENTRY(rest, 0, 0), next, n, prime->p);
    }
    if (unit)
        *unit = keep(rest);
    return count;
}

slong least_valuation(const prime_ideal *prime, matrix rows) {
    SCOPE;
    slong least = WORD_MAX;
    for (slong i = 0; i < rows->rows && least > 0; i++) {
        matrix x = mat_row(rows, i);
        slong value = mat_is_zero(x) ? WORD_MAX : valuation(NULL, prime, x);
        least = FLINT_MIN(least, value);
    }
    return least;
}

/* In a Dedekind ring the powers of the generators of an ideal generate its power. */
matrix prime_power(const centre *f, const prime_ideal *prime, slong e, slong exponent) {
    SCOPE;
    const algebra *ring = &f->field->ring;
    fmpz *modulus = integer(0);
    fmpz_pow_ui(modulus, prime->p, (ulong)((exponent + e - 1) / e));
    matrix multiples = mat_scalar(ring->dimension, modulus);
    matrix rows = mat_zero(prime->generators->rows, ring->dimension);
    for (slong j = 0; j < rows->rows; j++)
        mat_put(rows, j, 0,
                power(ring, mat_row(prime->generators, j), integer(exponent), multiples));
    return keep(ideal_of(ring, rows, modulus));
}
