/* Rule `invariant`: a number that an isomorphism over Q, or at some primes, would preserve. */
#include "certify/rules/compare/compare.h"

static bool have_one_characteristic(matrix a, matrix b) {
    SCOPED_POLY(fmpz_poly, first);
    SCOPED_POLY(fmpz_poly, second);
    fmpz_mat_charpoly(first, a->num);
    fmpz_mat_charpoly(second, b->num);
    return fmpz_poly_equal(first, second);
}

void check_characteristic(const tuple pair[2]) {
    slong k = take_between(read_row("characteristic", 1), 0, 0, pair->count - 1);
    REQUIRE(pair[0].size != pair[1].size ||
                !have_one_characteristic(pair[0].letters[k], pair[1].letters[k]),
            "the characteristic polynomials are equal");
}

/* The ranks for the reason `rational`, and otherwise the indices of the rows modulo an integer. */
static void require_different(matrix a, matrix b, reason claimed) {
    if (claimed == REASON_RATIONAL) {
        REQUIRE(mat_rank(a) != mat_rank(b), "the ranks are equal");
        return;
    }
    const fmpz *modulus = ENTRY(read_row("modulus", 1), 0, 0);
    REQUIRE(fmpz_sgn(modulus) > 0, "the modulus is not positive");
    REQUIRE(!fmpz_equal(mat_index(hermite(a, modulus)), mat_index(hermite(b, modulus))),
            "the indices are equal");
}

static matrix value_at(matrix polynomial, matrix a) {
    matrix value = mat_zero(a->rows, a->rows);
    for (slong j = polynomial->columns - 1; j >= 0; j--)
        value =
            mat_add(mat_mul(a, value), 1, mat_diagonal(mat_block(polynomial, 0, j, 1, 1), a->rows));
    return value;
}

void check_ranks(const tuple pair[2], reason claimed) {
    slong k = take_between(read_row("ranks", 1), 0, 0, pair->count - 1);
    matrix polynomial = read_row("polynomial", ANY_WIDTH);
    REQUIRE(polynomial->columns <= pair->size + 1, "the degree is above the rank");
    require_different(value_at(polynomial, pair[0].letters[k]),
                      value_at(polynomial, pair[1].letters[k]), claimed);
}

void check_pairing(const tuple pair[2], reason claimed) {
    const tuple *own = pair + take_between(read_row("pairing", 1), 0, 0, 1);
    matrix forward = check_hom(pair, pair + 1).members;
    matrix backward = check_hom(pair + 1, pair).members;
    matrix ring = check_hom(own, own).members;
    require_different(traces_of(forward, backward, pair->size), traces_of(ring, ring, pair->size),
                      claimed);
}
