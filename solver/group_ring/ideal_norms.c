#include "solver/group_ring/ideal_norms.h"

#include "solver/core/progress.h"

/* So many samples serve the primes of m that are not listed, which are above 2^16. */
enum { FULL_SAMPLES = 4 };

/* A sample has the right valuation at a prime above p with a chance near 1 - 2 / p. */
static slong sample_count(const group_ideal *ideal) {
    const slong least = group_ideal_is_factored(ideal) ? 0 : FULL_SAMPLES;
    if (ratmat_columns(&ideal->primes) == 0)
        return least;
    const slong bits = (slong)fmpz_bits(ratmat_at(&ideal->primes, 0, 0));
    return FLINT_MAX(least, bits <= 2 ? 128 : 2 + 32 / (bits - 2));
}

static void random_member(ratmat *result, const finite_group *group, const group_ideal *ideal,
                          rng *random) {
    const slong count = ratmat_rows(&ideal->generators);
    SCOPED(ratmat, multipliers);
    SCOPED(ratmat, row);
    for (slong j = 0; j < count; j++) {
        if (j == 1 && ideal->source == NULL)
            element_set_one(row, group);
        else
            group_ideal_draw_multiplier(row, group, ideal, j, 1 << 10, random);
        ratmat_append_rows(multipliers, row);
    }
    group_ideal_member(result, group, ideal, multipliers);
}

/* The search for the norm in each component. */
typedef struct {
    const character_table *table; /* these two are borrowed */
    const group_ideal *ideal;
    bool *open;      /* whether the norm may still be larger than it seems */
    ratmat integers; /* one row: a member of each norm */
    ratmat *samples; /* more members, on the powers of zeta */
} norm_search;

static void norm_search_clear(norm_search *search) {
    flint_free(search->open);
    ratmat_clear(&search->integers);
    ratmat_array_free(search->samples, search->table->count);
}

/* The least integers that the norms of the first generator divide. */
static void find_integers(norm_search *search) {
    const character_table *const table = search->table;
    const fmpz exactly = 0;
    SCOPED(central_value, norm);
    SCOPED(ratmat, first);
    SCOPED_POLY(fmpz_poly, quotient);
    ratmat_row(first, &search->ideal->generators, 0);
    element_norms(norm, table, NULL, first, &exactly);
    for (slong i = 0; i < table->count; i++)
        cyclotomic_invert(quotient, ratmat_at(&search->integers, 0, i), table->characters[i].field,
                          norm->at + i);
}

static void norm_search_init(norm_search *result, const character_table *table,
                             const group_ideal *ideal) {
    *result = (norm_search){.table = table, .ideal = ideal};
    result->open = NEW_ARRAY(bool, table->count);
    result->samples = NEW_ARRAY(ratmat, table->count);
    ratmat_zero(&result->integers, 1, table->count);
    for (slong i = 0; i < table->count; i++) {
        result->open[i] = true;
        ratmat_zero(result->samples + i, 0, table->characters[i].field->length);
        if (group_ideal_starts_with_integer(ideal))
            fmpz_pow_ui(ratmat_at(&result->integers, 0, i), group_ideal_integer(ideal),
                        (ulong)table->characters[i].degree);
    }
    if (!group_ideal_starts_with_integer(ideal))
        find_integers(result);
}

/* Each component's ideal from its samples so far. Returns whether one of them is not 1. */
static bool form_ideals(ideal_norms *norms, norm_search *search) {
    bool any = false;
    for (slong i = 0; i < search->table->count; i++) {
        if (!search->open[i])
            continue;
        abelian_ideal *const norm = norms->ideals + i;
        fmpz *const integer = ratmat_at(&search->integers, 0, i);
        abelian_ideal_clear(norm);
        abelian_ideal_init(norm, search->table->characters[i].field, integer,
                           &search->ideal->primes, search->samples + i);
        fmpz_mul(integer, norm->content, norm->least);
        search->open[i] = ideal_norms_are_proper(norms, i);
        any |= search->open[i];
    }
    return any;
}

/* The norm of one more member. Unless it is `full`, it is only taken at the listed primes, and
 * multiplied by the rest of the integer that is known. */
