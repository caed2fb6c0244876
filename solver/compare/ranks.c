#include "solver/compare/ranks.h"

#include <flint/fmpz_poly_factor.h>

#include "solver/core/lattice.h"
#include "solver/core/progress.h"

enum { SMALL_PRIMES_BELOW = 1 << 16 };

static void polynomial_at(ratmat *result, const fmpz_poly_t f, const ratmat *a) {
    const slong size = ratmat_rows(a);
    ratmat_zero(result, size, size);
    for (slong j = fmpz_poly_degree(f); j >= 0; j--) {
        ratmat_mul(result, a, result);
        for (slong i = 0; i < size; i++)
            fmpz_add(ratmat_at(result, i, i), ratmat_at(result, i, i), f->coeffs + j);
    }
}

void repeated_factors_init(repeated_factors *result, const ratmat *a) {
    SCOPED_POLY(fmpz_poly, f);
    SCOPED_POLY(fmpz_poly, derivative);
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_mat_charpoly(f, a->num);
    fmpz_poly_derivative(derivative, f);
    fmpz_poly_gcd(f, f, derivative);
    fmpz_poly_factor(factors, f);
    result->count = factors->num;
    result->polynomials = NEW_ARRAY(fmpz_poly_struct, result->count);
    result->values = NEW_ARRAY(ratmat, result->count);
    /* FLINT's order of the factors is not promised, and a certificate must not depend on it. */
    for (slong i = 0; i < result->count; i++) {
        const fmpz_poly_struct *const own = factors->p + i;
        slong place = 0;
        for (const fmpz_poly_struct *other = factors->p; other < factors->p + factors->num;
             other++) {
            fmpz_poly_sub(f, own, other);
            place += !fmpz_poly_is_zero(f) && fmpz_sgn(fmpz_poly_lead(f)) > 0;
        }
        fmpz_poly_init(result->polynomials + place);
        fmpz_poly_set(result->polynomials + place, own);
        polynomial_at(result->values + place, own, a);
    }
    fmpz_poly_factor_clear(factors);
}

void repeated_factors_clear(repeated_factors *factors) {
    for (slong i = 0; i < factors->count; i++)
        fmpz_poly_clear(factors->polynomials + i);
    flint_free(factors->polynomials);
    ratmat_array_free(factors->values, factors->count);
    *factors = (repeated_factors){0};
}

bool characteristic_polynomials_differ(certificate_writer *witness, slong *letter, const tuple *x,
                                       const tuple *y) {
    SCOPED_POLY(fmpz_poly, first);
    SCOPED_POLY(fmpz_poly, second);
    for (slong k = 0; k < x->count; k++) {
        if (x->size == y->size) {
            fmpz_mat_charpoly(first, x->matrices[k].num);
            fmpz_mat_charpoly(second, y->matrices[k].num);
        }
        if (x->size != y->size || !fmpz_poly_equal(first, second)) {
            *letter = k;
            certificate_put_small(witness, "characteristic", &k, 1);
            return true;
        }
    }
    return false;
}

void remove_primes_of(fmpz_t n, const fmpz_t d) {
    SCOPED_FMPZ(common);
    for (fmpz_gcd(common, n, d); !fmpz_is_one(common); fmpz_gcd(common, n, common))
        fmpz_divexact(n, n, common);
}

/* The index of the rows modulo n. A proper divisor of n that comes to light goes to `divisor`. */
static void index_modulo(fmpz_t result, fmpz_t divisor, const ratmat *rows, const fmpz_t n) {
    SCOPED(ratmat, form);
    hermite_modulo(form, rows, n);
    fmpz_one(result);
    for (slong i = 0; i < ratmat_rows(form); i++) {
        const fmpz *const pivot = ratmat_at(form, i, i);
        fmpz_mul(result, result, pivot);
        if (!fmpz_is_one(pivot) && !fmpz_equal(pivot, n))
            fmpz_set(divisor, pivot);
    }
}

/* Whether the indices differ modulo n or a divisor, which then replaces n. If not, the matrices
 * have one rank modulo each prime of n, although n is never factored. */
static bool indices_differ(fmpz_t n, const ratmat *a, const ratmat *b) {
    SCOPED_FMPZ(first);
    SCOPED_FMPZ(second);
    SCOPED_FMPZ(divisor);
    SCOPED_FMPZ(rest);
    if (fmpz_is_one(n))
        return false;
    index_modulo(first, divisor, a, n);
    index_modulo(second, divisor, b, n);
    if (fmpz_is_zero(divisor))
        return !fmpz_equal(first, second);
    fmpz_set(rest, n);
    remove_primes_of(rest, divisor);
    if (indices_differ(divisor, a, b))
        fmpz_set(n, divisor);
    else if (indices_differ(rest, a, b))
        fmpz_set(n, rest);
    else
        return !fmpz_equal(first, second);
    return true;
}

