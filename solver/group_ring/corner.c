#include "solver/group_ring/corner.h"

#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/group_ring/norms.h"
#include "solver/group_ring/subgroup_idempotent.h"
#include "solver/pari/reduction.h"

static void reduce_basis(ratmat *basis) {
    SCOPED(ratmat, gram);
    if (ratmat_rows(basis) > threshold_get(THRESHOLD_REDUCED_CORNER_RANK))
        return;
    ratmat_transpose(gram, basis);
    ratmat_mul(gram, basis, gram);
    reduce_form(gram, gram);
    ratmat_mul(basis, gram, basis);
}

static void find_moves(corner *part, const character_table *table, const rational_character *chi) {
    const slong dimension = part->rank * chi->degree * chi->field->degree;
    SCOPED_ARRAY(slong, list, dimension);
    SCOPED(ratmat, integral);
    independent_translates(list, table->group, &part->idempotent, dimension, table->prime.n);
    element_translates(&part->moves, table->group, &part->idempotent, list, dimension);
    integral_preimage(integral, &part->moves);
    ratmat_mul(&part->moves, integral, &part->moves);
    if (part->kind != CORNER_WHOLE)
        reduce_basis(&part->moves);
}

static void find_algebra(corner *part, const finite_group *group, const ratmat *basis, ulong seed) {
    const slong size = part->dimension;
    ratmat *const times = NEW_ARRAY(ratmat, size);
    SCOPED(ratmat, row);
    for (slong j = 0; j < size; j++) {
        ratmat_row(row, basis, j);
        elements_mul(times + j, group, basis, row, part->columns, size);
        lattice_coordinates(times + j, &part->ring, times + j);
        MUST(ratmat_is_integral(times + j));
    }
    const fmpz one = 1;
    algebra_begin(&part->unital, size + 1);
    for (slong i = 0; i <= size; i++)
        for (slong j = 0; j <= size; j++)
            if (i == 0 || j == 0)
                algebra_push(&part->unital, i + j, &one, 1);
            else
                algebra_push(&part->unital, 1, ratmat_at(times + j - 1, i - 1, 0), size);
    ratmat_zero(row, 1, size + 1);
    fmpz_one(ratmat_at(row, 0, 0));
    algebra_finish(&part->unital, row);
    ratmat_array_free(times, size);
    const fmpz group_order = group->order;
    const given_algebra given = {.ring = &part->unital, .primes = &group_order, .prime_count = 1};
    part->context = order_context_new(&given, NULL, seed);
}

/* From the moves times e. */
static void find_shears(corner *part, const ratmat *images, const ratmat *source) {
    SCOPED(ratmat, basis);
    integer_kernel(basis, images);
    ratmat_mul(basis, basis, &part->moves);
    reduce_basis(basis);
    if (source != NULL)
        ratmat_scale(basis, basis, ratmat_at(source, 0, 0), NULL);
    lattice_from_basis(&part->shears, basis);
}

/* Keeps the moves that the source takes into k Z[G]. */
static void restrict_moves(corner *part, const finite_group *group, const ratmat *source) {
    SCOPED(ratmat, conditions);
    SCOPED(ratmat, products);
    SCOPED(ratmat, moves);
    ratmat_reshape(moves, &part->moves, ratmat_rows(&part->moves) * group->order);
    ratmat_zero(conditions, ratmat_rows(&part->moves), 1);
    for (slong j = 1; j < ratmat_rows(source); j++) {
        ratmat_row(products, source, j);
        element_matrix_mul(products, group, products, moves);
        ratmat_reshape(products, products, group->order);
        ratmat_append_columns(conditions, products);
    }
    ratmat_scale(conditions, conditions, NULL, ratmat_at(source, 0, 0));
    integral_sublattice(conditions, conditions);
    ratmat_mul(&part->moves, conditions, &part->moves);
    if (part->kind != CORNER_WHOLE)
        reduce_basis(&part->moves);
}

/* The right order of I is (k / I) I / k, so the restricted moves times I e / k span its J. */
static void span_right_order(ratmat *result, const corner *part, const finite_group *group,
                             const ratmat *source) {
    SCOPED(ratmat, rows);
    SCOPED(ratmat, products);
    for (slong j = 0; j < ratmat_rows(source); j++) {
        ratmat_row(products, source, j);
        element_mul(products, group, products, &part->idempotent);
        elements_mul(products, group, &part->moves, products, NULL, group->order);
        ratmat_append_rows(rows, products);
    }
    ratmat_scale(rows, rows, NULL, ratmat_at(source, 0, 0));
    span_basis(result, rows);
    reduce_basis(result);
}

/* A quaternion component over a real field needs two rows, for its corner not to be definite. */
static void find_idempotent(corner *part, const character_table *table,
                            const rational_character *chi, rng *random) {
    const bool whole = chi->degree == 1 || character_is_definite(chi);
    const slong least = whole ? chi->degree : chi->indicator < 0 ? 4 : 1;
    part->rank = subgroup_idempotent(&part->idempotent, table, chi, least, random);
    part->kind = whole ? CORNER_WHOLE : part->rank == 1 ? CORNER_CENTRE : CORNER_ALGEBRA;
    part->dimension = part->rank * part->rank * chi->field->degree;
}

void corner_init(corner *result, const character_table *table, slong i, const ratmat *source,
                 rng *random) {
    const rational_character *const chi = table->characters + i;
    SCOPED(ratmat, basis);
    SCOPED(ratmat, restricted);
    find_idempotent(result, table, chi, random);
    find_moves(result, table, chi);
    ratmat_set(basis, &result->moves);
    if (result->rank < chi->degree) {
        elements_mul(basis, table->group, basis, &result->idempotent, NULL, table->group->order);
        if (result->kind == CORNER_ALGEBRA)
            find_shears(result, basis, source);
        span_basis(basis, basis);
        reduce_basis(basis);
    }
    if (source != NULL)
        restrict_moves(result, table->group, source);
    if (source != NULL && result->kind == CORNER_ALGEBRA)
        span_right_order(basis, result, table->group, source);
    result->columns = NEW_ARRAY(slong, table->group->order);
    MUST(ratmat_pivots(NULL, result->columns, basis) == result->dimension);
    ratmat_pick_columns(restricted, basis, result->columns, result->dimension);
    lattice_from_basis(&result->ring, restricted);
    if (result->kind == CORNER_CENTRE)
        character_apply(&result->traces, table, chi, basis);
    else if (result->kind == CORNER_ALGEBRA)
        find_algebra(result, table->group, basis, rng_below(random, UWORD(1) << 30));
}

void corner_clear(corner *part) {
    order_context_free(part->context);
    algebra_clear(&part->unital);
    ratmat_clear(&part->idempotent);
    ratmat_clear(&part->moves);
    ratmat_clear(&part->traces);
    lattice_clear(&part->ring);
    lattice_clear(&part->shears);
    flint_free(part->columns);
    *part = (corner){0};
}

void corner_coordinates(ratmat *result, const corner *part, const ratmat *element) {
    ratmat_pick_columns(result, element, part->columns, part->dimension);
    lattice_coordinates(result, &part->ring, result);
}

void corner_slopes(ratmat *result, const corner *part, const finite_group *group,
                   const ratmat *factor) {
    elements_mul(result, group, &part->moves, factor, part->columns, part->dimension);
    lattice_coordinates(result, &part->ring, result);
}
