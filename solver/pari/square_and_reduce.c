/* Let x generate the ideal I^h, and let y be the value of the chain so far. With j steps to go, y
 * is near the 2^j-th root of x at every infinite place, and y / I^(h >> j) is a small integral
 * ideal. The next factor is a short vector that restores both after y is squared. The last is x /
 * y^2, which is small, and so can be read off its logarithms. */
#include "solver/pari/square_and_reduce.h"

#include "solver/core/caps.h"

enum { GUARD_BITS = 128, DRAWS_IN_A_RANGE = 16, SIEVED_FROM_DRAW = 3, SIEVED_PRIMES = 64 };

typedef struct {
    GEN nf;
    long precision;
    GEN embeddings;
    GEN inverses; /* of the ideals */
    const formal_generator *x;
} walk;

/* The complex logarithm of an element at each place, or NULL if the precision is too low. */
static GEN element_logs(const walk *w, GEN element) {
    GEN values = RgM_RgC_mul(w->embeddings, algtobasis(w->nf, element));
    for (long k = 1; k < lg(values); k++) {
        if (gequal0(gel(values, k)))
            return NULL;
        gel(values, k) = glog(gtofp(gel(values, k), w->precision), w->precision);
    }
    return values;
}

static GEN product_logs(const walk *w, GEN product) {
    GEN sum = zerocol(nbrows(w->embeddings));
    const pari_sp top = avma;
    for (long k = 1; lg(product) > 1 && k <= nbrows(product); k++) {
        GEN logs = element_logs(w, gcoeff(product, k, 1));
        if (logs == NULL)
            return NULL;
        sum = gerepileupto(top, RgC_add(sum, RgC_Rg_mul(logs, gcoeff(product, k, 2))));
    }
    return sum;
}

/* A basis of a fractional ideal that is reduced when place v is weighed by exp(-target[v]). */
static GEN twisted_basis(const walk *w, GEN ideal, GEN target) {
    const long degree = nf_get_degree(w->nf);
    const long real_places = nf_get_r1(w->nf);
    GEN values = RgM_mul(w->embeddings, ideal);
    GEN twisted = zeromatcopy(degree, degree);
    for (long place = 1, row = 1; place < lg(target); place++, row++) {
        GEN weight = gexp(gneg(real_i(gel(target, place))), w->precision);
        for (long j = 1; j <= degree; j++) {
            GEN value = gmul(weight, gcoeff(values, place, j));
            gcoeff(twisted, row, j) = real_i(value);
            if (place > real_places)
                gcoeff(twisted, row + 1, j) = imag_i(value);
        }
        row += place > real_places;
    }
    long lost = 0;
    twisted = grndtoi(gmul2n(twisted, prec2nbits(w->precision) / 2 - gexpo(twisted)), &lost);
    return RgM_mul(ideal, ZM_lll(vconcat(twisted, matid(degree)), 0.99, LLL_IM));
}

/* For each small prime of the modulus: that prime, and modulo it the maps from the ideal to the
 * integers that the members of a basis of its inverse give. Most draws fail at one of these. */
static GEN small_prime_maps(const walk *w, GEN ideal, GEN basis) {
    GEN denominator = NULL;
    GEN numerators = Q_remove_denom(basis, &denominator);
    GEN ideal_denominator = NULL;
    GEN ideal_numerators = Q_remove_denom(ideal, &ideal_denominator);
    denominator = mul_denom(denominator, ideal_denominator);
    GEN maps = cgetg(lg(basis), t_VEC);
    for (long j = 1; j < lg(basis); j++) {
        GEN map = ZM_mul(zk_multable(w->nf, gel(numerators, j)), ideal_numerators);
        gel(maps, j) = denominator == NULL ? map : ZM_Z_divexact(map, denominator);
    }
    GEN sieve = cgetg(1, t_VEC);
    for (pari_ulong p = 2; p < SIEVED_PRIMES; p = unextprime(p + 1))
        if (umodiu(w->x->modulus, p) == 0)
            sieve = vec_append(sieve, mkvec2(utoipos(p), ZMV_to_FlmV(maps, p)));
    return sieve;
}

static bool passes_sieve(GEN sieve, GEN weights) {
    const pari_sp top = avma;
    bool passes = true;
    for (long k = 1; k < lg(sieve) && passes; k++) {
        const pari_ulong p = itou(gmael(sieve, k, 1));
        GEN map = zero_Flm(lg(weights) - 1, lg(weights) - 1);
        for (long j = 1; j < lg(weights); j++)
            if (umodsu(weights[j], p) != 0)
                map = Flm_add(map, Flm_Fl_mul(gmael3(sieve, k, 2, j), umodsu(weights[j], p), p), p);
        passes = Flm_det(map, p) != 0;
    }
    set_avma(top);
    return passes;
}

/* The members of a basis in turn, and then ever wider combinations. */
static GEN draw_weights(long draw, long degree) {
    GEN weights = vecsmall_ei(degree, FLINT_MIN(draw, degree));
    const long range = 1 + draw / DRAWS_IN_A_RANGE;
    for (long j = 1; draw > degree && j <= degree; j++)
        weights[j] += (long)random_Fl((pari_ulong)(2 * range + 1)) - range;
    return weights;
}

