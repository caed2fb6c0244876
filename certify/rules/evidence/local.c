/* Rule `local`: modulo a right ideal, the lattice has not the size of a free one. */
#include "certify/rules/evidence/evidence.h"

/* I is a right ideal, so I X' is spanned by its products with generators of X' modulo p. */
void check_local(const setting *s, const node *at) {
    const fmpz *p = take_large_prime(read_row("local", 1), 0);
    matrix order = at->order.basis;
    matrix elements = mat_mul(read_rows("element", s->n), s->order.basis);
    REQUIRE(mat_is_integral(coordinates(elements, at->order)), "an element is not in the order");
    matrix spanning = mat_mul(products(&s->ambient, elements, order), at->order.section);
    matrix ideal = echelon_modulo(spanning, p).basis;
    matrix generators = generators_modulo(s, order, at->module, p);
    matrix elements_of_ideal = mat_mul(ideal, order),
           images = mat_scalar(at->module.basis->rows, p);
    for (slong j = 0; j < generators->rows; j++) {
        SCOPE;
        matrix more = orbits(s, elements_of_ideal, mat_row(generators, j));
        images = keep(hermite_with(images, mat_mul(more, at->module.section), p));
    }
    REQUIRE(images->columns - rank_modulo(images, p) != s->d * (order->rows - ideal->rows),
            "the quotient has the dimension that a free lattice gives");
}
