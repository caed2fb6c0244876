#include "solver/group_ring/mend.h"

#include "solver/context/decide.h"
#include "solver/core/caps.h"
#include "solver/core/progress.h"
#include "solver/group_ring/slope_equation.h"
#include "solver/numeric/gradual.h"
#include "solver/pari/reduction.h"

typedef enum { MEND_DONE, MEND_RETRY, MEND_FAILED } mend_outcome;

/* One member a of X with the planned residue. */
typedef struct {
    integral_group_ring *ring; /* these five are borrowed */
    const group_ideal *ideal;
    const generator_plan *plan;
    rng *random;
    fault *error;

    ratmat start; /* times the first generator it is the residue, modulo |G| */
    ratmat multipliers, member, adjugate;
    central_value norm;
} attempt;

static void attempt_clear(attempt *trial) {
    ratmat_clear(&trial->start);
    ratmat_clear(&trial->multipliers);
    ratmat_clear(&trial->member);
    ratmat_clear(&trial->adjugate);
    central_value_clear(&trial->norm);
}

static void find_start(attempt *trial) {
    const fmpz size = trial->ring->group.order;
    SCOPED(ratmat, first);
    SCOPED(ratmat, inverse);
    ratmat_row(first, &trial->ideal->generators, 0);
    MUST(element_inverse(inverse, &trial->ring->table, first, WORD_MAX));
    ratmat_smod(inverse, inverse, &size);
    element_mul_mod(&trial->start, &trial->ring->group, trial->plan->residue, inverse, &size);
}

/* The start times the first generator, plus |G| times a random member. */
static void draw_member(attempt *trial, const bool *open, slong round) {
    const finite_group *const group = &trial->ring->group;
    const fmpz size = group->order;
    SCOPED(ratmat, row);
    ratmat_zero(&trial->multipliers, 0, group->order);
    for (slong j = 0; j < ratmat_rows(&trial->ideal->generators); j++) {
        if (j == 1 && round == 0 && trial->ideal->source == NULL)
            element_set_one(row, group);
        else
            group_ideal_draw_multiplier(row, group, trial->ideal, j, 1 + round / 4, trial->random);
        ratmat_scale(row, row, &size, NULL);
        if (j == 0)
            ratmat_add(row, row, &trial->start);
        ratmat_append_rows(&trial->multipliers, row);
    }
    group_ideal_member(&trial->member, group, trial->ideal, &trial->multipliers);
    const fmpz exactly = 0;
    element_adjugate(&trial->adjugate, &trial->norm, &trial->ring->table, open, &trial->member,
                     &exactly);
}

/* For each generator x of X in turn, the moves times x times the factor. */
static void all_slopes(ratmat *result, const attempt *trial, const corner *part,
                       const ratmat *factor) {
    const finite_group *const group = &trial->ring->group;
    SCOPED(ratmat, block);
    for (slong j = 0; j < ratmat_rows(&trial->ideal->generators); j++) {
        ratmat_row(block, &trial->ideal->generators, j);
        element_mul(block, group, block, factor);
        corner_slopes(block, part, group, block);
        ratmat_append_rows(result, block);
    }
}

/* From coefficients of those rows to multipliers. */
static void to_multipliers(ratmat *change, const corner *part) {
    ratmat_reshape(change, change, ratmat_rows(&part->moves));
    ratmat_mul(change, change, &part->moves);
}

/* The generator is known here, and needs only to be written as a member of X. */
static mend_outcome mend_whole(ratmat *change, const attempt *trial, const corner *part, slong i) {
    const character_table *const table = &trial->ring->table;
    SCOPED(ratmat, slopes);
    SCOPED(ratmat, goal);
    SCOPED(ratmat, present);
    element_set_one(goal, table->group);
    all_slopes(slopes, trial, part, goal);
    central_element(goal, table, table->characters + i, trial->plan->norm->at + i);
    if (character_is_definite(table->characters + i))
        element_mul(goal, table->group, goal, trial->plan->definite);
    elements_mul(present, table->group, &trial->member, &part->idempotent, part->columns,
                 part->dimension);
    lattice_coordinates(present, &part->ring, present);
    corner_coordinates(goal, part, goal);
    ratmat_sub(goal, goal, present);
    if (!span_solve(change, slopes, goal))
        return MEND_RETRY;
    to_multipliers(change, part);
    return MEND_DONE;
}

