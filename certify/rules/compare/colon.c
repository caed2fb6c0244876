/* Rule `colon`: the maps from one ideal to another are not free over the ring of the first. */
#include "certify/rules/compare/colon.h"

/* Reads a basis of the lattice of the a that carry an ideal into `to`. The coordinates of x a are
 * then integers for each generator x, and all integer forms on the lattice are combinations of
 * them.
 */
static matrix read_colon(const char *name, const setting *s, matrix generators, lattice to) {
    matrix basis = read_fractions(name, s->n), forms = mat_zero(0, s->n);
    REQUIRE(basis->rows == s->n, "the rows are not a basis of A");
    for (slong k = 0; k < generators->rows; k++) {
        matrix images = coordinates(products(&s->ambient, mat_row(generators, k), basis), to);
        forms = mat_stack(forms, mat_transpose(images));
    }
    REQUIRE(spans_all(forms), "the rows are not a basis of the maps between the ideals");
    return basis;
}

void check_colon(const setting *s, matrix generators, lattice x, lattice y) {
    SCOPE;
    lattice ends = lattice_of(read_colon("order", s, generators, x));
    matrix maps = read_colon("lattice", s, generators, y);
    finding unused = {0};
    const setting *within = setting_within(s, ends, s->ambient.one);
    check_not_free(&unused, setting_of_ideal(within, coordinates(maps, ends)), "cancellation");
}
