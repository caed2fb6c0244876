/* Rule `walked`: the classes in the genus of Y, from a complete list of the ideals of End(Y). */
#include "certify/rules/classes/classes.h"
#include "certify/rules/lattices/lattices.h"

enum { MOST_GENERA = 1 << 20 };

/* Rows that span Y I. */
static matrix times_ideal(const space *v, const sublattice *y, matrix ideal_in_c) {
    matrix rows = mat_zero(ideal_in_c->rows * v->size, v->size);
    for (slong k = 0; k < ideal_in_c->rows; k++)
        mat_put(rows, k * v->size, 0,
                mat_mul(y->basis, matrix_of(v, mat_row(ideal_in_c, k), v->members)));
    return rows;
}

static void check_genus(census *found, const genera *all, slong g) {
    const space *v = all->space;
    sublattice y = target_of(v, genus_lattice(all, g));
    matrix basis;
    const setting *ring = read_subring_of(&basis, v, "ring");
    REQUIRE(spans_all(mat_solve(basis, maps_between(&y, &y).elements)),
            "the rows are not a basis of the endomorphisms");
    ideal_list list = check_list(ring, false);
    REQUIRE(list.complete_under_grh, "a list of ideals is not proved complete");
    found->under_grh |= !list.complete;
    fmpz_add_ui(found->count, found->count, (ulong)list.count);
    for (slong c = 0; c < list.count && found->listed > 0; c++) {
        SCOPE;
        require_listed(found, g, times_ideal(v, &y, mat_mul(list.ideals[c].span.basis, basis)));
    }
}

void check_walked(census *found, const genera *all) {
    LIMIT(fmpz_cmp_si(all->count, MOST_GENERA) <= 0, "more than 2^20 genera are walked");
    for (slong g = 0; g < fmpz_get_si(all->count); g++) {
        SCOPE;
        check_genus(found, all, g);
    }
}
