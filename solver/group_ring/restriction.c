#include "solver/group_ring/restriction.h"

#include "solver/core/progress.h"
#include "solver/core/subspace.h"

/* Modulo a prime the characters are a null space, which FLINT finds by fast matrix products. */
static void characters_modulo_prime(ratmat *result, const ratmat *rows, const fmpz_t prime) {
    ratmat_transpose(result, rows);
    kernel_modulo(result, result, fmpz_get_ui(prime));
    ratmat_transpose(result, result);
    ratmat_scale(result, result, NULL, prime);
}

void ideal_outline_init(ideal_outline *result, const finite_group *group,
                        const group_ideal *ideal) {
    const fmpz *const integer = group_ideal_integer(ideal);
    const bool is_prime =
        ratmat_columns(&ideal->primes) == 1 && fmpz_equal(ratmat_at(&ideal->primes, 0, 0), integer);
    SCOPED(ratmat, rows);
    SCOPED(abelian_group, cokernel);
    progress_phase("subgroups");
    const slong first = group_ideal_starts_with_integer(ideal);
    ratmat_take_rows(rows, &ideal->generators, first, ratmat_rows(&ideal->generators) - first);
    element_orbits(rows, group, rows);
    if (is_prime) {
        characters_modulo_prime(&result->characters, rows, integer);
        if (2 * ratmat_columns(&result->characters) <= group->order)
            return;
    }
    hermite_modulo(rows, rows, integer);
    hermite_proper_rows(&result->spanning, rows, integer);
    abelian_group_init(cokernel, rows, integer);
    result->is_sparse = ratmat_rows(&result->spanning) < ratmat_rows(&cokernel->relations);
    if (!result->is_sparse)
        abelian_group_characters(&result->characters, cokernel);
}

void ideal_outline_clear(ideal_outline *outline) {
    ratmat_clear(&outline->characters);
    ratmat_clear(&outline->spanning);
}

/* A random element of a coset that has not been seen. Lists the coset, and marks it. */
static slong draw_coset(slong *coset, bool *seen, const numbered_subgroup *part,
                        const finite_group *group, rng *random) {
    slong t = 0;
    do
        t = (slong)rng_below(random, (ulong)group->order);
    while (seen[t]);
    for (slong h = 0; h < part->size; h++) {
        coset[h] = finite_group_mul(group, part->members[h], t);
        seen[coset[h]] = true;
    }
    return t;
}

/* For an ideal near to Z[G], which has few characters. The cosets on which their values add to
 * the span go to the end of the list, and Y is their kernel there. */
static void restrict_by_characters(restriction *result, const finite_group *group,
                                   const group_ideal *ideal, const ratmat *characters,
                                   rng *random) {
    const slong size = result->part.size, index = group->order / size;
    SCOPED_ARRAY(bool, seen, group->order);
    SCOPED_ARRAY(slong, elements, group->order); /* of those cosets, filled from the end */
    SCOPED(ratmat, span);
    SCOPED(ratmat, rows);
    ratmat_zero(rows, 0, ratmat_columns(characters));
    hermite_modulo(span, rows, characters->den);
    while (result->before + result->rank < index) {
        slong *const coset = elements + (index - result->rank - 1) * size;
        const slong t = draw_coset(coset, seen, &result->part, group, random);
        ratmat_pick_rows(rows, characters, coset, size);
        ratmat_scale(rows, rows, characters->den, NULL);
        hermite_reduce(rows, rows, span, characters->den);
        if (result->rank > 0 && ratmat_is_zero(rows)) {
            result->cosets[result->before++] = t;
            continue;
        }
        result->cosets[index - ++result->rank] = t;
        ratmat_append_rows(span, rows);
        hermite_modulo(span, span, characters->den);
    }
    ratmat_pick_rows(rows, characters, elements + result->before * size, result->rank * size);
    integral_sublattice(rows, rows);
    hermite_modulo(&result->lattice, rows, group_ideal_integer(ideal));
}

/* For an ideal near to m Z[G], which few rows span modulo m. In a random order of the cosets their
 * pivots lie in the first few. */
static void restrict_by_rows(restriction *result, const finite_group *group,
                             const group_ideal *ideal, const ratmat *spanning, rng *random) {
    const slong size = result->part.size;
    SCOPED_ARRAY(bool, seen, group->order);
    SCOPED_ARRAY(slong, elements, group->order);
    SCOPED(ratmat, rows);
    result->rank = group->order / size;
    for (slong k = 0; k < result->rank; k++)
        result->cosets[k] = draw_coset(elements + k * size, seen, &result->part, group, random);
    ratmat_pick_columns(rows, spanning, elements, group->order);
    hermite_modulo(&result->lattice, rows, group_ideal_integer(ideal));
}

/* Drops the last blocks of Y that are m times the ring. */
static void drop_free_blocks(restriction *restricted, const fmpz_t integer) {
    ratmat *const form = &restricted->lattice;
    slong last = ratmat_rows(form) - 1;
    while (last > 0 && fmpz_equal(ratmat_at(form, last, last), integer))
        last--;
    restricted->rank = last / restricted->part.size + 1;
    ratmat_take_rows(form, form, 0, restricted->rank * restricted->part.size);
    ratmat_take_columns(form, form, 0, ratmat_rows(form));
}

/* A few random members generate a left ideal modulo m, nearly always. */
enum { BLOCK_GENERATORS = 4 };

static void take_block(group_ideal *result, const restriction *restricted, slong j,
                       const group_ideal *ideal, rng *random) {
    const slong size = restricted->part.size;
    const fmpz *const integer = group_ideal_integer(ideal);
    SCOPED(ratmat, block);
    SCOPED(ratmat, members);
    ratmat_take_rows(block, &restricted->lattice, j * size, size);
    ratmat_take_columns(block, block, j * size, size);
    ratmat_random(members, BLOCK_GENERATORS, size, 1 << 10, random);
    ratmat_mul(members, members, block);
    ratmat_smod(members, members, integer);
    element_set_integer(&result->generators, &restricted->ring.group, integer);
    ratmat_append_rows(&result->generators, members);
    ratmat_set(&result->primes, &ideal->primes);
}

void restriction_init(restriction *result, const numbered_subgroup *part,
                      const integral_group_ring *whole, const group_ideal *ideal,
                      const ideal_outline *outline, rng *random) {
    restriction_clear(result);
    result->part = *part;
    SCOPED(finite_group, group);
    subgroup_as_group(group, part, &whole->group);
    integral_group_ring_init(&result->ring, group, whole->seed);
    progress_phase("subgroups");
    result->cosets = NEW_ARRAY(slong, whole->group.order / part->size);
    if (outline->is_sparse)
        restrict_by_rows(result, &whole->group, ideal, &outline->spanning, random);
    else
        restrict_by_characters(result, &whole->group, ideal, &outline->characters, random);
    drop_free_blocks(result, group_ideal_integer(ideal));
    result->ideals = NEW_ARRAY(group_ideal, result->rank);
    for (slong j = 0; j < result->rank; j++)
        take_block(result->ideals + j, result, j, ideal, random);
}

void restriction_clear(restriction *restricted) {
    for (slong j = 0; restricted->ideals != NULL && j < restricted->rank; j++)
        group_ideal_clear(restricted->ideals + j);
    flint_free(restricted->ideals);
    flint_free(restricted->cosets);
    ratmat_clear(&restricted->lattice);
    integral_group_ring_clear(&restricted->ring);
    *restricted = (restriction){0};
}
