#include "solver/group_ring/ring_quotient.h"

#include "solver/core/progress.h"
#include "solver/group_ring/ideal_form.h"
#include "solver/pari/reduction.h"

/* Writes all elements of G on the independent ones that are listed. */
static void express_elements(ratmat *result, const finite_group *group, const ratmat *idempotent,
                             const slong *list, slong count) {
    SCOPED(ratmat, square);
    element_translates(result, group, idempotent, list, count);
    ratmat_transpose(result, result); /* the matrix of a central idempotent is symmetric */
    ratmat_pick_rows(square, result, list, count);
    MUST(ratmat_invert(square, square));
    ratmat_mul(result, result, square);
}

static void find_basis(ring_quotient *quotient, const character_table *table,
                       const bool *selected) {
    const slong size = quotient->dimension;
    SCOPED(ratmat, idempotent);
    SCOPED(ratmat, basis);
    SCOPED_ARRAY(slong, list, size);
    selection_idempotent(idempotent, table, selected);
    independent_translates(list, table->group, idempotent, size, table->prime.n);
    express_elements(&quotient->image, table->group, idempotent, list, size);
    if (ratmat_is_integral(&quotient->image)) {
        ratmat_zero(&quotient->section, size, table->group->order);
        for (slong k = 0; k < size; k++)
            fmpz_one(ratmat_at(&quotient->section, k, list[k]));
        return;
    }
    span_basis(basis, &quotient->image);
    MUST(span_solve(&quotient->section, &quotient->image, basis));
    MUST(ratmat_divide(&quotient->image, &quotient->image, basis));
}

static void find_products(ring_quotient *quotient, const finite_group *group) {
    const slong size = quotient->dimension;
    SCOPED(ratmat, left);
    SCOPED(ratmat, right);
    SCOPED(ratmat, product);
    algebra_begin(&quotient->ring, size);
    for (slong i = 0; i < size; i++) {
        ratmat_row(left, &quotient->section, i);
        for (slong j = 0; j < size; j++) {
            ratmat_row(right, &quotient->section, j);
            element_mul(right, group, left, right);
            ratmat_zero(product, 1, size);
            for (slong g = 0; g < group->order; g++)
                if (!fmpz_is_zero(ratmat_at(right, 0, g)))
                    _fmpz_vec_scalar_addmul_fmpz(ratmat_at(product, 0, 0),
                                                 ratmat_at(&quotient->image, g, 0), size,
                                                 ratmat_at(right, 0, g));
            algebra_push(&quotient->ring, 0, ratmat_at(product, 0, 0), size);
        }
    }
    ratmat_row(product, &quotient->image, 0);
    algebra_finish(&quotient->ring, product);
}

/* Whether the basis is a group, with the identity first. Then `index` is its table. */
static bool is_group_basis(const algebra *ring) {
    const slong size = ring->dimension;
    for (slong t = 0; t < size * size; t++)
        if (ring->start[t + 1] != t + 1 || !fmpz_is_one(ring->constant + t))
            return false;
    return ring->index[0] == 0;
}

void ring_quotient_init(ring_quotient *result, const integral_group_ring *ring,
                        const bool *selected) {
    progress_phase("quotient order");
    ring_quotient_clear(result);
    result->dimension = selection_dimension(&ring->table, selected);
    find_basis(result, &ring->table, selected);
    find_products(result, &ring->group);
    SCOPED(finite_group, group);
    const fmpz group_order = ring->group.order;
    given_algebra given = {.ring = &result->ring, .primes = &group_order, .prime_count = 1};
    if (is_group_basis(&result->ring)) {
        given.group_order = result->dimension;
        given.coefficient_degree = 1;
        finite_group_from_table(group, result->ring.index, result->dimension);
        given.group = group;
    }
    result->context = order_context_new(&given, NULL, ring->seed);
}

void ring_quotient_clear(ring_quotient *quotient) {
    order_context_free(quotient->context);
    algebra_clear(&quotient->ring);
    ratmat_clear(&quotient->image);
    ratmat_clear(&quotient->section);
    *quotient = (ring_quotient){0};
}

/* Each basis element in turn cuts down what commutes with those before it. */
void ring_quotient_centre(ratmat *result, const ring_quotient *quotient) {
    SCOPED(ratmat, basis);
    SCOPED(ratmat, left);
    SCOPED(ratmat, right);
    ratmat_identity(basis, quotient->dimension);
    ratmat_set(result, basis);
    for (slong k = 0; k < quotient->dimension; k++) {
        ratmat_row(right, basis, k);
        algebra_left_matrix(left, &quotient->ring, right);
        algebra_right_matrix(right, &quotient->ring, right);
        ratmat_sub(left, left, right);
        ratmat_mul(left, result, left);
        if (ratmat_is_zero(left))
            continue;
        integer_kernel(left, left);
        ratmat_mul(result, left, result);
    }
}

static void reduce_basis(ratmat *basis) {
    SCOPED(ratmat, transform);
    reduce_rows(transform, basis);
    ratmat_mul(basis, transform, basis);
}

void ring_quotient_lattice(ratmat *result, const ring_quotient *quotient, const ratmat *rows,
                           const fmpz_t integer) {
    const slong size = quotient->dimension;
    const slong rank = ratmat_columns(rows) / ratmat_rows(&quotient->image);
    SCOPED(ratmat, entries);
    SCOPED(ratmat, block);
    ratmat_reshape(entries, rows, ratmat_rows(&quotient->image));
    ratmat_mul(entries, entries, &quotient->image);
    ratmat_zero(result, ratmat_rows(rows) * size, rank * size);
    for (slong k = 0; k < ratmat_rows(entries); k++) {
        ratmat_row(block, entries, k);
        algebra_right_matrix(block, &quotient->ring, block);
        ratmat_put(result, k / rank * size, k % rank * size, block);
    }
    hermite_modulo(result, result, integer);
    reduce_basis(result);
}

void ring_quotient_maps(ratmat *result, ratmat *right_order, const ring_quotient *quotient,
                        const group_ideal *maps) {
    const fmpz *const integer = ratmat_at(&maps->source->generators, 0, 0);
    SCOPED(ratmat, cofactors);
    SCOPED(ratmat, rows);
    SCOPED_FMPZ(square);
    ratmat_mul(rows, &maps->source->cofactors, &quotient->image);
    ideal_form(cofactors, &quotient->ring, rows, integer, RIGHT_IDEAL);
    ratmat_mul(rows, &maps->generators, &quotient->image);
    ideal_product_form(result, &quotient->ring, cofactors, rows, group_ideal_integer(maps));
    reduce_basis(result);
    fmpz_mul(square, integer, integer);
    ratmat_mul(rows, &maps->source->generators, &quotient->image);
    ideal_product_form(right_order, &quotient->ring, cofactors, rows, square);
    reduce_basis(right_order);
    ratmat_scale(right_order, right_order, NULL, integer);
}

void ring_quotient_write_map(certificate_writer *writer, const ring_quotient *quotient) {
    certificate_put_rows(writer, "section", NULL, quotient->section.num);
    certificate_put_rows(writer, "residue", NULL, quotient->image.num);
}

void ring_quotient_write(certificate_writer *writer, const ring_quotient *quotient,
                         const ratmat *basis, slong before) {
    const slong shape[] = {quotient->dimension, before, ratmat_rows(basis) / quotient->dimension};
    certificate_put_small(writer, "quotient", shape, 3);
    ring_quotient_write_map(writer, quotient);
    certificate_put_rows(writer, "spanning", NULL, basis->num);
}
