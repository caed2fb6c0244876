#include "solver/pari/smooth_search.h"

#include <math.h>

#include "solver/core/caps.h"
#include "solver/core/thresholds.h"

enum { MOST_PRIMES = 6, TWIST_BITS = 4, DOUBLE_BITS = 900 };

/* Below this, a product of conjugates in double precision mostly rounds to the right integer. */
static const double ROUNDED_COFACTOR = 0x1p44;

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
    GEN nf = number_field_nf(search->units->field);
    GEN norm = lg(x) <= threshold_get(THRESHOLD_DETERMINANT_DEGREE) + 1 ? ZM_det(zk_multable(nf, x))
                                                                        : nfnorm(nf, x);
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

/* The conjugates of a reduced basis, each over the n-th root of the norm of the ideal. They give
 * the cofactor of a short vector in a thousandth of the time of its exact norm. */
static void scaled_conjugates(double *values, const smooth_search *search, GEN basis) {
    const long degree = lg(basis) - 1;
    const double scale = exp2(-dbllog2r(itor(search->norm, DEFAULTPREC)) / (double)degree);
    for (long j = 0; j < degree; j++)
        for (long i = 0; i < degree; i++) {
            const double *const conjugates = search->units->handle->conjugates + i * degree;
            const double coordinate = scale * gtodouble(gcoeff(basis, i + 1, j + 1));
            for (long k = 0; k < degree; k++)
                values[j * degree + k] += coordinate * conjugates[k];
        }
}

/* That of first + sign * second. */
static double rough_cofactor(const number_field *field, const double *first, double sign,
                             const double *second) {
    double product = 1;
    slong k = 0;
    for (; k < field->real_places; k++)
        product *= first[k] + sign * second[k];
    for (; k < field->degree; k += 2) {
        const double real = first[k] + sign * second[k];
        const double imaginary = first[k + 1] + sign * second[k + 1];
        product *= real * real + imaginary * imaginary;
    }
    return fabs(product);
}

/* A wrong guess either way costs only time. */
static bool looks_smooth(const smooth_search *search, double cofactor) {
    GEN base = search->units->handle->rational;
    pari_ulong rest = (pari_ulong)FLINT_MAX(llround(cofactor), 1);
    for (long k = 1; k < lg(base) && rest >= search->below; k++)
        while (rest % (pari_ulong)base[k] == 0)
            rest /= (pari_ulong)base[k];
    return has_small_shares(utoipos(rest), search->below);
}

/* Vector j plus `sign` times vector i, if its cofactor is smooth. Large ones are tried only on the
 * basis itself. */
static GEN try_vector(smooth_search *search, GEN basis, const double *values, long j, long sign,
                      long i) {
    const number_field *const field = search->units->field;
    const double cofactor = rough_cofactor(field, values + (j - 1) * field->degree, (double)sign,
                                           values + (i - 1) * field->degree);
    if (cofactor > 0 && cofactor < ROUNDED_COFACTOR ? !looks_smooth(search, cofactor) : sign != 0)
        return NULL;
    GEN x = ZC_add(gel(basis, j), ZC_z_mul(gel(basis, i), sign));
    return has_smooth_cofactor(search, x) ? x : NULL;
}

/* Tries the vectors of a reduced basis, and their sums and differences. */
static GEN among_short_vectors(smooth_search *search, GEN lattice, GEN form) {
    GEN basis = ZM_mul(lattice, ZM_lll(ZM_mul(form, lattice), 0.99, LLL_IM));
    const long degree = lg(basis) - 1;
    double *const values = (double *)stack_calloc((size_t)(degree * degree) * sizeof(double));
    if (gexpo(basis) < DOUBLE_BITS)
        scaled_conjugates(values, search, basis);
    GEN found = NULL;
    for (long j = 1; j <= degree && found == NULL; j++)
        found = try_vector(search, basis, values, j, 0, j);
    for (long j = 2; j <= degree; j++)
        for (long i = 1; i < j; i++)
            for (long sign = -1; sign <= 1 && found == NULL; sign += 2)
                found = try_vector(search, basis, values, j, sign, i);
    return found;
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
    for (long round = 0; round < CAP_SMOOTH_ROUNDS; round++) {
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
