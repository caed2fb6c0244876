/* Seeded properties of the comparison, on tuples that are seldom semisimple. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "solver/compare/comparison.h"
#include "solver/compare/straighten.h"
#include "solver/compare/summands.h"
#include "solver/core/lattice.h"

/* Companion matrices on the diagonal, from few polynomials, and a few entries above them. A second
 * letter is a polynomial in the first, plus perhaps one entry. */
static void random_tuple(tuple *result, slong size, slong count, rng *random) {
    static const slong QUADRATICS[][2] = {{5, 0}, {1, 0}, {1, 1}, {-2, 0}, {6, 1}};
    tuple_init(result, size, count);
    ratmat *const a = result->matrices;
    for (slong i = 0; i < size; i++) {
        const slong *const f = QUADRATICS[rng_below(random, 1 + rng_below(random, 5))];
        if (i + 1 == size || rng_below(random, 3) == 0) {
            fmpz_set_si(ratmat_at(a, i, i), rng_within(random, 1));
            continue;
        }
        fmpz_one(ratmat_at(a, i, i + 1));
        fmpz_set_si(ratmat_at(a, i + 1, i), -f[0]);
        fmpz_set_si(ratmat_at(a, i + 1, i + 1), -f[1]);
        i++;
    }
    for (slong i = 0; i + 2 < size; i++)
        if (rng_below(random, 2) == 0)
            fmpz_set_si(ratmat_at(a, i, i + 2 + (slong)rng_below(random, (ulong)(size - i - 2))),
                        rng_within(random, 3));
    for (slong k = 1; k < count; k++) {
        ratmat_mul(a + k, a, a);
        fmpz_add_ui(ratmat_at(a + k, 0, size - 1), ratmat_at(a + k, 0, size - 1),
                    rng_below(random, 2));
    }
}

static void disguise(tuple *result, const tuple *x, rng *random) {
    SCOPED(ratmat, basis);
    ratmat_identity(basis, x->size);
    for (slong step = 0; step < 3 * x->size; step++) {
        const slong i = (slong)rng_below(random, (ulong)x->size);
        const slong j = (slong)rng_below(random, (ulong)x->size);
        if (i != j)
            _fmpz_vec_scalar_addmul_si(ratmat_at(basis, i, 0), ratmat_at(basis, j, 0), x->size,
                                       rng_within(random, 1));
    }
    tuple_restrict(result, x, basis);
}

/* The dual lattice, which is isomorphic over Q for one letter, and often no more. */
static void transpose(tuple *result, const tuple *x) {
    tuple_set(result, x);
    for (slong k = 0; k < x->count; k++)
        ratmat_transpose(result->matrices + k, x->matrices + k);
}

static relation relate(const tuple *x, const tuple *y, ulong seed) {
    SCOPED(context_cache, contexts);
    SCOPED(comparer, tools);
    SCOPED(comparison, found);
    fault error = {0};
    *tools = (comparer){.contexts = contexts, .seed = seed, .random = {seed}};
    if (!compare_lattices(found, x, y, tools, &error))
        fail_msg("seed %lu: %s", seed, error.cause);
    if (found->relation == RELATION_ISOMORPHIC)
        assert_true(map_intertwines(&found->map, x, y) && map_is_unimodular(&found->map));
    return found->relation;
}

static void a_disguised_lattice_is_recognised(void **state) {
    (void)state;
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    for (ulong seed = 0; seed < 120; seed++) {
        rng random = {seed};
        random_tuple(x, 1 + (slong)(seed % 10), 1 + (seed % 3 == 0), &random);
        disguise(y, x, &random);
        disguise(x, x, &random);
        assert_int_equal(relate(x, y, seed), RELATION_ISOMORPHIC);
    }
}

static void the_answer_is_symmetric_and_ignores_the_basis(void **state) {
    (void)state;
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    slong seen[RELATION_ISOMORPHIC + 1] = {0};
    for (ulong seed = 0; seed < 150; seed++) {
        rng random = {seed};
        random_tuple(x, 2 + (slong)(seed % 7), 1 + (seed % 5 == 0), &random);
        transpose(y, x);
        const relation found = relate(x, y, seed);
        disguise(x, x, &random);
        disguise(y, y, &random);
        assert_int_equal(relate(y, x, seed + 1), found);
        seen[found]++;
    }
    assert_true(seen[RELATION_RATIONAL] > 0 && seen[RELATION_LOCAL] > 0);
    assert_true(seen[RELATION_CLASS] > 0 && seen[RELATION_ISOMORPHIC] > 0);
}

