/* Rule `form`: over an imaginary quadratic order, no vector has multiples of index 1. */
#include "certify/rules/evidence/evidence.h"

void check_form(const setting *s) {
    require_version(2);
    read_row("form", 0);
    REQUIRE(s->n == 2 && s->m == 2, "the order and the lattice are not both of rank 2 over Z");
    /* The determinant of two rows u and v is u J v^t. */
    matrix j = mat_stack(mat_unit(2, 1), mat_add(mat_zero(1, 2), -1, mat_unit(2, 0)));
    matrix form = mat_mul(mat_mul(action_of(s, mat_row(s->order.basis, 0)), j),
                          mat_transpose(action_of(s, mat_row(s->order.basis, 1))));
    matrix twice = mat_add(form, 1, mat_transpose(form));
    fmpz *common = integer(0), *determinant = integer(0);
    fmpz_gcd3(common, ENTRY(form, 0, 0), ENTRY(twice, 0, 1), ENTRY(form, 1, 1));
    REQUIRE(fmpz_is_one(common), "the form is not primitive");
    fmpz_mat_det(determinant, twice->num);
    REQUIRE(fmpz_sgn(determinant) > 0, "the form is not definite");
    matrix positive = mat_scale(twice, integer(fmpz_sgn(ENTRY(form, 0, 0))), integer(1));
    REQUIRE(short_vectors(positive, 2, 1)->rows == 0, "some vector has index 1");
}
