#include "tests/support/metacyclic.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "solver/pari/reduction.h"
#include "solver/structure/maximal_order.h"
#include "solver/structure/splitting.h"

metacyclic_group quaternion_group(slong size) {
    return (metacyclic_group){size / 2, 2, size / 4, size / 2 - 1};
}

/* Element j * cycle + i is a^i b^j. */
static slong group_product(metacyclic_group group, slong x, slong y) {
    const slong j = x / group.cycle + y / group.cycle;
    const slong moved =
        (slong)n_powmod((ulong)group.twist, x / group.cycle, (ulong)group.cycle) * y;
    return j % group.top * group.cycle + (x + moved + j / group.top * group.power) % group.cycle;
}

static void group_algebra(setting *result, finite_group *table, metacyclic_group group) {
    const slong size = group.cycle * group.top;
    const fmpz one = 1;
    SCOPED(ratmat, identity);
    result->group_order = size;
    result->coefficient_degree = 1;
    SCOPED_ARRAY(slong, product, size * size);
    algebra_begin(&result->ambient, size);
    for (slong t = 0; t < size * size; t++) {
        product[t] = group_product(group, t / size, t % size);
        algebra_push(&result->ambient, product[t], &one, 1);
    }
    finite_group_from_table(table, product, size);
    ratmat_zero(identity, 1, size);
    fmpz_one(ratmat_at(identity, 0, 0));
    algebra_finish(&result->ambient, identity);
}

void metacyclic_component_init(metacyclic_component *result, metacyclic_group group, rng *random) {

    fault error = {0};
    SCOPED(ratmat, part);
    group_algebra(&result->algebra, &result->group, group);
    const given_algebra given = {.ring = &result->algebra.ambient,
                                 .group_order = result->algebra.group_order,
                                 .coefficient_degree = 1,
                                 .group = &result->group};
    assert_true(wedderburn_init(&result->components, &given, random, &error));
    for (slong i = result->components.count - 1; result->schur_index <= 1; i--) {
        assert_true(i >= 0);
        result->simple = result->components.components + i;
        assert_true(primitive_idempotent(&result->idempotent, &result->schur_index, result->simple,
                                         random, &error));
    }
    const number_field *const centre = result->simple->centre;
    ratmat_identity(part, result->simple->ring.dimension);
    assert_true(maximal_order(&result->maximal, result->simple, part, random, &error));
    fmpz_set_si(&result->multiple, result->algebra.group_order);
    assert_true(class_group_init(&result->classes, centre, &result->multiple, &error));
    algebra_form(part, &centre->integers, &centre->integers.trace);
    assert_true(ratmat_invert(part, part));
    ratmat_scale_si(&result->modulus, part, result->algebra.group_order, result->simple->degree);
}

void metacyclic_component_clear(metacyclic_component *c) {
    class_group_clear(&c->classes);
    order_clear(&c->maximal);
    wedderburn_clear(&c->components);
    algebra_clear(&c->algebra.ambient);
    finite_group_clear(&c->group);
    ratmat_clear(&c->idempotent);
    ratmat_clear(&c->modulus);
    fmpz_clear(&c->multiple);
}

void metacyclic_component_set_modulus(metacyclic_component *c, slong modulus) {
    fmpz_set_si(&c->multiple, modulus);
    ratmat_identity(&c->modulus, c->simple->centre->degree);
    ratmat_scale_si(&c->modulus, &c->modulus, modulus, 1);
}

void maximal_span(ratmat *result, const metacyclic_component *c, const ratmat *matrix) {
    SCOPED(ratmat, row);
    SCOPED(ratmat, all);
    for (slong i = 0; i < ratmat_rows(matrix); i++) {
        ratmat_row(row, matrix, i);
        algebra_matrix_mul(row, &c->simple->ring, &c->maximal.span.basis, row);
        ratmat_append_rows(all, row);
    }
    ratmat_swap(result, all);
}

static void random_integer(ratmat *result, const metacyclic_component *c, slong bound,
                           rng *random) {
    ratmat_random(result, 1, c->simple->ring.dimension, bound, random);
    lattice_vectors(result, &c->maximal.span, result);
}

/* An element of the maximal order that is a unit at the primes of the modulus. */
static void random_unit(ratmat *result, const metacyclic_component *c, rng *random) {
    SCOPED(ratmat, map);
    SCOPED_FMPZ(common);
    for (slong bound = 8; !fmpz_is_one(common); bound++) {
        random_integer(result, c, bound / 8, random);
        component_norm(map, c->simple, result);
        algebra_right_matrix(map, &c->simple->centre->integers, map);
        fmpz_mat_det(common, map->num);
        if (!fmpz_is_zero(common))
            fmpz_gcd(common, common, &c->multiple);
    }
}

