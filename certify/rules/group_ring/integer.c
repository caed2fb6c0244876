/* Rule `integer`: the statement is about an ideal of Z[G] that holds an integer prime to |G|. */
#include "certify/rules/group_ring/group_ring.h"

bool is_about_group_ring(const setting *s) {
    const problem *claim = s->claim;
    return claim->kind == PROBLEM_GROUP && claim->modulo.rows == 0 && s->field.degree == 1 &&
           claim->order != ORDER_GENERATED;
}

submodule check_integer(const setting *s) {
    require_version(2);
    REQUIRE(is_about_group_ring(s) && s->claim->lattice == LATTICE_IDEAL,
            "the statement is not about an ideal of Z[G]");
    matrix rows = check_expression(&s->in_algebra, &s->claim->vectors);
    slong j = take_between(read_row("integer", 1), 0, 0, rows->rows - 1);
    REQUIRE(mat_is_integral(rows), "the ideal does not lie in Z[G]");
    fmpz *m = integer(0), *common = integer(s->n);
    fmpz_abs(m, ENTRY(rows, j, 0));
    fmpz_gcd(common, common, m);
    REQUIRE(mat_is_zero(mat_block(rows, j, 1, 1, s->n - 1)) && !fmpz_is_zero(m) &&
                fmpz_is_one(common),
            "that generator is not an integer prime to the order of the group");
    return (submodule){&s->ambient, &s->group, m,
                       mat_stack(mat_block(rows, 0, 0, j, s->n),
                                 mat_block(rows, j + 1, 0, rows->rows - j - 1, s->n))};
}