/* The slopes and the gap lie in the norm of X. A solution by Bezout's identity would be as large as
 * the least integer in that, so its generator is divided out. */
static void divide_equation(ratmat *slopes, fmpz_poly_t gap, const abelian_field *field,
                            const fmpz_poly_t generator) {
    SCOPED_POLY(fmpz_poly, quotient);
    SCOPED_POLY(fmpz_poly, x);
    SCOPED_FMPZ(least);
    SCOPED(ratmat, rows);
    SCOPED(ratmat, row);
    cyclotomic_invert(quotient, least, field, generator);
    cyclotomic_to_row(rows, field, gap);
    ratmat_append_rows(rows, slopes);
    for (slong i = 0; i < ratmat_rows(rows); i++) {
        cyclotomic_from_row(x, rows, i);
        cyclotomic_mul(x, field, x, quotient);
        cyclotomic_to_row(row, field, x);
        ratmat_put(rows, i, 0, row);
    }
    ratmat_scale(rows, rows, NULL, least);
    if (!ratmat_is_integral(rows))
        return;
    cyclotomic_from_row(gap, rows, 0);
    ratmat_take_rows(slopes, rows, 1, ratmat_rows(slopes));
}

/* The norm of a + y is that of a, plus the trace of y times the adjugate of a. */
static mend_outcome mend_in_centre(ratmat *change, const attempt *trial, const corner *part,
                                   slong i) {
    const character_table *const table = &trial->ring->table;
    const rational_character *const chi = table->characters + i;
    SCOPED(ratmat, slopes);
    SCOPED(ratmat, factor);
    SCOPED(slope_solution, solution);
    SCOPED_POLY(fmpz_poly, gap);
    element_mul(factor, table->group, &trial->adjugate, &part->idempotent);
    all_slopes(slopes, trial, part, factor);
    ratmat_mul(slopes, slopes, &part->traces);
    fmpz_poly_sub(gap, trial->plan->norm->at + i, trial->norm.at + i);
    if (!group_ideal_is_factored(trial->ideal))
        divide_equation(slopes, gap, chi->field, trial->plan->norm->at + i);
    const slope_equation equation = {chi->field, slopes, gap, ratmat_rows(&part->moves),
                                     table->group->order};
    if (!slope_equation_solve(solution, &equation, trial->random))
        return MEND_RETRY;
    ratmat_set(change, &solution->coefficients);
    to_multipliers(change, part);
    SCOPED(ratmat, move);
    SCOPED(ratmat, first);
    ratmat_row(first, change, 0);
    for (slong k = 0; k < ratmat_rows(&solution->directions); k++) {
        ratmat_row(move, &solution->directions, k);
        ratmat_mul(move, move, &part->moves);
        cyclotomic_from_row(gap, &solution->scalars, k);
        central_element(factor, table, chi, gap);
        element_mul(move, table->group, factor, move);
        ratmat_add(first, first, move);
    }
    ratmat_put(change, 0, 0, first);
    return MEND_DONE;
}

/* Whether a lattice in the corner has the index in J of an element of norm wanted / present. */
static bool has_index(const ratmat *basis, const corner *part, const abelian_field *field,
                      const fmpz_poly_t wanted, const fmpz_poly_t present) {
    SCOPED_FMPQ(index);
    SCOPED_FMPQ(norm);
    ratmat_det(index, basis);
    fmpq_pow_si(index, index, 2 * abelian_field_index(field));
    fmpz_poly_resultant(fmpq_numref(norm), field->cyclotomic, wanted);
    fmpz_poly_resultant(fmpq_denref(norm), field->cyclotomic, present);
    fmpq_canonicalise(norm);
    fmpq_pow_si(norm, norm, 2 * part->rank);
    return fmpq_equal(index, norm);
}