/* A short element that takes `ideal` to an integral ideal prime to the modulus. */
static GEN reducing_factor(const walk *w, GEN ideal, GEN target) {
    GEN basis = twisted_basis(w, idealinv(w->nf, ideal), target);
    GEN norm = idealnorm(w->nf, ideal);
    GEN sieve = NULL;
    for (long draw = 1;; draw++) {
        GEN weights = draw_weights(draw, lg(basis) - 1);
        if (draw == SIEVED_FROM_DRAW)
            sieve = small_prime_maps(w, ideal, basis);
        if (sieve != NULL && !passes_sieve(sieve, weights))
            continue;
        GEN factor = RgM_zc_mul(basis, weights);
        if (!gequal0(factor) && equali1(gcdii(gmul(nfnorm(w->nf, factor), norm), w->x->modulus)))
            return factor;
    }
}

/* The element with these logarithms that generates the inverse of `ideal`, or NULL. */
static GEN last_factor(const walk *w, GEN ideal, GEN logs) {
    GEN scale = Q_denom(idealinv(w->nf, ideal));
    if (gexpo(real_i(logs)) > expu((pari_ulong)prec2nbits(w->precision)))
        return NULL;
    GEN values = RgC_Rg_mul(gexp(logs, w->precision), scale);
    GEN coordinates = RgM_solve_realimag(w->embeddings, values);
    long error = 0;
    coordinates = coordinates == NULL ? NULL : grndtoi(coordinates, &error);
    if (coordinates == NULL || error > -GUARD_BITS / 4 || ZV_equal0(coordinates))
        return NULL;
    GEN factor = RgC_Rg_div(coordinates, scale);
    return RgM_isidentity(idealmul(w->nf, ideal, factor)) ? factor : NULL;
}

/* The square of an ideal, divided by those ideals whose power has this bit. */
static GEN next_ideal(const walk *w, GEN ideal, long bit) {
    ideal = idealsqr(w->nf, ideal);
    for (long j = 1; j < lg(w->inverses); j++)
        if (int_bit(gel(w->x->powers, j), bit))
            ideal = idealmul(w->nf, ideal, gel(w->inverses, j));
    return ideal;
}

static long bits_of(GEN x) {
    return gequal0(x) ? 0 : FLINT_MAX(gexpo(x) + 1, 0);
}

/* NULL if the precision is too low. */
static GEN walk_to(const walk *w, GEN product) {
    GEN goal = product_logs(w, product);
    if (goal == NULL)
        return NULL;
    const long length = FLINT_MAX(FLINT_MAX(bits_of(w->x->powers), bits_of(real_i(goal))), 1);
    GEN chain = cgetg(length + 1, t_VEC);
    GEN ideal = matid(nf_get_degree(w->nf));
    GEN reached = zerocol(lg(goal) - 1);
    for (long bit = length - 1; bit >= 0; bit--) {
        ideal = next_ideal(w, ideal, bit);
        reached = gmul2n(reached, 1);
        GEN missing = RgC_sub(gmul2n(goal, -bit), reached);
        GEN factor = bit > 0 ? reducing_factor(w, ideal, missing) : last_factor(w, ideal, missing);
        GEN logs = factor == NULL ? NULL : element_logs(w, factor);
        if (logs == NULL)
            return NULL;
        gel(chain, length - bit) = factor;
        ideal = idealmul(w->nf, ideal, factor);
        reached = RgC_add(reached, logs);
    }
    return chain;
}

/* The logarithms lose the bits of the exponents, and the lattices those of the ideals' norms. */
static long bits_needed(GEN nf, const formal_generator *x, GEN product) {
    long bits = bits_of(nf_get_disc(nf)) + bits_of(x->modulus) + bits_of(x->powers);
    for (long j = 1; j < lg(x->ideals); j++)
        bits += 2 * bits_of(idealnorm(nf, gel(x->ideals, j)));
    return GUARD_BITS + 4 * bits + (lg(product) > 1 ? 2 * bits_of(gel(product, 2)) : 0);
}

GEN square_and_reduce(GEN nf, const formal_generator *x) {
    GEN product = typ(x->product) == t_MAT ? x->product : to_famat_shallow(x->product, gen_1);
    walk w = {.nf = nf, .inverses = leafcopy(x->ideals), .x = x};
    for (long j = 1; j < lg(w.inverses); j++)
        gel(w.inverses, j) = idealinv(nf, gel(x->ideals, j));
    const long bits = bits_needed(nf, x, product);
    for (long doublings = 0; doublings <= CAP_PRECISION_DOUBLINGS; doublings++) {
        const pari_sp top = avma;
        w.precision = nbits2prec(bits << doublings);
        w.embeddings = nf_get_M(nfnewprec_shallow(nf, w.precision));
        GEN chain = walk_to(&w, product);
        if (chain != NULL)
            return gerepilecopy(top, chain);
        set_avma(top);
    }
    pari_err_PREC("square_and_reduce");
    return NULL;
}
