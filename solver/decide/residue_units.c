#include "solver/decide/residue_units.h"

#include "solver/core/progress.h"
#include "solver/core/subspace.h"
#include "solver/core/thresholds.h"
#include "solver/pari/approximation.h"
#include "solver/pari/finite_field.h"

/* Small primes have at most this many bits. */
enum { SMOOTH_BITS = 16 };

void merge_primes(ratmat *primes, const ratmat *more) {
    SCOPED(ratmat, prime);
    for (slong k = 0; k < ratmat_columns(more); k++) {
        slong place = 0;
        while (place < ratmat_columns(primes) &&
               !fmpz_equal(ratmat_at(primes, 0, place), ratmat_at(more, 0, k)))
            place++;
        if (place < ratmat_columns(primes))
            continue;
        ratmat_take_columns(prime, more, k, 1);
        ratmat_append_columns(primes, prime);
    }
}

static bool powers_are_norms(const conductor *g, slong i, slong k) {
    const fmpz degree = g->simple->components[i].degree;
    return conductor_meets(g, i, k) && !fmpz_divisible(&degree, ratmat_at(&g->primes, 0, k)) &&
           conductor_spares_centre(g, i, k);
}

bool residue_units_are_large(const conductor *g, slong i, slong k) {
    const slong bits = (slong)fmpz_bits(ratmat_at(&g->primes, 0, k));
    return bits > SMOOTH_BITS &&
           bits * g->simple->components[i].centre->degree >
               threshold_get(THRESHOLD_LARGE_RESIDUE_BITS) &&
           conductor_meets(g, i, k) && !powers_are_norms(g, i, k);
}

bool prime_divides(const residue_field *field, const algebra *integers, const ratmat *ideal) {
    SCOPED(subspace, prime_ideal);
    SCOPED(ratmat, multiples);
    subspace_init_fmpz(prime_ideal, integers->dimension, field->prime);
    algebra_left_matrix(multiples, integers, &field->uniformiser);
    subspace_add(prime_ideal, multiples);
    return subspace_contains(prime_ideal, ideal);
}

static void smooth_part(fmpz_t result, const fmpz_t n) {
    SCOPED_FMPZ(small_primes);
    fmpz_primorial(small_primes, UWORD(1) << (ulong)SMOOTH_BITS);
    fmpz_mod(small_primes, small_primes, n);
    fmpz_powm_ui(small_primes, small_primes, fmpz_bits(n), n);
    fmpz_gcd(result, small_primes, n);
}

/* Gives field j a column of this order, unless that is 1. */
static bool add_column(residue_units *units, slong j, const fmpz_t cycle, fault *error) {
    SCOPED(ratmat, primes);
    if (fmpz_is_one(cycle))
        return true;
    const bool is_new = !fmpz_divisible(units->exponent, cycle);
    const residue_field *const field = units->fields + j;
    if (is_new && !finite_field_primes(primes, cycle, field->prime, field->degree, error))
        return false;
    merge_primes(&units->tame_primes, primes);
    residue_column_init(units->tame + units->tame_count, units->fields + j, cycle,
                        &units->tame_primes);
    units->dividing[units->tame_count++] = j;
    fmpz_lcm(units->exponent, units->exponent, cycle);
    return true;
}

static void find_one_units(residue_units *units, const residue_ring *ring,
                           const ratmat *uniformiser, const ratmat *modulus) {
    one_units_init(&units->wild, ring, uniformiser, modulus);
    for (slong j = 0; j < units->field_count && units->wild.depth > 0; j++) {
        const slong e = units->fields[j].ramification;
        include_one_unit_exponent(units->exponent, ring->prime, e,
                                  e * fmpz_flog(ring->prime_power, ring->prime));
    }
}

bool residue_units_init(residue_units *result, const conductor *g, slong i, slong k, bool smooth,
                        fault *error) {
    const component *const c = g->simple->components + i;
    const algebra *const integers = &c->centre->integers;
    const fmpz *const prime = ratmat_at(&g->primes, 0, k);
    const fmpz degree = c->degree;
    SCOPED(ratmat, uniformiser);
    SCOPED(ratmat, primary);
    SCOPED(residue_ring, ring);
    SCOPED_FMPZ(prime_power);
    SCOPED_FMPZ(cycle);
    conductor_prime_power(prime_power, g, k);
    hermite_modulo(primary, g->ideals + i, prime_power);
    if (conductor_meets(g, i, k))
        result->fields = residue_fields_above(&result->field_count, c->centre, prime);
    result->tame = NEW_ARRAY(residue_column, result->field_count);
    result->dividing = NEW_ARRAY(slong, result->field_count);
    result->modulo_powers = powers_are_norms(g, i, k);
    fmpz_one(result->to_one_units);
    fmpz_one(result->exponent);
    ratmat_set(uniformiser, &integers->one);
    for (slong j = 0; j < result->field_count; j++) {
        const residue_field *const field = result->fields + j;
        if (result->modulo_powers) {
            fmpz_gcd(cycle, field->unit_count, &degree);
        } else if (prime_divides(field, integers, primary)) {
            fmpz_set(cycle, field->unit_count);
            if (smooth && residue_units_are_large(g, i, k))
                smooth_part(cycle, field->unit_count);
            fmpz_lcm(result->to_one_units, result->to_one_units, field->unit_count);
            algebra_mul(uniformiser, integers, uniformiser, &field->uniformiser);
            ratmat_mod(uniformiser, uniformiser, prime_power);
        } else {
            continue;
        }
        if (!add_column(result, j, cycle, error))
            return false;
    }
    if (result->modulo_powers)
        ratmat_identity(primary, integers->dimension);
    residue_ring_init(ring, integers, prime, prime_power);
    find_one_units(result, ring, uniformiser, primary);
    residue_units_find_relations(result);
    return true;
}

