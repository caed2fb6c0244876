/* Rule `generators`: the classes of the listed ideals are a basis for the invariant factors. */
#include "certify/rules/class_group/centre.h"
#include "certify/rules/exhibit.h"

/* The class of the left ideal that an integer m and an element x generate. */
static matrix read_generator(const class_group *cl) {
    SCOPE;
    const ray_classes *rays = &cl->rays;
    const setting *s = rays->parts->setting;
    REQUIRE(next_is("ideal"), "an invariant factor has no ideal");
    const fmpz *m = ENTRY(read_row("ideal", 1), 0, 0);
    matrix x = read_fraction("member", s->n);
    REQUIRE(fmpz_sgn(m) > 0 && is_prime_to_modulus(rays, m), "m is not prime to the modulus");
    REQUIRE(mat_is_integral(coordinates(x, s->order)), "x is not in the order");
    exhibit_ideal(s, mat_stack(mat_scale(s->ambient.one, m, integer(1)), x), false);
    fmpz *square = integer(0);
    fmpz_mul(square, m, m);
    element_powers powers = powers_of_element(s, x);
    matrix sum = mat_zero(1, cl->group.relations->rows);
    for (slong i = 0; i < rays->parts->component_count; i++) {
        const component *c = rays->parts->components + i;
        const algebra *ring = &c->field.ring;
        matrix norm = mat_mod(norm_from_powers(c, &powers), square);
        matrix integer_m = mat_scale(ring->one, m, integer(1));
        REQUIRE(mat_is_zero(hermite_residues(integer_m, ideal_of(ring, norm, square))),
                "the norm of x does not divide m at the primes of m");
        sum = mat_add(sum, 1, check_multiple(rays, i, mat_stack(integer_m, norm)));
    }
    return keep(sum);
}

matrix check_generators(const class_group *cl) {
    matrix classes = mat_zero(cl->invariants->columns, cl->group.relations->rows);
    for (slong j = 0; j < classes->rows; j++) {
        SCOPE;
        matrix class = read_generator(cl);
        matrix multiple = mat_scale(class, ENTRY(cl->invariants, 0, j), integer(1));
        REQUIRE(mat_is_zero(group_reduce(cl->group, multiple)),
                "an invariant factor does not kill the class of its ideal");
        mat_put(classes, j, 0, class);
    }
    REQUIRE(fmpz_is_one(group_size(group_quotient(cl->group, classes))),
            "the ideals do not generate the class group");
    return classes;
}
