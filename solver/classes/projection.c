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

/* The characters give the image of a large Z[G] with no matrix of the size of G. */
static void project_by_characters(ring_quotient *result, const survey *all,
                                  const ratmat *idempotent) {
    const character_table *const table = &all->characters->table;
    SCOPED_ARRAY(bool, selected, table->count);
    SCOPED(ratmat, part);
    for (slong k = 0; k < all->count; k++) {
        survey_mul(part, all, &all->parts[k].idempotent, idempotent);
        selected[all->parts[k].character] = !ratmat_is_zero(part);
    }
    ring_quotient_init(result, all->characters, selected);
    elements_mul(&result->section, table->group, &result->section, idempotent, NULL,
                 table->group->order);
}

void projection_init(ring_quotient *result, const survey *all, const ratmat *idempotent) {
    SCOPED(order, image);
    if (all->characters != NULL) {
        project_by_characters(result, all, idempotent);
        return;
    }
    algebra_right_matrix(&result->image, all->ambient, idempotent);
    ratmat_mul(&result->section, &all->ring->span.basis, &result->image);
    span_basis(&result->section, &result->section);
    basis_reduce(&result->section, &result->section, &all->size);
    order_from_basis(image, all->ambient, &result->section, idempotent);
    lattice_coordinates(&result->image, &image->span, &result->image);
    result->dimension = order_rank(image);
    result->context = survey_context_of(all, image);
    algebra_copy(&result->ring, context_algebra(result->context)->ring);
}

void projection_write(certificate_writer *writer, const ring_quotient *image) {
    SCOPED(ratmat, idempotent);
    ratmat_mul(idempotent, &image->ring.one, &image->section);
    certificate_put_rows(writer, "projection", idempotent->den, idempotent->num);
    certificate_put_rows(writer, "order", image->section.den, image->section.num);
}

void projection_write_lattice(certificate_writer *writer, const ring_quotient *image,
                              const ratmat *basis) {
    SCOPED(ratmat, rows);
    ratmat_mul(rows, basis, &image->section);
    certificate_put_rows(writer, "lattice", rows->den, rows->num);
}

bool projection_refute(certificate_writer *writer, const ring_quotient *image, const survey *all,
                       const ratmat *element, const fmpz_t integer, fault *error) {
    SCOPED(ratmat, basis);
    SCOPED(ratmat, size);
    SCOPED(decision, verdict);
    ring_quotient_lattice(basis, image, element, integer);
    form_pull_back(size, &image->section, &all->size);
    basis_reduce(basis, basis, size);
    form_pull_back(size, basis, size);
    if (!decide_on_basis(verdict, image->context, basis, size, WANT_EVIDENCE, error))
        return false;
    if (verdict->outcome == OUTCOME_FREE)
        return true;
    projection_write(writer, image);
    ratmat_mul(basis, basis, &image->section);
    return write_verdict(writer, verdict, basis, OUTCOME_CANCELLATION, error);
}
