/* Finite matrix groups, their automorphisms and their conjugacy, each against brute force. The
 * groups are random ones of signed permutations, on random lattices. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "solver/compare/conjugacy.h"
#include "solver/compare/normaliser.h"
#include "solver/core/lattice.h"
#include "solver/core/thresholds.h"
#include "solver/front/finite_matrices.h"

enum { MOST = 400, SMALL = 32 };

static void random_signed_permutations(tuple *result, slong size, slong count, rng *random) {
    tuple_init(result, size, count);
    for (ratmat *a = result->matrices; a < result->matrices + count; a++) {
        const bool is_diagonal = rng_below(random, 2) == 0;
        for (slong i = 0; i < size; i++) {
            fmpz_set_si(ratmat_at(a, i, i), rng_below(random, 2) == 0 ? 1 : -1);
            const slong j = is_diagonal ? i : (slong)rng_below(random, (ulong)i + 1);
            if (j != i)
                _fmpz_vec_swap(ratmat_at(a, i, 0), ratmat_at(a, j, 0), size);
        }
    }
}

/* All elements, one to a row, by comparing each product with every earlier one. */
static void list_by_products(ratmat *all, const tuple *x) {
    SCOPED(ratmat, product);
    ratmat_identity(all, x->size);
    ratmat_reshape(all, all, x->size * x->size);
    for (slong g = 0; g < ratmat_rows(all); g++)
        for (slong k = 0; k < x->count; k++) {
            ratmat_row(product, all, g);
            list_times(product, product, x->matrices + k);
            slong h = 0;
            while (
                h < ratmat_rows(all) &&
                !_fmpz_vec_equal(ratmat_at(all, h, 0), ratmat_at(product, 0, 0), x->size * x->size))
                h++;
            if (h == ratmat_rows(all))
                ratmat_append_rows(all, product);
        }
}

/* The same group on the span of 4 Z^n and the orbit of a random vector. */
static void random_sublattice(tuple *result, const tuple *x, rng *random) {
    SCOPED(ratmat, all);
    SCOPED(ratmat, vector);
    const fmpz modulus = 4;
    list_by_products(all, x);
    ratmat_random(vector, 1, x->size, 2, random);
    times_list(all, vector, all);
    hermite_modulo(all, all, &modulus);
    tuple_restrict(result, x, all);
}

static void the_list_is_that_of_all_products(void **state) {
    (void)state;
    SCOPED(tuple, x);
    SCOPED(ratmat, all);
    SCOPED(ratmat, a);
    SCOPED(ratmat, b);
    for (ulong seed = 0; seed < 40; seed++) {
        SCOPED(matrix_group, group);
        rng random = {seed};
        random_signed_permutations(x, 1 + (slong)(seed % 4), 1 + (slong)(seed % 3), &random);
        random_sublattice(x, x, &random);
        list_by_products(all, x);
        assert_true(matrix_group_init(group, x, MOST, 0, &(fault){0}));
        assert_int_equal(group->order, ratmat_rows(all));
        for (slong g = 0; g < group->order; g++) {
            const slong h = (slong)rng_below(&random, (ulong)group->order);
            list_member(a, all, g, x->size);
            assert_int_equal(matrix_group_find(group, a), g);
            list_member(b, all, h, x->size);
            assert_true(ratmat_divide(a, a, b));
            assert_int_equal(matrix_group_find(group, a), matrix_group_divide(group, g, h));
        }
        ratmat_scale_si(a, a, 3, 1);
        assert_int_equal(matrix_group_find(group, a), -1);
    }
}

static void the_invariant_form_tells_finiteness_as_the_list_does(void **state) {
    (void)state;
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    slong finite = 0;
    for (ulong seed = 0; seed < 200; seed++) {
        SCOPED(matrix_group, group);
        rng random = {seed};
        fault listed = {0}, formed = {0};
        /* Two matrices of finite order, on unrelated bases. */
        random_signed_permutations(x, 2 + (slong)(seed % 3), 2, &random);
        random_sublattice(y, x, &random);
        ratmat_set(x->matrices + 1, y->matrices + 1);
        const bool is_finite = matrix_group_init(group, x, 2000, 7, &listed);
        assert_int_equal(matrices_generate_finite_group(x->matrices, 2, 7, &formed), is_finite);
        assert_int_equal(listed.kind, is_finite ? FAULT_NONE : FAULT_INPUT);
        assert_string_equal(listed.cause, formed.cause);
        finite += is_finite;
    }
    assert_in_range(finite, 20, 180);
}

/* Moves to the next list of images, as an odometer does. */
static bool next_images(slong *images, slong count, slong bound) {
    for (slong k = 0; k < count; k++) {
        images[k] = (images[k] + 1) % bound;
        if (images[k] != 0)
            return true;
    }
    return false;
}

/* Equal characters give equal groups of the same order in the sum of the two representations. */
static bool is_rational_isomorphism(const matrix_group *from, const matrix_group *to,
                                    const slong *images) {
    SCOPED(tuple, twisted);
    SCOPED(tuple, sum);
    SCOPED(matrix_group, graph);
    for (slong k = 0; k < from->letters->count; k++)
        if (from->elements[from->generators[k]].trace != to->elements[images[k]].trace)
            return false;
    matrix_group_twist(twisted, to, to->letters, images, from->letters->count);
    tuple_sum(sum, from->letters, twisted);
    bool is_equal =
        from->order == to->order && matrix_group_init(graph, sum, from->order, 0, &(fault){0});
    for (slong g = 0; is_equal && g < from->order; g++)
        is_equal = graph->elements[g].trace == 2 * from->elements[g].trace;
    return is_equal;
}