static void take_sample(norm_search *search, bool full, rng *random) {
    const character_table *const table = search->table;
    SCOPED(central_value, norm);
    SCOPED(ratmat, row);
    SCOPED(ratmat, rests);
    SCOPED_FMPZ(modulus);
    SCOPED_FMPZ(part);
    fmpz_set_ui(modulus, full && !group_ideal_starts_with_integer(search->ideal) ? 0 : 1);
    ratmat_zero(rests, 1, table->count);
    for (slong i = 0; i < table->count; i++) {
        const fmpz *const integer = ratmat_at(&search->integers, 0, i);
        fmpz_one(ratmat_at(rests, 0, i));
        if (!full)
            remove_primes(ratmat_at(rests, 0, i), integer, &search->ideal->primes);
        fmpz_divexact(part, integer, ratmat_at(rests, 0, i));
        if (search->open[i])
            fmpz_lcm(modulus, modulus, part);
    }
    if (fmpz_is_one(modulus))
        return;
    random_member(row, table->group, search->ideal, random);
    element_norms(norm, table, search->open, row, modulus);
    for (slong i = 0; i < table->count; i++)
        if (search->open[i]) {
            cyclotomic_to_row(row, table->characters[i].field, norm->at + i);
            ratmat_scale(row, row, ratmat_at(rests, 0, i), NULL);
            ratmat_append_rows(search->samples + i, row);
        }
}

/* The norm of the first generator a is that of the ideal times some b. In a real centre the norm of
 * the pairing is b^2 times the discriminant, so nr(a)^2 over it generates the ideal's square. */
static void take_roots(ideal_norms *norms, const character_table *table, const group_ideal *ideal) {
    const fmpz exactly = 0;
    SCOPED(ratmat, first);
    SCOPED(central_value, above);
    SCOPED(central_value, below);
    ratmat_row(first, &ideal->generators, 0);
    element_norms(above, table, NULL, first, &exactly);
    element_norms(below, table, NULL, &ideal->pairing, &exactly);
    for (slong i = 0; i < table->count; i++) {
        const abelian_field *const field = table->characters[i].field;
        cyclotomic_pow(above->at + i, field, above->at + i, 2);
        abelian_ideal_take_root(norms->ideals + i, field, above->at + i, below->at + i);
    }
}

void ideal_norms_init(ideal_norms *result, const integral_group_ring *ring,
                      const group_ideal *ideal, rng *random) {
    const character_table *const table = &ring->table;
    SCOPED(norm_search, search);
    progress_phase("norms of the ideal");
    result->count = table->count;
    result->ideals = NEW_ARRAY(abelian_ideal, table->count);
    result->exponents = NEW_ARRAY(slong *, table->count);
    central_value_zero(&result->generators, table);
    norm_search_init(search, table, ideal);
    const slong count = sample_count(ideal);
    for (slong k = 0; form_ideals(result, search) && k < count; k++)
        take_sample(search, k < FULL_SAMPLES, random);
    if (ratmat_rows(&ideal->pairing) > 0)
        take_roots(result, table, ideal);
}

void ideal_norms_clear(ideal_norms *norms) {
    for (slong i = 0; i < norms->count; i++) {
        abelian_ideal_clear(norms->ideals + i);
        flint_free(norms->exponents[i]);
    }
    flint_free(norms->ideals);
    flint_free(norms->exponents);
    central_value_clear(&norms->generators);
    *norms = (ideal_norms){0};
}

bool ideal_norms_are_proper(const ideal_norms *norms, slong i) {
    return !fmpz_is_one(norms->ideals[i].content) || !fmpz_is_one(norms->ideals[i].least);
}

bool ideal_norms_resolve(ideal_norms *norms, integral_group_ring *ring, slong i, rng *random,
                         fault *error) {
    if (norms->exponents[i] != NULL)
        return true;
    field_classes *const classes = group_ring_classes(ring, i, error);
    if (classes == NULL)
        return false;
    norms->exponents[i] = NEW_ARRAY(slong, classes->rank);
    return abelian_ideal_reduce(norms->generators.at + i, norms->exponents[i], classes,
                                norms->ideals + i, random, error);
}

void ideal_norms_log(ratmat *result, const ideal_norms *norms, const group_rays *rays) {
    SCOPED(ratmat, generator);
    ratmat_zero(result, 1, rays->columns.width);
    for (slong i = 0; i < norms->count; i++) {
        if (rays->classes[i] == NULL)
            continue;
        cyclotomic_to_row(generator, rays->classes[i]->field, norms->generators.at + i);
        rays_put_class(result, &rays->columns, i, generator, norms->exponents[i]);
    }
}
