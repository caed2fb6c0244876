/* Rule `multiple`: an ideal of a centre is an element times a product of primes of S. */
#include "certify/rules/class_group/centre.h"

/* Writes the valuations of the ideal less those of its member x, whose quotient has this norm. */
static void put_valuations(matrix row, const s_units *units, matrix generators, matrix x,
                           fmpz *rest) {
    fmpz *part = integer(0);
    for (const splitting *above = units->base; above < units->base + units->base_count; above++)
        for (slong j = 0; j < above->count && fmpz_divisible(rest, above->p); j++) {
            const prime_ideal *prime = above->ideals + j;
            if (prime->column == NO_COLUMN)
                continue;
            slong excess = valuation(NULL, prime, x) - least_valuation(prime, generators);
            fmpz_set_si(ENTRY(row, 0, prime->column), -excess);
            fmpz_pow_ui(part, prime->norm, (ulong)excess);
            fmpz_divexact(rest, rest, part);
        }
    REQUIRE(fmpz_is_one(rest), "the quotient of a multiple by its ideal has a prime outside S");
}

matrix check_multiple(const ray_classes *rays, slong i, matrix generators) {
    SCOPE;
    const centre_rays *part = rays->centres + i;
    const algebra *ring = &part->home->field.ring;
    matrix x = mat_scale(read_fraction("multiple", ring->dimension), generators->den, integer(1));
    matrix denominator = mat_scale(ring->one, generators->den, integer(1));
    matrix numerators = mat_numerator(generators);
    matrix ideal = ideal_of(ring, numerators, ENTRY(numerators, 0, 0));
    const fmpz *norm = group_size((abelian_group){ideal, NULL});
    REQUIRE(is_prime_to_modulus(rays, norm) && is_prime_to_modulus(rays, generators->den),
            "an ideal is not prime to the modulus");
    REQUIRE(mat_is_integral(x) && !mat_is_zero(x) && mat_is_zero(hermite_residues(x, ideal)),
            "a multiple is not a nonzero member of its ideal");
    fmpz *rest = integer(0);
    fmpz_divexact(rest, absolute_norm(part->home, x), norm);
    matrix row = mat_zero(1, part->width);
    put_valuations(row, part->units, numerators, x, rest);
    if (!mat_equal(x, denominator)) {
        add_local_logs(row, part, x, -1);
        add_local_logs(row, part, denominator, 1);
    }
    return keep(classes_of_columns(rays, part, row));
}
