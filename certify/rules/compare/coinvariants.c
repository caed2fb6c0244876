/* Rule `coinvariants`: a pair of numbers that a twist preserves is different for all lattices. */
#include "certify/rules/compare/groups.h"

/* The order of the largest quotient modulo an integer on which the letters act trivially. */
static const fmpz *coinvariant_order(const tuple *x, bool of_dual, const fmpz *modulus) {
    matrix differences = mat_zero(x->count * x->size, x->size);
    for (slong k = 0; k < x->count; k++) {
        SCOPE;
        matrix letter = of_dual ? mat_transpose(x->letters[k]) : x->letters[k];
        mat_put(differences, k * x->size, 0, mat_add(letter, -1, mat_identity(x->size)));
    }
    return mat_index(hermite(differences, modulus));
}

void check_coinvariants(const tuple *lattices, slong count) {
    const fmpz *modulus = ENTRY(read_row("coinvariants", 1), 0, 0);
    REQUIRE(fmpz_sgn(modulus) > 0, "the modulus is not positive");
    matrix orders = mat_zero(count, 2);
    for (slong i = 0; i < count; i++) {
        SCOPE;
        fmpz_set(ENTRY(orders, i, 0), coinvariant_order(lattices + i, false, modulus));
        fmpz_set(ENTRY(orders, i, 1), coinvariant_order(lattices + i, true, modulus));
        for (slong j = 0; j < i; j++)
            REQUIRE(!_fmpz_vec_equal(ENTRY(orders, i, 0), ENTRY(orders, j, 0), 2),
                    "two lattices have coinvariants of the same orders");
    }
}
