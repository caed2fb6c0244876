#include "solver/lattices/walked.h"

#include "solver/classes/class_list.h"
#include "solver/core/caps.h"
#include "solver/core/progress.h"

/* End(Y) on a reduced basis, and its ideal classes. */
typedef struct {
    ratmat basis; /* rows of C */
    algebra ring;
    order_context *context;
    class_list ideals;
} walked_genus;

static void walked_genus_clear(walked_genus *genus) {
    class_list_clear(&genus->ideals);
    order_context_free(genus->context);
    algebra_clear(&genus->ring);
    ratmat_clear(&genus->basis);
}

static void find_ring(walked_genus *genus, const space *v, const target *y) {
    SCOPED(map_lattice, endomorphisms);
    map_lattice_init(endomorphisms, &y->lattice, y);
    ratmat_transpose(&genus->basis, &endomorphisms->elements);
    space_subring(&genus->ring, &genus->basis, v);
}

/* Y I, for an ideal I that holds its modulus. */
static void add_product(census *found, const space *v, const walked_genus *genus,
                        const sublattice *y, const left_ideal *ideal, slong g) {
    SCOPED(ratmat, rows);
    SCOPED(sublattice, product);
    SCOPED_FMPZ(modulus);
    ratmat_mul(rows, &ideal->span.basis, &genus->basis);
    ratmat_mul(rows, rows, &v->maps.basis);
    times_list(rows, &y->basis, rows);
    ratmat_reshape(rows, rows, v->size);
    fmpz_mul(modulus, y->inverse.den, ideal->modulus);
    sublattice_from_rows(product, rows, modulus);
    census_add(found, product, g, 0);
}

static bool walk_genus(census *found, const genera *all, slong g, const census_settings *settings,
                       fault *error) {
    const space *const v = all->space;
    SCOPED(sublattice, first);
    SCOPED(target, y);
    SCOPED(walked_genus, genus);
    genus_lattice(first, all, g);
    target_init(y, v, first);
    find_ring(genus, v, y);
    const given_algebra given = space_algebra(v, &genus->ring);
    genus->context = order_context_new(&given, NULL, settings->seed);
    class_list *const list = &genus->ideals;
    const survey_settings how = {settings->seed, settings->processes, settings->unconditional};
    if (!class_list_init(list, genus->context, false, &how, error))
        return false;
    if (!list->complete_under_grh)
        return fault_set(error, FAULT_UNDECIDED, 0,
                         "the classes of genus %ld are not proved complete: %.300s", g + 1,
                         list->shortfall.cause);
    found->under_grh |= !list->complete;
    fmpz_set_si(ratmat_at(&found->genus_sizes, g, 0), list->tally.found);
    fmpz_add_si(found->count, found->count, list->tally.found);
    if (settings->lists && !census_admits(v, found->count, error))
        return false;
    certificate_put_rows(&found->records, "ring", genus->basis.den, genus->basis.num);
    class_list_write(&found->records, list);
    for (slong t = 0; t < list->fibre_count && settings->lists; t++)
        for (slong j = 0; j < list->fibres[t].count; j++)
            add_product(found, v, genus, &y->lattice, &list->fibres[t].classes[j]->ideal, g);
    return true;
}

bool census_by_walks(census *result, const genera *all, const census_settings *settings,
                     fault *error) {
    if (fmpz_cmp_si(all->count, CAP_WALKED_GENERA) > 0)
        return fault_limit(error, 0, "the number of genera with a definite component",
                           CAP_WALKED_GENERA);
    const slong count = fmpz_get_si(all->count);
    ratmat_zero(&result->genus_sizes, count, 1);
    for (slong g = 0; g < count; g++) {
        if (!walk_genus(result, all, g, settings, error))
            return false;
        progress_phase("classes in each genus");
        progress_steps(g + 1, count);
    }
    return true;
}
