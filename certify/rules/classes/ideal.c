/* Rule `ideal`: N and x generate a locally free ideal, and x generates it at the walks' primes. */
#include "certify/rules/classes/classes.h"

ideal whole_order(const setting *s) {
    matrix one = s->ambient.one;
    return (ideal){.span = s->order,
                   .generators = mat_stack(one, one),
                   .local = one,
                   .inverse = one,
                   .modulus = integer(1),
                   .index = integer(1)};
}

bool generates(const setting *s, matrix generators, lattice span) {
    SCOPE;
    return spans_all(coordinates(products(&s->ambient, s->order.basis, generators), span));
}

ideal check_ideal(const survey *all) {
    const setting *s = all->setting;
    const fmpz *modulus = ENTRY(read_row("ideal", 1), 0, 0);
    fmpz *index = integer(0);
    ideal x = {.local = read_fraction("member", s->n), .modulus = modulus, .index = index};
    if (fmpz_is_one(modulus) && mat_equal(x.local, s->ambient.one))
        return whole_order(s);
    x.generators = mat_stack(mat_scale(s->ambient.one, modulus, integer(1)), x.local);
    SCOPE;
    matrix multiples = products(&s->ambient, s->order.basis, x.local);
    matrix inside = coordinates(multiples, s->order);
    REQUIRE(fmpz_sgn(modulus) > 0 && mat_is_integral(inside), "N or x is not in range");
    x.span = lattice_of(keep(mat_mul(hermite(inside, modulus), s->order.basis)));
    x.span.section = keep(x.span.section);
    fmpz_set(index, mat_index(coordinates(multiples, x.span)));
    fmpz *common = integer(0);
    fmpz_gcd(common, index, modulus);
    REQUIRE(!fmpz_is_zero(index) && fmpz_is_one(common), "x does not generate at the primes of N");
    for (slong k = 0; k < all->walk_count; k++)
        REQUIRE(!fmpz_divisible_si(index, all->walks[k].p),
                "x does not generate at a walk's prime");
    x.inverse = keep(inverse_of(&s->ambient, x.local));
    return x;
}
