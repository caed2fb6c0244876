/* Doubles with a margin: the checker decides each inequality with intervals. */
#include "solver/class_group/bound.h"

#include <math.h>

#include "solver/pari/s_units.h"

enum { SCALE = 100, LEAST_GAMMA = 12, LARGEST_GAMMA = 240, GAMMA_STEP = 4 };

static const double MARGIN = 1e-6;
static const double PI = 3.14159265358979324;
static const double EULER = 0.57721566490153286;
static const double CATALAN = 0.91596559417721902;

static double log_discriminant(const number_field *field) {
    SCOPED_FMPZ(discriminant);
    number_field_discriminant(discriminant, field);
    return fmpz_dlog(discriminant);
}

static double log_gamma(double x) {
    return log(tgamma(x));
}

static double digamma(double x) {
    const double step = 1e-5;
    return (log_gamma(x + step) - log_gamma(x - step)) / (2 * step);
}

/* Each class has an ideal of norm at most the root of the discriminant over exp(saving). */
static double minkowski_saving(const number_field *field) {
    double saving = (double)field->complex_places * log(PI / 4);
    for (slong k = 1; k <= field->degree; k++)
        saving += log((double)field->degree / (double)k);
    return saving;
}

static double zimmert_saving(const number_field *field, double gamma, double alpha) {
    const double real = log_gamma(1 + gamma) - log_gamma(0.5 + gamma) - digamma((1 + gamma) / 2);
    const double imaginary = log(2 + 4 * gamma) - 2 * digamma(1 + gamma);
    return (double)field->real_places * real + (double)field->complex_places * imaginary +
           (double)field->degree * log(PI) / 2 - 2 / (gamma - alpha) - log(1 + 1 / alpha) +
           2 * log(1 + 1 / gamma) + log(1 + 1 / (2 * gamma - alpha));
}

generator_bound outright_bound(const number_field *field) {
    generator_bound best = {.kind = BOUND_MINKOWSKI};
    double saving = minkowski_saving(field);
    for (slong gamma = LEAST_GAMMA; gamma <= LARGEST_GAMMA; gamma += GAMMA_STEP) {
        const double g = (double)gamma / SCALE;
        const slong alpha = lround(SCALE * (g - g * (g + 1) / sqrt(1 + 3 * g + 3 * g * g)));
        const double candidate = zimmert_saving(field, g, (double)FLINT_MAX(alpha, 1) / SCALE);
        if (candidate > saving) {
            best = (generator_bound){BOUND_ZIMMERT, 0, gamma, FLINT_MAX(alpha, 1)};
            saving = candidate;
        }
    }
    best.norm = fmax(floor(exp(log_discriminant(field) / 2 - saving + MARGIN)), 1);
    return best;
}

/* Entry q gets the sum of log NP over the primes P above p of which q is a power of the norm. */
static void add_prime_powers(double *logs, const number_field *field, ulong p, ulong most) {
    SCOPED_ARRAY(slong, degrees, field->degree);
    const slong count = number_field_prime_degrees(degrees, field, p);
    slong k = 1;
    for (ulong q = p; q <= most; q *= p, k++)
        for (slong j = 0; j < count; j++)
            if (k % degrees[j] == 0)
                logs[q] += (double)degrees[j] * log((double)p);
}

generator_bound bound_under_grh(const number_field *field, generator_bound outright) {
    const double size = log_discriminant(field);
    const double degree = (double)field->degree;
    const double real = (double)field->real_places;
    const double constant = size - degree * (EULER + log(8 * PI)) - real * PI / 2;
    const ulong most = (ulong)fmin(outright.norm - 1, 16 * size * size + 100);
    SCOPED_ARRAY(double, logs, (slong)most + 1);
    double plain = 0;
    double weighted = degree * PI * PI / 4 + 2 * real * CATALAN;
    for (ulong norm = 2; norm <= most; norm++) {
        if (n_is_prime(norm))
            add_prime_powers(logs, field, norm, most);
        const double log_norm = log((double)norm);
        plain += logs[norm] / sqrt((double)norm);
        weighted += logs[norm] / sqrt((double)norm) * log_norm;
        if (2 * (plain - weighted / log_norm) > constant + MARGIN)
            return (generator_bound){.kind = BOUND_GRH, .norm = (double)norm};
    }
    return outright;
}

void bound_write(certificate_writer *writer, const generator_bound *bound) {
    static const char *const NAMES[] = {"minkowski", "zimmert", "grh"};
    const slong numbers[] = {(slong)bound->norm, bound->gamma, bound->alpha};
    certificate_put_small(writer, NAMES[bound->kind], numbers,
                          bound->kind == BOUND_ZIMMERT ? 3 : 1);
}
