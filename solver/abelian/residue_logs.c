#include "solver/abelian/residue_logs.h"

/* How p splits. Write c = p^a c', with c' prime to p. */
typedef struct {
    slong tame_conductor; /* c' */
    slong ramification;   /* in Q(zeta) */
    slong prime_count, residue_degree;
    slong *conjugators; /* modulo c', one for each prime of F */
} splitting;

static void splitting_clear(splitting *law) {
    flint_free(law->conjugators);
}

static void splitting_init(splitting *result, const abelian_field *field, ulong prime) {
    ulong rest = (ulong)field->conductor;
    n_remove(&rest, prime);
    const slong modulus = result->tame_conductor = (slong)rest;
    result->ramification = field->length / (slong)n_euler_phi(rest);
    result->conjugators = NEW_ARRAY(slong, modulus);
    SCOPED_ARRAY(bool, subgroup, modulus);
    for (slong t = 0; t < field->conductor; t++)
        subgroup[t % modulus] |= field->fixes[t];
    const slong unramified_degree = unit_cosets(result->conjugators, subgroup, modulus);
    unit_subgroup_add(subgroup, modulus, (slong)prime);
    result->prime_count = unit_cosets(result->conjugators, subgroup, modulus);
    result->residue_degree = unramified_degree / result->prime_count;
}

/* The valuation of the conductor, counted in Q(zeta). The different of F is the product of the
 * 1 - zeta^(t - 1) over the units t that do not fix F. */
static slong conductor_level(const abelian_field *field, const splitting *law, ulong prime,
                             ulong quotient) {
    const ulong c = (ulong)field->conductor;
    slong level = law->ramification * n_remove(&quotient, prime);
    for (ulong t = 2; t < c; t++) {
        ulong order = c / n_gcd(c, t - 1);
        const slong totient = (slong)n_euler_phi(order);
        n_remove(&order, prime);
        if (n_gcd(c, t) == 1 && !field->fixes[t] && order == 1)
            level -= law->ramification / totient;
    }
    return level;
}

/* The first of the irreducible factors of the c'-th cyclotomic polynomial modulo p. */
static void residue_modulus(nmod_poly_t result, const splitting *law) {
    SCOPED_POLY(fmpz_poly, cyclotomic);
    SCOPED_POLY(nmod_poly_factor, factors);
    fmpz_poly_cyclotomic(cyclotomic, (ulong)law->tame_conductor);
    fmpz_poly_get_nmod_poly(result, cyclotomic);
    nmod_poly_factor(factors, result);
    nmod_poly_set(result, factors->p);
    for (slong k = 1; k < factors->num; k++) {
        slong j = result->length - 1;
        while (result->coeffs[j] == factors->p[k].coeffs[j])
            j--;
        if (factors->p[k].coeffs[j] < result->coeffs[j])
            nmod_poly_set(result, factors->p + k);
    }
}

static void find_reductions(residue_logs *logs, const abelian_field *field, const splitting *law,
                            const nmod_poly_t modulus) {
    const slong length = logs->residue_length = nmod_poly_degree(modulus);
    const slong stride = length * law->prime_count;
    SCOPED_FLINT(nmod_poly, power, logs->prime.n);
    SCOPED_ARRAY(ulong, powers, (law->tame_conductor * length));
    nmod_poly_one(power);
    for (slong j = 0; j < law->tame_conductor; j++) {
        _nmod_vec_set(powers + j * length, power->coeffs, power->length);
        nmod_poly_shift_left(power, power, 1);
        nmod_poly_rem(power, power, modulus);
    }
    logs->reductions = NEW_ARRAY(ulong, field->length * stride);
    for (slong j = 0; j < field->length; j++)
        for (slong k = 0; k < law->prime_count; k++)
            _nmod_vec_set(logs->reductions + j * stride + k * length,
                          powers + j * law->conjugators[k] % law->tame_conductor * length, length);
}

static void reduce_at_primes(ulong *result, const residue_logs *logs, const fmpz_poly_t x) {
    const slong stride = logs->residue_length * logs->prime_count;
    for (slong j = 0; j < x->length; j++) {
        const ulong coefficient = fmpz_fdiv_ui(x->coeffs + j, logs->prime.n);
        if (coefficient != 0)
            _nmod_vec_scalar_addmul_nmod(result, logs->reductions + j * stride, stride, coefficient,
                                         logs->prime);
    }
}

