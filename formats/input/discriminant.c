#include "formats/input/discriminant.h"

#include <flint/fmpz_factor.h>

#include "formats/base/limits.h"
#include "formats/base/scoped.h"

enum {
    SMALL_FACTOR_BITS = 40,
    MOST_PRIMES = 16 /* the least i^2 that fits doubles with each prime */
};

/* Whether the Hilbert symbol (a, b) at p is -1, for nonzero integers. */
static bool ramifies(const fmpz_t a, const fmpz_t b, const fmpz_t prime) {
    SCOPED_FMPZ(u);
    SCOPED_FMPZ(v);
    const bool a_is_odd = fmpz_remove(u, a, prime) % 2, b_is_odd = fmpz_remove(v, b, prime) % 2;
    if (fmpz_equal_si(prime, 2)) {
        const ulong s = fmpz_fdiv_ui(u, 8), t = fmpz_fdiv_ui(v, 8);
        return ((s % 4 == 3 && t % 4 == 3) + (a_is_odd && (t == 3 || t == 5)) +
                (b_is_odd && (s == 3 || s == 5))) %
               2;
    }
    fmpz_mod(u, u, prime);
    fmpz_mod(v, v, prime);
    return ((a_is_odd && b_is_odd && fmpz_fdiv_ui(prime, 4) == 3) +
            (a_is_odd && fmpz_jacobi(v, prime) < 0) + (b_is_odd && fmpz_jacobi(u, prime) < 0)) %
           2;
}

/* Whether just the given primes ramify in (-q, b), where b has no others. */
static bool has_ramification(ulong q, const fmpz_t b, const fmpz_factor_t primes,
                             const fmpz_t discriminant) {
    const fmpz a = -(slong)q;
    for (slong k = 0; k < primes->num; k++)
        if (!ramifies(&a, b, primes->p + k))
            return false;
    n_factor_t others;
    n_factor_init(&others);
    n_factor(&others, 2 * q, 1);
    for (int k = 0; k < others.num; k++) {
        const fmpz prime = (slong)others.p[k];
        if (!fmpz_divisible(discriminant, &prime) && ramifies(&a, b, &prime))
            return false;
    }
    return true;
}

static bool factor_discriminant(fmpz_factor_t primes, const fmpq_t typed, long line, fault *error) {
    const fmpz *const number = fmpq_numref(typed);
    if (!fmpz_is_one(fmpq_denref(typed)) || fmpz_sgn(number) <= 0)
        return fault_set(
            error, FAULT_INPUT, line,
            "a discriminant is a positive integer, the product of the ramified primes");
    if (fmpz_bits(number) > LIMIT_DISCRIMINANT_BITS)
        return fault_limit(error, line, "the number of bits in a discriminant",
                           LIMIT_DISCRIMINANT_BITS);
    if (fmpz_abs_fits_ui(number))
        fmpz_factor(primes, number);
    else
        fmpz_factor_smooth(primes, number, SMALL_FACTOR_BITS, 0);
    for (slong k = 0; k < primes->num; k++) {
        if (primes->exp[k] > 1)
            return fault_set(error, FAULT_INPUT, line,
                             "the discriminant of a quaternion algebra is squarefree; for an "
                             "Eichler order add 'level'");
        if (!fmpz_is_probabprime(primes->p + k))
            return fault_set(error, FAULT_UNDECIDED, line,
                             "the discriminant could not be factored: give the pair [i^2, j^2]");
    }
    return primes->num <= MOST_PRIMES ||
           fault_limit(error, line, "the number of primes in a discriminant", MOST_PRIMES);
}

/* j^2 is the discriminant, with the sign that the real place needs, and halved unless that gives a
 * square at 2. It is then a square at no ramified place, so some i^2 = -q fits: take the first. */
bool algebra_of_discriminant(fmpq_poly_t first, fmpq_poly_t second, const fmpq_t discriminant,
                             long line, fault *error) {
    fmpz_factor_t primes;
    fmpz_factor_init(primes);
    const bool valid = factor_discriminant(primes, discriminant, line, error);
    if (valid) {
        SCOPED_FMPZ(square);
        fmpz_mul_si(square, fmpq_numref(discriminant), primes->num % 2 == 0 ? 1 : -1);
        if (fmpz_is_even(square) && fmpz_fdiv_ui(square, 16) != 2)
            fmpz_divexact_ui(square, square, 2);
        ulong q = 1;
        while (!has_ramification(q, square, primes, fmpq_numref(discriminant)))
            q++;
        if (fmpz_fdiv_ui(square, q) == 0) /* (-q, b) is (-q, b/q) */
            fmpz_divexact_ui(square, square, q);
        fmpq_poly_set_si(first, -(slong)q);
        fmpq_poly_set_fmpz(second, square);
    }
    fmpz_factor_clear(primes);
    return valid;
}
