/* A frame of an ideal that is, up to a rational factor, all of Z[G] at the primes of |G|. It is its
 * own image, and what is wanted is an integer in it. Members that are units modulo |G| are put
 * together block by block, and the denominators of their inverses are such integers. */
#include "solver/group_ring/frame.h"

#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/group_ring/norms.h"

/* After so many members with no unit of some block, the ideal is taken to have none. */
enum { MOST_DRAWS = 200 };
/* More units make the integer smaller. They are drawn until so many in a row have not, or one has
 * an inverse of more than so many bits. */
enum { PATIENCE = 2, MOST_INVERSE_BITS = 4096 };

/* Unmarks the blocks at a prime in which an element is no unit. */
static void unmark_singular(bool *marked, const integral_group_ring *ring, const group_prime *at,
                            const ratmat *element) {
    const character_table *const table = &ring->table;
    const fmpz prime = (fmpz)at->prime;
    SCOPED_ARRAY(bool, selected, table->count);
    SCOPED(central_value, norm);
    SCOPED(ratmat, residue);
    for (slong i = 0; i < table->count; i++)
        selected[i] = marked[at->block[i]];
    ratmat_smod(residue, element, &prime);
    element_norms(norm, table, selected, residue, &prime);
    for (slong i = 0; i < table->count; i++)
        if (marked[at->block[i]])
            marked[at->block[i]] = cyclotomic_invert_modulo(
                norm->at + i, table->characters[i].field, norm->at + i, at->prime);
}

/* At first each generator alone, and then random combinations. */
static void draw_multipliers(ratmat *result, const finite_group *group, slong count, slong round,
                             slong bound, rng *random) {
    SCOPED(ratmat, factor);
    ratmat_zero(result, 1, count * group->order);
    if (round < count) {
        fmpz_one(ratmat_at(result, 0, round * group->order));
        return;
    }
    for (slong j = 0; j < count; j++) {
        element_random(factor, group, bound, random);
        ratmat_put(result, 0, j * group->order, factor);
    }
}

static bool unit_at_prime(ratmat *result, const integral_group_ring *ring, const group_prime *at,
                          const ratmat *generators, rng *random) {
    const slong count = ratmat_rows(generators);
    SCOPED_ARRAY(bool, served, at->block_count);
    SCOPED_ARRAY(bool, marked, at->block_count);
    SCOPED(ratmat, multipliers);
    SCOPED(ratmat, element);
    ratmat_zero(result, 1, count * ring->group.order);
    for (slong round = 0, left = at->block_count; left > 0; round++) {
        if (round == count + MOST_DRAWS)
            return false;
        for (slong block = 0; block < at->block_count; block++)
            marked[block] = !served[block];
        draw_multipliers(multipliers, &ring->group, count, round, (slong)at->prime, random);
        element_matrix_mul(element, &ring->group, multipliers, generators);
        unmark_singular(marked, ring, at, element);
        blocks_idempotent(element, ring, at, marked);
        element_matrix_mul(multipliers, &ring->group, element, multipliers);
        ratmat_add(result, result, multipliers);
        for (slong block = 0; block < at->block_count; block++) {
            served[block] |= marked[block];
            left -= marked[block];
        }
    }
    return true;
}

/* Multipliers of a member that is a unit modulo each prime of |G|, and the product of those. */
static bool find_unit(ratmat *result, fmpz_t modulus, const integral_group_ring *ring,
                      const ratmat *generators, rng *random) {
    SCOPED(ratmat, residues);
    fmpz_one(modulus);
    ratmat_zero(result, 1, ratmat_rows(generators) * ring->group.order);
    for (const group_prime *at = ring->primes; at < ring->primes + ring->prime_count; at++) {
        const fmpz prime = (fmpz)at->prime;
        if (!unit_at_prime(residues, ring, at, generators, random))
            return false;
        chinese_remainder(result, modulus, residues, &prime);
    }
    ratmat_smod(result, result, modulus);
    return true;
}

/* The trivial character tells most other ideals at once. */
static bool has_unit_augmentation(const ratmat *generators) {
    SCOPED_FMPZ(common);
    SCOPED_FMPZ(sum);
    fmpz_set_si(common, ratmat_columns(generators));
    for (slong j = 0; j < ratmat_rows(generators); j++) {
        _fmpz_vec_sum(sum, ratmat_at(generators, j, 0), ratmat_columns(generators));
        fmpz_gcd(common, common, sum);
    }
    return fmpz_is_one(common);
}

/* Joins to the frame's integer, which may be 0, the least one that the member with these
 * multipliers divides. Gives the member's inverse. */
