/* Rule `integer`: the statement is about an ideal of Z[G] that holds an integer prime to |G|. */
#include "certify/rules/group_ring/group_ring.h"

bool is_rational_group_algebra(const setting *s) {
    const algebra *ring = &s->ambient;
    return s->n > 1 && ring->order == s->n && s->group.order == s->n &&
           mat_is_identity(ring->table);
}

bool is_about_group_ring(const setting *s) {
    const problem *claim = s->claim;
    return claim->kind == PROBLEM_GROUP && claim->modulo.rows == 0 && s->field.degree == 1 &&
           (claim->order == ORDER_GROUP_RING || claim->order == ORDER_ASSOCIATED);
}

bool has_generators_in_group_ring(const setting *s) {
    return is_about_group_ring(s) &&
           (s->claim->lattice == LATTICE_IDEAL || s->claim->lattice == LATTICE_MODULE);
}

bool is_prime_to_order(const fmpz *m, const setting *s) {
    fmpz *common = integer(s->n);
    fmpz_gcd(common, common, m);
    return fmpz_is_one(common);
}

submodule check_integer(const setting *s) {
    require_version(2);
    REQUIRE(is_about_group_ring(s) && s->claim->lattice == LATTICE_IDEAL,
            "the statement is not about an ideal of Z[G]");
    matrix rows = check_expression(&s->in_algebra, &s->claim->vectors);
    slong j = take_between(read_row("integer", 1), 0, 0, rows->rows - 1);
    REQUIRE(mat_is_integral(rows), "the ideal does not lie in Z[G]");

    fmpz *m = integer(0);
    fmpz_abs(m, ENTRY(rows, j, 0));
    bool is_integer = mat_is_zero(mat_block(rows, j, 1, 1, s->n - 1));
    REQUIRE(is_integer && !fmpz_is_zero(m) && is_prime_to_order(m, s),
            "that generator is not an integer prime to the order of the group");

    matrix earlier = mat_block(rows, 0, 0, j, s->n);
    matrix later = mat_block(rows, j + 1, 0, rows->rows - j - 1, s->n);
    return (submodule){
        .ring = &s->ambient, .group = &s->group, .integer = m, .others = mat_stack(earlier, later)};
}
