/* The steps that find a generator of an ideal whose class vanishes. */
#include "solver/core/progress.h"
#include "solver/core/thresholds.h"
#include "solver/group_ring/ideal_inquiry.h"
#include "solver/group_ring/mend.h"

/* Finds the inverse of the generator, and multiplies back. With a source I, each quotient must lie
 * in I / k, which is the set of the a that take k / I into Z[G]. */
static bool generates(ideal_inquiry *q) {
    ideal_decision *const result = q->result;
    const finite_group *const group = &q->ring->group;
    SCOPED(ratmat, cofactors);
    SCOPED(ratmat, quotients);
    SCOPED_FMPZ(multiple);
    if (q->ideal->source == NULL)
        element_set_one(cofactors, group);
    else
        ratmat_set(cofactors, &q->ideal->source->cofactors);
    fmpz_mul(multiple, group_ideal_integer(q->ideal), ratmat_at(cofactors, 0, 0));
    progress_phase("inverse of the generator");
    if (!element_invert(&result->inverse, &q->ring->table, &result->generator, multiple))
        return false;
    ratmat_reshape(cofactors, cofactors, ratmat_rows(cofactors) * group->order);
    element_matrix_mul(quotients, group, &result->inverse, cofactors);
    element_matrix_mul(quotients, group, &q->ideal->generators, quotients);
    return ratmat_is_integral(quotients);
}

/* For the generator whose multipliers have been found. */
static bool conclude_free(ideal_inquiry *q) {
    ideal_decision *const result = q->result;
    group_ideal_member(&result->generator, &q->ring->group, q->ideal, &result->multipliers);
    if (!ratmat_is_integral(&result->multipliers) || !generates(q))
        return fault_set(q->error, FAULT_INTERNAL, 0, "the element found is not a generator");
    decision_clear(&result->found);
    result->found.outcome = OUTCOME_FREE;
    result->found.rank = 1;
    q->finished = result->decided = true;
    return true;
}

/* Z[G] and m Z[G] get the generators that one would expect. */
bool ideal_try_integers(ideal_inquiry *q) {
    return !integer_generator(&q->result->multipliers, q->ring, q->ideal) || conclude_free(q);
}

/* The general method tries short vectors first, which may spare a large field its class group. */
static bool mend_and_conclude(ideal_inquiry *q, const generator_plan *plan) {
    progress_phase("generators");
    for (slong i = q->ring->table.count - 1; i >= 0 && !q->finished; i--)
        q->finished =
            q->ring->table.characters[i].field->degree > threshold_get(THRESHOLD_CORNER_DEGREE) &&
            group_ring_corner(q->ring, q->ideal, i)->kind == CORNER_ALGEBRA;
    return q->finished || (mend_generator(&q->result->multipliers, q->ring, q->ideal, plan,
                                          &q->random, q->error) &&
                           conclude_free(q));
}

/* With no definite component, the class is all there is. */
static bool build_generator(ideal_inquiry *q) {
    class_search *const search = &q->search;
    SCOPED(ratmat, residue);
    const generator_plan plan = {.residue = residue, .norm = &search->norms->generators};
    return ring_classes_explain(&search->norms->generators, residue, &search->tested,
                                &search->class, q->error) &&
           mend_and_conclude(q, &plan);
}

/* Adds to the support the components that show a class of the subring with central definite part.
 * If they are none, then the local units were too few. */
static void widen_support(ideal_inquiry *q, const bool *definite) {
    class_search *const search = &q->search;
    SCOPED_ARRAY(bool, more, q->ring->table.count);
    ring_classes_support(more, &search->tested, &search->class, definite, search->level);
    q->finished = true;
    for (slong i = 0; i < q->ring->table.count; i++) {
        q->finished &= search->support[i] || !more[i];
        search->support[i] |= more[i];
    }
}

/* Tries to extend the definite part of the generator that was found in a quotient, up to central
 * units. If a class is in the way, widens the quotient. */
static bool extend_definite(ideal_inquiry *q, const ring_quotient *image, const bool *definite) {
    const ideal_decision *const result = q->result;
    class_search *const search = &q->search;
    SCOPED(ratmat, lifted);
    SCOPED(ratmat, row);
    SCOPED(ratmat, ones);
    SCOPED(ratmat, residue);
    SCOPED(local_units, start);
    ratmat_mul(lifted, &result->found.basis, &result->basis);
    ratmat_mul(lifted, lifted, &result->quotient.section);
    ratmat_mul(row, lifted, &image->image);
    local_units_above(start, &search->tested.rays, image, row, &q->random);
    ratmat_zero(ones, 1, start->count);
    for (slong j = 0; j < start->count; j++)
        fmpz_one(ratmat_at(ones, 0, j));
    ratmat_mul(row, ones, &start->logs);
    ideal_norms_log(&search->class, search->norms, &search->tested.rays);
    ratmat_sub(&search->class, &search->class, row);
    if (!abelian_group_is_zero(&search->tested.classes, &search->class)) {
        widen_support(q, definite);
        return true;
    }
    const fmpz modulus = q->ring->group.order;
    const generator_plan plan = {residue, &search->norms->generators, lifted};
    if (!ring_classes_explain(&search->norms->generators, residue, &search->tested, &search->class,
                              q->error))
        return false;
    local_units_product(row, start, &search->tested.rays, ratmat_at(ones, 0, 0));
    element_mul_mod(residue, &q->ring->group, residue, row, &modulus);
    return mend_and_conclude(q, &plan);
}

bool ideal_search_and_build(ideal_inquiry *q) {
    const character_table *const table = &q->ring->table;
    class_search *const search = &q->search;
    SCOPED(ring_quotient, image);
    SCOPED_ARRAY(bool, all, table->count);
    SCOPED_ARRAY(bool, definite, table->count);
    for (slong i = 0; i < table->count; i++) {
        all[i] = true;
        search->support[i] = definite[i] = character_is_definite(table->characters + i);
        if (definite[i])
            fmpz_poly_one(search->norms->generators.at + i);
    }
    if (selection_dimension(table, definite) == 0)
        return build_generator(q);
    if (!ideal_decide_support(q))
        return false;
    if (q->finished)
        return true;
    quotient_levels(search->level, table, definite, search->none);
    ring_quotient_init(image, q->ring, definite);
    if (!ring_classes_init(&search->tested, q->ring, all, image, &q->random, q->error))
        return false;
    while (!q->finished)
        if (!extend_definite(q, image, definite) || (!q->finished && !ideal_decide_support(q)))
            return false;
    return true;
}