static bool join_integer(ratmat *inverse, group_frame *frame, const integral_group_ring *ring,
                         const ratmat *unit, slong most_bits) {
    SCOPED(ratmat, row);
    SCOPED_FMPZ(common);
    SCOPED_FMPZ(of_old);
    SCOPED_FMPZ(of_new);
    element_matrix_mul(row, &ring->group, unit, &frame->images);
    if (!element_inverse(inverse, &ring->table, row, most_bits))
        return false;
    fmpz_xgcd(common, of_old, of_new, frame->integer, inverse->den);
    fmpz_swap(frame->integer, common);
    ratmat_set_integers(row, inverse->num);
    element_matrix_mul(row, &ring->group, row, unit);
    ratmat_scale(row, row, of_new, NULL);
    ratmat_scale(&frame->multipliers, &frame->multipliers, of_old, NULL);
    ratmat_add(&frame->multipliers, &frame->multipliers, row);
    return true;
}

static bool is_one_or_prime(const fmpz_t n) {
    return fmpz_is_one(n) || (fmpz_abs_fits_ui(n) && n_is_prime(fmpz_get_ui(n)));
}

/* A unit stays one when `modulus` times any member is added. */
static void lower_integer(group_frame *frame, const integral_group_ring *ring, const fmpz_t modulus,
                          rng *random) {
    const slong count = ratmat_rows(&frame->images);
    SCOPED(ratmat, unit);
    SCOPED(ratmat, inverse);
    SCOPED_FMPZ(before);
    for (slong failures = 0; failures < PATIENCE && !is_one_or_prime(frame->integer);) {
        draw_multipliers(unit, &ring->group, count, count, 1, random);
        ratmat_scale(unit, unit, modulus, NULL);
        ratmat_add(unit, unit, &frame->local_basis);
        fmpz_set(before, frame->integer);
        if (!join_integer(inverse, frame, ring, unit, MOST_INVERSE_BITS))
            return;
        failures = fmpz_equal(before, frame->integer) ? failures + 1 : 0;
    }
}

/* A unit is seldom a generator at a prime of m in all components at once, so m may still be too
 * large. Two members mostly are, and linear algebra modulo m finds the least integer they give. */
static void take_least_integer(group_frame *frame, const finite_group *group, rng *random) {
    const slong count = ratmat_rows(&frame->images);
    SCOPED(ratmat, pair);
    SCOPED(ratmat, rows);
    SCOPED(ratmat, goal);
    SCOPED(ratmat, solution);
    SCOPED(abelian_group, cokernel);
    SCOPED_FMPZ(least);
    for (int k = 0; k < 2; k++) {
        draw_multipliers(rows, group, count, count, 1 << 10, random);
        ratmat_append_rows(pair, rows);
    }
    element_matrix_mul(rows, group, pair, &frame->images);
    element_orbits(rows, group, rows);
    abelian_group_init(cokernel, rows, frame->integer);
    element_set_one(goal, group);
    abelian_group_element_order(least, cokernel, goal);
    if (fmpz_equal(least, frame->integer))
        return;
    element_set_integer(goal, group, least);
    MUST(solve_modulo(solution, rows, goal, frame->integer));
    element_matrix_mul(solution, group, solution, pair);
    element_matrix_mul(rows, group, solution, &frame->images);
    ratmat_sub(goal, goal, rows);
    ratmat_scale(goal, goal, NULL, frame->integer);
    element_matrix_mul(&frame->multipliers, group, goal, &frame->multipliers);
    ratmat_add(&frame->multipliers, &frame->multipliers, solution);
    fmpz_swap(frame->integer, least);
}

static bool has_large_integer(const group_frame *frame) {
    return (slong)fmpz_bits(frame->integer) > threshold_get(THRESHOLD_SMALL_INTEGER_BITS);
}

bool frame_of_whole_ideal(group_frame *result, const integral_group_ring *ring,
                          const ratmat *generators, rng *random) {
    const slong count = ratmat_rows(generators);
    SCOPED(group_frame, frame);
    SCOPED(ratmat, inverse);
    SCOPED_FMPZ(content);
    SCOPED_FMPZ(modulus);
    if (ratmat_columns(generators) != ring->group.order || ratmat_is_zero(generators))
        return false;
    fmpz_mat_content(content, generators->num);
    ratmat_scale(&frame->images, generators, generators->den, content);
    ratmat_zero(&frame->multipliers, 1, count * ring->group.order);
    if (!has_unit_augmentation(&frame->images) ||
        !find_unit(&frame->local_basis, modulus, ring, &frame->images, random) ||
        !join_integer(inverse, frame, ring, &frame->local_basis, WORD_MAX))
        return false;
    ratmat_scale(&frame->inverse, inverse, generators->den, content);
    if (count > 1)
        lower_integer(frame, ring, modulus, random);
    if (count > 1 && !has_large_integer(frame) && !is_one_or_prime(frame->integer))
        take_least_integer(frame, &ring->group, random);
    if (result->rank > 0 && !has_large_integer(result) &&
        fmpz_cmp(result->integer, frame->integer) <= 0)
        return true;
    frame->rank = 1;
    frame->integer_at = -1;
    frame->has_small_images = has_large_integer(frame);
    ratmat_set(&frame->members, generators);
    group_frame_clear(result);
    *result = *frame;
    *frame = (group_frame){0};
    return true;
}
