/* Writes a character as a sum of factors that the checker can evaluate. */
#include "solver/decide/evidence.h"

static slong value_at(const character *psi, slong column) {
    return fmpz_get_si(ratmat_at(&psi->values, column, 0));
}

static slong character_order(const character *psi) {
    return fmpz_get_si(psi->values.den);
}

/* Returns their number. */
static slong put_signs(evidence *proof, const character *psi, slong i) {
    slong count = 0;
    const ray_group *const ray = proof->rays->groups + i;
    slong column = proof->rays->first[i] + ray->first_sign;
    for (slong place = 0; place < ray->algebra->centre->real_places; place++)
        if (ray->algebra->ramified[place] && value_at(psi, column++) != 0) {
            certificate_put_small(&proof->character_records, "sign",
                                  (const slong[]){evidence_cite(proof, i), place}, 2);
            count++;
        }
    return count;
}

static void put_tame(evidence *proof, const character *psi, slong i, const residue_field *field,
                     slong value) {
    certificate_writer *const writer = &proof->character_records;
    const slong cycle =
        character_order(psi) / (slong)n_gcd((ulong)character_order(psi), (ulong)value);
    SCOPED(ratmat, zeta);
    SCOPED_FMPZ(exponent);

    fmpz_divexact_si(exponent, field->unit_count, cycle);
    algebra_pow_mod(zeta, &proof->rays->groups[i].algebra->centre->integers, &field->generator,
                    exponent, field->prime);
    certificate_put(writer, "tame", NULL,
                    (const fmpz[]){evidence_cite(proof, i), *field->prime, cycle, value}, 4);
    certificate_put(writer, "exponent", NULL, exponent, 1);
    certificate_put_rows(writer, "ideal", NULL, field->uniformiser.num);
    certificate_put_rows(writer, "zeta", NULL, zeta->num);
}

/* The least k, and p^k, with p^k in an ideal. */
static slong least_prime_power(fmpz_t power, const one_units *wild, const ratmat *ideal) {
    SCOPED(ratmat, rest);
    slong k = 0;
    fmpz_one(power);
    do {
        k++;
        fmpz_mul(power, power, wild->ring.prime);
        ratmat_scale(rest, &wild->ring.one, power, NULL);
        hermite_reduce(rest, rest, ideal, wild->ring.prime_power);
    } while (!ratmat_is_zero(rest));
    return k;
}

/* Writes the factor on one-units at its least modulus, and returns the k of p^k in that. */
static slong put_wild(evidence *proof, const character *psi, slong i, slong k) {
    certificate_writer *const writer = &proof->character_records;
    const residue_units *const units = proof->rays->groups[i].at + k;
    const one_units *const wild = &units->wild;
    const slong size = wild->ring.integers->dimension;
    SCOPED(residue_ring, ring);
    SCOPED(one_units, smaller);
    SCOPED(ratmat, modulus);
    SCOPED(ratmat, values);
    SCOPED_FMPZ(power);
    one_units_ideal(modulus, wild, character_wild_level(psi, i, k));
    const slong exponent = least_prime_power(power, wild, modulus);
    residue_ring_init(ring, wild->ring.integers, wild->ring.prime, power);
    one_units_init(smaller, ring, &wild->radical, modulus);
    certificate_put_small(writer, "wild", (const slong[]){evidence_cite(proof, i), exponent}, 2);
    certificate_put(writer, "exponent", NULL, units->to_one_units, 1);
    ratmat_scale(values, &wild->ring.one, wild->ring.prime, NULL);
    ratmat_append_rows(values, &wild->radical);
    certificate_put_rows(writer, "radical", NULL, values->num);
    certificate_put_rows(writer, "ideal", NULL, modulus->num);
    for (slong t = 0; t < smaller->depth; t++) {
        SCOPED(ratmat, elements);
        ratmat_set(elements, smaller->layers + t);
        for (slong row = 0; row < size; row++)
            fmpz_add_ui(ratmat_at(elements, row, 0), ratmat_at(elements, row, 0), 1);
        wild_classes(values, proof->rays, i, k, elements);
        ratmat_mul(values, values, &psi->values);
        ratmat_scale(values, values, psi->values.den, NULL);
        ratmat_mod(values, values, psi->values.den);
        ratmat_transpose(values, values);
        certificate_put_rows(writer, "values", NULL, values->num);
    }
    return exponent;
}

/* Writes the factors of component i at prime number k. Returns the power of p that they need. */
static slong put_residue_factors(evidence *proof, const character *psi, slong i, slong k) {
    const residue_units *const units = proof->rays->groups[i].at + k;
    slong column = proof->rays->first[i] + units->first;
    slong exponent = 0;
    for (slong j = 0; j < units->tame_count; j++, column++)
        if (value_at(psi, column) != 0) {
            put_tame(proof, psi, i, units->fields + units->dividing[j], value_at(psi, column));
            exponent = 1;
        }
    if (character_sees(psi, column, column + ratmat_rows(&units->wild.generators)))
        exponent = put_wild(proof, psi, i, k);
    return exponent;
}

static void put_ring(evidence *proof, const stage *st, slong k, slong exponent) {
    certificate_writer *const writer = &proof->character_records;
    const residue_algebra *const residue = &st->local->at[k].residue;
    certificate_put(writer, "ring", NULL, (const fmpz[]){*residue->prime, exponent}, 2);
    order_units_write(writer, st->units + k, residue, proof->ring, &proof->random);
}

void evidence_character(evidence *proof, const character *psi) {
    certificate_writer *const writer = &proof->character_records;
    const central_rays *const rays = proof->rays;
    SCOPED_ARRAY(slong, cut, rays->count);
    SCOPED_ARRAY(slong, exponents, rays->prime_count);
    certificate_put_small(
        writer, "character",
        (const slong[]){(slong)psi->prime, fmpz_flog_ui(psi->values.den, psi->prime)}, 2);
    slong cut_count = 0;
    for (slong number = 0; psi->of->cut != NULL && number < proof->cited_count; number++)
        if (psi->of->cut[proof->cited[number]])
            cut[cut_count++] = number;
    certificate_put_small(writer, "cut", cut, cut_count);
    obstruction_clear(&proof->why);
    fmpz_set(proof->why.order, psi->values.den);
    for (slong i = 0; i < rays->count; i++) {
        if (!character_sees_component(psi, i))
            continue;
        obstruction_part *const part = obstruction_add_part(&proof->why, i);
        part->signs = put_signs(proof, psi, i);
        for (slong k = 0; k < rays->prime_count; k++) {
            const slong exponent = put_residue_factors(proof, psi, i, k);
            exponents[k] = FLINT_MAX(exponents[k], exponent);
            for (slong power = 0; power < exponent; power++)
                fmpz_mul(part->modulus, part->modulus, ratmat_at(&rays->conductor->primes, 0, k));
        }
    }
    for (slong k = 0; k < rays->prime_count; k++)
        if (exponents[k] > 0)
            put_ring(proof, psi->of, k, exponents[k]);
}
