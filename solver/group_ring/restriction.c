#include "solver/group_ring/restriction.h"

#include "solver/core/progress.h"
#include "solver/core/subspace.h"

/* Modulo a prime they are a null space, which FLINT finds by fast matrix products. */
static void characters_modulo_prime(ratmat *result, const finite_group *group,
                                    const group_ideal *ideal) {
    const slong size = group->order, first = group_ideal_starts_with_integer(ideal);
    const slong count = ratmat_rows(&ideal->generators) - first;
    const ulong prime = fmpz_get_ui(group_ideal_integer(ideal));
    SCOPED_NMOD_MAT(rows, count * size, size, prime);
    SCOPED_NMOD_MAT(kernel, size, size, prime);
    for (slong j = 0; j < count; j++)
        for (slong h = 0; h < size; h++) {
            const ulong coefficient =
                fmpz_fdiv_ui(ratmat_at(&ideal->generators, first + j, h), prime);
            for (slong g = 0; g < size && coefficient != 0; g++)
                nmod_mat_entry(rows, j * size + g, finite_group_mul(group, g, h)) = coefficient;
        }
    ratmat_zero(result, size, nmod_mat_nullspace(kernel, rows));
    for (slong g = 0; g < size; g++)
        for (slong k = 0; k < ratmat_columns(result); k++)
            fmpz_set_ui(ratmat_at(result, g, k), nmod_mat_entry(kernel, g, k));
    ratmat_scale(result, result, NULL, group_ideal_integer(ideal));
}

void ideal_characters(ratmat *result, const finite_group *group, const group_ideal *ideal) {
    const slong size = group->order, first = group_ideal_starts_with_integer(ideal);
    const slong count = ratmat_rows(&ideal->generators) - first;
    progress_phase("subgroups");
    if (ratmat_columns(&ideal->primes) == 1 &&
        fmpz_equal(ratmat_at(&ideal->primes, 0, 0), group_ideal_integer(ideal))) {
        characters_modulo_prime(result, group, ideal);
        return;
    }
    SCOPED(abelian_group, cokernel);
    ratmat_zero(result, count * size, size);
    for (slong j = 0; j < count; j++)
        for (slong g = 0; g < size; g++)
            for (slong h = 0; h < size; h++)
                fmpz_set(ratmat_at(result, j * size + g, finite_group_mul(group, g, h)),
                         ratmat_at(&ideal->generators, first + j, h));
    abelian_group_init(cokernel, result, group_ideal_integer(ideal));
    abelian_group_characters(result, cokernel);
}

/* The span of some values of the characters. Modulo a prime it is a subspace, which is quicker. */
typedef struct {
    const fmpz *modulus; /* borrowed */
    bool is_prime;
    subspace space;
    ratmat form;
} value_span;

static void value_span_clear(value_span *span) {
    subspace_clear(&span->space);
    ratmat_clear(&span->form);
}

static void value_span_init(value_span *result, const ratmat *characters) {
    result->modulus = characters->den;
    result->is_prime =
        fmpz_abs_fits_ui(characters->den) && n_is_prime(fmpz_get_ui(characters->den));
    if (result->is_prime) {
        subspace_init(&result->space, ratmat_columns(characters), fmpz_get_ui(characters->den));
    } else {
        ratmat_zero(&result->form, 0, ratmat_columns(characters));
        hermite_modulo(&result->form, &result->form, result->modulus);
    }
}

/* Returns whether the span has grown. */
static bool value_span_add(value_span *span, const ratmat *values) {
    SCOPED(ratmat, rows);
    ratmat_scale(rows, values, span->modulus, NULL);
    if (span->is_prime)
        return subspace_add(&span->space, rows) > 0;
    hermite_reduce(rows, rows, &span->form, span->modulus);
    if (ratmat_is_zero(rows))
        return false;
    ratmat_append_rows(&span->form, rows);
    hermite_modulo(&span->form, &span->form, span->modulus);
    return true;
}

/* Takes cosets in a random order, and puts those that add to the span of the characters' values at
 * the end of the list. Gives the values on them. */
static void choose_cosets(ratmat *values, restriction *result, const finite_group *group,
                          const ratmat *characters, rng *random) {
    const numbered_subgroup *const part = &result->part;
    const slong index = group->order / part->size;
    SCOPED_ARRAY(bool, seen, group->order);
    SCOPED_ARRAY(slong, elements, group->order); /* coset by coset, filled from the end */
    SCOPED(value_span, span);
    SCOPED(ratmat, rows);
    result->cosets = NEW_ARRAY(slong, index);
    value_span_init(span, characters);
    for (slong others = 0; others + result->rank < index;) {
        const slong t = (slong)rng_below(random, (ulong)group->order);
        if (seen[t])
            continue;
        slong *const coset = elements + (index - result->rank - 1) * part->size;
        for (slong h = 0; h < part->size; h++) {
            coset[h] = finite_group_mul(group, part->members[h], t);
            seen[coset[h]] = true;
        }
        ratmat_pick_rows(rows, characters, coset, part->size);
        if (value_span_add(span, rows) || result->rank == 0)
            result->cosets[index - ++result->rank] = t;
        else
            result->cosets[others++] = t;
    }
    ratmat_pick_rows(values, characters, elements + (index - result->rank) * part->size,
                     result->rank * part->size);
}

/* Rows that generate the lattice on which the values are integers. */
static void common_kernel(ratmat *result, const ratmat *values) {
    if (fmpz_abs_fits_ui(values->den) && n_is_prime(fmpz_get_ui(values->den))) {
        SCOPED(ratmat, numerators);
        SCOPED(ratmat, multiples);
        ratmat_set_integers(numerators, values->num);
        ratmat_identity(multiples, ratmat_rows(values));
        ratmat_scale(multiples, multiples, values->den, NULL);
        kernel_modulo(result, numerators, fmpz_get_ui(values->den));
        ratmat_append_rows(result, multiples);
    } else {
        integral_sublattice(result, values);
    }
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
                      const ratmat *characters, rng *random) {
    SCOPED(ratmat, values);
    restriction_clear(result);
    result->part = *part;
    SCOPED(finite_group, group);
    subgroup_as_group(group, part, &whole->group);
    integral_group_ring_init(&result->ring, group, whole->seed);
    progress_phase("subgroups");
    choose_cosets(values, result, &whole->group, characters, random);
    common_kernel(values, values);
    hermite_modulo(&result->lattice, values, group_ideal_integer(ideal));
    result->before = whole->group.order / part->size - result->rank;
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