/* diag(x, 1, ..., 1) */
static void corner_matrix(ratmat *result, const algebra *ring, const ratmat *x, slong rank) {
    ratmat_zero(result, rank, rank * ring->dimension);
    for (slong i = 0; i < rank; i++)
        ratmat_put(result, i, i * ring->dimension, i == 0 ? x : &ring->one);
}

/* A unipotent unit of the maximal order: 1 + e x (1 - e), or 1 + (1 - e) x e. */
static void random_unipotent(ratmat *result, const metacyclic_component *c, bool upper,
                             rng *random) {
    const algebra *const ring = &c->simple->ring;
    SCOPED(ratmat, rest);
    ratmat_sub(rest, &ring->one, &c->idempotent);
    random_integer(result, c, 5, random);
    algebra_mul(result, ring, upper ? &c->idempotent : rest, result);
    algebra_mul(result, ring, result, upper ? rest : &c->idempotent);
    lattice_coordinates(rest, &c->maximal.span, result);
    ratmat_scale(result, result, rest->den, NULL);
    ratmat_add(result, result, &ring->one);
}

/* Multiplies on the right by a lower and an upper unipotent matrix over the maximal order. */
static void scramble(ratmat *matrix, const metacyclic_component *c, rng *random) {
    const algebra *const ring = &c->simple->ring;
    const slong rank = ratmat_rows(matrix);
    SCOPED(ratmat, factor);
    SCOPED(ratmat, entry);
    for (slong upper = 0; upper < 2; upper++) {
        random_unipotent(entry, c, upper, random);
        corner_matrix(factor, ring, entry, rank);
        for (slong i = 0; i < rank; i++)
            for (slong j = 0; j < i; j++) {
                random_integer(entry, c, 5, random);
                ratmat_put(factor, upper ? j : i, (upper ? i : j) * ring->dimension, entry);
            }
        algebra_matrix_mul(matrix, ring, matrix, factor);
    }
}

/* x^m / nr(x) has norm 1, and is most often outside the elementary group where D ramifies. */
static void random_norm_one(ratmat *result, const metacyclic_component *c, rng *random) {
    const algebra *const ring = &c->simple->ring;
    SCOPED(ratmat, norm);
    random_unit(result, c, random);
    component_norm(norm, c->simple, result);
    assert_true(algebra_invert(norm, &c->simple->centre->integers, norm));
    ratmat_mul(norm, norm, &c->simple->from_centre);
    algebra_pow(result, ring, result, (ulong)c->simple->degree);
    algebra_mul(result, ring, result, norm);
    lattice_coordinates(result, &c->maximal.span, result);
    ratmat_smod(result, result, &c->multiple);
    lattice_vectors(result, &c->maximal.span, result);
}

void random_lifting_init(random_lifting *result, const metacyclic_component *c, slong rank,
                         rng *random) {
    const algebra *const ring = &c->simple->ring;
    SCOPED(ratmat, basis);
    SCOPED(ratmat, x);
    SCOPED(ratmat, transform);
    random_unit(x, c, random);
    component_norm(&result->norm, c->simple, x);
    corner_matrix(basis, ring, x, rank);
    scramble(basis, c, random);
    maximal_span(x, c, basis);
    reduce_rows(transform, x);
    ratmat_mul(x, transform, x);
    lattice_from_basis(&result->module, x);

    random_norm_one(x, c, random);
    corner_matrix(&result->start, ring, x, rank);
    scramble(&result->start, c, random);
    algebra_matrix_mul(x, ring, &result->start, basis);
    lattice_coordinates(x, &result->module, x);
    ratmat_smod(x, x, &c->multiple);
    lattice_vectors(&result->start, &result->module, x);
    result->task = (lifting_problem){.component = c->simple,
                                     .classes = &c->classes,
                                     .idempotent = &c->idempotent,
                                     .schur_index = c->schur_index,
                                     .maximal = &c->maximal,
                                     .lattice = &result->module,
                                     .modulus = &c->modulus,
                                     .multiple = &c->multiple,
                                     .start = &result->start,
                                     .norm = &result->norm};
}

void random_lifting_clear(random_lifting *l) {
    lattice_clear(&l->module);
    ratmat_clear(&l->start);
    ratmat_clear(&l->norm);
}
