/* The checker's linear algebra and enumeration, against FLINT and brute force. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "certify/arithmetic/sparse.h"
#include "certify/rules/evidence/evidence.h"

static uint64_t seed = 1;

static slong below(slong bound) {
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (slong)((seed >> 33) % (uint64_t)bound);
}

static matrix random_matrix(slong rows, slong columns, slong size) {
    matrix m = mat_zero(rows, columns);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < columns; j++)
            fmpz_set_si(ENTRY(m, i, j), below(2 * size + 1) - size);
    return m;
}

/* Of rank at most `rank`, and far from saturated. */
static matrix random_product(slong rows, slong rank, slong columns) {
    return mat_mul(random_matrix(rows, rank, 4), random_matrix(rank, columns, 4));
}

static matrix flint_hermite(matrix rows) {
    matrix form = mat_zero(rows->rows, rows->columns);
    fmpz_mat_hnf(NUMERATOR(form), rows->num);
    return nonzero_rows(form);
}

static void words_overflow_into_large_integers(run *current) {
    (void)current;
    const slong edges[] = {
        0, 1, -1, WORD(1) << 31, WORD(1) << 32, COEFF_MAX, COEFF_MIN, COEFF_MAX + 1, WORD_MIN};
    for (slong k = 0; k < 9 * 9 * 9; k++) {
        fmpz *sum = integer(edges[k % 9]), *expected = integer(edges[k % 9]);
        const fmpz *v = integer(edges[k / 9 % 9]), *c = integer(edges[k / 81]);
        add_multiple(sum, v, 1, c);
        fmpz_addmul(expected, v, c);
        assert_true(fmpz_equal(sum, expected));
    }
}

static void hermite_agrees_with_flint(run *current) {
    (void)current;
    for (slong trial = 0; trial < 300; trial++) {
        slong n = 1 + below(7);
        fmpz *modulus = integer(1 + below(360));
        fmpz_pow_ui(modulus, modulus, trial % 5 == 0 ? 12 : 1);
        matrix rows = random_product(below(10), 1 + below(n), n), form = hermite(rows, modulus);
        matrix moduli = mat_scale(mat_identity(n), modulus, integer(1));
        assert_true(mat_equal(form, flint_hermite(mat_stack(rows, moduli))));
        matrix v = random_matrix(3, n, 1000);
        matrix multiple = mat_mul(hermite_quotients(v, form), form);
        assert_true(mat_equal(v, mat_add(multiple, 1, hermite_residues(v, form))));
    }
}

static void a_hermite_form_grows_as_it_would_be_made(run *current) {
    (void)current;
    for (slong trial = 0; trial < 300; trial++) {
        SCOPE;
        slong n = 1 + below(14);
        fmpz *modulus = integer(trial % 3 == 0 ? 2 + trial % 2 : 1 + below(360));
        fmpz_pow_ui(modulus, modulus, trial % 7 == 0 ? 12 : 1);
        matrix first = random_product(below(14), 1 + below(n), n);
        matrix second = random_product(below(14), 1 + below(n), n);
        assert_true(mat_equal(hermite_with(hermite(first, modulus), second, modulus),
                              hermite(mat_stack(first, second), modulus)));
        matrix product = mat_mul(first, mat_transpose(second));
        assert_true(mat_equal(mat_mul_mod(first, mat_transpose(second), modulus),
                              mat_mod(product, modulus)));
    }
}

static void kernels_and_spans_at_a_prime_are_in_echelon_form(run *current) {
    (void)current;
    for (slong trial = 0; trial < 200; trial++) {
        SCOPE;
        const fmpz *p = integer(2 + trial % 2);
        matrix m = random_product(1 + below(9), 1 + below(5), 1 + below(9));
        matrix kernel = kernel_modulo(m, p);
        lattice rows = echelon_modulo(m, p);
        assert_int_equal(kernel->rows + rows.basis->rows, m->rows);
        assert_true(mat_is_zero(mat_mul_mod(kernel, m, p)));
        assert_true(mat_equal(echelon_modulo(kernel, p).basis, kernel));
        assert_true(mat_equal(mat_mul_mod(mat_mul(m, rows.section), rows.basis, p), mat_mod(m, p)));
    }
}

