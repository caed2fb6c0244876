#include "solver/pari/finite_field.h"

#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/pari/integer_primes.h"
#include "solver/pari/session.h"

/* One logarithm costs about as much as this many entries of a table. */
enum { ENTRIES_FOR_A_LOGARITHM = 256 };

/* The parts of `data`. The modulus is 0 for a prime field, whose elements are integers. */
enum { PART_PRIME = 1, PART_MODULUS, PART_GENERATOR, PART_COFACTOR, PART_BASE, PART_CYCLE };

struct finite_field_logs {
    slong length; /* the degree of the modulus */
    /* A clone of those parts. The cofactor is the number of units over the cycle, the base is the
     * generator to that power, and the cycle comes with its factors. */
    GEN data;
    /* These are 0 in a field that is too large for a table. */
    ulong prime;
    slong size, unit_count, questions;
    int *table; /* by the number whose digits are the coefficients; or NULL */
};

/* The p^d - 1 for the divisors d of the degree help to split the cycle. */
bool finite_field_primes(ratmat *result, const fmpz_t cycle, const fmpz_t prime, slong degree,
                         fault *error) {
    SCOPED(ratmat, divisors);
    fault unfactored;
    ratmat_zero(divisors, 1, degree);
    slong count = 0;
    for (slong d = 1; d <= degree; d++)
        if (degree % d == 0) {
            fmpz *const divisor = ratmat_at(divisors, 0, count++);
            fmpz_pow_ui(divisor, prime, (ulong)d);
            fmpz_sub_ui(divisor, divisor, 1);
        }
    const ulong bits = fmpz_bits(ratmat_at(divisors, 0, count - 1));
    if (integer_primes(result, cycle, ratmat_at(divisors, 0, 0), count, &unfactored) &&
        (bits <= CAP_LOG_FIELD_BITS || labs(fmpz_mat_max_bits(result->num)) <= CAP_LOG_PRIME_BITS))
        return true;
    return fault_set(
        error, FAULT_UNDECIDED, 0,
        "limit: the conductor needs discrete logarithms in a field of %lu bits, and past %d "
        "bits the order of its group must have no prime above 2^%d",
        (unsigned long)bits, CAP_LOG_FIELD_BITS, CAP_LOG_PRIME_BITS);
}

static GEN modulus_of(const finite_field_logs *logs) {
    return logs->length == 1 ? NULL : gel(logs->data, PART_MODULUS);
}

static GEN polynomial_of(const fmpz *coefficients, slong length) {
    GEN list = cgetg(length + 1, t_VEC);
    for (slong j = 0; j < length; j++)
        gel(list, j + 1) = gen_from_fmpz(coefficients + j);
    return RgV_to_RgX(list, 0);
}

/* The norm to the subfield of an element that generates the whole field at these primes. */
static GEN subfield_generator(GEN modulus, GEN p, GEN size, GEN unit_count, GEN primes) {
    GEN generator = gener_Fq_local(modulus, p, primes);
    return Fq_pow(generator, diviiexact(subiu(size, 1), unit_count), modulus, p);
}

finite_field_logs *finite_field_logs_new(const fmpz_t prime, const ratmat *modulus, slong degree,
                                         const fmpz_t cycle, const ratmat *primes) {
    SESSION();
    finite_field_logs *const logs = NEW_ARRAY(finite_field_logs, 1);
    logs->length = ratmat_columns(modulus) - 1;
    GEN p = gen_from_fmpz(prime);
    GEN polynomial =
        logs->length == 1 ? NULL : polynomial_of(ratmat_at(modulus, 0, 0), logs->length + 1);
    GEN size = powiu(p, (ulong)logs->length);
    GEN unit_count = subiu(powiu(p, (ulong)degree), 1);
    GEN period = gen_from_fmpz(cycle);
    GEN factors = gen_factors_among(period, primes);
    const bool is_small =
        cmpis(size, FLINT_MIN(threshold_get(THRESHOLD_LOGARITHM_TABLE), INT_MAX)) <= 0;
    if (is_small) {
        logs->prime = itou(p);
        logs->size = itos(size);
        logs->unit_count = itos(unit_count);
    }
    /* A table needs a generator of all the units. */
    GEN generator = subfield_generator(polynomial, p, size, unit_count,
                                       gel(is_small ? Z_factor(unit_count) : factors, 1));
    GEN cofactor = diviiexact(unit_count, period);
    logs->data =
        gclone(mkvecn(PART_CYCLE, p, polynomial == NULL ? gen_0 : polynomial, generator, cofactor,
                      Fq_pow(generator, cofactor, polynomial, p), mkvec2(period, factors)));
    return logs;
}

void finite_field_logs_free(finite_field_logs *logs) {
    if (logs == NULL)
        return;
    gunclone(logs->data);
    flint_free(logs->table);
    flint_free(logs);
}

void finite_field_generator(ratmat *result, const finite_field_logs *logs) {
    SESSION();
    gen_to_row(result, Rg_to_RgC(gel(logs->data, PART_GENERATOR), logs->length));
}

static void make_table(finite_field_logs *logs) {
    SESSION();
    const ulong p = logs->prime;
    const slong cycle = itos(gmael(logs->data, PART_CYCLE, 1));
    GEN modulus = ZX_to_Flx(logs->length == 1 ? pol_x(0) : modulus_of(logs), p);
    GEN generator = Rg_to_Flxq(gel(logs->data, PART_GENERATOR), modulus, p);
    GEN power = pol1_Flx(modulus[1]);
    const pari_sp top = avma;
    logs->table = NEW_ARRAY(int, logs->size);
    for (slong exponent = 0; exponent < logs->unit_count; exponent++) {
        ulong position = 0;
        for (slong j = degpol(power); j >= 0; j--)
            position = position * p + (ulong)power[j + 2];
        logs->table[position] = (int)(exponent % cycle);
        power = gerepileupto(top, Flxq_mul(power, generator, modulus, p));
    }
}

static void computed_log(fmpz_t result, const finite_field_logs *logs, const fmpz *coefficients) {
    SESSION();
    GEN data = logs->data;
    GEN p = gel(data, PART_PRIME);
    GEN modulus = modulus_of(logs);
    GEN x =
        modulus == NULL ? gen_from_fmpz(coefficients) : polynomial_of(coefficients, logs->length);
    x = Fq_pow(x, gel(data, PART_COFACTOR), modulus, p);
    gen_to_fmpz(result, Fq_log(x, gel(data, PART_BASE), gel(data, PART_CYCLE), modulus, p));
}

void finite_field_log(fmpz_t result, finite_field_logs *logs, const fmpz *coefficients) {
    if (_fmpz_vec_is_zero(coefficients, logs->length))
        progress_fatal(FAULT_INTERNAL, "the logarithm of 0 in a finite field was asked for");
    if (logs->table == NULL && logs->size > 0 &&
        ++logs->questions * ENTRIES_FOR_A_LOGARITHM >= logs->unit_count)
        make_table(logs);
    if (logs->table == NULL) {
        computed_log(result, logs, coefficients);
        return;
    }
    ulong position = 0;
    for (slong j = logs->length - 1; j >= 0; j--)
        position = position * logs->prime + fmpz_get_ui(coefficients + j);
    fmpz_set_si(result, logs->table[position]);
}
