#include "solver/decide/abelian_residues.h"

#include "solver/core/subspace.h"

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
        ulong period = c / n_gcd(c, t - 1);
        const slong totient = (slong)n_euler_phi(period);
        n_remove(&period, prime);
        if (n_gcd(c, t) == 1 && !field->fixes[t] && period == 1)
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

/* At each prime, zeta goes to a power of the root of that factor. */
static void find_reductions(residue_units *units, const abelian_field *field, const splitting *law,
                            const nmod_poly_t modulus) {
    const slong length = nmod_poly_degree(modulus);
    SCOPED_FLINT(nmod_poly, power, modulus->mod.n);
    SCOPED(ratmat, powers);
    SCOPED_ARRAY(slong, exponents, field->length);
    ratmat_zero(powers, law->tame_conductor, length);
    nmod_poly_one(power);
    for (slong j = 0; j < law->tame_conductor; j++) {
        for (slong i = 0; i < power->length; i++)
            fmpz_set_ui(ratmat_at(powers, j, i), power->coeffs[i]);
        nmod_poly_shift_left(power, power, 1);
        nmod_poly_rem(power, power, modulus);
    }
    units->tame = NEW_ARRAY(residue_column, law->prime_count);
    units->field_count = law->prime_count;
    for (slong k = 0; k < law->prime_count; k++) {
        for (slong j = 0; j < field->length; j++)
            exponents[j] = j * law->conjugators[k] % law->tame_conductor;
        fmpz_set_ui(units->tame[k].prime, modulus->mod.n);
        ratmat_pick_rows(&units->tame[k].reduction, powers, exponents, field->length);
    }
}

bool abelian_residue_is_unit(const residue_units *units, const ratmat *x) {
    SCOPED(ratmat, image);
    for (slong k = 0; k < units->field_count; k++) {
        residue_column_reduce(image, units->tame + k, x);
        if (ratmat_is_zero(image))
            return false;
    }
    return true;
}

/* All the residue fields are one, and share their logarithms. */
static bool find_residue_fields(residue_units *units, const splitting *law,
                                const nmod_poly_t modulus, fault *error) {
    const fmpz *const prime = units->tame->prime;
    fmpz *const unit_count = units->to_one_units;
    SCOPED(ratmat, coefficients);
    fmpz_pow_ui(unit_count, prime, (ulong)law->residue_degree);
    fmpz_sub_ui(unit_count, unit_count, 1);
    if (!finite_field_primes(&units->tame_primes, unit_count, prime, law->residue_degree, error))
        return false;
    ratmat_zero(coefficients, 1, modulus->length);
    for (slong j = 0; j < modulus->length; j++)
        fmpz_set_ui(ratmat_at(coefficients, 0, j), modulus->coeffs[j]);
    finite_field_logs *const logs = finite_field_logs_new(prime, coefficients, law->residue_degree,
                                                          unit_count, &units->tame_primes);
    for (; units->tame_count < law->prime_count; units->tame_count++) {
        units->tame[units->tame_count].logs = logs;
        fmpz_set(units->tame[units->tame_count].cycle, unit_count);
    }
    fmpz_set(units->exponent, unit_count);
    return true;
}

/* A few random members generate, with p, the product of the primes above p. */
static void find_radical(ratmat *result, const residue_ring *ring, const residue_units *units,
                         rng *random) {
    SCOPED(ratmat, members);
    SCOPED(ratmat, member);
    SCOPED(ratmat, ideal);
    SCOPED(ratmat, rest);
    for (slong k = 0; k < units->field_count; k++)
        ratmat_append_columns(members, &units->tame[k].reduction);
    ratmat_mul(members, &ring->span, members);
    kernel_modulo(members, members, fmpz_get_ui(ring->prime));
    ratmat_mul(members, members, &ring->span);
    ratmat_zero(result, 0, ratmat_columns(members));
    for (;;) {
        residue_ring_ideal(ideal, ring, result, 1, NULL);
        hermite_reduce(rest, members, ideal, ring->prime_power);
        if (ratmat_is_zero(rest))
            return;
        ratmat_random(member, 1, ratmat_rows(members), fmpz_get_si(ring->prime), random);
        ratmat_mul(member, member, members);
        ratmat_append_rows(result, member);
    }
}

/* `level` is counted in Q(zeta). */
static void find_one_units(residue_units *units, const abelian_field *field, const splitting *law,
                           slong level, rng *random) {
    const ulong prime = fmpz_get_ui(units->tame->prime);
    const slong ramification = field->degree / (law->prime_count * law->residue_degree);
    SCOPED(residue_ring, ring);
    SCOPED(ratmat, radical);
    SCOPED(ratmat, modulus);
    level = level * ramification / law->ramification;
    if (level == 1)
        return;
    residue_ring_init_abelian(ring, field, prime,
                              n_pow(prime, (ulong)((level - 1) / ramification + 1)));
    find_radical(radical, ring, units, random);
    residue_ring_ideal(modulus, ring, radical, level, NULL);
    one_units_init(&units->wild, ring, radical, modulus);
    include_one_unit_exponent(units->exponent, ring->prime, ramification, level);
}

bool abelian_residues_init(residue_units *result, const abelian_field *field, ulong prime,
                           ulong quotient, rng *random, fault *error) {
    SCOPED(splitting, law);
    SCOPED_FLINT(nmod_poly, modulus, prime);
    splitting_init(law, field, prime);
    residue_modulus(modulus, law);
    find_reductions(result, field, law, modulus);
    fmpz_one(result->exponent);
    const slong level = conductor_level(field, law, prime, quotient);
    if (level > 0 && !find_residue_fields(result, law, modulus, error))
        return false;
    if (level > 0)
        find_one_units(result, field, law, level, random);
    residue_units_find_relations(result);
    return true;
}
