/* Rule `framed`: the lattices are ideals I and J of Z[G], of which I is two-sided, and the evidence
 * is about the left ideal m Hom(I, J). */
#include "certify/rules/compare/frames.h"

submodule read_embedding(const comparison *c, slong side, bool by_generators) {
    const setting *s = c->sides[side], *other = c->sides[1 - side];
    REQUIRE(s && is_rational_group_algebra(s) && is_rational_group_algebra(other) &&
                s->m == other->m,
            "the lattices are not two for Z[G] of one rank");
    if (!by_generators)
        return check_frame_of_lattice(s);
    REQUIRE(has_generators_in_group_ring(s), "a lattice is not given by generators");
    return next_is("integer") ? check_integer(s) : check_frame_of_generators(s);
}

fmpz *index_of(matrix form) {
    fmpz *index = integer(1);
    for (slong j = 0; j < form->rows; j++)
        fmpz_mul(index, index, ENTRY(form, j, j));
    return index;
}

matrix form_of(submodule x) {
    SCOPE;
    matrix rows = nonzero_rows(mat_mod(x.others, x.integer));
    return keep(hermite(x.is_z_span ? rows : multiples(x.ring, rows), x.integer));
}

static void require_two_sided(submodule x, matrix form) {
    for (slong k = 0; k < x.group->generator_count; k++) {
        SCOPE;
        matrix times = right_matrix(x.ring, mat_unit(x.ring->dimension, x.group->generators[k]));
        REQUIRE(mat_is_zero(hermite_residues(mat_mul(x.others, times), form)),
                "the first ideal is not two-sided");
    }
}

/* Returns generators of the left ideal m / I, with m among them. */
static matrix read_inverse(submodule x, matrix form) {
    submodule inverse = {.ring = x.ring, .integer = x.integer};
    inverse.others = read_rows("inverse", x.ring->dimension);
    REQUIRE(mat_is_zero(mat_mod(products(x.ring, x.others, inverse.others), x.integer)),
            "a product with the inverse is no multiple of the integer");
    fmpz *index = index_of(form_of(inverse)), *whole = integer(0);
    fmpz_mul(index, index, index_of(form));
    fmpz_pow_ui(whole, x.integer, (ulong)form->rows);
    REQUIRE(fmpz_equal(index, whole), "the rows do not generate the inverse");
    return mat_stack(inverse.others, mat_scale(x.ring->one, x.integer, integer(1)));
}

void check_framed(comparison *c) {
    require_version(3);
    matrix record = read_row("framed", 3);
    slong source = take_between(record, 0, 0, 1);
    reason claimed = read_reason();
    REQUIRE(c->sides[0] && c->sides[0]->m == c->sides[0]->n,
            "a lattice is not one for Z[G] of rank |G|");
    submodule ideals[2];
    for (slong side = 0; side < 2; side++)
        ideals[side] = read_embedding(c, side, take_between(record, 1 + side, 0, 1));
    submodule from = ideals[source], to = ideals[1 - source];
    matrix form = form_of(from);
    require_two_sided(from, form);
    matrix inverse = read_inverse(from, form);
    matrix members = mat_stack(to.others, mat_scale(to.ring->one, to.integer, integer(1)));
    fmpz *both = integer(0);
    fmpz_mul(both, from.integer, to.integer);
    submodule maps = {.ring = from.ring, .group = from.group, .integer = both};
    maps.others = products(from.ring, inverse, members);
    check_residue(&(finding){0}, maps, reason_names[claimed]);
    c->closest = claimed;
    c->cases = 1;
}
