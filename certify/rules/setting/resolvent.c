/* For rule `splitting`: whether the polynomial P of the first form is irreducible. Each factor has
 * the degree of the splitting field. The order of each Frobenius divides that, and so does the
 * index of a subgroup whose own resolvent is irreducible, which spares most of the factoring. */
#include "certify/rules/setting/roots.h"

enum { PRIMES_COMPARED = 48, FEW_FACTORS = 8, PRIME_BITS = 20 };

static ulong lcm_of(ulong a, ulong b) {
    return a / n_gcd(a, b) * b;
}

static void multiply_out(fmpz_poly_t result, const fmpz *roots, slong count, const fmpz *modulus) {
    SCOPED_POLY(fmpz_poly, rest);
    if (count > 1) {
        multiply_out(result, roots, count / 2, modulus);
        multiply_out(rest, roots + count / 2, count - count / 2, modulus);
        fmpz_poly_mul(result, result, rest);
    } else {
        fmpz_poly_product_roots_fmpz_vec(result, roots, 1);
    }
    fmpz_poly_scalar_smod_fmpz(result, result, modulus);
}

/* The order of Frobenius; or 1 if the polynomial is not squarefree modulo the prime. */
static ulong frobenius_order(const fmpz_poly_t polynomial, ulong prime) {
    SCOPED_FLINT(nmod_poly, reduction, prime);
    SCOPED_POLY(nmod_poly_factor, factors);
    fmpz_poly_get_nmod_poly(reduction, polynomial);
    if (!nmod_poly_is_squarefree(reduction))
        return 1;
    nmod_poly_factor(factors, reduction);
    ulong order = 1;
    for (slong k = 0; k < factors->num; k++)
        order = lcm_of(order, (ulong)nmod_poly_degree(factors->p + k));
    return order;
}

/* It is squarefree modulo the prime. `bound` is beyond twice the coefficients of a factor.
 */
static slong count_factors(const fmpz_poly_t resolvent, ulong prime, const fmpz *bound) {
    SCOPED_FLINT(nmod_poly, reduction, prime);
    SCOPED_POLY(nmod_poly_factor, local);
    SCOPED_POLY(fmpz_poly_factor, lifted);
    SCOPED_POLY(fmpz_poly_factor, factors);
    fmpz_poly_get_nmod_poly(reduction, resolvent);
    nmod_poly_factor(local, reduction);
    if (local->num == 1)
        return 1;
    if (local->num > FEW_FACTORS) {
        fmpz_poly_factor_van_hoeij(factors, local, resolvent, 1, prime);
        return factors->num;
    }
    const slong exponent = fmpz_clog_ui(bound, prime) + 1;
    fmpz *modulus = integer((slong)prime);
    fmpz_pow_ui(modulus, modulus, (ulong)exponent);
    fmpz_poly_hensel_lift_once(lifted, resolvent, local, exponent);
    fmpz_poly_factor_zassenhaus_recombination(factors, lifted, resolvent, modulus, 1);
    return factors->num;
}

/* The norms of the first form to the field that g fixes: one for each coset of its powers. */
static matrix coset_norms(const root_field *field, slong g) {
    const slong n = field->degree;
    matrix norms = mat_zero(1, n);
    bool *seen = NEW(bool, n);
    slong count = 0;
    for (slong first = 0; first < n; first++) {
        if (seen[first])
            continue;
        fmpz *norm = ENTRY(norms, 0, count++);
        fmpz_one(norm);
        for (slong h = first; !seen[h]; h = field->group.table[h * n + g]) {
            seen[h] = true;
            fmpz_mul(norm, norm, ENTRY(field->forms, 0, h));
            fmpz_mod(norm, norm, field->large_modulus);
        }
    }
    return mat_block(norms, 0, 0, 1, count);
}

/* The fewest distinct norms whose number and `known` have the order of G as their least multiple.
 */
static matrix fewest_norms(const root_field *field, ulong known) {
    const slong n = field->degree;
    matrix best = coset_norms(field, 0);
    for (slong g = 1; g < n; g++) {
        slong order = 1;
        for (slong power = g; power != 0; power = field->group.table[power * n + g])
            order++;
        if (n / order >= best->columns || lcm_of(known, (ulong)(n / order)) != (ulong)n)
            continue;
        matrix norms = coset_norms(field, g);
        best = has_distinct_entries(mat_mod(norms, field->prime)) ? norms : best;
    }
    return best;
}

/* A prime with few local factors. FLINT compares only three, which can cost minutes. */
static ulong good_prime(const fmpz_poly_t polynomial, const fmpz_poly_t resolvent) {
    ulong prime = UWORD(1) << PRIME_BITS, best = 0, best_order = 0;
    for (slong k = 0; k < PRIMES_COMPARED || !best; k++) {
        prime = n_nextprime(prime, 1);
        const ulong order = frobenius_order(polynomial, prime);
        SCOPED_FLINT(nmod_poly, reduction, prime);
        fmpz_poly_get_nmod_poly(reduction, resolvent);
        if (order > best_order && nmod_poly_is_squarefree(reduction)) {
            best = prime;
            best_order = order;
        }
    }
    return best;
}

bool has_irreducible_resolvent(const root_field *field) {
    SCOPE;
    const fmpz_poly_struct polynomial = polynomial_view(field->polynomial);
    ulong prime = UWORD(1) << PRIME_BITS, known = 1;
    for (slong k = 0; k < PRIMES_COMPARED && known != (ulong)field->degree; k++) {
        prime = n_nextprime(prime, 1);
        known = lcm_of(known, frobenius_order(&polynomial, prime));
    }
    if (known == (ulong)field->degree)
        return true;
    matrix norms = fewest_norms(field, known);
    SCOPED_POLY(fmpz_poly, resolvent);
    multiply_out(resolvent, ENTRY(norms, 0, 0), norms->columns, field->large_modulus);
    return !fmpz_is_zero(resolvent->coeffs) &&
           count_factors(resolvent, good_prime(&polynomial, resolvent), field->large_modulus) == 1;
}