/* Copies of Z[sqrt(-5)] and of its ideal (2, 1 + sqrt(-5)), whose class has order 2. */
static void sum_of_ideals(tuple *result, slong copies, slong nonprincipal, rng *random) {
    static const slong ENTRIES[][4] = {{0, 1, -5, 0}, {-1, 2, -3, 1}};
    SCOPED(tuple, ideal);
    tuple_init(result, 0, 1);
    tuple_init(ideal, 2, 1);
    for (slong i = 0; i < copies; i++) {
        for (slong j = 0; j < 4; j++)
            fmpz_set_si(ratmat_at(ideal->matrices, j / 2, j % 2), ENTRIES[i < nonprincipal][j]);
        tuple_sum(result, result, ideal);
    }
    disguise(result, result, random);
}

static void many_summands_are_told_apart_by_the_steinitz_class(void **state) {
    (void)state;
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    for (ulong seed = 0; seed < 8; seed++) {
        rng random = {seed};
        const slong copies = seed < 6 ? 6 : 15, first = (slong)seed % 3, second = (slong)seed / 2;
        sum_of_ideals(x, copies, first, &random);
        sum_of_ideals(y, copies, second, &random);
        assert_true(is_repetitive(x, &random));
        assert_int_equal(relate(x, y, seed),
                         (first - second) % 2 == 0 ? RELATION_ISOMORPHIC : RELATION_CLASS);
    }
}

/* Row (i, j) holds A F - F B for the matrix F with a single 1, at (i, j). */
static void whole_system(ratmat *result, const tuple *x, const tuple *y) {
    SCOPED(ratmat, units);
    SCOPED(ratmat, left);
    SCOPED(ratmat, right);
    ratmat_identity(units, x->size * y->size);
    ratmat_zero(result, x->size * y->size, 0);
    for (slong k = 0; k < x->count; k++) {
        times_list(left, x->matrices + k, units);
        list_times(right, units, y->matrices + k);
        ratmat_sub(left, left, right);
        ratmat_append_columns(result, left);
    }
}

static void hom_is_the_kernel_of_the_whole_system(void **state) {
    (void)state;
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    SCOPED(ratmat, kernel);
    SCOPED(ratmat, weights);
    for (ulong seed = 0; seed < 60; seed++) {
        SCOPED(hom, maps);
        rng random = {seed};
        fault error = {0};
        random_tuple(x, 1 + (slong)(seed % 6), 1 + (slong)(seed % 2), &random);
        random_tuple(y, 1 + (slong)(seed % 7), x->count, &random);
        disguise(y, y, &random);
        assert_true(hom_init(maps, x, y, &random, &error));
        whole_system(kernel, x, y);
        integer_kernel(kernel, kernel);
        assert_int_equal(hom_rank(maps), ratmat_rows(kernel));
        if (hom_rank(maps) > 0)
            assert_true(span_solve(weights, &maps->basis, kernel) &&
                        span_solve(weights, kernel, &maps->basis));
    }
}

/* All its maps would need dozens of primes, and its centre is beyond any class group. */
static void a_matrix_without_structure_gets_a_short_map(void **state) {
    (void)state;
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    SCOPED(context_cache, contexts);
    SCOPED(comparer, tools);
    SCOPED(comparison, found);
    rng random = {1};
    fault error = {0};
    tuple_init(x, 24, 1);
    ratmat_random(x->matrices, 24, 24, 3, &random);
    disguise(y, x, &random);
    tools->contexts = contexts;
    assert_true(compare_lattices(found, x, y, tools, &error));
    assert_int_equal(found->relation, RELATION_ISOMORPHIC);
    assert_in_range(labs(fmpz_mat_max_bits(found->map.num)), 1, 7);
}

/* Whether some combination of the maps is invertible modulo p, by trying all. */
static bool has_unit_modulo(const hom *maps, slong size, ulong p) {
    SCOPED(ratmat, weights);
    SCOPED(ratmat, map);
    SCOPED_FMPZ(determinant);
    ratmat_zero(weights, 1, hom_rank(maps));
    for (ulong code = 1; code < n_pow(p, (ulong)hom_rank(maps)); code++) {
        for (slong i = 0; i < hom_rank(maps); i++)
            fmpz_set_ui(ratmat_at(weights, 0, i), code / n_pow(p, (ulong)i) % p);
        list_combination(map, weights, &maps->basis, size);
        fmpz_mat_det(determinant, map->num);
        if (fmpz_fdiv_ui(determinant, p) != 0)
            return true;
    }
    return false;
}

