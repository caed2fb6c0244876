#include "solver/pari/unramified_roots.h"

#include <math.h>

enum { PRIME_BITS = 24, PRIMES_COMPARED = 48 };

/* The order of Frobenius, or 0 at a prime of the discriminant. */
static long frobenius_order(GEN polynomial, ulong prime) {
    const pari_sp top = avma;
    GEN reduction = ZX_to_Flx(polynomial, prime);
    long lcm = 0;
    if (Flx_is_squarefree(reduction, prime)) {
        GEN degrees = gel(Flx_degfact(reduction, prime), 1);
        lcm = 1;
        for (long k = 1; k < lg(degrees); k++)
            lcm = clcm(lcm, degrees[k]);
    }
    set_avma(top);
    return lcm;
}

static void choose_prime(unramified_roots *roots, GEN polynomial) {
    ulong prime = UWORD(1) << PRIME_BITS;
    ulong best = 0;
    for (long compared = 0; compared < PRIMES_COMPARED;) {
        prime = n_nextprime(prime, 1);
        const long degree = frobenius_order(polynomial, prime);
        compared += degree > 0;
        if (degree > roots->degree) {
            roots->degree = degree;
            best = prime;
        }
    }
    roots->prime = utoipos(best);
}

/* A local factor of the full degree, which has the root t; or else any irreducible polynomial. */
static GEN choose_ring(const unramified_roots *roots, GEN local) {
    for (long k = 1; k < lg(local); k++)
        for (long j = 1; j < lg(gel(local, k)); j++)
            if (degpol(gmael(local, k, j)) == roots->degree)
                return gmael(local, k, j);
    return init_Fq(roots->prime, roots->degree, 0);
}

static GEN root_of(const unramified_roots *roots, GEN irreducible) {
    if (degpol(irreducible) == 1)
        return scalar_ZX_shallow(Fp_neg(gel(irreducible, 2), roots->prime), 0);
    return ZX_equal(irreducible, roots->ring) ? pol_x(0)
                                              : FpX_ffisom(irreducible, roots->ring, roots->prime);
}

/* Sets the first root of each cycle; the others wait for the first lift. */
static void number_roots(unramified_roots *roots, GEN local) {
    long next = 0;
    for (long k = 1; k < lg(local); k++)
        for (long j = 1; j < lg(gel(local, k)); j++) {
            const long length = degpol(gmael(local, k, j));
            gel(roots->roots, next + 1) = root_of(roots, gmael(local, k, j));
            for (long i = 0; i < length; i++) {
                roots->factor[next + i] = k - 1;
                roots->frobenius[next + i] = next + (i + 1) % length;
            }
            next += length;
        }
}

/* Fujiwara's bound is within a factor 2, which Graeffe's squarings make negligible. */
static double root_bits_of(GEN polynomial) {
    enum { SQUARINGS = 4 };
    for (long k = 0; k < SQUARINGS; k++)
        polynomial = polgraeffe(polynomial);
    return fmax(fujiwara_bound(polynomial), 0) / (1 << SQUARINGS);
}

void unramified_roots_init(unramified_roots *result, GEN polynomial) {
    const long count = degpol(polynomial);
    *result =
        (unramified_roots){.count = count, .root_bits = root_bits_of(polynomial), .modulus = gen_1};
    result->factors = gel(ZX_factor(polynomial), 1);
    choose_prime(result, polynomial);
    GEN local = cgetg(lg(result->factors), t_VEC);
    for (long k = 1; k < lg(local); k++)
        gel(local, k) = gel(FpX_factor(gel(result->factors, k), result->prime), 1);
    result->ring = choose_ring(result, local);
    result->power_sums = polsym(result->ring, 2 * result->degree - 2);
    result->factor = stack_numbers(count);
    result->frobenius = stack_numbers(count);
    result->roots = zerovec(count);
    number_roots(result, local);
}

static GEN frobenius_matrix(const unramified_roots *roots, long exponent) {
    if (roots->degree == 1)
        return matid(1);
    GEN image = ZpX_Frobenius(roots->ring, roots->prime, exponent);
    return FpXQ_matrix_pow(image, roots->degree, roots->degree, roots->ring, roots->modulus);
}

static GEN lift_root(const unramified_roots *roots, long i, long exponent) {
    GEN factor = gel(roots->factors, roots->factor[i] + 1);
    GEN root = FpX_red(gel(roots->roots, i + 1), roots->prime);
    if (roots->frobenius[i] == i)
        return scalar_ZX_shallow(ZpX_liftroot(factor, constant_coeff(root), roots->prime, exponent),
                                 0);
    return ZpX_ZpXQ_liftroot(factor, root, roots->ring, roots->prime, exponent);
}

void unramified_roots_lift(unramified_roots *roots, long bits) {
    if (expi(roots->modulus) >= bits)
        return;
    const long exponent = bits / PRIME_BITS + 2;
    roots->modulus = powiu(roots->prime, (ulong)exponent);
    const pari_sp top = avma;
    GEN frobenius = frobenius_matrix(roots, exponent);
    GEN lifted = cgetg(roots->count + 1, t_VEC);
    for (long i = 0; i < roots->count; i++)
        if (i > 0 && roots->frobenius[i - 1] == i)
            gel(lifted, i + 1) = FpM_FpC_mul_FpX(
                frobenius, RgX_to_RgC(gel(lifted, i), roots->degree), roots->modulus, 0);
        else
            gel(lifted, i + 1) = lift_root(roots, i, exponent);
    roots->roots = gerepilecopy(top, lifted);
}

GEN unramified_roots_combine(const unramified_roots *roots, long constant, const long *weights,
                             const long *which, long length) {
    GEN sum = scalar_ZX_shallow(stoi(constant), 0);
    for (long k = 0; k < length; k++)
        sum = ZX_add(sum, ZX_Z_mul(gel(roots->roots, which[k] + 1), stoi(weights[k])));
    return FpX_red(sum, roots->modulus);
}

GEN unramified_roots_trace(const unramified_roots *roots, GEN element) {
    GEN sum = gen_0;
    for (long k = 0; k <= degpol(element); k++)
        sum = addii(sum, mulii(gel(element, k + 2), gel(roots->power_sums, k + 1)));
    return modii(sum, roots->modulus);
}
