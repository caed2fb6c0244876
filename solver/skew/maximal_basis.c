#include "solver/skew/maximal_basis.h"

#include "solver/core/caps.h"
#include "solver/core/thresholds.h"
#include "solver/numeric/nearest.h"
#include "solver/skew/definite.h"
#include "solver/skew/principal.h"
#include "solver/skew/steinitz.h"

/* By Eichler's theorem, c^-1 b has a generator of this norm over the right order of c. */
static bool indefinite_basis(ratmat *result, const skew_order *delta, const basis_problem *task,
                             const ratmat *b, const ratmat *norm, rng *random, fault *error) {
    const algebra *const ring = &delta->d->ring;
    SCOPED(order, right);
    SCOPED(lattice, maps);
    SCOPED(ratmat, order_basis);
    SCOPED(ratmat, maps_basis);
    SCOPED(ratmat, x);
    ideal_quotient(order_basis, delta, task->ideal, task->ideal);
    basis_reduce(order_basis, order_basis, &delta->form);
    order_from_basis(right, ring, order_basis, &ring->one);
    ideal_quotient(maps_basis, delta, task->ideal, b);
    basis_reduce(maps_basis, maps_basis, &delta->form);
    lattice_from_basis(maps, maps_basis);
    const principal_problem principal = {.skew_field = delta->d,
                                         .classes = task->classes,
                                         .maximal = right,
                                         .ideal = maps,
                                         .norm = norm};
    if (!principal_generator(x, &principal, random, error))
        return false;
    skew_diagonal(result, delta, x);
    return true;
}

static bool definite_basis(ratmat *result, const skew_order *delta, const exchange_problem *ideals,
                           const ratmat *norm, rng *random, fault *error) {
    SCOPED(ratmat, maps);
    SCOPED(ratmat, x);
    SCOPED(exchange_pair, pair);
    if (delta->d->centre->degree <= threshold_get(THRESHOLD_PRINCIPAL_TEST_DEGREE)) {
        ideal_quotient(maps, delta, ideals->source, ideals->target);
        if (definite_element(x, delta, maps, norm)) {
            skew_diagonal(result, delta, x);
            return true;
        }
    }
    ideal_quotient(maps, delta, ideals->target, ideals->source);
    for (slong attempt = 0; attempt < CAP_EXCHANGES; attempt++) {
        if (!definite_pair(pair, delta, maps, norm, random, error))
            return false;
        if (exchange_matrix(result, delta, ideals, pair, random))
            return true;
    }
    return fault_set(error, FAULT_UNDECIDED, 0,
                     "no exchange of two ideals of equal norm was found in %d tries",
                     CAP_EXCHANGES);
}

bool maximal_basis(ratmat *result, const skew_order *delta, const basis_problem *task, rng *random,
                   fault *error) {
    const fmpz one = 1;
    SCOPED(pseudo_basis, steinitz);
    SCOPED(ratmat, norm);
    SCOPED(ratmat, form);
    SCOPED(ratmat, change);
    const steinitz_problem to_reduce = {.module = task->module, .form = task->form, .avoid = &one};
    if (!steinitz_form(steinitz, delta, &to_reduce, random, error))
        return false;
    skew_divide_norm(norm, delta, task->norm, &steinitz->vectors);
    skew_expand(change, delta, &steinitz->vectors);
    form_pull_back(form, change, task->form);
    const exchange_problem ideals = {
        .source = task->ideal, .target = steinitz->ideals + 1, .form = form};
    if (!(component_is_definite(delta->d)
              ? definite_basis(change, delta, &ideals, norm, random, error)
              : indefinite_basis(change, delta, task, ideals.target, norm, random, error)))
        return false;
    skew_mul(&steinitz->vectors, delta, change, &steinitz->vectors);
    ratmat_set(steinitz->ideals + 1, task->ideal);
    pseudo_basis_reduce(steinitz, delta, 1, task->form);
    ratmat_set(result, &steinitz->vectors);
    return true;
}