/* The entries are so small that no other prime can tell the lattices apart. */
static void the_genus_is_that_of_a_search_through_all_maps(void **state) {
    (void)state;
    static const ulong PRIMES[] = {2, 3, 5};
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    slong seen[2] = {0};
    for (ulong seed = 0; seed < 150; seed++) {
        SCOPED(hom, maps);
        rng random = {seed};
        tuple_init(x, 3, 1);
        tuple_init(y, 3, 1);
        for (slong i = 0; i < 3; i++) {
            fmpz_set_si(ratmat_at(x->matrices, i, i), 2 * rng_within(&random, 1) + i % 2);
            fmpz_set(ratmat_at(y->matrices, i, i), ratmat_at(x->matrices, i, i));
            for (slong j = i + 1; j < 3; j++) {
                fmpz_set_si(ratmat_at(x->matrices, i, j), rng_within(&random, 1));
                fmpz_set_si(ratmat_at(y->matrices, i, j), rng_within(&random, 1));
            }
        }
        const relation found = relate(x, y, seed);
        assert_true(hom_init(maps, x, y, &random, &(fault){0}));
        bool in_one_genus = true;
        for (size_t i = 0; i < sizeof PRIMES / sizeof *PRIMES; i++)
            in_one_genus = in_one_genus && has_unit_modulo(maps, 3, PRIMES[i]);
        assert_int_equal(found > RELATION_LOCAL, in_one_genus);
        seen[in_one_genus]++;
    }
    assert_true(seen[0] > 20 && seen[1] > 20);
}

/* The matrix of a root of x^2 + d on the ideal of the form (a, 2b, c), with a c - b^2 = d. */
static void form_tuple(tuple *result, slong a, slong b, slong d) {
    tuple_init(result, 2, 1);
    const slong entries[] = {-b, a, -(d + b * b) / a, b};
    for (slong j = 0; j < 4; j++)
        fmpz_set_si(ratmat_at(result->matrices, j / 2, j % 2), entries[j]);
}

/* Gauss's reduction. Returns a, and sets b. */
static slong reduced_form(slong *b, slong a, slong d) {
    for (;;) {
        *b = (*b % a + a) % a;
        *b -= 2 * *b > a ? a : 0;
        const slong c = (d + *b * *b) / a;
        if (c > a || (c == a && *b >= 0))
            return a;
        a = c;
        *b = -*b;
    }
}

static void two_by_two_matrices_are_similar_as_their_forms_are_equivalent(void **state) {
    (void)state;
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    slong seen[RELATION_ISOMORPHIC + 1] = {0};
    for (ulong seed = 0; seed < 200; seed++) {
        rng random = {seed};
        const slong d = 1 + (slong)rng_below(&random, 120);
        slong a[2], b[2];
        for (slong side = 0; side < 2; side++) {
            do {
                a[side] = 1 + (slong)rng_below(&random, 60);
                b[side] = rng_within(&random, 60);
            } while ((d + b[side] * b[side]) % a[side] != 0);
            form_tuple(side == 0 ? x : y, a[side], b[side], d);
            a[side] = reduced_form(b + side, a[side], d);
        }
        const relation found = relate(x, y, seed);
        assert_int_equal(found == RELATION_ISOMORPHIC, a[0] == a[1] && b[0] == b[1]);
        seen[found]++;
    }
    assert_true(seen[RELATION_LOCAL] > 5 && seen[RELATION_CLASS] > 5);
    assert_true(seen[RELATION_ISOMORPHIC] > 5);
}

static void a_straight_basis_undoes_a_disguise(void **state) {
    (void)state;
    SCOPED(tuple, x);
    SCOPED(tuple, straight);
    SCOPED(ratmat, basis);
    for (ulong seed = 0; seed < 30; seed++) {
        rng random = {seed};
        random_tuple(x, 3 + (slong)(seed % 6), 1, &random);
        const slong bits = tuple_bits(x);
        for (slong round = 0; round < 6; round++)
            disguise(x, x, &random);
        tuple_set(straight, x);
        ratmat_identity(basis, x->size);
        straighten(straight, basis);
        assert_true(map_is_unimodular(basis) && map_intertwines(basis, straight, x));
        assert_true(tuple_bits(straight) <= bits + 2);
    }
}

/* No class group is within reach, so only a short map can decide. Some of these are short only on
 * the given bases. */
static void dense_similar_matrices_are_decided(void **state) {
    (void)state;
    SCOPED(tuple, x);
    SCOPED(tuple, y);
    for (ulong seed = 0; seed < 300; seed++) {
        rng random = {seed};
        tuple_init(x, 8, 1);
        ratmat_random(x->matrices, 8, 8, 5, &random);
        disguise(y, x, &random);
        assert_int_equal(seed % 2 == 0 ? relate(x, y, seed) : relate(y, x, seed),
                         RELATION_ISOMORPHIC);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hom_is_the_kernel_of_the_whole_system),
        cmocka_unit_test(a_disguised_lattice_is_recognised),
        cmocka_unit_test(the_answer_is_symmetric_and_ignores_the_basis),
        cmocka_unit_test(many_summands_are_told_apart_by_the_steinitz_class),
        cmocka_unit_test(the_genus_is_that_of_a_search_through_all_maps),
        cmocka_unit_test(two_by_two_matrices_are_similar_as_their_forms_are_equivalent),
        cmocka_unit_test(a_straight_basis_undoes_a_disguise),
        cmocka_unit_test(dense_similar_matrices_are_decided),
        cmocka_unit_test(a_matrix_without_structure_gets_a_short_map),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
