#include "solver/structure/splitting.h"

#include "solver/structure/component.h"
#include "solver/structure/idempotents.h"

/* A maximal order in a corner, which ramifies where its component does. */
static bool maximal_in_corner(order *maximal, ramification *finite, const component *corner,
                              rng *random, fault *error) {
    SCOPED(ratmat, start);
    ratmat_identity(start, corner->ring.dimension);
    return maximal_order_ramification(maximal, finite, corner, start, random, error);
}

bool component_ramification(ramification *finite, const component *c, rng *random, fault *error) {
    SCOPED(ratmat, e);
    SCOPED(component, corner);
    SCOPED(order, maximal);
    cheap_idempotent(e, c);
    if (idempotent_rank(c, e) == 1)
        return true;
    component_corner(corner, c, e);
    return maximal_in_corner(maximal, finite, corner, random, error);
}

/* The elements g + 1/g. In a matrix ring over definite quaternions they are Hermitian, so their
 * minimal polynomials have half the usual degree, and factor far more often. */
static void symmetric_elements(ratmat *result, const component *c) {
    const slong size = is_group_component(c) ? c->whole.group_order : 0;
    SCOPED(ratmat, element);
    SCOPED(ratmat, inverse);
    ratmat_zero(result, 0, c->ring.dimension);
    for (slong g = 1; g < size; g++) {
        const slong h = c->whole.group->inverse[g];
        if (h < g)
            continue;
        ratmat_row(element, &c->project, g * c->whole.coefficient_degree);
        ratmat_row(inverse, &c->project, h * c->whole.coefficient_degree);
        ratmat_add(element, element, inverse);
        ratmat_append_rows(result, element);
    }
}

bool primitive_idempotent(ratmat *idempotent, slong *schur_index, const component *c, rng *random,
                          fault *error) {
    SCOPED(ramification, finite);
    SCOPED(component, corner);
    SCOPED(component, rebased);
    SCOPED(ratmat, symmetric);
    SCOPED(order, maximal);
    cheap_idempotent(idempotent, c);
    const slong rank = idempotent_rank(c, idempotent);
    if (rank > ramification_index(finite, c)) {
        component_corner(corner, c, idempotent);
        if (!maximal_in_corner(maximal, finite, corner, random, error))
            return false;
    }
    *schur_index = ramification_index(finite, c);
    if (rank == *schur_index)
        return true;
    component_on_basis(rebased, corner, &corner->ring.one, &maximal->span.basis);
    symmetric_elements(symmetric, c);
    ratmat_mul(symmetric, symmetric, &corner->project);
    ratmat_mul(symmetric, symmetric, &rebased->project);
    if (!split_maximal_order(idempotent, rebased, *schur_index, symmetric, random, error))
        return false;
    ratmat_mul(idempotent, idempotent, &rebased->embed);
    ratmat_mul(idempotent, idempotent, &corner->embed);
    return true;
}