/* A permutation with a few more entries. */
static matrix random_sparse(slong n, slong more) {
    matrix m = mat_zero(n, n);
    const slong shift = below(n);
    for (slong i = 0; i < n; i++)
        fmpz_set_si(ENTRY(m, i, (i * 7 + shift) % n), below(12) == 0 ? -2 : 1);
    for (slong k = 0; k < more; k++)
        fmpz_set_si(ENTRY(m, below(n), below(n)), below(5) - 2);
    return m;
}

static void sparse_elimination_agrees_with_flint(run *current) {
    (void)current;
    slong eliminated = 0, singular = 0;
    for (slong trial = 0; trial < 60; trial++) {
        SCOPE;
        matrix m = random_sparse(64, 12 * trial);
        fmpz *determinant = integer(0);
        fmpz_mat_det(determinant, m->num);
        assert_int_equal(fmpz_cmpabs(mat_index(m), determinant), 0);
        m = mat_scale(m, integer(1), integer(1 + trial % 3));
        eliminated += sparse_inverse(m) != NULL;
        singular += fmpz_is_zero(determinant);
        if (fmpz_is_zero(determinant))
            assert_null(mat_inverse(m));
        else
            assert_true(mat_is_identity(mat_mul(m, mat_inverse(m))));
    }
    assert_in_range(eliminated, 5, 55);
    assert_int_not_equal(singular, 0);
}

/* In a dihedral group, on both sides, and with entries on both sides of a word. */
static void products_in_a_group_ring_agree_with_its_matrices(run *current) {
    (void)current;
    enum { CORNERS = 20 };
    slong permutations[2 * CORNERS];
    for (slong i = 0; i < CORNERS; i++) {
        permutations[i] = (i + 1) % CORNERS;
        permutations[CORNERS + i] = (CORNERS - i) % CORNERS;
    }
    finite_group group = group_of(permutations, 2, CORNERS);
    algebra ring = algebra_of(mat_identity(1), mat_identity(1), group.table, group.order);
    for (slong trial = 0; trial < 150; trial++) {
        SCOPE;
        matrix factors[2];
        ring.opposite = trial % 2 == 0;
        for (slong k = 0; k < 2; k++) {
            fmpz *size = integer(1);
            fmpz_mul_2exp(size, size, (ulong)below(1 + trial));
            factors[k] = mat_scale(random_matrix(1, group.order, 3), size, integer(1 + below(3)));
            factors[k] = mat_add(factors[k], 1, random_matrix(1, group.order, 99));
        }
        assert_true(mat_equal(product(&ring, factors[0], factors[1]),
                              mat_mul(factors[1], left_matrix(&ring, factors[0]))));
    }
}

static void span_agrees_with_flint(run *current) {
    (void)current;
    for (slong trial = 0; trial < 300; trial++) {
        slong n = 1 + below(6);
        matrix rows = random_product(1 + below(30), 1 + below(n + 3), n),
               form = flint_hermite(rows);
        assert_int_equal(mat_rank(rows), form->rows);
        assert_true(mat_equal(flint_hermite(span(rows)), form));
        assert_int_equal(spans_all(rows), form->rows == n && fmpz_mat_is_one(form->num));
    }
}

static void rank_survives_a_bad_prime(run *current) {
    (void)current;
    matrix m = mat_identity(3);
    fmpz_set_si(ENTRY(m, 1, 1), (1 << 29) - 3);
    assert_int_equal(mat_rank(m), 3);
    assert_int_equal(mat_rank(mat_stack(mat_block(m, 0, 0, 2, 3), mat_row(m, 1))), 2);
    /* The last rows, which are tried first, are singular modulo that prime. */
    matrix tall = mat_stack(m, mat_stack(m, m));
    assert_false(spans_all(tall));
    assert_true(spans_all(mat_stack(mat_identity(3), tall)));
}

