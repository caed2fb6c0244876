#include "solver/pari/splitting_field.h"

#include "formats/base/limits.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/pari/session.h"

/* One prime in n splits completely in a Galois field of degree n. So if n is within the limit, at
 * least 24 of the primes tried are expected to, and fewer than 10 has a chance of 1 in 2000. */
enum { PRIMES_TRIED = 24 * LIMIT_DEGREE, SPLIT_PRIMES_WANTED = 10 };

static bool splits_completely(GEN polynomial, ulong prime) {
    const pari_sp top = avma;
    GEN reduction = ZX_to_Flx(polynomial, prime);
    const bool splits = degpol(reduction) == degpol(polynomial) &&
                        Flx_nbroots(reduction, prime) == degpol(polynomial);
    set_avma(top);
    return splits;
}

static bool enough_primes_split(GEN squarefree, fault *error) {
    slong found = 0;
    ulong prime = UWORD(1) << 20;
    for (slong tried = 0; tried < PRIMES_TRIED && found < SPLIT_PRIMES_WANTED; tried++) {
        prime = n_nextprime(prime, 1);
        found += splits_completely(squarefree, prime);
    }
    return found == SPLIT_PRIMES_WANTED ||
           fault_limit(error, 0,
                       "the degree of the splitting field, judged by how few primes split,",
                       LIMIT_DEGREE);
}

bool splitting_field_seems_small(const fmpz_poly_t squarefree, fault *error) {
    SESSION();
    return enough_primes_split(gen_from_fmpz_poly(squarefree), error);
}

static GEN reduced(GEN polynomial) {
    return degpol(polynomial) <= threshold_get(THRESHOLD_REDUCED_POLYNOMIAL_DEGREE)
               ? polredbest(polynomial, 0)
               : polynomial;
}

/* Every compositum of two Galois fields is the same field. */
static GEN split_factors(GEN factors) {
    GEN field = pol_x(0);
    for (slong k = 1; k < lg(factors) && degpol(field) <= LIMIT_DEGREE; k++) {
        if (degpol(gel(factors, k)) == 1)
            continue;
        GEN scale = NULL;
        GEN closure = nfsplitting(ZX_to_monic(gel(factors, k), &scale), NULL);
        field = reduced(degpol(field) == 1 ? closure : gel(polcompositum0(field, closure, 0), 1));
    }
    return field;
}

bool splitting_field(fmpq_poly_t result, const fmpq_poly_t given, fault *error) {
    SESSION();
    progress_phase("splitting field");
    GEN polynomial = Q_primpart(gen_from_fmpq_poly(given));
    GEN irreducibles = ZX_factor(polynomial);
    GEN factors = gel(irreducibles, 1);
    if (!enough_primes_split(RgV_prod(factors), error))
        return false;
    GEN field = split_factors(factors);
    if (degpol(field) > LIMIT_DEGREE)
        return fault_limit(error, 0, "the degree of the splitting field", LIMIT_DEGREE);
    if (degpol(gel(factors, 1)) == degpol(polynomial) && degpol(field) == degpol(polynomial))
        fmpq_poly_set(result, given);
    else
        gen_to_fmpq_poly(result, field);
    return true;
}