/* The z - e form a lattice I, and Z (1, e) + (0, I) is an ideal of the corner's unital order. Its
 * class vanishes, and a generator is (1, z) up to sign. */
static mend_outcome corner_generator(ratmat *step, const corner *part, const ratmat *steps,
                                     fault *error) {
    SCOPED(ratmat, basis);
    SCOPED(action, x);
    SCOPED(decision, found);
    ratmat_identity(basis, 1);
    ratmat_block_diagonal(basis, basis, steps);
    action_on_ideal(x, context_algebra(part->context)->ring, basis);
    const decide_options options = {
        .skip_short_vectors = true, .skip_evidence = true, .skip_stable_basis = true};
    if (!decide(found, part->context, x, &options, error))
        return MEND_FAILED;
    if (found->outcome != OUTCOME_FREE)
        return MEND_RETRY;
    ratmat_take_columns(step, &found->basis, 1, part->dimension);
    ratmat_scale(step, step, ratmat_at(&found->basis, 0, 0), NULL);
    ratmat_mul(step, step, steps);
    return MEND_DONE;
}

/* The entries have hundreds of bits, so the gradual method goes first, as far as it can. */
static void reduce_large_rows(ratmat *basis) {
    SCOPED(ratmat, transform);
    SCOPED(ratmat, scaled);
    ratmat_set_integers(scaled, basis->num);
    shift_entries(scaled, scaled,
                  labs(fmpz_mat_max_bits(basis->num)) + guard_bits(ratmat_rows(basis)));
    const bool finished = reduce_approximate(transform, scaled);
    ratmat_mul(basis, transform, basis);
    if (finished)
        return;
    reduce_rows(transform, basis);
    ratmat_mul(basis, transform, basis);
}

/* Subtracts from y the multiple of a by the shear that is nearest to y (1 - e) / a. That leaves z
 * as it is, and y about as small as a. */
static void shorten(ratmat *change, const attempt *trial, const corner *part,
                    const ratmat *inverse) {
    const finite_group *const group = &trial->ring->group;
    SCOPED(ratmat, shear);
    SCOPED(ratmat, row);
    SCOPED(ratmat, rows);
    group_ideal_member(shear, group, trial->ideal, change);
    element_mul(shear, group, shear, inverse);
    element_mul(row, group, shear, &part->idempotent);
    ratmat_sub(shear, shear, row);
    lattice_coordinates(shear, &part->shears, shear);
    ratmat_round(shear, shear);
    lattice_vectors(shear, &part->shears, shear);
    for (slong j = 0; j < ratmat_rows(change); j++) {
        ratmat_row(row, &trial->multipliers, j);
        element_mul(row, group, shear, row);
        ratmat_append_rows(rows, row);
    }
    ratmat_sub(change, change, rows);
}

static mend_outcome mend_in_algebra(ratmat *change, const attempt *trial, const corner *part,
                                    slong i) {
    const character_table *const table = &trial->ring->table;
    const rational_character *const chi = table->characters + i;
    SCOPED(ratmat, factor);
    SCOPED(ratmat, slopes);
    SCOPED(ratmat, steps);
    SCOPED(ratmat, step);
    SCOPED_POLY(fmpz_poly, quotient);
    SCOPED_FMPZ(least);
    cyclotomic_invert(quotient, least, chi->field, trial->norm.at + i);
    SCOPED(ratmat, inverse);
    central_element(inverse, table, chi, quotient);
    element_mul(inverse, table->group, &trial->adjugate, inverse);
    ratmat_scale(inverse, inverse, NULL, least);
    element_mul(factor, table->group, inverse, &part->idempotent);
    all_slopes(slopes, trial, part, factor);
    /* I holds J, as a lies in X. */
    hermite_modulo(steps, slopes, slopes->den);
    ratmat_scale(steps, steps, NULL, slopes->den);
    if (!has_index(steps, part, chi->field, trial->plan->norm->at + i, trial->norm.at + i))
        return MEND_RETRY;
    reduce_large_rows(steps);
    const mend_outcome found = corner_generator(step, part, steps, trial->error);
    if (found != MEND_DONE)
        return found;
    progress_phase("generators");
    MUST(span_solve(change, slopes, step));
    to_multipliers(change, part);
    if (lattice_rank(&part->shears) > 0)
        shorten(change, trial, part, inverse);
    return MEND_DONE;
}

