/* Rule `field`: the polynomial is irreducible, and the basis spans a ring. */
#include "certify/rules/setting/setting.h"

#include <flint/fmpz_poly_factor.h>

/* Above the first degree elements multiply as polynomials, unless z has large powers. */
enum { SMALL_TABLE = 100, LARGEST_TABLE = 256 };

fmpz_poly_struct polynomial_view(matrix row) {
    slong length = row->columns;
    return (fmpz_poly_struct){.coeffs = ENTRY(row, 0, 0), .alloc = length, .length = length};
}

static bool is_irreducible(matrix polynomial) {
    fmpz_poly_struct view = polynomial_view(polynomial);
    SCOPED_POLY(fmpz_poly_factor, factors);
    fmpz_poly_factor(factors, &view);
    return factors->num == 1 && factors->exp[0] == 1;
}

/* Multiplication by w_i is a combination of the powers of Z, with row i of the inverse of
 * `z_powers` as its coefficients. This folds that table modulo q into `table`, if q is good. */
static void fold_table(matrix table, fmpz *modulus, matrix times_z, matrix z_powers, ulong q) {
    slong n = times_z->rows;
    SCOPED_NMOD_MAT(z, n, n, q);
    SCOPED_NMOD_MAT(inverse, n, n, q);
    fmpz_mat_get_nmod_mat(z, z_powers->num);
    if (!nmod_mat_inv(inverse, z))
        return;
    SCOPED_NMOD_MAT(z_to_k, n, n, q);
    SCOPED_NMOD_MAT(all_powers, n, n * n, q);
    SCOPED_NMOD_MAT(residues, n, n * n, q);
    fmpz_mat_get_nmod_mat(z, times_z->num);
    nmod_mat_one(z_to_k);
    for (slong k = 0; k < n; k++) {
        for (slong j = 0; j < n; j++)
            _nmod_vec_set(&nmod_mat_entry(all_powers, k, j * n), &nmod_mat_entry(z_to_k, j, 0), n);
        nmod_mat_mul(z_to_k, z_to_k, z);
    }
    nmod_mat_mul(residues, inverse, all_powers);
    if (fmpz_is_one(modulus))
        fmpz_mat_set_nmod_mat(NUMERATOR(table), residues);
    else
        fmpz_mat_CRT_ui(NUMERATOR(table), table->num, modulus, residues, 1);
    fmpz_mul_ui(modulus, modulus, q);
}

/* Modulo the modulus each M_i commutes with Z and sends 1 to w_i. Those congruences are equalities
 * once the modulus is beyond the entries of M_i Z - Z M_i. */
static matrix multiplication_table(matrix times_z, matrix z_powers) {
    slong n = times_z->rows, margin = mat_bits(times_z) + (slong)FLINT_BIT_COUNT(n) + 2;
    /* By Cramer's rule no integer in the table has more bits. */
    slong bound = n * (mat_bits(z_powers) + mat_bits(times_z) + 2 * (slong)FLINT_BIT_COUNT(n));
    matrix table = mat_zero(n, n * n);
    fmpz *modulus = integer(1);
    for (ulong q = (UWORD(1) << 59) - 55;; q = n_nextprime(q, 1)) {
        fold_table(table, modulus, times_z, z_powers, q);
        slong bits = (slong)fmpz_bits(modulus);
        if (mat_bits(table) + margin <= bits)
            return table;
        REQUIRE(bits <= bound + margin, "the basis does not span a ring");
        LIMIT(mat_bits(table) * n * n * n <= WORD(1) << 32,
              "a multiplication table has more than 2^32 bits");
    }
}

/* The elements whose multiplication preserves the span of the basis form a ring, which holds Z[z].
 * Returns z and enough of the w_i to generate all of the span, once each is seen to be in it. */
static matrix ring_generators(const algebra *ring, matrix z) {
    const fmpz *modulus = ring->z_powers.section->den;
    matrix generators = z, known = hermite(ring->z_powers.basis, modulus);
    for (slong i = 0; i < ring->dimension; i++) {
        if (fmpz_is_one(ENTRY(known, i, i)))
            continue;
        SCOPE;
        matrix w = mat_unit(ring->dimension, i), times = left_matrix(ring, w);
        REQUIRE(mat_is_integral(times), "the basis does not span a ring");
        known = keep(hermite_with(known, mat_mul(known, times), modulus));
        generators = keep(mat_stack(generators, w));
    }
    return generators;
}

number_field check_field(void) {
    matrix polynomial = read_row("polynomial", ANY_WIDTH);
    slong n = polynomial->columns - 1;
    REQUIRE(n >= 1 && fmpz_is_one(ENTRY(polynomial, 0, n)), "the polynomial is not monic");
    LIMIT(n <= 1024, "a field has degree above 1024");
    matrix times_z = read_rows("product", n), all_powers = mat_zero(n + 1, n), x = mat_unit(n, 0);
    REQUIRE(times_z->rows == n, "the number of products is not the degree");
    for (slong k = 0; k <= n; k++) {
        LIMIT(mat_bits(x) <= 1 << 22, "a power has numbers of more than 2^22 bits");
        mat_put(all_powers, k, 0, x);
        x = mat_mul(x, times_z);
    }
    REQUIRE(mat_is_zero(mat_mul(polynomial, all_powers)), "z is not a root of the polynomial");
    REQUIRE(is_irreducible(polynomial), "the polynomial is reducible");
    number_field field = {.degree = n, .polynomial = polynomial, .z = mat_row(all_powers, 1)};
    field.z_powers = mat_block(all_powers, 0, 0, n, n);
    if (n <= SMALL_TABLE || (n <= LARGEST_TABLE && mat_bits(field.z_powers) > n)) {
        matrix table = multiplication_table(times_z, field.z_powers);
        field.ring = algebra_of(table, mat_unit(n, 0), NULL, 1);
        field.ring_generators = mat_identity(n);
    } else {
        field.ring = polynomial_algebra(polynomial, field.z_powers);
        field.ring_generators = ring_generators(&field.ring, field.z);
    }
    check_maximal(&field.ring);
    return field;
}
