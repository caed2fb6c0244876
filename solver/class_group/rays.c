#include "solver/class_group/rays.h"

#include "solver/class_group/bound.h"
#include "solver/class_group/modulus.h"
#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/decide/order_units.h"

static const number_field *centre_of(const ray_proof *proof, slong i) {
    return proof->simple->components[i].centre;
}

/* The first component that has the same FIELD as component i. */
static slong first_with_centre(const ray_proof *proof, slong i) {
    const number_field *const field = centre_of(proof, i);
    slong j = 0;
    while (!fmpz_poly_equal(centre_of(proof, j)->polynomial, field->polynomial) ||
           !ratmat_equal(&centre_of(proof, j)->basis, &field->basis))
        j++;
    return j;
}

static bool is_cheap(const generator_bound *bound, const number_field *field) {
    return bound->norm * (double)(field->degree * field->degree) <=
           (double)threshold_get(THRESHOLD_OUTRIGHT_WORK);
}

static bool is_within_reach(const generator_bound *bound, const number_field *field, fault *error) {
    return bound->norm <= (double)(UWORD(1) << (ulong)CAP_OUTRIGHT_BOUND_BITS) ||
           fault_set(
               error, FAULT_UNDECIDED, 0,
               "limit: a proof without GRH needs the primes of norm up to %.2g in a centre of "
               "degree %ld, and the limit is 2^%d",
               bound->norm, (long)field->degree, CAP_OUTRIGHT_BOUND_BITS);
}

/* If one centre needs GRH, the others may as well use it. */
static bool choose_bounds(generator_bound *bounds, ray_proof *proof, bool unconditional,
                          fault *error) {
    bool all_cheap = true;
    for (slong i = 0; i < proof->simple->count; i++) {
        bounds[i] = outright_bound(centre_of(proof, i));
        all_cheap = all_cheap && is_cheap(bounds + i, centre_of(proof, i));
    }
    for (slong i = proof->simple->count - 1; i >= 0; i--) {
        if (first_with_centre(proof, i) < i)
            continue;
        if (!s_units_are_within_limits(centre_of(proof, i), error))
            return false;
        if (!all_cheap && !unconditional)
            bounds[i] = bound_under_grh(centre_of(proof, i), bounds[i]);
        if (!is_within_reach(bounds + i, centre_of(proof, i), error))
            return false;
        proof->under_grh = proof->under_grh || bounds[i].kind == BOUND_GRH;
    }
    return true;
}

/* The primes of the residue groups. Signs add 2, and the one-units their own prime. */
static bool find_local_factors(ray_proof *proof, order_context *context, fault *error) {
    SCOPED(ratmat, tame);
    if (!modulus_primes(&proof->primes, context, error))
        return false;
    ratmat_zero(&proof->factors, 1, 1);
    fmpz_set_ui(ratmat_at(&proof->factors, 0, 0), 2);
    ratmat_append_columns(&proof->factors, &proof->primes);
    for (slong k = 0; k < ratmat_columns(&proof->primes); k++) {
        if (!tame_primes_at(tame, context, ratmat_at(&proof->primes, 0, k), error))
            return false;
        ratmat_append_columns(&proof->factors, tame);
    }
    sort_primes(&proof->factors);
    return true;
}

static bool find_s_units(ray_proof *proof, fault *error) {
    for (slong i = 0; i < proof->simple->count; i++)
        if (first_with_centre(proof, i) == i &&
            (!s_units_init(proof->units + i, centre_of(proof, i), error) ||
             !add_small_primes(&proof->factors, proof->units[i].class_number,
                               "the class number of a centre", error)))
            return false;
    return true;
}

static bool write_records(ray_proof *proof, const generator_bound *bounds, fault *error) {
    certificate_writer *const writer = &proof->records;
    progress_phase("generators of the class groups of the centres");
    certificate_use_version(writer, 3);
    certificate_put_rows(writer, "factors", NULL, proof->factors.num);
    for (slong i = 0; i < proof->simple->count; i++) {
        const s_units *const units = proof->units + i;
        if (first_with_centre(proof, i) < i)
            continue;
        certificate_put_rows(writer, "base", NULL, units->base.num);
        certificate_put_rows(writer, "relation", NULL, units->relations.num);
        bound_write(writer, bounds + i);
        if (!s_units_write_descents(writer, units, (ulong)bounds[i].norm, error))
            return false;
    }
    certificate_put_rows(writer, "modulus", NULL, proof->primes.num);
    return true;
}

bool ray_proof_init(ray_proof *result, order_context *context, bool unconditional, fault *error) {
    result->simple = context_components(context, error);
    if (result->simple == NULL)
        return false;
    SCOPED_ARRAY(generator_bound, bounds, result->simple->count);
    result->units = NEW_ARRAY(s_units, result->simple->count);
    return choose_bounds(bounds, result, unconditional, error) &&
           find_local_factors(result, context, error) && find_s_units(result, error) &&
           write_records(result, bounds, error);
}

void ray_proof_clear(ray_proof *proof) {
    for (slong i = 0; proof->units != NULL && i < proof->simple->count; i++)
        s_units_clear(proof->units + i);
    flint_free(proof->units);
    ratmat_clear(&proof->primes);
    ratmat_clear(&proof->factors);
    certificate_writer_clear(&proof->records);
    *proof = (ray_proof){0};
}

void residues_write(certificate_writer *writer, const ray_proof *proof,
                    const residue_algebra *residue, rng *random) {
    SCOPED(order_units, units);
    order_units_init(units, residue, &proof->factors, random);
    certificate_put(writer, "residues", NULL, residue->prime, 1);
    order_units_write(writer, units, residue, residue->ring, random);
}

bool multiple_write(certificate_writer *writer, const ray_proof *proof, slong i,
                    const ratmat *generators, fault *error) {
    SCOPED(ratmat, member);
    if (!s_units_multiple(member, proof->units + first_with_centre(proof, i), generators, error))
        return false;
    certificate_put_rows(writer, "multiple", member->den, member->num);
    return true;
}