/* The same, but with the power of a small prime if one will do. */
static bool separate(fmpz_t n, const ratmat *a, const ratmat *b) {
    SCOPED_FMPZ(rest);
    SCOPED_FMPZ(part);
    fmpz_set(rest, n);
    for (ulong p = 2; p < SMALL_PRIMES_BELOW && !fmpz_is_one(rest); p = n_nextprime(p, 0)) {
        for (fmpz_one(part); fmpz_fdiv_ui(rest, p) == 0; fmpz_mul_ui(part, part, p))
            fmpz_divexact_ui(rest, rest, p);
        if (indices_differ(part, a, b)) {
            fmpz_set(n, part);
            return true;
        }
    }
    if (!indices_differ(rest, a, b))
        return false;
    fmpz_set(n, rest);
    return true;
}

/* Multiplies n so that it kills the torsion of the cokernel. */
static void cover_torsion(fmpz_t n, const ratmat *a) {
    SCOPED_ARRAY(slong, rows, ratmat_rows(a));
    SCOPED_ARRAY(slong, columns, ratmat_rows(a));
    SCOPED(ratmat, square);
    const slong rank = ratmat_pivots(rows, columns, a);
    if (rank == 0)
        return;
    ratmat_pick_rows(square, a, rows, rank);
    ratmat_pick_columns(square, square, columns, rank);
    MUST(ratmat_invert(square, square));
    fmpz_lcm(n, n, square->den);
}

/* Over Q if `modulus` is NULL. */
static bool images_differ(fmpz *modulus, const ratmat *a, const ratmat *b) {
    if (modulus == NULL)
        return ratmat_pivots(NULL, NULL, a) != ratmat_pivots(NULL, NULL, b) &&
               fmpz_mat_rank(a->num) != fmpz_mat_rank(b->num);
    fmpz_one(modulus);
    cover_torsion(modulus, a);
    cover_torsion(modulus, b);
    return separate(modulus, a, b);
}

/* The least exponent at which the powers differ, or 0. */
static ulong differing_power(fmpz *modulus, const ratmat *a, const ratmat *b) {
    SCOPED(ratmat, first);
    SCOPED(ratmat, second);
    ratmat_set(first, a);
    ratmat_set(second, b);
    slong before = ratmat_rows(a);
    for (ulong exponent = 1;; exponent++) {
        const slong rank = ratmat_pivots(NULL, NULL, first);
        if (rank == before)
            return 0;
        if (images_differ(modulus, first, second))
            return exponent;
        before = rank;
        ratmat_mul(first, a, first);
        ratmat_mul(second, b, second);
    }
}

static bool some_power_differs(certificate_writer *witness, slong *letter, fmpz *modulus,
                               const tuple *x, const tuple *y) {
    SCOPED(ratmat, other);
    SCOPED_POLY(fmpz_poly, power);
    for (slong k = 0; k < x->count; k++) {
        SCOPED(repeated_factors, factors);
        repeated_factors_init(factors, x->matrices + k);
        for (slong i = 0; i < factors->count; i++) {
            polynomial_at(other, factors->polynomials + i, y->matrices + k);
            const ulong exponent = differing_power(modulus, factors->values + i, other);
            if (exponent == 0)
                continue;
            fmpz_poly_pow(power, factors->polynomials + i, exponent);
            *letter = k;
            certificate_put_small(witness, "ranks", &k, 1);
            certificate_put(witness, "polynomial", NULL, power->coeffs, power->length);
            if (modulus != NULL)
                certificate_put(witness, "modulus", NULL, modulus, 1);
            return true;
        }
    }
    return false;
}

bool ranks_differ(certificate_writer *witness, slong *letter, const tuple *x, const tuple *y) {
    return some_power_differs(witness, letter, NULL, x, y);
}

bool ranks_differ_locally(certificate_writer *witness, slong *letter, fmpz_t modulus,
                          const tuple *x, const tuple *y) {
    return some_power_differs(witness, letter, modulus, x, y);
}

/* If X and Y have a_i and b_i summands of type i, the three ranks are sums of positive multiples of
 * a_i b_i, a_i^2 and b_i^2. So they are all equal only if a = b. */
bool compare_pairings(bool *differ, certificate_writer *witness, fmpz_t modulus, const tuple *x,
                      const tuple *y, const hom *forward, rng *random, fault *error) {
    SCOPED(hom, backward);
    SCOPED(ratmat, mixed);
    SCOPED(ratmat, pure);
    if (!hom_init(backward, y, x, random, error))
        return false;
    list_traces(mixed, &forward->basis, &backward->basis);
    *differ = false;
    for (slong side = 0; side < 2 && !*differ; side++) {
        SCOPED(hom, own);
        if (!hom_init(own, side == 0 ? x : y, side == 0 ? x : y, random, error))
            return false;
        list_traces(pure, &own->basis, &own->basis);
        *differ = fmpz_is_zero(modulus) ? fmpz_mat_rank(mixed->num) != fmpz_mat_rank(pure->num)
                                        : separate(modulus, mixed, pure);
        if (!*differ)
            continue;
        certificate_put_small(witness, "pairing", &side, 1);
        hom_write(witness, forward);
        hom_write(witness, backward);
        hom_write(witness, own);
        if (!fmpz_is_zero(modulus))
            certificate_put(witness, "modulus", NULL, modulus, 1);
    }
    return true;
}
