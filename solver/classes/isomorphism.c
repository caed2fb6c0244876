#include "solver/classes/isomorphism.h"

#include "solver/core/thresholds.h"
#include "solver/numeric/nearest.h"

void side_order_clear(side_order *side) {
    order_context_free(side->context);
    order_clear(&side->ring);
    *side = (side_order){0};
}

/* Sets ends->ring to the right order, unless that has been done. */
static void right_order_find(side_order *ends, const survey *all, const left_ideal *x) {
    if (ends->ring.ambient != NULL)
        return;
    SCOPED(ratmat, basis);
    if (fmpz_is_one(x->modulus) || all->ambient->commutative)
        ratmat_set(basis, &all->ring->span.basis);
    else
        left_ideal_maps(basis, all, x, &x->span);
    order_from_basis(&ends->ring, all->ambient, basis, &all->ambient->one);
}

bool decide_on_basis(decision *result, order_context *context, const ratmat *basis,
                     const ratmat *gram, wanted_proof wanted, fault *error) {
    SCOPED(ratmat, integral_gram);
    SCOPED(action, on_lattice);
    ratmat_scale(integral_gram, gram, gram->den, NULL);
    action_on_ideal(on_lattice, context_algebra(context)->ring, basis);
    const bool constructs = wanted == WANT_CONSTRUCTION;
    const bool tries_short = !constructs && wanted != WANT_EVIDENCE &&
                             ratmat_rows(basis) <= threshold_get(THRESHOLD_SHORT_GENERATOR_RANK);
    const decide_options options = {.gram = integral_gram,
                                    .skip_short_vectors = !tries_short,
                                    .skip_evidence = constructs || wanted == WANT_GENERATOR,
                                    .skip_basis = wanted == WANT_EVIDENCE,
                                    .skip_stable_basis = true};
    return decide(result, context, on_lattice, &options, error);
}

bool decide_in_algebra(decision *result, side_order *side, const survey *all, const ratmat *basis,
                       wanted_proof wanted, fault *error) {
    SCOPED(ratmat, gram);
    SCOPED(ratmat, inside);
    form_pull_back(gram, basis, &all->size);
    if (side == NULL)
        return decide_on_basis(result, all->context, basis, gram, wanted, error);
    if (side->context == NULL)
        side->context = survey_context_of(all, &side->ring);
    lattice_coordinates(inside, &side->ring.span, basis);
    return decide_on_basis(result, side->context, inside, gram, wanted, error);
}

bool write_verdict(certificate_writer *writer, const decision *verdict, const ratmat *basis,
                   outcome expected, fault *error) {
    if (verdict->outcome != expected)
        return fault_set(error, FAULT_INTERNAL, 0, "an ideal has the verdict %s in place of %s",
                         outcome_name(verdict->outcome), outcome_name(expected));
    certificate_put_rows(writer, "lattice", basis->den, basis->num);
    decision_write_evidence(writer, verdict);
    return true;
}

bool find_isomorphism(ratmat *map, const survey *all, const left_ideal *x, const ratmat *basis,
                      fault *error) {
    SCOPED(side_order, ends);
    SCOPED(lattice, to);
    SCOPED(ratmat, maps);
    SCOPED(decision, verdict);
    right_order_find(ends, all, x);
    lattice_from_basis(to, basis);
    left_ideal_maps(maps, all, x, to);
    const bool is_the_order = lattice_contains(&all->ring->span, &ends->ring.span.basis);
    if (!decide_in_algebra(verdict, is_the_order ? NULL : ends, all, maps, WANT_GENERATOR, error))
        return false;
    ratmat_clear(map);
    if (verdict->outcome == OUTCOME_FREE)
        ratmat_mul(map, &verdict->basis, maps);
    return true;
}

bool write_apart(certificate_writer *writer, side_order *ends, const survey *all,
                 const left_ideal *x, const lattice *y, fault *error) {
    SCOPED(ratmat, maps);
    SCOPED(decision, verdict);
    right_order_find(ends, all, x);
    left_ideal_maps(maps, all, x, y);
    certificate_put_rows(writer, "order", ends->ring.span.basis.den, ends->ring.span.basis.num);
    return decide_in_algebra(verdict, ends, all, maps, WANT_EVIDENCE, error) &&
           write_verdict(writer, verdict, maps, OUTCOME_CANCELLATION, error);
}