static void kernel_is_saturated_and_has_coordinates(run *current) {
    (void)current;
    for (slong trial = 0; trial < 200; trial++) {
        slong n = 2 + below(7);
        matrix images = random_product(n, 1 + below(n - 1), 1 + below(8));
        lattice kernel = lattice_kernel(lattice_of(mat_identity(n)), images);
        assert_int_equal(kernel.basis->rows, n - fmpz_mat_rank(images->num));
        assert_true(mat_is_zero(mat_mul(kernel.basis, images)));
        assert_true(spans_all(mat_transpose(kernel.basis)));
        matrix x = random_matrix(2, kernel.basis->rows, 9), v = random_matrix(1, n, 9);
        assert_true(mat_equal(coordinates(mat_mul(x, kernel.basis), kernel), x));
        assert_int_equal(coordinates(v, kernel) != NULL, mat_is_zero(mat_mul(v, images)));
    }
}

static bool is_short(matrix x, matrix form, slong bound) {
    return fmpz_cmp_si(ENTRY(mat_mul(mat_mul(x, form), mat_transpose(x)), 0, 0), bound) <= 0;
}

/* The form is at least the standard one, so a bound of 16 keeps coordinates within 4. */
static slong count_in_box(matrix form, slong bound) {
    slong count = 0;
    for (ulong code = 0; code < n_pow(9, (ulong)form->rows); code++) {
        SCOPE;
        matrix x = mat_zero(1, form->rows);
        for (ulong j = 0, rest = code; j < (ulong)form->rows; j++, rest /= 9)
            fmpz_set_si(ENTRY(x, 0, j), (slong)(rest % 9) - 4);
        count += is_short(x, form, bound);
    }
    return count;
}

static void short_vectors_agree_with_brute_force(run *current) {
    (void)current;
    for (slong trial = 0; trial < 40; trial++) {
        slong n = 1 + below(4), bound = 1 + below(16);
        matrix root = random_matrix(n, n, 1), skew = mat_identity(n);
        matrix form = mat_add(mat_identity(n), 1, mat_mul(root, mat_transpose(root)));
        for (slong j = 1; j < n; j++)
            fmpz_set_si(ENTRY(skew, j, below(j)), below(1 << 30));
        matrix skewed = mat_mul(mat_mul(skew, form), mat_transpose(skew));
        matrix found = short_vectors(skewed, bound, 10000);
        assert_int_equal(2 * found->rows + 1, count_in_box(form, bound));
        for (slong i = 0; i < found->rows; i++)
            assert_true(is_short(mat_row(found, i), skewed, bound));
    }
}

/* Every vector lies on the boundary, where rounding inwards would lose it. */
static void finds_the_roots_of_a_large_root_lattice(run *current) {
    (void)current;
    slong n = 60;
    matrix form = mat_scale(mat_identity(n), integer(2), integer(1));
    for (slong i = 1; i < n; i++) {
        fmpz_set_si(ENTRY(form, i, i - 1), -1);
        fmpz_set_si(ENTRY(form, i - 1, i), -1);
    }
    assert_int_equal(short_vectors(form, 2, 10000)->rows, n * (n + 1) / 2);
    assert_int_equal(short_vectors(form, 2, 7)->rows, 7);
    matrix skew = mat_identity(n);
    for (slong j = 1; j < n; j++)
        fmpz_set_si(ENTRY(skew, j, below(j)), below(1 << 10));
    form = mat_mul(mat_mul(skew, form), mat_transpose(skew));
    assert_int_equal(short_vectors(form, 2, 10000)->rows, n * (n + 1) / 2);
}

static void logarithms_invert_powers(run *current) {
    (void)current;
    algebra integers = algebra_of(mat_identity(1), mat_identity(1), NULL, 1);
    slong p = 1000003, order = (p - 1) / 2; /* 2 is a primitive root */
    matrix ideal = mat_scale(integers.one, integer(p), integer(1));
    matrix two = mat_add(integers.one, 1, integers.one), four = product(&integers, two, two);
    cyclic_group squares = cyclic_group_of(&integers, ideal, four, order);
    for (slong trial = 0; trial < 20; trial++) {
        slong k = trial < 2 ? trial * (order - 1) : below(order);
        assert_int_equal(logarithm(&squares, power(&integers, four, integer(k), ideal)) % order, k);
    }
    assert_int_equal(logarithm(&squares, two), -1);
}

