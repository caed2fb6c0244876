/* Rule `cofactor`: the generator lies in the ideal, and divides each of the ideal's generators. */
#include "certify/rules/evidence/evidence.h"
#include "certify/rules/group_ring/group_ring.h"

void check_cofactor(finding *proved, const setting *s, submodule x) {
    const algebra *ring = &s->ambient;
    proved->generators = NEW_ARRAY(const char *, 1);
    proved->generators[0] = read_text("generator");
    matrix generator = vector_value(s, proved->generators[0]);
    matrix cofactor = read_row("cofactor", s->n);
    matrix m = mat_scale(ring->one, x.integer, integer(1));
    REQUIRE(mat_equal(product(ring, cofactor, generator), m),
            "the cofactor times the generator is not the integer");

    matrix residue = mat_mod(cofactor, x.integer);
    for (slong j = 0; j < x.others->rows; j++) {
        SCOPE;
        REQUIRE(mat_is_zero(mat_mod(product(ring, mat_row(x.others, j), residue), x.integer)),
                "an element of the ideal is no multiple of the generator");
    }

    matrix rest = generator;
    for (slong j = 0; j < x.others->rows; j++) {
        matrix multiplier = read_row("multiplier", s->n);
        rest = mat_add(rest, -1, product(ring, multiplier, mat_row(x.others, j)));
    }
    REQUIRE(mat_is_integral(mat_scale(rest, integer(1), x.integer)),
            "the generator is not shown to lie in the ideal");
    proved->rank = 1;
    proved->stably_free = true;
}
