/* A frame of a submodule of Q[G]^k, by Gaussian elimination over Q[G] on its generators. Those that
 * give pivots are a basis of QX, and they are one of X at the primes of |G| exactly if no such
 * prime is in the denominator of the coordinates of the others. */
#include "solver/group_ring/frame.h"

#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/group_ring/norms.h"

/* The search ends after so many rounds, and passes over pivots whose inverses have more bits. */
enum { MOST_ROUNDS = 16, MOST_INVERSE_BITS = 2048 };

static bool is_prime_to_order(const fmpz_t integer, const finite_group *group) {
    return n_gcd((ulong)group->order, fmpz_fdiv_ui(integer, (ulong)group->order)) == 1;
}

/* For an ideal of Z[G] that has an integer prime to |G| among its generators. */
static bool take_as_it_stands(group_frame *frame, const finite_group *group) {
    const ratmat *const rows = &frame->members;
    if (ratmat_columns(rows) != group->order || !ratmat_is_integral(rows))
        return false;
    for (slong j = 0; j < ratmat_rows(rows); j++) {
        const fmpz *const first = ratmat_at(rows, j, 0);
        if (!_fmpz_vec_is_zero(first + 1, group->order - 1) || fmpz_is_zero(first) ||
            !is_prime_to_order(first, group))
            continue;
        frame->rank = 1;
        frame->integer_at = j;
        fmpz_abs(frame->integer, first);
        ratmat_set(&frame->images, rows);
        ratmat_zero(&frame->multipliers, 1, ratmat_rows(rows) * group->order);
        fmpz_set_si(ratmat_at(&frame->multipliers, 0, j * group->order), fmpz_sgn(first));
        ratmat_set(&frame->local_basis, &frame->multipliers);
        element_set_one(&frame->inverse, group);
        ratmat_scale(&frame->inverse, &frame->inverse, NULL, frame->integer);
        return true;
    }
    return false;
}

/* The vectors chosen so far, times `columns`, are the first unit vectors. */
typedef struct {
    const character_table *table; /* borrowed */
    slong width;                  /* k */
    ratmat chosen;                /* as multipliers of the members */
    ratmat columns;               /* k by k over Q[G] */
} elimination;

static void elimination_clear(elimination *state) {
    ratmat_clear(&state->chosen);
    ratmat_clear(&state->columns);
}

/* The column operations that take a row, whose entry `pivot` has this inverse, to unit vector
 * number `place`. */
static void pivot_operations(ratmat *result, const elimination *state, const ratmat *row,
                             const ratmat *inverse, slong pivot, slong place) {
    const finite_group *const group = state->table->group;
    SCOPED(ratmat, scaled);
    SCOPED(ratmat, swap);
    SCOPED_ARRAY(slong, places, state->width);
    element_matrix_mul(scaled, group, inverse, row);
    ratmat_scale_si(scaled, scaled, -1, 1);
    ratmat_put(scaled, 0, pivot * group->order, inverse);
    element_matrix_identity(swap, group, state->width);
    ratmat_set(result, swap);
    ratmat_put(result, pivot, 0, scaled);
    for (slong j = 0; j < state->width; j++)
        places[j] = j == place ? pivot : j == pivot ? place : j;
    ratmat_pick_rows(swap, swap, places, state->width);
    element_matrix_mul(result, group, result, swap);
}

/* Chooses the vector with these multipliers, if it has a pivot. */
static void offer_vector(elimination *state, const ratmat *members, const ratmat *multipliers) {
    const finite_group *const group = state->table->group;
    const slong place = ratmat_rows(&state->chosen);
    SCOPED(ratmat, row);
    SCOPED(ratmat, entry);
    SCOPED(ratmat, inverse);
    element_matrix_mul(row, group, multipliers, members);
    element_matrix_mul(row, group, row, &state->columns);
    for (slong pivot = place; pivot < state->width; pivot++) {
        element_matrix_entry(entry, group, row, 0, pivot);
        if (!element_inverse(inverse, state->table, entry, MOST_INVERSE_BITS))
            continue;
        pivot_operations(entry, state, row, inverse, pivot, place);
        element_matrix_mul(&state->columns, group, &state->columns, entry);
        ratmat_append_rows(&state->chosen, multipliers);
        return;
    }
}

/* Offers the integer combinations of the members that the rows of `candidates` give. If that leads
 * to a frame with a smaller m than the present one, takes it. */
