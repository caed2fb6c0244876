#include "solver/group_ring/lattice_decision.h"

#include "solver/context/parts.h"
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/group_ring/ideal_decision.h"

enum { STREAM_FRAME = 1 << 21 };

rng frame_random(const order_context *context) {
    return (rng){rng_stream(context_seed(context), STREAM_FRAME)};
}

/* For a frame with m = 1. */
static void take_basis(decision *result, const group_frame *frame, const finite_group *group,
                       const decide_options *options) {
    *result = (decision){.outcome = OUTCOME_FREE, .rank = frame->rank, .by_characters = true};
    frame_vectors(&result->basis, frame, group, &frame->multipliers);
    if (!options->skip_evidence)
        frame_write(&result->before_basis, frame, group);
}

/* For an ideal that is embedded as it stands, with the records of rule `cofactor`. */
static void take_generator(decision *result, const group_frame *frame, const finite_group *group,
                           const ideal_decision *verdict) {
    SCOPED(ratmat, rows);
    *result = (decision){.outcome = OUTCOME_FREE, .rank = 1, .by_characters = true};
    ratmat_set(&result->basis, &verdict->generator);
    frame_write(&result->before_basis, frame, group);
    ratmat_scale(rows, &verdict->inverse, frame->integer, NULL);
    certificate_put_rows(&result->after_basis, "cofactor", NULL, rows->num);
    ratmat_take_rows(rows, &verdict->multipliers, 1, ratmat_rows(&verdict->multipliers) - 1);
    ratmat_smod(rows, rows, frame->integer);
    certificate_put_rows(&result->after_basis, "multiplier", NULL, rows->num);
}

static bool lift_generator(group_frame *frame, const finite_group *group, const ratmat *preimages,
                           const ideal_decision *verdict, fault *error) {
    SCOPED(ratmat, row);
    ratmat_reshape(row, &verdict->multipliers, ratmat_rows(preimages) * group->order);
    element_matrix_mul(row, group, row, preimages);
    return frame_take_generator(frame, group, row, &verdict->inverse) ||
           fault_set(error, FAULT_INTERNAL, 0, "the generators found are not a basis");
}

static void take_refutation(decision *result, const group_frame *frame, const finite_group *group,
                            ideal_decision *verdict, const decide_options *options) {
    certificate_writer records = {0};
    if (!options->skip_evidence) {
        frame_write(&records, frame, group);
        ideal_decision_write_quotient(&records, verdict, group->order);
        decision_write_evidence(&records, &verdict->found);
    }
    *result = verdict->found;
    verdict->found = (decision){0};
    certificate_writer_clear(&result->evidence);
    result->evidence = records;
    result->rank = frame->rank;
    result->by_characters = true;
    result->subgroup_order = verdict->restricted.rank > 0 ? verdict->restricted.part.size : 0;
    result->seen_in = verdict->quotient.context;
    verdict->quotient.context = NULL;
    if (result->outcome == OUTCOME_CANCELLATION)
        (void)fault_set(&result->no_stable_basis, FAULT_UNDECIDED, 0,
                        "limit: none is built for a group of order above %ld, or a definite centre "
                        "of degree above %ld",
                        threshold_get(THRESHOLD_STABLE_BASIS_ORDER),
                        threshold_get(THRESHOLD_STABLE_BASIS_DEGREE));
}

static bool has_quick_stable_basis(const character_table *table) {
    bool quick = table->group->order <= threshold_get(THRESHOLD_STABLE_BASIS_ORDER);
    for (const rational_character *chi = table->characters; chi < table->characters + table->count;
         chi++)
        quick &= !character_is_definite(chi) ||
                 chi->field->degree <= threshold_get(THRESHOLD_STABLE_BASIS_DEGREE);
    return quick;
}

/* Only the general method has bases of a stably free ideal plus a free module. In a rank above one
 * that is the answer, and in rank one it is a part of the answer that is worth a few seconds. */
static bool needs_stable_basis(const ideal_decision *verdict, const group_frame *frame,
                               const character_table *table, const decide_options *options) {
    return verdict->found.outcome == OUTCOME_CANCELLATION &&
           (frame->rank > 1 || (!options->skip_stable_basis && has_quick_stable_basis(table)));
}

/* The first generator of the ideal is the image of the first member. */
static void take_pairing(group_ideal *ideal, const group_frame *frame, const ratmat *form) {
    SCOPED(ratmat, orbit);
    ratmat_take_rows(orbit, &frame->orbits, 0, ratmat_rows(form));
    ratmat_transpose(orbit, orbit);
    ratmat_row(&ideal->pairing, &frame->members, 0);
    ratmat_mul(&ideal->pairing, &ideal->pairing, form);
    ratmat_mul(&ideal->pairing, &ideal->pairing, orbit);
    fmpz_one(ideal->pairing.den);
}

bool decide_frame(decision *result, order_context *context, group_frame *frame,
                  const decide_options *options, fault *error) {
    integral_group_ring *const ring = context_group_ring(context);
    const finite_group *const group = &ring->group;
    rng random = frame_random(context);
    SCOPED(group_ideal, ideal);
    SCOPED(ideal_decision, verdict);
    SCOPED(ratmat, preimages);
    if (fmpz_is_one(frame->integer) && frame->integer_at < 0) {
        take_basis(result, frame, group, options);
        return true;
    }
    if (!frame_split(ideal, preimages, frame, group, &random))
        return true;
    group_ideal_find_primes(ideal, context_algebra(context));
    if (options->trace_form != NULL && frame->rank == 1 && ratmat_rows(&frame->orbits) > 0)
        take_pairing(ideal, frame, options->trace_form);
    if (!decide_group_ideal(verdict, ring, ideal, error))
        return false;
    if (!verdict->decided || needs_stable_basis(verdict, frame, &ring->table, options))
        return true;

    progress_phase("certificate");
    if (verdict->found.outcome != OUTCOME_FREE)
        take_refutation(result, frame, group, verdict, options);
    else if (frame->integer_at >= 0)
        take_generator(result, frame, group, verdict);
    else if (lift_generator(frame, group, preimages, verdict, error))
        take_basis(result, frame, group, options);
    else
        return false;
    return true;
}