bool residue_is_unit(const residue_logs *logs, const fmpz_poly_t x) {
    SCOPED_ARRAY(ulong, images, (logs->residue_length * logs->prime_count));
    reduce_at_primes(images, logs, x);
    for (slong k = 0; k < logs->prime_count; k++)
        if (_nmod_vec_is_zero(images + k * logs->residue_length, logs->residue_length))
            return false;
    return true;
}

/* Random units soon generate the group, whose order is known. */
static void find_one_units(residue_logs *logs, const abelian_field *field, const splitting *law,
                           slong level, rng *random) {
    const slong unramified_degree = law->prime_count * law->residue_degree;
    const slong level_in_field = level * (field->degree / unramified_degree) / law->ramification;
    const slong count = unramified_degree * (level_in_field - 1);
    if (count == 0)
        return;
    SCOPED_POLY(fmpz_poly, x);
    logs->wild = unit_filtration_new(field, logs->prime.n, level, logs->residue_order);
    while (unit_filtration_rank(logs->wild) < count) {
        abelian_field_random(x, field, unit_filtration_modulus(logs->wild), random);
        if (residue_is_unit(logs, x))
            unit_filtration_add(logs->wild, x);
    }
    logs->width += count;
    fmpz_mul_ui(logs->exponent, logs->exponent, unit_filtration_exponent(logs->wild));
}

static bool find_residue_fields(residue_logs *logs, const splitting *law, const nmod_poly_t modulus,
                                fault *error) {
    const fmpz prime = (fmpz)logs->prime.n;
    SCOPED(ratmat, primes);
    SCOPED(ratmat, coefficients);
    fmpz_pow_ui(logs->residue_order, &prime, (ulong)law->residue_degree);
    fmpz_sub_ui(logs->residue_order, logs->residue_order, 1);
    if (!finite_field_primes(primes, logs->residue_order, &prime, law->residue_degree, error))
        return false;
    ratmat_zero(coefficients, 1, modulus->length);
    for (slong j = 0; j < modulus->length; j++)
        fmpz_set_ui(ratmat_at(coefficients, 0, j), modulus->coeffs[j]);
    logs->tame = finite_field_logs_new(&prime, coefficients, law->residue_degree,
                                       logs->residue_order, primes);
    logs->width = law->prime_count;
    fmpz_set(logs->exponent, logs->residue_order);
    ratmat_identity(&logs->relations, law->prime_count);
    ratmat_scale(&logs->relations, &logs->relations, logs->residue_order, NULL);
    return true;
}

bool residue_logs_init(residue_logs *result, const abelian_field *field, ulong prime,
                       ulong quotient, rng *random, fault *error) {
    SCOPED(splitting, law);
    SCOPED(ratmat, wild_relations);
    SCOPED_FLINT(nmod_poly, modulus, prime);
    splitting_init(law, field, prime);
    nmod_init(&result->prime, prime);
    result->prime_count = law->prime_count;
    residue_modulus(modulus, law);
    find_reductions(result, field, law, modulus);
    fmpz_one(result->exponent);
    ratmat_zero(&result->relations, 0, 0);
    const slong level = conductor_level(field, law, prime, quotient);
    if (level == 0)
        return true;
    if (!find_residue_fields(result, law, modulus, error))
        return false;
    find_one_units(result, field, law, level, random);
    if (result->wild != NULL) {
        unit_filtration_relations(wild_relations, result->wild);
        ratmat_block_diagonal(&result->relations, &result->relations, wild_relations);
    }
    return true;
}

void residue_logs_clear(residue_logs *logs) {
    fmpz_clear(logs->exponent);
    fmpz_clear(logs->residue_order);
    ratmat_clear(&logs->relations);
    flint_free(logs->reductions);
    finite_field_logs_free(logs->tame);
    unit_filtration_free(logs->wild);
    *logs = (residue_logs){0};
}

void residue_log(fmpz *row, const residue_logs *logs, const fmpz_poly_t x) {
    if (logs->width == 0)
        return;
    SCOPED_ARRAY(ulong, images, (logs->residue_length * logs->prime_count));
    reduce_at_primes(images, logs, x);
    /* The prime divides |G|, so a residue is an fmpz as it stands. */
    for (slong k = 0; k < logs->prime_count; k++)
        finite_field_log(row + k, logs->tame, (const fmpz *)images + k * logs->residue_length);
    if (logs->wild != NULL)
        unit_filtration_log(row + logs->prime_count, logs->wild, x);
}