static void try_candidates(group_frame *frame, const character_table *table,
                           const ratmat *candidates) {
    const finite_group *const group = table->group;
    const slong count = ratmat_rows(&frame->members);
    SCOPED(elimination, state);
    SCOPED(ratmat, row);
    SCOPED(ratmat, coordinates);
    *state = (elimination){.table = table, .width = ratmat_columns(&frame->members) / group->order};
    element_matrix_identity(&state->columns, group, state->width);
    for (slong i = 0; i < ratmat_rows(candidates) && ratmat_rows(&state->chosen) < state->width;
         i++) {
        ratmat_zero(row, 1, count * group->order);
        for (slong j = 0; j < count; j++)
            fmpz_set(ratmat_at(row, 0, j * group->order), ratmat_at(candidates, i, j));
        offer_vector(state, &frame->members, row);
    }
    const slong rank = ratmat_rows(&state->chosen), length = rank * group->order;
    element_matrix_mul(coordinates, group, &frame->members, &state->columns);
    ratmat_take_columns(row, coordinates, length, ratmat_columns(coordinates) - length);
    if (rank == 0 || !ratmat_is_zero(row) || !is_prime_to_order(coordinates->den, group) ||
        (frame->rank > 0 && fmpz_cmp(coordinates->den, frame->integer) >= 0))
        return;
    frame->rank = rank;
    fmpz_set(frame->integer, coordinates->den);
    ratmat_set_integers(&frame->images, coordinates->num);
    ratmat_take_columns(&frame->images, &frame->images, 0, length);
    ratmat_set(&frame->local_basis, &state->chosen);
    ratmat_set(&frame->multipliers, &state->chosen);
    ratmat_take_columns(&frame->inverse, &state->columns, 0, length);
}

/* Lists the members by the number of their terms: sparse ones tend to have small inverses. */
static void list_sparse_first(slong *list, const ratmat *members) {
    SCOPED_ARRAY(slong, terms, ratmat_rows(members));
    for (slong j = 0; j < ratmat_rows(members); j++) {
        for (slong k = 0; k < ratmat_columns(members); k++)
            terms[j] += !fmpz_is_zero(ratmat_at(members, j, k));
        slong place = j;
        for (; place > 0 && terms[list[place - 1]] > terms[j]; place--)
            list[place] = list[place - 1];
        list[place] = j;
    }
}

static slong rotation_count(slong member_count) {
    return FLINT_MIN(member_count, MOST_ROUNDS / 4);
}

/* A poor local basis brings primes of its own into m. With a power of one small prime it has not.
 */
static bool is_good(const group_frame *frame) {
    n_factor_t factors;
    n_factor_init(&factors);
    if (frame->rank == 0 || !fmpz_abs_fits_ui(frame->integer) ||
        (slong)fmpz_bits(frame->integer) > threshold_get(THRESHOLD_SMALL_INTEGER_BITS))
        return false;
    n_factor(&factors, fmpz_get_ui(frame->integer), 1);
    return factors.num <= 1;
}

/* First the members in that order, each of the first few in turn at the front. Then random
 * combinations of more and more of the sparsest, before the members themselves. */
static void draw_candidates(ratmat *result, const slong *list, slong count, slong round,
                            rng *random) {
    const slong rotations = rotation_count(count);
    const slong later = round - rotations;
    const slong combinations = later < 0 ? 0 : 1 + later % FLINT_MAX(count - 1, 1);
    ratmat_zero(result, combinations + count, count);
    for (slong i = 0; i < combinations; i++)
        for (slong j = 0; j < FLINT_MIN(count, 2 + later / 3); j++)
            fmpz_set_si(ratmat_at(result, i, list[j]),
                        (1 + (slong)rng_below(random, 1 + (ulong)later / 4)) *
                            (rng_below(random, 2) == 0 ? 1 : -1));
    for (slong j = 0; j < count; j++)
        fmpz_one(ratmat_at(result, combinations + j, list[(j + round) % count]));
}

bool frame_of_submodule(group_frame *result, const integral_group_ring *ring, const ratmat *vectors,
                        bool stated_as_ideal, rng *random) {
    const slong count = ratmat_rows(vectors);
    SCOPED_ARRAY(slong, list, count);
    SCOPED(ratmat, candidates);
    group_frame_clear(result);
    ratmat_set(&result->members, vectors);
    result->integer_at = -1;
    if (stated_as_ideal && take_as_it_stands(result, &ring->group))
        return true;
    progress_phase("frame");
    list_sparse_first(list, vectors);
    const slong rotations = rotation_count(count);
    for (slong round = 0; round < rotations && !is_good(result); round++) {
        draw_candidates(candidates, list, count, round, random);
        try_candidates(result, &ring->table, candidates);
    }
    if (is_good(result) || frame_of_whole_ideal(result, ring, vectors, random))
        return true;
    for (slong round = rotations; round < MOST_ROUNDS && count > 1 && result->rank == 0; round++) {
        draw_candidates(candidates, list, count, round, random);
        try_candidates(result, &ring->table, candidates);
    }
    return result->rank > 0;
}