static mend_outcome mend_component(ratmat *change, const attempt *trial, slong i) {
    const corner *const part = group_ring_corner(trial->ring, trial->ideal, i);
    if (part->kind == CORNER_WHOLE)
        return mend_whole(change, trial, part, i);
    if (fmpz_poly_is_zero(trial->norm.at + i))
        return MEND_RETRY;
    if (part->kind == CORNER_CENTRE)
        return mend_in_centre(change, trial, part, i);
    return mend_in_algebra(change, trial, part, i);
}

/* Mends what it can of the open components, and adds their part of the multipliers. */
static bool mend_round(ratmat *multipliers, bool *open, const attempt *trial) {
    const character_table *const table = &trial->ring->table;
    SCOPED_ARRAY(bool, mended, table->count);
    SCOPED(ratmat, change);
    SCOPED(ratmat, idempotent);
    SCOPED(ratmat, row);
    for (slong i = 0; i < table->count; i++) {
        if (!open[i])
            continue;
        progress_steps(i, table->count);
        const mend_outcome state = mend_component(change, trial, i);
        if (state == MEND_FAILED)
            return false;
        mended[i] = state == MEND_DONE;
        open[i] = !mended[i];
        if (mended[i])
            ratmat_add(multipliers, multipliers, change);
    }
    selection_idempotent(idempotent, table, mended);
    ratmat_zero(change, 0, table->group->order);
    for (slong j = 0; j < ratmat_rows(multipliers); j++) {
        ratmat_row(row, &trial->multipliers, j);
        element_mul(row, table->group, idempotent, row);
        ratmat_append_rows(change, row);
    }
    ratmat_add(multipliers, multipliers, change);
    return true;
}

bool mend_generator(ratmat *multipliers, integral_group_ring *ring, const group_ideal *ideal,
                    const generator_plan *plan, rng *random, fault *error) {
    SCOPED(attempt, trial);
    SCOPED_ARRAY(bool, open, ring->table.count);
    *trial =
        (attempt){.ring = ring, .ideal = ideal, .plan = plan, .random = random, .error = error};
    for (slong i = 0; i < ring->table.count; i++)
        open[i] = true;
    find_start(trial);
    ratmat_zero(multipliers, ratmat_rows(&ideal->generators), ring->group.order);
    for (slong round = 0; selection_dimension(&ring->table, open) > 0; round++) {
        if (round == CAP_MEND_ROUNDS)
            return fault_set(error, FAULT_UNDECIDED, 0,
                             "the class vanishes, but none of %d members of the ideal could be "
                             "mended to a generator",
                             CAP_MEND_ROUNDS);
        draw_member(trial, open, round);
        if (!mend_round(multipliers, open, trial))
            return false;
    }
    return true;
}

bool integer_generator(ratmat *multipliers, const integral_group_ring *ring,
                       const group_ideal *ideal) {
    const finite_group *const group = &ring->group;
    const fmpz *const integer = group_ideal_integer(ideal);
    const slong count = ratmat_rows(&ideal->generators);
    SCOPED(ratmat, row);
    SCOPED(ratmat, one);
    element_set_one(one, group);
    ratmat_zero(multipliers, count, group->order);
    ratmat_take_rows(row, &ideal->generators, 1, count - 1);
    if (ratmat_is_zero(row)) {
        ratmat_put(multipliers, 0, 0, one);
        return true;
    }
    for (slong j = 1; j < count && group_ideal_is_factored(ideal); j++) {
        ratmat_row(row, &ideal->generators, j);
        if (!element_invert_modulo(row, &ring->table, row, integer, &ideal->primes))
            continue;
        ratmat_put(multipliers, j, 0, row);
        group_ideal_member(row, group, ideal, multipliers);
        ratmat_sub(row, one, row);
        ratmat_scale(row, row, NULL, integer);
        ratmat_put(multipliers, 0, 0, row);
        return true;
    }
    return false;
}