static void kernels_modulo_large_primes_agree_with_ranks_over_q(run *current) {
    (void)current;
    fmpz *p = integer(0);
    fmpz_setbit(p, 89);
    fmpz_sub_ui(p, p, 1); /* a prime beyond every minor of the small matrix */
    for (slong trial = 0; trial < 100; trial++) {
        slong rows = 1 + below(6), columns = 1 + below(6);
        matrix small = random_product(rows, 1 + below(4), columns);
        matrix m = mat_add(small, 1, mat_scale(random_matrix(rows, columns, 9), p, integer(1)));
        matrix kernel = kernel_modulo(m, p);
        assert_int_equal(rank_modulo(m, p), fmpz_mat_rank(small->num));
        assert_int_equal(rank_modulo(kernel, p), rows - fmpz_mat_rank(small->num));
        assert_true(mat_is_zero(mat_mod(mat_mul(kernel, m), p)));
    }
}

/* Q[z]/(z^n - 1), on a random basis, is the group algebra of a cyclic group. */
static void polynomials_multiply_as_a_cyclic_group_does(run *current) {
    (void)current;
    for (slong n = 2; n < 9; n++) {
        slong *table = NEW(slong, n * n);
        for (slong k = 0; k < n * n; k++)
            table[k] = (k / n + k % n) % n;
        matrix change = mat_add(random_matrix(n, n, 3), 30, mat_identity(n));
        algebra group = algebra_of(mat_identity(1), mat_identity(1), table, n);
        algebra ring =
            polynomial_algebra(mat_add(mat_unit(n + 1, n), -1, mat_unit(n + 1, 0)), change);
        matrix a = mat_scale(random_matrix(3, n, 50), integer(1), integer(6));
        for (slong count = 1; count < 6; count += 2) {
            matrix b = random_matrix(count, n, 50), expected = products(&group, a, b);
            matrix found = products(&ring, mat_mul(a, change), mat_mul(b, change));
            assert_true(mat_equal(found, mat_mul(expected, change)));
            matrix last =
                product(&ring, mat_mul(mat_row(a, 2), change), mat_mul(mat_row(b, 0), change));
            assert_true(mat_equal(last, mat_row(found, 2 * count)));
        }
        matrix traces = trace_pairing(&ring, mat_mul(a, change));
        assert_true(mat_equal(mat_mul(traces, mat_transpose(change)), trace_pairing(&group, a)));
    }
}

typedef struct {
    void (*body)(run *);
} pooled_test;

static void in_pool(void **state) {
    run current = {0};
    assert_true(run_guarded(&current, ((const pooled_test *)*state)->body));
}

#define POOLED(name)                                                                               \
    {                                                                                              \
#name, in_pool, NULL, NULL, &(pooled_test) {                                               \
            name                                                                                   \
        }                                                                                          \
    }

int main(void) {
    const struct CMUnitTest tests[] = {
        POOLED(words_overflow_into_large_integers),
        POOLED(hermite_agrees_with_flint),
        POOLED(a_hermite_form_grows_as_it_would_be_made),
        POOLED(kernels_and_spans_at_a_prime_are_in_echelon_form),
        POOLED(sparse_elimination_agrees_with_flint),
        POOLED(products_in_a_group_ring_agree_with_its_matrices),
        POOLED(span_agrees_with_flint),
        POOLED(rank_survives_a_bad_prime),
        POOLED(kernel_is_saturated_and_has_coordinates),
        POOLED(short_vectors_agree_with_brute_force),
        POOLED(finds_the_roots_of_a_large_root_lattice),
        POOLED(logarithms_invert_powers),
        POOLED(kernels_modulo_large_primes_agree_with_ranks_over_q),
        POOLED(polynomials_multiply_as_a_cyclic_group_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
