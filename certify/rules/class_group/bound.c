/* Rule `bound`: the primes up to some norm generate the class group of a centre. Each inequality is
 * decided with intervals, and must hold for all their points. */
#include "certify/rules/class_group/centre.h"

#include ARB_HEADER(arb.h)

enum { PRECISION = 96, BOUND_BITS = 32, ZIMMERT_SCALE = 100, LARGEST_GAMMA = 1000 };

static slong complex_places(const centre *f) {
    return (f->field->degree - f->home->real_places) / 2;
}

static void log_of_pi(arb_t result) {
    arb_const_pi(result, PRECISION);
    arb_log(result, result, PRECISION);
}

/* log(n^n / n!) + r_2 log(pi / 4). */
static void minkowski_saving(arb_t result, const centre *f) {
    ulong n = (ulong)f->field->degree;
    SCOPED_POLY(arb, part);
    arb_const_pi(result, PRECISION);
    arb_mul_2exp_si(result, result, -2);
    arb_pow_ui(result, result, (ulong)complex_places(f), PRECISION);
    arb_ui_pow_ui(part, n, n, PRECISION);
    arb_mul(result, result, part, PRECISION);
    arb_fac_ui(part, n, PRECISION);
    arb_div(result, result, part, PRECISION);
    arb_log(result, result, PRECISION);
}

typedef void real_function(arb_t result, const arb_t x, slong precision);

/* sum += weight / 2 * function(numerator / denominator). */
static void add_halves(arb_t sum, slong weight, real_function *function, slong numerator,
                       slong denominator) {
    SCOPED_POLY(arb, part);
    arb_set_si(part, numerator);
    arb_div_si(part, part, denominator, PRECISION);
    function(part, part, PRECISION);
    arb_mul_2exp_si(part, part, -1);
    arb_addmul_si(sum, part, weight, PRECISION);
}

/* Zimmert's bound, for gamma and alpha in hundredths. */
static void zimmert_saving(arb_t result, const centre *f, slong gamma, slong alpha) {
    const slong one = ZIMMERT_SCALE, r1 = f->home->real_places, r2 = complex_places(f);
    log_of_pi(result);
    arb_mul_si(result, result, f->field->degree, PRECISION);
    arb_mul_2exp_si(result, result, -1);
    add_halves(result, -2 * r1, arb_digamma, one + gamma, 2 * one);
    add_halves(result, -2 * r1, arb_lgamma, one + 2 * gamma, 2 * one);
    add_halves(result, 2 * r1, arb_lgamma, one + gamma, one);
    add_halves(result, -4 * r2, arb_digamma, one + gamma, one);
    add_halves(result, 2 * r2, arb_log, 2 * one + 4 * gamma, one);
    add_halves(result, -4, arb_inv, gamma - alpha, one);
    add_halves(result, -2, arb_log, one + alpha, alpha);
    add_halves(result, 4, arb_log, one + gamma, gamma);
    add_halves(result, 2, arb_log, one + 2 * gamma - alpha, 2 * gamma - alpha);
}

/* Whether bound + 1 exceeds the square root of the discriminant over exp(saving). `parameters` is
 * NULL for Minkowski's saving. */
static bool is_outright_bound(const centre *f, ulong bound, const slong *parameters) {
    SCOPED_POLY(arb, margin);
    SCOPED_POLY(arb, root);
    if (parameters)
        zimmert_saving(margin, f, parameters[0], parameters[1]);
    else
        minkowski_saving(margin, f);
    add_halves(margin, 2, arb_log, (slong)bound + 1, 1);
    arb_log_fmpz(root, f->discriminant, PRECISION);
    arb_mul_2exp_si(root, root, -1);
    return arb_gt(margin, root);
}

/* Over the powers P^m of norm at most T: the sum of log NP / NP^(m/2), and of log NP^m times that.
 */
static void sum_over_primes(arb_t plain, arb_t weighted, const centre *f, ulong bound) {
    slong counts[BOUND_BITS + 1];
    for (ulong p = 2; p <= bound; p = n_nextprime(p, 1)) {
        slong largest = count_primes(counts, f, p, bound);
        SCOPED_POLY(arb, log_p);
        SCOPED_POLY(arb, part);
        arb_log_ui(log_p, p, PRECISION);
        for (ulong k = 1, norm = p; norm <= bound; k++, norm *= p) {
            slong degrees = 0;
            for (slong d = 1; d <= largest; d++)
                degrees += (slong)k % d == 0 ? d * counts[d] : 0;
            arb_rsqrt_ui(part, norm, PRECISION);
            arb_mul(part, part, log_p, PRECISION);
            arb_addmul_si(plain, part, degrees, PRECISION);
            arb_mul(part, part, log_p, PRECISION);
            arb_addmul_si(weighted, part, degrees * (slong)k, PRECISION);
        }
    }
}

/* The criterion of Belabas, Diaz y Diaz and Friedman. */
static bool is_grh_bound(const centre *f, ulong bound) {
    if (bound < 2)
        return false;
    const slong n = f->field->degree, r1 = f->home->real_places;
    SCOPED_POLY(arb, gain);
    SCOPED_POLY(arb, loss);
    SCOPED_POLY(arb, part);
    sum_over_primes(gain, loss, f, bound);
    arb_mul_2exp_si(gain, gain, 1);
    arb_mul_2exp_si(loss, loss, 1);

    arb_const_catalan(part, PRECISION);
    arb_addmul_si(loss, part, 4 * r1, PRECISION);
    arb_zeta_ui(part, 2, PRECISION);
    arb_addmul_si(loss, part, 3 * n, PRECISION);
    arb_log_ui(part, bound, PRECISION);
    arb_div(loss, loss, part, PRECISION);
    arb_log_fmpz(part, f->discriminant, PRECISION);
    arb_add(loss, loss, part, PRECISION);

    arb_const_euler(part, PRECISION);
    arb_addmul_si(gain, part, n, PRECISION);
    log_of_pi(part);
    arb_addmul_si(gain, part, n, PRECISION);
    add_halves(gain, 2 * n, arb_log, 8, 1);
    arb_const_pi(part, PRECISION);
    arb_mul_2exp_si(part, part, -1);
    arb_addmul_si(gain, part, r1, PRECISION);
    return arb_gt(gain, loss);
}

static ulong take_bound(matrix record) {
    ulong bound = (ulong)take_between(record, 0, 1, WORD_MAX);
    LIMIT(bound < UWORD(1) << BOUND_BITS, "the bound on a set of generators is not below 2^32");
    return bound;
}

ulong check_bound(bool *under_grh, const centre *f) {
    *under_grh = next_is("grh");
    if (*under_grh) {
        ulong bound = take_bound(read_row("grh", 1));
        REQUIRE(is_grh_bound(f, bound), "the primes up to the bound do not meet the criterion");
        return bound;
    }
    if (next_is("zimmert")) {
        matrix record = read_row("zimmert", 3);
        ulong bound = take_bound(record);
        slong gamma = take_between(record, 1, 2, LARGEST_GAMMA);
        const slong parameters[] = {gamma, take_between(record, 2, 1, gamma - 1)};
        REQUIRE(is_outright_bound(f, bound, parameters), "the bound is below Zimmert's");
        return bound;
    }
    ulong bound = take_bound(read_row("minkowski", 1));
    REQUIRE(is_outright_bound(f, bound, NULL), "the bound is below Minkowski's");
    return bound;
}
