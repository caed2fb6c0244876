#include "solver/pari/smooth_search.h"

enum { MOST_ROUNDS = 1 << 16, PAIRED_VECTORS = 6, MOST_PRIMES = 6, TWIST_BITS = 4 };

/* The share of p in the norm of x over the ideal that the primes of S account for. */
static long share_in_base(smooth_search *search, GEN x, GEN above) {
    GEN nf = number_field_nf(search->units->field);
    long share = 0;
    for (long j = 1; j < lg(above); j++) {
        GEN prime = gel(above, j);
        const long value = nfval(nf, x, prime);
        const long excess = value == 0 ? 0 : value - idealval(nf, search->ideal, prime);
        share += excess * pr_get_f(prime);
        if (excess > 0 && abscmpiu(pr_norm(prime), search->below) >= 0)
            search->all_smaller = false;
    }
    return share;
}

/* Whether each prime power in n is below the bound. */
static bool has_small_shares(GEN n, pari_ulong bound) {
    if (abscmpiu(n, bound) < 0 || equali1(n))
        return true;
    if (lgefint(n) > 3 || expi(n) > 3 * expu(bound))
        return false;
    GEN factors = factoru(itou(n));
    for (long j = 1; j < lg(gel(factors, 1)); j++)
        if (upowuu((pari_ulong)mael(factors, 1, j), (pari_ulong)mael(factors, 2, j)) >= bound)
            return false;
    return true;
}

static bool has_smooth_cofactor(smooth_search *search, GEN x) {
    const s_units_handle *const base = search->units->handle;
    GEN norm = nfnorm(number_field_nf(search->units->field), x);
    GEN rest = diviiexact(absi_shallow(norm), search->norm);
    GEN shares = zero_zv(lg(base->rational) - 1);
    search->all_smaller = true;
    for (long k = 1; k < lg(shares) && abscmpiu(rest, search->below) >= 0; k++)
        if (umodiu(rest, (pari_ulong)base->rational[k]) == 0)
            shares[k] = Z_lvalrem(rest, (pari_ulong)base->rational[k], &rest);
    if (!has_small_shares(rest, search->below))
        return false;
    for (long k = 1; k < lg(shares); k++)
        if (shares[k] > 0 &&
            abscmpiu(powuu((pari_ulong)base->rational[k], (pari_ulong)shares[k]), search->below) >=
                0 &&
            share_in_base(search, x, gel(base->above, k)) < shares[k])
            return false;
    return true;
}

/* Tries the vectors of a reduced basis, and the sums and differences of the first few. */
static GEN among_short_vectors(smooth_search *search, GEN lattice, GEN form) {
    GEN basis = ZM_mul(lattice, ZM_lll(ZM_mul(form, lattice), 0.99, LLL_IM));
    for (long j = 1; j < lg(basis); j++)
        if (has_smooth_cofactor(search, gel(basis, j)))
            return gel(basis, j);
    for (long j = 2; j < lg(basis) && j <= PAIRED_VECTORS; j++)
        for (long i = 1; i < j; i++) {
            GEN sum = ZC_add(gel(basis, i), gel(basis, j));
            if (has_smooth_cofactor(search, sum))
                return sum;
            GEN difference = ZC_sub(gel(basis, i), gel(basis, j));
            if (has_smooth_cofactor(search, difference))
                return difference;
        }
    return NULL;
}

/* A later round weighs the places unevenly, and passes to a multiple by more primes of S. */
static GEN search_round(smooth_search *search, GEN lattice, long round) {
    GEN nf = number_field_nf(search->units->field);
    GEN primes = search->units->handle->primes;
    if (round == 0)
        return among_short_vectors(search, lattice, nf_get_roundG(nf));
    const long count = FLINT_MIN(1 + expu((pari_ulong)round) / 2, MOST_PRIMES);
    for (long k = 0; k < count && lg(primes) > 1; k++)
        lattice = idealmul(nf, lattice, gel(primes, 1 + random_Fl((pari_ulong)lg(primes) - 1)));
    GEN weights = zero_zv(nf_get_r1(nf) + nf_get_r2(nf));
    for (long place = 1; place < lg(weights); place++)
        weights[place] = (long)random_Fl(TWIST_BITS);
    return among_short_vectors(search, lattice, nf_get_Gtwist(nf, weights));
}

GEN smooth_member(smooth_search *search, fault *error) {
    GEN lattice = idealhnf_shallow(number_field_nf(search->units->field), search->ideal);
    const pari_sp top = avma;
    for (long round = 0; round < MOST_ROUNDS; round++) {
        GEN found = search_round(search, lattice, round);
        if (found != NULL)
            return found;
        set_avma(top);
    }
    fault_set(error, FAULT_UNDECIDED, 0,
              "the search for a relation gave up, in a centre of degree %ld",
              (long)search->units->field->degree);
    return NULL;
}