void residue_units_find_relations(residue_units *units) {
    SCOPED(ratmat, wild);
    ratmat_zero(&units->relations, units->tame_count, units->tame_count);
    for (slong j = 0; j < units->tame_count; j++)
        fmpz_set(ratmat_at(&units->relations, j, j), units->tame[j].cycle);
    one_units_relations(wild, &units->wild);
    ratmat_block_diagonal(&units->relations, &units->relations, wild);
}

void residue_units_share(residue_units *result, const residue_units *units) {
    *result = *units;
    result->is_shared = true;
}

void residue_units_clear(residue_units *units) {
    if (units->is_shared)
        *units = (residue_units){0};
    for (slong j = units->field_count - 1; j >= 0; j--) {
        if (j == 0 || units->tame[j].logs != units->tame[j - 1].logs)
            finite_field_logs_free(units->tame[j].logs);
        residue_column_clear(units->tame + j);
    }
    if (units->fields != NULL)
        residue_fields_free(units->fields, units->field_count);
    flint_free(units->tame);
    flint_free(units->dividing);
    ratmat_clear(&units->relations);
    ratmat_clear(&units->tame_primes);
    one_units_clear(&units->wild);
    fmpz_clear(units->to_one_units);
    fmpz_clear(units->exponent);
    *units = (residue_units){0};
}

void residue_units_log(fmpz *columns, const residue_units *units, const ratmat *x) {
    SCOPED(ratmat, residue);
    for (slong j = 0; j < units->tame_count; j++)
        residue_column_log(columns + j, units->tame + j, x);
    if (units->wild.depth == 0)
        return;
    residue_ring_pow(residue, &units->wild.ring, x, units->to_one_units);
    one_units_log(columns + units->tame_count, &units->wild, residue);
}

/* The ideal of p and an integer x. */
static void ideal_above(ratmat *result, const one_units *wild, const ratmat *x) {
    algebra_left_matrix(result, wild->ring.integers, x);
    hermite_modulo(result, result, wild->ring.prime);
}

/* A root modulo each prime above p in turn, which is 1 modulo the others. */
static void root_modulo_primes(ratmat *result, const residue_units *units, const component *c,
                               const ratmat *x) {
    const one_units *const wild = &units->wild;
    SCOPED(ratmat, prime);
    SCOPED(ratmat, others);
    SCOPED(ratmat, root);
    ratmat_set(result, &wild->ring.one);
    for (slong j = 0; j < units->field_count; j++) {
        ratmat_set(others, &wild->ring.one);
        for (slong other = 0; other < units->field_count; other++)
            if (other != j)
                algebra_mul(others, wild->ring.integers, others, &units->fields[other].uniformiser);
        ideal_above(others, wild, others);
        ideal_above(prime, wild, &units->fields[j].uniformiser);
        MUST(inverse_root(root, c->centre, x, c->degree, prime, others));
        algebra_mul(result, wild->ring.integers, result, root);
        ratmat_mod(result, result, wild->ring.prime_power);
    }
}

/* Newton's iteration w -> w (1 + (1 - w^s x) / s). */
void residue_units_inverse_root(ratmat *result, const residue_units *units, const component *c,
                                const ratmat *x) {
    const one_units *const wild = &units->wild;
    SCOPED(ratmat, residue);
    SCOPED(ratmat, step);
    ratmat_mod(residue, x, wild->ring.prime_power);
    root_modulo_primes(result, units, c, residue);
    do {
        algebra_pow(step, wild->ring.integers, result, (ulong)c->degree);
        algebra_mul(step, wild->ring.integers, step, residue);
        ratmat_sub(step, &wild->ring.one, step);
        algebra_mul(step, wild->ring.integers, step, result);
        ratmat_scale_si(step, step, 1, c->degree);
        ratmat_mod(step, step, wild->ring.prime_power);
        ratmat_add(result, result, step);
        ratmat_mod(result, result, wild->ring.prime_power);
    } while (!ratmat_is_zero(step));
}
