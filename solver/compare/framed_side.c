#include "solver/compare/framed_side.h"

#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/group_ring/ideal_form.h"
#include "solver/group_ring/lattice_decision.h"

static const finite_group *group_of(const framed_side *side) {
    return &context_group_ring(side->context)->group;
}

bool framed_side_init(framed_side *result, order_context *context, const setting *given,
                      const problem *input, rng *random) {
    const integral_group_ring *const ring = context_group_ring(context);
    SCOPED(ratmat, vectors);
    result->given = given;
    result->context = context;
    result->by_generators =
        input->kind == PROBLEM_GROUP && input->lattice != LATTICE_ACTION &&
        input->order != ORDER_GENERATED &&
        setting_evaluate(vectors, given, &input->vectors, 0, &(fault){0}) &&
        frame_of_submodule(&result->frame, ring, vectors, input->lattice == LATTICE_IDEAL, random);
    return result->by_generators ||
           (given->dimension >= threshold_get(THRESHOLD_LARGE_LATTICE) &&
            frame_of_lattice(&result->frame, ring, &given->action, random));
}

void framed_side_clear(framed_side *side) {
    group_frame_clear(&side->frame);
    ratmat_clear(&side->ideal);
}

bool framed_side_split(framed_side *side, rng *random) {
    group_frame *const frame = &side->frame;
    if (frame->rank > 1 && !frame_find_splitting(frame, group_of(side), random))
        return false;
    ratmat_take_columns(&side->ideal, &frame->images, 0, group_of(side)->order);
    ideal_generators_set(&side->ideal, &side->given->ambient, frame->integer, &side->ideal);
    return true;
}

bool framed_side_is_two_sided(const framed_side *side) {
    const finite_group *const generated = setting_group(side->given);
    const fmpz *const integer = side->frame.integer;
    SCOPED(ratmat, row);
    SCOPED(ratmat, form);
    ideal_form(form, &side->given->ambient, &side->ideal, integer, LEFT_IDEAL);
    for (slong i = 1; i < ratmat_rows(&side->ideal); i++) {
        ratmat_row(row, &side->ideal, i);
        element_translates(row, group_of(side), row, generated->step, generated->generator_count);
        hermite_reduce(row, row, form, integer);
        if (!ratmat_is_zero(row))
            return false;
    }
    return true;
}

/* Vectors like the frame's members, on the basis of the lattice. */
static void to_coordinates(ratmat *vectors, const framed_side *side) {
    if (side->by_generators)
        lattice_coordinates(vectors, &side->given->action.span, vectors);
}

/* The frame with m = 1 that takes a generator of X, in coordinates, to 1. */
static void frame_of_generator(group_frame *result, const finite_group *group, const action *x,
                               const ratmat *generator) {
    group_frame_clear(result);
    result->rank = 1;
    result->integer_at = -1;
    fmpz_one(result->integer);
    ratmat_set(&result->members, generator);
    action_orbit(&result->orbits, x, generator);
    element_set_one(&result->images, group);
    element_set_one(&result->multipliers, group);
    element_set_one(&result->local_basis, group);
}

bool framed_side_try_free(framed_side *side) {
    const decide_options options = {.skip_evidence = true, .skip_stable_basis = true};
    SCOPED(decision, found);
    if (!decide_frame(found, side->context, &side->frame, &options, &(fault){0}) ||
        !found->by_characters || found->outcome != OUTCOME_FREE)
        return false;
    to_coordinates(&found->basis, side);
    frame_of_generator(&side->frame, group_of(side), &side->given->action, &found->basis);
    side->by_generators = false;
    element_set_one(&side->ideal, group_of(side));
    return true;
}

/* A row (1, t) over Z[G] whose multiples by the ideal lie in the image of the frame. There is one,
 * as Z[G] / m is an injective module over itself. */
static void find_section(ratmat *result, const framed_side *side) {
    const group_frame *const frame = &side->frame;
    const slong size = group_of(side)->order;
    SCOPED(ratmat, conditions);
    SCOPED(ratmat, targets);
    SCOPED(ratmat, entries);
    element_set_one(result, group_of(side));
    for (slong j = 1; j < frame->rank; j++) {
        ratmat_take_columns(entries, &frame->images, j * size, size);
        ratmat_reshape(entries, entries, ratmat_rows(entries) * size);
        ratmat_append_rows(targets, entries);
    }
    if (frame->rank == 1)
        return;
    ratmat_mod(targets, targets, frame->integer);
    ratmat_zero(entries, frame->rank - 1, size);
    if (!ratmat_is_zero(targets)) {
        ratmat_take_columns(conditions, &frame->images, 0, size);
        left_multiplications(conditions, &side->given->ambient, conditions);
        MUST(solve_modulo(entries, conditions, targets, frame->integer));
        ratmat_smod(entries, entries, frame->integer);
    }
    ratmat_reshape(entries, entries, (frame->rank - 1) * size);
    ratmat_append_columns(result, entries);
}

void framed_side_local_basis(ratmat *result, const framed_side *side) {
    frame_vectors(result, &side->frame, group_of(side), &side->frame.local_basis);
    to_coordinates(result, side);
}

void framed_side_orbits(ratmat *result, const framed_side *side, const ratmat *member) {
    const group_frame *const frame = &side->frame;
    const finite_group *const group = group_of(side);
    SCOPED(ratmat, vectors);
    SCOPED(ratmat, row);
    find_section(row, side);
    element_matrix_mul(row, group, member, row);
    ratmat_scale(row, row, NULL, frame->integer);
    element_matrix_identity(vectors, group, frame->rank);
    ratmat_put(vectors, 0, 0, row);
    element_matrix_mul(vectors, group, vectors, &frame->multipliers);
    frame_vectors(vectors, frame, group, vectors);
    to_coordinates(vectors, side);
    ratmat_zero(result, 0, side->given->dimension);
    for (slong j = 0; j < frame->rank; j++) {
        ratmat_row(row, vectors, j);
        action_orbit(row, &side->given->action, row);
        ratmat_append_rows(result, row);
    }
}
