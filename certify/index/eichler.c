#include "certify/index/eichler.h"

#include "certify/rules/setting/setting.h"

/* What the guarded run works on. */
static struct {
    const problem *typed, *stated;
    level_finding found;
} comparing;

/* i^2 or j^2, times the square of its denominator. */
static const fmpz *whole_square(const fmpq_poly_struct *square) {
    fmpz *value = integer(0);
    fmpz_mul(value, square->coeffs, square->den);
    return value;
}

/* Whether the Hilbert symbol of a and b at an odd prime is -1. */
static bool is_ramified(const fmpz *a, const fmpz *b, ulong p) {
    fmpz *prime = integer(0), *u = integer(0), *v = integer(0);
    fmpz_set_ui(prime, p);
    const bool divides_a = fmpz_remove(u, a, prime) % 2 != 0;
    const bool divides_b = fmpz_remove(v, b, prime) % 2 != 0;
    int symbol = divides_a && divides_b && p % 4 == 3 ? -1 : 1;
    symbol *= divides_b ? n_jacobi_unsigned(fmpz_fdiv_ui(u, p), p) : 1;
    symbol *= divides_a ? n_jacobi_unsigned(fmpz_fdiv_ui(v, p), p) : 1;
    return symbol < 0;
}

/* The ramified primes divide `multiple`. With 2 they are an even number of places. */
static ulong algebra_discriminant(const problem *stated, ulong multiple) {
    const fmpz *a = whole_square(stated->squares), *b = whole_square(stated->squares + 1);
    bool is_odd = fmpz_sgn(a) < 0 && fmpz_sgn(b) < 0;
    ulong discriminant = 1;
    n_factor_t primes;
    n_factor_init(&primes);
    n_factor(&primes, multiple, 1);
    for (int k = 0; k < primes.num; k++)
        if (primes.p[k] != 2 && is_ramified(a, b, primes.p[k])) {
            discriminant *= primes.p[k];
            is_odd = !is_odd;
        }
    return is_odd ? 2 * discriminant : discriminant;
}

/* On the basis 1, i, j, k, where the bits of an index say whether it holds i and j. */
static algebra quaternions(const problem *stated) {
    const algebra rationals = algebra_of(mat_identity(1), mat_identity(1), NULL, 1);
    matrix a = polynomial_row(stated->squares, 1), b = polynomial_row(stated->squares + 1, 1);
    const matrix common[4] = {rationals.one, a, b, mat_mul(a, b)};
    matrix table = mat_zero(4, 16);
    for (slong p = 0; p < 4; p++)
        for (slong q = 0; q < 4; q++)
            mat_put(table, p, 4 * q + (p ^ q),
                    mat_scale(common[p & q], integer(p >= 2 && q % 2 == 1 ? -1 : 1), integer(1)));
    return algebra_of(table, mat_unit(4, 0), NULL, 1);
}

/* The trace on the algebra is twice the reduced one, so its form has determinant 16 d^2. */
static void find_level(run *current) {
    (void)current;
    const algebra ring = quaternions(comparing.stated);
    const symbols letters = {.ring = &ring, .generators = mat_block(mat_identity(4), 1, 0, 3, 4)};
    matrix basis = check_expression(&letters, &comparing.stated->order_elements);
    REQUIRE(basis->rows == 4 && mat_rank(basis) == 4, "the elements are no basis");
    const lattice order = lattice_of(basis);
    REQUIRE(mat_is_integral(table_on(&ring, order)) &&
                mat_is_integral(coordinates(ring.one, order)),
            "the elements span no ring");
    fmpz *discriminant = integer(0), *expected = integer(1);
    fmpz_sqrt(discriminant, mat_index(mat_mul(trace_pairing(&ring, basis), mat_transpose(basis))));
    fmpz_divexact_ui(discriminant, discriminant, 4);
    REQUIRE(fmpz_bits(discriminant) < FLINT_BITS, "the discriminant is too large to factor");
    if (comparing.typed->level.rows > 0) {
        matrix generators = check_expression(&letters, &comparing.typed->level);
        fmpz_mat_content(expected, generators->num);
    }
    fmpz_mul_ui(expected, expected,
                algebra_discriminant(comparing.stated, fmpz_get_ui(discriminant)));
    comparing.found = fmpz_equal(expected, discriminant) ? LEVEL_AGREES : LEVEL_DIFFERS;
}

level_finding compare_level(const problem *typed, const problem *stated) {
    if (stated->kind != PROBLEM_QUATERNION || fmpq_poly_degree(&stated->coefficients) != 1)
        return LEVEL_UNKNOWN;
    comparing.typed = typed;
    comparing.stated = stated;
    comparing.found = LEVEL_UNKNOWN;
    run_guarded(&(run){0}, find_level);
    return comparing.found;
}
