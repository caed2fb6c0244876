/* The probes give the genus. Within it the class group gives the class, or where there is a
 * definite component the lattice is compared with each listed one. */
#include "solver/lattices/locate.h"

#include "solver/context/decide.h"
#include "solver/core/progress.h"
#include "solver/lattices/probe.h"
#include "solver/lattices/stepped.h"

/* Carries Y into a lattice T of its genus, with an index that no bad prime divides. */
static void move_inside(sublattice *result, const genera *all, const sublattice *y, const target *t,
                        rng *random) {
    const space *const v = all->space;
    SCOPED(ratmat, element);
    SCOPED(ratmat, local);
    SCOPED_FMPZ(modulus);
    ratmat_scale_si(element, &v->commutant.one, all->prime_count == 0, 1);
    fmpz_one(modulus);
    for (slong k = 0; k < all->prime_count; k++) {
        const fmpz *const prime = all->at[k].simples.prime;
        MUST(match_lattices(local, v, y, t, prime, random) == MATCH_ISOMORPHIC);
        ratmat_scale(element, element, prime, NULL);
        ratmat_scale(local, local, modulus, NULL);
        ratmat_add(element, element, local);
        fmpz_mul(modulus, modulus, prime);
    }
    list_combination(local, element, &v->maps.basis, v->size);
    ratmat_mul(local, &y->basis, local);
    sublattice_from_basis(result, local);
}

/* The class in Cl(R) of the left ideal that carries T onto its sublattice Z. Takes over Z. */
static bool class_of_inclusion(ratmat *result, const genus_groups *groups, const sublattice *t,
                               sublattice *z, fault *error) {
    SCOPED(target, inner);
    SCOPED(map_lattice, maps);
    SCOPED(ratmat, basis);
    SCOPED(action, ideal);
    target_init(inner, groups->all->space, z);
    map_lattice_init(maps, t, inner);
    ratmat_transpose(basis, &maps->elements);
    MUST(ratmat_divide(basis, &groups->basis, basis));
    integral_sublattice(basis, basis);
    list_reduce(basis);
    action_on_ideal(ideal, context_algebra(groups->context)->ring, basis);
    return class_of_lattice(result, groups->context, ideal, error);
}

static bool locate_by_group(slong *number, const lattice_list *list, const sublattice *y,
                            rng *random, fault *error) {
    const listed_lattice *const lattices = list->classes.lattices;
    const slong genus = lattices[*number].genus;
    SCOPED(sublattice, moved);
    SCOPED(target, first);
    SCOPED(ratmat, log);
    genus_lattice(moved, &list->genera, genus);
    target_init(first, &list->space, moved);
    move_inside(moved, &list->genera, y, first, random);
    if (!class_of_inclusion(log, &list->groups, &first->lattice, moved, error))
        return false;
    const slong element = genus_element(&list->groups, genus, log);
    while (lattices[*number].element != element)
        ++*number;
    return true;
}

static bool compare_with_listed(comparison *result, const lattice_list *list, slong number,
                                const ratmat *basis, comparer *tools, fault *error) {
    SCOPED(tuple, listed);
    SCOPED(tuple, sought);
    SCOPED(ratmat, reduced);
    ratmat_set(reduced, &list->classes.lattices[number].lattice.basis);
    list_reduce(reduced);
    tuple_restrict(listed, &list->space.acting, reduced);
    tuple_restrict(sought, &list->space.acting, basis);
    if (!compare_lattices(result, listed, sought, tools, error))
        return false;
    if (result->relation == RELATION_ISOMORPHIC) { /* as a matrix on V */
        MUST(ratmat_invert(reduced, reduced));
        ratmat_mul(&result->map, reduced, &result->map);
        ratmat_mul(&result->map, &result->map, basis);
    }
    return true;
}

static bool is_last_of_genus(const census *found, slong i) {
    return i + 1 == found->listed || found->lattices[i + 1].genus != found->lattices[i].genus;
}

bool locate_class(slong *number, const lattice_list *list, const sublattice *y, comparer *tools,
                  fault *error) {
    const census *const found = &list->classes;
    const slong genus = genus_of_lattice(&list->genera, y);
    for (*number = 0; found->lattices[*number].genus != genus;)
        ++*number;
    if (!list->is_walked && !is_last_of_genus(found, *number))
        return locate_by_group(number, list, y, &tools->random, error);
    for (; !is_last_of_genus(found, *number); ++*number) {
        SCOPED(comparison, compared);
        if (!compare_with_listed(compared, list, *number, &y->basis, tools, error))
            return false;
        if (compared->relation == RELATION_ISOMORPHIC)
            break;
    }
    return true;
}

bool locate_with_map(slong *number, ratmat *map, const lattice_list *list, const ratmat *basis,
                     comparer *tools, fault *error) {
    SCOPED(ratmat, rows);
    SCOPED(sublattice, y);
    SCOPED(comparison, compared);
    ratmat_set_integers(rows, basis->num);
    sublattice_from_basis(y, rows);
    if (!locate_class(number, list, y, tools, error) ||
        !compare_with_listed(compared, list, *number, basis, tools, error))
        return false;
    MUST(compared->relation == RELATION_ISOMORPHIC);
    ratmat_reshape(map, &compared->map, list->space.size * list->space.size);
    ratmat_right_inverse(rows, &list->space.maps.basis);
    ratmat_mul(map, map, rows);
    return true;
}
