#include "solver/group_ring/group_ideal.h"

#include "solver/pari/integer_primes.h"

/* Primes up to the first are found by division, and what is left is factored up to so many bits. */
enum { TRIAL_BOUND = 1 << 16, FACTORED_BITS = 128 };

void map_source_clear(map_source *source) {
    for (slong i = 0; i < source->corner_count; i++)
        corner_clear(source->corners + i);
    flint_free(source->corners);
    ratmat_clear(&source->generators);
    ratmat_clear(&source->cofactors);
    *source = (map_source){0};
}

void group_ideal_clear(group_ideal *ideal) {
    ratmat_clear(&ideal->generators);
    fmpz_clear(ideal->large_integer);
    ratmat_clear(&ideal->primes);
    ratmat_clear(&ideal->pairing);
    *ideal = (group_ideal){0};
}

static void append_prime(ratmat *primes, const fmpz_t prime) {
    SCOPED(ratmat, entry);
    ratmat_zero(entry, 1, 1);
    fmpz_set(ratmat_at(entry, 0, 0), prime);
    ratmat_append_columns(primes, entry);
}

void group_ideal_find_primes(group_ideal *ideal, const given_algebra *given) {
    SCOPED_FMPZ(rest);
    SCOPED(ratmat, large);
    fault unfactored;
    fmpz_set(rest, group_ideal_integer(ideal));
    ratmat_zero(&ideal->primes, 1, 0);
    for (fmpz prime = 2; prime < TRIAL_BOUND && !fmpz_is_one(rest);
         prime = (fmpz)n_nextprime((ulong)prime, 0))
        if (fmpz_remove(rest, rest, &prime) > 0)
            append_prime(&ideal->primes, &prime);
    const bool is_worth_trying = fmpz_bits(rest) <= FACTORED_BITS || given->prime_count > 0;
    if (fmpz_is_one(rest) || !is_worth_trying ||
        !integer_primes(large, rest, given->primes, given->prime_count, &unfactored))
        return;
    for (slong k = 0; k < ratmat_columns(large); k++)
        if (fmpz_bits(ratmat_at(large, 0, k)) <= FLINT_BITS - 2)
            append_prime(&ideal->primes, ratmat_at(large, 0, k));
}

void remove_primes(fmpz_t result, const fmpz_t n, const ratmat *primes) {
    fmpz_set(result, n);
    for (slong k = 0; k < ratmat_columns(primes); k++)
        fmpz_remove(result, result, ratmat_at(primes, 0, k));
}

bool group_ideal_is_factored(const group_ideal *ideal) {
    SCOPED_FMPZ(rest);
    remove_primes(rest, group_ideal_integer(ideal), &ideal->primes);
    return group_ideal_starts_with_integer(ideal) && fmpz_is_one(rest);
}

void group_ideal_draw_multiplier(ratmat *result, const finite_group *group,
                                 const group_ideal *ideal, slong j, slong bound, rng *random) {
    if (ideal->source == NULL || j == 0) {
        element_random(result, group, bound, random);
        return;
    }
    SCOPED(ratmat, cofactor);
    SCOPED(ratmat, term);
    ratmat_zero(result, 1, group->order);
    for (slong k = 0; k < ratmat_rows(&ideal->source->cofactors); k++) {
        ratmat_row(cofactor, &ideal->source->cofactors, k);
        element_random(term, group, bound, random);
        element_mul(term, group, cofactor, term);
        ratmat_add(result, result, term);
    }
}

void group_ideal_member(ratmat *result, const finite_group *group, const group_ideal *ideal,
                        const ratmat *multipliers) {
    SCOPED(ratmat, row);
    ratmat_reshape(row, multipliers, ratmat_rows(multipliers) * group->order);
    element_matrix_mul(result, group, row, &ideal->generators);
}
