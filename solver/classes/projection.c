#include "solver/classes/projection.h"

#include "solver/numeric/nearest.h"

/* A run of components, with the sum of their idempotents. */
typedef struct {
    ratmat idempotent;
    slong dimension, chosen; /* `chosen` is the dimension of the last run that was listed */
} component_run;

static void component_run_clear(component_run *run) {
    ratmat_clear(&run->idempotent);
}

/* A decision costs about the cube of the dimension, so the runs grow by half at least. */
static void extend_run(ratmat *list, component_run *run, const component *c, bool wanted,
                       slong most) {
    ratmat_add(&run->idempotent, &run->idempotent, &c->idempotent);
    run->dimension += c->ring.dimension;
    if ((wanted || 2 * run->dimension >= 3 * run->chosen) && run->dimension <= most) {
        ratmat_append_rows(list, &run->idempotent);
        run->chosen = run->dimension;
    }
}

/* Each definite component alone, then more and more of them, and then the others by size. */
void projections_choose(ratmat *result, const survey *all) {
    const slong n = all->ambient->dimension;
    SCOPED(component_run, run);
    ratmat_zero(result, 0, n);
    if (all->count == 0 || all->simple->count == 1)
        return;
    for (slong k = all->count - 1; k >= 0; k--)
        ratmat_append_rows(result, &all->parts[k].algebra->idempotent);
    ratmat_set(&run->idempotent, &all->parts->algebra->idempotent);
    run->dimension = run->chosen = all->parts->algebra->ring.dimension;
    for (slong k = 1; k < all->count; k++)
        extend_run(result, run, all->parts[k].algebra, k == all->count - 1, n - 1);
    for (slong i = 0; i < all->simple->count; i++)
        if (!component_is_definite(all->simple->components + i))
            extend_run(result, run, all->simple->components + i, false, n / 2);
}

static void project(ratmat *result, const survey *all, const ratmat *idempotent,
                    const ratmat *basis) {
    algebra_products(result, all->ambient, idempotent, basis);
    span_basis(result, result);
    basis_reduce(result, result, &all->size);
}

void projection_init(side_order *result, const survey *all, const ratmat *idempotent) {
    SCOPED(ratmat, basis);
    project(basis, all, idempotent, &all->ring->span.basis);
    order_from_basis(&result->ring, all->ambient, basis, idempotent);
}

static void identity_of(ratmat *result, const side_order *image) {
    lattice_vectors(result, &image->ring.span, &image->ring.one);
}

void projection_of_lattice(ratmat *result, const side_order *image, const survey *all,
                           const ratmat *basis) {
    SCOPED(ratmat, idempotent);
    identity_of(idempotent, image);
    project(result, all, idempotent, basis);
}

void projection_write(certificate_writer *writer, const side_order *image) {
    const ratmat *const basis = &image->ring.span.basis;
    SCOPED(ratmat, idempotent);
    identity_of(idempotent, image);
    certificate_put_rows(writer, "projection", idempotent->den, idempotent->num);
    certificate_put_rows(writer, "order", basis->den, basis->num);
}

bool projection_refute(certificate_writer *writer, side_order *image, const survey *all,
                       const ratmat *basis, fault *error) {
    SCOPED(ratmat, projected);
    SCOPED(decision, verdict);
    projection_of_lattice(projected, image, all, basis);
    if (!decide_in_algebra(verdict, image, all, projected, WANT_EVIDENCE, error))
        return false;
    if (verdict->outcome == OUTCOME_FREE)
        return true;
    projection_write(writer, image);
    return write_verdict(writer, verdict, projected, OUTCOME_CANCELLATION, error);
}
