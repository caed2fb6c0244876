/* Rule `refuted`: the evidence that a lattice is not free is about this ideal. */
#include "certify/rules/classes/classes.h"
#include "certify/rules/group_ring/group_ring.h"

const setting *read_ideal_basis(const setting *s, matrix generators) {
    const setting *on_ideal = setting_of_ideal(s, read_fractions("lattice", s->n));
    REQUIRE(generates(s, generators, on_ideal->module), "the rows are not a basis of the ideal");
    return on_ideal;
}

void check_refuted(const setting *s, matrix generators, const char *verdict) {
    SCOPE;
    finding unused = {0};
    if (next_is("quotient")) {
        REQUIRE(is_about_group_ring(s) && s->claim->order == ORDER_GROUP_RING,
                "a quotient is given, but the order is not Z[G]");
        submodule x = {.ring = &s->ambient,
                       .group = &s->group,
                       .integer = ENTRY(generators, 0, 0),
                       .others = mat_row(generators, 1)};
        check_residue(&unused, x, verdict);
        return;
    }
    check_not_free(&unused, read_ideal_basis(s, generators), verdict);
}