/* The order of the group that the inner and the listed automorphisms generate. */
static slong generated_order(const normaliser *outer, const matrix_group *group) {
    const slong count = group->letters->count;
    SCOPED(row_set, found);
    SCOPED_ARRAY(fmpz, images, count);
    found->length = count;
    for (slong k = 0; k < count; k++)
        fmpz_set_si(images + k, group->generators[k]);
    row_set_add(found, images);
    for (slong i = 0; i < found->count; i++)
        for (slong a = -count; a < outer->count; a++) {
            for (slong k = 0; k < count; k++) {
                const slong g = fmpz_get_si(row_set_at(found, i) + k);
                const slong c = group->generators[a < 0 ? a + count : 0];
                const slong product =
                    matrix_group_divide(group, c, matrix_group_divide(group, 0, g));
                fmpz_set_si(images + k,
                            a < 0 ? matrix_group_divide(group, product, c) : outer->maps[a][g]);
            }
            row_set_add(found, images);
        }
    return found->count;
}

static void the_normaliser_generates_all_automorphisms_that_preserve_traces(void **state) {
    (void)state;
    SCOPED(tuple, x);
    slong with_outer = 0;
    for (ulong seed = 0; seed < 120; seed++) {
        SCOPED(matrix_group, group);
        SCOPED(normaliser, outer);
        rng random = {seed};
        slong images[3] = {0}, all = 0;
        random_signed_permutations(x, 3 + (slong)(seed % 3), 2 + (slong)(seed % 2), &random);
        if (!matrix_group_init(group, x, SMALL, 0, &(fault){0}))
            continue;
        assert_true(normaliser_init(outer, group, &(fault){0}));
        do
            all += is_rational_isomorphism(group, group, images);
        while (next_images(images, x->count, group->order));
        assert_int_equal(generated_order(outer, group), all);
        with_outer += outer->count > 1;
    }
    assert_true(with_outer > 5);
}

static relation closest_of_all(const matrix_group *from, const matrix_group *to, comparer *tools) {
    SCOPED(tuple, twisted);
    slong images[3] = {0};
    relation closest = RELATION_RATIONAL;
    do {
        SCOPED(comparison, found);
        if (!is_rational_isomorphism(from, to, images))
            continue;
        matrix_group_twist(twisted, to, to->letters, images, from->letters->count);
        assert_true(compare_lattices(found, from->letters, twisted, tools, &(fault){0}));
        closest = FLINT_MAX(closest, found->relation);
    } while (closest != RELATION_ISOMORPHIC &&
             next_images(images, from->letters->count, to->order));
    return closest;
}

static relation conjugacy_with(const tuple lattices[2], slong few_twists, comparer *tools) {
    SCOPED(conjugacy, found);
    const slong before = threshold_set(THRESHOLD_FEW_TWISTS, few_twists);
    assert_true(decide_conjugacy(found, lattices, (const long[]){0, 0}, tools, &(fault){0}));
    threshold_set(THRESHOLD_FEW_TWISTS, before);
    return found->closest.relation;
}

static void conjugacy_is_that_under_the_closest_of_all_isomorphisms(void **state) {
    (void)state;
    SCOPED(tuple_pair, both);
    SCOPED(context_cache, contexts);
    SCOPED(comparer, tools);
    tuple *const x = both->sides, *const y = x + 1;
    slong seen[RELATION_ISOMORPHIC + 1] = {0};
    tools->contexts = contexts;
    for (ulong seed = 0; seed < 120; seed++) {
        SCOPED(matrix_group, first);
        SCOPED(matrix_group, second);
        rng random = {seed};
        random_signed_permutations(x, 3 + (slong)(seed % 2), 2 + (seed % 3 == 0), &random);
        random_sublattice(y, x, &random);
        ratmat_mul(y->matrices, y->matrices, y->matrices + 1);
        ratmat_scale_si(y->matrices, y->matrices, seed % 5 == 0 ? -1 : 1, 1);
        random_sublattice(x, x, &random);
        if (!matrix_group_init(first, x, SMALL, 0, &(fault){0}) ||
            !matrix_group_init(second, y, SMALL, 0, &(fault){0}))
            continue;
        const relation expected = closest_of_all(first, second, tools);
        assert_int_equal(conjugacy_with(x, 0, tools), expected);
        assert_int_equal(conjugacy_with(x, MOST, tools), expected);
        seen[expected]++;
    }
    assert_true(seen[RELATION_RATIONAL] > 2 && seen[RELATION_LOCAL] > 5);
    assert_true(seen[RELATION_ISOMORPHIC] > 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_list_is_that_of_all_products),
        cmocka_unit_test(the_invariant_form_tells_finiteness_as_the_list_does),
        cmocka_unit_test(the_normaliser_generates_all_automorphisms_that_preserve_traces),
        cmocka_unit_test(conjugacy_is_that_under_the_closest_of_all_isomorphisms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
